//===- TerminationTest.cpp - The size-change check ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Termination/Termination.h"
#include "swathe/IR/Context.h"
#include "swathe/Sema/Sema.h"
#include "swathe/Solver/Solver.h"
#include "swathe/Stdlib/Stdlib.h"
#include "gtest/gtest.h"

using namespace swathe;

namespace {
class TerminationTest : public testing::Test {
protected:
  /// Checks a module with some data types and these \p Definitions.
  const Problem &load(StringRef Definitions) {
    Module.reset();
    Text = "data Tree a = Leaf | Node (Tree a) a (Tree a)\n"
           "data Rose a = Rose { label :: a, children :: [Rose a] }\n"
           "data Ord' = Zero | Limit (Int -> Ord')\n"
           "data Stream a = a :> Stream a\n"
           "data Rigid a = a :! !(Rigid a)\n"
           "data Value = Done | Fun (Value -> Value)\n"
           "data Free f a = Pure a | Free (f (Free f a))\n" +
           Definitions.str() + "\n";
    DiagnosticList Diags;
    Module = Checker.check({ModuleSource::User, Text, {}}, *Types, Diags);
    for (const Diagnostic &D : Diags.all())
      ADD_FAILURE() << D.Message;
    return Module->getProblems().front();
  }

  /// Whether the definition of `f` would be accepted as the answer to `f = _`.
  bool accepts(StringRef Definition, int RecursiveArg = -1) {
    Problem P = load(Definition.str() + "\nother :: ()\nother = _");
    auto *Stub = Ctx.make<GlobalDecl>(Ctx.getName("hole"));
    Stub->StubArity = 0;
    P.Function = *llvm::find_if(Module->getGlobals(), [](const GlobalDecl *G) {
      return G->Id.str() == "f";
    });
    P.Holes.front().Stub = Stub;
    P.RecursiveArg = RecursiveArg;
    const Term *Answer = P.Function->getBody();
    const_cast<GlobalDecl *>(P.Function)->setBody(Ctx.make<GlobalTerm>(Stub));
    Reason = explainLoop(P, Answer);
    EXPECT_EQ(Reason.empty(), terminates(P, Answer));
    return Reason.empty();
  }

  /// The sizes at the only hole, as `xs<0` for a part of parameter 0.
  std::string describe(StringRef Definition) {
    const Problem &P = load(Definition);
    const Hole &H = P.Holes.front();
    HoleContext Around = analyzeHole(P, H, H.Enclosing.front());
    std::string Result = std::to_string(Around.NumParams);
    Result += Around.IsTail ? " tail" : " inner";
    for (const ScopeVar &Local : H.Locals)
      if (SizeFact Size = Around.Sizes.lookup(Local.Var);
          Local.IsUsable && Size.Param >= 0)
        Result += " " + Local.Var->Id.str().str() +
                  (Size.IsSmaller ? "<" : "=") + std::to_string(Size.Param);
    for (const KnownShape &Shape : Around.Shapes) {
      Result += " (" + Shape.Con->Id.str().str();
      for (const LocalVar *Field : Shape.Fields)
        Result += " " + Field->Id.str().str();
      Result += ")";
    }
    return Result;
  }

  static ModuleSource findModule(StringRef ModuleName) {
    return {ModuleSource::Bundled, *getStdlibSource(ModuleName), {}};
  }

  Context Ctx;
  std::unique_ptr<Solver> Types = createNativeSolver(Ctx);
  Sema Checker{Ctx, findModule};
  std::string Text, Reason;
  std::unique_ptr<CheckedModule> Module;
};
} // namespace

TEST_F(TerminationTest, StructuralDescent) {
  StringRef Start = "f :: [a] -> [a] -> [a]\nf [] ys = ys\nf l@(x : xs) ys = ";
  EXPECT_TRUE(accepts(Start.str() + "x : f xs ys"));
  EXPECT_TRUE(accepts(Start.str() + "f xs (x : ys)"));
  EXPECT_TRUE(accepts(Start.str() + "f xs (f xs ys)"));
  EXPECT_FALSE(accepts(Start.str() + "x : f l ys"));
  EXPECT_FALSE(accepts(Start.str() + "f (x : xs) ys"));
  EXPECT_FALSE(accepts(Start.str() + "f xs (f l ys)"));
  EXPECT_FALSE(accepts(Start.str() + "f (f xs ys) ys"));
  EXPECT_FALSE(accepts(Start.str() + "foldr f ys [xs]"));
}

TEST_F(TerminationTest, SeveralArguments) {
  StringRef Start = "f :: [a] -> [a] -> [a]\nf (x : xs) (y : ys) = ";
  EXPECT_TRUE(accepts(Start.str() + "f (y : ys) xs"));
  EXPECT_TRUE(accepts(Start.str() + "f xs (y : ys) ++ f (x : xs) ys"));
  EXPECT_TRUE(accepts(Start.str() + "f xs (f (x : xs) ys)"));
  EXPECT_FALSE(accepts(Start.str() + "f (y : ys) (x : xs)"));
  EXPECT_FALSE(accepts(Start.str() + "f xs (x : y : ys) ++ f (y : x : xs) ys"));
  EXPECT_TRUE(accepts(Start.str() + "f (x : xs) ys", /*RecursiveArg=*/1));
  EXPECT_FALSE(accepts(Start.str() + "f (x : xs) ys", /*RecursiveArg=*/0));
}

TEST_F(TerminationTest, RebuiltValues) {
  StringRef Start = "f :: [a] -> Int\nf (x : y : zs) = ";
  EXPECT_TRUE(accepts(Start.str() + "f (y : zs)"));
  EXPECT_TRUE(accepts(Start.str() + "f (x : zs)"));
  EXPECT_FALSE(accepts(Start.str() + "f (x : y : zs)"));
  EXPECT_FALSE(accepts(Start.str() + "f (x : x : zs)"));
  EXPECT_TRUE(accepts("f :: [a] -> [a] -> Int\n"
                      "f a b = case (a, b) of (_ : xs, _) -> f xs b"));
}

TEST_F(TerminationTest, NumbersNeedALowerBound) {
  std::string Start = "f :: Integer -> Integer\nf n = ";
  EXPECT_TRUE(accepts(Start + "if n <= 0 then 1 else f (n - 1) + f (n - 2)"));
  EXPECT_TRUE(accepts(Start + "if 1 < n && odd n then f (n - 2) else 0"));
  EXPECT_TRUE(accepts(Start + "if not (n > 0) then 0 else f (n `div` 2)"));
  EXPECT_FALSE(accepts(Start + "if n < 0 then 0 else f (n `div` 2)"));
  EXPECT_FALSE(accepts(Start + "if n == 0 then 1 else f (n - 1)"));
  EXPECT_FALSE(accepts(Start + "if n <= 0 then f (n - 1) else 1"));
  EXPECT_FALSE(accepts(Start + "if n <= 0 then 1 else f (n - 0)"));
  EXPECT_FALSE(accepts(Start + "if n > 0 || odd n then f (n - 1) else 1"));
  EXPECT_TRUE(accepts("f :: Int -> Int\nf n | n < 1 = 1\nf n = f (pred n)"));
  EXPECT_FALSE(accepts("f :: Double -> Int\n"
                       "f n = if n <= 0 then 0 else f (n - 1)"));
}

TEST_F(TerminationTest, FunctionsThatDoNotGrow) {
  std::string Start = "f :: [Int] -> [Int]\nf l@(x : xs) = ";
  EXPECT_TRUE(accepts(Start + "f (filter (< x) xs)"));
  EXPECT_TRUE(accepts(Start + "f (dropWhile (== x) xs)"));
  EXPECT_TRUE(accepts(Start + "f (tail l)"));
  EXPECT_FALSE(accepts(Start + "f (filter (< x) l)"));
  EXPECT_FALSE(accepts(Start + "f (xs ++ xs)"));
  EXPECT_FALSE(accepts(Start + "f (cycle xs)"));
  EXPECT_FALSE(accepts(Start + "f (twice xs)\n"
                               "twice :: [a] -> [a]\ntwice [] = []\n"
                               "twice (y : ys) = y : y : twice ys"));
}

TEST_F(TerminationTest, FunctionsInFields) {
  EXPECT_TRUE(accepts("f :: Ord' -> Int\nf (Limit k) = f (k 0)"));
  EXPECT_FALSE(accepts("f :: Value -> Int\nf v@(Fun k) = f (k v)"));
}

TEST_F(TerminationTest, Containers) {
  std::string Start = "f :: Rose a -> Int\nf t@(Rose _ ts) = ";
  EXPECT_TRUE(accepts(Start + "sum (map f ts)"));
  EXPECT_TRUE(accepts(Start + "sum (map (negate . f) (children t))"));
  EXPECT_TRUE(accepts(Start + "foldr (\\u n -> f u + n) 1 ts"));
  EXPECT_FALSE(accepts(Start + "sum (map f (t : ts))"));
  EXPECT_FALSE(accepts(Start + "sum (map (\\_ -> f t) ts)"));
  EXPECT_FALSE(accepts(Start + "f $ t"));
  EXPECT_FALSE(accepts(Start +
                       "length (foldr (\\_ u -> f u `seq` u) t ts)"
                       "\ninstance Foldable Rose where foldr _ z _ = z"));
  EXPECT_FALSE(
      accepts(Start + "f (foldr1 (\\u _ -> if f u > 0 then t else t) ts)"));
  EXPECT_TRUE(
      accepts("f :: Functor g => Free g a -> (a -> Free g b) -> Free g b\n"
              "f (Free fs) k = Free (fmap (\\n -> f n k) fs)"));
}

TEST_F(TerminationTest, LocalDefinitions) {
  std::string Start = "f :: [Int] -> [Int]\nf l@(x : xs) = let ";
  EXPECT_TRUE(accepts(Start + "r = f xs in r ++ r"));
  EXPECT_TRUE(accepts(Start + "ys = filter odd xs in f ys"));
  EXPECT_FALSE(accepts(Start + "ys = x : xs in f ys"));
  EXPECT_FALSE(accepts(Start + "ys = x : ys in ys"));
  EXPECT_TRUE(accepts(Start + "go a (y : ys) = go (y : a) ys in go [] l"));
  EXPECT_FALSE(accepts(Start + "go (y : ys) = f l ++ go ys in go l"));
  EXPECT_TRUE(accepts(Start + "{ a (y : ys) = b ys; b ys = a ys } in a l"));
  EXPECT_FALSE(accepts(Start + "{ a y = b y; b y = a y } in a l"));
  EXPECT_FALSE(accepts(Start + "go a ys = go (x : a) ys in go [] l"));
  EXPECT_EQ(Reason, "the calls of 'go' can go on with no argument shrinking");
}

TEST_F(TerminationTest, Streams) {
  std::string Start = "f :: Stream a -> Stream a\nf s@(x :> r) = ";
  EXPECT_TRUE(accepts(Start + "x :> f s"));
  EXPECT_TRUE(accepts(Start + "let t = x :> t in t"));
  EXPECT_FALSE(accepts(Start + "f r"));
  EXPECT_FALSE(accepts(Start + "x :> f (f r)"));
  EXPECT_FALSE(accepts(Start + "x :> case f s of _ :> t -> t"));
  EXPECT_FALSE(accepts("f :: a -> Rigid a\nf x = x :! f x"));
}

TEST_F(TerminationTest, ContextOfAHole) {
  EXPECT_EQ(describe("f :: [a] -> Int -> Int\nf [] n = n\nf (x : xs) n = _"),
            "2 tail x<0 xs<0 n=1 (: x xs)");
  EXPECT_EQ(describe("f :: [a] -> Int -> Int\nf l = negate . _"),
            "1 inner l=0");
  EXPECT_EQ(describe("f :: Rose a -> [Int]\nf r = map (\\t -> _) (children r)"),
            "1 inner r=0 t<0");
  EXPECT_EQ(describe("f :: [a] -> [a] -> Int -> Int\n"
                     "f [] [] = id\nf xs ys = _"),
            "2 tail xs=0 ys=1");
  EXPECT_EQ(describe("f :: [a] -> Int\nf l = go 0 l\n  where\n"
                     "    go :: Int -> [b] -> Int\n    go n (y : ys) = _"),
            "2 tail n=0 y<1 ys<1 (: y ys)");
}
