//===- Render.cpp - Answers as expressions and as equations ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Render/Render.h"
#include "LeftSide.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::render;

std::string swathe::renderAnswer(Context &Ctx, const Problem &P, const Hole &H,
                                 const Term *T, RenderStyle Style) {
  Vocabulary Words(P, H);
  Form Answer = translate(T, Words);
  if (Style == RenderStyle::WithoutProofs)
    dropProofs(Answer);
  if (Style != RenderStyle::Literal)
    polish(Answer, Ctx, Words);
  return Writer(Words, /*NameAll=*/false).writeAligned(Answer);
}

/// One equation, for a left side that cannot be repeated.
static Form makeSingleEquation(Form Answer, const LeftSide &Left, Context &Ctx,
                               const Vocabulary &Words) {
  polish(Answer, Ctx, Words);
  Form Equation{Form::Equation, {Answer}};
  if (Answer.is(Form::Lambda) && Left.canTakeParameters())
    Equation.Parts = Answer.Parts;
  for (Form &Param : llvm::drop_end(Equation.Parts))
    if (!Param.is(Form::Variable))
      Param = {Form::As, {Param}, Ctx.make<LocalVar>()};
  return {Form::Binding, {Equation}};
}

static Form makeEquations(Form Answer, ArrayRef<Form> Variables,
                          const LeftSide &Left, Context &Ctx,
                          const Vocabulary &Words) {
  Form Equation{Form::Equation, Variables.vec()};
  simplifyBindings(Answer);
  // Splitting a Boolean asks for its constructors, not for guards.
  if (Answer.is(Form::If) && Answer.hasHole() &&
      llvm::is_contained(Variables, Answer.Parts[0]))
    Answer = makeBooleanCase(Answer, Ctx);
  if (Answer.is(Form::Lambda) && Left.canTakeParameters())
    llvm::append_range(Equation.Parts, Answer.Parts);
  else
    Equation.Parts.push_back(Answer);
  Form Binding{Form::Binding, {Equation}};
  polish(Binding, Ctx, Words);
  return Binding;
}

/// Whether \p Binding is what the answer as an expression would give.
static bool changesNothing(const Form &Binding, ArrayRef<Form> Variables,
                           const LeftSide &Left) {
  const Form &Body = Binding.Parts[0].Parts.back();
  return Binding.Parts.size() == 1 &&
         ArrayRef(Binding.Parts[0].Parts).drop_back() == Variables &&
         !Body.is(Form::If) && (!Body.is(Form::Let) || Left.hasWhere());
}

std::optional<Equations>
swathe::renderEquations(Context &Ctx, const ast::Module &M, const Problem &P,
                        const Hole &H, const Term *T, RenderStyle Style) {
  std::optional<LeftSide> Left = LeftSide::find(Ctx, M, H);
  if (!Left || Style == RenderStyle::Literal)
    return std::nullopt;
  Vocabulary Words(P, H);
  Form Answer = translate(T, Words);
  if (Style == RenderStyle::WithoutProofs)
    dropProofs(Answer);
  // A `where` belongs to one equation, and may use any of its variables. A step
  // with holes has no meaning yet that could change.
  ArrayRef<Form> Variables;
  if (!Left->hasWhere())
    Variables = Left->getVariables(/*KeepOrder=*/!Answer.hasHole());
  Form Binding = Left->hasWhere()
                     ? makeSingleEquation(Answer, *Left, Ctx, Words)
                     : makeEquations(Answer, Variables, *Left, Ctx, Words);
  if (changesNothing(Binding, Variables, *Left))
    return std::nullopt;

  Writer W(Words, /*NameAll=*/false);
  bool IsFirst = true;
  auto WriteLeft = [&](MutableArrayRef<Form> Patterns) {
    // A lone equation keeps the user's names, used or not.
    for (auto [Pattern, Variable] : llvm::zip(Patterns, Variables))
      if (Binding.Parts.size() == 1 && Pattern.is(Form::Blank))
        Pattern = Variable;
    return Left->write(W, Variables, Patterns, std::exchange(IsFirst, false));
  };
  Equations Result{{Left->getStart(), H.Range.End},
                   W.writeEquations(Binding, Left->getSeparator(),
                                    /*UseWhere=*/!Left->hasWhere(), WriteLeft),
                   ""};
  Result.Placed = llvm::join(llvm::split(Result.Text, '\n'),
                             breakLine(M, Left->getStart(), Left->getColumn()));
  // Whether the user's own patterns are exhaustive is not the answer's concern,
  // so it starts where it first differs.
  const char *Start = Result.Range.Start.getPointer();
  if (!Left->matchesAll()) {
    auto [Old, New] = std::mismatch(Start, H.Range.Start.getPointer(),
                                    Result.Placed.begin(), Result.Placed.end());
    for (; Old != Start && !llvm::isASCII(Old[-1]); --Old)
      --New;
    Result.Range.Start = SMLoc::getFromPointer(Old);
    Result.Placed.erase(Result.Placed.begin(), New);
  }
  return Result;
}

std::optional<Equations>
swathe::renderMethods(const ast::Module &M, const ast::InstanceDecl &Instance,
                      ArrayRef<const GlobalDecl *> Methods) {
  using TK = ast::TokenKind;
  std::vector<ast::Token> Tokens = ast::tokenize(M);
  size_t Where = findToken(Tokens, Instance.Head->Range.End);
  while (Tokens[Where].is(TK::RParen))
    ++Where;
  bool HasWhere = Tokens[Where].is(TK::Where);
  if (Methods.empty() || (HasWhere && Tokens[Where + 1].is(TK::LBrace)))
    return std::nullopt;
  size_t End =
      std::max(findToken(Tokens, Instance.Range.End), Where + HasWhere);
  unsigned Column =
      Instance.Members.empty()
          ? Tokens[findToken(Tokens, Instance.Range.Start)].Column + 2
          : Tokens[Where + 1].Column;

  // A comment at the end of the last line stays there.
  const char *Last = Tokens[End - 1].Text.end();
  StringRef Rest =
      M.Source.drop_front(Last - M.Source.data()).take_until([](char C) {
        return C == '\r' || C == '\n';
      });
  if (!Rest.ltrim().starts_with("--"))
    Rest = Rest.take_front(0);
  Equations Result{
      {SMLoc::getFromPointer(Last), SMLoc::getFromPointer(Rest.end())},
      "",
      (HasWhere ? "" : " where") + Rest.str()};
  for (const GlobalDecl *Method : Methods) {
    std::string Id = Method->Id.str().str();
    std::string Line = (ast::isOperatorName(Id) ? "(" + Id + ")" : Id) + " = _";
    Result.Text += (Result.Text.empty() ? "" : "\n") + Line;
    Result.Placed += breakLine(M, Instance.Range.Start, Column) + Line;
  }
  return Result;
}
