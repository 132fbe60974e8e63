//===- Scanner.h - The state of lexical analysis --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SYNTAX_SCANNER_H
#define LIB_SYNTAX_SCANNER_H

#include "Preprocessor.h"
#include "swathe/Syntax/Lexer.h"
#include <string>

namespace swathe::ast {

/// Text to scan, and the place in a source buffer that it stands for. The two
/// differ where margins or prose have been blanked out.
struct SourceView {
  StringRef Text;
  const char *Origin = nullptr;

  SourceView(StringRef Text) : Text(Text), Origin(Text.data()) {}
  SourceView(StringRef Text, const char *Origin) : Text(Text), Origin(Origin) {}

  /// The source that corresponds to \p Part of the text.
  StringRef locate(StringRef Part) const {
    return {Origin + (Part.data() - Text.data()), Part.size()};
  }
  SourceView narrow(StringRef Part) const {
    return {Part, locate(Part).data()};
  }
};

/// All the comments between two tokens.
struct CommentRun {
  /// A line of a comment, without `--`, `{-` or `-}`.
  struct Line {
    size_t Begin = 0, End = 0;
    /// For the first line of a `{-`, the columns before it.
    unsigned Indent = 0;
    bool OpensComment = false;
  };

  /// Their text, with all but the lines blanked out.
  std::string Text;
  std::vector<Line> Lines;
  const char *Origin = nullptr;
  unsigned Column = 1;

  SourceView getView() const { return {Text, Origin}; }
  unsigned getColumn(size_t Offset) const;
};

/// Blanks out all but the code of a literate file.
std::string unliterate(StringRef Source);

class Scanner {
public:
  enum class Mode : uint8_t {
    Plain,
    /// Obeys the pragmas of the header, and collects comments with examples.
    Module,
    /// Obeys those pragmas, and skips what `ParseOptions::Skim` defers.
    Skim,
    /// Stops after `@}`.
    ExampleBlock
  };

  Scanner(SourceView View, ExtensionSet Extensions, Mode How,
          unsigned Column = 1);

  /// Obeys \p Options, and expands macros into \p Memory.
  void preprocess(const PreprocessorOptions &Options, Arena &Memory);
  /// All tokens, the last being `End`.
  std::vector<Token> run();

  ExtensionSet Extensions;
  std::vector<StringRef> Plugins;
  std::vector<CommentRun> Comments;
  /// See `Module`.
  std::vector<StringRef> Skipped;
  std::vector<Diagnostic> Caveats;
  /// The `{-` of a comment that never ends.
  StringRef UnclosedComment;

private:
  Token next();
  void skipTrivia();
  bool skipDirective();
  bool expandMacro();
  void addCaveat(StringRef Place, const Twine &Text);
  bool skipLineComment();
  void skipBlockComment();
  void keepComments(StringRef Trivia, ArrayRef<StringRef> Found);
  void applyHeaderPragma(StringRef Pragma);
  bool startsDeferredPart(const Token &T);
  Token skipDeclaration();

  TokenKind scan(Token &T);
  TokenKind scanName(Token &T);
  TokenKind scanSymbol(Token &T);
  TokenKind scanNumber();
  TokenKind scanQuoted(Token &T);
  TokenKind scanBracket(Token &T);
  StringRef takeWord();
  StringRef takeSymbol();
  void takeDigits(unsigned Radix);
  void takeHashes();
  bool followsOperand() const;
  unsigned getColumn(const char *Place);
  void advance(size_t Size) { Rest = Rest.substr(Size); }

  SourceView View;
  StringRef Rest;
  Mode How;
  Preprocessor Macros;
  Arena *Expansions = nullptr;
  /// What remains of the last expansion, in reverse.
  std::vector<Token> Expanded;
  /// A place at or before the next token, and its column.
  const char *Measured;
  unsigned MeasuredColumn;
  bool AtLineStart = true;
  bool InHeader = true;
  /// The first token of the top-level declaration that is being skimmed.
  TokenKind DeclarationStart = TokenKind::End;
  int OpenBrackets = 0;
};

} // namespace swathe::ast

#endif // LIB_SYNTAX_SCANNER_H
