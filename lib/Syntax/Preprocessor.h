//===- Preprocessor.h - The C preprocessor --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SYNTAX_PREPROCESSOR_H
#define LIB_SYNTAX_PREPROCESSOR_H

#include "swathe/Syntax/Parser.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace swathe::ast {

/// Takes an identifier or a number, a string, or else one character.
StringRef takeCToken(StringRef &Text);

/// The value of a condition, or of a part of one.
struct ConditionValue {
  int64_t Number = 0;
  bool IsGuess = false;
};

/// Follows directives, and expands macros as `cpp -traditional` does.
class Preprocessor {
public:
  static bool isDirective(StringRef Line);

  /// Obeys a directive, whose continuation lines have been joined. Returns why
  /// its effect is not certain, or the empty string.
  std::string obey(StringRef Directive);
  /// Obeys `-DName`, `-DName=Body` or `-UName`, and ignores other flags.
  void applyFlag(StringRef Flag);

  bool isSkipping() const {
    return !Open.empty() && Open.back().State != Conditional::Taking;
  }
  /// Whether an open conditional rests on a guess.
  bool isGuessing() const { return !Open.empty() && Open.back().IsGuess; }

  /// If \p Text starts with the use of a macro, takes that and returns what it
  /// stands for.
  std::optional<std::string> takeExpansion(StringRef &Text);
  /// Whether some expansion was cut short; asking resets it.
  bool reachedLimit() { return std::exchange(ReachedLimit, false); }

  /// Whether \p Id is a macro: 1 or 0.
  ConditionValue isDefined(StringRef Id);

  /// \p Given must outlive this object.
  void setOptions(const PreprocessorOptions &Given);

private:
  struct Macro {
    std::optional<std::vector<std::string>> Params;
    std::string Body;
  };
  struct Conditional {
    enum : uint8_t { Seeking, Taking, Done } State;
    bool IsGuess;
  };

  const Macro *find(StringRef Id);
  void define(StringRef Text);
  std::string include(StringRef Operand);
  std::string obeyAll(StringRef Text);
  std::string tryBranch(StringRef Word, StringRef Condition);
  std::string expand(StringRef Text);

  const PreprocessorOptions *Options = nullptr;
  /// Holds nothing for a name that has been undefined.
  llvm::StringMap<std::optional<Macro>> Macros;
  /// Those that are not among them, but may be defined.
  llvm::StringSet<> Doubtful;
  SmallVector<Conditional> Open;
  /// The macros being expanded, which stand for themselves meanwhile.
  SmallVector<StringRef> Active;
  size_t ExpandedSize = 0;
  unsigned NumIncludes = 0;
  bool ReachedLimit = false;
  bool HasUnreadInclude = false;
};

/// Evaluates the condition of an `#if`, whose macros have been expanded.
ConditionValue evaluateCondition(StringRef Text, Preprocessor &Macros);

} // namespace swathe::ast

#endif // LIB_SYNTAX_PREPROCESSOR_H
