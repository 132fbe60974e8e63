//===- Race.cpp - Two searches for the same answers -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Race.h"
#include "swathe/Driver/Document.h"

using namespace swathe;

/// When the partner is started, and when it is taken to have loaded the module.
static constexpr uint64_t PartnerCalled = 600'000, PartnerReady = 1'000'000;
/// How often a lane looks at the other, and how long its turns are.
static constexpr uint64_t Stride = 20'000, TurnLength = 500'000;

Race::Race(bool TakesTurns, std::function<void(Lane &)> RunPartner)
    : TakesTurns(TakesTurns), RunPartner(std::move(RunPartner)),
      Main(*this, Partner, 0), Partner(*this, Main, PartnerReady) {}

void Race::startPartner() {
  HasPartner = true;
  Thread = llvm::thread(std::optional(DriverStackSize), [this] {
    std::unique_lock Guard(Lock);
    Changed.wait(Guard,
                 [&] { return !TakesTurns || Turn == &Partner || Main.End; });
    bool IsInTime = !Main.End || *Main.End > PartnerReady;
    Guard.unlock();
    if (IsInTime)
      RunPartner(Partner);
    HasPartnerWon = Partner.end(/*HasAnswer=*/false);
  });
}

bool Race::finish() {
  Main.end(/*HasAnswer=*/false);
  if (HasPartner)
    Thread.join();
  return HasPartnerWon;
}

void Race::Lane::begin(uint64_t Steps, Deadline &Stop) {
  Offset = Now - Steps;
  Limit = &Stop;
}

unsigned Race::Lane::getCostBefore(uint64_t Time) const {
  unsigned Least = UINT_MAX;
  for (auto [When, Cost] : Found)
    if (When < Time)
      Least = std::min(Least, Cost);
  return Least;
}

bool Race::Lane::isBeaten() const {
  // A partner that gives up says nothing about the main search.
  if (!Other.HasDelivered)
    return !isMain() && getCostBefore(*Other.End) == UINT_MAX;
  return getCostBefore(*Other.End) >= Other.getCostBefore(Never);
}

void Race::Lane::noteAnswer(uint64_t Steps, unsigned Cost) {
  std::lock_guard Guard(Owner.Lock);
  if (!End)
    Found.emplace_back(Steps + Offset, Cost);
}

void Race::Lane::advance(uint64_t Steps) {
  Now = Steps + Offset;
  if (Now < Published + Stride || End)
    return;
  std::unique_lock Guard(Owner.Lock);
  Published = Now;
  if (!Owner.HasPartner && Now >= PartnerCalled)
    Owner.startPartner();
  if (Other.End) {
    Owner.Changed.notify_all();
  } else if (Owner.TakesTurns && Now > Other.Published + TurnLength) {
    Owner.Turn = &Other;
    Owner.Changed.notify_all();
    Owner.Changed.wait(Guard, [&] { return Owner.Turn == this || Other.End; });
  }
  if (Other.End && Now > *Other.End && isBeaten()) {
    HasLost = true;
    Limit->cancel();
  }
}

bool Race::Lane::end(bool HasAnswer) {
  std::unique_lock Guard(Owner.Lock);
  if (!End) {
    // A clock stops the two at unrelated steps, so then only costs count.
    bool IsLate = Limit && Limit->expired() && !HasLost;
    End = IsLate ? Never : Now;
    HasDelivered = HasAnswer && !HasLost;
    Owner.Changed.notify_all();
  }
  if (!HasDelivered || !Owner.HasPartner)
    return HasDelivered;
  Owner.Changed.wait(Guard, [&] {
    return Other.End || (Other.Published > *End && Other.isBeaten());
  });
  bool IsFirst =
      !Other.End || *End < *Other.End || (*End == *Other.End && isMain());
  HasLost = Other.HasDelivered && (IsFirst ? !Other.isBeaten() : isBeaten());
  return !HasLost;
}
