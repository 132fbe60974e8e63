//===- Kinds.cpp - The kinds of signatures and patterns -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Kinds.h"
#include "Constraints.h"

using namespace swathe;
using namespace swathe::sema;

std::string sema::describe(const KindChecker::Mismatch &Clash) {
  return quote(Clash.Culprit) + " has the kind " + quote(Clash.Actual) +
         ", but " + quote(Clash.Expected) + " is expected";
}

KindInference::KindInference(Context &Ctx, const Module &M,
                             const KindNotes &Notes)
    : S(createNativeSolver(Ctx)), Kinds(*S), Ctx(Ctx), M(M) {
  declare(Notes);
}

void KindInference::declare(const KindNotes &Notes) {
  for (const RigidVar *Var : Notes.Vars)
    Kinds.declare(Vars.emplace_back(Var));
}

void KindInference::annotate(const KindNotes &Notes) {
  for (auto [T, Kind] : Notes.Annotations) {
    if (!Kind) {
      Kinds.infer(T);
      continue;
    }
    check(Kind, Builtin::Star);
    Kinds.check(T, Kinds.open(Kind));
  }
}

void KindInference::decide(ArrayRef<const Type *> OpenKinds) {
  using Leftovers = KindChecker::Leftovers;
  SmallVector<const Type *> All(OpenKinds);
  for (const RigidVar *Var : Vars)
    All.push_back(Kinds.infer(Var));
  // An interface leaves out what it takes to tell.
  KindVars = Kinds.decide(
      All, M.From == ModuleSource::Interface  ? Leftovers::AreUnknown
           : M.has(ast::Extension::PolyKinds) ? Leftovers::AreVariables
                                              : Leftovers::AreType);
}

const Type *KindInference::getKind(const Type *OpenKind) {
  const Type *Kind = Kinds.close(OpenKind);
  return Kind->hasMeta() ? nullptr : Kind;
}

void KindInference::publish(ArrayRef<const RigidVar *> Outer) {
  for (const RigidVar *Var : Vars) {
    const Type *Kind = getKind(Kinds.infer(Var));
    SmallVector<const Type *> Free;
    if (Kind)
      collectVariables(Kind, Free);
    // Substitution does not reach kinds, so these would go stale.
    bool MayChange = llvm::any_of(Free, [&](const Type *KindVar) {
      return llvm::is_contained(KindVars, KindVar)
                 ? !llvm::is_contained(Outer, Var)
                 : cast<RigidVar>(KindVar)->getLevel() == 0;
    });
    Var->setVarKind(MayChange ? nullptr : Kind);
  }
}

bool KindInference::report(SMRange Range, FirstFailure &Failed) {
  std::optional<KindChecker::Mismatch> Clash = Kinds.takeMismatch();
  if (Clash && M.From != ModuleSource::Interface)
    Failed.mistake(Range, describe(*Clash));
  return Clash.has_value();
}

/// Types keep no trace of the kind at which a constructor is used, so they
/// cannot tell `'[] :: [Bool]` from `'[] :: [Type]`.
static void noteErasedKinds(Context &Ctx, const Module &M,
                            const KindNotes &Notes, SMRange Range) {
  // Signatures are loaded on demand, so this list grows after parsing.
  auto &Caveats = const_cast<ast::Module *>(M.Syntax)->Caveats;
  for (auto [T, Kind] : Notes.Annotations) {
    if (!Kind || Kind->hasRigid() || T->hasRigid() || T->hasMeta() ||
        (getHeadDecl(T) && getHeadDecl(T)->Role == Builtin::Tuple))
      continue;
    KindInference Alone(Ctx, M, {});
    if (!Alone.getKind(Alone.Kinds.infer(T)) &&
        Alone.Kinds.getUnknowns().empty())
      Caveats.push_back({Severity::Warning,
                         Range,
                         "the kind of " + quote(T) + " is not modelled",
                         {}});
  }
}

/// Most of the bundled library does without, which saves time at start-up. It
/// is well kinded, and a class or a constructor fixes the kind of nearly every
/// variable.
static bool needsKinds(const Module &M) {
  return !M.isBundled() || M.has(ast::Extension::PolyKinds);
}

/// The exception is the `a` of `t a`, since `t` may be one of many kinds.
static void fixElementKinds(Context &Ctx, const Type *T,
                            ArrayRef<const RigidVar *> Vars) {
  if (const auto *Forall = dyn_cast<ForallType>(T))
    T = Forall->getBody();
  if (TypePair Arrow = matchFunction(T)) {
    fixElementKinds(Ctx, Arrow.Left, Vars);
    fixElementKinds(Ctx, Arrow.Right, Vars);
  } else if (const auto *App = dyn_cast<AppType>(T); App && !getHeadDecl(T)) {
    if (llvm::is_contained(Vars, App->getArgument()))
      cast<RigidVar>(App->getArgument())
          ->setVarKind(Ctx.getBuiltinType(Builtin::Star));
  }
}

void sema::inferKinds(Context &Ctx, const Module &M, const KindNotes &Notes,
                      const Type *T, SMRange Range, FirstFailure &Failed) {
  if (Failed)
    return;
  if (!needsKinds(M))
    return fixElementKinds(Ctx, T, Notes.Vars);
  noteErasedKinds(Ctx, M, Notes, Range);
  KindInference Work(Ctx, M, Notes);
  Work.annotate(Notes);
  Work.check(T, Builtin::Star);
  Work.decide();
  const auto *Forall = dyn_cast<ForallType>(T);
  if (!Work.report(Range, Failed))
    Work.publish(Forall ? Forall->getVars() : ArrayRef<const RigidVar *>());
}

/// Whether a pattern fits fewer types than its shape does, now that \p Open,
/// one of \p All the kinds that its shape leaves open, has been decided.
static bool isNarrowed(KindChecker &Kinds, const Type *Open,
                       ArrayRef<const Type *> All,
                       ArrayRef<const Type *> Rest) {
  const Type *Kind = Kinds.close(Open);
  auto IsSame = [&](const Type *Other) { return Kinds.close(Other) == Kind; };
  auto Mentions = [&](const Type *T) { return occursIn(Kind, T); };
  return !Kind->hasMeta() &&
         (!isa<RigidVar>(Kind) || llvm::count_if(All, IsSame) > 1 ||
          llvm::any_of(Rest, Mentions));
}

ArrayRef<TypePair>
sema::inferPatternKinds(Context &Ctx, const Module &M, const KindNotes &Notes,
                        const Type *Head, ArrayRef<const Type *> Rest,
                        SMRange Range, FirstFailure &Failed) {
  if (Failed || !needsKinds(M))
    return {};
  KindInference Work(Ctx, M, Notes);
  KindChecker &Kinds = Work.Kinds;
  std::vector<TypePair> Parts;
  Kinds.Trace = &Parts;
  const Type *HeadKind = Kinds.infer(Head);
  Kinds.Trace = nullptr;
  // A variable tells its kind best, since it is matched with a whole type.
  llvm::stable_sort(Parts, [](TypePair A, TypePair B) {
    return isa<RigidVar>(A.Left) && !isa<RigidVar>(B.Left);
  });
  // Nothing tells the kind of the result, so a condition on it never holds.
  Parts.push_back({Ctx.createRigidVar({}), HeadKind});
  SmallVector<const Type *> Open;
  for (TypePair &Part : Parts)
    collectVariables(Part.Right = Work.S->resolve(Part.Right), Open);
  SmallVector<const Type *> Unknown = Kinds.getUnknowns();
  llvm::erase_if(Open, [&](const Type *Var) {
    return isa<RigidVar>(Var) || llvm::is_contained(Unknown, Var);
  });

  Work.annotate(Notes);
  // Each `'[]` has a kind of its own, so `'[] :: k` must be tied to its place.
  for (TypePair Note : Notes.Annotations)
    if (auto Part = llvm::find_if(
            Parts, [&](TypePair P) { return P.Left == Note.Left; });
        Part != Parts.end() && Note.Right)
      Kinds.require(Note.Left, Kinds.open(Note.Right), Part->Right);
  for (const Type *T : Rest)
    Kinds.check(T, HeadKind);
  if (!isa<FamilyType>(Head))
    Kinds.require(Head, Ctx.getBuiltinType(Builtin::Constraint), HeadKind);
  Work.decide(Open);
  if (Work.report(Range, Failed))
    return {};
  SmallVector<const Type *> InHead;
  collectVariables(Head, InHead);
  SmallVector<const RigidVar *> Outer;
  for (const Type *Var : InHead)
    Outer.push_back(cast<RigidVar>(Var));
  Work.publish(Outer);

  SmallVector<TypePair> Conditions;
  for (const Type *Var : Open) {
    if (!isNarrowed(Kinds, Var, Open, Rest))
      continue;
    TypePair Part = *llvm::find_if(
        Parts, [&](TypePair P) { return occursIn(Var, P.Right); });
    if (const Type *Kind = Work.getKind(Part.Right))
      Conditions.push_back({Part.Left, Kind});
  }
  return Ctx.copy(Conditions);
}
