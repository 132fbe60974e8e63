//===- CalculusTest.cpp - The parts, as a rule sees them ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Driver/Document.h"
#include "swathe/IR/Printer.h"
#include "swathe/Search/Refinement.h"
#include "gmock/gmock.h"
#include <set>

using namespace swathe;
using namespace swathe::search;
using testing::Contains;
using testing::ElementsAre;

/// What the spy does with the goal of a whole hole.
static std::function<void(Refiner &, const Goal &)> OnRoot;

namespace {
class Spy : public RefinementRule {
  void refine(Refiner &R, const Goal &G, unsigned Cost) override {
    if (OnRoot && G.IsRoot && Cost == 0)
      std::exchange(OnRoot, nullptr)(R, G);
  }
};

/// Takes each function to be likelier than those before it in the alphabet.
class Backwards : public CostModel {
  unsigned getCallCost(const Component &C) const override {
    return C.Global->Id.str() < "n" ? 4 : 2;
  }
};

/// Shortlists, and then likes `flip` best.
class Flipping : public CostModel {
  unsigned getShortlistSize() const override { return 16; }
  Appraisal appraise(const Filling &Answer, unsigned Cost) const override {
    return {toString(Answer[0]) == "flip" ? 0.0 : Cost, {}, false};
  }
};

/// Takes any answer with `minus` to repeat the examples.
class Sceptical : public CostModel {
  Appraisal appraise(const Filling &Answer, unsigned Cost) const override {
    return {double(Cost), {}, StringRef(toString(Answer[0])).contains("minus")};
  }
};
} // namespace

static RefinementRegistry::Add<Spy> AddSpy("spy", "");
static CostModelRegistry::Add<Backwards> AddBackwards("backwards", "");
static CostModelRegistry::Add<Flipping> AddFlipping("flipping", "");
static CostModelRegistry::Add<Sceptical> AddSceptical("sceptical", "");

/// The first answer to the first hole, or nothing.
static std::string solve(const std::string &Text, StringRef Model = "uniform",
                         std::vector<std::string> Disabled = {}) {
  LoadOptions Loading;
  Loading.UseGHC = false;
  auto Doc = llvm::cantFail(Document::create("Task.hs", Text, Loading));
  SolveOptions Options;
  Options.CostModel = Model;
  Options.DisabledRules = std::move(Disabled);
  Options.MaxSteps = 1'000'000;
  Options.MaxResults = 1;
  Solution Found = llvm::cantFail(Doc->solve(Options, Deadline())).front();
  return Found.Answers.empty() ? "" : Found.Answers[0].Fills[0].Text;
}

static void inspect(const std::string &Text,
                    std::function<void(Refiner &, const Goal &)> Check) {
  OnRoot = std::move(Check);
  solve(Text);
  EXPECT_FALSE(std::exchange(OnRoot, nullptr)) << "no goal was refined";
}

static std::vector<std::string> show(ArrayRef<const Value *> Values) {
  std::vector<std::string> Texts;
  for (const Value *V : Values)
    Texts.push_back(V ? toString(V) : "-");
  return Texts;
}

static std::vector<std::string> show(Scope &Where, unsigned Variable) {
  return show({Where.getVariable(Variable).Values, Where.getRows().size()});
}

static const char Lists[] = R"(
-- {@ f [] = [9]; f [1, 2] = [2, 1, 9]; f [3] = [3, 9]
--    @@; ctx=(reverse, (++), map, length) @}
f :: [Int] -> [Int]
f xs = _
)";

TEST(Goals, HaveARowForEachExample) {
  inspect(Lists, [](Refiner &, const Goal &G) {
    EXPECT_THAT(show(G.Where, 0), ElementsAre("[]", "[1,2]", "[3]"));
    EXPECT_THAT(show(G.Expected), ElementsAre("[9]", "[2,1,9]", "[3,9]"));
    EXPECT_EQ(G.Tested, 0b111U);
    EXPECT_EQ(G.getExpectedCon()->Id.str(), ":");
  });
}

TEST(Goals, AreOneObjectWhenEqual) {
  inspect(Lists, [](Refiner &R, const Goal &G) {
    EXPECT_EQ(&R.restrict(G.Rows), &G);
    EXPECT_EQ(&R.getGoal(G.Where, G.Ty, G.Expected), &G);
    EXPECT_EQ(R.restrict(0b101).Tested, 0b101U);
  });
}

TEST(Scopes, TakeTheRowsOfTheirBranch) {
  inspect(Lists, [](Refiner &R, const Goal &G) {
    Scope &Cons =
        *G.Where.enterBranch(G.Where.getVariable(0), *R.Ctx.getCons());
    const Goal &Inside = R.continueIn(Cons);
    ASSERT_EQ(Inside.Tested, 0b11U);
    EXPECT_THAT(show(Inside.Expected.take_front(2)),
                ElementsAre("[2,1,9]", "[3,9]"));
    EXPECT_EQ(show(Cons, 2)[0], "[2]");
    EXPECT_TRUE(Cons.getVariables()[2].Size.IsSmaller);
    EXPECT_TRUE(Cons.canRecurse());
    EXPECT_FALSE(G.Where.canRecurse());
  });
}

TEST(Scopes, LearnFromAMatchAndOnlyThere) {
  inspect(R"(
{-# LANGUAGE GADTs #-}
data Tag a where
  Flag :: Tag Bool
  Shown :: Show a => Tag a
  Never :: (Int ~ a, Char ~ a) => Tag a
f :: Tag a -> Maybe a
f tag = _
)",
          [](Refiner &R, const Goal &G) {
            const Candidate &Tag = G.Where.getVariable(0);
            ArrayRef<const ConDecl *> Cons = *getConstructors(R.P, Tag.Ty);
            const Type *A = cast<AppType>(Tag.Ty)->getArgument();
            const Type *Bool = R.Ctx.getBuiltinType(Builtin::Bool);
            const Type *Shows = R.Ctx.getAppType(
                R.Ctx.getConType(R.P.Names->getPreludeType("Show")), A);
            EXPECT_TRUE(G.Where.enterBranch(Tag, *Cons[0])->entails(A, Bool));
            EXPECT_TRUE(G.Where.enterBranch(Tag, *Cons[1])->prove(Shows));
            EXPECT_FALSE(G.Where.enterBranch(Tag, *Cons[2]));
            EXPECT_FALSE(G.Where.entails(A, Bool));
            EXPECT_FALSE(G.Where.prove(Shows));
          });
}

TEST(Terms, AreDrawnOnceForEachBehaviour) {
  inspect(Lists, [](Refiner &R, const Goal &G) {
    std::set<std::string> Texts;
    for (unsigned Level = 1; Level <= 7; ++Level)
      for (const Candidate *C : R.Terms.draw(G.Where, G.Ty, Level)) {
        EXPECT_EQ(C->Level, Level);
        EXPECT_EQ(C->Ty, G.Ty);
        Texts.insert(toString(C->getTerm(R.Ctx)));
      }
    EXPECT_THAT(Texts, Contains("reverse xs"));
    EXPECT_FALSE(Texts.contains("reverse (reverse xs)"));
  });
}

TEST(Terms, AreClassifiedByTheRowsThatTheyGetRight) {
  inspect(R"(
-- {@ f 1 2 = 1; f 4 3 = 3; f 5 5 = 5; @@; ctx=(min) @}
f :: Int -> Int -> Int
f a b = _
)",
          [](Refiner &R, const Goal &) {
            ArrayRef<Fit> Fits = R.classify(1);
            ASSERT_EQ(Fits.size(), 2U);
            EXPECT_EQ(Fits[0].Proven, 0b101U);
            EXPECT_EQ(Fits[1].Proven, 0b110U);
          });
}

TEST(Terms, ShowWhereTheProbeGoes) {
  inspect(Lists, [](Refiner &R, const Goal &G) {
    const Callee *Append = R.Terms.instantiate(
        G.Where, R.P.Names->getPreludeValue("++"), {G.Ty, G.Ty}, G.Ty);
    const Value *Shape = R.Terms.call(
        *Append, 2, {G.Where.getVariable(0).Values[2], R.Terms.getProbe()});
    std::vector<std::string> Rests;
    auto Collect = [&](const Value *, const Value *Rest) {
      Rests.push_back(toString(Rest));
    };
    EXPECT_TRUE(align(Shape, G.Expected[2], Collect));
    EXPECT_THAT(Rests, ElementsAre("[9]"));
    EXPECT_TRUE(mayEqual(Shape, G.Expected[2]));
    EXPECT_FALSE(mayEqual(Shape, G.Expected[1]));
  });
}

TEST(Terms, AreBuiltOnlyFromComponentsAtTheirTypes) {
  inspect(Lists, [](Refiner &R, const Goal &G) {
    auto Find = [&](StringRef Name, const Type *Result) {
      return R.Terms.instantiate(G.Where, R.P.Names->getPreludeValue(Name),
                                 G.Ty, Result);
    };
    EXPECT_FALSE(Find("tail", G.Ty));
    EXPECT_FALSE(Find("length", G.Ty));
    const Callee *Length = Find("length", R.Ctx.getBuiltinType(Builtin::Int));
    ASSERT_TRUE(Length);
    const Candidate *Call = R.Terms.apply(*Length, &G.Where.getVariable(0));
    Scope &Body = G.Where.enterLet(Binding{Call});
    EXPECT_THAT(show(Body, 1), ElementsAre("0", "2", "1"));
  });
}

static const char Twins[] = R"(
minus, negative :: Int -> Int
minus = negate
negative n = 0 - n
-- {@ f 3 = -3; f 4 = -4; @@; ctx=(minus, negative, (-)) @}
f :: Int -> Int
f n = _
)";

TEST(CostModels, DecideBetweenNames) {
  EXPECT_EQ(solve(Twins), "minus n");
  EXPECT_EQ(solve(Twins, "backwards"), "negative n");
}

TEST(CostModels, PutOffWhatOnlyRepeatsTheExamples) {
  std::string Text = solve(Twins, "sceptical");
  EXPECT_NE(Text, "");
  EXPECT_EQ(Text.find("minus"), std::string::npos);
}

TEST(CostModels, ChooseFromAShortlistOfNamesThatFit) {
  const char *Task = "f :: (a -> b -> c) -> b -> a -> c\nf = _\n";
  EXPECT_EQ(solve(Task, "flipping"), "flip");
  EXPECT_EQ(solve(Task, "flipping", {"refine-lam"}), "flip");
  EXPECT_EQ(solve(Task, "flipping", {"refine-lam", "refine-fit"}), "");
}
