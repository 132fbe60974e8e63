//===- RenderTest.cpp - Terms as idiomatic Haskell ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Render/Render.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/bit.h"
#include "gtest/gtest.h"

using namespace swathe;

namespace {

/// A module in which every global is the Prelude's.
class RenderTest : public testing::Test, public NameScope {
protected:
  using Var = const LocalVar *;

  RenderTest() {
    P.Names = this;
    declare(".", {Fixity::Right, 9});
    declare("+", {Fixity::Left, 6});
    declare("-", {Fixity::Left, 6});
    declare("div", {Fixity::Left, 7});
    declare("&&", {Fixity::Right, 3});
    declare("||", {Fixity::Right, 2});
    for (const char *Id : {"not", "otherwise", "id", "flip", "enumFromTo", "f",
                           "g", "fromInteger"})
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
    return Ctx.makeCase(
        List, {{Ctx.getNil(), {}, Empty},
               {Cons, Fields, Body(use(Fields[0]), use(Fields[1]))}});
  }
  const Term *lambda(const Type *Ty,
                     function_ref<const Term *(const Term *)> Body) {
    Var Param = fresh(Ty);
    return Ctx.makeLambda(Param, Body(use(Param)));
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

TEST_F(RenderTest, ParenthesizesByFixity) {
  const Term *Sum = call("+", {One, One});
  EXPECT_EQ(render(call("-", {Sum, Sum})), "1 + 1 - (1 + 1)");
  EXPECT_EQ(render(call("div", {Sum, call("f", One)})), "(1 + 1) `div` f 1");
  EXPECT_EQ(render(call("+", {One, number(-1)})), "1 + (-1)");
  EXPECT_EQ(render(call("f", {call("+"), call("+", One)})), "f (+) (1 +)");
  EXPECT_EQ(render(call("flip", {call("div"), One})), "(`div` 1)");
}

TEST_F(RenderTest, DropsEvidence) {
  const Term *Proof = Ctx.make<EvidenceTerm>(call("g"));
  EXPECT_EQ(render(call("+", {Proof, One, call("fromInteger", {Proof, One})})),
            "1 + 1");
}

TEST_F(RenderTest, WritesLiterals) {
  const Term *Quote = constant(Literal::Char, '"');
  EXPECT_EQ(render(build(Pair, {Quote, constant(Literal::Char, '\'')})),
            R"(('"', '\''))");
  EXPECT_EQ(render(constant(Literal::String, 0, "é\n\1" "2")), R"("é\n\1\&2")");
  EXPECT_EQ(render(constant(Literal::Double, llvm::bit_cast<int64_t>(2.0))),
            "2.0");
  EXPECT_EQ(render(build(Cons, {One, build(Cons, {One, Nil})})), "[1, 1]");
  EXPECT_EQ(render(call("enumFromTo", {One, number(9)})), "[1 .. 9]");
  EXPECT_EQ(render(build(Cons, {Quote, Nil})), R"("\"")");
  Extensions.insert("OverloadedStrings");
  EXPECT_EQ(render(build(Cons, {Quote, Nil})), R"(['"'])");
}

TEST_F(RenderTest, UsesConnectives) {
  const Term *B = local("b", nullptr), *C = local("c", nullptr);
  EXPECT_EQ(render(branch(B, truth(true), C)), "b || c");
  EXPECT_EQ(render(branch(B, C, truth(false))), "b && c");
  EXPECT_EQ(render(branch(B, truth(false), C)), "not b && c");
  EXPECT_EQ(render(branch(B, truth(true), truth(false))), "b");
  P.HasContext = true;
  EXPECT_EQ(render(branch(B, truth(true), C)), "if b then True else c");
}

TEST_F(RenderTest, ShortensLambdas) {
  auto Render = [&](auto Body) { return render(lambda(A, Body)); };
  EXPECT_EQ(Render([&](auto X) { return call("f", {One, X}); }), "f 1");
  EXPECT_EQ(Render([&](auto X) { return call("f", {X, X}); }), "\\x -> f x x");
  EXPECT_EQ(Render([&](auto X) { return call("+", {call("g", X), One}); }),
            "(+ 1) . g");
  EXPECT_EQ(Render([&](auto X) { return call("-", {X, One}); }),
            "\\x -> x - 1");
  EXPECT_EQ(Render([&](auto X) { return build(Cons, {X, Nil}); }),
            "\\x -> [x]");
  EXPECT_EQ(Render([&](auto) { return One; }), "\\_ -> 1");
  EXPECT_EQ(Render([&](auto X) { return X; }), "id");
}

TEST_F(RenderTest, KeepsTheLambdaOfAHigherRankFunction) {
  const Type *Poly = Ctx.getForallType(cast<RigidVar>(A), {}, A);
  const Term *K = local("k", Ctx.getFunctionType(A, Poly));
  EXPECT_EQ(render(lambda(A, [&](auto X) { return Ctx.makeApp(K, X); })),
            "\\x -> k x");
}

TEST_F(RenderTest, MatchesTuplesInLambdas) {
  Var Fields[] = {fresh(A), fresh(A)};
  EXPECT_EQ(render(lambda(Ctx.getTupleType({A, A}),
                          [&](auto X) {
                            return Ctx.makeCase(
                                X, {{Pair, Fields, use(Fields[1])}});
                          })),
            "\\(_, x) -> x");
}

TEST_F(RenderTest, ShadowsNothing) {
  local("x", A);
  local("f", A);
  EXPECT_EQ(render(split(local("l", ListOfA), Nil,
                         [&](auto X, auto Rest) { return call("f", {X, Rest}); })),
            "case l of\n  [] -> []\n  y : ys -> P.f y ys");
}

TEST_F(RenderTest, NestsPatterns) {
  const Term *T = split(local("l", ListOfA), Nil, [&](auto X, auto Tail) {
    return split(Tail, Nil,
                 [&](auto Y, auto Rest) { return call("f", {X, Y, Rest}); });
  });
  EXPECT_EQ(render(T), "case l of\n  x : y : rest -> f x y rest\n  _ -> []");
  EXPECT_EQ(renderAnswer(Ctx, P, H, T, RenderStyle::Literal),
            "case l of\n  [] -> []\n  x : xs -> case xs of\n    [] -> []\n"
            "    y : xs' -> f x y xs'");
}

TEST_F(RenderTest, KeepsAVariableThatIsStillUsed) {
  auto Render = [&](bool UsesHead) {
    H.Locals.clear();
    return render(split(local("l", ListOfA), Nil, [&](auto X, auto Tail) {
      return split(Tail, X, [&](auto Y, auto) {
        return call("f", {UsesHead ? Y : One, Tail});
      });
    }));
  };
  EXPECT_EQ(Render(false),
            "case l of\n  [] -> []\n  [x] -> x\n  _ : xs -> f 1 xs");
  EXPECT_EQ(Render(true),
            "case l of\n  [] -> []\n  [x] -> x\n  _ : xs@(y : _) -> f y xs");
}

TEST_F(RenderTest, MatchesOnTwoVariablesAtOnce) {
  const Term *Xs = local("xs", ListOfA), *Ys = local("ys", ListOfA);
  EXPECT_EQ(render(split(Xs, Nil,
                         [&](auto X, auto) {
                           return split(Ys, Nil, [&](auto Y, auto Rest) {
                             return call("f", {X, Y, Rest});
                           });
                         })),
            "case (xs, ys) of\n  (x : _, y : ys') -> f x y ys'\n  _ -> []");
}

TEST_F(RenderTest, KeepsTheOrderInWhichValuesAreForced) {
  Var Fields[] = {fresh(ListOfA), fresh(ListOfA)};
  const Term *Body = split(use(Fields[1]), One, [&](auto, auto) {
    return split(use(Fields[0]), number(2), [&](auto X, auto) { return X; });
  });
  EXPECT_EQ(render(Ctx.makeCase(local("p", nullptr), {{Pair, Fields, Body}})),
            "case p of\n  (_, []) -> 1\n  (xs, _ : _) -> case xs of\n"
            "    [] -> 2\n    x : _ -> x");
}

TEST_F(RenderTest, WritesAChainOfConditionsAsGuards) {
  const Term *T = split(local("l", ListOfA), Nil, [&](auto X, auto Rest) {
    return branch(call("f", X), Nil, branch(call("g", X), Rest, One));
  });
  EXPECT_EQ(render(T), "case l of\n  [] -> []\n  x : xs\n    | f x -> []\n"
                       "    | g x -> xs\n    | otherwise -> 1");
}

TEST_F(RenderTest, WritesStubsAsHoles) {
  declare("stub", {})->StubArity = 2;
  EXPECT_EQ(render(split(local("l", ListOfA), call("stub", {One, One}),
                         [&](auto X, auto Rest) { return call("stub", {X, Rest}); })),
            "case l of\n  [] -> _\n  x : xs -> _");
}

} // namespace
