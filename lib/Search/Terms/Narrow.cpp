//===- Narrow.cpp - The one result that claims allow ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Budget.h"
#include "Claims.h"
#include "swathe/Search/Rows.h"
#include "swathe/Search/Typing.h"
#include "llvm/ADT/SetVector.h"

using namespace swathe;
using namespace swathe::search;

static void collectAtoms(const Value *V,
                         llvm::SetVector<const Value *> &Atoms) {
  if (V->getCon())
    for (const Value *Field : V->getOperands())
      collectAtoms(Field, Atoms);
  else if (V->getKind() <= Value::Kind::Char)
    Atoms.insert(V);
}

const Value *Claims::build(const Shape &S) {
  SmallVector<const Value *, 4> Fields;
  for (const Shape &Field : S.Fields)
    Fields.push_back(build(Field));
  return S.Con ? Eval.getData(S.Con, Fields) : S.Atom ? S.Atom : Unknown;
}

/// Settles each open part of \p Part for which the claims refute all choices
/// but one. True if it settles any.
bool Claims::narrow(const Value *Call, Shape &Whole, Shape &Part,
                    unsigned &Fuel) {
  bool HasChanged = false;
  if (!Part.Con && !Part.Atom) {
    std::vector<Shape> Choices;
    if (const TyConDecl *Data = getDataDecl(Part.Ty)) {
      for (const ConDecl *Con : Data->info().Constructors) {
        if (!Con->info().Context.empty() || !Con->info().Existentials.empty())
          return false;
        Choices.push_back({Part.Ty, nullptr, Con});
        for (const Type *Field : instantiateCon(Ctx, *Con, Part.Ty, {}).Fields)
          Choices.back().Fields.push_back({Field});
      }
    } else if (isa<RigidVar>(Part.Ty)) {
      // Such a value can only be one of the inputs.
      llvm::SetVector<const Value *> Atoms;
      for (const Value *Input : Call->getOperands())
        collectAtoms(Input, Atoms);
      for (const Value *Atom : Atoms)
        Choices.push_back({Part.Ty, Atom});
    }
    if (Choices.size() > Fuel)
      return false;
    Fuel -= Choices.size();
    llvm::erase_if(Choices, [&](const Shape &Choice) {
      Part = Choice;
      return judge(Call, build(Whole)) == Verdict::No;
    });
    HasChanged = Choices.size() == 1;
    Part = HasChanged ? Choices.front() : Shape{Part.Ty};
  }
  for (Shape &Field : Part.Fields)
    HasChanged |= narrow(Call, Whole, Field, Fuel);
  return HasChanged;
}

/// Lazy narrowing: the result starts out unknown, and gets a constructor
/// wherever only one will do. Null unless that leaves nothing open.
const Value *Claims::narrow(const Value *Call) {
  const Hole &H = *getHole(Call);
  Scheme Parts(H.Goal);
  // A type variable that a class or an equality speaks of may have any value.
  auto MakesValues = [&](const Given &G) {
    const TyConDecl *Class = getHeadDecl(G.Predicate);
    return llvm::none_of(std::array{"Eq", "Ord", "Show"}, [&](StringRef Id) {
      return Class == P.Names->getPreludeType(Id);
    });
  };
  if (Call->getOperands().size() != H.Locals.size() + Parts.Params.size() ||
      llvm::any_of(H.Givens, MakesValues))
    return nullptr;
  Shape Whole{Parts.Result};
  for (unsigned Fuel = budget::MaxNarrowings; narrow(Call, Whole, Whole, Fuel);)
    ;
  const Value *Result = build(Whole);
  return isOpen(Result) || judge(Call, Result) == Verdict::No ? nullptr
                                                              : Result;
}
