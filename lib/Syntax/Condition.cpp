//===- Condition.cpp - The conditions of the preprocessor -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Preprocessor.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::ast;

namespace {
struct Operator {
  llvm::StringLiteral Text;
  unsigned Precedence;
};

/// Evaluates while it parses. What it cannot read makes the result a guess.
class Evaluator {
public:
  Evaluator(StringRef Text, Preprocessor &Macros)
      : Rest(Text), Macros(Macros) {}

  ConditionValue run() {
    ConditionValue Result = readChoice();
    Result.IsGuess |= IsMalformed || !Rest.trim().empty();
    return Result;
  }

private:
  bool accept(StringRef Text) {
    Rest = Rest.ltrim();
    return Rest.consume_front(Text);
  }
  ConditionValue readChoice();
  ConditionValue readChain(unsigned MinPrecedence);
  ConditionValue readOperand();
  ConditionValue readWord();

  StringRef Rest;
  Preprocessor &Macros;
  unsigned Depth = 0;
  bool IsMalformed = false;
};
} // namespace

/// Each comes before those that it starts with.
static constexpr Operator Operators[] = {
    {"||", 1}, {"&&", 2}, {"|", 3},  {"^", 4},  {"&", 5},  {"==", 6},
    {"!=", 6}, {"<<", 8}, {">>", 8}, {"<=", 7}, {">=", 7}, {"<", 7},
    {">", 7},  {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10}};

static ConditionValue apply(StringRef Op, ConditionValue Left,
                            ConditionValue Right) {
  int64_t A = Left.Number, B = Right.Number;
  bool IsGuess = Left.IsGuess || Right.IsGuess;
  if (Op == "||" || Op == "&&") {
    bool Decisive = Op == "||";
    for (ConditionValue Side : {Left, Right})
      if (!Side.IsGuess && (Side.Number != 0) == Decisive)
        return {Decisive};
    return {Decisive ? A != 0 || B != 0 : A != 0 && B != 0, IsGuess};
  }
  if (Op == "/" || Op == "%")
    return B > 0 ? ConditionValue{Op == "/" ? A / B : A % B, IsGuess}
                 : ConditionValue{0, true};
  // Unsigned arithmetic wraps around.
  auto X = uint64_t(A), Y = uint64_t(B);
  return {int64_t(llvm::StringSwitch<uint64_t>(Op)
                      .Case("|", X | Y)
                      .Case("^", X ^ Y)
                      .Case("&", X & Y)
                      .Case("==", A == B)
                      .Case("!=", A != B)
                      .Case("<<", X << Y % 64)
                      .Case(">>", A >> Y % 64)
                      .Case("<=", A <= B)
                      .Case(">=", A >= B)
                      .Case("<", A < B)
                      .Case(">", A > B)
                      .Case("+", X + Y)
                      .Case("-", X - Y)
                      .Default(X * Y)),
          IsGuess};
}

ConditionValue Evaluator::readChoice() {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  ConditionValue Test = readChain(1);
  if (IsMalformed || !accept("?"))
    return Test;
  ConditionValue Then = readChoice();
  IsMalformed |= !accept(":");
  ConditionValue Else = readChoice();
  ConditionValue Chosen = Test.Number != 0 ? Then : Else;
  return {Chosen.Number, Chosen.IsGuess || Test.IsGuess};
}

ConditionValue Evaluator::readChain(unsigned MinPrecedence) {
  ConditionValue Left = readOperand();
  while (!IsMalformed) {
    Rest = Rest.ltrim();
    const Operator *Next = llvm::find_if(
        Operators, [&](Operator Op) { return Rest.starts_with(Op.Text); });
    if (Next == std::end(Operators) || Next->Precedence < MinPrecedence)
      break;
    accept(Next->Text);
    Left = apply(Next->Text, Left, readChain(Next->Precedence + 1));
  }
  return Left;
}

ConditionValue Evaluator::readOperand() {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  IsMalformed |= Depth > MaxNesting;
  if (IsMalformed)
    return {};
  if (accept("!"))
    return apply("==", readOperand(), {0});
  if (accept("-"))
    return apply("-", {0}, readOperand());
  if (accept("~"))
    return apply("^", readOperand(), {-1});
  if (accept("+"))
    return readOperand();
  if (!accept("("))
    return readWord();
  ConditionValue Inner = readChoice();
  IsMalformed |= !accept(")");
  return Inner;
}

ConditionValue Evaluator::readWord() {
  StringRef Word = takeCToken(Rest);
  IsMalformed |= Word.empty() || (!llvm::isAlnum(Word[0]) && Word[0] != '_');
  if (IsMalformed)
    return {};
  if (llvm::isDigit(Word[0])) {
    int64_t Number = 0;
    IsMalformed |= Word.rtrim("uUlL").getAsInteger(0, Number);
    return {Number};
  }
  if (Word == "defined") {
    bool IsBracketed = accept("(");
    Rest = Rest.ltrim();
    ConditionValue Result = Macros.isDefined(takeCToken(Rest));
    IsMalformed |= IsBracketed && !accept(")");
    return Result;
  }
  // A macro that is not known is taken to speak of the newest version.
  if (accept("(")) {
    Rest = Rest.split(')').second;
    return {Word.starts_with("MIN_VERSION_"), true};
  }
  bool IsGuess = Macros.isDefined(Word).IsGuess;
  return {IsGuess && Word == "__GLASGOW_HASKELL__" ? 9999 : 0, IsGuess};
}

ConditionValue ast::evaluateCondition(StringRef Text, Preprocessor &Macros) {
  return Evaluator(Text, Macros).run();
}
