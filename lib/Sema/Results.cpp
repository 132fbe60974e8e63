//===- Results.cpp - The values that results stand for --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Results.h"
#include "Deriving.h"

using namespace swathe;
using namespace swathe::sema;

/// The types of a nested data type grow without end.
static constexpr size_t MaxShownTypes = 200;

/// The instance of Show for \p Ty, or null.
static const Symbol *findShowInstance(Session &Sess, Solver &S,
                                      const Type *Ty) {
  SolverScope Undo(S);
  const Type *Show = Sess.Ctx.getConType(Sess.getWiredType("Show"));
  const Term *Proof = solveClass(S, {}, Sess.Ctx.getAppType(Show, Ty)).Evidence;
  const auto *Head = Proof ? dyn_cast<GlobalTerm>(getHead(Proof)) : nullptr;
  const Symbol *Dictionary = Head ? Symbol::of(Head->Global) : nullptr;
  return Dictionary ? Dictionary->Parent : nullptr;
}

ShowStyle sema::getShowStyle(Session &Sess, Solver &S, const Type *Ty) {
  ShowStyle Style = ShowStyle::Derived;
  SmallVector<const Type *> Shown{Ty};
  for (size_t I = 0; I != Shown.size(); ++I) {
    const Type *T = S.normalize(Shown[I]);
    const TyConDecl *Data = getHeadDecl(T);
    const Symbol *Instance = findShowInstance(Sess, S, T);
    if (!Data || !Instance || I == MaxShownTypes)
      return ShowStyle::Custom;
    SmallVector<const Type *> Args, Parts;
    getHead(T, &Args);
    if (Instance->Derived && getRecipe(*Instance, Data) == Recipe::Show) {
      for (const ConDecl *Con : Data->info().Constructors) {
        const ConInfo &Info = Con->info();
        if (!Info.Existentials.empty() || Info.Universals.size() != Args.size())
          return ShowStyle::Custom;
        for (const Type *Field : Info.Fields)
          Parts.push_back(substitute(Sess.Ctx, Field, Info.Universals, Args));
      }
    } else if (Instance->Home->isBundled()) {
      Parts = Args;
      if (Instance->Home != Instance->Partner->Home)
        Style = ShowStyle::Library;
    } else {
      return ShowStyle::Custom;
    }
    for (const Type *Part : Parts)
      if (!llvm::is_contained(Shown, Part))
        Shown.push_back(Part);
  }
  return Style;
}

namespace {

class ResultReader {
public:
  ResultReader(Checker &C, const Type *Ty)
      : C(C), Ty(C.S.normalize(Ty)), Data(getHeadDecl(this->Ty)) {}

  const Term *read(const ast::Expr &E);

private:
  const Symbol *findAtHome(const ast::Ident &Id) const;
  const Term *readCall(const Symbol &Head, ast::ExprList Args, SMRange Range);
  const Term *readRecord(const ast::RecordExpr &E);
  const Term *readSpecialNumber(const ast::ConExpr &E);
  const Term *readElements(const ast::Expr &E);
  const Term *readApplication(const ast::Expr &E);

  Checker &C;
  const Type *Ty;
  const TyConDecl *Data;
};

} // namespace

/// What \p Id means where the type is declared, if it is declared there too.
const Symbol *ResultReader::findAtHome(const ast::Ident &Id) const {
  const Symbol *Type = Data ? Symbol::of(Data) : nullptr;
  if (!Type || !Type->Home || Id.Qualifier)
    return nullptr;
  const Symbol *Found = Type->Home->Own.find(Id.Base, false);
  // The containers are declared together, apart from their functions.
  if (!Found && Id.Base.str() == "fromList" &&
      Type->Home->Id.str() == "Swathe.Sorted")
    Found = C.Sess.getModule(C.Ctx.getName(("Data." + Data->Id.str()).str()))
                .getExports()
                .find(Id.Base, false);
  if (!Found || Found->Failed)
    return nullptr;
  const auto *Con = dyn_cast<ConDecl>(Found->D);
  const auto *Global = dyn_cast<GlobalDecl>(Found->D);
  return (Con && Con->Parent == Data) || (Global && Global->getType())
             ? Found
             : nullptr;
}

const Term *ResultReader::readCall(const Symbol &Head, ast::ExprList Args,
                                   SMRange Range) {
  const auto *Con = dyn_cast<ConDecl>(Head.D);
  TypedTerm T = C.instantiate(
      Con ? TypedTerm{makeConstructor(C.Ctx, Con), Con->info().Signature}
          : TypedTerm{C.Ctx.make<GlobalTerm>(Head.getGlobal()),
                      Head.getGlobal()->getType()},
      Range);
  SmallVector<const Type *> Params;
  while (Params.size() != Args.size())
    Params.push_back(C.freshType());
  C.Wanteds.unify(C.Ctx.getFunctionType(Params, Ty), T.Ty,
                  {Range, "this result"});
  SmallVector<const Term *> Operands;
  for (auto [Arg, Param] : llvm::zip(Args, Params))
    Operands.push_back(readResult(C, *Arg, Param));
  return C.Ctx.makeApp(T.Body, Operands);
}

const Term *ResultReader::readRecord(const ast::RecordExpr &E) {
  const auto *Head = dyn_cast<ast::ConExpr>(E.Head);
  const Symbol *Con = Head ? findAtHome(Head->Id) : nullptr;
  if (!Con || !isa<ConDecl>(Con->D))
    return nullptr;
  SmallVector<const ast::Expr *> Args;
  for (Name Label : cast<ConDecl>(Con->D)->info().FieldNames)
    for (const ast::FieldBinding &Written : E.Fields)
      if (Written.Field.Base == Label)
        Args.push_back(Written.Value);
  return Args.size() == E.Fields.size() ? readCall(*Con, Args, E.Range)
                                        : nullptr;
}

/// `Infinity` and `NaN`, which are shown but are no expressions.
const Term *ResultReader::readSpecialNumber(const ast::ConExpr &E) {
  StringRef Text = E.Id.Base.str();
  if ((Text != "Infinity" && Text != "NaN") ||
      (Data != C.Ctx.getBuiltin(Builtin::Double) &&
       Data != C.Sess.getWiredType("Float")))
    return nullptr;
  auto Number = [&](int64_t N) {
    const Type *Integer = C.Ctx.getBuiltinType(Builtin::Integer);
    return C.Ctx.makeApp(C.use(C.Sess.getWiredValue("fromInteger"),
                               C.Ctx.getFunctionType(Integer, Ty), E.Range),
                         makeLiteral(C.Ctx, Literal::Integer, N));
  };
  return C.Ctx.makeApp(C.use(C.Sess.getWiredValue("/"),
                             C.Ctx.getFunctionType({Ty, Ty}, Ty), E.Range),
                       {Number(Text != "NaN"), Number(0)});
}

/// Reads a list or a tuple.
const Term *ResultReader::readElements(const ast::Expr &E) {
  const auto *List = dyn_cast<ast::ListExpr>(&E);
  ast::ExprList Written =
      List ? List->Elements : cast<ast::TupleExpr>(E).Elements;
  SmallVector<const Type *> Args;
  getHead(Ty, &Args);
  if (!Data || Data->Role != (List ? Builtin::List : Builtin::Tuple) ||
      Args.size() != (List ? 1 : Written.size()) ||
      llvm::is_contained(Written, nullptr))
    return nullptr;
  SmallVector<const Term *> Elements;
  for (auto [I, Element] : llvm::enumerate(Written))
    Elements.push_back(readResult(C, *Element, Args[List ? 0 : I]));
  return List ? makeList(C.Ctx, Elements)
              : makeConstructor(C.Ctx, Data->info().Constructors.front(),
                                Elements);
}

const Term *ResultReader::readApplication(const ast::Expr &E) {
  const auto *App = dyn_cast<ast::AppExpr>(&E);
  const auto *Con = dyn_cast<ast::ConExpr>(App ? App->Head : &E);
  const auto *Var = dyn_cast<ast::VarExpr>(App ? App->Head : &E);
  if (const Symbol *Head = Con   ? findAtHome(Con->Id)
                           : Var ? findAtHome(Var->Id)
                                 : nullptr)
    return readCall(*Head, App ? App->Args : ast::ExprList(), E.Range);
  return Con && !App ? readSpecialNumber(*Con) : nullptr;
}

/// Null if \p E is to be checked as any other expression is.
const Term *ResultReader::read(const ast::Expr &E) {
  if (const auto *Chain = dyn_cast<ast::ChainExpr>(&E)) {
    auto GetFixity = [&](const ast::Ident &Id) {
      const Symbol *Known = findAtHome(Id);
      return getFixity(C.Ctx, Known ? *Known->Home : C.M, Id, false);
    };
    DiagnosticList Ignored;
    const ast::Expr *Grouped =
        ast::resolveChain(*Chain, GetFixity, C.Ctx, Ignored);
    return Grouped ? readResult(C, *Grouped, Ty) : nullptr;
  }
  if (const auto *Negate = dyn_cast<ast::NegateExpr>(&E))
    return C.Ctx.makeApp(C.use(C.Sess.getWiredValue("negate"),
                               C.Ctx.getFunctionType(Ty, Ty), E.Range),
                         readResult(C, *Negate->Operand, Ty));
  if (const auto *Record = dyn_cast<ast::RecordExpr>(&E))
    return readRecord(*Record);
  if (isa<ast::ListExpr, ast::TupleExpr>(E))
    return readElements(E);
  // Text is shown as the string that it packs.
  const auto *Quoted = dyn_cast<ast::LiteralExpr>(&E);
  if (!Quoted || Quoted->Form != ast::LiteralKind::String)
    return readApplication(E);
  const Symbol *Pack = findAtHome({C.Ctx.getName("pack"), {}, {}});
  return Pack && Pack->Home->isBundled() ? readCall(*Pack, &E, E.Range)
                                         : nullptr;
}

const Term *sema::readResult(Checker &C, const ast::Expr &E, const Type *Ty) {
  const Term *Value = C.Failed ? nullptr : ResultReader(C, Ty).read(E);
  return Value ? Value : C.check(E, Ty);
}
