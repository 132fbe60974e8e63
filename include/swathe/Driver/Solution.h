//===- Solution.h - Holes and their answers -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_DRIVER_SOLUTION_H
#define SWATHE_DRIVER_SOLUTION_H

#include "swathe/Driver/Text.h"

namespace swathe {

/// A variable that an answer may name.
struct LocalInfo {
  std::string Name;
  std::string Type;
};

/// A hole, with its types as the module would write them.
struct HoleInfo {
  TextRange Range;
  Position Start;
  /// The top-level function or the method that holds it.
  std::string Function;
  std::string Type;
  /// Outermost first.
  std::vector<LocalInfo> Locals;
  /// The equalities and class constraints that hold there.
  std::vector<std::string> Givens;
  bool HasExamples = false;
};

/// What an answer puts into one hole.
struct Fill {
  /// An index into `Document::getHoles`.
  unsigned Hole = 0;
  /// The expression alone. Later lines are indented relative to the first.
  std::string Text;
  /// The same with the parentheses, indentation and line endings of its place.
  Edit Change;
  /// The number of names, literals, lambdas and cases.
  unsigned Size = 0;
  /// The type of the hole's function, if its signature is missing or partial.
  std::string InferredType;
  /// In the format that `SolveOptions::Derivations` asks for.
  std::string Derivation;
  /// If `Change` rewrites the hole's equation, the equations that result.
  std::string Equations = {};

  const std::string &getShownText() const {
    return Equations.empty() ? Text : Equations;
  }
};

/// A property or a law that an answer has passed.
struct TestedProperty {
  /// The line after its prompt, or the name of the law.
  std::string Text;
  /// Of the line, or of the instance.
  TextRange Range;
  /// The inputs on which it held, precondition and all.
  unsigned NumInputs = 0;
  bool IsLaw = false;
};

/// A way to fill holes that are solved together. It has been checked again from
/// its text.
struct Answer {
  std::vector<Fill> Fills;
  /// `(ok)`: there are examples or properties, and all of them held. Otherwise
  /// `(?)`.
  bool IsConfirmed = false;
  /// The name that the examples reach but that cannot be run, if any.
  std::string Unrunnable;
  /// With `SolveOptions::Derivations`: what the cost model makes of it, in all
  /// and by what each part is for.
  double Cost = 0;
  std::vector<std::pair<std::string, double>> CostParts = {};
  /// It only repeats the examples.
  bool IsRote = false;
  std::vector<TestedProperty> Tested = {};
  /// The first law that it breaks, with the inputs that show it; or empty.
  std::string BrokenLaw = {};
};

/// A small input on which the answers do not all agree.
struct Distinction {
  /// What one answer makes of the input.
  struct Choice {
    /// These three are empty if the answer fails there.
    std::string Result;
    /// An example that says so, in the form of the function's other examples.
    std::string Example;
    /// Adds that example to the function's comment.
    Edit Change;
  };
  /// Such as `stutter [1, 2]`.
  std::string Call;
  /// One for each answer.
  std::vector<Choice> Choices;
};

/// What came of some holes that are solved together.
struct Solution {
  enum Status : uint8_t {
    Solved,
    /// There is provably no answer.
    Impossible,
    /// The strategy has tried all that it can.
    Exhausted,
    OutOfTime,
    OutOfMemory,
    Cancelled,
    /// The examples reach a hole of another function that has no answer.
    Blocked,
    /// The examples give one call two results.
    Contradictory
  };
  Status Outcome = OutOfTime;
  /// Indices into `Document::getHoles`, ascending.
  std::vector<unsigned> Holes;
  /// Best first; empty unless solved.
  std::vector<Answer> Answers;
  /// Whether the first answer may be written without asking: it is confirmed,
  /// or there are no examples. Later solutions then assume that it is.
  bool IsFilled = false;
  /// Time ended the search, so more of it might give other answers.
  bool IsCutShort = false;
  /// Why there is no answer and what to try, or a warning about the answers.
  std::vector<Message> Messages;
  std::optional<Distinction> Difference;
  /// If some answer is rote, a call for which an example would help, or empty.
  std::string UntestedCall = {};
};

/// Why an expression is, or is not, the answer to a hole.
struct Explanation {
  /// It passes the second check, and uses only what an answer may.
  bool IsValid = false;
  /// Whole lines: what is wrong with it, or else its derivation, its cost by
  /// parts, and what beats it.
  std::string Text;
};

/// The edits that write the first answer of each solution that `IsFilled`.
std::vector<Edit> getEdits(ArrayRef<Solution> Solutions);

} // namespace swathe

#endif // SWATHE_DRIVER_SOLUTION_H
