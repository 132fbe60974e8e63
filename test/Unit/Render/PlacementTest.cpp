//===- PlacementTest.cpp - Fitting answers into holes ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "TermBuilder.h"
#include "swathe/Render/Render.h"
#include "swathe/Syntax/Parser.h"
#include "llvm/ADT/Twine.h"
#include "gtest/gtest.h"

using namespace swathe;

namespace {

constexpr llvm::StringLiteral Block = "case x of\n  A -> 1";

/// Fills the first `_` of \p Source.
std::string place(StringRef Source, StringRef Answer) {
  Arena Nodes;
  NameTable Names;
  DiagnosticList Diags;
  ast::ParseOptions Options;
  Options.Literate = Source.starts_with(">");
  const ast::Module *M =
      ast::Parser(Nodes, Names).parseModule(Source, Options, Diags);
  TermBuilder Prelude;
  auto [Before, After] = Source.split('_');
  SMRange Hole(SMLoc::getFromPointer(Before.end()),
               SMLoc::getFromPointer(Before.end() + 1));
  return (Before + placeAnswer(*M, Hole, Answer, &Prelude) + After).str();
}

TEST(Placement, LetsFixitiesSpareParentheses) {
  EXPECT_EQ(place("f = x : _", "y : a ++ b"), "f = x : y : a ++ b");
  EXPECT_EQ(place("f = _ ++ c", "a ++ b"), "f = (a ++ b) ++ c");
  EXPECT_EQ(place("f = _ - c", "a - b"), "f = a - b - c");
  EXPECT_EQ(place("f = c - _", "a - b"), "f = c - (a - b)");
  EXPECT_EQ(place("f = p && _ || q", "a == b"), "f = p && a == b || q");
  EXPECT_EQ(place("f = p || _ && q", "a || b"), "f = p || (a || b) && q");
  EXPECT_EQ(place("f = - _ + c", "a + b"), "f = - (a + b) + c");
  EXPECT_EQ(place("f = c <+> _", "a `div` b"), "f = c <+> (a `div` b)");
  EXPECT_EQ(place("f = c + _", "a <+> b"), "f = c + (a <+> b)");
}

TEST(Placement, AddsOnlyTheParenthesesThatAreNeeded) {
  EXPECT_EQ(place("f = g _ y", "h x"), "f = g (h x) y");
  EXPECT_EQ(place("f = g _ y", "(+ 1)"), "f = g (+ 1) y");
  EXPECT_EQ(place("f = g _", "(h . k) x"), "f = g ((h . k) x)");
  EXPECT_EQ(place("f = g _", "(0 :: Int)"), "f = g (0 :: Int)");
  EXPECT_EQ(place("f = g (_)", "a + b"), "f = g (a + b)");
  EXPECT_EQ(place("f = _ y", "h x"), "f = h x y");
  EXPECT_EQ(place("f = _ y", "h . k"), "f = (h . k) y");
  EXPECT_EQ(place("f = 2 * _", "h x"), "f = 2 * h x");
  EXPECT_EQ(place("f = 2 * _", "-1"), "f = 2 * (-1)");
  EXPECT_EQ(place("f = (_ :)", "a : b"), "f = ((a : b) :)");
  EXPECT_EQ(place("f = _ {a = 1}", "h x"), "f = (h x) {a = 1}");
  EXPECT_EQ(place("f = _ :: T", "\\x -> x"), "f = (\\x -> x) :: T");
  EXPECT_EQ(place("f = m >>= _\n", "\\x -> x"), "f = m >>= \\x -> x\n");
  EXPECT_EQ(place("f = if _ then a else b", "p && q"),
            "f = if p && q then a else b");
  EXPECT_EQ(place("f = do\n  a\n  _\n", "g x"), "f = do\n  a\n  g x\n");
}

TEST(Placement, AlignsTheBindingsOfALet) {
  StringRef Let = "let a = 1\n    b = 2\n in a";
  EXPECT_EQ(place("f = _", Let), "f = let a = 1\n        b = 2\n     in a");
  EXPECT_EQ(place("f = g _", Let), "f = g (let\n    a = 1\n    b = 2\n in a)");
}

TEST(Placement, ContinuesADoBlock) {
  StringRef Do = "do\n  x <- b\n  c x";
  EXPECT_EQ(place("f = do\n  a\n  _\n", Do), "f = do\n  a\n  x <- b\n  c x\n");
  EXPECT_EQ(place("f = do\n  _\n  a\n", Do),
            "f = do\n  do\n    x <- b\n    c x\n  a\n");
  EXPECT_EQ(place("f = g _", Do), "f = g (do\n  x <- b\n  c x)");
}

TEST(Placement, KeepsTokensApart) {
  EXPECT_EQ(place("f=_", "\\x -> x"), "f= \\x -> x");
  EXPECT_EQ(place("f = _.g", "Just"), "f = Just .g");
  EXPECT_EQ(place("f = _!i", "a"), "f = a!i");
  EXPECT_EQ(place("f = [_..z]", "A"), "f = [A ..z]");
}

TEST(Placement, IndentsWithinTheEnclosingBlock) {
  EXPECT_EQ(place("f x = _\ng = 1", Block), "f x = case x of\n  A -> 1\ng = 1");
  EXPECT_EQ(place("f = y where y = _", Block),
            "f = y where y = case x of\n              A -> 1");
  EXPECT_EQ(place("f = do _", Block), "f = do case x of\n         A -> 1");
}

TEST(Placement, DoesNotSwallowWhatFollows) {
  EXPECT_EQ(place("f = _\n  where x = A", Block),
            "f = case x of\n  A -> 1\n  where x = A");
  EXPECT_EQ(place("f = _\n    where x = A", Block),
            "f = case x of\n      A -> 1\n    where x = A");
  EXPECT_EQ(place("f | p = _\n  | q = 2", Block),
            "f | p = case x of\n    A -> 1\n  | q = 2");
  EXPECT_EQ(place("f = _ where x = A", Block),
            "f = (case x of\n  A -> 1) where x = A");
  EXPECT_EQ(place("f = do {_; b}", Block), "f = do {(case x of\n  A -> 1); b}");
}

TEST(Placement, KeepsTheColumnOfALaterBlock) {
  EXPECT_EQ(place("f = g _ $ do a\n             b", "xs"),
            "f = g xs\n        $ do a\n             b");
}

TEST(Placement, FollowsTheConventionsOfTheFile) {
  EXPECT_EQ(place("g = 1\r\nf = _", Block),
            "g = 1\r\nf = case x of\r\n  A -> 1");
  EXPECT_EQ(place("f =\n\t_\n", Block), "f =\n\tcase x of\n\t  A -> 1\n");
  EXPECT_EQ(place("> f = _\n", Block), "> f = case x of\n>   A -> 1\n");
}

} // namespace
