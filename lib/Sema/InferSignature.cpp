//===- InferSignature.cpp - Signatures from examples ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// Inference gives a function with holes a type that is too general to fill
// them. Each example and each caller instantiates the variables of that type,
// and the signature is the least general type that has all those instances.

#include "Examples.h"
#include "Prompts.h"
#include "llvm/ADT/SetVector.h"

using namespace swathe;
using namespace swathe::sema;

namespace {

/// What each example has in one place of a type; null where it does not tell.
using Column = SmallVector<const Type *, 4>;

class AntiUnifier {
public:
  explicit AntiUnifier(Context &Ctx) : Ctx(Ctx) {}

  struct Variable {
    Column Instances;
    const RigidVar *Var;
    bool IsWritten;
  };

  const Type *generalise(Column Types);

  std::vector<Variable> Variables;
  SmallVector<const RigidVar *> OpenVars;

private:
  const RigidVar *createVariable();

  Context &Ctx;
};

} // namespace

static bool agree(const Type *A, const Type *B) {
  if (!A || !B || A == B || isa<MetaVar>(A) || isa<MetaVar>(B))
    return true;
  return isa<AppType>(A) && isa<AppType>(B) &&
         llvm::equal(A->getOperands(), B->getOperands(), agree);
}

const RigidVar *AntiUnifier::createVariable() {
  llvm::DenseSet<Name> Taken;
  for (const Variable &V : Variables)
    Taken.insert(V.Var->getName());
  for (const RigidVar *Var : OpenVars)
    Taken.insert(Var->getName());
  return Ctx.createRigidVar(inventName(Ctx, Taken));
}

const Type *AntiUnifier::generalise(Column Types) {
  const Type *First = nullptr;
  bool SameHead = true;
  for (const Type *&T : Types) {
    if (T && isa<MetaVar>(getHead(T)))
      T = nullptr;
    First = First ? First : T;
    SameHead &= !T || getHead(T) == getHead(First);
  }
  SameHead = First && SameHead && !isa<RigidVar>(getHead(First));
  for (const Variable &V : Variables) {
    if (!First || !llvm::equal(V.Instances, Types, agree))
      continue;
    // `f [1] = 1` does not tell whether `f :: [a] -> _` returns an element.
    if (V.IsWritten && SameHead && !First->hasRigid() &&
        llvm::all_of(Types, [&](auto *T) { return agree(T, First); }) &&
        llvm::all_of(V.Instances, [&](auto *T) { return agree(T, First); }))
      return OpenVars.emplace_back(createVariable());
    return V.Var;
  }
  if (!First)
    return OpenVars.emplace_back(createVariable());
  if (!SameHead) {
    Variables.push_back({Types, createVariable(), false});
    return Variables.back().Var;
  }
  SmallVector<const Type *> Args;
  const Type *Result = getHead(First, &Args);
  std::vector<Column> Columns(Args.size());
  for (const Type *T : Types) {
    Args.clear();
    if (T)
      getHead(T, &Args);
    Args.resize(Columns.size());
    for (auto [Inner, Arg] : llvm::zip(Columns, Args))
      Inner.push_back(Arg);
  }
  for (const Column &Inner : Columns)
    Result = Ctx.getAppType(Result, generalise(Inner));
  return Result;
}

namespace {

class SignatureFinder {
public:
  SignatureFinder(Session &Sess, Solver &S, Symbol &Sym,
                  const ForallType &Loose)
      : Sess(Sess), Ctx(Sess.Ctx), S(S), Sym(Sym), Loose(Loose),
        Signature(dyn_cast_if_present<ast::SignatureDecl>(Sym.Signature)),
        Columns(Loose.getVars().size()) {}

  void run();

private:
  bool observe(Module &M, function_ref<void(Checker &)> Use);
  bool observeExample(const ast::Example &E, Constants &Named);
  bool observeCaller(Symbol &Caller);
  void assume(const Type *Predicate);
  bool isWritten(const RigidVar *Var) const;
  const Type *apply(StringRef Class, const Type *T) {
    return Ctx.getAppType(Ctx.getConType(Sess.getWiredType(Class)), T);
  }
  void addCommonClasses(const AntiUnifier::Variable &V);

  Session &Sess;
  Context &Ctx;
  Solver &S;
  Symbol &Sym;
  const ForallType &Loose;
  const ast::SignatureDecl *Signature;
  std::vector<Column> Columns;
  /// What holds of the rigid variables in the columns.
  SmallVector<ClassGiven> Known;
  llvm::SmallSetVector<const Type *, 4> Predicates;
};

} // namespace

bool SignatureFinder::isWritten(const RigidVar *Var) const {
  bool Found = false;
  const ast::Type *Ty = Signature ? Signature->Ty : nullptr;
  if (const auto *Forall = dyn_cast_if_present<ast::ForallType>(Ty))
    Ty = Forall->Body;
  if (Ty)
    ast::forEachTypeName(*Ty, [&](const ast::Expr &Part) {
      const auto *Named = dyn_cast<ast::VarExpr>(&Part);
      Found |= Named && Named->Id.Base == Var->getName();
    });
  return Found;
}

/// Adds to the columns the instance of the type that \p Use has.
bool SignatureFinder::observe(Module &M, function_ref<void(Checker &)> Use) {
  SolverScope Undo(S);
  Checker C(Sess, M, S);
  SmallVector<const Type *> Fresh;
  // A use lies within the signature of its caller, one level down.
  S.enter();
  while (Fresh.size() < Columns.size())
    Fresh.push_back(C.freshType());
  S.leave();
  C.bind(Sym.getName(),
         substitute(Ctx,
                    Ctx.getForallType({}, Loose.getContext(), Loose.getBody()),
                    Loose.getVars(), Fresh));
  Use(C);
  if (!C.solveAll(Defaulting::PreferInt))
    return false;
  for (auto [Types, T] : llvm::zip(Columns, Fresh))
    Types.push_back(S.resolve(T));
  return true;
}

bool SignatureFinder::observeExample(const ast::Example &E, Constants &Named) {
  auto Find = [&](const ast::Ident &Id) { return Named.find(Id, false); };
  PromptModule Visible(Sess, *Sym.Home, E.Source);
  return observe(Visible.get(), [&](Checker &C) {
    C.FindConstant = Find;
    Checker::Scope Inner(C);
    C.Wanteds.open();
    for (const Type *Var : Named.getVariables(E)) {
      assume(apply("Ord", Var));
      for (StringRef Class : {"Ord", "Show"})
        C.Wanteds.assume({apply(Class, Var), Ctx.make<LocalVar>(), {}});
    }
    const Term *Expected = nullptr;
    checkSides(C, E, Expected);
  });
}

bool SignatureFinder::observeCaller(Symbol &Caller) {
  if (&Caller == &Sym || Caller.Failed ||
      !isa<ast::FunctionDecl>(Caller.Definition))
    return false;
  bool Calls = false;
  ast::forEachFreeVariable(*Caller.Definition, [&](const ast::Ident &Id) {
    Calls |= Id.Base == Sym.getName();
  });
  if (!Calls)
    return false;
  // What a caller without a signature leaves open, an answer may choose.
  if (needsInference(Sess, Caller))
    return !Caller.HasInferredType && observe(*Sym.Home, [&](Checker &C) {
      C.Wanteds.IgnoresClasses = true;
      C.inferGlobals(&Caller, /*IsGeneralised=*/false);
    });
  if (!Caller.getGlobal()->getType() ||
      !observe(*Sym.Home, [&](Checker &C) { C.checkGlobal(Caller); }))
    return false;
  // The caller's skolems are named after the variables of its signature.
  const auto *Forall = dyn_cast<ForallType>(Caller.getGlobal()->getType());
  if (!Forall)
    return true;
  SmallVector<const Type *> Seen, Skolems(Forall->getVars());
  for (const Column &Types : Columns)
    collectVariables(Types.back(), Seen);
  for (const Type *&Var : Skolems)
    for (const Type *T : Seen)
      if (const auto *Skolem = dyn_cast<RigidVar>(T))
        if (Skolem->getName() == cast<RigidVar>(Var)->getName())
          Var = Skolem;
  for (const Type *Predicate : Forall->getContext())
    assume(substitute(Ctx, Predicate, Forall->getVars(), Skolems));
  return true;
}

void SignatureFinder::assume(const Type *Predicate) {
  SolverScope Undo(S);
  S.enter();
  assumeClass(S, {Predicate, nullptr}, Known);
}

/// Lets an answer use the everyday classes that all uses have.
void SignatureFinder::addCommonClasses(const AntiUnifier::Variable &V) {
  auto Try = [&](StringRef Class) {
    bool Holds = llvm::all_of(V.Instances, [&](const Type *T) {
      SolverScope Undo(S);
      return !T || isa<MetaVar>(T) ||
             (!T->hasMeta() &&
              solveClass(S, Known, apply(Class, T)).Holds == Verdict::Yes);
    });
    if (Holds)
      Predicates.insert(apply(Class, V.Var));
    return Holds;
  };
  if (!Try("Ord"))
    Try("Eq");
  Try("Num");
  Try("Show");
}

void SignatureFinder::run() {
  // An example that is ill typed is reported when it is checked in earnest.
  Constants Named(Sess, Sym);
  size_t NumUses = llvm::count_if(getExamples(Sym), [&](const auto *E) {
    return observeExample(*E, Named);
  });
  for (Symbol *Caller : getDefinitions(*Sym.Home))
    NumUses += observeCaller(*Caller);
  ArrayRef<const RigidVar *> Vars = Loose.getVars();
  if (NumUses == 0) {
    SmallVector<const RigidVar *> Open;
    for (const RigidVar *Var : Vars)
      if (!isWritten(Var) && llvm::none_of(Loose.getContext(), [&](auto *P) {
            return occursIn(Var, P);
          }))
        Open.push_back(Var);
    Sym.OpenVars = Ctx.copy(Open);
    return;
  }

  AntiUnifier Common(Ctx);
  SmallVector<const Type *> Types(Vars);
  for (auto [Var, Instances] : llvm::zip(Vars, Columns))
    if (isWritten(Var))
      Common.Variables.push_back({Instances, Var, true});
  // The first round finds the variables that places with gaps may then be.
  for (int Round = 0; Round < 2; ++Round) {
    Common.OpenVars.clear();
    for (auto [Var, Instances, T] : llvm::zip(Vars, Columns, Types))
      if (!isWritten(Var))
        T = Common.generalise(Instances);
  }

  const Type *Body = substitute(Ctx, Loose.getBody(), Vars, Types);
  for (const Type *Needed : Loose.getContext()) {
    SolverScope Undo(S);
    ClassSolution Rest =
        solveClass(S, {}, substitute(Ctx, Needed, Vars, Types));
    if (Rest.Culprit && !Rest.Culprit->hasMeta())
      Predicates.insert(Rest.Culprit);
  }
  if (allowsMoreContext(Signature))
    for (const AntiUnifier::Variable &V : Common.Variables)
      if (occursIn(V.Var, Body))
        addCommonClasses(V);
  Sym.OpenVars = Ctx.copy(Common.OpenVars);
  Sym.getGlobal()->edit().Ty =
      Ctx.getForallType(getRigidVars(Body), Predicates.getArrayRef(), Body);
}

/// Gives \p Group the types that its equations alone call for.
static const Failure *inferLoosely(Session &Sess, Solver &S,
                                   ArrayRef<Symbol *> Group) {
  Module &M = *Group.front()->Home;
  auto Infer = [&](Checker &C) { C.inferGlobals(Group); };
  auto Try = [&](const Allowances &Allowed) {
    SolverScope Undo(S);
    Checker C(Sess, M, S);
    C.Allowed = Allowed;
    Infer(C);
    if (C.solveAll(Defaulting::PreferInt))
      C.publishTypes(true);
    return C.Failed.get();
  };
  const Failure *Failed = Try({});
  std::optional<Allowances> Allowed =
      Failed ? allowPolymorphism(Sess, M, S, Infer) : std::nullopt;
  return Allowed ? Try(*Allowed) : Failed;
}

void sema::inferSignatures(Session &Sess, Solver &S, ArrayRef<Symbol *> Group) {
  Context &Ctx = Sess.Ctx;
  if (const Failure *Failed = inferLoosely(Sess, S, Group)) {
    for (Symbol *Sym : Group)
      Sym->Failed = Failed;
    return;
  }
  for (Symbol *Sym : Group) {
    const ast::Spec *Spec = Sym->Definition->Specification;
    const Type *&Ty = Sym->getGlobal()->edit().Ty;
    FirstFailure Failed(Ctx);
    const Type *Written = Spec && Spec->Signature
                              ? TypeReader(Sess, *Sym->Home, Failed)
                                    .readSignature(*Spec->Signature)
                              : nullptr;
    if (Written && !Failed)
      Ty = Written;
    else if (const auto *Loose = dyn_cast<ForallType>(Ty))
      SignatureFinder(Sess, S, *Sym, *Loose).run();
  }
}
