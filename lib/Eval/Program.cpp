//===- Program.cpp - The constants that code refers to --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Program.h"
#include "Compiler.h"
#include "Primitives.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/APInt.h"

using namespace swathe;
using namespace swathe::eval;

Cell *Program::createOperation(Operation B) {
  return RT.Values.get(Form::Operation, &Operations.emplace_back(std::move(B)));
}

Cell *Program::getGlobal(const GlobalDecl *Global) {
  Cell *&Known = Declarations[Global];
  if (!Known)
    Known = RT.Values.create(Form::Global, Cell::toWord(Global));
  return Known->resolve();
}

Cell *Program::getConstructor(const ConDecl *Con) {
  Cell *&Known = Declarations[Con];
  if (Known)
    return Known;
  Operation B;
  B.Arity = Con->getArity();
  if (B.Arity == 0)
    return Known = RT.Values.get(Form::Data, Con);
  B.TheSort = Operation::Constructor;
  B.Con = Con;
  if (uint64_t Strict = Con->info().StrictFields)
    B.StrictArguments = Strict << std::min(Con->getNumDictionaries(), 63U);
  return Known = createOperation(std::move(B));
}

Cell *Program::getLiteral(const Literal &Constant) {
  switch (Constant.TheSort) {
  case Literal::Int:
    return RT.Values.get(Form::Int, Constant.Bits);
  case Literal::Double:
    return RT.Values.get(Form::Double, Constant.Bits);
  case Literal::Char:
    return RT.Values.get(Form::Char, Constant.Bits);
  case Literal::String:
    return RT.makeString(Constant.Text);
  case Literal::Integer:
    break;
  }
  if (Constant.Text.empty())
    return RT.Values.get(Form::Integer, Constant.Bits);
  StringRef Digits = Constant.Text;
  bool IsNegative = Digits.consume_front("-");
  llvm::APInt Number;
  if (Digits.getAsInteger(10, Number))
    return getFailed();
  Number = Number.zext(Number.getBitWidth() + 1);
  return RT.Values.preserve(RT.makeInteger(IsNegative ? -Number : Number));
}

Cell *Program::getApplication(ArrayRef<const Value *> Operands) {
  if (Cell *Known = Applications.lookup(Operands))
    return Known->resolve();
  Cell *C = RT.Values.create(Form::Application, 0, Operands);
  return Applications[C->operands()] = C;
}

Cell *Program::getUnwrap() {
  if (Unwrap)
    return Unwrap;
  Operation B;
  B.Arity = 1;
  B.StrictArguments = 1;
  B.Compute = [](Runtime &RT, Cell *const *Args) {
    return Args[0]->size() == 1 ? Args[0]->getOperand(0)
                                : RT.Values.getFailed();
  };
  return Unwrap = createOperation(std::move(B));
}

Cell *Program::loadPrimitive(const GlobalDecl &Global) {
  StringRef Text = Global.Primitive.str();
  Operation B;
  if (Text == "seq") {
    B.TheSort = Operation::Seq;
    B.Arity = 2;
    B.StrictArguments = 1;
  } else if (Text == "error") {
    B.Arity = 1;
    B.Compute = [](Runtime &RT, Cell *const *Args) {
      return RT.raise(Args[0]);
    };
  } else if (Text == "compareHeads" || Text == "fields" || Text == "headCode") {
    B.TheSort = Operation::Inspector;
    B.Arity = Text == "compareHeads" ? 2 : 1;
    B.StrictArguments = ~uint64_t{0};
    B.Compute = Text == "fields"     ? listFields
                : Text == "headCode" ? getHeadCode
                                     : compareHeads;
  } else if (const Primitive *P = findPrimitive(Text)) {
    B.Arity = P->Arity;
    B.Accepts = P->Accepts;
    B.StrictArguments = ~uint64_t{0};
    B.Compute = P->Compute;
  } else {
    return RT.Values.get(Form::Stuck, &Global);
  }
  return createOperation(std::move(B));
}

/// The term that gives \p Let its value: in `let d = e in d`, that is `e`.
static const Term *getResult(const LetTerm &Let) {
  if (const auto *Local = dyn_cast<LocalTerm>(stripMarkers(Let.Body)))
    for (const LetBinding &B : Let.Bindings)
      if (B.Var == Local->Var)
        return B.Definition;
  return Let.Body;
}

/// Whether \p T is the body of an instance, after its parameters.
static bool buildsDictionary(const Term *T) {
  while (const auto *Let = dyn_cast<LetTerm>(stripMarkers(T)))
    T = getResult(*Let);
  T = getHead(stripMarkers(T));
  const auto *Con = dyn_cast<ConTerm>(T);
  return Con && Con->Con->Parent->TheSort == TyConDecl::Class;
}

Cell *Program::createConstant(const Term *T) {
  return RT.Values.create(Form::Thunk,
                          Cell::toWord(compile(*this, Memory, {}, T)));
}

Cell *Program::load(const GlobalDecl &Global) {
  if (Global.Primitive)
    return loadPrimitive(Global);
  const Term *Body = Global.getBody();
  if (!Body)
    return RT.Values.get(Form::Stuck, &Global);
  SmallVector<const LocalVar *> Params;
  Body = stripLambdas(Body, Params);
  if (Params.empty())
    return createConstant(Body);
  Cell *Closure = getClosure(compile(*this, Memory, Params, Body));
  if (!buildsDictionary(Body))
    return Closure;
  Operation B;
  B.TheSort = Operation::Instance;
  B.Arity = Params.size();
  B.StrictArguments = ~uint64_t{0};
  B.Target = Closure;
  return createOperation(std::move(B));
}
