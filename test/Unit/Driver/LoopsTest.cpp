//===- LoopsTest.cpp - Loops through an answer ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Loops.h"
#include "swathe/IR/Context.h"
#include "swathe/Sema/Sema.h"
#include "swathe/Solver/Solver.h"
#include "swathe/Stdlib/Stdlib.h"
#include "llvm/ADT/Twine.h"
#include "gtest/gtest.h"

using namespace swathe;

namespace {
class LoopsTest : public testing::Test {
protected:
  /// Whether the second check lets \p Answer stand for the `?` in \p Source.
  bool ends(StringRef Source, StringRef Answer, Excuses Allowed = {}) {
    auto [Before, After] = Source.split('?');
    StringRef Text = Ctx.save(("import Control.Monad\nimport Data.Function\n" +
                               Before + Answer + After + "\n")
                                  .str());
    const char *End = Text.end() - After.size() - 1;
    SMRange Filled(SMLoc::getFromPointer(End - Answer.size()),
                   SMLoc::getFromPointer(End));
    DiagnosticList Diags;
    std::unique_ptr<CheckedModule> Module = Checker.check(
        {ModuleSource::User, Text, {}}, *Types, Diags, {false, Filled});
    for (const Diagnostic &D : Diags.all())
      ADD_FAILURE() << D.Message;
    return checkLoops(*Module, Allowed).empty();
  }

  static ModuleSource findModule(StringRef ModuleName) {
    return {ModuleSource::Bundled, *getStdlibSource(ModuleName), {}};
  }

  static constexpr Excuses Run{/*Steering=*/true};
  Context Ctx;
  std::unique_ptr<Solver> Types = createNativeSolver(Ctx);
  Sema Checker{Ctx, findModule};
};
} // namespace

TEST_F(LoopsTest, ArgumentOfTheUsersCall) {
  StringRef Source = "f :: [a] -> [a]\nf [] = []\nf l@(x : r) = x : f ?";
  EXPECT_TRUE(ends(Source, "r"));
  EXPECT_TRUE(ends(Source, "(tail l)"));
  EXPECT_FALSE(ends(Source, "l"));
  EXPECT_FALSE(ends(Source, "(reverse r)"));
  EXPECT_TRUE(ends(Source, "(reverse r)", Run));
  Source = "f :: [a] -> Int\nf [] = 0\nf l@(_ : r) = n\n"
           "  where { n = f next; next = ? }";
  EXPECT_TRUE(ends(Source, "r"));
  EXPECT_FALSE(ends(Source, "l"));
}

TEST_F(LoopsTest, Guards) {
  for (StringRef Equations :
       {"f n | ? = 0 | otherwise = f (n - 1)", "f n | ? = 0\nf n = f (n - 1)",
        "f n = if done then 0 else f (n - 1) where done = ?",
        "f n | ?, n > -9, n < 9 = 0 | otherwise = f (n - 1)"}) {
    std::string Source = "f :: Int -> Int\n" + Equations.str();
    EXPECT_EQ(ends(Source, "n <= 0"), !Equations.contains(',')) << Source;
    EXPECT_FALSE(ends(Source, "False")) << Source;
    EXPECT_FALSE(ends(Source, "n == 0", Run)) << Source;
  }
  EXPECT_FALSE(ends("f :: Int -> Int\nf n | ? = f (n - 1)\nf n = 0", "True"));
  EXPECT_FALSE(ends("f :: Int -> Bool\nf n = ? || f (n + 1)", "n < 0"));
  StringRef Euclid = "f :: Int -> Int -> Int\n"
                     "f a b = if ? then a else f b (mod a b)";
  EXPECT_FALSE(ends(Euclid, "b == 0"));
  EXPECT_TRUE(ends(Euclid, "b == 0", Run));
}

TEST_F(LoopsTest, TheUsersOwnLoopsAreLeftAlone) {
  EXPECT_TRUE(ends("f :: Int -> Int\nf 0 = ?\nf n = n * f (n - 1)", "1"));
  StringRef Source = "f :: Int -> Int\nf 0 = 1\nf n = ? * f (n - 1)";
  EXPECT_TRUE(ends(Source, "n"));
  EXPECT_FALSE(ends(Source, "f n", Run));
  EXPECT_TRUE(ends("f :: IO ()\nf = do { s <- getLine; putStr ?; f }", "s"));
  EXPECT_TRUE(ends("f :: Int -> Int\nf n = ?\n"
                   "  where go k = if k > n then k else go (k + 1)",
                   "go 0"));
}

TEST_F(LoopsTest, OtherFunctions) {
  StringRef Source = "f, g :: [a] -> Int\nf [] = 0\nf l@(_ : r) = ?\ng = f";
  EXPECT_TRUE(ends(Source, "g r"));
  EXPECT_FALSE(ends(Source, "g l", Run));
  EXPECT_FALSE(ends("f :: Int -> Int\nf n = ? where again = f n", "again"));
  EXPECT_FALSE(ends("f :: Int -> Int\nf n = with f n\n"
                    "with :: (Int -> Int) -> Int -> Int\nwith k n = ?",
                    "k n"));
}

TEST_F(LoopsTest, Defaults) {
  StringRef Source = "class C a where\n  one, two, three :: a -> Int\n"
                     "  one x = ?\n  two x = one x";
  EXPECT_TRUE(ends(Source, "three x"));
  EXPECT_FALSE(ends(Source, "two x"));
  EXPECT_FALSE(ends(Source.str() + "\ninstance C a => C [a] where three = two",
                    "three x"));
  Source = "data T = T Int\ninstance Eq T where s@(T a) == t@(T b) = ?";
  EXPECT_TRUE(ends(Source, "a == b"));
  EXPECT_FALSE(ends(Source, "not (s /= t)"));
  EXPECT_FALSE(ends(Source, "s `elem` [t]"));
  EXPECT_FALSE(ends(Source, "Just s == Just t"));
}

TEST_F(LoopsTest, HelpersOfInstances) {
  StringRef Source = "newtype W a = W a\n"
                     "lift :: Monad m => (a -> b) -> m a -> m b\nlift f m = ?\n"
                     "instance Functor W where fmap = lift\n"
                     "instance Applicative W where { pure = W; (<*>) = ap }\n"
                     "instance Monad W where W x >>= k = k x";
  EXPECT_TRUE(ends(Source, "m >>= pure . f"));
  EXPECT_TRUE(ends(Source, "pure f <*> m"));
  EXPECT_FALSE(ends(Source, "fmap f m"));
  EXPECT_FALSE(ends(Source, "f <$> m"));
  Source = "import Data.Foldable\ndata T = T\n"
           "instance Monoid T where mempty = T\n"
           "instance Semigroup T where a <> b = ?";
  EXPECT_TRUE(ends(Source, "mempty"));
  EXPECT_FALSE(ends(Source, "fold [a, b]"));
}

TEST_F(LoopsTest, InstancesThatDescend) {
  std::string Rose = "data R a = R a [R a]\n";
  EXPECT_TRUE(ends(Rose + "instance Eq a => Eq (R a) where R x l == R y m = ?",
                   "x == y && l == m"));
  EXPECT_TRUE(
      ends(Rose + "instance Show a => Show (R a) where show (R x l) = ?",
           "show x ++ concatMap show l"));
  EXPECT_TRUE(
      ends(Rose + "instance Show a => Show (R a) where show (R x l) = ?",
           "show x ++ show l"));
  EXPECT_TRUE(ends(Rose + "instance Functor R where fmap = over\n"
                          "over :: (a -> b) -> R a -> R b\nover f (R x l) = ?",
                   "R (f x) (map (fmap f) l)"));
  EXPECT_TRUE(ends(Rose + "instance Foldable R where foldMap f (R x l) = ?",
                   "f x <> foldMap (foldMap f) l"));
}

TEST_F(LoopsTest, Fix) {
  for (StringRef Equations :
       {"f = fix (\\self l -> ?)", "f = fix $ \\self l -> ?",
        "f = fix step where step self l = ?", "f = fix step\nstep self l = ?",
        "f = y (\\self l -> ?)\ny :: (a -> a) -> a\ny g = g (y g)"}) {
    std::string Source = "f :: [a] -> Int\n" + Equations.str();
    EXPECT_TRUE(ends(Source, "case l of { [] -> 0; _ : r -> self r }"))
        << Source;
    EXPECT_FALSE(ends(Source, "self l", Run)) << Source;
  }
  EXPECT_FALSE(ends("f :: Int\nf = fix ?", "id"));
  EXPECT_FALSE(ends("f :: Int\nf = fix ?", "(\\n -> n + 1)"));
}

TEST_F(LoopsTest, ProductiveRecursion) {
  StringRef Source = "data S a = a :> S a\nf :: a -> S a\nf x = ?";
  EXPECT_TRUE(ends(Source, "x :> f x"));
  EXPECT_FALSE(ends(Source, "f x"));
  EXPECT_TRUE(ends("data S = Int :> S\nf :: Int -> S\nf n = n :> f ?", "n"));
  EXPECT_TRUE(ends("newtype M a = M (a -> (a, M a))\nf :: M a\nf = ?",
                   "M (\\x -> (x, f))"));
  Source = "f :: a -> [a]\nf x = ?";
  EXPECT_FALSE(ends(Source, "x : f x", Run));
  EXPECT_TRUE(ends(Source, "x : f x", {true, /*EndlessResult=*/true}));
  EXPECT_FALSE(ends(Source, "x : tail (f x)", {true, /*EndlessResult=*/true}));
}
