//===- Race.h - Two searches for the same answers ---------------*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_DRIVER_RACE_H
#define SWATHE_LIB_DRIVER_RACE_H

#include "swathe/Search/Strategy.h"
#include "swathe/Support/Deadline.h"
#include "llvm/Support/thread.h"
#include <condition_variable>
#include <mutex>

namespace swathe {

/// A search, and a partner that joins it on another thread if it takes long.
/// They are timed in steps of work, so the winner depends neither on the
/// machine nor on whether they run at once or in turns. The first to end with
/// an answer wins, unless the other had found a cheaper one by then and goes on
/// to deliver.
class Race {
public:
  class Lane final : public Pacer {
  public:
    /// Called as the search begins. \p Stop is cancelled once it has lost.
    void begin(uint64_t Steps, Deadline &Stop);
    void advance(uint64_t Steps) override;
    void noteAnswer(uint64_t Steps, unsigned Cost) override;
    /// Called with the first answer that passes the checks, and again when the
    /// search is over. Waits for the verdict, and says whether it has won.
    bool end(bool HasAnswer);
    bool hasLost() const { return HasLost; }

  private:
    friend class Race;
    static constexpr uint64_t Never = UINT64_MAX;

    Lane(Race &Owner, Lane &Other, uint64_t Start)
        : Owner(Owner), Other(Other), Now(Start), Published(Start) {}
    bool isMain() const { return this == &Owner.Main; }
    unsigned getCostBefore(uint64_t Time) const;
    /// Whether the other lane, which has ended, is better than this one can be.
    bool isBeaten() const;

    Race &Owner;
    Lane &Other;
    /// \name For its own thread
    /// @{
    Deadline *Limit = nullptr;
    /// What turns a count of steps into a time.
    uint64_t Offset = 0;
    uint64_t Now;
    bool HasLost = false;
    /// @}
    /// \name Under the lock
    /// @{
    uint64_t Published;
    /// The time and the cost of each answer.
    SmallVector<std::pair<uint64_t, unsigned>> Found;
    std::optional<uint64_t> End;
    bool HasDelivered = false;
    /// @}
  };

  /// \p RunPartner searches in the lane that it is given. It is not called if
  /// the main search is quick.
  Race(bool TakesTurns, std::function<void(Lane &)> RunPartner);
  Lane &getMain() { return Main; }
  /// Waits for the partner to stop, and says whether it has won.
  bool finish();

private:
  void startPartner();

  bool TakesTurns;
  std::function<void(Lane &)> RunPartner;
  Lane Main, Partner;
  std::mutex Lock;
  std::condition_variable Changed;
  const Lane *Turn = &Main;
  bool HasPartner = false, HasPartnerWon = false;
  llvm::thread Thread;
};

} // namespace swathe

#endif // SWATHE_LIB_DRIVER_RACE_H
