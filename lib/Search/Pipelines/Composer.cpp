//===- Composer.cpp - Pipelines that give the expected values -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Composer.h"
#include "Finder.h"

using namespace swathe;
using namespace swathe::search;

namespace {
class Composer : public Bank {
public:
  explicit Composer(Workspace &W) : Bank(W), Shop{W, *this, W.Kernels} {}

  SmallVector<const Candidate *, 0> compose(Scope &Where, const Type *T,
                                            ArrayRef<const Value *> Expected,
                                            unsigned Bits) override;

  ArrayRef<const Candidate *> draw(Scope &Where, const Type *T,
                                   unsigned Level) override {
    return Bank::draw(Where, T, Level <= budget::ComposerLevel ? Level : 0);
  }
  void forEachCallee(Scope &Where, const Type *T, unsigned Level,
                     function_ref<void(const Callee &)> Visit) override {
    if (Level <= budget::ComposerLevel + 1)
      Bank::forEachCallee(Where, T, Level, Visit);
  }
  /// The tail of a list is as hard to find as the whole, and seldom simpler.
  ArrayRef<const Callee *> getConstructors(Scope &Where,
                                           const Type *T) override {
    if (getDataDecl(T) == W.Ctx.getBuiltin(Builtin::List))
      return {};
    return Bank::getConstructors(Where, T);
  }

private:
  Workshop Shop;
  /// By the space, the goal, and the last local function.
  llvm::DenseMap<std::tuple<TypeSpace *, const Type *, const Term *>,
                 Catalogue *>
      Catalogues;
  llvm::DenseMap<std::tuple<Scope *, const Type *, ArrayRef<const Value *>>,
                 Finder *>
      Finders;
};
} // namespace

SmallVector<const Candidate *, 0>
Composer::compose(Scope &Where, const Type *T, ArrayRef<const Value *> Expected,
                  unsigned Bits) {
  Finder *Known = Finders.lookup({&Where, T, Expected});
  if (!Known) {
    Frame &In = Frame::of(Where);
    const Term *LastLocal = nullptr;
    for (const Head *H : In.getLocalHeads())
      if (H->TheSort == Callee::Local)
        LastLocal = H->Function;
    Catalogue *&Links = Catalogues[{&In.getSpace(), T, LastLocal}];
    if (!Links)
      Links = W.Memory.make<Catalogue>(W, In, T);
    Expected = W.Memory.copy(Expected);
    Known = Finders[{&Where, T, Expected}] =
        W.Memory.make<Finder>(Shop, *Links, In, T, Expected);
  }
  return Known->find(Bits);
}

std::unique_ptr<Bank> search::createComposer(Workspace &W) {
  return std::make_unique<Composer>(W);
}
