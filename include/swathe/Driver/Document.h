//===- Document.h - Load a module and fill its holes ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_DRIVER_DOCUMENT_H
#define SWATHE_DRIVER_DOCUMENT_H

#include "swathe/Driver/Solution.h"
#include "swathe/Model/Prior.h"
#include "swathe/Support/Deadline.h"
#include "llvm/Support/Error.h"
#include <functional>
#include <memory>

namespace swathe {

/// The stack that a thread needs to take any input within the stated limits.
constexpr unsigned DriverStackSize = 512U << 20;

struct LoadOptions {
  /// Searched for imported modules, after the places that the path implies.
  std::vector<std::string> ImportPaths;
  /// Whether `ghc` may be asked for the types of installed modules.
  bool UseGHC = true;
  /// After this long, the modules that it has not described stay unknown.
  double GHCSeconds = 10;
  /// A declaration that cannot be read or typed is an error, and so is an
  /// example that `runExamples` finds not to hold.
  bool Strict = false;
  std::string Solver = "auto";
  /// A second solver that must agree on each query; empty for none.
  std::string CrossCheck;
  /// Receives the solver's queries, in the format of `swathe-solve`. The log is
  /// complete once the document is destroyed.
  raw_ostream *QueryLog = nullptr;
  /// Whether to count and time the solver's queries.
  bool CollectStatistics = false;
  /// If set, GHC is stopped when this expires or is cancelled. It must outlive
  /// the document.
  const Deadline *Limit = nullptr;
  /// What the solver `smtlib` runs, with its arguments; empty for `z3`.
  std::string SmtCommand;
};

enum class DerivationFormat : uint8_t { None, Text, Dot };

enum class AnswerStyle : uint8_t {
  /// Nothing but the hole changes.
  Expression,
  /// A hole that is a whole right-hand side has its equation rewritten.
  Equations
};

struct SolveOptions {
  std::string Strategy = "best-first";
  /// 0 is one answer where there are examples, and up to three elsewhere. With
  /// more than 1, an input that tells the answers apart is looked for.
  unsigned MaxResults = 0;
  /// Indices into `Document::getHoles`; empty for all. Other holes are solved
  /// too where the examples of these reach them.
  std::vector<unsigned> Holes;
  /// Threads for holes that cannot depend on each other.
  unsigned Jobs = 1;
  DerivationFormat Derivations = DerivationFormat::None;
  /// Called as a search starts or makes progress, with the first of its holes
  /// and with what `solve` would return if the time ran out at that moment.
  std::function<void(unsigned Hole, ArrayRef<Solution> SoFar)> OnProgress;
  /// The name of a registered cost model.
  std::string CostModel = "learned";
  /// The names of rules not to use.
  std::vector<std::string> DisabledRules = {};
  /// A limit on the work of each search that does not depend on the machine.
  std::optional<uint64_t> MaxSteps = std::nullopt;
  /// What the `learned` cost model goes by, in place of the embedded prior.
  std::optional<Prior> Trained = std::nullopt;
  AnswerStyle Style = AnswerStyle::Expression;

  /// Sets `CostModel` and `Trained` as `--cost-model` does. Fails if there is
  /// no such model, or its file is damaged.
  llvm::Error selectCostModel(StringRef NameOrPath);
};

/// A counter or a time, for `--stats`.
struct Statistic {
  /// Such as "search.candidates" or "solver.seconds".
  std::string Name;
  double Value = 0;
};

/// A function applied to new holes.
struct RefinementStep {
  /// Such as `f _ _`.
  std::string Text;
  Edit Change;
};

/// One version of a Haskell module, parsed and typed. Documents share nothing,
/// and one thread uses a document at a time. No member changes the text: all
/// ranges and edits refer to it as it was loaded.
class Document {
public:
  /// Reads a file; `-` is standard input. Fails only if it cannot be read, or
  /// if \p Options names an unknown solver. Mistakes in it become messages.
  static llvm::Expected<std::unique_ptr<Document>>
  open(StringRef Path, const LoadOptions &Options = {});
  /// The same for a text that need not be saved. \p Path serves to find its
  /// imports.
  static llvm::Expected<std::unique_ptr<Document>>
  create(StringRef Path, std::string Text, const LoadOptions &Options = {});
  ~Document();

  StringRef getPath() const;
  StringRef getText() const;
  /// The errors and warnings of loading.
  ArrayRef<Message> getMessages() const;
  bool hasErrors() const;
  /// Whether loading went without something that GHC had no time to say.
  bool hasGHCTimedOut() const;
  /// In source order. Those in code that has an error are left out.
  ArrayRef<HoleInfo> getHoles() const;

  /// Searches until each hole is settled or \p Limit expires. The solutions are
  /// in the order of their first holes. Fails if \p Options name an unknown
  /// strategy, cost model or rule.
  llvm::Expected<std::vector<Solution>> solve(const SolveOptions &Options,
                                              const Deadline &Limit);

  /// Answers "why not \p Expression?" for a hole, with the others left open.
  /// Fails as `solve` does.
  llvm::Expected<Explanation> explain(unsigned Hole, StringRef Expression,
                                      const SolveOptions &Options,
                                      const Deadline &Limit);

  /// Runs the examples of the functions that reach no hole. Returns a message,
  /// with the actual value, for each that does not hold or cannot be run.
  std::vector<Message> runExamples(const Deadline &Limit);
  /// The same, but silent about examples that cannot be read or run.
  std::vector<Message> findFailingExamples(const Deadline &Limit);

  /// Replaces a hole by a `case` on the local \p Variable, with a new hole in
  /// each branch that its type and the earlier patterns allow. None if it has
  /// no constructors in scope, or has been matched already.
  std::optional<Edit> splitVariable(unsigned Hole, StringRef Variable);
  std::optional<Edit> splitVariable(unsigned Hole, StringRef Variable,
                                    AnswerStyle Style);
  /// Replaces a hole by a lambda around a new hole. None unless it is a
  /// function.
  std::optional<Edit> introduceArguments(unsigned Hole);
  std::optional<Edit> introduceArguments(unsigned Hole, AnswerStyle Style);
  /// Up to \p Limit well-typed ways to replace a hole by a constructor, or a
  /// function of the user's, applied to new holes. The nearest come first.
  std::vector<RefinementStep> refine(unsigned Hole, unsigned Limit);
  /// Adds `method = _` for each method that the instance at the byte \p Offset
  /// must still define. None if there is no such instance or method.
  std::optional<Edit> addMissingMethods(size_t Offset);

  /// Prints the elaborated module and its problems.
  void printIR(raw_ostream &OS) const;
  /// Totals of all the work on this document so far.
  std::vector<Statistic> getStatistics() const;

private:
  struct Impl;
  explicit Document(std::unique_ptr<Impl> P);

  std::unique_ptr<Impl> P;
};

} // namespace swathe

#endif // SWATHE_DRIVER_DOCUMENT_H
