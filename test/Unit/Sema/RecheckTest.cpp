//===- RecheckTest.cpp - Checking modules whose holes are filled ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Bundled.h"
#include "swathe/IR/Context.h"
#include "swathe/IR/Printer.h"
#include "swathe/Solver/Solver.h"
#include "llvm/ADT/Twine.h"
#include "gtest/gtest.h"

using namespace swathe;

namespace {

class Recheck : public testing::Test {
protected:
  /// Checks \p Text, in which `«` and `»` enclose an answer.
  std::unique_ptr<CheckedModule> check(StringRef Text) {
    auto [Before, Rest] = Text.split("«");
    auto [Answer, After] = Rest.split("»");
    StringRef Source = Ctx.save((Before + Answer + After + "\n").str());
    const char *Start = Source.data() + Before.size();
    SMRange Filled(SMLoc::getFromPointer(Start),
                   SMLoc::getFromPointer(Start + Answer.size()));
    Diags.clear();
    return Front.check({ModuleSource::User, Source, {}}, *S, Diags,
                       {false, Filled});
  }

  /// The first error in \p Text, or the empty string.
  std::string refusal(const Twine &Text) {
    check(Text.str());
    for (const Diagnostic &D : Diags.all())
      if (D.Level == Severity::Error)
        return D.Message;
    return "";
  }

  Context Ctx;
  std::unique_ptr<Solver> S = createNativeSolver(Ctx);
  Sema Front{Ctx, findBundled};
  DiagnosticList Diags;
};

} // namespace

#define EXPECT_REFUSED(Text, Why)                                              \
  EXPECT_PRED_FORMAT2(testing::IsSubstring, Why, refusal(Text))

static constexpr const char *Tags = "{-# LANGUAGE GADTs #-}\n"
                                    "data Tag a where\n"
                                    "  Number :: Tag Int\n"
                                    "  Truth :: Tag Bool\n";

TEST_F(Recheck, RefusesWhatGHCWould) {
  EXPECT_REFUSED("f :: a -> Bool\nf x = «x == x»", "no instance");
  EXPECT_REFUSED("f :: String -> String\nf s = «show (read s)»", "ambiguous");
  EXPECT_REFUSED("f :: Int\nf = «length (pure 1)»", "ambiguous");
  EXPECT_REFUSED("f :: a -> a\nf x = «(x :: a)»", "cannot match");
  EXPECT_REFUSED("map :: Int\nmap = 1\nf :: Int\nf = «map»", "is ambiguous");
  EXPECT_REFUSED(
      Twine(Tags) +
          "f :: Tag a -> Int\n"
          "f t = «const 0 (case t of { Number -> 'c'; _ -> undefined })»",
      "needs a signature");
  EXPECT_REFUSED(Twine(Tags) +
                     "f t = «case t of { Number -> 1; _ -> undefined }»",
                 "no instance");
  EXPECT_REFUSED(Twine(Tags) + "f :: Int -> (Int, Int)\n"
                               "f n = «let g _ = n in (g 'c', g True)»",
                 "cannot match");
  EXPECT_EQ(refusal("f :: Int -> (Int, Int)\n"
                    "f n = «let g _ = n in (g 'c', g True)»"),
            "");
}

TEST_F(Recheck, RefusesSyntaxThatIsNotEnabled) {
  EXPECT_REFUSED("f :: a -> a\nf = «\\case { x -> x }»", "LambdaCase");
  EXPECT_REFUSED("f :: a -> (a, ())\nf = «(, ())»", "TupleSections");
  EXPECT_REFUSED("data V\nf :: V -> a\nf v = «case v of {}»", "EmptyCase");
  EXPECT_REFUSED("f x = «x + 1 : 2»", "no instance");
  EXPECT_EQ(refusal("f :: a -> (a, Int)\nf = (, «1»)"), "");
}

TEST_F(Recheck, RefusesIncompletePatterns) {
  EXPECT_REFUSED("f :: [a] -> a\nf l = «case l of { x : _ -> x }»",
                 "not exhaustive");
  EXPECT_REFUSED(Twine(Tags) + "f :: Tag a -> a\n"
                               "f t = «case t of { Number -> 0 }»",
                 "not exhaustive");
  EXPECT_EQ(refusal(Twine(Tags) + "f :: Tag Int -> Int\n"
                                  "f t = «case t of { Number -> 0 }»"),
            "");
  EXPECT_EQ(refusal("f :: [a] -> a\nf (x : _) = «x»"), "");
}

TEST_F(Recheck, TrustsTheUserButNoAnswerAboutUnknownTypes) {
  const char *Head = "import Far\nf :: Remote -> String\n";
  // What is trusted is what the text needed while it had the hole.
  EXPECT_REFUSED(Twine(Head) + "f r = show r ++ «[]»", "instance");
  Front.check({ModuleSource::User,
               Ctx.save((Twine(Head) + "f r = show r ++ _\n").str()),
               {}},
              *S, Diags);
  EXPECT_EQ(refusal(Twine(Head) + "f r = show r ++ «[]»"), "");
  EXPECT_REFUSED(Twine(Head) + "f r = «show r»", "instance");
}

TEST_F(Recheck, HidesTheInstancesOfAnEarlierVersion) {
  auto First = check("instance Show (a -> b) where show _ = \"f\"");
  EXPECT_TRUE(First->elaborate("show not", Diags));
  {
    auto Second = check("x = ()");
    EXPECT_FALSE(Second->elaborate("show not", Diags));
  }
  TypedTerm Again = First->elaborate("show not", Diags);
  ASSERT_TRUE(Again);
  EXPECT_EQ(toString(Again.Ty), "String");
}

TEST_F(Recheck, MarksFunctionsThatMayFail) {
  auto Module = check("total [] _ = 0\ntotal _ [] = 1\ntotal (_:_) (_:_) = 2\n"
                      "incomplete (x : _) = x\n"
                      "caller xs = [incomplete xs]\n"
                      "library xs = [head xs]\n"
                      "stub x = error x\n"
                      "loop x = loop x\n"
                      "goal :: Int\ngoal = _");
  std::vector<Totality> Found;
  for (const GlobalDecl *Global : Module->getGlobals().drop_back())
    Found.push_back(Global->Termination);
  using enum Totality;
  EXPECT_EQ(Found, std::vector(
                       {Total, Partial, Partial, Partial, Diverges, Diverges}));
}

TEST_F(Recheck, HoldsAnswersToTheRulesOfSyntax) {
  EXPECT_REFUSED("f :: Int -> Int\nf = «(* 1 + 2)»", "needs parentheses");
  EXPECT_REFUSED("f :: Int -> Int\nf = («1 + 2» *)", "needs parentheses");
  EXPECT_REFUSED("f :: Int -> Int\nf = «(- 1 *)»", "needs parentheses");
  EXPECT_EQ(
      refusal("f :: Int -> Int\nf = «(+ 1 * 2) . (* (1 + 2)) . (1 - 2 -)»"),
      "");

  std::string Pair = "data P = P { x :: Int, y :: Int }\nf :: P -> P\n";
  EXPECT_REFUSED(Pair + "f p = «P { x = 1 }»", "leaves out a field");
  EXPECT_REFUSED(Pair + "f p = «case p of P { x } -> P x x»", "NamedFieldPuns");
  EXPECT_REFUSED(Pair + "f = «\\P {..} -> P y x»", "RecordWildCards");
  EXPECT_EQ(refusal(Pair + "f p = «p { x = y p }»"), "");
  EXPECT_REFUSED("import Data.Monoid (Sum (Sum))\nf = «Sum { getSum = 'a' }»",
                 "'getSum' is not");

  EXPECT_REFUSED("f = «(id :: forall a. a -> a) 'a'»", "ExplicitForAll");
  EXPECT_REFUSED("import Data.Proxy\nf = «(Proxy :: Proxy 'True)»",
                 "DataKinds");
  EXPECT_REFUSED("{-# LANGUAGE TypeApplications #-}\ng x = x\nf = «g @Char»",
                 "takes no type argument");
  EXPECT_REFUSED("{-# LANGUAGE MagicHash #-}\nimport Primitives (Int#)\n"
                 "f :: Int# -> Int#\nf n = «id n»",
                 "cannot stand for");
}

TEST_F(Recheck, DefaultsOverloadedStrings) {
  EXPECT_EQ(refusal("{-# LANGUAGE OverloadedStrings #-}\nf = «show \"a\"»"),
            "");
  EXPECT_REFUSED("{-# LANGUAGE OverloadedStrings #-}\nf = «length \"a\"»",
                 "ambiguous");
}
