//===- Observations.h - What the examples ask of each hole ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_OBSERVATIONS_H
#define LIB_SEARCH_TERMS_OBSERVATIONS_H

#include "../Budget.h"
#include "Claims.h"
#include "swathe/Search/Rows.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe::search {

/// What the examples ask of each call of a hole.
class Observations {
public:
  /// \p Shared is made if it is needed and null, so that runs can share it.
  Observations(Context &Ctx, const Problem &P, Evaluator &Eval,
               ArrayRef<const Example *> Examples,
               std::unique_ptr<Claims> &Shared);

  /// The distinct calls of a hole. One that only claims speak of expects
  /// itself.
  ArrayRef<Equation> getCalls(unsigned Hole) const { return Calls[Hole]; }
  /// The examples whose results show their calls.
  MutableArrayRef<Equation> getResults() { return Results; }
  /// Whether some example hides what it asks, so that only running the filled
  /// program can tell.
  bool isBlind() const { return IsBlind; }
  /// Null unless there are blind examples or properties.
  Claims *getClaims() const { return Hidden; }
  MutableArrayRef<const Example *> getBlindExamples() { return Blind; }
  /// Has unfinished plans run on \p E too, although it gives no row.
  void watch(const Example &E) {
    if (IsBlind && !llvm::is_contained(Blind, &E))
      Blind.insert(Blind.begin(), &E);
  }
  /// Whether any example reaches a hole.
  bool constrainHoles() const { return IsBlind || !Results.empty(); }
  /// Whether each result is one call, so that meeting the calls is enough.
  bool areResultsCalls() const;
  bool includes(const Example &E) const {
    return llvm::is_contained(Chosen, &E);
  }
  /// The numbers and characters in the expected results, each of which is about
  /// as telling as a small example.
  size_t countOutputs() const;

  /// The steps that one call in a term, and that a whole example, may take.
  uint64_t getFuelForCall() const;
  uint64_t getFuelForExample() const {
    return budget::BaseCalls * getFuelForCall();
  }
  /// The size of the largest input or output.
  unsigned getLargestSize() const { return LargestSize; }

  /// Past this size, a value is far larger than those.
  unsigned getBulkySize() const {
    return budget::BulkFactor * LargestSize + budget::BulkMargin;
  }
  /// How deep a recursion that shrinks the inputs can go.
  unsigned getLargestDepth() const { return LargestDepth; }

  /// Stands for the result of a call that no example gives.
  const Value *getUnknown() const { return Unknown; }
  /// The index of the hole that \p V is a call of, or -1.
  int getHole(const Value *V) const;
  /// What an example says that \p Call gives, or null.
  const Value *lookup(const Value *Call) const {
    return Hidden ? Hidden->getResult(Call) : Known.lookup(Call);
  }

  /// Whether \p Actual is \p Expected, or meets it if that is a claim.
  Verdict judge(const Value *Actual, const Value *Expected) const {
    if (isClaim(Expected))
      return Hidden->judge(Expected, Actual);
    return Actual == Expected           ? Verdict::Yes
           : mayEqual(Actual, Expected) ? Verdict::Unknown
                                        : Verdict::No;
  }
  /// Replaces each outermost Stuck value in \p V by the result of \p Answer,
  /// and each Blocked one by the unknown value.
  const Value *resolve(const Value *V,
                       function_ref<const Value *(const Value *)> Answer) const;
  /// `resolve` with what the examples say.
  const Value *resolve(const Value *V) const;

private:
  void add(const Example &E);
  void applyClaims();
  void record(const Value *Call, const Value *Expected);
  void recordHidden(const Value *V);

  const Problem &P;
  Evaluator &Eval;
  ArrayRef<const Example *> Chosen;
  const Value *Unknown;
  std::vector<std::vector<Equation>> Calls;
  std::vector<Equation> Results;
  std::vector<const Example *> Blind;
  Claims *Hidden = nullptr;
  llvm::DenseMap<const Value *, const Value *> Known;
  unsigned LargestSize = 0;
  unsigned LargestDepth = 0;
  bool IsBlind = false;
};

/// The examples that a search starts from: some spread over the written ones,
/// and some over the smaller instances of each property.
std::vector<const Example *> chooseExamples(const Problem &P);

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_OBSERVATIONS_H
