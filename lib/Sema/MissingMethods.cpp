//===- MissingMethods.cpp - What an instance must still define ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "MissingMethods.h"
#include "Module.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/BitVector.h"

using namespace swathe;
using namespace swathe::sema;

/// Adds to \p Usable each of \p Methods whose default needs only usable ones.
static llvm::BitVector addDefaults(ArrayRef<Symbol *> Methods,
                                   llvm::BitVector Usable) {
  for (size_t Before = SIZE_MAX; Before != Usable.count();) {
    Before = Usable.count();
    for (const Symbol *Method : Methods) {
      const Symbol *Default = Method->Partner->Partner;
      if (!Default)
        continue;
      bool IsUsable = true;
      ast::forEachFreeVariable(*Default->Definition, [&](const ast::Ident &Id) {
        for (const Symbol *Other : Methods)
          if (Other != Method && Other->getName() == Id.Base)
            IsUsable &= Usable[Other->Partner->Index];
      });
      if (IsUsable)
        Usable.set(Method->Partner->Index);
    }
  }
  return Usable;
}

std::vector<const GlobalDecl *>
sema::findMissingMethods(const Module &M, const ast::InstanceDecl &Syntax) {
  auto Instance = llvm::find_if(M.Instances, [&](const Symbol *Sym) {
    return Sym->Definition == &Syntax && !Sym->Derived;
  });
  if (Instance == M.Instances.end() || !(*Instance)->getInstance()->info().Head)
    return {};
  ArrayRef<Symbol *> Methods = (*Instance)->Children;
  llvm::BitVector Written(Methods.size());
  for (auto [Index, Method] : llvm::enumerate(Methods))
    Written[Index] = Method->Definition || !Method->Partner->Partner;

  // Of defaults that need each other, take the method that settles the most.
  while (!addDefaults(Methods, Written).all()) {
    size_t Best = 0, BestCount = 0;
    for (size_t Index = 0; Index != Methods.size(); ++Index)
      if (size_t Count =
              addDefaults(Methods, llvm::BitVector(Written).set(Index)).count();
          Count > BestCount)
        std::tie(Best, BestCount) = std::pair(Index, Count);
    Written.set(Best);
  }
  std::vector<const GlobalDecl *> Missing;
  for (unsigned Index : Written.set_bits())
    if (!Methods[Index]->Definition)
      Missing.push_back(Methods[Index]->Partner->getGlobal());
  return Missing;
}
