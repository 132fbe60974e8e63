//===- Explain.cpp - Messages for constraints that fail -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Constraints.h"
#include "swathe/IR/Printer.h"

using namespace swathe;
using namespace swathe::sema;

/// The most earlier constraints that are searched for a conflict.
static constexpr size_t MaxSuspects = 48;
/// The most notes of one kind on a message.
static constexpr size_t MaxNotes = 4;

std::string sema::quote(const Type *T) {
  return T->getSize() > 400 ? "a very large type" : "'" + toString(T) + "'";
}

/// Whether \p Equalities conflict by themselves, without givens or levels.
static bool conflict(Context &Ctx, ArrayRef<TypePair> Equalities) {
  std::unique_ptr<Solver> Scratch = createNativeSolver(Ctx);
  llvm::DenseMap<const Type *, const Type *> Copies;
  auto Copy = [&](const Type *T) {
    return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
      if (!isa<MetaVar, RigidVar>(Part))
        return nullptr;
      const Type *&Slot = Copies[Part];
      if (!Slot && isa<MetaVar>(Part))
        Slot = Scratch->freshMeta();
      else if (!Slot)
        Slot = Ctx.createRigidVar({});
      return Slot;
    });
  };
  return llvm::any_of(Equalities, [&](TypePair Sides) {
    return Scratch->require(Copy(Sides.Left), Copy(Sides.Right)) == Verdict::No;
  });
}

/// Whether \p T is a unification variable, or something applied to such.
static bool isShape(const Type *T) {
  SmallVector<const Type *> Args;
  getHead(T, &Args);
  return T->hasMeta() && llvm::all_of(Args, llvm::IsaPred<MetaVar>);
}

/// Notes a minimal set of earlier equalities that \p Predicate clashes with.
void Constraints::explainBindings(Diagnostic &D, const Type *Predicate) {
  // A variable is the same whatever level it has been lowered to.
  auto Flatten = [&](const Type *T) {
    return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
      const auto *Meta = dyn_cast<MetaVar>(Part);
      return Meta ? Ctx.getMetaVar(Meta->getIndex(), 0) : nullptr;
    });
  };
  Predicate = Flatten(Predicate);
  for (auto &[Sides, From] : History)
    Sides = {Flatten(Sides.Left), Flatten(Sides.Right)};
  SmallVector<const Type *> Vars;
  collectVariables(Predicate, Vars);
  SmallVector<size_t> Suspects;
  for (bool Grew = true; std::exchange(Grew, false);)
    for (size_t I = History.size(); I-- && Suspects.size() < MaxSuspects;) {
      SmallVector<const Type *> Own;
      collectVariables(History[I].first.Left, Own);
      collectVariables(History[I].first.Right, Own);
      if (llvm::is_contained(Suspects, I) ||
          llvm::none_of(Own, [&](const Type *Var) {
            return isa<MetaVar>(Var) && llvm::is_contained(Vars, Var);
          }))
        continue;
      Suspects.push_back(I);
      llvm::append_range(Vars, Own);
      Grew = true;
    }
  llvm::sort(Suspects);

  auto ConflictsWithout = [&](size_t Excused) {
    SmallVector<TypePair> Equalities;
    for (size_t I : Suspects)
      if (I != Excused)
        Equalities.push_back(History[I].first);
    Equalities.push_back(matchEquality(Predicate));
    return conflict(Ctx, Equalities);
  };
  if (!ConflictsWithout(History.size()))
    return;
  for (size_t I : llvm::to_vector(llvm::reverse(Suspects)))
    if (ConflictsWithout(I))
      llvm::erase(Suspects, I);
  // Those that only link variables, or give them a shape, tell little.
  auto IsDull = [&](size_t I) {
    return isShape(History[I].first.Left) && isShape(History[I].first.Right);
  };
  if (!llvm::all_of(Suspects, IsDull))
    llvm::erase_if(Suspects, IsDull);
  for (size_t I : ArrayRef(Suspects).take_back(MaxNotes)) {
    auto [Sides, From] = History[I];
    D.addNote(From.Range, "it clashes with " +
                              quote(Ctx.getEquality(Sides.Left, Sides.Right)) +
                              ", arising from " + From.Reason);
  }
}

/// Notes where the rigid variables of \p Predicate are bound, and what is known
/// about them.
void Constraints::explainSkolems(Diagnostic &D, const Type *Predicate) {
  size_t Limit = D.Notes.size() + MaxNotes;
  for (auto [Skolem, Range] : Skolems)
    if (Range.isValid() && D.Notes.size() < Limit &&
        occursIn(Skolem, Predicate))
      D.addNote(Range, quote(Skolem) + " is a rigid type variable, bound here");
  for (const Given &G : getGivens())
    if (!G.Evidence && G.Origin.isValid() && D.Notes.size() < Limit)
      D.addNote(G.Origin,
                quote(S.resolve(G.Predicate)) + " is known from here");
}

void Constraints::reportMismatch(const Wanted &W, bool IsStuck) {
  const Type *Predicate = S.resolve(W.Predicate);
  auto [Expected, Actual] = matchEquality(Predicate);
  std::string Text = "cannot match the expected type " + quote(Expected) +
                     " with " + quote(Actual) + ", arising from " +
                     W.From.Reason.str();
  bool HasVariable = isa<MetaVar>(Expected) || isa<MetaVar>(Actual);
  auto IsGeneralised = [&](const Type *T) {
    return isa<RigidVar>(T) &&
           !llvm::is_contained(llvm::make_first_range(Skolems), T);
  };
  if (Predicate->hasForall() && HasVariable)
    Text += ": a type variable cannot stand for a polymorphic type";
  else if (IsStuck && S.require(Expected, Actual) == Verdict::Unknown &&
           S.getObstacle() == Obstacle::Arithmetic)
    Text += M.allowsArithmetic() ? ": this arithmetic needs the z3 solver"
                                 : ": GHC does such arithmetic only with the "
                                   "plugin GHC.TypeLits.Normalise";
  else if (IsStuck && Predicate->hasFamily())
    Text += ": a type family does not reduce, or not within the limit";
  else if (IsStuck || (IsGeneralised(Expected) && !GivenEqualities.empty()))
    Text += ": under a GADT pattern, this type needs a signature";
  else if (HasVariable &&
           (occursIn(Expected, Actual) || occursIn(Actual, Expected)))
    Text += ": the type would be infinite";
  else if (HasVariable)
    Text += ": a type variable would escape its scope";
  Diagnostic &D = Failed.mistake(W.From.Range, Text);
  if (!IsStuck && !Predicate->hasForall())
    explainBindings(D, W.Predicate);
  explainSkolems(D, Predicate);
}

/// Whether an instance for \p Predicate could be one of a library's.
static bool concernsLibrary(const Type *Predicate) {
  auto IsOfLibrary = [](const Type *T) {
    const TyConDecl *Head = getHeadDecl(T);
    const Symbol *Sym = Head ? Symbol::of(Head) : nullptr;
    return Head &&
           (!Sym || !Sym->Home || Sym->Home->From != ModuleSource::User);
  };
  SmallVector<const Type *> Args;
  getHead(Predicate, &Args);
  return IsOfLibrary(Predicate) && llvm::any_of(Args, IsOfLibrary);
}

void Constraints::reportMissingInstance(const Wanted &W) {
  const Type *Whole = S.resolve(W.Predicate);
  const Type *Culprit = S.resolve(W.getResidue());
  Sess.Missed.OfLibrary |=
      W.Attempt.Holds == Verdict::No && concernsLibrary(Culprit);
  std::string Text;
  if (W.Attempt.ReachedDepthLimit)
    Text = "the instances for " + quote(Whole) +
           " loop, or nest deeper than the limit";
  else if (W.Attempt.Holds != Verdict::No && Culprit->hasMeta())
    Text = "ambiguous type in " + quote(Culprit);
  else if (W.Attempt.Holds != Verdict::No)
    Text = "no single instance for " + quote(Culprit);
  else
    Text = "no instance for " + quote(Culprit);
  if (Culprit != Whole && !W.Attempt.ReachedDepthLimit)
    Text += ", needed for " + quote(Whole);
  explainSkolems(
      Failed.mistake(W.From.Range, Text + ", arising from " + W.From.Reason),
      Culprit);
}
