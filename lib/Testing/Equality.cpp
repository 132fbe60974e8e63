//===- Equality.cpp - Equality of values that hold functions --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Sampler.h"

using namespace swathe;
using namespace swathe::inputs;

/// Two functions are the same if they agree on so many inputs.
static constexpr size_t NumArguments = 5;

static const Term *conjoin(Context &Ctx, const Term *First, const Term *Rest) {
  const Term *False = Ctx.make<ConTerm>(Ctx.getBool(false));
  return Ctx.makeCase(First, {Alternative{Ctx.getBool(false), {}, False},
                              Alternative{Ctx.getBool(true), {}, Rest}});
}

bool Sampler::holdsFunction(const Type *T,
                            llvm::SmallPtrSetImpl<const Type *> &Seen) {
  return matchFunction(T) ||
         (Seen.insert(T).second &&
          llvm::any_of(getForms(T), [&](const Form &F) {
            return isa<ConTerm>(F.Head) &&
                   llvm::any_of(F.Fields, [&](const Type *Field) {
                     return holdsFunction(Field, Seen);
                   });
          }));
}

/// Whether \p Other has the constructor of \p F, with the new \p Fields.
const Term *Sampler::compareFields(const Form &F, const Term *Other,
                                   SmallVectorImpl<const LocalVar *> &Fields) {
  SmallVector<const LocalVar *> Theirs;
  const Term *All = Ctx.make<ConTerm>(Ctx.getBool(true));
  for (const Type *T : F.Fields) {
    const Term *Left =
        Ctx.make<LocalTerm>(Fields.emplace_back(Ctx.make<LocalVar>()));
    const Term *Right =
        Ctx.make<LocalTerm>(Theirs.emplace_back(Ctx.make<LocalVar>()));
    All = conjoin(Ctx, Ctx.makeApp(getEquality(T), {Left, Right}), All);
  }
  return Ctx.makeCase(
      Other, {Alternative{cast<ConTerm>(F.Head)->Con, Theirs, All},
              Alternative{nullptr, {}, Ctx.make<ConTerm>(Ctx.getBool(false))}});
}

const Term *Sampler::getEquality(const Type *T) {
  if (llvm::SmallPtrSet<const Type *, 8> Seen; !holdsFunction(T, Seen))
    return Claim.SameData;
  if (const Term *Known = Equalities.lookup(T))
    return Known;
  auto *Function = Ctx.make<GlobalDecl>(Ctx.getName("same"));
  const Term *Name = Equalities[T] = Ctx.make<GlobalTerm>(Function);
  const LocalVar *Params[] = {Ctx.make<LocalVar>(), Ctx.make<LocalVar>()};
  const Term *Left = Ctx.make<LocalTerm>(Params[0]);
  const Term *Right = Ctx.make<LocalTerm>(Params[1]);

  const Term *Body = Ctx.make<ConTerm>(Ctx.getBool(true));
  if (TypePair Arrow = matchFunction(T)) {
    for (const Sample *Arg :
         canMake(Arrow.Left) ? getSmallest(Arrow.Left, NumArguments) : Row())
      Body = conjoin(Ctx,
                     Ctx.makeApp(getEquality(Arrow.Right),
                                 {Ctx.makeApp(Left, Arg->Text),
                                  Ctx.makeApp(Right, Arg->Text)}),
                     Body);
  } else {
    SmallVector<Alternative> Alts;
    for (const Form &F : getForms(T)) {
      SmallVector<const LocalVar *> Fields;
      const Term *Same = compareFields(F, Right, Fields);
      Alts.push_back({cast<ConTerm>(F.Head)->Con, Ctx.copy(Fields), Same});
    }
    Body = Ctx.makeCase(Left, Alts);
  }
  Function->setBody(Ctx.makeLambda(Params, Body));
  return Name;
}
