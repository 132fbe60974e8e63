//===- Watchdog.h - Interrupting a call from another thread ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_Z3_WATCHDOG_H
#define LIB_SOLVER_Z3_WATCHDOG_H

#include "../SMT/Engine.h"
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace swathe::smt {

/// Polls a StopTest while its owner is in a call that cannot. It sleeps when
/// there is no such call, and is not woken for each of a quick succession.
class Watchdog {
public:
  explicit Watchdog(std::function<void()> Interrupt)
      : Interrupt(std::move(Interrupt)), Thread([this] { watch(); }) {}
  ~Watchdog() {
    {
      std::scoped_lock Guard(Lock);
      IsDone = true;
    }
    Woken.notify_one();
    Thread.join();
  }

  /// Until `disarm`, interrupts whenever \p ShouldStop holds.
  void arm(const StopTest &ShouldStop) {
    std::scoped_lock Guard(Lock);
    Armed = &ShouldStop;
    if (IsAsleep)
      Woken.notify_one();
  }
  /// Returns whether it has ever interrupted.
  bool disarm() {
    std::scoped_lock Guard(Lock);
    Armed = nullptr;
    return HasInterrupted;
  }

private:
  void watch() {
    std::unique_lock Guard(Lock);
    while (!IsDone) {
      IsAsleep = !Armed;
      if (IsAsleep) {
        Woken.wait(Guard);
        IsAsleep = false;
      } else if ((*Armed)()) {
        HasInterrupted = true;
        Interrupt();
      }
      Woken.wait_for(Guard, std::chrono::milliseconds(10),
                     [&] { return IsDone; });
    }
  }

  std::function<void()> Interrupt;
  std::mutex Lock;
  std::condition_variable Woken;
  const StopTest *Armed = nullptr;
  bool IsAsleep = false, IsDone = false, HasInterrupted = false;
  std::thread Thread;
};

} // namespace swathe::smt

#endif // LIB_SOLVER_Z3_WATCHDOG_H
