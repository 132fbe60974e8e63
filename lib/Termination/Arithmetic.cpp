//===- Arithmetic.cpp - Descent on numbers --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Sized.h"
#include "swathe/IR/Decl.h"
#include "swathe/IR/Problem.h"

using namespace swathe;

/// Bounds and steps below this cannot make an Int wrap around.
static constexpr int64_t MaxConstant = int64_t{1} << 31;

static bool isNumber(const TyConDecl *Decl) {
  return Decl && (Decl->Role == Builtin::Int || Decl->Role == Builtin::Integer);
}

static bool isNumberInstance(const TyConDecl &Class, const Term *Dictionary) {
  while (const auto *Evidence = dyn_cast_if_present<EvidenceTerm>(Dictionary))
    Dictionary = Evidence->Proof;
  const auto *Named = dyn_cast_if_present<GlobalTerm>(Dictionary);
  return Named && llvm::any_of(Class.Instances, [&](const InstanceDecl *I) {
           return isNumber(I->Key) && I->info().Dictionary == Named->Global;
         });
}

bool Arithmetic::isCall(const Sized &V, StringRef Function,
                        unsigned Arity) const {
  if (!V.Callee || V.Args.size() != Arity)
    return false;
  const GlobalDecl *Named =
      V.Callee->Implements ? V.Callee->Implements : V.Callee;
  return Named->Id.str() == Function &&
         Named == Names.getPreludeValue(Function);
}

/// The method is selected from a dictionary, or is the instance's own.
bool Arithmetic::isNumericCall(const Sized &V, StringRef Function,
                               unsigned Arity) const {
  if (!isCall(V, Function, Arity))
    return false;
  if (!V.Callee->Implements)
    return V.Callee->Class && isNumberInstance(*V.Callee->Class, V.Dictionary);
  TypePair Arrow = matchFunction(V.Callee->getType());
  return Arrow && isNumber(getHeadDecl(Function == "fromInteger" ? Arrow.Right
                                                                 : Arrow.Left));
}

std::optional<int64_t> Arithmetic::getConstant(const Sized &V) const {
  if (isNumericCall(V, "fromInteger", 1))
    return getConstant(*V.Args[0]);
  if (V.Constant && *V.Constant > -MaxConstant && *V.Constant < MaxConstant)
    return V.Constant;
  return std::nullopt;
}

/// Records what follows from `Low + Gap <= High`.
void Arithmetic::learnOrder(Sized *Low, Sized *High, int Gap,
                            SmallVectorImpl<LowerBound> &Bounds) const {
  if (std::optional<int64_t> Least = getConstant(*Low))
    Bounds.push_back({High, *Least + Gap});
}

void Arithmetic::learn(const Sized &Test, const ConDecl &Outcome,
                       SmallVectorImpl<LowerBound> &Bounds) const {
  if (!Test.Callee)
    return;
  ArrayRef<Sized *> Args = Test.Args;
  if (isNumericCall(Test, "compare", 2) && Outcome.Tag != 1) {
    bool IsGreater = Outcome.Tag == 2;
    learnOrder(Args[IsGreater], Args[!IsGreater], 1, Bounds);
  }
  if (Outcome.Parent->Role != Builtin::Bool)
    return;
  bool Holds = Outcome.Tag;
  if (isCall(Test, "null", 1) && !Holds)
    Bounds.push_back({Args[0], 1});
  if (isCall(Test, "not", 1))
    learn(*Args[0], *Outcome.Parent->info().Constructors[!Holds], Bounds);
  if (isCall(Test, Holds ? "&&" : "||", 2))
    for (const Sized *Part : Args)
      learn(*Part, Outcome, Bounds);
  for (StringRef Operator : {"<", "<=", ">", ">="}) {
    if (!isNumericCall(Test, Operator, 2))
      continue;
    bool FirstIsHigh = (Operator[0] == '>') == Holds;
    bool IsStrict = (Operator.size() == 1) == Holds;
    learnOrder(Args[FirstIsHigh], Args[!FirstIsHigh], IsStrict, Bounds);
  }
}

/// Whether \p V is below its first operand, if that is at least \p Least.
bool Arithmetic::stepsDown(const Sized &V, int64_t Least) const {
  auto OperandIsAtLeast = [&](int64_t Bound) {
    return getConstant(*V.Args[1]).value_or(0) >= Bound;
  };
  return isNumericCall(V, "pred", 1) ||
         (isNumericCall(V, "-", 2) && OperandIsAtLeast(1)) ||
         ((isNumericCall(V, "div", 2) || isNumericCall(V, "quot", 2)) &&
          OperandIsAtLeast(2) && Least >= 1);
}

const Sized *Arithmetic::getDecremented(const Sized &V) const {
  if (isCall(V, "drop", 2)) {
    const Sized *List = V.Args[1];
    bool HasElement = List->LowerBound || (List->Con && !List->Fields.empty());
    int64_t Count =
        getConstant(*V.Args[0]).value_or(V.Args[0]->LowerBound.value_or(0));
    return HasElement && Count >= 1 ? List : nullptr;
  }
  return !V.Args.empty() && V.Args[0]->LowerBound &&
                 stepsDown(V, *V.Args[0]->LowerBound)
             ? V.Args[0]
             : nullptr;
}

void Arithmetic::noteEquality(const Sized &V) const {
  if (isNumericCall(V, "==", 2) || isNumericCall(V, "/=", 2))
    for (int Side : {0, 1})
      V.Args[Side]->IsEquated |= getConstant(*V.Args[1 - Side]).has_value();
}

bool Arithmetic::mayOvershoot(const Sized &V) const {
  return !V.Args.empty() && V.Args[0]->IsEquated && stepsDown(V, 1);
}
