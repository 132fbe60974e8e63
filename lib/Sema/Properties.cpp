//===- Properties.cpp - prop> lines ---------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Properties.h"
#include "Dependencies.h"
#include "Examples.h"
#include "Prompts.h"
#include "swathe/IR/Rewrite.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::sema;

static constexpr llvm::StringLiteral QuickCheck = "Swathe.QuickCheck";
/// No more types are looked into, and no larger number is tried.
static constexpr size_t MaxInputTypes = 256;
static constexpr int64_t MaxLiteral = 10'000;

const Symbol *sema::findBundled(Session &Sess, StringRef Home,
                                const Twine &Id) {
  return Sess.getModule(Sess.Ctx.getName(Home))
      .Own.find(Sess.Ctx.getName(Id.str()), /*IsType=*/false);
}

bool sema::reachesUsersMethod(const Term *T) {
  Dependencies Graph;
  SmallVector<const GlobalDecl *> Uses;
  Graph.add(T, Uses);
  return llvm::any_of(Graph.findReachable(Uses), [](const GlobalDecl *Global) {
    return Global->Implements && isUsers(Global) &&
           Symbol::of(Global)->Definition;
  });
}

/// \p Outer with the bundled QuickCheck in place of any other.
static Module &addQuickCheck(Session &Sess, const Module &Outer) {
  const Module &Bundled = Sess.getModule(Sess.Ctx.getName(QuickCheck));
  Module &M = *Sess.Ctx.make<Module>();
  M.Id = Outer.Id;
  M.From = Outer.From;
  M.Syntax = Outer.Syntax;
  M.Own = Outer.Own;
  M.DefinesUnknownNames = Outer.DefinesUnknownNames;
  SmallVector<Name> Qualifiers;
  for (const Import &I : Outer.Imports)
    if (I.From->Id.str().starts_with("Test.QuickCheck"))
      Qualifiers.push_back(I.Qualifier);
    else
      M.Imports.push_back(I);
  for (Symbol *Sym : Bundled.getExports().all()) {
    ast::Ident Id;
    Id.Base = Sym->getName();
    if (!M.lookup(Id, Sym->isType()).Found)
      M.Own.add(Sym);
  }
  auto *Qualified = Sess.Ctx.make<ast::Import>();
  Qualified->IsQualified = true;
  for (Name Qualifier : Qualifiers)
    M.Imports.push_back({&Bundled, Qualified, Qualifier, {}});
  return M;
}

/// \p T with the equation that it ends in as a pair; null if it ends in none,
/// or in one by an equality of the user's.
static const Term *findSides(Context &Ctx, const Term *T) {
  if (isa<LambdaTerm, LetTerm, CaseTerm>(T)) {
    const auto *Case = dyn_cast<CaseTerm>(T);
    const Term *Body = Case              ? Case->Alternatives.front().Body
                       : isa<LetTerm>(T) ? cast<LetTerm>(T)->Body
                                         : cast<LambdaTerm>(T)->Body;
    const Term *Sides =
        Case && Case->Alternatives.size() != 1 ? nullptr : findSides(Ctx, Body);
    return Sides ? mapChildren(Ctx, T,
                               [&](const Term *Part) {
                                 return Part == Body ? Sides : Part;
                               })
                 : nullptr;
  }
  SmallVector<const Term *> Args;
  const auto *Head = dyn_cast<GlobalTerm>(getHead(T, &Args));
  if (!Head || Args.size() < 2)
    return nullptr;
  const GlobalDecl *Named =
      Head->Global->Implements ? Head->Global->Implements : Head->Global;
  ArrayRef<const Term *> Operands = ArrayRef(Args).take_back(2);
  StringRef Id = isUsers(Named) ? "" : Named->Id.str();
  if (const Term *Then = Id == "==>" ? findSides(Ctx, Operands[1]) : nullptr)
    return Ctx.makeCase(Operands[0], Alternative{Ctx.getBool(true), {}, Then});
  // The second dictionary of `===` is only for showing.
  if ((Id != "==" && Id != "===") ||
      reachesUsersMethod(
          Ctx.makeApp(Head, ArrayRef(Args).drop_back(2 + (Id == "===")))))
    return nullptr;
  return makeConstructor(Ctx, Ctx.getTuple(2)->info().Constructors.front(),
                         Operands);
}

/// Finds the makers of the library's types among \p Types and their parts.
static void addMakers(Checker &C, llvm::SetVector<const Type *> Types,
                      Property &Out) {
  for (size_t Next = 0; Next < std::min(Types.size(), MaxInputTypes); ++Next) {
    const Type *T = Types[Next];
    SmallVector<const Type *> Args;
    getHead(T, &Args);
    Types.insert(Args.begin(), Args.end());
    const TyConDecl *Data = getHeadDecl(T);
    if (!Data || Data->TheSort != TyConDecl::Data ||
        Data->Role != Builtin::None ||
        Args.size() != Data->info().Params.size())
      continue;
    const Symbol *Maker = nullptr;
    if (const Symbol *Sym = Symbol::of(Data); Sym && Sym->Home->isBundled())
      Maker = findBundled(C.Sess,
                          Data->Module.str() == QuickCheck ? QuickCheck
                                                           : "Swathe.Makers",
                          "make" + Data->Id.str());
    if (!Maker) {
      for (const ConDecl *Con : Data->info().Constructors)
        for (const Type *Field : Con->info().Fields)
          Types.insert(substitute(C.Ctx, Field, Con->info().Universals, Args));
      continue;
    }
    Checker Own(C.Sess, C.M, C.S);
    const Type *Source = Own.freshType();
    const Term *Function = Own.use(Maker->getGlobal(),
                                   C.Ctx.getFunctionType(Source, T), Out.Range);
    bool IsSolved = Own.solveAll();
    Out.Makers.push_back(
        {T, C.S.resolve(Source), IsSolved ? Own.finish(Function) : nullptr});
    Types.insert(C.S.resolve(Source));
  }
}

void sema::finishProperty(Checker &C, ArrayRef<LocalVar *> Free, TypedTerm Body,
                          Property &Out) {
  Context &Ctx = C.Ctx;
  C.Wanteds.solve();
  SmallVector<const Type *> Params;
  const Type *Result = splitFunction(C.S.normalize(Body.Ty), Params);
  const Term *Verdict =
      C.use(findBundled(C.Sess, QuickCheck, "verdict")->getGlobal(),
            Ctx.getFunctionType(Result, C.freshType()), Out.Range);
  // Int has enough values to tell all functions of a type variable apart.
  C.Wanteds.applyDefaults(Defaulting::PreferInt, {});
  for (const LocalVar *Var : Free)
    Out.Inputs.push_back({Var->Id, Var->Ty});
  for (const Type *T : Params)
    Out.Inputs.push_back({Name(), T});
  SmallVector<const Type *> Open;
  for (const Property::Input &Each : Out.Inputs)
    collectVariables(C.S.resolve(Each.Ty), Open);
  for (const Type *Var : Open)
    C.S.require(Var, Ctx.getBuiltinType(Builtin::Int));
  if (!C.solveAll(Defaulting::PreferInt))
    return;

  llvm::SetVector<const Type *> Types;
  for (Property::Input &Each : Out.Inputs)
    Types.insert(Each.Ty = C.S.normalize(Each.Ty));
  const Term *Claim = C.finish(Body.Body);
  if (const auto *Lambda = dyn_cast<LambdaTerm>(Claim))
    for (auto [Each, Param] :
         llvm::zip(llvm::drop_begin(Out.Inputs, Free.size()), Lambda->Params))
      Each.Id = Param->Id;
  SmallVector<const LocalVar *> Vars(Free.begin(), Free.end());
  if (const Term *Sides = findSides(Ctx, Claim))
    Out.Sides = Ctx.makeLambda(Vars, Sides);
  SmallVector<const Term *> Args;
  for (const LocalVar *Var : makeVariables(Ctx, Params.size()))
    Args.push_back(Ctx.make<LocalTerm>(Vars.emplace_back(Var)));
  Out.Test = Ctx.makeLambda(
      Vars, Ctx.makeApp(C.finish(Verdict), Ctx.makeApp(Claim, Args)));
  Out.Tabulate = Ctx.make<GlobalTerm>(
      findBundled(C.Sess, QuickCheck, "tabulate")->getGlobal());
  addMakers(C, std::move(Types), Out);
}

/// The numbers and characters of \p Test and of the user's code that it runs,
/// but not those of an answer, which must not choose its own inputs.
static void collectBounds(const Term *T, Property &Out,
                          llvm::DenseSet<const GlobalDecl *> &Seen) {
  const auto *Use = dyn_cast_if_present<GlobalTerm>(T);
  if (Use && isUsers(Use->Global) && Seen.insert(Use->Global).second)
    collectBounds(Use->Global->getBody(), Out, Seen);
  if (!T || isa<AnnotatedTerm>(T))
    return;
  if (const auto *Written = dyn_cast<LiteralTerm>(T)) {
    const Literal &L = Written->Constant;
    if (L.TheSort != Literal::Double && L.Text.empty() && L.Bits > 2 &&
        L.Bits <= MaxLiteral && !llvm::is_contained(Out.Literals, L))
      Out.Literals.push_back(L);
  }
  forEachChild(T, [&](const Term *Part) { collectBounds(Part, Out, Seen); });
}

/// Makes the open constraints of the class of \p Instance that instance.
static void requireInstance(Checker &C, const Symbol &Instance) {
  const Type *Head = specialiseInstance(C, Instance);
  C.Wanteds.solve();
  SmallVector<const Type *> Open;
  C.Wanteds.forEachUnsolved([&](const Wanted &W) {
    if (Head && getHeadDecl(W.Predicate) == getHeadDecl(Head))
      Open.push_back(W.Predicate);
  });
  for (const Type *Predicate : Open)
    C.S.require(Predicate, Head);
}

/// Whether QuickCheck, and not the bundled part of it, defines \p Id.
static bool isUnsupported(StringRef Id) {
  static constexpr llvm::StringLiteral Names[] = {
      "arbitrary", "choose",       "chooseInt", "elements",   "expectFailure",
      "forAll",    "forAllShrink", "frequency", "ioProperty", "listOf",
      "oneof",     "resize",       "shrink",    "shuffle",    "sized",
      "sublistOf", "suchThat",     "vector",    "vectorOf"};
  return llvm::is_contained(Names, Id);
}

std::optional<Property> sema::checkProperty(Session &Sess, Solver &S, Module &M,
                                            unsigned Index, Diagnostic &Why,
                                            const Symbol *Instance) {
  const ast::Property &Line = M.Syntax->Properties[Index];
  Why = {Severity::Warning, Line.Range, "it is no expression", {}};
  if (!Line.Source)
    return std::nullopt;
  PromptModule Visible(Sess, M, Line.Source);
  SolverScope Undo(S);
  Checker C(Sess, addQuickCheck(Sess, Visible.get()), S);
  llvm::MapVector<Name, LocalVar *> Free;
  auto Bind = [&](const ast::Ident &Id) -> TypedTerm {
    // A longer name may well be one that an unknown module defines.
    StringRef Stem = Id.Base.str().rtrim("0123456789'");
    if (Id.Qualifier || !llvm::isLower(Stem.front()) || isUnsupported(Stem) ||
        (Stem.size() > 2 && C.M.findHiddenSource(Id)))
      return {};
    LocalVar *&Var = Free[Id.Base];
    if (!Var)
      Var = Sess.Ctx.make<LocalVar>(Id.Base, C.freshType());
    return {Sess.Ctx.make<LocalTerm>(Var), Var->Ty};
  };
  C.FindConstant = Bind;
  TypedTerm Body = C.inferPrompt(*Line.Source);
  if (Instance)
    requireInstance(C, *Instance);
  Property Out;
  Out.Range = Line.Range;
  Out.Text = Line.Text;
  Out.Index = Index;
  if (!C.Failed)
    finishProperty(C, llvm::to_vector(llvm::make_second_range(Free)), Body,
                   Out);
  if (const Failure *Failed = C.Failed.get()) {
    Why.Message = Failed->Error.Message;
    return std::nullopt;
  }
  llvm::DenseSet<const GlobalDecl *> Seen;
  collectBounds(Out.Test, Out, Seen);
  return Out;
}
