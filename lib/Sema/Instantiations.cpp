//===- Instantiations.cpp - The kinds of inferred types -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// Signatures are well kinded, so a definition is too if each type that stands
// for a quantified variable has that variable's kind. Such types are known only
// at the end, so they are noted as they arise and checked then.

#include "Constraints.h"
#include "Kinds.h"

using namespace swathe;
using namespace swathe::sema;

void Constraints::wantKinds(ArrayRef<const RigidVar *> Vars,
                            ArrayRef<const Type *> Types, Provenance From) {
  if (ChecksKinds && !Vars.empty())
    Instantiations.push_back({Vars, Ctx.copy(Types), From, Open.back()});
}

void Constraints::checkKinds(KindChecker &Kinds, const Instantiation &Use) {
  SmallVector<const Type *, 4> Types;
  for (const Type *T : Use.Types)
    Types.push_back(S.resolve(T));
  Kinds.checkArguments(Use.Vars, Types);
}

void Constraints::generaliseKinds(ArrayRef<const RigidVar *> Vars,
                                  ArrayRef<const Type *> Signatures) {
  if (!ChecksKinds || Vars.empty())
    return;
  KindInference Work(Ctx, M, {{Vars.begin(), Vars.end()}, {}});
  for (const Type *T : Signatures)
    Work.check(T, Builtin::Star);
  auto IsInside = [&](const Instantiation &Use) {
    const Implication *I = Use.Under;
    while (I && I != Open.back())
      I = I->Outer;
    return I != nullptr;
  };
  for (const Instantiation &Use : llvm::reverse(Instantiations)) {
    if (!IsInside(Use))
      break;
    checkKinds(Work.Kinds, Use);
  }
  Work.decide();
  if (!Work.Kinds.takeMismatch())
    Work.publish(Vars);
}

/// Matching a constructor may tell what kind a type has.
bool Constraints::holdsUnderGivens(const Instantiation &Use) {
  SolverScope Undo(S);
  S.enter();
  KindChecker Kinds(S);
  bool HasEqualities = false;
  for (const Implication *I = Use.Under; I; I = I->Outer)
    for (const Given &G : I->Givens)
      if (TypePair Sides = matchEquality(S.resolve(G.Predicate))) {
        Kinds.assume(Sides);
        HasEqualities = true;
      }
  Kinds.takeMismatch();
  checkKinds(Kinds, Use);
  return HasEqualities && !Kinds.takeMismatch();
}

/// Whether \p T is a primitive such as `Int#`, whose kind is not `Type`.
static bool isUnlifted(const Type *T) {
  const TyConDecl *Head = getHeadDecl(T);
  return Head && Head->TheSort == TyConDecl::Unknown &&
         Head->Id.str().ends_with("#");
}

void Constraints::reportKindMismatch() {
  if (Failed || Instantiations.empty())
    return;
  SolverScope Undo(S);
  KindChecker Kinds(S);
  // These tell the kinds of existentials.
  for (const Type *Predicate : GivenEqualities)
    Kinds.infer(S.resolve(Predicate));
  Kinds.takeMismatch();
  for (const Instantiation &Use : Instantiations) {
    // The user may call a function that takes types of any representation.
    if (M.has(ast::Extension::MagicHash) && M.isFilled(Use.From.Range))
      for (const Type *T : Use.Types)
        if (isUnlifted(S.resolve(T)))
          Failed.mistake(Use.From.Range, "a type variable cannot stand for " +
                                             quote(S.resolve(T)));
    checkKinds(Kinds, Use);
    std::optional<KindChecker::Mismatch> Clash = Kinds.takeMismatch();
    if (Clash && !holdsUnderGivens(Use)) {
      Failed.mistake(Use.From.Range,
                     describe(*Clash) + ", arising from " + Use.From.Reason);
      return;
    }
  }
}
