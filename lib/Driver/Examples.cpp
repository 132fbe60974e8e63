//===- Examples.cpp - Running examples, and saying what they did ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Examples.h"
#include "llvm/Support/ConvertUTF.h"
#include <map>

using namespace swathe;

/// The steps that one example may take.
static constexpr uint64_t ExampleFuel = 20'000'000;
/// The bytes of a value that a message shows.
static constexpr size_t LongestValue = 400;

ExampleRunner::ExampleRunner(Context &Ctx, const Deadline &Limit)
    : Eval(Ctx, Limit) {
  Eval.setFuel(ExampleFuel);
}

ExampleResult ExampleRunner::run(const Example &E) {
  return Eval.check(E, Problem(), {});
}

std::optional<std::string> TextEvaluator::operator()(const Term *T) {
  if (!Eval)
    Eval = std::make_shared<Evaluator>(Ctx, *Ctx.make<Deadline>());
  return readString(Eval->evaluate(T));
}

std::optional<std::string> swathe::readString(const Value *V) {
  std::string Text;
  for (; V->getCon() && V->getOperands().size() == 2; V = V->getOperands()[1]) {
    const Value *Element = V->getOperands()[0];
    char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *End = Bytes;
    if (Element->getKind() != Value::Kind::Char ||
        !llvm::ConvertCodePointToUTF8(Element->getBits(), End))
      return std::nullopt;
    Text.append(Bytes, End);
  }
  return V->getCon() ? std::optional(Text) : std::nullopt;
}

std::string swathe::spellBlocker(const GlobalDecl *Blocker) {
  if (!Blocker)
    return "the text of an exception that GHC makes up";
  // The bundled library's stand-in for what it leaves out.
  if (Blocker->Module && Blocker->Module.str() == "Swathe.IO" &&
      Blocker->Id.str() == "unrunnable")
    return "input, files or Unicode tables";
  return Blocker->StubArity >= 0 ? "a hole that has no answer"
                                 : "'" + spellFunction(*Blocker) + "'";
}

std::string ExampleRunner::describe(const Example &E, ExampleResult Result) {
  if (Result.Outcome == ExampleResult::Failed)
    return E.ExpectedText.contains("*** Exception:")
               ? "fails with another run-time error"
               : "fails with a run-time error";
  if (Result.Outcome == ExampleResult::OutOfFuel)
    return "does not finish within " + std::to_string(ExampleFuel) +
           " steps, or within the evaluator's memory";
  if (Result.Outcome == ExampleResult::Blocked)
    return "cannot be run: it needs " + spellBlocker(Result.Blocker);
  if (E.Of)
    return "does not hold";
  std::optional<std::string> Actual;
  if (E.Shown)
    Actual = readString(Eval.evaluate(E.Shown));
  Actual =
      Actual ? ast::spellResult(*Actual) : toString(Eval.evaluate(E.Actual));
  if (E.Shown && E.ExpectedText.starts_with(" ") &&
      E.ExpectedText.ltrim() == *Actual)
    return "does not hold: its result is indented further than its prompt";
  if (Actual->size() > LongestValue) {
    size_t Cut = LongestValue;
    while (((*Actual)[Cut] & 0xC0) == 0x80)
      --Cut;
    Actual = Actual->substr(0, Cut) + "...";
  }
  return "does not hold: the actual value is " + *Actual;
}

/// Terms with equal keys have equal values, however the holes are filled.
void ExampleRunner::identify(const Term *T, std::vector<const void *> &Key) {
  if (const auto *Global = dyn_cast<GlobalTerm>(T))
    return Key.push_back(Global->Global);
  if (const Value *V = Eval.evaluate(T);
      V->isProper() && !V->contains(Value::Kind::Opaque))
    return Key.push_back(V);
  if (!isa<AppTerm, EvidenceTerm, AnnotatedTerm>(T))
    return Key.push_back(T);
  Key.push_back(this);
  forEachChild(T, [&](const Term *Child) { identify(Child, Key); });
  Key.push_back(nullptr);
}

std::pair<const Example *, const Example *>
ExampleRunner::findContradiction(ArrayRef<Example> Examples) {
  // An argument may be endless, and is then not worth comparing.
  constexpr uint64_t ArgumentFuel = 100'000;
  uint64_t Fuel = Eval.setFuel(ArgumentFuel);
  std::map<std::vector<const void *>, std::pair<const Example *, const Value *>>
      Seen;
  std::pair<const Example *, const Example *> Found;
  for (const Example &E :
       Examples.size() > 1 ? Examples : ArrayRef<Example>()) {
    const Value *Result = E.Expected ? Eval.evaluate(E.Expected) : nullptr;
    if (!Result || !Result->isProper() || Result->contains(Value::Kind::Opaque))
      continue;
    std::vector<const void *> Key;
    identify(E.Actual, Key);
    auto [First, Earlier] = Seen.try_emplace(Key, &E, Result).first->second;
    if (Earlier != Result) {
      Found = {First, &E};
      break;
    }
  }
  Eval.setFuel(Fuel);
  return Found;
}
