//===- Layout.cpp - The lines around a place in a module ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Layout.h"

using namespace swathe;

size_t render::findToken(ArrayRef<ast::Token> Tokens, SMLoc Place) {
  auto IsBefore = [&](const ast::Token &T) {
    return !T.is(ast::TokenKind::End) && T.Text.data() < Place.getPointer();
  };
  return llvm::partition_point(Tokens, IsBefore) - Tokens.begin();
}

bool render::mayShift(ArrayRef<ast::Token> Tokens, size_t Index) {
  // Before the first `=` of an equation, an underscore is a pattern.
  bool HasPassedHole = false;
  for (; Index != 0 && !Tokens[Index].StartsLine; --Index) {
    const ast::Token &Before = Tokens[Index - 1];
    if (HasPassedHole && Before.is(ast::TokenKind::Equals))
      return true;
    HasPassedHole |= Before.Text.starts_with("_");
  }
  return HasPassedHole && Tokens[Index].Column != 1;
}

std::string render::breakLine(const ast::Module &M, SMLoc Place,
                              unsigned Column) {
  size_t Offset = Place.getPointer() - M.Source.data();
  size_t LineStart = M.Source.rfind('\n', Offset) + 1;
  StringRef Line = M.Source.slice(LineStart, Offset);
  Line.consume_front("\xEF\xBB\xBF");
  size_t LineEnd = std::min(M.Source.find('\n', Offset), LineStart - 1);
  bool IsCRLF = LineEnd != StringRef::npos &&
                M.Source.take_front(LineEnd).ends_with("\r");
  StringRef Lead = Line.take_front(
      Line.find_first_not_of(" \t", M.IsLiterate && Line.starts_with(">")));
  size_t Padding = Column - std::min(Column, ast::advanceColumn(1, Lead));
  return (IsCRLF ? "\r\n" : "\n") + Lead.str() + std::string(Padding, ' ');
}
