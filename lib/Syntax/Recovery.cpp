//===- Recovery.cpp - Getting past unreadable declarations ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

Decl *Grammar::parseOrRecover(Place Where) {
  size_t Start = Position;
  Undecided.clear();
  Decl *D = parseDeclaration(Where);
  if (!at(TK::Semicolon) && !(Indent == 0 && at(TK::RBrace)))
    expectEnd();
  rejectStrayPatterns();
  Undecided.clear();
  if (Failure) {
    skipBrokenDeclaration(Start);
    return makeBroken(Tokens.slice(Start, Position - Start));
  }
  // Which branch of a conditional counts is only a guess, so an answer must not
  // rest on the values that it computes.
  if (D && isa<FunctionDecl, PatternDecl>(D) && !D->HasHoles &&
      llvm::any_of(Tokens.slice(Start, Position - Start),
                   [](const Token &T) { return T.IsConditional; }) &&
      llvm::none_of(
          Filled, [&](SMRange Hole) { return startsWithin(Hole, D->Range); })) {
    fail(Tokens[Start].getRange(),
         "this definition depends on the preprocessor");
    return makeBroken(*D);
  }
  return D;
}

void Grammar::skipBrokenDeclaration(size_t Start) {
  int Open = Tokens[Start].getBracketBalance();
  for (Position = Start + 1; !peekRaw().is(TK::End); ++Position) {
    const Token &T = peekRaw();
    if (Indent == 0 && Open <= 0 && T.isAny(TK::Semicolon, TK::RBrace))
      break;
    bool Continues = T.getBracketBalance() < 0 ||
                     T.isAny(TK::Comma, TK::Where, TK::Bar, TK::Equals);
    if (T.StartsLine &&
        (T.Column < Indent || (T.Column == Indent && !Continues)))
      break;
    Open += T.getBracketBalance();
  }
  Position = std::min(Position, Tokens.size() - 1);
}

/// Turns \p Original into a declaration that holds the current failure.
BrokenDecl *Grammar::makeBroken(const Decl &Original) {
  auto *D = Nodes.make<BrokenDecl>();
  D->Error = *std::exchange(Failure, std::nullopt);
  D->Range = Original.Range;
  D->Names = Original.Names;
  D->HasHoles = Original.HasHoles;
  return D;
}

/// An equation that cannot be read must not cost the holes of the others their
/// answers. It becomes one of which nothing is known.
void Grammar::mendEquations(MutableArrayRef<Decl *> Group) {
  const FunctionDecl *InFocus = nullptr;
  for (const Decl *D : Group)
    if (D->HasHoles || llvm::any_of(Filled, [&](SMRange Hole) {
          return startsWithin(Hole, D->Range);
        })) {
      InFocus = dyn_cast<FunctionDecl>(D);
      if (!InFocus)
        return;
    }
  for (Decl *&D : Group) {
    if (!InFocus || !isa<BrokenDecl>(D))
      continue;
    auto *Unknown = Nodes.make<BrokenExpr>();
    Unknown->Equation = cast<BrokenDecl>(D);
    Unknown->Range = Unknown->Equation->Error.Range;
    auto *Any = Nodes.make<WildcardExpr>();
    Any->Range = D->Range;
    SmallVector<const Pattern *> Patterns(InFocus->Clauses[0].Patterns.size(),
                                          Any);
    Stmt Guard{nullptr, Unknown, {}, Unknown->Range};
    GuardedBody Body{Nodes.copy(ArrayRef(Guard)), Unknown};
    Clause Equation{
        Nodes.copy(Patterns), Nodes.copy(ArrayRef(Body)), {}, D->Range};
    auto *Function = Nodes.make<FunctionDecl>();
    Function->Range = D->Range;
    Function->Names = D->Names;
    Function->Clauses = Nodes.copy(ArrayRef(Equation));
    D = Function;
  }
}

/// Whether some `_` or `_name` stands where a pattern is unlikely: after an
/// `=`, and not ahead of an `=`, `->` or `<-` on its line.
static bool seemsToHaveHoles(ArrayRef<Token> Text) {
  bool InBody = false;
  bool Candidate = false;
  for (const Token &T : Text) {
    if (T.StartsLine && Candidate)
      return true;
    if (T.isAny(TK::Equals, TK::RightArrow, TK::LeftArrow))
      Candidate = false;
    else if (InBody && T.isAny(TK::Underscore, TK::VarId))
      Candidate |= T.Text.starts_with("_");
    InBody |= T.is(TK::Equals);
  }
  return Candidate;
}

BrokenDecl *Grammar::makeBroken(ArrayRef<Token> Text) {
  Decl Outline(DeclKind::Broken);
  if (Text.empty())
    return makeBroken(Outline);
  Outline.Range = {Text.front().getRange().Start, Text.back().getRange().End};
  BrokenDecl *D = makeBroken(Outline);
  const Token &First = Text.front();
  bool IsSynonym =
      Extensions.has(Extension::PatternSynonyms) && First.isWord("pattern");
  if (IsSynonym || First.isAny(TK::Data, TK::Newtype, TK::Type, TK::Class))
    guessTypeNames(Text, *D);
  else if (!First.isAny(TK::Instance, TK::Deriving, TK::Import, TK::Infix,
                        TK::Default, TK::Invalid))
    guessValueNames(Text, *D);
  if (!IsSynonym && !First.isAny(TK::Data, TK::Newtype, TK::Type))
    D->HasHoles = seemsToHaveHoles(Text);
  return D;
}

void Grammar::guessTypeNames(ArrayRef<Token> Text, BrokenDecl &D) {
  auto IsCon = [](const Token &T) { return T.isAny(TK::ConId, TK::ConSym); };
  ArrayRef<Token> Head = Text.take_until([](const Token &T) {
    return T.isAny(TK::Equals, TK::Where, TK::LeftArrow);
  });
  ArrayRef<Token> Body = Text.drop_front(Head.size());
  if (Text[0].is(TK::VarId)) {
    // The signature of a pattern synonym binds nothing.
    if (const Token *Con = llvm::find_if(Head, IsCon);
        Con != Head.end() && !Body.empty()) {
      Ident Id = makeIdent(*Con);
      D.Constructors = Nodes.copy(ArrayRef(Id));
    }
    return;
  }
  bool IsInstance = Text.size() > 1 && Text[1].is(TK::Instance);
  for (const Token &T : Head) {
    if (T.is(TK::FatArrow))
      D.TypeName = {};
    else if (IsCon(T) && !D.TypeName && !IsInstance)
      D.TypeName = makeIdent(T);
  }
  SmallVector<Ident> Values, Constructors;
  bool HasConstructors = Text[0].isAny(TK::Data, TK::Newtype);
  for (size_t I = 1; I < Body.size() && !Text[0].is(TK::Type); ++I) {
    bool IsTyped = I + 1 != Body.size() && Body[I + 1].is(TK::DoubleColon);
    if (Body[I].is(TK::VarId) && IsTyped && !Body[I - 1].is(TK::LParen))
      Values.push_back(makeIdent(Body[I]));
    else if (HasConstructors && IsCon(Body[I]) &&
             (IsTyped || Body[I - 1].isAny(TK::Equals, TK::Bar)))
      Constructors.push_back(makeIdent(Body[I]));
  }
  D.Names = Nodes.copy(Values);
  D.Constructors = Nodes.copy(Constructors);
}

/// The operator that an infix left-hand side defines, if any.
static const Token *findDefinedOperator(ArrayRef<Token> Left) {
  int Open = 0;
  for (size_t I = 1; I < Left.size(); ++I) {
    Open += Left[I - 1].getBracketBalance();
    const Token &T = Left[I];
    if (Open == 0 && ((T.is(TK::VarSym) && !T.IsPrefix) ||
                      (T.is(TK::VarId) && Left[I - 1].is(TK::Backquote) &&
                       I + 1 < Left.size() && Left[I + 1].is(TK::Backquote))))
      return &T;
  }
  if (Left.size() > 2 && Left[0].is(TK::LParen) && Left[1].is(TK::VarSym) &&
      Left[2].is(TK::RParen))
    return &Left[1];
  return nullptr;
}

void Grammar::guessValueNames(ArrayRef<Token> Text, BrokenDecl &D) {
  int Open = 0;
  ArrayRef<Token> Left = Text.take_until([&](const Token &T) {
    Open += T.getBracketBalance();
    return T.is(TK::Equals) || (Open == 0 && T.isAny(TK::Bar, TK::DoubleColon));
  });
  bool IsComplete = Left.size() != Text.size();
  if (Left.empty() ||
      (!IsComplete && Extensions.has(Extension::TemplateHaskell)))
    return;
  bool IsForeign = Left[0].is(TK::Foreign);
  D.IsSignature =
      IsComplete && !IsForeign && Text[Left.size()].is(TK::DoubleColon);
  if (IsForeign)
    Left = Left.take_back(IsComplete);
  else if (const Token *Op =
               D.IsSignature ? nullptr : findDefinedOperator(Left))
    Left = *Op;
  else if (!D.IsSignature && Left[0].is(TK::VarId))
    Left = Left.take_front();
  else if (!IsComplete)
    return;
  SmallVector<Ident> Ids;
  for (const Token &T : Left)
    if (T.isAny(TK::VarId, TK::VarSym) && !T.IsPrefix)
      Ids.push_back(makeIdent(T));
  D.Names = Nodes.copy(Ids);
}
