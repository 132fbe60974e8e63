//===- Map.cpp - The function argument of a map ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Calls a head like `map`, `zipWith` or `scanl` with the probe for its
/// function. If the result has the expected shape, each call of the probe in it
/// is a row for the body of that function.
class Map : public RefinementRule {
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
  void probe(Refiner &R, const Goal &G, const Callee &F,
             ArrayRef<const Candidate *> Args, unsigned Cost);

  /// The functions that have been seen to look at what their function gives.
  llvm::DenseSet<const Callee *> Inspecting;
};
} // namespace

/// The parameter of \p F whose results may be parts of its own; -1 if none is.
static int findProducer(const Callee &F) {
  if (!F.isComponent() || llvm::count_if(F.Params, isFunction) != 1)
    return -1;
  const auto *Param = llvm::find_if(F.Params, isFunction);
  Scheme Parts(*Param);
  // A scan hands its function what that gave before.
  bool MayScan = Parts.Params.size() == 2 && Parts.Result != F.Result &&
                 llvm::is_contained(Parts.Params, Parts.Result) &&
                 occursIn(Parts.Result, F.Result);
  return matchFunction(*Param) && (F.MappingParam >= 0 || MayScan)
             ? static_cast<int>(Param - F.Params.begin())
             : -1;
}

void Map::probe(Refiner &R, const Goal &G, const Callee &F,
                ArrayRef<const Candidate *> Args, unsigned Cost) {
  const GlobalDecl *Probe = R.Terms.getProbe()->getStuckGlobal();
  unsigned Open = findProducer(F);
  const Type *Result = F.Params[Open];
  size_t Arity = Scheme(Result).Params.size();
  llvm::MapVector<std::pair<unsigned, const Value *>, const Value *> Calls;
  for (unsigned Row : listRows(G.Shown)) {
    SmallVector<const Value *, 4> Operands;
    for (const Candidate *Arg : Args)
      Operands.push_back(Arg ? Arg->Values[Row] : R.Terms.getProbe());
    const Value *Probed = R.Terms.call(F, Row, Operands);
    if (Probed->contains(Value::Kind::Blocked))
      Inspecting.insert(&F);
    llvm::SmallMapVector<const Value *, const Value *, 8> Parts;
    bool IsFunctional = true;
    auto Record = [&](const Value *Call, const Value *Part) {
      IsFunctional &= Call->getStuckGlobal() == Probe &&
                      Call->getOperands().size() == Arity &&
                      Parts.insert({Call, Part}).first->second == Part;
    };
    if (!align(Probed, G.Expected[Row], Record) || !IsFunctional)
      return;
    for (auto [Call, Part] : Parts) {
      Operands.clear();
      for (const Value *Operand : Call->getOperands())
        if (!Operands.emplace_back(Operand->isProper() ? Operand
                                                       : Parts.lookup(Operand)))
          return;
      std::pair Input(Row, R.Eval.getStuck(Probe, Operands));
      if (Calls.insert({Input, Part}).first->second != Part)
        return;
    }
  }

  SmallVector<LambdaInput> Inputs;
  SmallVector<const Value *> Outputs;
  llvm::hash_code Key = llvm::hash_value(Result);
  for (auto [Input, Output] : Calls) {
    Inputs.push_back({Input.first, Input.second->getOperands()});
    Outputs.push_back(Output);
    Key = llvm::hash_combine(Key, Input.first, Input.second, Output);
  }
  if (Inputs.empty() || !R.isNovel(Key))
    return;
  Scope *Body = G.Where.enterLambda(Result, Inputs);
  Outputs.truncate(Body->getRows().size());
  SmallVector<Operand, 4> Operands(Args.begin(), Args.end());
  Operands[Open] = &R.getGoal(*Body, Result, Outputs);
  // The parameter is free, as it is in `map f`.
  R.addCall(F, Operands, Cost - R.Costs.get(Feature::Variable));
}

void Map::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (!G.Shown || isFunction(G.Ty))
    return;
  R.Terms.forEachCallee(G.Where, G.Ty, Cost + 1, [&](const Callee &F) {
    int Open = findProducer(F);
    if (Open < 0 || Inspecting.contains(&F))
      return;
    R.Terms.forEachArguments(
        F, Cost, Open, [&](ArrayRef<const Candidate *> Args) {
          // The start of a scan has the type of its elements.
          auto IsFirm = [&](const Candidate *Arg) {
            return !Arg || Arg->IsFirm ||
                   (F.MappingParam < 0 && Arg != Args.back());
          };
          if (llvm::all_of(Args, IsFirm) && !Inspecting.contains(&F))
            probe(R, G, F, Args, Cost);
        });
  });
}

static RefinementRegistry::Add<Map>
    X("refine-map",
      "Takes the rows into the function of a map, a zip or a scan");
