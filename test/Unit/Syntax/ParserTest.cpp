//===- ParserTest.cpp - Encodings, limits and traversals ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Syntax/Parser.h"
#include "swathe/Syntax/Walk.h"
#include "gmock/gmock.h"

using namespace swathe;
using namespace swathe::ast;
using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

namespace {

std::string repeat(StringRef Text, size_t Count) {
  std::string Result;
  while (Count--)
    Result += Text;
  return Result;
}

class ParserTest : public testing::Test {
protected:
  const Module *parse(const std::string &Text) {
    Diags.clear();
    return P.parseModule(Nodes.save(Text), {}, Diags);
  }

  /// The first complaint about a module, or the empty string.
  std::string complaint(const std::string &Text) {
    const Module *M = parse(Text);
    if (!M)
      return Diags.all().front().Message;
    for (const Decl *D : M->Decls)
      if (const auto *Broken = dyn_cast<BrokenDecl>(D))
        return Broken->Error.Message;
    return "";
  }

  std::vector<std::string> getFreeVariables(StringRef Text) {
    std::vector<std::string> Found;
    forEachFreeVariable(*P.parseExpr(Text, {}, Diags), [&](const Ident &Id) {
      Found.push_back(Id.Base.str().str());
    });
    return Found;
  }

  Arena Nodes;
  NameTable Names;
  DiagnosticList Diags;
  Parser P{Nodes, Names};
};

TEST_F(ParserTest, ReadsFilesAsPeopleSaveThem) {
  for (const char *Text : {
           "\xEF\xBB\xBF-- | >>> f 1\n-- 2\nf x = _\ng = 1\n",
           "-- | >>> f 1\r\n-- 2\r\nf x =\r\n  _\r\ng = 1\r\n",
           "-- |\t>>> f 1\n--\t2\nf\tx =\n\t_\ng = 1",
           "-- caf\xE9\n-- >>> f 1\n-- 2  \nf x = _ {- \xFF -}\ng = 1\n",
           "-- |\xC2\xA0>>> f 1\n--\xC2\xA0"
           "2\nf\xC2\xA0x = _\ng = 1\n",
       }) {
    SCOPED_TRACE(Text);
    const Module *M = parse(Text);
    ASSERT_TRUE(M && M->Decls.size() == 2);
    const auto *F = dyn_cast<FunctionDecl>(M->Decls[0]);
    ASSERT_TRUE(F && F->HasHoles && F->Specification);
    ASSERT_EQ(F->Specification->Examples.size(), 1U);
    EXPECT_EQ(F->Specification->Examples[0].ResultText, "2");
  }
}

TEST_F(ParserTest, TellsABlockFromAMentionOfOne) {
  EXPECT_TRUE(
      parse("-- Prose.\xC2\xA0{@ f = 1 @}\nf = _")->Decls[0]->Specification);
  EXPECT_FALSE(parse("-- Use `{@` or @{@.\nf = _")->Decls[0]->Specification);
}

TEST_F(ParserTest, ByteOrderMarkTakesNoColumn) {
  const Module *M = parse("\xEF\xBB\xBF"
                          "f = 1\ng = 2\n h\n");
  EXPECT_EQ(M->Decls.size(), 2U);
}

TEST_F(ParserTest, NamesWhatItCannotRead) {
  EXPECT_THAT(complaint("\xFF\xFE"
                        "f\0=\0"s),
              HasSubstr("UTF-16"));
  EXPECT_THAT(complaint("\0f\0=\0"
                        "1"s),
              HasSubstr("UTF-16"));
  EXPECT_THAT(complaint("\xFF\xFE\0\0f\0\0\0"s), HasSubstr("UTF-32"));
  EXPECT_THAT(complaint("\x7F"
                        "ELF\2\1\1\0"s),
              HasSubstr("not Haskell text"));
  EXPECT_THAT(complaint("f = 1\rg = 2\r"), HasSubstr("bare CR"));
  EXPECT_THAT(complaint("f = \"caf\xE9\""), HasSubstr("not valid UTF-8"));
  EXPECT_THAT(complaint("f = “a”"), HasSubstr("typographic quote"));
  EXPECT_THAT(complaint("f = 1\n{- {- -}"), HasSubstr("no closing '-}'"));
  EXPECT_THAT(complaint("f :: a %1 -> a"), HasSubstr("linear types"));
  EXPECT_THAT(complaint("{-# LANGUAGE MagicHash #-}\nf 0# x = x"),
              HasSubstr("unboxed"));
  EXPECT_THAT(complaint("module m where"), HasSubstr("a module name"));
  EXPECT_THAT(complaint("f = '\\q'"), HasSubstr("invalid escape"));
}

TEST_F(ParserTest, RefusesDeepNesting) {
  for (const char *Step : {"(", "[", "\\x -> ", "let y = ", "if ", "do ", "x@",
                           "~(", "1 + ", "R {a = ", "case "})
    EXPECT_THAT(complaint("f = " + repeat(Step, 100000)), HasSubstr("nested"))
        << Step;
  for (const char *Step : {"(", "[", "a -> ", "forall a. ", "C => ", "a + "})
    EXPECT_THAT(complaint("f :: " + repeat(Step, 100000)), HasSubstr("nested"))
        << Step;
  EXPECT_THAT(complaint("f = " + repeat("x where x = ", 100000)),
              HasSubstr("nested"));
}

TEST_F(ParserTest, CountsOperatorsTowardsDepth) {
  std::string Tail = repeat(" + 1", 100) + ")";
  EXPECT_EQ(complaint("f = " + repeat("(", 9) + "1" + repeat(Tail, 9)), "");
  EXPECT_THAT(complaint("f = " + repeat("(", 11) + "1" + repeat(Tail, 11)),
              HasSubstr("nested"));
}

TEST_F(ParserTest, AcceptsLargeFlatCode) {
  EXPECT_EQ(complaint("f = " + repeat("(", 900) + "1" + repeat(")", 900)), "");
  EXPECT_EQ(complaint("f = [1" + repeat(", 1", 50000) + "]"), "");
  EXPECT_EQ(complaint(repeat("f 1 = 1\n", 50000)), "");
}

TEST_F(ParserTest, RefusesHugeInput) {
  EXPECT_THAT(complaint(std::string(MaxSourceSize + 1, ' ')),
              HasSubstr("16 MiB"));
  EXPECT_THAT(complaint("f = " + repeat("9", 10001)), HasSubstr("digits"));
}

TEST_F(ParserTest, FindsFreeVariables) {
  EXPECT_THAT(getFreeVariables("\\x (f -> y) -> x y z"), ElementsAre("f", "z"));
  EXPECT_THAT(getFreeVariables("let a = b; b = c in a M.a"),
              ElementsAre("c", "a"));
  EXPECT_THAT(getFreeVariables("do {x <- x; y x}"), ElementsAre("x", "y"));
  EXPECT_THAT(getFreeVariables("[x | x <- xs] ++ x"),
              ElementsAre("xs", "++", "x"));
  EXPECT_THAT(getFreeVariables("case e of {a | b <- a -> b where {}; _ -> a}"),
              ElementsAre("e", "a"));
}

TEST(ExtensionTest, AppliesImplicationsInOrder) {
  ExtensionSet Set;
  Set.apply("GHC2024");
  Set.apply("NoLambdaCase");
  Set.apply("Unheard");
  EXPECT_TRUE(Set.has(Extension::EmptyCase));
  EXPECT_TRUE(Set.has(Extension::MonoLocalBinds));
  EXPECT_FALSE(Set.has(Extension::LambdaCase));
  EXPECT_FALSE(Set.has(Extension::TemplateHaskell));
}

} // namespace
