//===- TextTest.cpp - Tests of edits, diffs and messages ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Driver/Text.h"
#include "llvm/Support/raw_ostream.h"
#include "gtest/gtest.h"

using namespace swathe;

static std::string diff(StringRef Text, ArrayRef<Edit> Edits) {
  std::string Out;
  llvm::raw_string_ostream OS(Out);
  printDiff(OS, "f", Text, Edits);
  return Out;
}

static std::string print(const Message &M) {
  std::string Out;
  llvm::raw_string_ostream OS(Out);
  printMessage(OS, M);
  return Out;
}

TEST(Edits, ApplyInAnyOrder) {
  EXPECT_EQ(applyEdits("a_b_", {{{3, 4}, "yy"}, {{1, 2}, ""}, {{0, 0}, ">"}}),
            ">abyy");
}

TEST(Diff, IsEmptyWithoutEdits) { EXPECT_EQ(diff("a\n", {}), ""); }

TEST(Diff, JoinsEditsOfOneLine) {
  EXPECT_EQ(diff("_ _\nb\n", {{{0, 1}, "x\ny"}, {{2, 3}, "z"}}),
            "--- f\n+++ f\n@@ -1,2 +1,3 @@\n-_ _\n+x\n+y z\n b\n");
}

TEST(Diff, KeepsUnchangedLinesBetweenNearEdits) {
  EXPECT_EQ(diff("_\nb\n_\n", {{{0, 1}, "a"}, {{4, 5}, "c"}}),
            "--- f\n+++ f\n@@ -1,3 +1,3 @@\n-_\n+a\n b\n-_\n+c\n");
}

TEST(Message, CountsWideCharactersAndHidesControls) {
  Message M{Severity::Error, "no", "f", {1, 4}, {5, 7}, "\x1b\u4e16 ab", {}};
  EXPECT_EQ(print(M), "f:1:4: error: no\n?\u4e16 ab\n    ^~\n");
}

TEST(Message, PointsPastTheEndOfALine) {
  Message M{Severity::Note, "here", "f", {2, 3}, {9, 9}, "ab", {}};
  EXPECT_EQ(print(M), "f:2:3: note: here\nab\n  ^\n");
}

TEST(Message, ShowsPartOfALongLine) {
  Message M{Severity::Error,         "no", "f", {1, 5000}, {4999, 5000},
            std::string(10000, '('), {}};
  EXPECT_LT(print(M).size(), 400U);
}
