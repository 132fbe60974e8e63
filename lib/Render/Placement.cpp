//===- Placement.cpp - Fitting an answer into its hole --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Layout.h"
#include "Writer.h"
#include "swathe/Render/Render.h"
#include "swathe/Syntax/Lexer.h"
#include "swathe/Syntax/Parser.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using ast::Token;
using TK = ast::TokenKind;

/// Further right, an aligned answer would have little room.
static constexpr unsigned MaxAlignedColumn = 32;

namespace {
/// How tightly an expression holds together, or must.
enum class Tightness : uint8_t {
  /// A lambda, `if`, `case` or annotation, which takes in all that follows.
  Open,
  Operators,
  Application,
  Atom
};

/// The text around a hole.
class Surroundings {
public:
  Surroundings(const ast::Module &M, SMRange Hole, const NameScope *Names);

  bool needsParentheses(StringRef Text) const;
  bool isLastStatement() const;
  std::string layOut(StringRef Text) const;

private:
  const Token &getPrevious() const { return Tokens[Index ? Index - 1 : 0]; }
  const Token &getNext() const {
    return Tokens[std::min(Index + 1, Tokens.size() - 1)];
  }
  bool startsBlock(size_t I) const;
  bool isHole(const ast::Expr *E) const {
    return E->Range.Start == Hole.Start && E->Range.End == Hole.End;
  }
  const ast::Expr *findParent() const;
  std::optional<Fixity> getFixity(const ast::Expr &Operator) const;
  bool staysTogether(const ast::ChainExpr &Answer,
                     const ast::ChainExpr &Around) const;
  Tightness getDemand(const ast::Expr *Answer, Tightness Offer) const;
  unsigned getMargin() const;
  bool canAlign() const;
  bool mustKeepColumns() const;
  std::string breakLine(unsigned Column) const {
    return render::breakLine(M, Hole.Start, Column);
  }

  const ast::Module &M;
  SMRange Hole;
  const NameScope *Names;
  std::vector<Token> Tokens;
  size_t Index = 0;
};
} // namespace

Surroundings::Surroundings(const ast::Module &M, SMRange Hole,
                           const NameScope *Names)
    : M(M), Hole(Hole), Names(Names), Tokens(ast::tokenize(M)) {
  Index = render::findToken(Tokens, Hole.Start);
}

static bool isOpenEnded(const ast::Expr *E) {
  return isa<ast::LambdaExpr, ast::CaseExpr, ast::IfExpr, ast::LetExpr,
             ast::DoExpr, ast::TypedExpr>(E);
}

/// \p E is what \p Text parses to, if anything.
static Tightness getTightness(const ast::Expr *E, StringRef Text) {
  if (!E)
    return Tightness::Open;
  if (E->Range.Start.getPointer() != Text.data())
    return Tightness::Atom;
  if (isa<ast::AppExpr>(E))
    return Tightness::Application;
  if (isa<ast::ChainExpr, ast::NegateExpr>(E))
    return Tightness::Operators;
  return isOpenEnded(E) ? Tightness::Open : Tightness::Atom;
}

/// The expression of which the hole is an operand, or null.
const ast::Expr *Surroundings::findParent() const {
  const ast::Expr *Parent = nullptr;
  for (const ast::Decl *D : M.Decls)
    if (D->Range.Start.getPointer() <= Hole.Start.getPointer() &&
        D->Range.End.getPointer() >= Hole.End.getPointer())
      ast::forEachExpr(*D, [&](const ast::Expr &E) {
        ast::forEachOperand(E, [&](const ast::Expr &Child) {
          Parent = isHole(&Child) ? &E : Parent;
        });
      });
  return Parent;
}

/// Known for `:` and for the Prelude's operators.
std::optional<Fixity> Surroundings::getFixity(const ast::Expr &Operator) const {
  if (const auto *Con = dyn_cast<ast::ConExpr>(&Operator))
    return Con->Id.Base.str() == ":" ? std::optional(Fixity{Fixity::Right, 5})
                                     : std::nullopt;
  const ast::Ident &Id = cast<ast::VarExpr>(Operator).Id;
  const GlobalDecl *Global =
      Names && !Id.Qualifier ? Names->getPreludeValue(Id.Base.str()) : nullptr;
  if (!Global || Names->spell(Global) != Id.Base.str())
    return std::nullopt;
  return Global->Fix;
}

/// Whether each operator of \p Answer binds before those next to the hole.
bool Surroundings::staysTogether(const ast::ChainExpr &Answer,
                                 const ast::ChainExpr &Around) const {
  auto Yields = [&](const ast::Expr *Neighbour, Fixity::Associativity Side) {
    std::optional<Fixity> Outer = getFixity(*Neighbour);
    return Outer &&
           llvm::all_of(
               Answer.Links.drop_front(), [&](const ast::ChainLink &Link) {
                 std::optional<Fixity> Inner = getFixity(*Link.Operator);
                 return Inner &&
                        (Inner->Precedence > Outer->Precedence ||
                         (Inner->Precedence == Outer->Precedence &&
                          Inner->Assoc == Side && Outer->Assoc == Side));
               });
  };
  const ast::ChainLink *Own = llvm::find_if(
      Around.Links, [&](const ast::ChainLink &L) { return isHole(L.Operand); });
  return Own != Around.Links.end() && !Own->Minus.isValid() &&
         !Answer.Links.front().Minus.isValid() &&
         !isOpenEnded(Answer.Links.back().Operand) &&
         (!Own->Operator || Yields(Own->Operator, Fixity::Right)) &&
         (Own == &Around.Links.back() || Yields(Own[1].Operator, Fixity::Left));
}

/// What the expression around the hole asks of an answer.
Tightness Surroundings::getDemand(const ast::Expr *Answer,
                                  Tightness Offer) const {
  const ast::Expr *Parent = findParent();
  if (!Parent)
    return Tightness::Open;
  if (const auto *App = dyn_cast<ast::AppExpr>(Parent))
    return isHole(App->Head) ? Tightness::Application : Tightness::Atom;
  if (const auto *Record = dyn_cast<ast::RecordExpr>(Parent))
    return isHole(Record->Head) ? Tightness::Atom : Tightness::Open;
  // In `f $ \x -> e` and `m >>= \x -> e`, the lambda has nothing to take in.
  const auto *Chain = dyn_cast<ast::ChainExpr>(Parent);
  if (Chain && Offer == Tightness::Open && getNext().StartsLine &&
      isHole(Chain->Links.back().Operand) &&
      !getNext().isAny(TK::VarSym, TK::ConSym, TK::Backquote,
                       TK::DoubleColon) &&
      (getPrevious().isSymbol("$") || getPrevious().isSymbol(">>=")))
    return Tightness::Open;
  if (const auto *Operators = dyn_cast_if_present<ast::ChainExpr>(Answer);
      Chain && Operators && staysTogether(*Operators, *Chain))
    return Tightness::Operators;
  if (isa<ast::ChainExpr, ast::NegateExpr, ast::SectionExpr>(Parent))
    return Tightness::Application;
  return isa<ast::TypedExpr>(Parent) ? Tightness::Operators : Tightness::Open;
}

bool Surroundings::needsParentheses(StringRef Text) const {
  if (getPrevious().is(TK::LParen) && getNext().is(TK::RParen))
    return false;
  Arena Nodes;
  NameTable Spellings;
  DiagnosticList Diags;
  const ast::Expr *Answer =
      ast::Parser(Nodes, Spellings).parseExpr(Text, M.Extensions, Diags);
  Tightness Offer = getTightness(Answer, Text);
  if (Offer < getDemand(Answer, Offer))
    return true;
  if (Offer != Tightness::Open)
    return false;
  // A block in the answer would swallow the rest of the line.
  const Token &Next = getNext();
  bool IsFollowed =
      !Next.StartsLine && !Next.is(TK::End) && Next.getBracketBalance() >= 0;
  return Next.isAny(TK::DoubleColon, TK::RightArrow) ||
         (IsFollowed && (Text.contains("case") || Text.contains('\n')));
}

/// Whether the hole is the last statement of a `do` block, on a line of its
/// own.
bool Surroundings::isLastStatement() const {
  bool Found = false;
  for (const ast::Decl *D : M.Decls)
    if (D->HasHoles)
      ast::forEachExpr(*D, [&](const ast::Expr &E) {
        const auto *Block = dyn_cast<ast::DoExpr>(&E);
        Found |= Block && isHole(Block->Stmts.back().Value);
      });
  return Found && Tokens[Index].StartsLine &&
         !getPrevious().isAny(TK::LBrace, TK::Semicolon) &&
         (getNext().is(TK::End) || getNext().Column < Tokens[Index].Column);
}

/// Whether the token at \p I sets the column of a layout block.
bool Surroundings::startsBlock(size_t I) const {
  if (I == 0 || Tokens[I].is(TK::LBrace))
    return false;
  const Token &Before = Tokens[I - 1];
  return Before.isAny(TK::Let, TK::Where, TK::Do, TK::Of) ||
         (Before.is(TK::If) && Tokens[I].is(TK::Bar)) ||
         (Before.is(TK::Case) && I > 1 && Tokens[I - 2].is(TK::Backslash));
}

/// The column relative to which the later lines of an answer are indented. They
/// must stay within the enclosing block, and the next line must close theirs.
unsigned Surroundings::getMargin() const {
  size_t I = Index;
  while (I != 0 && !Tokens[I].StartsLine && !startsBlock(I))
    --I;
  unsigned Margin = Tokens[I].Column;
  const Token &Next = getNext();
  if (!Next.StartsLine || Next.is(TK::End) ||
      (Next.is(TK::Where) && Next.Column <= Margin + 2))
    return Margin;
  return Next.Column >= Margin + 2 ? Next.Column : Margin;
}

/// Whether the lines of an answer may be aligned with the hole: it is not far
/// to the right, and no other answer can move it.
bool Surroundings::canAlign() const {
  return !render::mayShift(Tokens, Index) &&
         Tokens[Index].Column <= MaxAlignedColumn &&
         Tokens[Index].Column >= getMargin();
}

/// Whether a block that starts later on the hole's line would suffer from being
/// shifted: it goes on below, or has a hole whose answer may.
bool Surroundings::mustKeepColumns() const {
  unsigned Block = 0;
  size_t I = Index + 1;
  for (; I < Tokens.size() - 1 && !Tokens[I].StartsLine; ++I) {
    if (!Block && startsBlock(I))
      Block = Tokens[I].Column;
    if (Block && Tokens[I].Text.starts_with("_") &&
        !Tokens[I + 1].is(TK::RightArrow))
      return true;
  }
  return Block && I < Tokens.size() - 1 && Tokens[I].Column >= Block;
}

std::string Surroundings::layOut(StringRef Text) const {
  bool IsAligned = render::needsAlignment(Text) && canAlign();
  std::string Lines = IsAligned ? Text.str() : render::hang(Text);
  std::string Result =
      llvm::join(llvm::split(Lines, '\n'),
                 breakLine(IsAligned ? Tokens[Index].Column : getMargin()));
  // Keep the answer from fusing with its neighbours into other tokens.
  const Token &Previous = getPrevious();
  if (Previous.Text.end() == Hole.Start.getPointer() &&
      ast::isOperatorName(Text))
    Result.insert(0, " ");
  const Token &Next = getNext();
  if (mustKeepColumns())
    Result +=
        breakLine(ast::advanceColumn(Tokens[Index].Column, Tokens[Index].Text));
  else if (Next.Text.begin() == Hole.End.getPointer() &&
           (Next.Text.starts_with(".") || Next.is(TK::Bar)))
    Result += ' ';
  return Result;
}

/// What replaces a hole in backquotes. Only a name can stand there: the result
/// for any other answer does not parse.
static std::string placeOperator(StringRef Source, SMRange Hole,
                                 StringRef Text) {
  StringRef Symbol = Text;
  if (!Symbol.consume_front("(") || !Symbol.consume_back(")") ||
      Symbol.contains(' '))
    return ("`" + Text + "`").str();
  size_t Begin = Hole.Start.getPointer() - Source.data();
  size_t End = Hole.End.getPointer() - Source.data();
  auto Pad = [](StringRef Neighbour) {
    return StringRef(" ()").contains(Neighbour) ? "" : " ";
  };
  return (Pad(Source.substr(Begin - 1, 1)) + Symbol +
          Pad(Source.substr(End, 1)))
      .str();
}

std::string swathe::placeAnswer(const ast::Module &M, SMRange Hole,
                                StringRef Text, const NameScope *Names) {
  if (*Hole.Start.getPointer() == '`')
    return placeOperator(M.Source, Hole, Text);
  Surroundings Around(M, Hole, Names);
  if (Text.starts_with("do\n  ") && Around.isLastStatement())
    return Around.layOut(
        llvm::join(llvm::split(Text.drop_front(5), "\n  "), "\n"));
  if (Around.needsParentheses(Text))
    return Around.layOut("(" + render::hang(Text) + ")");
  return Around.layOut(Text);
}
