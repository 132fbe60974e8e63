//===- LeftSide.h - The left side of a hole's equation --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_RENDER_LEFTSIDE_H
#define LIB_RENDER_LEFTSIDE_H

#include "Layout.h"
#include "Writer.h"

namespace swathe::render {

/// What precedes a hole that is the whole right-hand side of an equation or a
/// case alternative.
class LeftSide {
public:
  /// None if there is no such equation, or if it could not be rewritten without
  /// changing other lines.
  static std::optional<LeftSide> find(Context &Ctx, const ast::Module &M,
                                      const Hole &H);

  SMLoc getStart() const { return Tokens.front().getRange().Start; }
  unsigned getColumn() const { return Tokens.front().Column; }
  /// `=` or `->`.
  StringRef getSeparator() const { return Tokens.back().Text; }
  bool hasWhere() const { return !Clause->Where.empty(); }
  /// Whether all of its patterns are variables or wildcards.
  bool matchesAll() const;
  bool canTakeParameters() const;

  /// The variables that patterns may replace. With \p KeepOrder, only those
  /// where that forces no value earlier than a case on the right would.
  ArrayRef<Form> getVariables(bool KeepOrder) const;

  /// Its text with \p Patterns in the place of \p Variables, and the remaining
  /// ones added. Only the first equation keeps the comments.
  std::string write(Writer &W, ArrayRef<Form> Variables,
                    ArrayRef<Form> Patterns, bool IsFirst) const;

private:
  struct Parameter {
    /// Its tokens, with any parentheses.
    size_t Begin, End;
    /// None if it has syntax that forms lack.
    std::optional<Form> Pattern;
  };

  void addParameter(Context &Ctx, const Hole &H, const ast::Pattern &Syntax);
  bool isInfix() const;

  const ast::Clause *Clause = nullptr;
  /// Null for an alternative.
  const ast::FunctionDecl *Function = nullptr;
  bool IsLastClause = false;
  /// Up to and including the separator.
  std::vector<ast::Token> Tokens;
  std::vector<Parameter> Parameters;
  std::vector<Form> Variables;
  /// How many of them are followed by a test.
  size_t NumEarly = 0;
};

} // namespace swathe::render

#endif // LIB_RENDER_LEFTSIDE_H
