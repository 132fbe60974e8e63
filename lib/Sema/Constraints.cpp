//===- Constraints.cpp - The constraints of one definition ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Constraints.h"
#include "Checker.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::sema;

Constraints::Constraints(Session &Sess, const Module &M, Solver &S,
                         FirstFailure &Failed)
    : ChecksKinds(!M.isBundled()), Sess(Sess), Ctx(Sess.Ctx), M(M), S(S),
      Failed(Failed) {}

void Constraints::activate(const Given &G) {
  if (TypePair Sides = matchEquality(G.Predicate))
    S.assume(Sides.Left, Sides.Right);
  else
    assumeClass(S, {G.Predicate, Ctx.make<LocalTerm>(G.Evidence)}, ClassGivens);
}

void Constraints::enter(Implication &I) {
  S.enter();
  I.NumOuterGivens = ClassGivens.size();
  I.Outer = Open.back();
  Open.push_back(&I);
  for (const Given &G : I.Givens)
    activate(G);
}

void Constraints::leave() {
  ClassGivens.truncate(Open.pop_back_val()->NumOuterGivens);
  S.leave();
}

void Constraints::open() { enter(*Ctx.make<Implication>()); }

void Constraints::closeTo(size_t Depth) {
  while (Open.size() > Depth) {
    Implication *Inner = Open.back();
    solve(*Inner);
    leave();
    if (!Inner->Wanteds.empty())
      Open.back()->Wanteds.push_back({nullptr, {}, nullptr, {}, Inner});
  }
}

const RigidVar *Constraints::createSkolem(const RigidVar *Like,
                                          SMRange BoundAt) {
  const Type *Kind = Like->getVarKind();
  if (Kind && Kind->hasRigid())
    Kind =
        rewrite(Ctx, Kind, [&](const Type *T) { return SkolemOf.lookup(T); });
  const RigidVar *Skolem =
      Ctx.createRigidVar(Like->getName(), S.getLevel(), Kind);
  SkolemOf[Like] = Skolem;
  Skolems.emplace_back(Skolem, BoundAt);
  return Skolem;
}

void Constraints::assume(const Given &G) {
  Open.back()->Givens.push_back(G);
  if (!G.Evidence)
    GivenEqualities.push_back(G.Predicate);
  activate(G);
}

std::vector<Given> Constraints::getGivens() const {
  std::vector<Given> Givens;
  for (const Implication *I : Open)
    llvm::append_range(Givens, I->Givens);
  return Givens;
}

void Constraints::unify(const Type *Expected, const Type *Actual,
                        Provenance From) {
  if (Expected == Actual || Failed)
    return;
  if (Expected->hasForall() || Actual->hasForall())
    return unifyPolytypes(Expected, Actual, From);
  Verdict Result = S.require(Expected, Actual);
  if (Result == Verdict::Yes) {
    if (!M.isBundled() && (Expected->hasMeta() || Actual->hasMeta()))
      History.push_back({{Expected, Actual}, From});
    return;
  }
  Wanted W{Ctx.getEquality(Expected, Actual), From};
  if (Result == Verdict::Unknown)
    Open.back()->Wanteds.push_back(W);
  else if (!tolerate(W))
    reportMismatch(W, false);
}

/// Polymorphic types are equal only up to the names of their variables, and no
/// unification variable stands for one.
void Constraints::unifyPolytypes(const Type *Expected, const Type *Actual,
                                 Provenance From) {
  const Type *Left = S.resolve(Expected), *Right = S.resolve(Actual);
  const auto *LeftAll = dyn_cast<ForallType>(Left);
  const auto *RightAll = dyn_cast<ForallType>(Right);
  if (Left->getKind() != Right->getKind() ||
      Left->getOperands().size() != Right->getOperands().size() ||
      (LeftAll && LeftAll->getVars().size() != RightAll->getVars().size()))
    return reportMismatch({Ctx.getEquality(Left, Right), From}, false);
  size_t Depth = getDepth();
  SmallVector<const Type *> Common;
  if (LeftAll) {
    open();
    for (const RigidVar *Var : LeftAll->getVars())
      Common.push_back(createSkolem(Var, From.Range));
  }
  for (auto [A, B] : llvm::zip(Left->getOperands(), Right->getOperands()))
    unify(LeftAll ? substitute(Ctx, A, LeftAll->getVars(), Common) : A,
          LeftAll ? substitute(Ctx, B, RightAll->getVars(), Common) : B, From);
  closeTo(Depth);
}

const Term *Constraints::want(const Type *Predicate, Provenance From) {
  if (TypePair Sides = matchEquality(Predicate)) {
    unify(Sides.Left, Sides.Right, From);
    return nullptr;
  }
  auto *Slot = Ctx.make<EvidenceTerm>(nullptr);
  if (!IgnoresClasses)
    Open.back()->Wanteds.push_back({Predicate, From, Slot});
  return Slot;
}

/// True if \p W is now solved.
bool Constraints::attempt(Wanted &W) {
  if (TypePair Sides = matchEquality(W.Predicate)) {
    Verdict Result = S.require(Sides.Left, Sides.Right);
    if (Result == Verdict::No && !tolerate(W))
      reportMismatch(W, false);
    return Result != Verdict::Unknown;
  }
  llvm::SaveAndRestore Here(Sess.Viewpoint, &M);
  W.Attempt = solveClass(S, ClassGivens, W.Predicate);
  W.Slot->Proof = W.Attempt.Evidence;
  return W.Attempt.Holds == Verdict::Yes;
}

bool Constraints::solve(Implication &I) {
  bool EverChanged = false;
  for (bool Changed = true; Changed && !Failed && !I.Wanteds.empty();) {
    Changed = false;
    llvm::erase_if(I.Wanteds, [&](Wanted &W) {
      if (W.Nested) {
        enter(*W.Nested);
        Changed |= solve(*W.Nested);
        leave();
        return W.Nested->Wanteds.empty();
      }
      // Only equalities and functional dependencies bind variables, and the
      // latter may do so without solving anything.
      const TyConDecl *Class = getHeadDecl(W.Predicate);
      bool MayBind = !Class || Class->info().Params.size() > 1;
      const Type *Before = MayBind ? S.resolve(W.Predicate) : nullptr;
      bool IsSolved = !Failed && attempt(W);
      Changed |= MayBind && !W.Attempt.ReachedDepthLimit &&
                 S.resolve(W.Predicate) != Before;
      return IsSolved;
    });
    EverChanged |= Changed;
  }
  return EverChanged;
}

static void visitUnsolved(const Implication &I,
                          function_ref<void(const Wanted &)> Visit,
                          bool PastEqualities = true) {
  auto IsClass = [](const Given &G) { return G.Evidence != nullptr; };
  for (const Wanted &W : I.Wanteds) {
    if (!W.Nested)
      Visit(W);
    else if (PastEqualities || llvm::all_of(W.Nested->Givens, IsClass))
      visitUnsolved(*W.Nested, Visit, PastEqualities);
  }
}

void Constraints::forEachUnsolved(function_ref<void(const Wanted &)> Visit,
                                  bool PastEqualities) const {
  visitUnsolved(*Open.back(), Visit, PastEqualities);
}

void Constraints::forEachImplication(function_ref<void(Implication &)> Visit) {
  Implication &I = *Open.back();
  Visit(I);
  for (Wanted &W : I.Wanteds)
    if (W.Nested && !Failed) {
      enter(*W.Nested);
      forEachImplication(Visit);
      leave();
    }
}

/// Whether the Report allows a default for a variable with these predicates.
static bool meetsStandardRule(Session &Sess, const Module &M,
                              const MetaVar *Var,
                              ArrayRef<const Type *> Predicates) {
  static constexpr llvm::StringLiteral Numeric[] = {
      "Num",      "Real",     "Integral", "Fractional",
      "Floating", "RealFrac", "RealFloat"};
  bool HasNumeric = false;
  for (const Type *Predicate : Predicates) {
    const TyConDecl *Class = getHeadDecl(Predicate);
    if (!Class || !Class->Origin || !Symbol::of(Class)->Home ||
        !Symbol::of(Class)->Home->isBundled() ||
        Predicate != Sess.Ctx.getAppType(Sess.Ctx.getConType(Class), Var))
      return false;
    HasNumeric |= llvm::is_contained(Numeric, Class->Id.str()) ||
                  (M.has(ast::Extension::OverloadedStrings) &&
                   Class->Id.str() == "IsString");
  }
  return HasNumeric;
}

bool Constraints::tryDefault(const MetaVar *Var,
                             ArrayRef<const Type *> Predicates,
                             Defaulting Mode) {
  if (Mode == Defaulting::Standard &&
      !meetsStandardRule(Sess, M, Var, Predicates))
    return false;
  SmallVector<const Type *> Candidates;
  auto Add = [&](std::initializer_list<Builtin> Roles) {
    for (Builtin Role : Roles)
      Candidates.push_back(Ctx.getBuiltinType(Role));
  };
  if (Mode == Defaulting::PreferInt)
    Add({Builtin::Int});
  if (Mode != Defaulting::Standard)
    Add({Builtin::Tuple, Builtin::List});
  if (M.Defaults && Mode == Defaulting::Standard)
    for (const ast::Type *T : M.Defaults->Types)
      Candidates.push_back(TypeReader(Sess, M, Failed).read(*T));
  else
    Add({Builtin::Integer, Builtin::Double});
  if (Mode != Defaulting::Standard ||
      (!M.Defaults && M.has(ast::Extension::OverloadedStrings)))
    Candidates.push_back(Ctx.getListType(Ctx.getBuiltinType(Builtin::Char)));

  for (const Type *Candidate : Candidates) {
    S.push();
    if (S.require(Var, Candidate) == Verdict::Yes &&
        llvm::all_of(Predicates, [&](const Type *Predicate) {
          const auto *App = dyn_cast<AppType>(Predicate);
          bool IsUnary = App && App->getArgument() == Var &&
                         isa<ConType>(App->getFunction());
          return !IsUnary ||
                 solveClass(S, ClassGivens, Predicate).Holds == Verdict::Yes;
        })) {
      S.commit();
      return true;
    }
    S.pop();
  }
  return false;
}

/// Leaves a type that needs only `Eq` or `Ord` for an answer to choose. Until
/// it has, values of that type are compared by their structure.
bool Constraints::leaveOpen(const MetaVar *Var,
                            ArrayRef<const Type *> Predicates) {
  auto Apply = [&](StringRef Class, const Type *T) {
    return Ctx.getAppType(Ctx.getConType(Sess.getWiredType(Class)), T);
  };
  const RigidVar *Key = Ctx.createRigidVar(Ctx.getName("key"), S.getLevel());
  if (llvm::any_of(Predicates,
                   [&](const Type *Predicate) {
                     return Predicate != Apply("Eq", Var) &&
                            Predicate != Apply("Ord", Var);
                   }) ||
      S.require(Var, Key) != Verdict::Yes)
    return false;
  OpenSkolems.push_back(Key);
  const Type *Undecided = Ctx.getConType(Sess.getWiredType("Undecided"));
  for (StringRef Class : {"Eq", "Ord"})
    ClassGivens.insert(ClassGivens.begin(),
                       {Apply(Class, Key),
                        solveClass(S, {}, Apply(Class, Undecided)).Evidence});
  for (Implication *I : Open)
    I->NumOuterGivens += 2;
  return true;
}

bool Constraints::defaultVariables(ArrayRef<const Implication *> Unsolved,
                                   Defaulting Mode,
                                   ArrayRef<const Type *> OpenTypes) {
  if (M.has(ast::Extension::ExtendedDefaultRules) &&
      Mode == Defaulting::Standard)
    Mode = Defaulting::Interactive;
  llvm::MapVector<const MetaVar *, llvm::SmallSetVector<const Type *, 4>>
      Groups;
  llvm::DenseSet<const Type *> Bare;
  for (const Implication *I : Unsolved)
    visitUnsolved(*I, [&](const Wanted &W) {
      const Type *Predicate = S.resolve(W.getResidue());
      SmallVector<const Type *> Vars, Args;
      collectVariables(Predicate, Vars);
      getHead(Predicate, &Args);
      if (W.Slot && Args.size() == 1)
        Bare.insert(Args.front());
      for (const Type *Var : Vars)
        if (const auto *Meta = dyn_cast<MetaVar>(Var))
          if (Meta->getLevel() == S.getLevel())
            Groups[Meta].insert(Predicate);
    });
  SmallVector<const Type *> OpenVars;
  for (const Type *T : Groups.empty() ? ArrayRef<const Type *>() : OpenTypes)
    collectVariables(S.resolve(T), OpenVars);
  bool Changed = false;
  for (auto &[Var, Group] : Groups) {
    ArrayRef<const Type *> Predicates = Group.getArrayRef();
    bool IsOpen = llvm::is_contained(OpenVars, Var);
    if (Bare.contains(Var))
      Changed |=
          (IsOpen && leaveOpen(Var, Predicates)) ||
          tryDefault(Var, Predicates, IsOpen ? Defaulting::PreferInt : Mode);
  }
  return Changed;
}

void Constraints::applyDefaults(Defaulting Mode,
                                ArrayRef<const Type *> OpenTypes) {
  HoleTypes.assign(OpenTypes.begin(), OpenTypes.end());
  bool Changed = true;
  for (solve(); Changed && !Failed && !Root.Wanteds.empty(); solve()) {
    Changed = false;
    forEachImplication([&](Implication &I) {
      Changed |= defaultVariables(&I, Mode, OpenTypes);
    });
  }
}

void Constraints::defaultTogether(ArrayRef<Constraints *> All,
                                  ArrayRef<const Type *> OpenTypes) {
  SmallVector<const Implication *> Unsolved;
  for (Constraints *Each : All) {
    Each->solve();
    Unsolved.push_back(&Each->Root);
  }
  if (!All.empty())
    All.front()->defaultVariables(Unsolved, Defaulting::Standard, OpenTypes);
}

static bool mentionsUnknown(const Type *T) {
  if (const auto *Con = dyn_cast<ConType>(T))
    return Con->getDecl()->TheSort == TyConDecl::Unknown;
  return llvm::any_of(T->getOperands(), mentionsUnknown);
}

/// Takes the user's word for a constraint on types that Swathe cannot see, but
/// never for one that an answer has brought about or changed.
bool Constraints::tolerate(Wanted &W) {
  const Type *Predicate = S.resolve(W.Predicate);
  if (M.isFilled(W.From.Range) || Predicate->getSize() > MaxTypeSize ||
      !(mentionsUnknown(Predicate) || mentionsUnknown(W.getResidue())))
    return false;
  Name Text = Ctx.getName(quote(closeType(Ctx, Predicate)));
  if (!M.Filled.empty() && !Sess.Trusted.contains(Text))
    return false;
  SmallVector<const Type *> Undecided;
  for (const Type *T : HoleTypes)
    collectVariables(S.resolve(T), Undecided);
  if (llvm::none_of(Undecided, [&](const Type *Var) {
        return isa<MetaVar>(Var) && occursIn(Var, Predicate);
      }))
    Sess.Trusted.insert(Text);
  if (W.Slot)
    assumeInstance(W);
  return true;
}

void Constraints::reportUnsolved() {
  reportKindMismatch();
  // What can never hold explains more than what is merely ambiguous.
  for (bool OnlyImpossible : {true, false})
    forEachImplication([&](Implication &I) {
      for (Wanted &W : I.Wanteds) {
        if (W.Nested || Failed || tolerate(W))
          continue;
        if (W.Slot && (!OnlyImpossible || W.Attempt.Holds == Verdict::No))
          reportMissingInstance(W);
        else if (!W.Slot && !OnlyImpossible)
          reportMismatch(W, true);
      }
    });
}
