//===- LeftSide.cpp - The left side of a hole's equation ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "LeftSide.h"
#include "swathe/IR/Context.h"
#include "swathe/Syntax/Walk.h"

using namespace swathe;
using namespace swathe::render;
using TK = ast::TokenKind;

static bool encloses(SMRange Outer, SMRange Inner) {
  return Outer.Start.getPointer() <= Inner.Start.getPointer() &&
         Inner.End.getPointer() <= Outer.End.getPointer();
}

static StringRef getText(SMRange Range) {
  return {Range.Start.getPointer(),
          size_t(Range.End.getPointer() - Range.Start.getPointer())};
}

namespace {
/// Looks for the clause whose only body is a hole.
struct ClauseFinder {
  void visit(ast::DeclList Decls);
  void visit(ArrayRef<ast::Clause> Clauses, const ast::FunctionDecl *Owner);
  void visit(const ast::Expr &E);

  SMRange Hole;
  const ast::Clause *Clause = nullptr;
  const ast::FunctionDecl *Function = nullptr;
  bool IsLast = false;
};

/// Makes forms of the user's patterns. A constructor is only its spelling.
struct PatternReader {
  std::optional<Form> read(const ast::Pattern &P);
  std::optional<Form> readAll(const Decl *Head, ast::ExprList Parts);
  std::optional<Form> readChain(ArrayRef<ast::ChainLink> Links);
  const LocalVar *findLocal(Name Id) const;
  const Decl *makeWord(StringRef Text) const;

  Context &Ctx;
  const Hole &H;
};
} // namespace

void ClauseFinder::visit(ast::DeclList Decls) {
  for (const ast::Decl *D : Decls) {
    if (!encloses(D->Range, Hole))
      continue;
    if (const auto *Defined = dyn_cast<ast::FunctionDecl>(D))
      visit(Defined->Clauses, Defined);
    else if (const auto *Pattern = dyn_cast<ast::PatternDecl>(D))
      visit(Pattern->Binding.Where);
    else if (const auto *Instance = dyn_cast<ast::InstanceDecl>(D))
      visit(Instance->Members);
    else if (const auto *Class = dyn_cast<ast::ClassDecl>(D))
      visit(Class->Members);
  }
}

void ClauseFinder::visit(ArrayRef<ast::Clause> Clauses,
                         const ast::FunctionDecl *Owner) {
  for (const ast::Clause &C : Clauses) {
    visit(C.Where);
    if (C.Bodies.size() == 1 && C.Bodies[0].Guards.empty() &&
        encloses(Hole, C.Bodies[0].Body->Range)) {
      Clause = &C;
      Function = Owner;
      IsLast = &C == &Clauses.back();
    }
  }
}

void ClauseFinder::visit(const ast::Expr &E) {
  if (const auto *Case = dyn_cast<ast::CaseExpr>(&E))
    visit(Case->Alternatives, nullptr);
  else if (const auto *Let = dyn_cast<ast::LetExpr>(&E))
    visit(Let->Decls);
  else if (const auto *Do = dyn_cast<ast::DoExpr>(&E))
    for (const ast::Stmt &S : Do->Stmts)
      visit(S.Decls);
}

const LocalVar *PatternReader::findLocal(Name Id) const {
  for (const ScopeVar &Local : H.Locals)
    if (Local.IsUsable && Local.Var->Id == Id)
      return Local.Var;
  return nullptr;
}

const Decl *PatternReader::makeWord(StringRef Text) const {
  return Ctx.make<GlobalDecl>(Ctx.getName(Text));
}

std::optional<Form> PatternReader::readAll(const Decl *Head,
                                           ast::ExprList Parts) {
  Form Result{Form::Apply, {Form::named(Head)}};
  for (const ast::Pattern *Part : Parts) {
    std::optional<Form> Read = read(*Part);
    if (!Read)
      return std::nullopt;
    Result.Parts.push_back(std::move(*Read));
  }
  return Result;
}

/// Without fixities, only one operator or a run of `:` can be grouped.
std::optional<Form> PatternReader::readChain(ArrayRef<ast::ChainLink> Links) {
  auto IsCons = [](const ast::ChainLink &L) {
    return getText(L.Operator->Range) == ":";
  };
  bool IsList = llvm::all_of(Links.drop_front(), IsCons);
  const auto *Operator = dyn_cast<ast::ConExpr>(Links[1].Operator);
  if (!Operator || Operator->Id.Qualifier ||
      llvm::any_of(Links, [](auto &L) { return L.Minus.isValid(); }) ||
      (!IsList && Links.size() > 2))
    return std::nullopt;
  const Decl *Head = IsList ? Ctx.getCons() : makeWord(Operator->Id.Base.str());
  if (Links.size() == 2)
    return readAll(Head, {Links[0].Operand, Links[1].Operand});
  std::optional<Form> First = readAll(Head, Links[0].Operand);
  std::optional<Form> Rest = readChain(Links.drop_front());
  if (!First || !Rest)
    return std::nullopt;
  return Form::apply(*First, *Rest);
}

std::optional<Form> PatternReader::read(const ast::Pattern &P) {
  if (isa<ast::WildcardExpr>(P))
    return Form();
  if (const auto *Var = dyn_cast<ast::VarExpr>(&P)) {
    const LocalVar *Local = findLocal(Var->Id.Base);
    return Local ? std::optional(Form::variable(Local)) : std::nullopt;
  }
  if (const auto *Con = dyn_cast<ast::ConExpr>(&P)) {
    StringRef Id = Con->Id.Base.str();
    if (Con->Id.Qualifier && ast::isOperatorName(Id))
      return std::nullopt;
    return Form::named(Id == "[]"          ? Ctx.getNil()
                       : Con->Id.Qualifier ? makeWord(getText(P.Range))
                                           : makeWord(Id));
  }
  if (isa<ast::LiteralExpr>(P))
    return Form::named(makeWord(getText(P.Range)));
  if (const auto *App = dyn_cast<ast::AppExpr>(&P)) {
    std::optional<Form> Head = read(*App->Head);
    return Head && Head->Entity ? readAll(Head->Entity, App->Args)
                                : std::nullopt;
  }
  if (const auto *Tuple = dyn_cast<ast::TupleExpr>(&P))
    return readAll(Ctx.getTuple(Tuple->Elements.size())->info().Constructors[0],
                   Tuple->Elements);
  if (const auto *Chain = dyn_cast<ast::ChainExpr>(&P))
    return readChain(Chain->Links);
  if (const auto *List = dyn_cast<ast::ListExpr>(&P)) {
    std::optional<Form> Elements = readAll(Ctx.getCons(), List->Elements);
    if (!Elements)
      return std::nullopt;
    Form Result = Form::named(Ctx.getNil());
    for (const Form &Element : llvm::reverse(Elements->getArgs()))
      Result = Form::apply(Elements->getHead(), {Element, Result});
    return Result;
  }
  if (const auto *As = dyn_cast<ast::AsPattern>(&P)) {
    const LocalVar *Local = findLocal(As->Id.Base);
    if (std::optional<Form> Inner = read(*As->Pat); Inner && Local)
      return Form{Form::As, {*Inner}, Local};
  }
  return std::nullopt;
}

void LeftSide::addParameter(Context &Ctx, const Hole &H,
                            const ast::Pattern &Syntax) {
  size_t Begin = findToken(Tokens, Syntax.Range.Start);
  size_t End = findToken(Tokens, Syntax.Range.End);
  for (; Begin != 0 && Tokens[Begin - 1].is(TK::LParen) &&
         Tokens[End].is(TK::RParen);
       ++End)
    --Begin;
  std::optional<Form> Pattern = PatternReader{Ctx, H}.read(Syntax);
  Parameters.push_back({Begin, End, Pattern});
  if (!Pattern) {
    NumEarly = Variables.size();
    return;
  }
  Pattern->contains([&](const Form &Part) {
    if (Part.is(Form::Variable))
      Variables.push_back(Part);
    else if (Part.is(Form::Named))
      NumEarly = Variables.size();
    return false;
  });
}

std::optional<LeftSide> LeftSide::find(Context &Ctx, const ast::Module &M,
                                       const Hole &H) {
  ClauseFinder Finder{H.Range};
  Finder.visit(M.Decls);
  for (const ast::Decl *D : M.Decls)
    if (encloses(D->Range, H.Range))
      ast::forEachExpr(*D, [&](const ast::Expr &E) { Finder.visit(E); });
  if (!Finder.Clause)
    return std::nullopt;

  std::vector<ast::Token> All = ast::tokenize(M);
  size_t First = findToken(All, Finder.Clause->Range.Start);
  size_t Last = findToken(All, H.Range.Start);
  auto Follows = [&](auto... Kinds) {
    return First != 0 && All[First - 1].isAny(Kinds...);
  };
  bool IsOwnLine =
      (All[First].StartsLine || Follows(TK::Where, TK::Let)) &&
      !Follows(TK::LBrace, TK::Semicolon) && !mayShift(All, First) &&
      !getText({All[First].getRange().Start, H.Range.Start}).contains('\n') &&
      (All[Last + 1].StartsLine || All[Last + 1].is(TK::End));
  StringRef Gap = getText({All[Last - 1].getRange().End, H.Range.Start});
  // A view pattern may use any variable before it, and may have a hole.
  bool HasView = llvm::any_of(ArrayRef(All).slice(First, Last - 1 - First),
                              [](auto &T) { return T.is(TK::RightArrow); });
  if (!IsOwnLine || HasView ||
      !All[Last - 1].isAny(TK::Equals, TK::RightArrow) || !Gap.trim().empty())
    return std::nullopt;

  LeftSide Left;
  Left.Clause = Finder.Clause;
  Left.Function = Finder.Function;
  Left.Tokens.assign(All.begin() + First, All.begin() + Last);
  Left.IsLastClause = Finder.IsLast;
  for (const ast::Pattern *Pattern : Finder.Clause->Patterns)
    Left.addParameter(Ctx, H, *Pattern);
  // A pattern cannot rely on what is learnt of its type to its right.
  if (llvm::any_of(H.Givens, [](const Given &G) { return !G.Evidence; })) {
    Left.Variables.erase(Left.Variables.begin(),
                         Left.Variables.begin() + Left.NumEarly);
    Left.NumEarly = 0;
  }
  return Left;
}

bool LeftSide::matchesAll() const {
  return llvm::all_of(Clause->Patterns, [](const ast::Pattern *P) {
    return isa<ast::VarExpr, ast::WildcardExpr>(P);
  });
}

bool LeftSide::isInfix() const {
  return Parameters.size() == 2 && Parameters[0].Begin == 0;
}

bool LeftSide::canTakeParameters() const {
  return Function && Function->Clauses.size() == 1 && !isInfix();
}

ArrayRef<Form> LeftSide::getVariables(bool KeepOrder) const {
  return ArrayRef(Variables).drop_front(KeepOrder && !IsLastClause ? NumEarly
                                                                   : 0);
}

std::string LeftSide::write(Writer &W, ArrayRef<Form> Replaced,
                            ArrayRef<Form> Patterns, bool IsFirst) const {
  ArrayRef<Form> Added = Patterns.drop_front(Replaced.size());
  if (Parameters.empty() && Added.size() == 2 &&
      ast::isOperatorName(Function->Names[0].Base.str()))
    return W.writeOperand(Added[0]) + " " +
           Function->Names[0].Base.str().str() + " " + W.writeOperand(Added[1]);

  std::string Text;
  const Parameter *Next = Parameters.data();
  for (size_t I = 0; I + 1 != Tokens.size();) {
    std::string Written = Tokens[I].Text.str();
    size_t End = I + 1;
    if (Next != Parameters.data() + Parameters.size() && Next->Begin == I) {
      if (std::optional<Form> Pattern = Next->Pattern) {
        for (auto [Old, New] : llvm::zip(Replaced, Patterns))
          Pattern->substitute(Old.Var, New);
        if (Pattern != Next->Pattern) {
          Written = !Function   ? W.write(*Pattern)
                    : isInfix() ? W.writeOperand(*Pattern)
                                : W.writeArgument(*Pattern);
          End = Next->End;
        }
      }
      ++Next;
    }
    Text += Written;
    // Comments stay, also those within a pattern that is written anew.
    for (bool IsNew = End != I + 1; I != End; ++I) {
      StringRef Gap =
          getText({Tokens[I].getRange().End, Tokens[I + 1].getRange().Start});
      if (IsFirst && !Gap.trim().empty())
        Text += " " + Gap.trim().str();
      if (I + 1 == End && (IsNew || !Gap.empty()))
        Text += ' ';
    }
  }
  Text = StringRef(Text).rtrim().str();
  for (const Form &Pattern : Added)
    Text += " " + W.writeArgument(Pattern);
  return Text;
}
