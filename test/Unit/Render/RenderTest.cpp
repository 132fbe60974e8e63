//===- RenderTest.cpp - Terms as idiomatic Haskell ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "TermBuilder.h"
#include "llvm/ADT/bit.h"
#include "gtest/gtest.h"

using namespace swathe;

namespace {

class RenderTest : public testing::Test, public TermBuilder {};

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
  EXPECT_EQ(render(constant(Literal::String, 0,
                            "é\n\1"
                            "2")),
            R"("é\n\1\&2")");
  EXPECT_EQ(render(constant(Literal::Double, llvm::bit_cast<int64_t>(2.0))),
            "2.0");
  EXPECT_EQ(render(build(Cons, {One, build(Cons, {One, Nil})})), "[1, 1]");
  EXPECT_EQ(render(call("enumFromTo", {One, number(9)})), "[1 .. 9]");
  EXPECT_EQ(render(build(Cons, {Quote, Nil})), R"("\"")");
  EXPECT_EQ(render(build(Cons, {Quote, build(Cons, {Quote, call("g")})})),
            R"("\"\"" ++ g)");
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
  EXPECT_EQ(render(branch(B, truth(true), C)), "b || c");
  EXPECT_EQ(render(branch(B, truth(false), C)), "if b then False else c");
  Globals.erase("||");
  EXPECT_EQ(render(branch(B, truth(true), C)),
            "case b of\n  True -> True\n  False -> c");
}

TEST_F(RenderTest, PrefersTheFunctionsOnLists) {
  const Term *L = local("l", ListOfA), *X = local("x", A);
  EXPECT_EQ(render(call("<>", {call("g"), L})), "g ++ l");
  EXPECT_EQ(render(call("<>", {X, X})), "x <> x");
  EXPECT_EQ(render(call("fmap", {call("f"), L})), "map f l");
  EXPECT_EQ(render(call("fmap", {call("f"), X})), "fmap f x");
}

TEST_F(RenderTest, CountsByArithmetic) {
  const Term *N = local("n", Ctx.getBuiltinType(Builtin::Int));
  EXPECT_EQ(render(call("succ", N)), "n + 1");
  EXPECT_EQ(render(call("pred", call("length", call("g")))), "length g - 1");
  EXPECT_EQ(render(call("succ", local("x", A))), "succ x");
}

TEST_F(RenderTest, DropsIdentities) {
  const Term *L = local("l", ListOfA);
  EXPECT_EQ(render(call("map", {lambda(A, [](auto X) { return X; }), L})), "l");
  EXPECT_EQ(render(split(L, Nil, [&](auto, auto) { return L; })), "l");
  EXPECT_EQ(render(split(L, Nil, [](auto, auto Rest) { return Rest; })),
            "case l of\n  [] -> []\n  _ : xs -> xs");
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
  auto Render = [&](const Term *Body) {
    return render(lambda(Ctx.getTupleType({A, A}), [&](auto X) {
      return Ctx.makeCase(X, {{Pair, Fields, Body}});
    }));
  };
  const Term *First = use(Fields[0]), *Second = use(Fields[1]);
  EXPECT_EQ(Render(call("f", {Second, First})), "\\(x, y) -> f y x");
  EXPECT_EQ(Render(call("f", {First, First})), "\\(x, _) -> f x x");
  EXPECT_EQ(Render(call("f", First)), "f . fst");
  EXPECT_EQ(Render(Second), "snd");
  EXPECT_EQ(render(Ctx.makeCase(local("p", nullptr), {{Pair, Fields, First}})),
            "fst p");
  P.HasContext = true;
  EXPECT_EQ(Render(Second), "\\(_, x) -> x");
}

TEST_F(RenderTest, ShadowsNothing) {
  local("x", A);
  local("f", A);
  EXPECT_EQ(
      render(split(local("l", ListOfA), Nil,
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
            "    y : rest -> f x y rest");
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
            "case (xs, ys) of\n  (x : _, y : rest) -> f x y rest\n  _ -> []");
}

TEST_F(RenderTest, DoesNotRepeatTestsThatEarlierRowsSettle) {
  const Term *Xs = local("xs", ListOfA), *Ys = local("ys", ListOfA);
  auto Render = [&](bool IsPair) {
    return render(split(Xs, Nil, [&](auto, auto Tail) {
      return split(IsPair ? Ys : Tail, One,
                   [&](auto, auto) { return number(2); });
    }));
  };
  EXPECT_EQ(Render(false), "case xs of\n  [] -> []\n  [_] -> 1\n  _ -> 2");
  EXPECT_EQ(Render(true),
            "case (xs, ys) of\n  ([], _) -> []\n  (_, []) -> 1\n  _ -> 2");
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

TEST_F(RenderTest, KeepsOnlyTheBindingsThatShareWork) {
  Var V = fresh(Ctx.getBuiltinType(Builtin::Int));
  auto Render = [&](const Term *Body) {
    return render(let(V, call("g", One), Body));
  };
  EXPECT_EQ(Render(call("f", {use(V), use(V)})), "let n = g 1 in f n n");
  EXPECT_EQ(Render(call("f", use(V))), "f (g 1)");
  EXPECT_EQ(Render(One), "1");
  EXPECT_EQ(
      Render(lambda(A, [&](auto X) { return call("f", {X, use(V), X}); })),
      "let n = g 1 in \\x -> f x n x");
}

TEST_F(RenderTest, WritesALocalFunctionAsEquations) {
  Var Go = fresh(nullptr), Params[] = {fresh(ListOfA), fresh(ListOfA)};
  const Term *Body = split(use(Params[1]), use(Params[0]), [&](auto X, auto R) {
    return Ctx.makeApp(use(Go), {build(Cons, {X, use(Params[0])}), R});
  });
  const Term *T = let(Go, Ctx.makeLambda(Params, Body),
                      Ctx.makeApp(use(Go), {Nil, local("l", ListOfA)}));
  EXPECT_EQ(render(T), "let go acc [] = acc\n"
                       "    go acc (x : xs) = go (x : acc) xs\n"
                       " in go [] l");
  EXPECT_EQ(render(call("f", T)), "f (let\n    go acc [] = acc\n"
                                  "    go acc (x : xs) = go (x : acc) xs\n"
                                  " in go [] l)");
}

TEST_F(RenderTest, WritesPartialApplicationsAsTheyAre) {
  EXPECT_EQ(render(call("foldr")), "foldr");
  EXPECT_EQ(render(call("map", call("f"))), "map f");
}

TEST_F(RenderTest, WritesChainsOfBindsAsDo) {
  declare(">>=", {Fixity::Left, 1});
  auto Bind = [&](const Term *Action, auto Body) {
    return call(">>=", {Action, lambda(A, Body)});
  };
  EXPECT_EQ(render(Bind(call("g"),
                        [&](auto X) {
                          return Bind(call("f", X), [&](auto Y) {
                            return call("f", {X, Y});
                          });
                        })),
            "do\n  x <- g\n  y <- f x\n  f x y");
  EXPECT_EQ(render(Bind(call("g"), [&](auto X) { return call("f", {X, X}); })),
            "g >>= \\x -> f x x");
}

TEST_F(RenderTest, WritesApplicativeStyle) {
  declare("<$>", {Fixity::Left, 4});
  declare("<*>", {Fixity::Left, 4});
  declare("pure", {});
  const Term *X = local("x", A), *Y = local("y", A);
  EXPECT_EQ(render(call("<*>", {call("fmap", {call("f"), X}), Y})),
            "f <$> x <*> y");
  const Term *Lifted = call("<*>", {call("pure", call("f")), X});
  EXPECT_EQ(render(Lifted), "f <$> x");
  // In an instance, that may be the very definition of `fmap`.
  GlobalDecl *Method = declare("method", {});
  Method->Implements = Globals["fmap"];
  P.Function = Method;
  EXPECT_EQ(render(Lifted), "pure f <*> x");
}

TEST_F(RenderTest, UsesPlainerEquivalents) {
  const Term *L = local("l", ListOfA);
  const Term *T = call("concat", call("map", {call("f"), L}));
  EXPECT_EQ(render(T), "concatMap f l");
  EXPECT_EQ(render(call("not", call("not", call("g")))), "g");
  P.HasContext = true;
  EXPECT_EQ(render(T), "concat (map f l)");
}

TEST_F(RenderTest, WritesComprehensionsThatSaveALambda) {
  const Term *L = local("l", ListOfA);
  const Term *Twice = lambda(A, [&](auto X) { return call("f", {X, X}); });
  const Term *Kept = call("filter", {call("g"), L});
  EXPECT_EQ(render(call("map", {Twice, Kept})), "[f x x | x <- l, g x]");
  EXPECT_EQ(render(call("map", {call("f"), Kept})), "map f (filter g l)");
  EXPECT_EQ(render(call("map", {Twice, L})), "map (\\x -> f x x) l");
  const Term *Row =
      lambda(A, [&](auto X) { return call("map", {call("f", X), L}); });
  EXPECT_EQ(render(call("concatMap", {Row, L})), "[f x y | x <- l, y <- l]");
}

TEST_F(RenderTest, WritesRecordsByFieldName) {
  auto *Data = Ctx.make<TyConDecl>(Ctx.getName("Item"), TyConDecl::Data);
  auto *Item = Ctx.make<ConDecl>(Ctx.getName("Item"), Data, 0U);
  const ConDecl *Constructors[] = {Item};
  const Type *Types[] = {A, A};
  Name Labels[] = {Ctx.getName("itemName"), Ctx.getName("price")};
  Data->edit().Constructors = Constructors;
  Item->edit().Fields = Types;
  Item->edit().FieldNames = Labels;
  const Term *Subject = local("i", nullptr), *Fresh = build(Item, {One, One});
  EXPECT_EQ(render(Fresh), "Item 1 1");

  for (Name Label : Labels)
    P.Components.push_back({declare(Label.str(), {})});
  EXPECT_EQ(render(Fresh), "Item {itemName = 1, price = 1}");
  EXPECT_EQ(render(build(Item, {call("itemName", Subject), One})),
            "i {price = 1}");
  Var Fields[] = {fresh(A), fresh(A)};
  auto Render = [&](const Term *Body) {
    return render(Ctx.makeCase(Subject, {{Item, Fields, Body}}));
  };
  EXPECT_EQ(Render(build(Item, {use(Fields[0]), call("f", use(Fields[1]))})),
            "i {price = f (price i)}");
  EXPECT_EQ(Render(call("f", {use(Fields[0]), use(Fields[1])})),
            "case i of Item name p -> f name p");
}

TEST_F(RenderTest, WritesStubsAsHoles) {
  declare("stub", {})->StubArity = 2;
  EXPECT_EQ(
      render(split(local("l", ListOfA), call("stub", {One, One}),
                   [&](auto X, auto Rest) { return call("stub", {X, Rest}); })),
      "case l of\n  [] -> _\n  x : xs -> _");
}

} // namespace
