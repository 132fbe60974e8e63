//===- Guess.cpp - The likeliest terms of a type --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Draft.h"
#include <queue>

using namespace swathe;
using namespace swathe::model;

/// The effort for one hole, in choices taken.
static constexpr unsigned MaxChoices = 600;
/// No goal tries more heads, and no guess has more.
static constexpr size_t MaxOptions = 48;
static constexpr unsigned MaxHeads = 24;
/// What a goal that is still open is expected to add, in bits.
static constexpr float BitsPerGoal = 1.5F;
/// No choice is free, so that long chains do not come before all else.
static constexpr float MinBits = 0.1F;

namespace {
/// A draft, as its last choice and the draft before that.
struct Prefix {
  /// An index, or -1.
  int Before;
  unsigned Length;
  float Bits;
  Option Last;
  /// For its next goal, best first.
  ArrayRef<Option> Next;
};

/// A prefix with one of its next options.
struct Attempt {
  float Bits;
  unsigned From;
  unsigned Rank;

  bool operator<(const Attempt &Other) const {
    return std::tie(Bits, From, Rank) >
           std::tie(Other.Bits, Other.From, Other.Rank);
  }
};

/// A best-first search over drafts. Each is replayed when it is its turn, since
/// the solver holds one at a time.
class Guesser {
public:
  Guesser(Setting &S, const Traits &W, unsigned Count,
          function_ref<bool(const Term *)> Ends)
      : S(S), W(W), Count(Count), Ends(Ends) {}
  std::vector<Guess> run();

private:
  float getBits(const Option &O) const;
  void extend(Draft &D, Prefix Reached);
  void enqueue(unsigned From, unsigned Rank);
  void replay(Draft &D, unsigned Index) const;
  void finish(Draft &D);

  Setting &S;
  const Traits &W;
  unsigned Count;
  function_ref<bool(const Term *)> Ends;
  std::vector<Prefix> Prefixes;
  std::priority_queue<Attempt> Queue;
  std::vector<Guess> Guesses;
};
} // namespace

float Guesser::getBits(const Option &O) const {
  bool IsLambda =
      !O.IsLocal && S.Heads.getDishes()[O.Index].Name == form::Lambda;
  return std::max(W[trait::TypedBits] * O.TypedBits +
                      W[trait::RawBits] * O.RawBits +
                      W[trait::Vagueness] * O.Vagueness + W[trait::Heads],
                  MinBits) +
         BitsPerGoal * static_cast<float>(O.NumArgs + IsLambda - 1);
}

void Guesser::extend(Draft &D, Prefix Reached) {
  MutableArrayRef<Option> Options = D.getOptions();
  Option *Offered =
      std::partition(Options.begin(), Options.end(), [&](const Option &O) {
        return O.IsLocal || S.Heads.getDishes()[O.Index].IsOffered;
      });
  Options = Options.take_front(Offered - Options.begin());
  size_t Kept = std::min(Options.size(), MaxOptions);
  SmallVector<std::pair<float, unsigned>, 256> Order;
  for (auto [Index, O] : llvm::enumerate(Options))
    Order.emplace_back(getBits(O), Index);
  std::nth_element(Order.begin(), Order.begin() + Kept, Order.end());
  std::sort(Order.begin(), Order.begin() + Kept);
  SmallVector<Option, MaxOptions> Best;
  for (auto [Bits, Index] : ArrayRef(Order).take_front(Kept))
    Best.push_back(Options[Index]);
  Reached.Next = S.Storage.copy(Best);
  Prefixes.push_back(Reached);
  enqueue(Prefixes.size() - 1, 0);
}

void Guesser::enqueue(unsigned From, unsigned Rank) {
  const Prefix &Reached = Prefixes[From];
  if (Rank < Reached.Next.size())
    Queue.push({Reached.Bits + getBits(Reached.Next[Rank]), From, Rank});
}

void Guesser::replay(Draft &D, unsigned Index) const {
  const Prefix &Reached = Prefixes[Index];
  if (Reached.Before < 0)
    return;
  replay(D, Reached.Before);
  [[maybe_unused]] bool Fits = D.take(Reached.Last);
  assert(Fits && "a choice that was taken before has failed");
}

void Guesser::finish(Draft &D) {
  const Term *Answer = D.finish();
  if (!Answer)
    return;
  Guess New{Answer, D.getTraits(), D.getPrint(), 0};
  if (New.Amounts[trait::Recursion] != 0 && !Ends(Answer))
    return;
  New.Bits = weigh(New.Amounts, W);
  Guesses.insert(
      llvm::partition_point(Guesses,
                            [&](const Guess &G) { return G.Bits <= New.Bits; }),
      New);
}

std::vector<Guess> Guesser::run() {
  {
    Draft Empty(S);
    extend(Empty, {-1, 0, BitsPerGoal, {}, {}});
  }
  for (unsigned Spent = 0; Spent < MaxChoices && !Queue.empty(); ++Spent) {
    auto [Bits, From, Rank] = Queue.top();
    if (Guesses.size() >= Count && Bits > Guesses[Count - 1].Bits)
      break;
    Queue.pop();
    enqueue(From, Rank + 1);
    Prefix Reached{static_cast<int>(From),
                   Prefixes[From].Length + 1,
                   Bits,
                   Prefixes[From].Next[Rank],
                   {}};
    Draft D(S);
    replay(D, From);
    if (!D.take(Reached.Last))
      continue;
    if (D.isComplete())
      finish(D);
    else if (Reached.Length < MaxHeads)
      extend(D, Reached);
  }
  return std::move(Guesses);
}

std::vector<Guess> model::guess(Setting &S, const Traits &Weights,
                                unsigned Count,
                                function_ref<bool(const Term *)> Ends) {
  return Guesser(S, Weights, Count, Ends).run();
}
