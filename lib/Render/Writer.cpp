//===- Writer.cpp - Forms to text -----------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Writer.h"
#include "swathe/IR/Printer.h"
#include "swathe/Syntax/Lexer.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::render;

/// Longer phrases are broken where they can be. It leaves room for a margin.
static constexpr size_t Width = 68;

static bool fitsOnLine(StringRef Text) {
  return Text.size() <= Width && !Text.contains('\n');
}

/// Indents the lines of \p Text after the first.
static std::string indent(StringRef Text, size_t Columns) {
  return llvm::join(llvm::split(Text, '\n'), "\n" + std::string(Columns, ' '));
}

/// Starts a new line for \p Text, and indents all of it by one step.
static std::string below(StringRef Text) { return "\n  " + indent(Text, 2); }

bool render::needsAlignment(StringRef Text) {
  return Text.starts_with("let ") && Text.contains('\n');
}

std::string render::hang(StringRef Text) {
  return needsAlignment(Text) ? "let\n    " + Text.drop_front(4).str()
                              : Text.str();
}

static std::string parenthesize(const std::string &Text) {
  return "(" + Text + ")";
}

std::string Writer::atLeast(int Binding, const Form &F) {
  Phrase P = format(F);
  return P.Binding >= Binding ? P.Text : parenthesize(P.Text);
}

/// Writes \p F so that a keyword or a comma may follow it.
std::string Writer::closed(const Form &F) {
  bool HasBlock = F.isOpenEnded() && F.contains([](const Form &Part) {
    return Part.is(Form::Case) || Part.is(Form::LambdaCase) ||
           Part.is(Form::Let) || Part.is(Form::Do);
  });
  return HasBlock ? parenthesize(write(F)) : write(F);
}

std::string Writer::operand(const Form &F, const Decl &Operator,
                            Fixity::Associativity Side) {
  Phrase P = format(F);
  Fixity Fix = Operator.Fix;
  bool Associates =
      P.Binding == Fix.Precedence && P.Assoc == Side && Fix.Assoc == Side;
  return P.Binding > Fix.Precedence || Associates ? P.Text
                                                  : parenthesize(P.Text);
}

std::string Writer::spellInfix(const Decl &Operator) const {
  std::string Text = Words.spell(&Operator);
  return ast::isOperatorName(Operator.Id.str()) ? Text : "`" + Text + "`";
}

std::string Writer::formatElements(ArrayRef<const Form *> Elements) {
  SmallVector<std::string> Texts;
  for (const Form *Element : Elements)
    Texts.push_back(closed(*Element));
  return llvm::join(Texts, ", ");
}

std::optional<std::string> Writer::formatRange(const Form &F) {
  ArrayRef<Form> Args = F.getArgs();
  auto Is = [&](StringRef Function, size_t Arity) {
    return Args.size() == Arity && Words.isPrelude(F.getHead(), Function);
  };
  bool HasEnd = Is("enumFromTo", 2) || Is("enumFromThenTo", 3);
  if (!HasEnd && !Is("enumFrom", 1) && !Is("enumFromThen", 2))
    return std::nullopt;
  SmallVector<std::string> Start;
  for (const Form &Arg : Args.drop_back(HasEnd))
    Start.push_back(atLeast(0, Arg));
  return "[" + llvm::join(Start, ", ") + " .." +
         (HasEnd ? " " + atLeast(0, Args.back()) : "") + "]";
}

/// Writes a tuple, list, string or range.
std::optional<std::string> Writer::formatBrackets(const Form &F) {
  SmallVector<const Form *> Elements;
  if (F.isTuple()) {
    llvm::append_range(Elements, llvm::make_pointer_range(F.getArgs()));
    return parenthesize(formatElements(Elements));
  }
  // Overloaded brackets and quotes would leave the type open.
  if (Words.hasExtension("OverloadedLists"))
    return std::nullopt;
  if (!F.getListElements(Elements))
    return formatRange(F);
  SmallVector<char32_t> Chars;
  for (const Form *Element : Elements)
    if (Element->is(Form::Constant) && Element->Value.TheSort == Literal::Char)
      Chars.push_back(Element->Value.Bits);
  if (Chars.size() == Elements.size() &&
      !Words.hasExtension("OverloadedStrings"))
    return spellString(Chars);
  return "[" + formatElements(Elements) + "]";
}

Writer::Phrase Writer::formatApply(const Form &F) {
  if (std::optional<std::string> Text = formatBrackets(F))
    return {*Text};
  const Form &Head = F.getHead();
  ArrayRef<Form> Args = F.getArgs();
  Phrase Result;
  if (Vocabulary::isInfix(Head) && Args.size() >= 2) {
    const Decl &Operator = *Head.Entity;
    Result = {operand(Args[0], Operator, Fixity::Left) + " " +
                  spellInfix(Operator) + " ",
              Operator.Fix.Precedence, Operator.Fix.Assoc};
    if (Args.size() == 2 && Words.isPrelude(Head, ">>=") &&
        Args[1].is(Form::Lambda))
      return {Result.Text + write(Args[1]), Loose};
    Result.Text += operand(Args[1], Operator, Fixity::Right);
    Args = Args.drop_front(2);
    if (Args.empty())
      return Result;
    Result.Text = parenthesize(Result.Text);
  } else if (Head.Entity && ast::isOperatorName(Head.Entity->Id.str())) {
    return {parenthesize(operand(Args[0], *Head.Entity, Fixity::Left) + " " +
                         spellInfix(*Head.Entity))};
  } else {
    Result.Text = atLeast(Application, Head);
  }
  for (const Form &Arg : Args)
    Result.Text += " " + atLeast(Atom, Arg);
  return {Result.Text, Application};
}

std::string Writer::formatLambda(const Form &F) {
  Namer::Scope Scope(Names);
  const Form &Body = F.Parts.back();
  SmallVector<std::string> Params;
  for (const Form &Param : llvm::drop_end(F.Parts)) {
    Names.bind(Param, nullptr, Body);
    Params.push_back(atLeast(Atom, Param));
  }
  std::string Text = writeAligned(Body);
  return "\\" + llvm::join(Params, " ") + " ->" +
         (needsAlignment(Text) ? below(Text) : " " + Text);
}

std::string Writer::formatIf(const Form &F) {
  std::string Test = "if " + closed(F.Parts[0]);
  std::string Then = "then " + write(F.Parts[1]);
  std::string Else = "else " + write(F.Parts[2]);
  std::string Line = Test + " " + Then + " " + Else;
  if (fitsOnLine(Line) && !F.Parts[1].isOpenEnded())
    return Line;
  return Test + below(Then) + below(Else);
}

/// Writes \p Left, \p Separator and \p Body, with conditions as guards.
std::string Writer::formatClause(const std::string &Left, StringRef Separator,
                                 const Form &Body) {
  std::string Mark = " " + Separator.str();
  if (!Body.is(Form::If) || !Words.findPrelude("otherwise")) {
    std::string Text = writeAligned(Body);
    bool IsBroken = StringRef(Text).contains('\n');
    bool Hangs =
        Body.is(Form::Case) || Body.is(Form::Lambda) || Body.is(Form::Do);
    if (fitsOnLine(Left + Mark + " " + Text) || (Hangs && IsBroken) ||
        (Left.size() < 4 && !Body.is(Form::Let)))
      return Left + Mark + " " + Text;
    return Left + Mark + below(Text);
  }
  std::string Guards = Left;
  std::string Line = Left + Mark;
  size_t Count = 0;
  const Form *Rest = &Body;
  for (; Rest->is(Form::If); Rest = &Rest->Parts[2], ++Count) {
    std::string Test = atLeast(0, Rest->Parts[0]);
    std::string Then = write(Rest->Parts[1]);
    Guards += below("| " + Test + Mark + " " + Then);
    Line += " if " + Test + " then " + Then + " else";
    Count += Rest->Parts[1].isOpenEnded();
  }
  std::string Else = write(*Rest);
  Line += " " + Else;
  return Count == 1 && Separator != "=" && fitsOnLine(Line)
             ? Line
             : Guards + below("| otherwise" + Mark + " " + Else);
}

std::string Writer::formatRow(const Form &Row, const Form *Matched) {
  Namer::Scope Scope(Names);
  Names.bind(Row.Parts[0], Matched, Row.Parts[1]);
  return formatClause(write(Row.Parts[0]), "->", Row.Parts[1]);
}

/// Whether the type of what \p Binding defines cannot be inferred.
static bool needsSignature(const Form &Binding) {
  const Type *Ty = Binding.Var->Ty;
  return Ty &&
         (Ty->hasForall() ||
          llvm::any_of(Binding.Parts, [](const Form &Equation) {
            return llvm::any_of(llvm::drop_end(Equation.Parts), refinesTypes);
          }));
}

std::string Writer::writeEquations(const Form &Binding, StringRef Separator,
                                   bool UseWhere, LeftWriter WriteLeft) {
  Namer::Scope Parameters(Names);
  Names.bindParameters(Binding);
  SmallVector<std::string> Lines;
  for (const Form &Equation : Binding.Parts) {
    Namer::Scope Scope(Names);
    std::vector<Form> Patterns = Names.bindPatterns(Equation);
    std::string Left = WriteLeft(Patterns), Where;
    const Form *Body = &Equation.Parts.back();
    if (UseWhere && Body->is(Form::Let)) {
      Where = below("where" +
                    below(formatBindings(ArrayRef(Body->Parts).drop_back())));
      Body = &Body->Parts.back();
    }
    Lines.push_back(formatClause(Left, Separator, *Body) + Where);
  }
  return llvm::join(Lines, "\n");
}

/// Brings \p Bindings into scope, and writes them below each other.
std::string Writer::formatBindings(ArrayRef<Form> Bindings) {
  for (const Form &Binding : Bindings)
    Names.bindDefinition(Binding);
  SmallVector<std::string> Lines;
  for (const Form &Binding : Bindings) {
    std::string Name = Names.getName(Binding.Var);
    if (needsSignature(Binding))
      Lines.push_back(Name +
                      " :: " + toString(Binding.Var->Ty, Words.getScope()));
    Lines.push_back(writeEquations(Binding, "=", /*UseWhere=*/false,
                                   [&](ArrayRef<Form> Patterns) {
                                     std::string Left = Name;
                                     for (const Form &Pattern : Patterns)
                                       Left += " " + writeArgument(Pattern);
                                     return Left;
                                   }));
  }
  return llvm::join(Lines, "\n");
}

/// The bindings are aligned with the first, which follows the keyword.
std::string Writer::formatLet(const Form &F) {
  Namer::Scope Scope(Names);
  std::string Bindings = formatBindings(ArrayRef(F.Parts).drop_back());
  std::string Body = writeAligned(F.Parts.back());
  std::string Line = "let " + Bindings + " in " + Body;
  if (fitsOnLine(Line))
    return Line;
  return "let " + indent(Bindings, 4) + "\n in " + indent(Body, 4);
}

std::string Writer::formatRecord(const Form &F) {
  SmallVector<std::string> Fields;
  for (const Form &Field : llvm::drop_begin(F.Parts))
    Fields.push_back(Field.Value.Text.str() + " = " + closed(Field.Parts[0]));
  std::string Head = atLeast(Atom, F.Parts[0]);
  std::string Line = Head + " {" + llvm::join(Fields, ", ") + "}";
  if (fitsOnLine(Line))
    return Line;
  return Head + below("{ " + indent(llvm::join(Fields, ",\n"), 2) + "\n}");
}

/// The parts of a `do` block or comprehension, each in the scope of those
/// before it.
SmallVector<std::string> Writer::formatStatements(const Form &F) {
  Namer::Scope Scope(Names);
  SmallVector<std::string> Lines;
  for (auto [Index, Part] : llvm::enumerate(F.Parts)) {
    if (!Part.is(Form::Generator)) {
      Lines.push_back(writeAligned(Part));
      continue;
    }
    std::string Source = write(Part.Parts[1]);
    Names.bind(Part.Parts[0], nullptr,
               {F.Kind, ArrayRef(F.Parts).drop_front(Index + 1).vec()});
    Lines.push_back(write(Part.Parts[0]) + " <- " + Source);
  }
  return Lines;
}

std::string Writer::writeAligned(const Form &F) {
  return F.is(Form::Let) ? formatLet(F) : write(F);
}

std::string Writer::formatRows(const std::string &Opening, const Form *Matched,
                               ArrayRef<Form> Rows) {
  if (Rows.empty())
    return Opening + " {}";
  std::string Text = Opening;
  for (const Form &Row : Rows) {
    std::string Written = formatRow(Row, Matched);
    if (Rows.size() == 1 && fitsOnLine(Opening + " " + Written))
      return Opening + " " + Written;
    Text += below(Written);
  }
  return Text;
}

Writer::Phrase Writer::format(const Form &F) {
  switch (F.Kind) {
  case Form::Variable:
  case Form::Named: {
    std::string Text = F.Var ? Names.getName(F.Var) : Words.spell(F.Entity);
    bool IsOperator = ast::isOperatorName(F.Var ? Text : F.Entity->Id.str());
    return {IsOperator ? parenthesize(Text) : Text};
  }
  case Form::Constant: {
    std::string Text = spellLiteral(F.Value);
    return {Text, Text[0] == '-' ? 6 : Atom};
  }
  case Form::Apply:
    return formatApply(F);
  case Form::Lambda:
    return {formatLambda(F), Loose};
  case Form::Case:
    return {formatRows("case " + closed(F.Parts[0]) + " of", &F.Parts[0],
                       ArrayRef(F.Parts).drop_front()),
            Loose};
  case Form::LambdaCase:
    return {formatRows("\\case", nullptr, F.Parts), Loose};
  case Form::If:
    return {formatIf(F), Loose};
  case Form::Let:
    return {hang(formatLet(F)), Loose};
  case Form::Record:
    // It needs no parentheses as an argument, but reads better with them.
    return {formatRecord(F), Application};
  case Form::Do:
    return {"do" + below(llvm::join(formatStatements(F), "\n")), Loose};
  case Form::Comprehension: {
    SmallVector<std::string> Parts = formatStatements(F);
    std::string Element = Parts.pop_back_val();
    return {"[" + Element + " | " + llvm::join(Parts, ", ") + "]"};
  }
  case Form::Section: {
    const Decl &Operator = *F.Parts[0].Entity;
    return {parenthesize(spellInfix(Operator) + " " +
                         operand(F.Parts[1], Operator, Fixity::Right))};
  }
  case Form::As:
    return {Names.getName(F.Var) + "@" + atLeast(Atom, F.Parts[0])};
  case Form::TypeArgument: {
    std::string Text = toString(F.Ty, Words.getScope());
    bool IsAtom = !StringRef(Text).contains(' ');
    return {"@" + (IsAtom ? Text : "(" + Text + ")")};
  }
  case Form::Annotated:
    return {parenthesize(atLeast(0, F.Parts[0]) +
                         " :: " + toString(F.Ty, Words.getScope()))};
  case Form::Blank:
  case Form::Row:
  case Form::Binding:
  case Form::Equation:
  case Form::Field:
  case Form::Generator:
    break;
  }
  return {"_"};
}
