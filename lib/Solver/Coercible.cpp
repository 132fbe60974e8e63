//===- Coercible.cpp - Types with the same representation -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// The IR keeps the constructors of newtypes, so the dictionary of `Coercible a
// b` holds real functions from `a` to `b` and back. Whether there is one is
// decided as GHC does it, by roles and by the constructors in scope. The
// functions are then built from the structure of the types.

#include "Families.h"
#include "Roles.h"
#include "swathe/IR/Context.h"
#include "swathe/Solver/ClassSolver.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;

/// GHC's default for -freduction-depth.
static constexpr unsigned MaxDepth = 200;
static constexpr unsigned MaxSteps = 2000;

namespace {
/// A given that rewrites a variable or a family, with its two functions.
struct Rewrite {
  const Type *From, *To;
  const Term *There, *Back;
};

class Coercions {
public:
  Coercions(Solver &S, const TyConDecl *Class, ArrayRef<ClassGiven> Givens);
  ClassSolution solve(const Type *Predicate);

private:
  void assume(const Type *A, const Type *B, const Term *Dictionary);
  const Rewrite *findRewrite(const Type *&T) const;
  const Type *unwrap(const Type *T, bool MustBeInScope);
  Verdict equate(const Type *A, const Type *B);
  Verdict equateArguments(const Type *A, const Type *B);

  const Term *convert(const Type *A, const Type *B, const Term *Value);
  const Term *convertOnce(const Type *A, const Type *B, const Term *Value);
  const Term *convertFields(const Type *A, const Type *B, const Term *Value);
  const Term *makeFunction(const Type *A, const Type *B);
  const Term *select(const ConDecl *Con, const Term *Value, unsigned Field);
  const ConDecl *getPairConstructor() const;

  Solver &S;
  Context &Ctx;
  const TyConDecl *Class;
  SmallVector<Rewrite, 2> Rewrites;
  /// The conversions being built, each with the name that it calls itself by.
  SmallVector<std::pair<TypePair, const LocalVar *>> Active;
  unsigned Depth = 0, Steps = 0;
  bool ReachedLimit = false;
};
} // namespace

static TypePair getSides(const Type *Predicate) {
  SmallVector<const Type *, 2> Args;
  getHead(Predicate, &Args);
  return Args.size() == 2 ? TypePair{Args[0], Args[1]} : TypePair();
}

/// `Conversion`, the type of the only method.
const ConDecl *Coercions::getPairConstructor() const {
  const Type *Method = Class->info().Methods.front()->getType();
  return getHeadDecl(cast<ForallType>(Method)->getBody())
      ->info()
      .Constructors.front();
}

const Term *Coercions::select(const ConDecl *Con, const Term *Value,
                              unsigned Field) {
  SmallVector<const LocalVar *, 2> Vars;
  while (Vars.size() < Con->getArity())
    Vars.push_back(Ctx.make<LocalVar>());
  return Ctx.makeCase(Value,
                      Alternative{Con, Vars, Ctx.make<LocalTerm>(Vars[Field])});
}

Coercions::Coercions(Solver &S, const TyConDecl *Class,
                     ArrayRef<ClassGiven> Givens)
    : S(S), Ctx(S.getContext()), Class(Class) {
  for (const ClassGiven &Given : Givens)
    if (getHeadDecl(Given.Predicate) == Class)
      if (TypePair Sides = getSides(S.normalize(Given.Predicate)))
        assume(Sides.Left, Sides.Right, Given.Evidence);
}

void Coercions::assume(const Type *A, const Type *B, const Term *Dictionary) {
  Rewrite New{A, B, nullptr, nullptr};
  if (Dictionary) {
    const Term *Pair = select(Class->info().Constructors[0], Dictionary, 0);
    New.There = select(getPairConstructor(), Pair, 0);
    New.Back = select(getPairConstructor(), Pair, 1);
  }
  auto CanRewrite = [&](const Type *From, const Type *To) {
    const Type *Head = From;
    if (isa<ConType>(getHead(From)) || findRewrite(Head))
      return false;
    for (bool IsFinal = false; !IsFinal; IsFinal = !findRewrite(To))
      if (occursIn(From, To))
        return false;
    return true;
  };
  if (CanRewrite(A, B))
    Rewrites.push_back(New);
  else if (CanRewrite(B, A))
    Rewrites.push_back({B, A, New.Back, New.There});
  else if (getHeadDecl(A) && getHeadDecl(B) && A != B)
    Rewrites.push_back(New);
}

/// The given that applies to \p T or to its head, which then rewrites it.
const Rewrite *Coercions::findRewrite(const Type *&T) const {
  for (const Rewrite &Given : Rewrites)
    if (Given.From == T && !getHeadDecl(T)) {
      T = Given.To;
      return &Given;
    }
  const auto *App = dyn_cast<AppType>(T);
  const Type *Function = App ? App->getFunction() : nullptr;
  const Rewrite *Found = Function ? findRewrite(Function) : nullptr;
  if (Found)
    T = Ctx.getAppType(Function, App->getArgument());
  return Found;
}

/// What the newtype \p T wraps, or null. Arguments that it lacks must be the
/// last ones of that too.
const Type *Coercions::unwrap(const Type *T, bool MustBeInScope) {
  const TyConDecl *Head = getHeadDecl(T);
  if (!Head || !Head->info().IsNewtype || Head->info().Constructors.empty())
    return nullptr;
  const ConDecl &Con = *Head->info().Constructors.front();
  SmallVector<const Type *, 4> Args;
  getHead(T, &Args);
  ArrayRef<const RigidVar *> Params = Con.info().Universals;
  if (Args.size() > Params.size() || !Con.info().Context.empty() ||
      (MustBeInScope && Con.Source && !Con.Source->isInScope(Con)))
    return nullptr;
  const Type *Field = Con.info().Fields.front();
  for (const RigidVar *Var : llvm::reverse(Params.drop_front(Args.size()))) {
    const auto *App = dyn_cast<AppType>(Field);
    if (!App || App->getArgument() != Var || occursIn(Var, App->getFunction()))
      return nullptr;
    Field = App->getFunction();
  }
  return S.normalize(
      substitute(Ctx, Field, Params.take_front(Args.size()), Args));
}

Verdict Coercions::equateArguments(const Type *A, const Type *B) {
  SmallVector<const Type *, 4> Lefts, Rights;
  getHead(A, &Lefts);
  getHead(B, &Rights);
  if (Lefts.size() != Rights.size())
    return Verdict::No;
  SmallVector<TypeRole, 4> Roles = inferRoles(getHeadDecl(A));
  Roles.resize(Lefts.size(), TypeRole::Nominal);
  Verdict Result = Verdict::Yes;
  for (auto [Left, Right, Role] : llvm::zip(Lefts, Rights, Roles)) {
    Verdict Part = Role == TypeRole::Phantom ? Verdict::Yes
                   : Role == TypeRole::Nominal
                       ? S.require(Left, Right)
                       : equate(S.normalize(Left), S.normalize(Right));
    if (Part == Verdict::No || ReachedLimit)
      return Part;
    Result = std::max(Result, Part);
  }
  return Result;
}

Verdict Coercions::equate(const Type *A, const Type *B) {
  if (A == B || llvm::any_of(Rewrites, [&](const Rewrite &Given) {
        return (Given.From == A && Given.To == B) ||
               (Given.From == B && Given.To == A);
      }))
    return Verdict::Yes;
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  ReachedLimit |= Depth > MaxDepth || ++Steps > MaxSteps;
  if (ReachedLimit)
    return Verdict::Unknown;
  if (findRewrite(A) || findRewrite(B))
    return equate(A, B);
  if (const Type *Wrapped = unwrap(A, /*MustBeInScope=*/true))
    return equate(Wrapped, B);
  if (const Type *Wrapped = unwrap(B, /*MustBeInScope=*/true))
    return equate(A, Wrapped);
  if (getHeadDecl(A) && getHeadDecl(A) == getHeadDecl(B))
    return equateArguments(A, B);
  if (S.entails(A, B) == Verdict::Yes)
    return Verdict::Yes;
  auto MayChange = [](const Type *T) {
    return isOpaque(T) || (T->hasMeta() && !getHeadDecl(T));
  };
  return MayChange(A) || MayChange(B) ? Verdict::Unknown : Verdict::No;
}

/// Rebuilds \p Value, with each field converted.
const Term *Coercions::convertFields(const Type *A, const Type *B,
                                     const Term *Value) {
  SmallVector<const Type *, 4> Lefts, Rights;
  getHead(A, &Lefts);
  getHead(B, &Rights);
  SmallVector<Alternative> Alternatives;
  for (const ConDecl *Con : getHeadDecl(A)->info().Constructors) {
    const ConInfo &Info = Con->info();
    SmallVector<const LocalVar *> Vars;
    SmallVector<const Term *> Fields;
    while (Vars.size() < Con->getArity())
      Fields.push_back(
          Ctx.make<LocalTerm>(Vars.emplace_back(Ctx.make<LocalVar>())));
    for (auto [Field, Ty] : llvm::zip(
             llvm::drop_begin(Fields, Con->getNumDictionaries()), Info.Fields))
      Field = convert(S.normalize(substitute(Ctx, Ty, Info.Universals, Lefts)),
                      S.normalize(substitute(Ctx, Ty, Info.Universals, Rights)),
                      Field);
    Alternatives.push_back(
        {Con, Ctx.copy(Vars), Ctx.makeApp(Ctx.make<ConTerm>(Con), Fields)});
  }
  return Ctx.makeCase(Value, Alternatives);
}

/// Null if the representation of a type is not known.
const Term *Coercions::convertOnce(const Type *A, const Type *B,
                                   const Term *Value) {
  auto Call = [&](const Term *Function, const Term *Arg) {
    return Function ? Ctx.makeApp(Function, Arg) : nullptr;
  };
  for (const Rewrite &Given : Rewrites)
    if ((Given.From == A && Given.To == B) ||
        (Given.From == B && Given.To == A))
      return Call(Given.From == A ? Given.There : Given.Back, Value);
  if (const Rewrite *Given = findRewrite(A))
    return Given->There ? convert(A, B, Call(Given->There, Value)) : nullptr;
  if (const Rewrite *Given = findRewrite(B))
    return Call(Given->Back, convert(A, B, Value));
  if (TypePair From = matchFunction(A), To = matchFunction(B); From && To) {
    const auto *Param = Ctx.make<LocalVar>();
    const Term *Arg = convert(To.Left, From.Left, Ctx.make<LocalTerm>(Param));
    return Ctx.makeLambda(Param,
                          convert(From.Right, To.Right, Call(Value, Arg)));
  }
  const TyConDecl *Left = getHeadDecl(A), *Right = getHeadDecl(B);
  for (auto [Head, T] : {std::pair(Left, A), {Right, B}}) {
    // A conversion between constructors works for any arguments.
    SmallVector<const Type *, 4> Args;
    getHead(T, &Args);
    if (Head && Args.size() < Head->info().Params.size()) {
      const Type *Any = Ctx.createRigidVar(Ctx.getName("x"));
      return convert(Ctx.getAppType(A, Any), Ctx.getAppType(B, Any), Value);
    }
  }
  if (Left && Left == Right && Left->TheSort == TyConDecl::Data &&
      !unwrap(A, /*MustBeInScope=*/true))
    return convertFields(A, B, Value);
  for (bool MustBeInScope : {true, false}) {
    if (const Type *Wrapped = unwrap(A, MustBeInScope))
      return convert(Wrapped, B,
                     select(Left->info().Constructors[0], Value, 0));
    if (const Type *Wrapped = unwrap(B, MustBeInScope))
      return Call(Ctx.make<ConTerm>(Right->info().Constructors[0]),
                  convert(A, Wrapped, Value));
  }
  return nullptr;
}

const Term *Coercions::makeFunction(const Type *A, const Type *B) {
  for (auto &[Sides, Self] : Active)
    if (Sides.Left == A && Sides.Right == B)
      return Ctx.make<LocalTerm>(Self ? Self : Self = Ctx.make<LocalVar>());
  const auto *Param = Ctx.make<LocalVar>();
  const Term *Body = Ctx.make<LocalTerm>(Param);
  Active.push_back({{A, B}, nullptr});
  if (A != B)
    Body = Active.size() > MaxDepth || ++Steps > MaxSteps
               ? nullptr
               : convertOnce(A, B, Body);
  const LocalVar *Self = Active.pop_back_val().second;
  // A global without a body is code that cannot be run.
  if (!Body)
    return Ctx.make<GlobalTerm>(Ctx.make<GlobalDecl>(Ctx.getName("coerce")));
  const Term *Function = Ctx.makeLambda(Param, Body);
  return Self ? Ctx.makeLet(LetBinding{Self, Function},
                            Ctx.make<LocalTerm>(Self))
              : Function;
}

const Term *Coercions::convert(const Type *A, const Type *B,
                               const Term *Value) {
  return A == B ? Value : Ctx.makeApp(makeFunction(A, B), Value);
}

ClassSolution Coercions::solve(const Type *Predicate) {
  TypePair Sides = getSides(Predicate);
  Verdict Holds = Sides ? equate(Sides.Left, Sides.Right) : Verdict::No;
  if (Holds != Verdict::Yes)
    return {Holds, nullptr, Predicate, ReachedLimit};
  Steps = 0;
  auto [A, B] = getSides(S.normalize(Predicate));
  const Term *Pair = Ctx.makeApp(Ctx.make<ConTerm>(getPairConstructor()),
                                 {makeFunction(A, B), makeFunction(B, A)});
  return {Holds,
          Ctx.makeApp(Ctx.make<ConTerm>(Class->info().Constructors[0]), Pair)};
}

namespace {
struct CoercibleRule : ConstraintRule {
  std::optional<ClassSolution> solve(Solver &S, ArrayRef<ClassGiven> Givens,
                                     const Type *Predicate) override {
    const TyConDecl *Class = getHeadDecl(Predicate);
    if (Class->Module.str() != "Data.Coerce" ||
        Class->info().Methods.size() != 1)
      return std::nullopt;
    return Coercions(S, Class, Givens).solve(Predicate);
  }
};
} // namespace

static ConstraintRuleRegistry::Add<CoercibleRule>
    Entry("Coercible", "two types with the same representation");
