//===- Parser.h - Haskell text to syntax trees ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SYNTAX_PARSER_H
#define SWATHE_SYNTAX_PARSER_H

#include "swathe/Support/Arena.h"
#include "swathe/Syntax/Decl.h"
#include <functional>

namespace swathe::ast {

/// The largest module that is read, in bytes.
constexpr size_t MaxSourceSize = size_t{16} << 20;
/// The deepest nesting of brackets, blocks and operators. It bounds the depth
/// of every tree, resolved chains included, but not the length of lists.
constexpr unsigned MaxNesting = 1000;

/// What the C preprocessor knows besides the module's own text.
struct PreprocessorOptions {
  /// The `-D` and `-U` flags of the module's project. Others are ignored.
  std::vector<std::string> Flags;
  /// Those that it may or may not be compiled with.
  std::vector<std::string> DoubtfulFlags;
  /// Asked about a name such as `MIN_VERSION_base`, which GHC or Cabal may
  /// define. Gives what would follow `#define`, the empty string if they do
  /// not, or nothing if that is not known.
  std::function<std::optional<std::string>(StringRef Name)> FindMacro;
  /// Gives the text of a file that is included, or nothing.
  std::function<std::optional<std::string>(StringRef Path)> ReadInclude;
};

struct ParseOptions {
  /// Applied before the module's own pragmas.
  ExtensionSet Extensions;
  /// The text has Bird tracks or `\begin{code}`.
  bool Literate = false;
  /// For trusted code whose declarations start in the first column: ignores
  /// examples, and defers top-level functions and signatures and the members
  /// of instances.
  bool Skim = false;
  /// Ranges of the text that were holes. Like a definition with a hole, one
  /// that holds such a range is read even if it depends on the preprocessor.
  ArrayRef<SMRange> Filled;
  PreprocessorOptions Preprocessor = {};
};

/// Builds trees in an arena. They point into their text, which must outlive
/// them. Syntax is accepted whether or not its extension is on, unless it
/// would change the meaning of Haskell 2010.
class Parser {
public:
  Parser(Arena &Nodes, NameTable &Names) : Nodes(Nodes), Names(Names) {}

  /// Null after an error that concerns the whole text, such as its encoding,
  /// size or header. Any other mistake yields a `BrokenDecl`.
  const Module *parseModule(StringRef Text, const ParseOptions &Options,
                            DiagnosticList &Diags);

  /// Fills in a deferred declaration of \p M in place, and does nothing to
  /// others. False after an error.
  bool complete(const Module &M, const Decl &D, DiagnosticList &Diags);

  /// Reads the whole of \p Text, which starts at \p Column for the purposes of
  /// layout. Null after an error.
  const Expr *parseExpr(StringRef Text, ExtensionSet Extensions,
                        DiagnosticList &Diags, unsigned Column = 1);
  const Type *parseType(StringRef Text, ExtensionSet Extensions,
                        DiagnosticList &Diags);

private:
  Arena &Nodes;
  NameTable &Names;
};

/// Groups a chain by fixity, into `NegateExpr`s and `AppExpr`s of an operator
/// to two arguments. Chains within the operands stay. Null after an error.
const Expr *resolveChain(const ChainExpr &Chain,
                         function_ref<Fixity(const Ident &)> GetFixity,
                         Arena &Nodes, DiagnosticList &Diags);

} // namespace swathe::ast

#endif // SWATHE_SYNTAX_PARSER_H
