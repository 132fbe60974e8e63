//===- TokenStream.h - Tokens under the layout rule -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SYNTAX_TOKENSTREAM_H
#define LIB_SYNTAX_TOKENSTREAM_H

#include "swathe/Support/Diagnostic.h"
#include "swathe/Syntax/Lexer.h"
#include "llvm/ADT/Twine.h"
#include <optional>

namespace swathe::ast {

/// A cursor over tokens that applies the layout rule as it goes: the end of an
/// item of an implicit block reads as `End`. So does everything after the first
/// failure, which lets a grammar unwind without checking for errors.
class TokenStream {
public:
  /// The last of \p Tokens is `End`.
  explicit TokenStream(ArrayRef<Token> Tokens) : Tokens(Tokens) {}

  const Token &peek() const {
    const Token &T = Tokens[Position];
    bool Offside = T.StartsLine && T.Column <= Indent && Position != ItemStart;
    return Failure || Offside ? Tokens.back() : T;
  }
  /// Looks ahead regardless of layout.
  const Token &peekRaw(size_t Ahead = 0) const {
    return Tokens[std::min(Position + Ahead, Tokens.size() - 1)];
  }
  bool at(TokenKind Kind) const { return peek().is(Kind); }
  const Token &take();
  bool accept(TokenKind Kind) { return acceptIf(at(Kind)); }
  bool acceptWord(StringRef Word) { return acceptIf(peek().isWord(Word)); }
  bool acceptIf(bool Matches);
  /// Takes a token of this kind, or fails saying that \p What was expected.
  const Token &expect(TokenKind Kind, StringRef What);
  void expectEnd() { expect(TokenKind::End, ""); }

  SMLoc here() const { return peekRaw().getRange().Start; }
  /// From \p Start to the end of the last token taken.
  SMRange since(SMLoc Start) const;

  void fail(SMRange Where, const Twine &Message);
  void failExpecting(StringRef What);
  /// The first failure.
  std::optional<Diagnostic> Failure;

protected:
  enum class BlockKind : uint8_t {
    /// Also ends before a token that cannot start an item.
    Nested,
    /// The same, and may be indented no further than the enclosing block.
    Statements,
    /// Ends only by indentation, so that its items can recover from errors.
    Declarations
  };

  /// Reads a block, in braces or laid out.
  void parseBlock(BlockKind Kind, function_ref<void()> ParseItem);
  /// Reads `{ ... }`, within which lines may start anywhere.
  void parseBraces(function_ref<void()> ParseContents);
  /// Makes the next token start an item that ends before the next line that is
  /// indented no further.
  void startItemHere();
  /// Skips a semicolon, written or implied, that comes before a \p Kind.
  void skipSemicolonBefore(TokenKind Kind);

  /// Counts one level of nesting while it lives.
  class NestingGuard {
  public:
    explicit NestingGuard(TokenStream &Stream);
    NestingGuard(const NestingGuard &) = delete;
    ~NestingGuard();
    /// Puts one more level above all that has been read under this guard.
    void addLevel();

  private:
    void check();

    TokenStream &Stream;
    unsigned OuterHeight;
    unsigned Added = 0;
  };

  ArrayRef<Token> Tokens;
  size_t Position = 0;
  /// The column of the innermost block; 0 if it has braces.
  unsigned Indent = 0;

private:
  void parseLaidOutItems(BlockKind Kind, function_ref<void()> ParseItem);

  size_t ItemStart = 0;
  unsigned Depth = 0;
  /// The greatest depth reached under the innermost guard.
  unsigned Height = 0;
};

} // namespace swathe::ast

#endif // LIB_SYNTAX_TOKENSTREAM_H
