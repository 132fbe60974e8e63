//===- Parametricity.cpp - Examples that no parametric term meets ---------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// A term that is parametric in `a` sees only the shape of its inputs. Given one
// shape it builds one shape, and fills each place of type `a` in it from one
// place of the inputs (Mulleners, Jeuring and Heeren, ICFP 2024).

#include "Proofs.h"
#include "swathe/IR/Context.h"
#include "swathe/IR/Printer.h"
#include "swathe/Search/Typing.h"
#include "llvm/ADT/DenseSet.h"
#include <map>

using namespace swathe;

/// Larger values are not taken apart.
static constexpr unsigned MaxValueSize = 4096;
/// Comparing the elements of a world takes quadratic time.
static constexpr size_t MaxComparedElements = 24;

namespace {
/// What a term can do with the values of a type variable; least first.
enum class Power : uint8_t { Move, Equate, Order, Inspect, Create };

/// A value whose type is a variable that the term cannot create values of.
struct Element {
  const Type *Var;
  const Value *Val;
};

/// Values, split into their elements and all the rest.
struct Layout {
  std::vector<const void *> Shape;
  std::vector<Element> Elements;
};

struct Sample {
  const World *From;
  Layout Input, Output;
};

using Group = std::vector<Sample *>;

class ParametricityCheck {
public:
  ParametricityCheck(Context &Ctx, const Problem &P, const Hole &H,
                     Evaluator &Eval)
      : Ctx(Ctx), P(P), H(H), Eval(Eval) {}

  std::optional<Refutation> run(ArrayRef<World> Worlds);

private:
  void grant(const Type *T, Power Granted);
  void grantPredicate(const Type *Predicate, bool CanCompare);
  void grantFunction(const Type *T);
  const ConInstance &getInstance(const ConDecl *Con, const Type *T);
  void splitInput(const Value *V, const Type *T, Layout &Into);
  void splitOutput(const Value *V, const Type *T, Layout &Into);
  std::optional<Sample> split(const World &W);
  bool addComparisons(Sample &S);
  std::optional<Refutation> checkGroup(const Group &Samples);
  std::optional<Refutation> checkElements(const Group &Samples);
  Refutation explainConflict(const Group &Samples, StringRef How);

  Context &Ctx;
  const Problem &P;
  const Hole &H;
  Evaluator &Eval;
  llvm::DenseMap<const Type *, Power> Powers;
  std::map<std::pair<const ConDecl *, const Type *>, ConInstance> Instances;
};
} // namespace

void ParametricityCheck::grant(const Type *T, Power Granted) {
  SmallVector<const Type *> Vars;
  collectVariables(T, Vars);
  for (const Type *Var : Vars)
    Powers[Var] = std::max(Powers[Var], Granted);
}

void ParametricityCheck::grantPredicate(const Type *Predicate,
                                        bool CanCompare) {
  const TyConDecl *Class = getHeadDecl(Predicate);
  auto Is = [&](StringRef Text) {
    return Class && Class->Id.str() == Text &&
           Class == P.Names->getPreludeType(Text) &&
           isa<RigidVar>(cast<AppType>(Predicate)->getArgument());
  };
  if (CanCompare && (Is("Eq") || Is("Ord")))
    grant(Predicate, Is("Eq") ? Power::Equate : Power::Order);
  else
    grant(Predicate,
          Is("Eq") || Is("Ord") || Is("Show") ? Power::Inspect : Power::Create);
}

void ParametricityCheck::grantFunction(const Type *T) {
  SmallVector<const Type *, 2> Params;
  grant(splitFunction(T, Params), Power::Create);
  for (const Type *Param : Params)
    grant(Param, isa<RigidVar>(Param) ? Power::Inspect : Power::Create);
}

const ConInstance &ParametricityCheck::getInstance(const ConDecl *Con,
                                                   const Type *T) {
  auto [Slot, IsNew] = Instances.try_emplace({Con, T});
  if (IsNew) {
    SmallVector<const Type *, 2> Hidden(Con->info().Existentials);
    Slot->second = instantiateCon(Ctx, *Con, T, Hidden);
    for (const Type *Var : Hidden)
      grant(Var, Power::Create);
  }
  return Slot->second;
}

void ParametricityCheck::splitInput(const Value *V, const Type *T,
                                    Layout &Into) {
  const ConDecl *Con = V->getCon();
  if (isa<RigidVar>(T)) {
    Power Granted = Powers.lookup(T);
    if (Granted != Power::Create)
      Into.Elements.push_back({T, V});
    if (Granted >= Power::Inspect)
      Into.Shape.push_back(V);
  } else if (!T->hasRigid() || !Con || Con->Parent != getDataDecl(T)) {
    grantFunction(T);
    Into.Shape.push_back(V);
  } else {
    const ConInstance &Opened = getInstance(Con, T);
    for (const Type *Predicate : Opened.Predicates)
      grantPredicate(Predicate, /*CanCompare=*/false);
    ArrayRef<const Value *> Operands = V->getOperands();
    Into.Shape.push_back(Con);
    llvm::append_range(Into.Shape, Operands.drop_back(Opened.Fields.size()));
    for (auto [Field, Ty] :
         llvm::zip(Operands.take_back(Opened.Fields.size()), Opened.Fields))
      splitInput(Field, Ty, Into);
  }
}

/// Leaves out what could hide elements, or be equal in more ways than one.
void ParametricityCheck::splitOutput(const Value *V, const Type *T,
                                     Layout &Into) {
  const ConDecl *Con = V->getCon();
  if (isa<RigidVar>(T)) {
    if (Powers.lookup(T) != Power::Create)
      Into.Elements.push_back({T, V});
  } else if (!Con) {
    if (V->getKind() != Value::Kind::Opaque && isa<ConType>(T))
      Into.Shape.push_back(V);
  } else if (Con->Parent == getDataDecl(T) &&
             (!Con->Module || !P.Names->spell(Con).empty())) {
    const ConInstance &Opened = getInstance(Con, T);
    Into.Shape.push_back(Con);
    for (auto [Field, Ty] : llvm::zip(
             V->getOperands().take_back(Opened.Fields.size()), Opened.Fields))
      splitOutput(Field, Ty, Into);
  }
}

std::optional<Sample> ParametricityCheck::split(const World &W) {
  SmallVector<Element> Inputs;
  Sample S{&W, {}, {}};
  // Local definitions are functions of the parameters, so they add nothing.
  for (auto [Local, Binding] : llvm::zip(H.Locals, W.Env))
    if (Local.Var->IsEvidence)
      S.Input.Shape.push_back(Binding.Val);
    else if (Local.IsParameter)
      Inputs.push_back({Local.Var->Ty, Binding.Val});
  const Type *Goal = H.Goal;
  for (const Value *Arg : W.Args) {
    TypePair Arrow = matchFunction(Goal);
    if (!Arrow)
      return std::nullopt;
    Inputs.push_back({Arrow.Left, Arg});
    Goal = Arrow.Right;
  }
  auto IsPlain = [](const Value *V) {
    return V->isProper() && V->getSize() <= MaxValueSize;
  };
  for (auto [Ty, Val] : Inputs) {
    if (!IsPlain(Val))
      return std::nullopt;
    splitInput(Val, Ty, S.Input);
  }
  if (!IsPlain(W.Expected) || W.Expected->contains(Value::Kind::Opaque))
    return std::nullopt;
  splitOutput(W.Expected, Goal, S.Output);
  return S;
}

/// Adds to the shape what the given Eq and Ord instances say of the elements.
bool ParametricityCheck::addComparisons(Sample &S) {
  for (const Given &G : H.Givens) {
    const Type *Var = G.Predicate->getOperands().empty()
                          ? nullptr
                          : G.Predicate->getOperands().back();
    Power Granted = Var ? Powers.lookup(Var) : Power::Move;
    if (Granted != Power::Equate && Granted != Power::Order)
      continue;
    const auto *Dictionary = llvm::find_if(
        S.From->Env, [&](ValueBinding B) { return B.Var == G.Evidence; });
    if (Dictionary == S.From->Env.end() ||
        S.Input.Elements.size() > MaxComparedElements)
      return false;
    bool IsEq = getHeadDecl(G.Predicate)->Id.str() == "Eq";
    const Value *Test = Eval.evaluate(Ctx.make<GlobalTerm>(
        P.Names->getPreludeValue(IsEq ? "==" : "compare")));
    for (Element A : S.Input.Elements)
      for (Element B : S.Input.Elements) {
        if (A.Var != Var || B.Var != Var)
          continue;
        const Value *Said = Eval.apply(Test, {Dictionary->Val, A.Val, B.Val});
        if (!Said->isProper())
          return false;
        S.Input.Shape.push_back(Said);
      }
  }
  return true;
}

Refutation ParametricityCheck::explainConflict(const Group &Samples,
                                               StringRef How) {
  Refutation R{0, "the hole cannot tell these examples apart, yet ", {}};
  R.Reason += How;
  for (Element E : Samples.front()->Input.Elements) {
    Power Granted = Powers.lookup(E.Var);
    if (Granted > Power::Equate)
      continue;
    std::string Var = toString(E.Var);
    R.Reason +=
        "; they differ only in values of type " + quote(Var) +
        (Granted == Power::Move
             ? ", which nothing can inspect without a constraint such "
               "as " +
                   quote("Eq " + Var)
             : ", which nothing can order without " + quote("Ord " + Var));
    break;
  }
  for (const Sample *S : ArrayRef(Samples).take_front(4))
    addNote(R, S->From->Origin->Range,
            R.Notes.empty() ? "one example" : "another of the same shape");
  return R;
}

/// Looks for a place in the output that no one place in the input fills.
std::optional<Refutation>
ParametricityCheck::checkElements(const Group &Samples) {
  // A collision of hashes can only hide a conflict.
  auto HashPlace = [&](Layout Sample::*Side, size_t Place) -> uint64_t {
    llvm::hash_code Hash = 0;
    for (const Sample *S : Samples) {
      Element E = (S->*Side).Elements[Place];
      Hash = llvm::hash_combine(Hash, E.Var, E.Val);
    }
    return size_t(Hash) >> 1;
  };
  const Sample &First = *Samples.front();
  llvm::SmallDenseSet<uint64_t, 16> Sources;
  for (size_t Place = 0; Place < First.Input.Elements.size(); ++Place)
    Sources.insert(HashPlace(&Sample::Input, Place));
  for (auto [Place, E] : llvm::enumerate(First.Output.Elements)) {
    if (Sources.contains(HashPlace(&Sample::Output, Place)))
      continue;
    if (Samples.size() > 1)
      return explainConflict(Samples,
                             "their results come from different places");
    Refutation R{0,
                 "an example's result has a value of type " +
                     quote(toString(E.Var)) +
                     " that is in none of its arguments, and a polymorphic "
                     "function cannot invent one",
                 {}};
    addNote(R, First.From->Origin->Range, "in this example");
    return R;
  }
  return std::nullopt;
}

std::optional<Refutation> ParametricityCheck::checkGroup(const Group &Samples) {
  for (Sample *S : Samples)
    if (S->Output.Shape != Samples.front()->Output.Shape)
      return explainConflict({Samples.front(), S}, "their results differ");
  for (Sample *S : Samples)
    if (S->Output.Elements.size() != Samples.front()->Output.Elements.size())
      return std::nullopt;
  return checkElements(Samples);
}

/// In the order of the examples.
static std::vector<Group> groupByShape(const Group &Samples) {
  std::map<std::pair<std::vector<const void *>, size_t>, size_t> Indices;
  std::vector<Group> Groups;
  for (Sample *S : Samples) {
    auto [Slot, IsNew] = Indices.try_emplace(
        {S->Input.Shape, S->Input.Elements.size()}, Groups.size());
    if (IsNew)
      Groups.emplace_back();
    Groups[Slot->second].push_back(S);
  }
  return Groups;
}

std::optional<Refutation> ParametricityCheck::run(ArrayRef<World> Worlds) {
  for (const RigidVar *Var : P.OpenVars)
    grant(Var, Power::Create);
  for (const Given &G : H.Givens)
    grantPredicate(G.Predicate, /*CanCompare=*/true);
  // The first pass finds out the powers, on which the layouts depend.
  for (const World &W : Worlds)
    split(W);
  std::vector<Sample> Samples;
  for (const World &W : Worlds)
    if (std::optional<Sample> S = split(W))
      Samples.push_back(std::move(*S));
  for (Sample &S : Samples)
    if (std::optional<Refutation> R = checkElements({&S}))
      return R;
  Group All;
  llvm::append_range(All, llvm::make_pointer_range(Samples));
  for (Group &Alike : groupByShape(All)) {
    if (Alike.size() == 1 || !checkGroup(Alike))
      continue;
    llvm::erase_if(Alike, [&](Sample *S) { return !addComparisons(*S); });
    for (const Group &Same : groupByShape(Alike))
      if (std::optional<Refutation> R = checkGroup(Same))
        return R;
  }
  return std::nullopt;
}

std::optional<Refutation>
swathe::refuteByParametricity(Context &Ctx, const Problem &P, const Hole &H,
                              ArrayRef<World> Worlds, Evaluator &Eval) {
  if (Worlds.empty())
    return std::nullopt;
  return ParametricityCheck(Ctx, P, H, Eval).run(Worlds);
}
