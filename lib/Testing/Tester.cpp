//===- Tester.cpp - Runs a property on generated inputs -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Testing/Tester.h"
#include "Sampler.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace swathe;
using namespace swathe::inputs;

/// Of the smallest inputs, and again of the random ones: how many should count,
/// and how many may be tried for that.
static constexpr unsigned Quota = 100, MaxTries = 1000;
/// With fewer inputs that meet the precondition, a property is not tested.
static constexpr unsigned MinPassed = 10;
static constexpr unsigned MaxSmallSize = 64, MaxScale = 9;
/// The last inputs of each ten are large. A search does not get them.
static constexpr unsigned LargeEvery = 10, LargeScale = 16;
static constexpr uint64_t Fuel = 1'000'000;
static constexpr unsigned MaxShrinks = 2000;
/// So many of the first instances get variants, and each at most so many.
static constexpr size_t NumVaried = 40, MaxVariants = 16;

static bool isLarge(unsigned Try) {
  return Try >= MaxTries && Try % LargeEvery == LargeEvery - 1;
}

static unsigned addSizes(ArrayRef<const Sample *> Args) {
  unsigned Size = 0;
  for (const Sample *Arg : Args)
    Size += Arg->Size;
  return Size;
}

/// A global for \p Body, which is then compiled only once.
static const Term *share(Context &Ctx, const Term *Body) {
  auto *Global = Ctx.make<GlobalDecl>(Ctx.getName("property"));
  Global->setBody(Body);
  return Ctx.make<GlobalTerm>(Global);
}

Tester::Tester(Context &Ctx, Evaluator &Eval, const Property &Claim)
    : Ctx(Ctx), Eval(Eval), Claim(Claim),
      Samples(std::make_unique<Sampler>(Ctx, Claim)),
      Shared(share(Ctx, Claim.Test)), SharedSides(share(Ctx, Claim.Sides)) {
  for (const Property::Input &Each : Claim.Inputs)
    Types.push_back(Each.Ty);
}

Tester::~Tester() = default;

const Type *Tester::findUnmade() {
  const auto *Found =
      llvm::find_if(Types, [&](const Type *T) { return !Samples->canMake(T); });
  return Found == Types.end() ? nullptr : *Found;
}

static void collectScalars(const Sample &S,
                           SmallVectorImpl<const Sample *> &Out) {
  auto IsSame = [&](const Sample *Old) {
    return Old->Ty == S.Ty && Old->Size == S.Size;
  };
  if (!S.Shape && llvm::none_of(Out, IsSame))
    Out.push_back(&S);
  for (const Sample *Part : S.Parts)
    collectScalars(*Part, Out);
}

SmallVector<Tester::Inputs, 0> Tester::getVariants(const Inputs &Args) {
  SmallVector<const Sample *> Scalars;
  for (const Sample *Arg : Args)
    collectScalars(*Arg, Scalars);
  SmallVector<Inputs, 0> Variants;
  for (auto [Index, Arg] : llvm::enumerate(Args))
    for (const Sample *Other : Scalars)
      if (Other->Ty == Arg->Ty && Other->Size != Arg->Size &&
          Variants.size() < MaxVariants)
        Variants.emplace_back(Args)[Index] = Other;
  return Variants;
}

/// The smallest inputs come first, then the random ones, then their variants.
/// Empty, though there are inputs, past the last of a finite number of them.
Tester::Inputs Tester::getInputs(unsigned Try) {
  if (Try >= 2 * MaxTries)
    return getVariants(
        getInputs(Try % (2 * MaxTries)))[Try / (2 * MaxTries) - 1];
  if (Try >= MaxTries)
    return Samples->draw(Types, Try,
                         isLarge(Try) ? LargeScale : 2 + Try % (MaxScale - 1));
  for (; Smallest.size() <= Try && NextSize <= MaxSmallSize; ++NextSize)
    Samples->enumerate(Types, NextSize, MaxTries, Smallest);
  return Try < Smallest.size() ? Smallest[Try] : Inputs();
}

Coverage Tester::forEach(
    Coverage AtLeast,
    function_ref<std::optional<bool>(unsigned, const Inputs &)> Visit) {
  Coverage Done;
  for (bool IsRandom : {false, true}) {
    unsigned &Tried = IsRandom ? Done.Random : Done.Small;
    unsigned Least = IsRandom ? AtLeast.Random : AtLeast.Small;
    for (unsigned Counted = 0;
         Tried < MaxTries && (Counted < Quota || Tried < Least); ++Tried) {
      unsigned Try = Tried + (IsRandom ? MaxTries : 0);
      Inputs Args = getInputs(Try);
      if (!IsRandom && Try >= Smallest.size())
        break;
      std::optional<bool> Counts = Visit(Try, Args);
      if (!Counts)
        return Done;
      Counted += *Counts;
    }
    // A type with numbers has a value of each size.
    IsExhaustive = !IsRandom && Tried == Smallest.size() && Tried > 0 &&
                   NextSize > MaxSmallSize &&
                   addSizes(Smallest.back()) < MaxSmallSize / 2;
    if (IsExhaustive)
      break;
  }
  return Done;
}

const Term *Tester::apply(const Term *Function, const Inputs &Args) {
  SmallVector<const Term *, 4> Terms;
  for (const Sample *Arg : Args)
    Terms.push_back(Arg->Text);
  return Ctx.makeApp(Function, Terms);
}

Tester::Trial Tester::test(const Inputs &Args, const Value **Waits) {
  uint64_t Before = Eval.setFuel(Fuel);
  const Value *V = Eval.evaluate(apply(Shared, Args));
  Eval.setFuel(Before);
  if (V->getKind() == Value::Kind::Blocked)
    V = V->getOperands().front();
  if (Waits)
    *Waits = V;
  if (const GlobalDecl *Blocker = V->getStuckGlobal())
    return ExampleResult{ExampleResult::Blocked, Blocker};
  if (!V->getCon())
    return ExampleResult{V->getKind() == Value::Kind::OutOfFuel
                             ? ExampleResult::OutOfFuel
                             : ExampleResult::Failed};
  if (V->getCon()->Tag == 1)
    return std::nullopt;
  return ExampleResult{V->getCon()->Tag ? ExampleResult::Holds
                                        : ExampleResult::Differs};
}

Tester::Inputs Tester::shrink(Inputs Args, ExampleResult::Status Outcome) {
  unsigned Left = Outcome == ExampleResult::OutOfFuel ? 0 : MaxShrinks;
  for (size_t Index = 0; Index < Args.size() && Left > 0;) {
    Inputs Less = Args;
    bool HasShrunk = llvm::any_of(Samples->shrink(*Args[Index]), [&](auto *S) {
      Less[Index] = S;
      Trial Seen = Left > 0 && Left-- ? test(Less) : Trial();
      return Seen && Seen->Outcome == Outcome;
    });
    Index = HasShrunk ? 0 : Index + 1;
    if (HasShrunk)
      Args = Less;
  }
  return Args;
}

TestReport Tester::run(Coverage AtLeast) {
  TestReport Report;
  if (findUnmade()) {
    Report.Outcome = TestReport::NoInputs;
    return Report;
  }
  forEach(AtLeast,
          [&](unsigned Try, const Inputs &Args) -> std::optional<bool> {
            Trial Seen = test(Args);
            if (!Seen)
              return false;
            Report.NumPassed += Seen->Outcome == ExampleResult::Holds;
            // A large input may just take long.
            if (Seen->Outcome == ExampleResult::Holds ||
                (Seen->Outcome == ExampleResult::OutOfFuel && isLarge(Try)))
              return true;
            Report.Cause = *Seen;
            if (Seen->Outcome == ExampleResult::Blocked) {
              Report.Outcome = TestReport::Blocked;
              return true;
            }
            Report.Outcome = TestReport::Fails;
            Report.Counterexample = describe(shrink(Args, Seen->Outcome));
            return std::nullopt;
          });
  if (Report.Outcome == TestReport::Holds &&
      Report.NumPassed < (IsExhaustive ? 1 : MinPassed))
    Report.Outcome = TestReport::Starved;
  return Report;
}

bool Tester::reachesHole() {
  Trial Seen;
  if (!findUnmade())
    forEach({}, [&](unsigned, const Inputs &Args) {
      Seen = test(Args);
      return Seen && Seen->Outcome != ExampleResult::Holds
                 ? std::nullopt
                 : std::optional(Seen.has_value());
    });
  return Seen && Seen->Blocker && Seen->Blocker->StubArity >= 0;
}

Example Tester::makeInstance(unsigned Try, const Inputs &Args) {
  Example E{Claim.Range, nullptr, nullptr, nullptr, {}, &Claim, Try};
  if (Claim.Sides) {
    const Term *Pair = apply(SharedSides, Args);
    const Value *Both = Eval.evaluate(Pair);
    auto Project = [&](unsigned Side) {
      const LocalVar *Vars[] = {Ctx.make<LocalVar>(), Ctx.make<LocalVar>()};
      return Ctx.makeCase(Pair, Alternative{Both->getCon(), Vars,
                                            Ctx.make<LocalTerm>(Vars[Side])});
    };
    for (auto [Side, V] : llvm::enumerate(Both->getOperands()))
      if (Both->getCon() && V->isProper() &&
          !V->contains(Value::Kind::Opaque)) {
        E.Actual = Project(1 - Side);
        E.Expected = Project(Side);
        return E;
      }
  }
  auto GetBool = [&](bool B) { return Ctx.make<ConTerm>(Ctx.getBool(B)); };
  E.Expected = GetBool(true);
  E.Actual = Ctx.makeCase(apply(Shared, Args),
                          {Alternative{Ctx.getConstructor(Builtin::Ordering, 0),
                                       {},
                                       GetBool(false)},
                           Alternative{nullptr, {}, E.Expected}});
  return E;
}

namespace {
/// A call of a hole, as far as a function that only compares can see.
struct Outline {
  explicit Outline(const Value *Call) {
    add(Call);
    for (int64_t Number : Numbers) {
      Key.push_back(
          llvm::count_if(Numbers, [&](int64_t N) { return N < Number; }));
      NumNeutral += Number == 0 || Number == 1;
    }
  }

  /// Its constructors, and then how its numbers are ordered.
  std::vector<unsigned> Key;
  /// Many functions agree on these.
  unsigned NumNeutral = 0;

private:
  void add(const Value *V) {
    if (V->getCon())
      Key.push_back(V->getCon()->Tag);
    else if (V->getKind() <= Value::Kind::Char)
      Numbers.push_back(V->getBits());
    for (const Value *Operand : V->getOperands())
      add(Operand);
  }

  SmallVector<int64_t> Numbers;
};
} // namespace

Coverage Tester::addInstances(std::vector<Example> &Examples) {
  struct Instance {
    unsigned Try;
    Inputs Args;
    const Value *Call;
    Outline Shape;
    bool IsRepeat = false;
  };
  std::vector<Instance> Found;
  Coverage Done = forEach({}, [&](unsigned Try, const Inputs &Args) {
    const Value *Call = nullptr;
    Trial Seen = isLarge(Try) ? Trial() : test(Args, &Call);
    if (!Seen || Seen->Outcome == ExampleResult::Holds)
      return std::optional(false);
    Found.push_back({Try, Args, Call, Outline(Call)});
    return Seen->Outcome == ExampleResult::Blocked ? std::optional(true)
                                                   : std::nullopt;
  });

  // One call of each outline comes first, the smallest outline first.
  llvm::stable_sort(Found, [](const Instance &A, const Instance &B) {
    return std::pair(A.Shape.Key.size(), A.Shape.NumNeutral) <
           std::pair(B.Shape.Key.size(), B.Shape.NumNeutral);
  });
  std::set<std::vector<unsigned>> Outlines;
  for (Instance &I : Found)
    I.IsRepeat = !Outlines.insert(I.Shape.Key).second;
  std::stable_partition(Found.begin(), Found.end(),
                        [](auto &I) { return !I.IsRepeat; });
  for (const Instance &I : Found)
    Examples.push_back(makeInstance(I.Try, I.Args));

  // Variants that make the same call say more about it.
  for (const Instance &I : ArrayRef(Found).take_front(NumVaried))
    for (auto [Index, Args] : llvm::enumerate(getVariants(I.Args)))
      if (const Value *Call = nullptr; test(Args, &Call) && Call == I.Call)
        Examples.push_back(
            makeInstance(I.Try + 2 * MaxTries * (Index + 1), Args));
  return Done;
}

std::string Tester::describe(const Sample &Input) {
  constexpr size_t NumShown = 3;
  if (const auto *Con =
          Input.Shape ? dyn_cast<ConTerm>(Input.Shape->Head) : nullptr;
      Con && Con->Con->Id.str() == "Fun" && Input.Parts.size() == 2)
    return describe(*Input.Parts[1]);
  TypePair Arrow = matchFunction(Input.Ty);
  if (!Arrow || !Samples->canMake(Arrow.Left))
    return toString(Eval.evaluate(Input.Text));
  std::string Text = "{";
  for (const Sample *Arg : Samples->getSmallest(Arrow.Left, NumShown))
    Text += describe(*Arg) + " -> " +
            toString(Eval.evaluate(Ctx.makeApp(Input.Text, Arg->Text))) + ", ";
  return Text + "...}";
}

std::string Tester::describe(const Inputs &Args) {
  SmallVector<std::string> Parts;
  for (auto [Param, Arg] : llvm::zip_equal(Claim.Inputs, Args))
    if (!Claim.Same || getHeadDecl(Param.Ty) != Claim.Same->Parent)
      Parts.push_back((Param.Id ? Param.Id.str().str() + " = " : "") +
                      describe(*Arg));
  return llvm::join(Parts, ", ");
}

std::string Tester::describe(unsigned Try) {
  return findUnmade() ? "" : describe(getInputs(Try));
}
