//===- Polish.cpp - Idioms that keep type and meaning ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Form.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using namespace swathe::render;

/// The longest chain of functions that reads better than a lambda.
static constexpr size_t MaxComposed = 4;

/// Whether \p F has a `forall` below the top of its type. Since GHC 9.0, such a
/// function may need its lambda, and cannot be passed to `(.)`.
static bool isHigherRank(const Form &F) {
  const Type *T = F.is(Form::Variable) ? F.Var->Ty : nullptr;
  if (const auto *Global = dyn_cast_if_present<GlobalDecl>(F.Entity))
    T = Global->getType();
  else if (const auto *Con = dyn_cast_if_present<ConDecl>(F.Entity))
    T = Con->info().Signature;
  if (const auto *Forall = dyn_cast_if_present<ForallType>(T))
    T = Forall->getBody();
  return T && T->hasForall();
}

static bool isPolymorphic(const LocalVar *Var) {
  return Var->Ty && Var->Ty->hasForall();
}

static bool canApplyPartially(const Form &F) {
  const Form &Head = F.getHead();
  return F.is(Form::Apply) &&
         (Head.is(Form::Variable) || Head.is(Form::Named)) &&
         !isHigherRank(Head);
}

namespace {
class Polisher {
public:
  Polisher(Context &Ctx, const Vocabulary &Words) : Ctx(Ctx), Words(Words) {}

  void polish(Form &F);

private:
  std::optional<Form> reduceApplication(const Form &F) const;
  std::optional<Form> useConnective(const Form &If) const;
  std::optional<Form> matchOnTruth(const Form &If) const;
  std::optional<Form> useSection(const Form &F) const;
  std::optional<Form> specialise(const Form &F) const;
  std::optional<Form> useStringPrefix(const Form &F) const;
  std::optional<Form> dropParameters(const Form &Lambda) const;
  std::optional<Form> compose(const Form &Lambda) const;
  std::optional<Form> useProjection(const Form &F) const;
  void moveCasesIntoParameters(Form &Lambda) const;
  void useLambdaCase(Form &Lambda) const;
  std::optional<Form> useDo(const Form &F) const;
  void dropLastParameters(Form &Equation) const;

  Context &Ctx;
  const Vocabulary &Words;
};
} // namespace

/// Applies a lambda, `flip`, `(.)` or `($)` that has its arguments.
std::optional<Form> Polisher::reduceApplication(const Form &F) const {
  ArrayRef<Form> Args = F.getArgs();
  const Form &Head = F.getHead();
  if (Args.size() >= 2 && Words.isPrelude(Head, "$"))
    return Form::apply(Args[0], Args.drop_front());
  if (Args.size() >= 3 && Words.isPrelude(Head, "."))
    return Form::apply(Form::apply(Args[0], Form::apply(Args[1], Args[2])),
                       Args.drop_front(3));
  if (Args.size() >= 3 && Words.isPrelude(Head, "flip"))
    return Form::apply(Form::apply(Args[0], {Args[2], Args[1]}),
                       Args.drop_front(3));
  if (Args.empty() || !Head.is(Form::Lambda) ||
      !Head.Parts[0].is(Form::Variable))
    return std::nullopt;
  // Neither work nor a use that fixes a type may be copied or lost.
  const LocalVar *Param = Head.Parts[0].Var;
  if (Head.Parts.back().countUses(Param) != 1)
    return std::nullopt;
  Form Rest = Head;
  Rest.Parts.erase(Rest.Parts.begin());
  Rest.substitute(Param, Args[0]);
  return Form::apply(Rest.Parts.size() == 1 ? Rest.Parts[0] : Rest,
                     Args.drop_front());
}

static bool isBool(const Form &F, bool Value) {
  return F.constructs(Builtin::Bool) && F.getConstructor()->Tag == Value;
}

std::optional<Form> Polisher::useConnective(const Form &If) const {
  const Form &Test = If.Parts[0], &Then = If.Parts[1], &Else = If.Parts[2];
  if (Then.isOpenEnded() || Else.isOpenEnded() || Test.isOpenEnded())
    return std::nullopt;
  if (isBool(Then, true))
    return isBool(Else, false) ? Test : Words.call("||", {Test, Else});
  if (isBool(Else, false))
    return Words.call("&&", {Test, Then});
  std::optional<Form> Negated = Words.call("not", Test);
  if (!Negated)
    return std::nullopt;
  if (isBool(Then, false))
    return isBool(Else, true) ? Negated : Words.call("&&", {*Negated, Else});
  return isBool(Else, true) ? Words.call("||", {*Negated, Then}) : std::nullopt;
}

/// `if a then b else False` reads as an oversight. Where there is no `&&`, it
/// is written as a case.
std::optional<Form> Polisher::matchOnTruth(const Form &If) const {
  const Form &Then = If.Parts[1], &Else = If.Parts[2];
  bool IsConnective = isBool(Then, true) || isBool(Else, false) ||
                      (isBool(Then, false) && isBool(Else, true));
  if (!IsConnective || Then.isOpenEnded() || Else.isOpenEnded())
    return std::nullopt;
  return makeBooleanCase(If, Ctx);
}

Form render::makeBooleanCase(const Form &If, Context &Ctx) {
  return {Form::Case,
          {If.Parts[0],
           {Form::Row, {Form::named(Ctx.getBool(true)), If.Parts[1]}},
           {Form::Row, {Form::named(Ctx.getBool(false)), If.Parts[2]}}}};
}

static bool hasRightSection(const Form &Operator) {
  return Vocabulary::isInfix(Operator) && Operator.Entity->Id.str() != "-";
}

/// Turns `flip (op) x` into `(op x)`.
std::optional<Form> Polisher::useSection(const Form &F) const {
  ArrayRef<Form> Args = F.getArgs();
  if (Args.size() == 2 && Words.isPrelude(F.getHead(), "flip") &&
      hasRightSection(Args[0]))
    return Form{Form::Section, Args.vec()};
  return std::nullopt;
}

static bool isVariableOf(const Form &F, Builtin Role) {
  const TyConDecl *Head =
      F.is(Form::Variable) && F.Var->Ty ? getHeadDecl(F.Var->Ty) : nullptr;
  return Head && Head->Role == Role;
}

/// Turns `(<>)` and `fmap` on what is plainly a list into `(++)` and `map`, and
/// `succ` and `pred` of a number into arithmetic.
std::optional<Form> Polisher::specialise(const Form &F) const {
  auto IsList = [&](const Form &Arg) { return Words.isList(Arg); };
  ArrayRef<Form> Args = F.getArgs();
  if (Words.isPrelude(F.getHead(), "<>") &&
      llvm::any_of(Args.take_front(2), IsList))
    return Words.call("++", Args);
  if (Words.isPrelude(F.getHead(), "fmap") && Args.size() == 2 &&
      IsList(Args[1]))
    return Words.call("map", Args);
  if (Args.size() != 1 || !(isVariableOf(Args[0], Builtin::Int) ||
                            isVariableOf(Args[0], Builtin::Integer) ||
                            (Args[0].is(Form::Apply) &&
                             Words.isPrelude(Args[0].getHead(), "length"))))
    return std::nullopt;
  Form One{Form::Constant};
  One.Value.Bits = 1;
  if (Words.isPrelude(F.getHead(), "succ"))
    return Words.call("+", {Args[0], One});
  if (Words.isPrelude(F.getHead(), "pred"))
    return Words.call("-", {Args[0], One});
  return std::nullopt;
}

/// Turns `'a' : 'b' : s` into `"ab" ++ s`.
std::optional<Form> Polisher::useStringPrefix(const Form &F) const {
  auto StartsWithChar = [](const Form &List) {
    return List.isCons() && List.Parts[1].is(Form::Constant) &&
           List.Parts[1].Value.TheSort == Literal::Char;
  };
  SmallVector<const Form *> Elements;
  if (!StartsWithChar(F) || !StartsWithChar(F.Parts[2]) ||
      F.getListElements(Elements) || Words.hasExtension("OverloadedStrings"))
    return std::nullopt;
  Form Prefix = F;
  Form *End = &Prefix;
  while (StartsWithChar(*End))
    End = &End->Parts[2];
  const ConDecl *Nil = F.getConstructor()->Parent->info().Constructors[0];
  Form Rest = std::exchange(*End, Form::named(Nil));
  return Words.call("++", {Prefix, Rest});
}

/// Turns `\x y -> f a x y` into `f a`.
std::optional<Form> Polisher::dropParameters(const Form &Lambda) const {
  ArrayRef<Form> Params = ArrayRef(Lambda.Parts).drop_back();
  const Form &Body = Lambda.Parts.back();
  if (!canApplyPartially(Body) ||
      Body.getArgs().take_back(Params.size()) != Params ||
      llvm::any_of(Params, [&](const Form &Param) {
        return !Param.is(Form::Variable) || isPolymorphic(Param.Var) ||
               Body.countUses(Param.Var) != 1;
      }))
    return std::nullopt;
  return Form::apply(Body.getHead(), Body.getArgs().drop_back(Params.size()));
}

/// Turns `\x -> f (g x + 1)` into `f . (+ 1) . g`.
std::optional<Form> Polisher::compose(const Form &Lambda) const {
  const LocalVar *Param = Lambda.Parts[0].Var;
  const Form *Body = &Lambda.Parts.back();
  if (Lambda.Parts.size() != 2 || !Lambda.Parts[0].is(Form::Variable) ||
      isPolymorphic(Param) || Body->countUses(Param) != 1)
    return std::nullopt;
  std::vector<Form> Stages;
  while (!Body->isVariable(Param)) {
    SmallVector<const Form *> Elements;
    if (!canApplyPartially(*Body) || Body->isTuple() ||
        Body->getListElements(Elements) || Stages.size() == MaxComposed)
      return std::nullopt;
    ArrayRef<Form> Args = Body->getArgs();
    const Form &Head = Body->getHead();
    if (Args.back().countUses(Param)) {
      Stages.push_back(Form::apply(Head, Args.drop_back()));
      Body = &Args.back();
    } else if (Args.size() == 2 && hasRightSection(Head)) {
      Stages.push_back({Form::Section, {Head, Args[1]}});
      Body = &Args[0];
    } else {
      return std::nullopt;
    }
  }
  if (Stages.empty())
    return Words.call("id", {});
  auto IsSection = [](const Form &F) {
    return F.is(Form::Section) ||
           (F.getArgs().size() == 1 && Vocabulary::isInfix(F.getHead()));
  };
  if (llvm::count_if(Stages, IsSection) > 1)
    return std::nullopt;
  std::optional<Form> Result = Stages.back();
  for (const Form &Stage : llvm::drop_begin(llvm::reverse(Stages)))
    if (Result)
      Result = Words.call(".", {Stage, *Result});
  return Result;
}

/// Turns `\(x, _) -> f x` into `f . fst`, and `case p of (_, y) -> y` into
/// `snd p`.
std::optional<Form> Polisher::useProjection(const Form &F) const {
  if (F.Parts.size() != 2)
    return std::nullopt;
  const Form &Row = F.is(Form::Case) ? F.Parts[1] : F;
  const Form &Pattern = Row.Parts[0];
  Form Body = Row.Parts[1];
  ArrayRef<Form> Fields = Pattern.getArgs();
  if (!Pattern.isTuple() || Fields.size() != 2 ||
      llvm::any_of(Fields, [](const Form &F) { return F.getConstructor(); }))
    return std::nullopt;
  auto IsUsed = [&](const Form &F) { return F.Var && Body.countUses(F.Var); };
  bool IsFirst = IsUsed(Fields[0]);
  const Form &Field = Fields[IsFirst ? 0 : 1];
  if (IsFirst == IsUsed(Fields[1]) || !Field.is(Form::Variable))
    return std::nullopt;
  StringRef Selector = IsFirst ? "fst" : "snd";
  if (F.is(Form::Case))
    return Body == Field ? Words.call(Selector, F.Parts[0]) : std::nullopt;
  std::optional<Form> Selected = Words.call(Selector, Field);
  if (!Selected)
    return std::nullopt;
  Body.substitute(Field.Var, *Selected);
  return compose({Form::Lambda, {Field, Body}});
}

/// Whether the body of \p Lambda is a case on \p Param, and its only use.
static bool isOnlyScrutinised(const Form &Param, const Form &Lambda) {
  const Form &Body = Lambda.Parts.back();
  return Param.is(Form::Variable) && !isPolymorphic(Param.Var) &&
         Body.is(Form::Case) && Body.Parts[0] == Param &&
         Body.countUses(Param.Var) == 1;
}

/// Turns `\p -> case p of (a, b) -> e` into `\(a, b) -> e`.
void Polisher::moveCasesIntoParameters(Form &Lambda) const {
  Form &Body = Lambda.Parts.back();
  for (Form &Param : llvm::drop_end(Lambda.Parts)) {
    if (!isOnlyScrutinised(Param, Lambda) || Body.Parts.size() != 2)
      continue;
    // Only nested patterns that cannot fail either belong in a lambda.
    Form Merged = Body;
    mergeNestedCases(Merged, nullptr);
    simplifyRows(Merged);
    Form Row = (Merged.Parts.size() == 2 ? Merged : Body).Parts[1];
    if (Row.Parts[0].contains([](const Form &F) {
          const ConDecl *Con = F.getConstructor();
          return Con && Con->Parent->info().Constructors.size() != 1;
        }))
      continue;
    Param = Row.Parts[0];
    Body = Row.Parts[1];
    if (!refinesTypes(Param))
      return moveCasesIntoParameters(Lambda);
  }
}

void Polisher::useLambdaCase(Form &Lambda) const {
  if (Lambda.Parts.size() != 2 || !isOnlyScrutinised(Lambda.Parts[0], Lambda) ||
      !Words.hasExtension("LambdaCase"))
    return;
  Lambda = {Form::LambdaCase,
            ArrayRef(Lambda.Parts[1].Parts).drop_front().vec()};
}

/// Turns a chain of binds into a `do` block; also one bind whose lambda goes on
/// with a block.
std::optional<Form> Polisher::useDo(const Form &F) const {
  Form Block{Form::Do};
  const Form *Rest = &F;
  Form Lambda;
  while (Rest->getArgs().size() == 2) {
    Form Action = Rest->Parts[1];
    const Form &Next = Rest->Parts[2];
    if (Words.isPrelude(Rest->getHead(), ">>")) {
      Block.Parts.push_back(Action);
      Rest = &Next;
      continue;
    }
    if (!Words.isPrelude(Rest->getHead(), ">>=") || !Next.is(Form::Lambda) ||
        Next.Parts.size() != 2)
      break;
    Lambda = Form(Next);
    Form Unpacked = Lambda;
    moveCasesIntoParameters(Unpacked);
    if (!refinesTypes(Unpacked.Parts[0]))
      Lambda = Unpacked;
    Block.Parts.push_back({Form::Generator, {Lambda.Parts[0], Action}});
    Rest = &Lambda.Parts[1];
  }
  if (Block.Parts.size() < (Rest->isOpenEnded() ? 1 : 2) ||
      Words.hasExtension("RebindableSyntax"))
    return std::nullopt;
  Block.Parts.push_back(*Rest);
  return Block;
}

/// Turns `f x y = g (h x) y` into `f x = g (h x)`. Parameters that the user
/// wrote stay.
void Polisher::dropLastParameters(Form &Equation) const {
  std::vector<Form> &Parts = Equation.Parts;
  while (Parts.size() > 1 && !Parts.end()[-2].Var->Id &&
         !Vocabulary::isInfix(Parts.back().getHead()) &&
         !Parts.back().isTuple()) {
    std::optional<Form> Shorter =
        dropParameters({Form::Lambda, {Parts.end()[-2], Parts.back()}});
    if (!Shorter)
      return;
    Parts.pop_back();
    Parts.back() = std::move(*Shorter);
  }
}

void Polisher::polish(Form &F) {
  while (std::optional<Form> Reduced = reduceApplication(F))
    F = std::move(*Reduced);
  if (std::optional<Form> Joined = useStringPrefix(F))
    F = std::move(*Joined);
  else if (std::optional<Form> Block = useDo(F))
    F = std::move(*Block);
  else if (F.is(Form::Lambda))
    moveCasesIntoParameters(F);
  else if (F.is(Form::Case))
    mergeNestedCases(F, Ctx.getTuple(2)->info().Constructors[0]);
  else if (F.is(Form::Binding) && F.Parts.size() == 1)
    F.Parts = splitEquation(F.Parts[0], Ctx, Words);

  for (Form &Part : F.getExpressions())
    polish(Part);

  std::optional<Form> Better;
  if (F.is(Form::Case)) {
    simplifyRows(F);
    Better = useProjection(F);
  } else if (F.is(Form::If)) {
    Better = useConnective(F);
    if (!Better)
      Better = matchOnTruth(F);
  } else if (F.is(Form::Apply)) {
    F = Form::apply(F.Parts[0], F.getArgs());
    Better = useSection(F);
    if (!Better)
      Better = specialise(F);
    if (!Better)
      Better = useComprehension(F, Ctx, Words);
  } else if (F.is(Form::Binding) && F.Parts.size() == 1) {
    dropLastParameters(F.Parts[0]);
  } else if (F.is(Form::Lambda)) {
    Better = F.Parts.size() == 2 ? compose(F) : dropParameters(F);
    if (!Better)
      Better = useProjection(F);
    if (!Better)
      useLambdaCase(F);
  }
  if (Better)
    F = std::move(*Better);
  while (std::optional<Form> Plainer = useEquivalent(F, Words))
    F = std::move(*Plainer);
}

void render::dropProofs(Form &F) {
  for (Form &Part : F.Parts)
    dropProofs(Part);
  if (!F.is(Form::Case) || F.Parts.size() != 2)
    return;
  const Form &Pattern = F.Parts[1].Parts[0];
  if (Pattern.is(Form::Named) && refinesTypes(Pattern) &&
      Pattern.getConstructor()->Parent->info().Constructors.size() == 1)
    F = Form(F.Parts[1].Parts[1]);
}

static bool isIdentity(const Form &F, const Vocabulary &Words) {
  return Words.isPrelude(F, "id") ||
         (F.is(Form::Lambda) && F.Parts.size() == 2 &&
          F.Parts[0] == F.Parts[1]);
}

/// Drops `map id`, and a case that only gives back what it matched. An answer
/// with those then reads like a simpler one, and is not offered twice.
static void dropIdentities(Form &F, const Vocabulary &Words) {
  for (Form &Part : F.Parts)
    dropIdentities(Part, Words);
  ArrayRef<Form> Args = F.getArgs();
  auto GivesBack = [&](const Form &Row) {
    return !refinesTypes(Row.Parts[0]) && !Row.Parts[1].is(Form::Blank) &&
           (Row.Parts[1] == Row.Parts[0] || Row.Parts[1] == F.Parts[0]);
  };
  if (Args.size() == 2 && isIdentity(Args[0], Words) &&
      (Words.isPrelude(F.getHead(), "map") ||
       Words.isPrelude(F.getHead(), "fmap")))
    F = Form(Args[1]);
  else if (F.is(Form::Case) && F.Parts.size() > 2 &&
           llvm::all_of(llvm::drop_begin(F.Parts), GivesBack))
    F = Form(F.Parts[0]);
}

void render::polish(Form &F, Context &Ctx, const Vocabulary &Words) {
  simplifyBindings(F);
  dropIdentities(F, Words);
  useRecordUpdates(F, Words);
  Polisher(Ctx, Words).polish(F);
  useFieldNames(F, Words);
}
