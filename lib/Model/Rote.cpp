//===- Rote.cpp - Answers that only repeat their examples -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Calls.h"
#include "swathe/IR/Decl.h"
#include "swathe/Model/Learned.h"

using namespace swathe;
using namespace swathe::model;

/// The numbers and characters of a value, and its constructors unless they only
/// hold those together.
static unsigned measure(const Value *V) {
  const ConDecl *Con = V->getCon();
  unsigned Size = !Con || (Con->Parent->Role != Builtin::List &&
                           Con->Parent->info().Constructors.size() > 1);
  for (const Value *Operand : V->getOperands())
    Size += measure(Operand);
  return Size;
}

/// Whether \p V is one of a few values that could all be listed.
static bool isEnumerated(const Value *V) {
  auto HasFields = [](const ConDecl *Con) { return Con->getArity() != 0; };
  if (!V->getCon())
    return false;
  ArrayRef<const ConDecl *> All = V->getCon()->Parent->info().Constructors;
  if (All.size() == 1)
    return V->getSize() < 64 && llvm::all_of(V->getOperands(), isEnumerated);
  return llvm::none_of(All, HasFields);
}

/// Whether \p T is written with literals and constructors alone.
static bool isConstant(const Term *T) {
  SmallVector<const Term *> Args;
  const Term *Head = getHead(T, &Args);
  const auto *Use = dyn_cast<GlobalTerm>(Head);
  bool Converts = Use && Use->Global->Class &&
                  (Use->Global->Id.str() == "fromInteger" ||
                   Use->Global->Id.str() == "negate");
  if (Converts)
    return !Args.empty() && isConstant(Args.back());
  return isa<LiteralTerm, ConTerm>(Head) && llvm::all_of(Args, isConstant);
}

static bool hasLiteral(const Term *T) {
  bool Has = isa<LiteralTerm>(T);
  forEachChild(T, [&](const Term *Child) { Has |= hasLiteral(Child); });
  return Has;
}

/// Whether \p T spells \p V, at whatever type of number.
static bool spells(Evaluator &Eval, const Term *T, const Value *V) {
  SmallVector<const Term *> Args;
  const Term *Head = getHead(T, &Args);
  if (const auto *Use = dyn_cast<ConTerm>(Head))
    return Use->Con == V->getCon() &&
           llvm::equal(Args, V->getOperands(),
                       [&](const Term *Arg, const Value *Field) {
                         return spells(Eval, Arg, Field);
                       });
  if (const auto *Written = dyn_cast<LiteralTerm>(Head)) {
    const Literal &Constant = Written->Constant;
    if (Constant.TheSort == Literal::Integer &&
        V->getKind() == Value::Kind::Double)
      return llvm::bit_cast<double>(V->getBits()) ==
             static_cast<double>(Constant.Bits);
    if (Constant.TheSort == Literal::Integer &&
        V->getKind() == Value::Kind::Int)
      return V->getBits() == Constant.Bits;
    return Eval.getLiteral(Constant) == V;
  }
  if (cast<GlobalTerm>(Head)->Global->Id.str() == "fromInteger")
    return spells(Eval, Args.back(), V);
  return Eval.evaluate(T) == V;
}

/// The same measure for a constant as it is written.
static unsigned measure(const Term *T) {
  const auto *Written = dyn_cast<LiteralTerm>(T);
  if (Written)
    return Written->Constant.TheSort == Literal::String
               ? Written->Constant.Text.size()
               : 1;
  const auto *Use = dyn_cast<ConTerm>(T);
  unsigned Size = Use && Use->Con->Parent->Role != Builtin::List &&
                  Use->Con->Parent->info().Constructors.size() > 1;
  if (!isa<EvidenceTerm>(T))
    forEachChild(T, [&](const Term *Child) { Size += measure(Child); });
  return Size;
}

namespace {
struct Constants {
  /// Those that the answer may give back as they are.
  SmallVector<const Term *> Results;
  unsigned Size = 0;

  void collect(const Term *T, bool IsResult);
};
} // namespace

void Constants::collect(const Term *T, bool IsResult) {
  if (isConstant(T)) {
    Size += measure(T);
    if (IsResult && hasLiteral(T))
      Results.push_back(T);
    return;
  }
  if (isa<EvidenceTerm>(T))
    return;
  const auto *Case = dyn_cast<CaseTerm>(T);
  forEachChild(T, [&](const Term *Child) {
    collect(Child, IsResult && !isa<AppTerm>(T) &&
                       (!Case || Child != Case->Scrutinee));
  });
}

bool swathe::isRote(const Problem &P, Evaluator &Eval, const Filling &Answer) {
  if (P.Examples.empty())
    return false;
  Constants Written;
  for (const Term *T : Answer)
    Written.collect(T, true);
  if (Written.Results.empty())
    return false;
  std::vector<ShownCall> Calls = findShownCalls(P, Eval);
  size_t NumSpelt = 0, OutputSize = 0;
  bool IsTable = true;
  for (const ShownCall &Call : Calls) {
    if (Call.Output->getSize() > MaxShownSize)
      return false;
    OutputSize += measure(Call.Output);
    IsTable &= llvm::all_of(Call.Inputs, isEnumerated);
    NumSpelt += llvm::any_of(Written.Results, [&](const Term *T) {
      return spells(Eval, T, Call.Output);
    });
  }
  return !IsTable && 2 * NumSpelt > P.Examples.size() &&
         Written.Size >= OutputSize;
}
