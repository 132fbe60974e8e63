//===- Fixity.cpp - Grouping operators by fixity --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"

using namespace swathe;
using namespace swathe::ast;

namespace {
/// An operator that waits for its right operand.
struct Waiting {
  /// Null for a prefix minus.
  const Expr *Operator;
  Fixity Fix;
  SMRange Range;
};

/// The shunting-yard algorithm.
class Resolver {
public:
  Resolver(Arena &Nodes, DiagnosticList &Diags) : Nodes(Nodes), Diags(Diags) {}

  bool addOperator(const Waiting &Next) {
    for (; !Operators.empty(); reduce()) {
      Fixity Last = Operators.back().Fix;
      if (Last.Precedence < Next.Fix.Precedence)
        break;
      bool IsTie = Last.Precedence == Next.Fix.Precedence;
      if (!Next.Operator || (IsTie && (Last.Assoc != Next.Fix.Assoc ||
                                       Last.Assoc == Associativity::None))) {
        Diags.error(Next.Range, "cannot mix " + describe(Operators.back()) +
                                    " and " + describe(Next) +
                                    " without parentheses");
        return false;
      }
      if (IsTie && Last.Assoc == Associativity::Right)
        break;
    }
    Operators.push_back(Next);
    return true;
  }

  void addOperand(const Expr *E) { Operands.push_back(E); }

  const Expr *finish(SMRange Range) {
    Expr *Root = nullptr;
    while (!Operators.empty())
      Root = reduce();
    if (Root)
      Root->Range = Range;
    return Operands.back();
  }

  static const Ident &getName(const Expr &Operator) {
    const auto *Var = dyn_cast<VarExpr>(&Operator);
    return Var ? Var->Id : cast<ConExpr>(Operator).Id;
  }

private:
  static std::string describe(const Waiting &W) {
    const char *Keyword = W.Fix.Assoc == Associativity::Left    ? " (infixl "
                          : W.Fix.Assoc == Associativity::Right ? " (infixr "
                                                                : " (infix ";
    return (W.Operator ? quote(getName(*W.Operator)) : "prefix '-'") + Keyword +
           std::to_string(W.Fix.Precedence) + ")";
  }

  Expr *reduce() {
    Waiting W = Operators.pop_back_val();
    const Expr *Right = Operands.pop_back_val();
    Expr *Result = nullptr;
    if (W.Operator) {
      const Expr *Args[] = {Operands.pop_back_val(), Right};
      auto *App = Nodes.make<AppExpr>();
      App->Head = W.Operator;
      App->Args = Nodes.copy(Args);
      App->Range = {Args[0]->Range.Start, Right->Range.End};
      Result = App;
    } else {
      auto *Negate = Nodes.make<NegateExpr>();
      Negate->Operand = Right;
      Negate->Range = {W.Range.Start, Right->Range.End};
      Result = Negate;
    }
    Operands.push_back(Result);
    return Result;
  }

  Arena &Nodes;
  DiagnosticList &Diags;
  SmallVector<Waiting, 4> Operators;
  SmallVector<const Expr *, 4> Operands;
};
} // namespace

const Expr *ast::resolveChain(const ChainExpr &Chain,
                              function_ref<Fixity(const Ident &)> GetFixity,
                              Arena &Nodes, DiagnosticList &Diags) {
  constexpr Fixity OfNegation{Associativity::Left, 6};
  Resolver R(Nodes, Diags);
  for (const auto &[Operator, Minus, Operand] : Chain.Links) {
    if (Operator &&
        !R.addOperator({Operator, GetFixity(Resolver::getName(*Operator)),
                        Operator->Range}))
      return nullptr;
    if (Minus.isValid() &&
        !R.addOperator({nullptr, OfNegation, {Minus, Minus}}))
      return nullptr;
    R.addOperand(Operand);
  }
  return R.finish(Chain.Range);
}
