//===- TermBuilder.h - Terms for tests of rendering -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TEST_UNIT_RENDER_TERMBUILDER_H
#define TEST_UNIT_RENDER_TERMBUILDER_H

#include "swathe/IR/Context.h"
#include "swathe/Render/Render.h"
#include "llvm/ADT/StringSet.h"

namespace swathe {

/// Builds and renders terms in a module in which every global is the Prelude's.
class TermBuilder : public NameScope {
public:
  using Var = const LocalVar *;

  TermBuilder() {
    P.Names = this;
    declare(".", {Fixity::Right, 9});
    declare("+", {Fixity::Left, 6});
    declare("-", {Fixity::Left, 6});
    declare("++", {Fixity::Right, 5});
    declare("<>", {Fixity::Right, 6});
    declare("div", {Fixity::Left, 7});
    declare("==", {Fixity::None, 4});
    declare("&&", {Fixity::Right, 3});
    declare("||", {Fixity::Right, 2});
    for (const char *Id :
         {"not", "otherwise", "id",          "flip",   "enumFromTo",
          "f",   "g",         "fromInteger", "map",    "foldr",
          "sum", "fmap",      "succ",        "pred",   "length",
          "fst", "snd",       "filter",      "concat", "concatMap"})
      declare(Id, {});
  }

  std::string spell(const Decl *D, bool Qualified) const override {
    return (Qualified ? "P." : "") + D->Id.str().str();
  }
  bool isTaken(StringRef Text) const override { return Globals.contains(Text); }
  bool hasExtension(StringRef Word) const override {
    return Extensions.contains(Word);
  }
  const GlobalDecl *getPreludeValue(StringRef Text) const override {
    return Globals.lookup(Text);
  }
  const TyConDecl *getPreludeType(StringRef) const override { return nullptr; }

  GlobalDecl *declare(StringRef Id, Fixity Fix) {
    GlobalDecl *Global = Globals[Id] = Ctx.make<GlobalDecl>(Ctx.getName(Id));
    Global->Fix = Fix;
    return Global;
  }
  Var fresh(const Type *Ty) { return Ctx.make<LocalVar>(Name(), Ty); }
  const Term *local(StringRef Id, const Type *Ty) {
    H.Locals.push_back({Ctx.make<LocalVar>(Ctx.getName(Id), Ty)});
    return use(H.Locals.back().Var);
  }
  const Term *use(Var V) { return Ctx.make<LocalTerm>(V); }
  const Term *call(StringRef Id, ArrayRef<const Term *> Args = {}) {
    return Ctx.makeApp(Ctx.make<GlobalTerm>(Globals[Id]), Args);
  }
  const Term *build(const ConDecl *Con, ArrayRef<const Term *> Args = {}) {
    return Ctx.makeApp(Ctx.make<ConTerm>(Con), Args);
  }
  const Term *constant(Literal::Sort Sort, int64_t Bits, StringRef Text = {}) {
    return Ctx.make<LiteralTerm>(Literal{Sort, Bits, Text});
  }
  const Term *number(int64_t N) { return constant(Literal::Int, N); }
  const Term *truth(bool B) { return build(Ctx.getBool(B)); }
  const Term *branch(const Term *Test, const Term *Then, const Term *Else) {
    return Ctx.makeCase(
        Test, {{Ctx.getBool(false), {}, Else}, {Ctx.getBool(true), {}, Then}});
  }
  const Term *
  split(const Term *List, const Term *Empty,
        function_ref<const Term *(const Term *, const Term *)> Body) {
    Var Fields[] = {fresh(A), fresh(ListOfA)};
    return Ctx.makeCase(List,
                        {{Ctx.getNil(), {}, Empty},
                         {Cons, Fields, Body(use(Fields[0]), use(Fields[1]))}});
  }
  const Term *lambda(const Type *Ty,
                     function_ref<const Term *(const Term *)> Body) {
    Var Param = fresh(Ty);
    return Ctx.makeLambda(Param, Body(use(Param)));
  }
  const Term *let(Var V, const Term *Definition, const Term *Body) {
    LetBinding Bound[] = {{V, Definition}};
    return Ctx.make<LetTerm>(Ctx.copy(ArrayRef<LetBinding>(Bound)), Body);
  }
  std::string render(const Term *T) { return renderAnswer(Ctx, P, H, T); }

  Context Ctx;
  Problem P;
  Hole H;
  llvm::StringMap<GlobalDecl *> Globals;
  llvm::StringSet<> Extensions;
  const Type *A = Ctx.createRigidVar(Ctx.getName("a"));
  const Type *ListOfA = Ctx.getListType(A);
  const ConDecl *Cons = Ctx.getCons();
  const ConDecl *Pair = Ctx.getTuple(2)->info().Constructors[0];
  const Term *Nil = build(Ctx.getNil());
  const Term *One = number(1);
};

} // namespace swathe

#endif // TEST_UNIT_RENDER_TERMBUILDER_H
