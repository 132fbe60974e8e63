//===- Writer.h - Forms to text -------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_RENDER_WRITER_H
#define LIB_RENDER_WRITER_H

#include "Namer.h"

namespace swathe::render {

/// Whether the later lines of \p Text must be aligned with its start, and not
/// just indented further than the line on which it starts.
bool needsAlignment(StringRef Text);
/// Lays out \p Text so that it needs no alignment.
std::string hang(StringRef Text);

/// Writes forms with the fewest parentheses, and with valid layout: a block is
/// indented further than the line that opens it.
class Writer {
public:
  Writer(const Vocabulary &Words, bool NameAll)
      : Words(Words), Names(Words, NameAll) {}

  std::string write(const Form &F) { return format(F).Text; }
  /// The same where the later lines will be aligned with the start of \p F.
  std::string writeAligned(const Form &F);
  std::string writeArgument(const Form &F) { return atLeast(Atom, F); }
  /// For either side of any operator.
  std::string writeOperand(const Form &F) { return atLeast(Application, F); }

  /// Writes the left side of an equation that has these patterns.
  using LeftWriter = function_ref<std::string(MutableArrayRef<Form>)>;
  /// Writes the equations of \p Binding below each other.
  std::string writeEquations(const Form &Binding, StringRef Separator,
                             bool UseWhere, LeftWriter WriteLeft);

private:
  /// How tightly a phrase holds together; 0 to 9 are operators.
  enum Level : int8_t { Loose = -1, Application = 10, Atom = 11 };
  struct Phrase {
    std::string Text;
    int Binding = Atom;
    Fixity::Associativity Assoc = Fixity::None;
  };

  Phrase format(const Form &F);
  std::string atLeast(int Binding, const Form &F);
  std::string closed(const Form &F);
  std::string operand(const Form &F, const Decl &Operator,
                      Fixity::Associativity Side);
  std::string spellInfix(const Decl &Operator) const;
  Phrase formatApply(const Form &F);
  std::optional<std::string> formatBrackets(const Form &F);
  std::optional<std::string> formatRange(const Form &F);
  std::string formatElements(ArrayRef<const Form *> Elements);
  std::string formatLambda(const Form &F);
  std::string formatIf(const Form &F);
  std::string formatRows(const std::string &Opening, const Form *Matched,
                         ArrayRef<Form> Rows);
  std::string formatRow(const Form &Row, const Form *Matched);
  std::string formatClause(const std::string &Left, StringRef Separator,
                           const Form &Body);
  std::string formatBindings(ArrayRef<Form> Bindings);
  std::string formatLet(const Form &F);
  std::string formatRecord(const Form &F);
  SmallVector<std::string> formatStatements(const Form &F);

  const Vocabulary &Words;
  Namer Names;
};

} // namespace swathe::render

#endif // LIB_RENDER_WRITER_H
