//===- Shapes.cpp - What examples suggest about functions -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Shapes.h"
#include "Menu.h"
#include <set>

using namespace swathe;
using namespace swathe::model;

/// The steps that a function may take on a probe.
static constexpr uint64_t ProbeFuel = 5000;

namespace {
enum Shape : uint8_t {
  Sorted,
  Deduplicated,
  Reversed,
  Raised,
  Lowered,
  Grouped,
  Numeral,
  Greatest,
  Least,
  NumShapes
};

/// The numbers and characters of a value, from left to right.
struct Atoms : SmallVector<int64_t, 16> {
  explicit Atoms(const Value *V) { add(V, 0); }

  bool has(int64_t Atom) const { return llvm::is_contained(*this, Atom); }
  size_t countDistinct() const {
    return std::set<int64_t>(begin(), end()).size();
  }

  bool IsText = false;
  /// How deep its lists are nested.
  unsigned Depth = 0;

private:
  void add(const Value *V, unsigned Level);
};
} // namespace

void Atoms::add(const Value *V, unsigned Level) {
  const ConDecl *Con = V->getCon();
  if (Con && Con->Parent->Role == Builtin::List) {
    Depth = std::max(Depth, Level + 1);
    for (; V->getCon() && !V->getOperands().empty(); V = V->getOperands()[1])
      add(V->getOperands()[0], Level + 1);
  } else if (Con) {
    for (const Value *Field : V->getOperands())
      add(Field, Level);
  } else if (V->getKind() == Value::Kind::Int ||
             V->getKind() == Value::Kind::Integer ||
             V->getKind() == Value::Kind::Char) {
    IsText |= V->getKind() == Value::Kind::Char;
    push_back(V->getBits());
  }
}

static unsigned findShapes(const Value *Input, const Value *Output) {
  if (Input->getSize() > MaxShownSize || Output->getSize() > MaxShownSize)
    return 0;
  Atoms In(Input), Out(Output);
  if (In.empty() || Out.empty())
    return 0;
  bool IsSubset = llvm::all_of(Out, [&](int64_t Atom) { return In.has(Atom); });
  auto ChangesCase = [&](char First, char Other) {
    return In.IsText && llvm::any_of(Out, [&](int64_t Atom) {
             return Atom >= First && Atom < First + 26 && !In.has(Atom) &&
                    In.has(Atom - First + Other);
           });
  };
  bool Picks = Out.size() == 1 && In.size() > 2;
  bool IsReversed = llvm::equal(llvm::reverse(In), Out);
  std::array<bool, NumShapes> Holds{};
  Holds[Sorted] = IsSubset && Out.countDistinct() > 2 && llvm::is_sorted(Out) &&
                  !llvm::is_sorted(In);
  Holds[Deduplicated] = IsSubset && Out.size() < In.size() &&
                        Out.size() == In.countDistinct() &&
                        Out.size() == Out.countDistinct();
  Holds[Reversed] = IsReversed && !llvm::equal(In, Out);
  Holds[Raised] = ChangesCase('A', 'a');
  Holds[Lowered] = ChangesCase('a', 'A');
  Holds[Grouped] = IsSubset && Out.Depth > In.Depth && In.Depth != 0 &&
                   Out.size() <= In.size() && 2 * Out.size() > In.size();
  if (!In.IsText && Out.IsText)
    Holds[Numeral] = StringRef(std::string(Out.begin(), Out.end()))
                         .contains(std::to_string(In.front()));
  Holds[Greatest] = Picks && Out[0] == *llvm::max_element(In);
  Holds[Least] = Picks && Out[0] == *llvm::min_element(In);
  unsigned Bits = 0;
  for (unsigned S = 0; S < NumShapes; ++S)
    Bits |= Holds[S] << S;
  return Bits;
}

Shapes::Shapes(Context &Ctx, const Problem &P, Evaluator &Eval)
    : Ctx(Ctx), Eval(Eval) {
  std::vector<ShownCall> Shown = findShownCalls(P, Eval);
  std::array<size_t, NumShapes> Counts{};
  for (const ShownCall &Call : Shown) {
    unsigned Bits = 0;
    for (const Value *Input : Call.Inputs)
      Bits |= findShapes(Input, Call.Output);
    // Two arguments are as good as a list to pick from.
    if (auto Found = llvm::find(Call.Inputs, Call.Output);
        Call.Inputs.size() == 2 && Found != Call.Inputs.end() &&
        !Call.Output->getCon() && Call.Inputs[0] != Call.Inputs[1] &&
        Call.Inputs[0]->getKind() == Call.Inputs[1]->getKind())
      Bits |= 1 << (Call.Output->getBits() >
                            Call.Inputs[Found == Call.Inputs.begin()]->getBits()
                        ? Greatest
                        : Least);
    for (unsigned S = 0; S < NumShapes; ++S)
      Counts[S] += Bits >> S & 1;
  }
  for (unsigned S = 0; S < NumShapes; ++S)
    Common |= (Counts[S] != 0 && 2 * Counts[S] >= Shown.size()) << S;
  if (Common == 0)
    return;

  const Type *Int = Ctx.getBuiltinType(Builtin::Int);
  const Type *Char = Ctx.getBuiltinType(Builtin::Char);
  const Value *Numbers = Eval.getData(Ctx.getNil(), {});
  for (int64_t Element : {5, 2, 9, 7, 7, 4})
    Numbers = Eval.getData(
        Ctx.getCons(), {Eval.getLiteral({Literal::Int, Element, {}}), Numbers});
  Probes = {
      {Ctx.getListType(Int), Numbers},
      {Ctx.getListType(Char), Eval.getLiteral({Literal::String, 0, "to Be"})},
      {Int, Eval.getLiteral({Literal::Int, 42, {}})},
      {Char, Eval.getLiteral({Literal::Char, 'q', {}})},
      {Char, Eval.getLiteral({Literal::Char, 'Q', {}})}};
  Types = createNativeSolver(Ctx);
}

const Term *Shapes::instantiate(const GlobalDecl &Function,
                                const Type *Input) const {
  SolverScope Undo(*Types);
  Signature Sig(Function.getType());
  SmallVector<const Type *, 4> Fresh(Sig.Vars.size());
  for (const Type *&Meta : Fresh)
    Meta = Types->freshMeta();
  if (Sig.Params.empty() || Sig.Params.size() > 2 ||
      !llvm::all_equal(Sig.Params) ||
      Types->require(substitute(Ctx, Sig.Params[0], Sig.Vars, Fresh), Input) !=
          Verdict::Yes)
    return nullptr;
  SmallVector<const Term *, 2> Dictionaries;
  for (const Type *Predicate : Sig.Context) {
    ClassSolution Solved =
        solveClass(*Types, {}, substitute(Ctx, Predicate, Sig.Vars, Fresh));
    if (Solved.Holds != Verdict::Yes || !Solved.Evidence)
      return nullptr;
    Dictionaries.push_back(Solved.Evidence);
  }
  return Ctx.makeApp(Ctx.make<GlobalTerm>(&Function), Dictionaries);
}

/// The shape of a function that always gives the same extreme of two numbers.
static unsigned findChoice(Evaluator &Eval, const Value *Function,
                           const Value *High) {
  if (High->getKind() != Value::Kind::Int)
    return 0;
  const Value *Low =
      Eval.getLiteral({Literal::Int, High->getBits() / 2 - 1, {}});
  const Value *Chosen = Eval.apply(Function, {Low, High});
  if (Chosen != Eval.apply(Function, {High, Low}))
    return 0;
  return (Chosen == High) << Greatest | (Chosen == Low) << Least;
}

bool Shapes::suggest(const GlobalDecl &Function) const {
  if (Probes.empty() || !Function.getType() ||
      Function.Termination == Totality::Diverges)
    return false;
  uint64_t Fuel = Eval.setFuel(ProbeFuel);
  bool Shares = llvm::any_of(Probes, [&](const Probe &Tried) {
    const Term *Use = instantiate(Function, Tried.Ty);
    if (!Use)
      return false;
    const Value *Code = Eval.evaluate(Use);
    if (Signature(Function.getType()).Params.size() == 2)
      return (findChoice(Eval, Code, Tried.Input) & Common) != 0;
    const Value *Output = Eval.apply(Code, Tried.Input);
    return Output->isProper() &&
           (findShapes(Tried.Input, Output) & Common) != 0;
  });
  Eval.setFuel(Fuel);
  return Shares;
}
