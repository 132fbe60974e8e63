//===- CostModel.h - What makes an answer likely --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_COSTMODEL_H
#define LIB_SEARCH_BESTFIRST_COSTMODEL_H

#include <cstdint>

/// Every weight of the best-first search. An answer costs the sum over its
/// parts, and the cheapest one wins. No weight depends on a name.
namespace swathe::bestfirst::cost {

/// \name Leaves
/// @{
constexpr unsigned Variable = 1;
/// Added for a variable that a pattern has taken apart.
constexpr unsigned MatchedVariable = 1;
/// Added for the tail of a parameter, or the like, unless it is recursed on or
/// matched.
constexpr unsigned BareSubterm = 3;
constexpr unsigned Constructor = 2;
/// 0 and 1, and what the user's own equations mention.
constexpr unsigned CommonLiteral = 3;
/// 2, and what the outputs of the examples add to their inputs.
constexpr unsigned SuggestedLiteral = 4;
/// Anything else that an example is written with.
constexpr unsigned IncidentalLiteral = 8;
/// A whole output that the input may explain; each character adds 1.
constexpr unsigned CopiedString = 16;
/// @}

/// \name Calls
/// @{
constexpr unsigned LocalCall = 2;
/// With one variable for each of up to two parameters.
constexpr unsigned RecursiveCall = 3;
/// Of a function that another call returns.
constexpr unsigned Application = 1;
/// A function that `ctx` names.
constexpr unsigned RequestedCall = 2;
/// One that the user defined, listed in an import, or added by a rule.
constexpr unsigned OwnCall = 3;
constexpr unsigned LibraryCall = 4;
/// @}

/// \name Surcharges on calls
/// @{
constexpr unsigned Partial = 1;
/// For a partial function of a result that is partial already.
constexpr unsigned StackedPartial = 2;
/// A library call, other than a map, that no example can confirm.
constexpr unsigned Unconfirmed = 1;
/// The same, if it drops part of an argument.
constexpr unsigned UnconfirmedLoss = 3;
/// For each type variable of a library function, beyond the usual number, that
/// its result does not show.
constexpr unsigned HiddenType = 3;
constexpr unsigned UsualHiddenTypes = 2;
/// The least that the function argument of a fold, or the like, adds.
constexpr unsigned Eliminator = 2;
/// A result that is endless or huge is built this much later, and costs this
/// much more for each such argument.
constexpr unsigned Bulky = 2;
/// For each parameter that a recursive call moves to another place.
constexpr unsigned MovedParameter = 1;
/// For each argument of a type that no two calls make from the variables.
constexpr unsigned NovelType = 3;
/// An operation that is generic in its container or monad, at a known one.
constexpr unsigned GenericContainer = 2;
/// The same, if it builds from the mere shape of an argument, as `<*` does.
constexpr unsigned LossyContainer = 10;
/// The same at a partial application, such as the Foldable of pairs.
constexpr unsigned PartialContainer = 4;
/// @}

/// \name Case analysis, beside the cost of the scrutinee
/// @{
constexpr unsigned MatchVariable = 3;
/// For each pattern that the variable is nested in.
constexpr unsigned NestedMatch = 1;
constexpr unsigned MatchCall = 3;
/// Added when the call is to the library and the patterns bind variables.
constexpr unsigned MatchLibraryCall = 2;
/// Added when a call or an element has a recursive type, like that of lists.
constexpr unsigned MatchRecursiveType = 2;
/// Added when no two examples take different branches.
constexpr unsigned UntestedCondition = 2;
/// All of `if n <= 0`, with `n - 1` free in the other branch.
constexpr unsigned Countdown = 7;
/// A conditional or a match inside an argument.
constexpr unsigned InnerMatch = 5;
/// @}

/// What relevance, linearity and order are worth.
struct Relevance {
  unsigned UnusedParameter;
  unsigned UnusedField;
  /// For a field of the type of the whole, such as a tail.
  unsigned UnusedRest;
  /// For each use of a variable after the first, unless it is a function.
  unsigned RepeatedUse;
  /// For arguments of one type in the opposite order of their variables.
  unsigned Inversion;
};
/// Where examples decide, relevance settles near ties.
inline constexpr Relevance WithExamples{3, 1, 1, 0, 0};
/// Where only types speak, it is all there is.
inline constexpr Relevance FromTypes{12, 10, 8, 2, 1};

/// For a branch that takes recursive data apart and never recurses.
constexpr unsigned UnusedRecursion = 3;
/// At most this much of a penalty puts off the building of a term; the rest
/// counts only in its rank.
constexpr unsigned MaxDelay = 3;

/// Steers the search, but is no part of an answer's cost: the charge for
/// leaving all of the outputs to recursive calls that no example gives. The
/// terms that do so also count twice. A part of the outputs is charged pro
/// rata.
constexpr unsigned Unexplained = 16;

/// A term that behaves like a cheaper one is still kept if it uses other
/// variables and costs at most this much more.
constexpr unsigned NearTie = 2;

/// For an answer that does not recurse although `recArg` says how to.
constexpr unsigned NotRecursive = 12;
/// For an answer on which some example cannot be run.
constexpr unsigned Unrunnable = 12;

/// More than any answer costs; a few of these can be added without overflow.
constexpr unsigned Infinite = 1U << 20;

} // namespace swathe::bestfirst::cost

#endif // LIB_SEARCH_BESTFIRST_COSTMODEL_H
