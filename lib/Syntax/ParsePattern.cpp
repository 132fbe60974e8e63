//===- ParsePattern.cpp - Telling patterns from expressions ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"
#include "swathe/Syntax/Walk.h"

using namespace swathe;
using namespace swathe::ast;

const Expr *Grammar::markUndecided(const Expr *E) {
  Undecided.push_back(E);
  return E;
}

/// The tail of \p Nodes that was read after \p Start.
static ArrayRef<const Expr *> getNodesFrom(ExprList Nodes, SMLoc Start) {
  size_t First = Nodes.size();
  while (First &&
         Nodes[First - 1]->Range.Start.getPointer() >= Start.getPointer())
    --First;
  return Nodes.drop_front(First);
}

const Pattern *Grammar::asPattern(const Expr *E) {
  if (Failure)
    return E;
  SmallVector<SMRange> Views;
  checkPattern(*E, Views);
  auto IsClaimed = [&](const Expr *Node) {
    return startsWithin(Node->Range, E->Range) &&
           (isa<ViewPattern>(Node) || llvm::none_of(Views, [&](SMRange View) {
              return startsWithin(Node->Range, View);
            }));
  };
  auto *First =
      Undecided.end() - getNodesFrom(Undecided, E->Range.Start).size();
  Undecided.erase(std::remove_if(First, Undecided.end(), IsClaimed),
                  Undecided.end());
  return E;
}

static bool isNumber(const Expr *E) {
  const auto *Literal = dyn_cast<LiteralExpr>(E);
  return Literal && !Literal->Digits.empty();
}

/// Whether \p E may be the root of a pattern.
static bool hasPatternShape(const Expr &E) {
  if (const auto *Var = dyn_cast<VarExpr>(&E))
    return !Var->Id.Qualifier;
  if (const auto *App = dyn_cast<AppExpr>(&E))
    return isa<ConExpr>(App->Head);
  if (const auto *Record = dyn_cast<RecordExpr>(&E))
    return isa<ConExpr>(Record->Head);
  if (const auto *Negate = dyn_cast<NegateExpr>(&E))
    return isNumber(Negate->Operand);
  if (const auto *Tuple = dyn_cast<TupleExpr>(&E))
    return !llvm::is_contained(Tuple->Elements, nullptr);
  if (const auto *Chain = dyn_cast<ChainExpr>(&E))
    return llvm::all_of(Chain->Links, [](const ChainLink &Link) {
      return (!Link.Operator || isa<ConExpr>(Link.Operator)) &&
             (!Link.Minus.isValid() || isNumber(Link.Operand));
    });
  return isa<ConExpr, WildcardExpr, LiteralExpr, ListExpr, TypedExpr,
             TypeArgExpr, AsPattern, LazyPattern, BangPattern, ViewPattern>(E);
}

void Grammar::checkPattern(const Expr &E, SmallVectorImpl<SMRange> &Views) {
  if (!hasPatternShape(E))
    return fail(E.Range, "this is not a valid pattern");
  if (const auto *View = dyn_cast<ViewPattern>(&E)) {
    Views.push_back(View->View->Range);
    return checkPattern(*View->Pat, Views);
  }
  forEachOperand(E, [&](const Expr &Part) { checkPattern(Part, Views); });
}

void Grammar::rejectStrayPatterns() {
  for (const Expr *E : Undecided)
    if (!isa<VarExpr, WildcardExpr>(E))
      fail(E->Range, "this is a pattern, but an expression is expected");
}

/// Whether \p D, which has just been read, has holes.
bool Grammar::hasHoles(const Decl &D) const {
  ExprList Candidates = getNodesFrom(Undecided, D.Range.Start);
  if (Failure || Candidates.empty())
    return false;
  if (llvm::any_of(Candidates, llvm::IsaPred<WildcardExpr>))
    return true;
  bool Found = false;
  forEachFreeVariable(D, [&](const Ident &Id) {
    Found |= Id.Base.str().starts_with("_") && !Id.Qualifier &&
             (D.Names.empty() || Id.Base != D.Names[0].Base);
  });
  return Found;
}
