//===- Worker.h - A thread with a queue of jobs ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_WORKER_H
#define TOOLS_SWATHE_LSP_WORKER_H

#include "swathe/Driver/Document.h"
#include "llvm/ADT/FunctionExtras.h"
#include "llvm/Support/thread.h"
#include <condition_variable>
#include <deque>

namespace swathe::server {

/// Runs jobs in order. llvm::ThreadPool cannot give a thread the stack that a
/// Document needs.
class Worker {
public:
  using Job = llvm::unique_function<void()>;

  Worker() : Thread(std::optional(DriverStackSize), [this] { run(); }) {}
  /// Waits for all jobs.
  ~Worker() {
    add(nullptr);
    Thread.join();
  }

  void add(Job New) {
    std::lock_guard Lock(Mutex);
    Jobs.push_back(std::move(New));
    Changed.notify_one();
  }

private:
  Job take() {
    std::unique_lock Lock(Mutex);
    Changed.wait(Lock, [&] { return !Jobs.empty(); });
    Job Next = std::move(Jobs.front());
    Jobs.pop_front();
    return Next;
  }
  void run() {
    while (Job Next = take())
      Next();
  }

  std::mutex Mutex;
  std::condition_variable Changed;
  std::deque<Job> Jobs;
  llvm::thread Thread;
};

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_WORKER_H
