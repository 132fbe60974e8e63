//===- Lexer.h - Haskell text to tokens -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SYNTAX_LEXER_H
#define SWATHE_SYNTAX_LEXER_H

#include "swathe/Syntax/Extension.h"
#include <vector>

namespace swathe::ast {

struct Module;

enum class TokenKind : uint8_t {
  End,
  /// Text that cannot be read: see `Token::Problem`.
  Invalid,
  /// A pragma that matters. Others are comments.
  Pragma,
  /// The rest of a skimmed declaration.
  Skipped,
  /// `@@` and `@}` in a block of examples.
  BlockOptions,
  BlockEnd,

  VarId,
  ConId,
  VarSym,
  ConSym,
  Integer,
  Fractional,
  Char,
  String,

  LParen,
  RParen,
  LBracket,
  RBracket,
  LBrace,
  RBrace,
  Comma,
  Semicolon,
  Backquote,
  Tick,

  DotDot,
  DoubleColon,
  Equals,
  Backslash,
  Bar,
  LeftArrow,
  RightArrow,
  FatArrow,
  At,
  Underscore,

  Case,
  Class,
  Data,
  Default,
  Deriving,
  Do,
  Else,
  Foreign,
  If,
  Import,
  In,
  Infix,
  Instance,
  Let,
  Module,
  Newtype,
  Of,
  Then,
  Type,
  Where,

  /// The dot before a field, under OverloadedRecordDot.
  FieldDot
};

struct Token {
  TokenKind Kind = TokenKind::End;
  bool StartsLine = false;
  /// A symbol that clings to what follows and not to what precedes: `f !x`.
  bool IsPrefix = false;
  /// Within a preprocessor conditional whose outcome is a guess.
  bool IsConditional = false;
  /// From 1, in code points, with tab stops 8 apart.
  unsigned Column = 0;
  /// The length of `M.` in `M.x`.
  unsigned QualifierSize = 0;
  StringRef Text;
  const char *Problem = nullptr;
  /// If the token comes from a macro, the use of that in the source.
  StringRef MacroUse = {};

  bool is(TokenKind K) const { return Kind == K; }
  template <typename... Kinds> bool isAny(Kinds... Ks) const {
    return (is(Ks) || ...);
  }
  bool isWord(StringRef Word) const {
    return is(TokenKind::VarId) && Text == Word;
  }
  bool isSymbol(StringRef Symbol) const {
    return is(TokenKind::VarSym) && Text == Symbol;
  }
  /// 1 for an opening bracket of any shape, -1 for a closing one, else 0.
  int getBracketBalance() const;
  SMRange getRange() const {
    StringRef Place = MacroUse.empty() ? Text : MacroUse;
    return {SMLoc::getFromPointer(Place.begin()),
            SMLoc::getFromPointer(Place.end())};
  }
};

/// The column reached by writing \p Text from \p Column.
unsigned advanceColumn(unsigned Column, StringRef Text);

/// Whether an unqualified name is an operator, such as `++` or `:`.
bool isOperatorName(StringRef Name);

/// The tokens of a module, the last being `End`.
std::vector<Token> tokenize(StringRef Source, ExtensionSet Extensions,
                            bool IsLiterate = false);
/// The same, in the branches of conditionals that were parsed. Macros stay.
std::vector<Token> tokenize(const Module &M);

} // namespace swathe::ast

#endif // SWATHE_SYNTAX_LEXER_H
