//===- Execute.cpp - Running pieces, and writing them down ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Table.h"

using namespace swathe;
using namespace swathe::search;
using native::Datum;

/// A lambda in one row of the table around it.
class Table::Closure final : public native::Callback {
public:
  Closure(Table &Inner, const Piece &Body, unsigned Row,
          ArrayRef<Datum> Returns)
      : Inner(Inner), Body(Body), Row(Row), Returns(Returns),
        NumOuter(Inner.Outer->Where.getVariables().size()),
        Own(Inner.Where.getNewVars()) {}

  Datum call(ArrayRef<Datum> Args) override {
    Datum Result = Inner.Where.getUnpackings().empty()
                       ? evaluate(Body, Args.data())
                       : unpackAndEvaluate(Args);
    if (!Returns.empty() && Returns.front() != Result)
      return Datum::stop();
    Returns = Returns.drop_front(!Returns.empty());
    return Result;
  }

private:
  Datum unpackAndEvaluate(ArrayRef<Datum> Args) {
    SmallVector<Datum, 16> Locals(Args);
    for (const Frame::Unpacking &U : Inner.Where.getUnpackings()) {
      const Value *Whole = Locals[U.Whole - NumOuter].getBoxed();
      if (!Whole || Whole->getCon() != U.Con)
        return Datum::stop();
      for (const Value *Field : Whole->getOperands())
        Locals.push_back(Inner.Machine.import(Field));
    }
    Datum Result = evaluate(Body, Locals.data());
    return Result ? Result : Datum::stop();
  }

  Datum evaluate(const Piece &P, const Datum *Locals) {
    if (!(P.Uses & Own))
      return P.Values[Row];
    if (!P.Via)
      return Locals[P.Term->Index - NumOuter];
    Move &M = *P.Via;
    Datum Args[Catalogue::MaxParams];
    if (!(Args[M.Call->Input] = evaluate(*P.Args[0], Locals)))
      return Datum::stop();
    for (unsigned Other = 0; Other < 2 && P.Args[Other + 1]; ++Other)
      if (!(Args[M.Places[Other]] = evaluate(*P.Args[Other + 1], Locals)))
        return Datum::stop();
    return Inner.call(M, Args, nullptr, Row);
  }

  Table &Inner;
  const Piece &Body;
  unsigned Row;
  ArrayRef<Datum> Returns;
  size_t NumOuter;
  VarSet Own;
};

Datum Table::run(Move &M, Datum Input, const Piece *First, const Piece *Second,
                 unsigned Row, ArrayRef<Datum> Returns) {
  if (!Input)
    return Input;
  Datum Args[Catalogue::MaxParams];
  Args[M.Call->Input] = Input;
  std::optional<Closure> Function;
  const Piece *Others[] = {First, Second}, *Body = nullptr;
  for (unsigned Other = 0; Other < 2 && Others[Other]; ++Other) {
    Datum &Arg = Args[M.Places[Other]];
    if (Table *Of = M.Others[Other]->Inner) {
      Body = Others[Other];
      Arg = Datum::function(Function.emplace(*Of, *Body, Row, Returns));
    } else if (Arg = Others[Other]->Values[Row]; !Arg) {
      return Arg;
    }
  }
  return call(M, Args, Body, Row);
}

/// \p Body is that of the function among \p Args, if there is one.
Datum Table::call(Move &M, const Datum *Args, const Piece *Body, unsigned Row) {
  Machine.addWork(budget::WorkPerCall);
  if (const native::Kernel *Native = M.Call->Native)
    if (Datum Result = Native->Run(Machine, Args);
        Result.getKind() != Datum::None)
      return Result;
  return callLazily(M, Args, Body, Row);
}

Datum Table::callLazily(Move &M, const Datum *Args, const Piece *Body,
                        unsigned Row) {
  const Value *Input = Args[M.Call->Input].getBoxed();
  bool IsEndless = Input && Input->contains(Value::Kind::Opaque);
  std::pair<const Head *, unsigned> Key(M.Call->Function, IsEndless);
  uint64_t Allowed = budget::MaxWaste + W.Clock.getSpent() / budget::WasteShare;
  const Callee *F = Shop.Waste.lookup(Key) < Allowed ? getFunction(M) : nullptr;
  if (!F)
    return Datum::stop();
  SmallVector<const Value *, Catalogue::MaxParams> Operands;
  for (Datum Arg : ArrayRef(Args, F->Params.size())) {
    if (Arg.getKind() != Datum::Function) {
      Operands.push_back(Machine.intern(Arg));
      continue;
    }
    const Candidate *Lambda =
        getArgument(*M.Others[M.Others[0]->Inner ? 0 : 1], *Body);
    if (!Lambda)
      return Datum::stop();
    Operands.push_back(Lambda->Values[Rows[Row]]);
  }

  uint64_t Before = W.Eval.getStepsTaken();
  const Use &U = Use::of(*F);
  Machine.addWork(budget::WorkPerLazyCall);
  const Value *V = U.Functions.empty()
                       ? U.call(W, nullptr, Operands)
                       : W.Eval.apply(U.Functions[Rows[Row]], Operands);
  Datum Result = Machine.import(V);
  bool RunsAway = V->contains(Value::Kind::OutOfFuel);
  if (RunsAway || Result.getKind() == Datum::Stop ||
      (M.Result->IsList && Result.getBoxed()))
    Shop.Waste[Key] +=
        RunsAway && IsEndless ? Allowed : W.Eval.getStepsTaken() - Before;
  return Result ? Result : Datum::stop();
}

const Callee *Table::getFunction(Move &M) {
  const Link &L = *M.Call;
  if (!M.Function)
    M.Function =
        Shop.Terms.specialize(Where, *L.Function, L.Types, L.Params.size());
  return M.Function;
}

const Candidate *Table::getArgument(Pool &Source, const Piece &P) {
  if (!Source.Inner)
    return getCandidate(P);
  auto [Known, IsNew] = Source.Lambdas.try_emplace(&P);
  if (const Candidate *Body = IsNew ? Source.Inner->getCandidate(P) : nullptr)
    Known->second = Shop.Terms.abstract(Source.Inner->Where, Source.Ty, *Body);
  return Known->second;
}

const Candidate *Table::getCandidate(Move &M, const Candidate *Input,
                                     const Piece *First, const Piece *Second) {
  const Callee *F = getFunction(M);
  SmallVector<const Candidate *, Catalogue::MaxParams> Args(
      M.Call->Params.size(), Input);
  if (First)
    Args[M.Places[0]] = getArgument(*M.Others[0], *First);
  if (Second)
    Args[M.Places[1]] = getArgument(*M.Others[1], *Second);
  return F && !llvm::is_contained(Args, nullptr) ? Shop.Terms.apply(*F, Args)
                                                 : nullptr;
}

const Candidate *Table::getCandidate(const Piece &P) {
  if (!P.Term)
    P.Term =
        getCandidate(*P.Via, getCandidate(*P.Args[0]), P.Args[1], P.Args[2]);
  return P.Term;
}
