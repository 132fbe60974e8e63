//===- DocumentTest.cpp - Tests of the API that tools call ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Driver/Document.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

using namespace swathe;
using testing::HasSubstr;
using testing::Not;

static std::unique_ptr<Document> load(std::string Text) {
  LoadOptions Options;
  Options.UseGHC = false;
  auto Doc = llvm::cantFail(Document::create("T.hs", std::move(Text), Options));
  for (const Message &M : Doc->getMessages())
    ADD_FAILURE() << M.Text << " in\n" << Doc->getText().str();
  return Doc;
}

static std::unique_ptr<Document> edit(const Document &Doc, const Edit &E) {
  return load(applyEdits(Doc.getText(), E));
}

static std::vector<Solution> solve(Document &Doc, unsigned MaxResults = 1) {
  SolveOptions Options;
  Options.MaxResults = MaxResults;
  return llvm::cantFail(Doc.solve(Options, Deadline(300)));
}

TEST(Document, DescribesHoles) {
  auto Doc = load("f :: Eq a => a -> [a] -> Bool\nf x ys = _\n");
  ASSERT_EQ(Doc->getHoles().size(), 1U);
  const HoleInfo &H = Doc->getHoles().front();
  EXPECT_EQ(H.Range, (TextRange{39, 40}));
  EXPECT_EQ(H.Type, "Bool");
  EXPECT_THAT(H.Givens, testing::ElementsAre("Eq a"));
  ASSERT_EQ(H.Locals.size(), 2U);
  EXPECT_EQ(H.Locals[1].Name + " :: " + H.Locals[1].Type, "ys :: [a]");
}

TEST(Document, SolvesMoreThanOnce) {
  auto Doc = load("f :: a -> b -> b\nf x y = _\ng :: a -> a\ng z = _\n");
  for (int Round = 0; Round < 2; ++Round)
    EXPECT_EQ(applyEdits(Doc->getText(), getEdits(solve(*Doc))),
              "f :: a -> b -> b\nf x y = y\ng :: a -> a\ng z = z\n");
}

TEST(Document, ReportsCancellation) {
  auto Doc = load("f :: a -> a\nf x = _\ng :: a -> a\ng x = _\n");
  Deadline Limit;
  SolveOptions Options;
  Options.OnProgress = [&](unsigned Hole, ArrayRef<Solution>) {
    if (Hole == 1)
      Limit.cancel();
  };
  std::vector<Solution> Found = llvm::cantFail(Doc->solve(Options, Limit));
  ASSERT_EQ(Found.size(), 2U);
  EXPECT_EQ(Found[0].Outcome, Solution::Solved);
  EXPECT_EQ(Found[1].Outcome, Solution::Cancelled);
}

TEST(Document, IntroducesAndSplits) {
  auto Doc = load("f :: Maybe a -> [a]\nf = _\n");
  Doc = edit(*Doc, Doc->introduceArguments(0).value());
  ASSERT_EQ(Doc->getHoles().size(), 1U);
  EXPECT_FALSE(Doc->introduceArguments(0));
  EXPECT_FALSE(Doc->splitVariable(0, "absent"));
  EXPECT_FALSE(Doc->splitVariable(7, "absent"));
  Doc = edit(*Doc,
             Doc->splitVariable(0, Doc->getHoles()[0].Locals[0].Name).value());
  ASSERT_EQ(Doc->getHoles().size(), 2U);
  const LocalInfo &Element = Doc->getHoles()[1].Locals.back();
  EXPECT_EQ(Element.Type, "a");
  EXPECT_FALSE(Doc->splitVariable(1, Element.Name));
}

TEST(Document, SplitsIntoPossibleCasesOnly) {
  auto Doc = load("{-# LANGUAGE GADTs #-}\n"
                  "data T a where { I :: Int -> T Int; B :: T Bool }\n"
                  "f :: T Int -> Int\nf t = _\n");
  std::string Text = Doc->splitVariable(0, "t").value().NewText;
  EXPECT_THAT(Text, HasSubstr("I "));
  EXPECT_THAT(Text, Not(HasSubstr("B")));
}

TEST(Document, PastedExampleSelectsItsAnswer) {
  for (std::string Comment :
       {"", "-- | >>> f 1 1\n-- 1\n", "-- | {@ f 1 1 = 1 @}\n",
        "{- | {@ f 1 1 = 1\n        @} -}\n", "{- |\n  >>> f 1 1\n  1\n-}\n"}) {
    auto Doc = load(Comment + "f :: a -> a -> a\nf x y = _\n");
    Solution Both = solve(*Doc, 2).front();
    ASSERT_TRUE(Both.Difference) << Comment;
    for (auto [Choice, Meant] :
         llvm::zip_equal(Both.Difference->Choices, Both.Answers)) {
      Solution One = solve(*edit(*Doc, Choice.Change), 2).front();
      ASSERT_EQ(One.Answers.size(), 1U) << Comment;
      EXPECT_EQ(One.Answers[0].Fills[0].Text, Meant.Fills[0].Text);
    }
  }
}

TEST(Document, KeepsAnswersFoundBeforeCancellation) {
  auto Doc = load("f :: a -> a -> a\nf x y = _\n");
  Deadline Limit;
  SolveOptions Options;
  Options.MaxResults = 2;
  Options.OnProgress = [&](unsigned, ArrayRef<Solution> SoFar) {
    if (SoFar.front().IsFilled)
      Limit.cancel();
  };
  Solution Found = llvm::cantFail(Doc->solve(Options, Limit)).front();
  EXPECT_TRUE(Limit.expired());
  EXPECT_EQ(Found.Outcome, Solution::Solved);
}
