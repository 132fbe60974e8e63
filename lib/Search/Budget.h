//===- Budget.h - Every limit of the search -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BUDGET_H
#define LIB_SEARCH_BUDGET_H

#include <cstddef>
#include <cstdint>

/// How much the search tries. None of this says how likely an answer is, which
/// is for the cost model.
namespace swathe::search::budget {

/// \name Steps
/// Work is counted in steps, each about one step of the evaluator, so that
/// answers do not depend on the machine.
/// @{
constexpr uint64_t PerValue = 4;
constexpr uint64_t PerTerm = 12;
constexpr uint64_t PerGoal = 40;
constexpr uint64_t PerScope = 400;
/// What a pass may always spend on trying choices.
constexpr uint64_t PerPass = 20'000;
/// Until this much is spent, terms and steps advance together, and no rule
/// speculates.
constexpr uint64_t WarmUp = 150'000;
/// Speculative rules get one step in this many.
constexpr uint64_t SpeculationShare = 8;
/// By trust: trying choices may take one step for this many that found them.
constexpr uint64_t PassShares[] = {2, 2, 8};
/// The rounds of deep and small terms get one step in this many.
constexpr uint64_t DepthShare = 3;
/// A property that refutes an answer makes the search start over before so many
/// steps, or once that has happened so often.
constexpr uint64_t EarlyRestart = 200'000, MaxUnforeseen = 16;
/// What is spent on bettering an answer, by the doubts about it.
constexpr uint64_t Patience[] = {60'000,    240'000,    1'000'000,
                                 4'000'000, 16'000'000, 80'000'000};
/// What is spent on finding any answer, if the cost model has guessed some.
constexpr uint64_t BesideGuesses = 4'000'000;
/// One call in a term gets enough fuel to find that a list is endless, and more
/// for each node and each level of the examples' values.
constexpr uint64_t BaseFuel = 2000, FuelPerNode = 50, FuelPerLevel = 4;
/// The calls in an example, for its fuel and for running a plan.
constexpr unsigned BaseCalls = 200, CallsPerNode = 8;
/// @}

/// \name Levels and costs
/// @{
/// Terms up to this level are few.
constexpr unsigned SmallLevel = 8;
/// An answer found before terms of this level are built is in doubt.
constexpr unsigned ShortLevel = 12;
constexpr unsigned MaxLevel = 96;
/// Deep goals are many, so each this much reach takes a level from their terms.
constexpr unsigned ReachPerLevel = 3;
/// The space is exhausted when this many rounds in a row add nothing to it.
constexpr unsigned MaxIdleRounds = 16;
/// How much dearer than the best a further answer may be.
constexpr unsigned RunnerUpMargin = 8;
/// Costs this close are a tie, which the variables that are used may settle.
constexpr unsigned NearTie = 2;
/// At most this much of a surcharge puts off the building of a term.
constexpr unsigned MaxDelay = 3;
/// How far choices may stray from the estimates at first, and how that grows.
constexpr unsigned InitialSlack = 4, SlackStep = 2;
/// The slack lost by a choice that confirms no more than an earlier one did.
constexpr int RepeatedChoice = 3;
/// What estimates add for leaving all outputs to unknown values.
constexpr unsigned Unexplained = 16;
/// An answer that costs more than this for each example may be just a table.
constexpr unsigned CostPerExample = 5;
/// More than any answer costs; a few of these can be added without overflow.
constexpr unsigned Infinite = 1U << 20;
/// @}

/// \name Rows
/// @{
/// Further examples are taken on only when they refute an answer.
constexpr size_t InitialExamples = 24;
/// A set of rows is one machine word, and some are kept for made-up rows.
constexpr size_t MaxRows = 60, MaxCallsPerHole = 48;
/// Of the examples that are properties at some inputs.
constexpr size_t InitialInstances = 16;
/// The claims that judge one call, the calls that one is followed through, and
/// the steps of one run.
constexpr unsigned ClaimsPerCall = 12, CallsPerClaim = 12, ClaimFuel = 100'000;
/// The choices that are tried to find the one result that claims allow.
constexpr unsigned MaxNarrowings = 400;
/// Rows that are made up at a time, and at most for a lambda.
constexpr unsigned MadeUpRows = 8, MaxLambdaRows = 14;
/// The values of one type to make them from.
constexpr unsigned MaxPoolSize = 16;
/// Larger values are not looked into for sizes and constants.
constexpr unsigned MaxValueSize = 1U << 14;
/// A value is bulky past this many times the largest example, and a margin.
constexpr unsigned BulkFactor = 4, BulkMargin = 24;
/// @}

/// \name Terms and types
/// @{
/// Of lambdas, of fields that are in scope for free, of made-up values and of
/// indices that are built up from below.
constexpr unsigned MaxNesting = 3;
/// Of a match inside an argument.
constexpr unsigned MaxInnerBranches = 3;
/// Where no row tells terms apart, this many are kept for each set of
/// variables: few if types alone decide, more if whole runs may yet.
constexpr unsigned TermsPerUsage = 2, CheckedTermsPerUsage = 6;
/// A function that runs away on endless arguments this much more often than it
/// ends is given no more of them.
constexpr int MaxRunaways = 3;
/// Past this many, the constants of the examples are data rather than hints.
constexpr unsigned MaxIncidental = 24;
/// How many calls away from the variables the type of an argument may be.
constexpr unsigned MaxDistance = 2;
/// The types at each distance, from the user's functions, and from local ones.
constexpr unsigned MaxSources = 40, MaxOwnResults = 6, MaxLocalResults = 16;
/// How much larger than the largest near type each distance may make one.
constexpr unsigned MaxTypeGrowth = 6;
/// @}

/// \name Pipelines
/// Their prices are in bits, and their work in eighths of a step.
/// @{
constexpr unsigned MaxPipelineCap = 32;
/// The price of the likeliest link.
constexpr unsigned LeastLink = 2;
/// How much longer a call takes with a lambda, and in the lazy machine.
constexpr unsigned LambdaEffort = 2, LazyEffort = 4;
/// What is added for ignoring a variable, and for a link that changes nothing
/// or leaves nothing in the most telling row.
constexpr unsigned Neglect = 4, IdleLink = 4;
/// How far the search goes beyond the table.
constexpr unsigned LookAhead = 7;
/// How much dearer than its rank the body of a lambda may be.
constexpr unsigned LambdaDiscount = 6;
constexpr unsigned MaxLinkTypes = 32;
constexpr int LargestSmallNumber = 10;
/// The rows that tell pieces apart; half as many if the goal is a container.
constexpr unsigned TableRows = 24;
constexpr int RowsPerBranch = 2;
/// Past this, no table starts another level.
constexpr size_t PieceBytes = size_t{48} << 20;
constexpr unsigned WorkPerCall = 2, WorkPerPiece = 16, WorkPerLazyCall = 80;
/// The steps that a function may spend on runs that do not end, and beyond that
/// one step in so many.
constexpr uint64_t MaxWaste = 8000, WasteShare = 2048;
/// The delay of a container in a lambda, which takes much memory.
constexpr unsigned BulkyBody = 3;
/// A link that has given nothing new so many times is left to the table.
constexpr unsigned MaxRepeats = 24;
/// Of pipelines that are about as cheap and use the same variables.
constexpr size_t MaxTies = 12;
/// The bits past a pipeline in which a simpler one is still looked for.
constexpr unsigned SecondLook = 6;
/// The last level of the bank, beside pipelines.
constexpr unsigned ComposerLevel = 11;
/// @}

} // namespace swathe::search::budget

#endif // LIB_SEARCH_BUDGET_H
