//===- Patterns.cpp - Merging cases into nested patterns ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Form.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using namespace swathe::render;

/// Past these sizes, matching on a pair reads worse than two cases.
static constexpr size_t MaxRowsToPair = 3;
static constexpr size_t MaxPairedRows = 6;

bool render::refinesTypes(const Form &Pattern) {
  return Pattern.contains([](const Form &F) {
    const ConDecl *Con = F.getConstructor();
    return Con &&
           (!Con->info().Context.empty() || !Con->info().Existentials.empty());
  });
}

/// The variable that \p F is a case on, if its rows may become part of a larger
/// pattern.
static const LocalVar *getScrutinee(const Form &F) {
  if (!F.is(Form::Case) || F.Parts.size() == 1 ||
      !F.Parts[0].is(Form::Variable))
    return nullptr;
  const LocalVar *Var = F.Parts[0].Var;
  return Var->Ty && Var->Ty->hasForall() ? nullptr : Var;
}

/// The place of \p Var in \p Pattern, provided that no constructor follows it.
/// Patterns match from left to right, so a test put there keeps the order in
/// which values are forced and types are refined.
static Form *findLastPlace(Form &Pattern, const LocalVar *Var) {
  if (Pattern.isVariable(Var))
    return &Pattern;
  for (Form &Part : llvm::reverse(Pattern.Parts)) {
    if (Form *Place = findLastPlace(Part, Var))
      return Place;
    if (!Part.is(Form::Variable) && !Part.is(Form::Blank))
      break;
  }
  return nullptr;
}

/// Whether \p Pattern does nothing for \p Body but select it.
static bool onlySelects(const Form &Pattern, const Form &Body) {
  return !refinesTypes(Pattern) && !Pattern.contains([&](const Form &F) {
    return F.Var && Body.countUses(F.Var) != 0;
  });
}

/// What takes the place of the variable \p Var in an outer pattern, for one row
/// of a case on it. Nothing if no pattern would read well.
static std::optional<Form> getSubpattern(const Form &Row, const LocalVar *Var,
                                         bool IsLast) {
  const Form &Pattern = Row.Parts[0];
  if (Pattern.is(Form::Blank))
    return Form::variable(Var);
  if (Row.Parts[1].countUses(Var) == 0)
    return Pattern;
  if (IsLast && onlySelects(Pattern, Row.Parts[1]))
    return Form::variable(Var);
  if (!Pattern.is(Form::Apply))
    return std::nullopt;
  return Form{Form::As, {Pattern}, Var};
}

/// Appends \p Row to \p Rows, split up if its body is a case on one of its
/// variables. The variables \p Outer are in scope whether or not a row binds
/// them.
static void addRows(const Form &Row, ArrayRef<const LocalVar *> Outer,
                    std::vector<Form> &Rows) {
  const Form &Body = Row.Parts[1];
  const LocalVar *Var = getScrutinee(Body);
  Form Pattern = Row.Parts[0];
  Form *Place = Var ? findLastPlace(Pattern, Var) : nullptr;
  if (!Place)
    return Rows.push_back(Row);
  std::vector<Form> Split;
  for (const Form &Inner : llvm::drop_begin(Body.Parts)) {
    bool IsLast = &Inner == &Body.Parts.back() && Body.Parts.size() > 2;
    std::optional<Form> Part = llvm::is_contained(Outer, Var)
                                   ? Inner.Parts[0]
                                   : getSubpattern(Inner, Var, IsLast);
    if (!Part)
      return Rows.push_back(Row);
    *Place = *Part;
    Split.push_back({Form::Row, {Pattern, Inner.Parts[1]}});
  }
  for (const Form &Inner : Split)
    addRows(Inner, Outer, Rows);
}

/// A variable from outside \p Case on which at least half of its rows go on to
/// match, or null.
static const LocalVar *findSecondScrutinee(const Form &Case) {
  ArrayRef<Form> Rows = ArrayRef(Case.Parts).drop_front();
  if (!getScrutinee(Case) || Rows.size() > MaxRowsToPair)
    return nullptr;
  for (const Form &Row : Rows) {
    const LocalVar *Var = getScrutinee(Row.Parts[1]);
    if (!Var || Var == getScrutinee(Case) ||
        Row.Parts[0].contains([&](const Form &F) { return F.Var == Var; }))
      continue;
    size_t Agreeing = llvm::count_if(Rows, [&](const Form &Other) {
      return getScrutinee(Other.Parts[1]) == Var;
    });
    bool OnlyUnpacks = Rows.size() == 1 && Row.Parts[1].Parts.size() > 2;
    if (2 * Agreeing >= Rows.size() && !OnlyUnpacks)
      return Var;
  }
  return nullptr;
}

void render::mergeNestedCases(Form &Case, const ConDecl *Pair) {
  Form Merged{Form::Case, {Case.Parts[0]}};
  for (const Form &Row : llvm::drop_begin(Case.Parts))
    addRows(Row, {}, Merged.Parts);
  Case = std::move(Merged);

  const LocalVar *Second = findSecondScrutinee(Case);
  if (!Second || !Pair)
    return;
  auto MakePair = [&](const Form &First) {
    return Form::apply(Form::named(Pair), {First, Form::variable(Second)});
  };
  Form Paired{Form::Case, {MakePair(Case.Parts[0])}};
  for (const Form &Row : llvm::drop_begin(Case.Parts))
    addRows({Form::Row, {MakePair(Row.Parts[0]), Row.Parts[1]}}, Second,
            Paired.Parts);
  for (Form &Row : llvm::drop_begin(Paired.Parts))
    if (Form &Right = Row.Parts[0].Parts[2]; Right.isVariable(Second))
      Right = Form();
  if (Paired.Parts.size() - 1 <= MaxPairedRows)
    Case = std::move(Paired);
}

/// Whether some value matches both patterns.
static bool overlap(const Form &A, const Form &B) {
  if (A.is(Form::As) || B.is(Form::As))
    return overlap(A.is(Form::As) ? A.Parts[0] : A,
                   B.is(Form::As) ? B.Parts[0] : B);
  if (!A.getConstructor() || !B.getConstructor())
    return true;
  return A.getConstructor() == B.getConstructor() &&
         std::equal(A.getArgs().begin(), A.getArgs().end(), B.getArgs().begin(),
                    overlap);
}

/// Appends the constructors of \p Pattern in the order in which they are
/// tested, with null for each part that is not.
static void getTests(const Form &Pattern,
                     SmallVectorImpl<const ConDecl *> &Tests) {
  if (Pattern.is(Form::As))
    return getTests(Pattern.Parts[0], Tests);
  Tests.push_back(Pattern.getConstructor());
  for (const Form &Part : Pattern.getArgs())
    getTests(Part, Tests);
}

/// Whether one of \p Rows forces all the values that \p Row does.
static bool isForcedBy(const Form &Row, ArrayRef<Form> Rows) {
  SmallVector<const ConDecl *> Own;
  getTests(Row.Parts[0], Own);
  while (!Own.empty() && !Own.back())
    Own.pop_back();
  return Own.empty() || llvm::any_of(Rows, [&](const Form &Other) {
           SmallVector<const ConDecl *> Tests;
           getTests(Other.Parts[0], Tests);
           return Tests.size() >= Own.size() && Tests[Own.size() - 1] &&
                  std::equal(Own.begin(), Own.end() - 1, Tests.begin());
         });
}

/// \p Rows without those that a final wildcard with \p Body would stand for.
static std::vector<Form> dropRowsWith(ArrayRef<Form> Rows, const Form &Body) {
  std::vector<Form> Kept;
  for (const Form &Row : llvm::reverse(Rows)) {
    bool IsCovered = Row.Parts[1] == Body && onlySelects(Row.Parts[0], Body) &&
                     llvm::none_of(Kept, [&](const Form &Later) {
                       return overlap(Row.Parts[0], Later.Parts[0]);
                     });
    if (!IsCovered)
      Kept.insert(Kept.begin(), Row);
  }
  return Kept;
}

/// Keeps of each `v@p` in \p Pattern only what is needed. \p IsLast says that
/// the row takes all that remains, so it need not test anything.
static void simplifyAsPatterns(Form &Pattern, const Form &Body, bool IsLast) {
  for (Form &Part : Pattern.Parts)
    simplifyAsPatterns(Part, Body, IsLast);
  if (!Pattern.is(Form::As))
    return;
  Form Inner = Pattern.Parts[0];
  if (Body.countUses(Pattern.Var) == 0)
    Pattern = Inner;
  else if (IsLast && onlySelects(Inner, Body))
    Pattern = Form::variable(Pattern.Var);
}

static void mergeEqualRows(Form &Case) {
  ArrayRef<Form> Rows = ArrayRef(Case.Parts).drop_front();
  std::vector<Form> Best = Rows.vec();
  for (const Form &Row : Rows) {
    // Each hole stands for an expression of its own.
    const Form &Body = Row.Parts[1];
    if (Body.contains([](const Form &F) { return F.is(Form::Blank); }))
      continue;
    std::vector<Form> Kept = dropRowsWith(Rows, Body);
    if (Kept.size() + 1 >= Best.size() ||
        !llvm::all_of(Rows, [&](const Form &R) { return isForcedBy(R, Kept); }))
      continue;
    Best = std::move(Kept);
    Best.push_back({Form::Row, {Form(), Body}});
  }
  Case.Parts.resize(1);
  llvm::append_range(Case.Parts, Best);
}

static bool isFlat(const Form &Pattern) {
  return llvm::all_of(Pattern.getArgs(), [](const Form &Part) {
    return Part.is(Form::Variable) || Part.is(Form::Blank);
  });
}

/// Turns `(S _, Z)` into `(_, Z)` once `(Z, _)` has been dealt with.
static void dropSettledTests(MutableArrayRef<Form> Rows) {
  const Form &First = Rows[0].Parts[0];
  if (!First.isTuple() || First.Parts.size() != 3 ||
      !First.Parts[2].is(Form::Blank) || !isFlat(First.Parts[1]))
    return;
  const ConDecl *Settled = First.Parts[1].getConstructor();
  if (!Settled || Settled->Parent->info().Constructors.size() != 2)
    return;
  for (Form &Row : Rows.drop_front()) {
    if (!Row.Parts[0].isTuple())
      continue;
    Form &Left = Row.Parts[0].Parts[1];
    if (Left.is(Form::Apply) && isFlat(Left) && onlySelects(Left, Row.Parts[1]))
      Left = Form();
  }
}

void render::simplifyRows(Form &Case) {
  mergeEqualRows(Case);
  MutableArrayRef<Form> Rows = MutableArrayRef(Case.Parts).drop_front();
  if (Rows.empty())
    return;
  Form &Last = Rows.back();
  if (!isFlat(Last.Parts[0]) && onlySelects(Last.Parts[0], Last.Parts[1]) &&
      isForcedBy(Last, Rows.drop_back()))
    Last.Parts[0] = Form();
  dropSettledTests(Rows);
  for (Form &Row : Rows)
    simplifyAsPatterns(Row.Parts[0], Row.Parts[1], &Row == &Last);
}

/// Spares \p Body the variable \p Param, which \p Pattern matches, or else the
/// pattern its test. \p IsLast says that the equation takes all that remains.
static void avoidAsPattern(Form &Pattern, const LocalVar *Param, Form &Body,
                           bool IsLast) {
  // In other places, a constructor such as `[]` may leave a type open.
  if (Pattern.is(Form::Named) && !refinesTypes(Pattern) &&
      (Body.isVariable(Param) ||
       Pattern.getConstructor()->info().Universals.empty()))
    Body.substitute(Param, Pattern);
  if (Pattern.is(Form::Blank) ||
      (IsLast && Body.countUses(Param) != 0 && onlySelects(Pattern, Body)))
    Pattern = Form::variable(Param);
}

/// Appends \p Equation to \p Equations, with `f n = if n == 0 then a else b` as
/// `f 0 = a` and `f n = b`.
static void matchLiterals(Form Equation, const Vocabulary &Words,
                          std::vector<Form> &Equations) {
  while (Equation.Parts.back().is(Form::If)) {
    Form If = Equation.Parts.back();
    ArrayRef<Form> Sides = If.Parts[0].getArgs();
    if (!Words.isPrelude(If.Parts[0].getHead(), "==") || Sides.size() != 2)
      break;
    const Form &Left = Sides[Sides[0].is(Form::Constant)];
    const Form &Right = Sides[!Sides[0].is(Form::Constant)];
    if (!Left.is(Form::Variable) || !Right.is(Form::Constant) ||
        If.Parts[1].countUses(Left.Var) != 0)
      break;
    Form Special = Equation;
    Special.Parts.pop_back();
    Form *Place = findLastPlace(Special, Left.Var);
    if (!Place)
      break;
    *Place = Right;
    Special.Parts.push_back(If.Parts[1]);
    Equations.push_back(std::move(Special));
    Equation.Parts.back() = If.Parts[2];
  }
  Equations.push_back(std::move(Equation));
}

std::vector<Form> render::splitEquation(const Form &Equation, Context &Ctx,
                                        const Vocabulary &Words) {
  Form Left = Equation;
  Left.Parts.pop_back();
  SmallVector<const LocalVar *> Params;
  for (const Form &Param : Left.Parts)
    Params.push_back(Param.Var);
  std::vector<Form> Rows;
  addRows({Form::Row, {Left, Equation.Parts.back()}}, Params, Rows);

  // The rows are simplified as a case on the parameters that they test.
  SmallVector<size_t> Tested;
  for (size_t I = 0; I != Params.size(); ++I)
    if (llvm::any_of(Rows, [&](const Form &Row) {
          return Row.Parts[0].Parts[I].getConstructor();
        }))
      Tested.push_back(I);
  Form Case{Form::Case, {Form()}};
  for (const Form &Row : Rows) {
    std::vector<Form> Tests;
    for (size_t I : Tested) {
      const Form &Pattern = Row.Parts[0].Parts[I];
      Tests.push_back(Pattern.is(Form::Variable) ? Form() : Pattern);
    }
    Form Pattern = Tests.empty() ? Form() : Tests[0];
    if (Tests.size() > 1)
      Pattern = Form::apply(
          Form::named(Ctx.getTuple(Tests.size())->info().Constructors[0]),
          Tests);
    Case.Parts.push_back({Form::Row, {Pattern, Row.Parts[1]}});
  }
  simplifyRows(Case);

  std::vector<Form> Equations;
  for (Form &Row : llvm::drop_begin(Case.Parts)) {
    Form Split = Left;
    const Form &Pattern = Row.Parts[0];
    for (auto [Column, I] : llvm::enumerate(Tested)) {
      bool IsWhole = Tested.size() == 1 || Pattern.is(Form::Blank);
      Split.Parts[I] = IsWhole ? Pattern : Pattern.getArgs()[Column];
      avoidAsPattern(Split.Parts[I], Params[I], Row.Parts[1],
                     &Row == &Case.Parts.back() && Rows.size() > 1);
    }
    Split.Parts.push_back(Row.Parts[1]);
    matchLiterals(std::move(Split), Words, Equations);
  }
  for (Form &Split : Equations)
    for (auto [Pattern, Param] : llvm::zip(Split.Parts, Params))
      if (!Pattern.isVariable(Param))
        Pattern = {Form::As, {Pattern}, Param};
  return Equations;
}
