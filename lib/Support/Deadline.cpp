//===- Deadline.cpp - Limits on a run -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Support/Deadline.h"
#include <algorithm>
#include <fstream>
#include <sys/resource.h>
#include <unistd.h>

using namespace swathe;
using namespace std::chrono_literals;

/// The current resident size, or the peak where the system only tells that.
static size_t getResidentBytes() {
  size_t TotalPages = 0;
  size_t ResidentPages = 0;
  if (std::ifstream("/proc/self/statm") >> TotalPages >> ResidentPages)
    return ResidentPages * static_cast<size_t>(sysconf(_SC_PAGESIZE));
  rusage Usage{};
  getrusage(RUSAGE_SELF, &Usage);
  return static_cast<size_t>(Usage.ru_maxrss);
}

Deadline::Deadline(double Seconds, size_t MaxBytes) : MaxBytes(MaxBytes) {
  constexpr double LongestSeconds = 1e9;
  std::chrono::duration<double> Span(std::min(Seconds, LongestSeconds));
  End = Clock::now() + std::chrono::duration_cast<Clock::duration>(Span);
}

Deadline::Deadline(const Deadline &Parent, double Seconds) : Deadline(Seconds) {
  this->Parent = &Parent;
  End = std::min(End, Parent.End);
}

bool Deadline::expired() const {
  if (Reason.load(std::memory_order_relaxed) != StopReason::None)
    return true;
  Clock::time_point Now = Clock::now();
  StopReason Found = Now >= End ? StopReason::Time : StopReason::None;
  if (MaxBytes != 0 && Now >= NextMemoryCheck.load()) {
    NextMemoryCheck.store(Now + 5ms);
    if (getResidentBytes() >= MaxBytes)
      Found = StopReason::Memory;
  }
  if (Parent && Parent->expired())
    Found = Parent->getReason();
  if (Found == StopReason::None)
    return false;
  StopReason Running = StopReason::None;
  Reason.compare_exchange_strong(Running, Found);
  return true;
}

double Deadline::getSecondsLeft() const {
  std::chrono::duration<double> Left = End - Clock::now();
  return std::max(0.0, Left.count());
}
