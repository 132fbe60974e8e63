//===- TypeParser.h - The types of the query format -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_QUERY_TYPEPARSER_H
#define LIB_SOLVER_QUERY_TYPEPARSER_H

#include "swathe/IR/Type.h"
#include "llvm/ADT/StringMap.h"
#include <vector>

namespace swathe {

class DiagnosticList;

/// The line that starts a query file, less its version.
inline constexpr llvm::StringLiteral QueryFormatName = "swathe-queries";
inline constexpr unsigned QueryFormatVersion = 1;

/// Splits a query file into tokens, and parses its types. After an error the
/// input seems to end, and a type that is missing comes back as `()`.
class TypeParser {
public:
  TypeParser(Context &Ctx, StringRef Text, DiagnosticList &Diagnostics);

protected:
  /// The current token: empty at the end, "\n" at the end of a line.
  StringRef Token;
  /// Where the token before it ended.
  const char *PreviousEnd;
  bool Failed = false;

  StringRef advance();
  bool consume(StringRef Wanted);
  void expect(StringRef Wanted);
  bool atLineEnd() const { return Token.empty() || Token == "\n"; }
  void fail(StringRef Where, const Twine &Message);
  void failExpecting(const Twine &What);
  uint64_t parseNumber();
  /// A word that starts with a letter of the given case.
  StringRef parseName(bool IsUpper);

  const Type *parseType();
  /// `type ~ type`.
  TypePair parseEquality();
  const Type *parseAtom();
  bool startsAtom() const;

  Context &Ctx;
  /// Variables, constructors and abbreviations; a family as a ConType.
  llvm::StringMap<const Type *> Scope;
  /// If set, variables need no declaration: they are local, and collected here.
  SmallVectorImpl<const RigidVar *> *PatternVars = nullptr;

private:
  const Type *parseForall();
  const Type *parseOperators(unsigned MinPrecedence);
  const Type *parseApplication();
  const Type *parseParenthesized();
  const Type *parseWord();
  const Type *checkDepth(const Type *T);

  StringRef Rest;
  DiagnosticList &Diagnostics;
  unsigned Depth = 0;
  /// By ID.
  std::vector<unsigned> Heights;
};

} // namespace swathe

#endif // LIB_SOLVER_QUERY_TYPEPARSER_H
