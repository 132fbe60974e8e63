//===- Map.cpp - The function argument of a map ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"
#include "llvm/ADT/MapVector.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Calls a head like `map` or `zipWith` with the probe for its function. If the
/// result has the expected shape, each call of the probe in it is a row for
/// the body of that function.
class Map : public RefinementRule {
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

static void probe(Refiner &R, const Goal &G, const Callee &F,
                  ArrayRef<const Candidate *> Args, unsigned Cost) {
  const Value *Probe = R.Terms.getProbe();
  const Type *Result = F.Params[F.MappingParam];
  size_t Arity = Scheme(Result).Params.size();
  llvm::MapVector<std::pair<unsigned, const Value *>, const Value *> Calls;
  for (unsigned Row : listRows(G.Tested)) {
    SmallVector<const Value *, 4> Operands;
    for (const Candidate *Arg : Args)
      Operands.push_back(Arg ? Arg->Values[Row] : Probe);
    bool IsFunctional = true;
    auto Record = [&](const Value *Call, const Value *Part) {
      IsFunctional &=
          Call->getStuckGlobal() == Probe->getStuckGlobal() &&
          Call->getOperands().size() == Arity &&
          llvm::all_of(Call->getOperands(), std::mem_fn(&Value::isProper)) &&
          Calls.insert({{Row, Call}, Part}).first->second == Part;
    };
    if (!align(R.Terms.call(F, Row, Operands), G.Expected[Row], Record) ||
        !IsFunctional)
      return;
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
  Operands[F.MappingParam] = &R.getGoal(*Body, Result, Outputs);
  // The parameter is free, as it is in `map f`.
  R.addCall(F, Operands, Cost - R.Costs.get(Feature::Variable));
}

void Map::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (!G.Tested || isFunction(G.Ty))
    return;
  R.Terms.forEachCallee(G.Where, G.Ty, Cost + 1, [&](const Callee &F) {
    if (!F.isComponent() || F.MappingParam < 0 ||
        !matchFunction(F.Params[F.MappingParam]))
      return;
    R.Terms.forEachArguments(
        F, Cost, F.MappingParam, [&](ArrayRef<const Candidate *> Args) {
          if (llvm::all_of(Args, [](auto *Arg) { return !Arg || Arg->IsFirm; }))
            probe(R, G, F, Args, Cost);
        });
  });
}

static RefinementRegistry::Add<Map>
    X("refine-map", "Takes the rows into the function of a map or a zip");
