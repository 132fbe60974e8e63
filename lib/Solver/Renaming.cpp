//===- Renaming.cpp - Keys that ignore the names of variables -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Renaming.h"
#include "swathe/IR/Context.h"

using namespace swathe;

/// Every stand-in is a MetaVar. That of a skolem has this added to its index.
static constexpr unsigned SkolemOffset = 1U << 30;

static const Type *mapMetas(Context &Ctx, const Type *T,
                            function_ref<const Type *(const MetaVar *)> Map) {
  return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    if (const auto *Var = dyn_cast<MetaVar>(Part))
      return Map(Var);
    return Part->hasMeta() ? nullptr : Part;
  });
}

Renaming::Renaming(Context &Ctx, const Type *Query) : Ctx(Ctx) {
  SmallVector<const Type *, 16> Vars;
  collectVariables(Query, Vars);
  for (const Type *Var : Vars) {
    if (const auto *Skolem = dyn_cast<RigidVar>(Var)) {
      SkolemStandIns.push_back(
          Ctx.getMetaVar(SkolemOffset + Skolems.size(), Skolem->getLevel()));
      Skolems.push_back(Skolem);
    } else {
      Metas.push_back(cast<MetaVar>(Var));
    }
  }
}

const Type *Renaming::hide(const Type *T) const {
  // A variable that has been lowered keeps its index.
  T = mapMetas(Ctx, T, [&](const MetaVar *Var) {
    const auto *Found = llvm::find_if(Metas, [&](const MetaVar *Known) {
      return Known->getIndex() == Var->getIndex();
    });
    assert(Found != Metas.end() && "the query lacks this variable");
    return Ctx.getMetaVar(Found - Metas.begin(), Var->getLevel());
  });
  return substitute(Ctx, T, Skolems, SkolemStandIns);
}

const Type *Renaming::reveal(const Type *T) const {
  return mapMetas(Ctx, T, [&](const MetaVar *Var) -> const Type * {
    if (Var->getIndex() >= SkolemOffset)
      return Skolems[Var->getIndex() - SkolemOffset];
    return Ctx.getMetaVar(Metas[Var->getIndex()]->getIndex(), Var->getLevel());
  });
}
