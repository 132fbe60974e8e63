//===- ParseSynonym.cpp - Pattern synonyms --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

/// Takes apart `P a b`, `a :+ b` or `P {a, b}`. Null if \p Left is none.
static const ConExpr *splitSynonym(const Expr &Left,
                                   SmallVectorImpl<const Expr *> &Args) {
  if (const auto *App = dyn_cast<AppExpr>(&Left)) {
    llvm::append_range(Args, App->Args);
    return dyn_cast<ConExpr>(App->Head);
  }
  if (const auto *Record = dyn_cast<RecordExpr>(&Left)) {
    for (const FieldBinding &Field : Record->Fields)
      Args.push_back(Field.Value);
    return dyn_cast<ConExpr>(Record->Head);
  }
  const auto *Chain = dyn_cast<ChainExpr>(&Left);
  if (!Chain || Chain->Links.size() != 2)
    return dyn_cast<ConExpr>(&Left);
  Args.append({Chain->Links[0].Operand, Chain->Links[1].Operand});
  return dyn_cast<ConExpr>(Chain->Links[1].Operator);
}

Decl *Grammar::parsePatternSignature(SMLoc Start, const Ident &First) {
  auto *D = Nodes.make<PatternSignatureDecl>();
  SmallVector<Ident, 1> Ids{First};
  while (accept(TK::Comma))
    Ids.push_back(parseName("a pattern synonym"));
  D->Synonyms = Nodes.copy(Ids);
  expect(TK::DoubleColon, "'::'");
  SmallVector<const Type *, 4> Parts;
  for (auto [Binders, Context] : {std::pair(&D->Universals, &D->Required),
                                  std::pair(&D->Existentials, &D->Provided)}) {
    *Binders = parseForall();
    const Type *T = parseTypeChain();
    if (!accept(TK::FatArrow)) {
      Parts.push_back(T);
      break;
    }
    *Context = asContext(T);
  }
  while (Parts.empty() || accept(TK::RightArrow))
    Parts.push_back(parseTypeChain());
  D->Result = Parts.pop_back_val();
  D->Fields = Nodes.copy(Parts);
  D->Range = since(Start);
  return D;
}

/// Reads the equations after the `where` of the synonym \p Id.
const FunctionDecl *Grammar::parseBuilder(const Ident &Id) {
  SMLoc Start = here();
  SmallVector<Clause, 2> Clauses;
  parseBlock(BlockKind::Nested, [&] {
    SMLoc ClauseStart = here();
    const Pattern *Left = asPattern(parseChain());
    SmallVector<const Pattern *, 4> Args;
    const ConExpr *Head = splitSynonym(*Left, Args);
    if (!Head || Head->Id.Base != Id.Base ||
        (!Clauses.empty() && Args.size() != Clauses[0].Patterns.size()))
      fail(Left->Range, "expected an equation for " + quote(Id));
    Clauses.push_back(parseClause(ClauseStart, Args, TK::Equals));
  });
  if (Clauses.empty())
    failExpecting("an equation");
  auto *Builder = make<FunctionDecl>(Start);
  Builder->Names = Nodes.copy(ArrayRef(Id));
  Builder->Clauses = Nodes.copy(Clauses);
  Builder->HasHoles = hasHoles(*Builder);
  return Builder;
}

Decl *Grammar::parsePatternSynonym() {
  SMLoc Start = take().getRange().Start;
  const Pattern *Left = asPattern(parseChain());
  SmallVector<const Expr *, 4> Args;
  const ConExpr *Head = splitSynonym(*Left, Args);
  if (!Head || !llvm::all_of(Args, llvm::IsaPred<VarExpr>)) {
    fail(Left->Range, "expected a capitalised name and its variables");
    return nullptr;
  }
  if (Head == Left && peek().isAny(TK::DoubleColon, TK::Comma))
    return parsePatternSignature(Start, Head->Id);

  auto *D = Nodes.make<PatternSynonymDecl>();
  D->Id = Head->Id;
  D->Params = Nodes.copy(Args);
  D->IsRecord = isa<RecordExpr>(Left);
  D->IsExpression = accept(TK::Equals);
  if (!D->IsExpression)
    expect(TK::LeftArrow, "'=' or '<-'");
  D->Pat = asPattern(parseExpr());
  if (!D->IsExpression && accept(TK::Where)) {
    D->Builder = parseBuilder(D->Id);
    D->HasHoles = D->Builder->HasHoles;
  }
  D->Range = since(Start);
  return D;
}
