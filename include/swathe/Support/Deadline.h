//===- Deadline.h - Limits on a run ---------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SUPPORT_DEADLINE_H
#define SWATHE_SUPPORT_DEADLINE_H

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>

namespace swathe {

/// Why work must stop.
enum class StopReason : uint8_t { None, Time, Memory, Cancelled };

/// The time limit, memory limit and cancellation of a run. Long loops poll it.
/// All members are thread-safe, and `cancel` is safe in a signal handler.
class Deadline {
public:
  using Clock = std::chrono::steady_clock;

  /// Never expires, unless cancelled.
  Deadline() = default;
  /// \p MaxBytes bounds the resident memory of the process; 0 is no bound.
  explicit Deadline(double Seconds, size_t MaxBytes = 0);
  /// Expires after \p Seconds, or with \p Parent if that is sooner.
  Deadline(const Deadline &Parent, double Seconds);

  /// Reads the clock, so a hot loop should call it every few microseconds at
  /// most. Once true it stays true.
  bool expired() const;
  StopReason getReason() const { return Reason.load(); }
  double getSecondsLeft() const;
  void cancel() { Reason.store(StopReason::Cancelled); }

private:
  Clock::time_point End = Clock::time_point::max();
  size_t MaxBytes = 0;
  const Deadline *Parent = nullptr;
  mutable std::atomic<Clock::time_point> NextMemoryCheck{};
  mutable std::atomic<StopReason> Reason{StopReason::None};
};

} // namespace swathe

#endif // SWATHE_SUPPORT_DEADLINE_H
