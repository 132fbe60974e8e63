//===- Doctests.cpp - From doctests to examples ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// A doctest is decided by the text that GHCi would print. Where that text can
// be read back, the value that it stands for also guides the search.

#include "Doctests.h"
#include "Prompts.h"
#include "Results.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::sema;

/// Whether an answer may still choose the type of \p Owner.
static bool hasOpenType(const Symbol &Owner) {
  return Owner.HasInferredType && Owner.Definition->HasHoles;
}

/// Whether \p Result stands for more than one text, or for an exception.
static bool isPattern(StringRef Result) {
  return Result.contains("...") || Result.contains("*** Exception:");
}

const Failure *DoctestChecker::attempt(const ast::Prompt &Source,
                                       function_ref<void(Checker &)> Check) {
  PromptModule Visible(Sess, *Owner.Home, &Source);
  SolverScope Undo(S);
  Checker C(Sess, Visible.get(), S);
  auto Find = [&](const ast::Ident &Id) { return Named.find(Id, true); };
  C.FindConstant = Find;
  C.DefaultsAtPrompts = !hasOpenType(Owner);
  Check(C);
  return C.Failed.get();
}

bool DoctestChecker::solve(Checker &C) const {
  return C.solveAll(hasOpenType(Owner) ? Defaulting::PreferInt
                                       : Defaulting::Interactive);
}

const Term *DoctestChecker::call(StringRef Wired, ArrayRef<const Term *> Args) {
  return Ctx.makeApp(Ctx.make<GlobalTerm>(Sess.getWiredValue(Wired)), Args);
}

const Term *DoctestChecker::makeLine(const Term *Text) {
  return call("++", {Text, makeLiteral(Ctx, Literal::String, 0, "\n")});
}

static bool isVariable(const ast::Expr *E, StringRef Text) {
  const auto *Var = dyn_cast<ast::VarExpr>(E);
  return Var && !Var->Id.Qualifier && Var->Id.Base.str() == Text;
}

/// The `e` of the prompt `print e` or `print $ e`; else null.
static const ast::Expr *findPrinted(Checker &C, const ast::Prompt &Source) {
  bool StartsWithPrint = false;
  ast::forEachFreeVariable(Source, [&](const ast::Ident &Id) {
    StartsWithPrint |=
        Id.Range.Start == Source.Action.Value->Range.Start &&
        C.M.lookup(Id, false).getUnique() == &C.Sess.getWired("print");
  });
  if (!StartsWithPrint)
    return nullptr;
  if (const auto *App = dyn_cast<ast::AppExpr>(Source.Action.Value))
    return App->Args.size() == 1 && isVariable(App->Head, "print")
               ? App->Args[0]
               : nullptr;
  const auto *Chain = dyn_cast<ast::ChainExpr>(Source.Action.Value);
  return Chain && Chain->Links.size() == 2 &&
                 isVariable(Chain->Links[0].Operand, "print") &&
                 isVariable(Chain->Links[1].Operator, "$") &&
                 !Chain->Links[1].Minus.isValid()
             ? Chain->Links[1].Operand
             : nullptr;
}

/// \p Hint, if not null, has the type of the value that is shown.
const Failure *DoctestChecker::run(const ast::Prompt &Source,
                                   const ast::Expr *Hint, Output &Out) {
  return attempt(Source, [&](Checker &C) {
    // To print a value is to show it, and the result can then be read back.
    ast::Prompt Shown = Source;
    const ast::Expr *Printed = findPrinted(C, Source);
    if (Printed)
      Shown.Action.Value = Printed;
    TypedTerm Value = C.inferPrompt(Shown);
    const Type *Result = Printed ? nullptr : matchAction(C, Value.Ty);
    const Type *Ty = Result ? Result : Value.Ty;
    const Type *Class = Ctx.getConType(Sess.getWiredType("Show"));
    const Term *Show = nullptr;
    if (!Result ||
        solveClass(S, {}, Ctx.getAppType(Class, Ty)).Holds != Verdict::No)
      Show = C.use(Sess.getWiredValue("show"),
                   Ctx.getFunctionType(Ty, C.freshType()), Source.Action.Range);
    if (Hint && !Result)
      readResult(C, *Hint, Ty);
    if (!solve(C))
      return;
    Out.Value = C.finish(Value.Body);
    Out.IsAction = Result != nullptr;
    // GHCi does not show the `()` of an action.
    if (Show && (!Result || S.resolve(Ty) != Ctx.getTupleType({})))
      Out.ShownType = S.resolve(Ty);
    if (!Result)
      Out.Text = makeLine(C.finish(Ctx.makeApp(Show, Value.Body)));
    else if (Out.ShownType)
      Out.Text = call("outputAndResultOf", {C.finish(Show), Out.Value});
    else
      Out.Text = call("outputOf", Out.Value);
  });
}

bool DoctestChecker::isAction(const ast::Prompt *Source) {
  auto [Entry, IsNew] = Actions.try_emplace(Source, false);
  if (Output Seen; IsNew && Source && !run(*Source, nullptr, Seen))
    Entry->second = Seen.IsAction;
  return Entry->second;
}

const Failure *DoctestChecker::checkStack(const ast::PromptStack &Stack,
                                          Example &Out) {
  SmallVector<const Term *> Texts;
  for (const ast::Prompt *Source : Stack.Prompts) {
    Output Seen;
    if (!Source)
      return Ctx.make<Failure>(
          Diagnostic{Severity::Error,
                     Out.Range,
                     "its result cannot be told from that of a command",
                     {}},
          /*IsUnsupported=*/true);
    if (const Failure *Failed = run(*Source, nullptr, Seen))
      return Failed;
    Texts.push_back(Seen.Text);
  }
  Out.Shown = Texts.pop_back_val();
  for (const Term *Text : llvm::reverse(Texts))
    Out.Shown = call("++", {Text, Out.Shown});
  Out.Actual = Out.Shown;
  Out.ExpectedText = Stack.ResultText;
  return nullptr;
}

/// Whether \p E is written with a constructor of its own type.
static bool isConstruction(const ast::Expr &E) {
  if (const auto *App = dyn_cast<ast::AppExpr>(&E))
    return isa<ast::ConExpr>(App->Head);
  return isa<ast::ConExpr, ast::RecordExpr>(E);
}

void DoctestChecker::expectValue(const ast::Example &E, const Type *Ty,
                                 Example &Out) {
  ShowStyle Style = ShowStyle::Custom;
  const Term *Shown = nullptr;
  attempt(*E.Source, [&](Checker &C) {
    Style = getShowStyle(Sess, S, Ty);
    if (!E.Expected)
      return;
    const Term *Value = readResult(C, *E.Expected, Ty);
    const Term *Show = C.use(Sess.getWiredValue("show"),
                             Ctx.getFunctionType(Ty, C.freshType()), E.Range);
    if (!solve(C))
      return;
    Out.Expected = C.finish(Value);
    Shown = makeLine(C.finish(Ctx.makeApp(Show, Value)));
  });
  const auto &Evaluate = Owner.Home->EvaluateText;
  if (std::optional<std::string> Text =
          Shown && Evaluate ? Evaluate(Shown) : std::nullopt;
      Text && ast::spellResult(*Text) != E.ResultText) {
    // With an instance of the user's, the text may well be another value's.
    if (Style != ShowStyle::Custom || isConstruction(*E.Expected))
      Respelt = ast::spellResult(*Text);
    else
      Out.Expected = nullptr;
  }
  if (Shown || isPattern(E.ResultText) ||
      Style > (E.Expected ? ShowStyle::Derived : ShowStyle::Library))
    return;
  Unshowable = "no value of type " + quote(Ty) + " is shown like this";
  if (E.ResultText.contains('\n'))
    Unshowable += "; a result goes on until a blank line";
  else if (Ty == Ctx.getListType(Ctx.getBuiltinType(Builtin::Char)))
    Unshowable += "; a string is shown in double quotes";
}

/// The argument of \p Action, under the same lets, if it calls \p Printer.
static const Term *getPrinted(Context &Ctx, const Term *Action,
                              const GlobalDecl *Printer) {
  if (const auto *Let = dyn_cast<LetTerm>(Action)) {
    const Term *Text = getPrinted(Ctx, Let->Body, Printer);
    return Text ? Ctx.makeLet(Let->Bindings, Text) : nullptr;
  }
  SmallVector<const Term *> Args;
  const auto *Head = dyn_cast<GlobalTerm>(getHead(Action, &Args));
  return Head && Head->Global == Printer && Args.size() == 1 ? Args[0]
                                                             : nullptr;
}

/// For an action that gives `()`. Its last line most likely ends as the others.
void DoctestChecker::expectPrinted(Example &Out) {
  if (isPattern(Out.ExpectedText) ||
      getPrinted(Ctx, Out.Actual, Sess.getWiredValue("putStr")))
    return;
  std::string Text;
  llvm::ListSeparator Newline("\n");
  for (StringRef Line : llvm::split(Out.ExpectedText, '\n'))
    Text += (StringRef(Newline) + (Line == "<BLANKLINE>" ? "" : Line)).str();
  Out.Expected = makeLiteral(Ctx, Literal::String, 0, Text);
  if (const Term *Line =
          getPrinted(Ctx, Out.Actual, Sess.getWiredValue("putStrLn")))
    Out.Actual = Line;
  else
    Out.Expected = call("putStrLn", Out.Expected);
}

const Failure *DoctestChecker::check(const ast::Example &E, Example &Out) {
  Unshowable.clear();
  Respelt.clear();
  Out.ExpectedText = E.ResultText;
  if (E.Stack) {
    // A value takes at least a line, and an action any number of them.
    ArrayRef<const ast::Prompt *> Prompts = E.Stack->Prompts;
    size_t NumLines = E.Stack->ResultText.count('\n') + 1;
    size_t NumValues = llvm::count_if(
        Prompts, [&](const ast::Prompt *P) { return !isAction(P); });
    bool IsLastOnly = (NumLines < NumValues && !isPattern(E.ResultText)) ||
                      (NumLines == 1 && !isAction(Prompts.back()));
    if (IsLastOnly && E.Source != Prompts.back())
      return nullptr;
    if (!IsLastOnly && (NumValues != Prompts.size() || NumLines != NumValues))
      return checkStack(*E.Stack, Out);
  }

  // GHCi would default a type that only an answer can fix.
  Output Seen;
  if (const Failure *Failed =
          run(*E.Source, hasOpenType(Owner) ? E.Expected : nullptr, Seen))
    return Failed;
  Out.Actual = Seen.Value;
  Out.Shown = Seen.Text;
  if (!Seen.ShownType)
    expectPrinted(Out);
  else if (!Seen.ShownType->hasMeta() &&
           (!Seen.IsAction || !E.ResultText.contains('\n')))
    expectValue(E, Seen.ShownType, Out);
  if (Seen.IsAction && Seen.ShownType) {
    Unshowable.clear();
    if (Out.Expected)
      Out.Expected = call("returnIO", Out.Expected);
  }
  return nullptr;
}
