//===- CVC5Engine.cpp - cvc5, in process ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// cvc5 ties its terms to the thread that made them, and has no call that
// interrupts a check. So each engine runs it on a thread of its own. To stop is
// to leave that thread behind, where cvc5's own time limit soon ends it.

#include "Module.h"
#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <cvc5/cvc5.h>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <unordered_map>

using namespace swathe::smt;
using namespace std::chrono_literals;

namespace {
/// Lives on the engine's thread.
class Instance {
public:
  explicit Instance(double SecondsPerCheck);
  std::vector<cvc5::Term> translate(const Terms &All);
  std::vector<Value> evaluate(const Terms &Types);

  cvc5::Solver Solver;

private:
  cvc5::Term translate(const Terms::Node &N, std::vector<cvc5::Term> Args);

  cvc5::Sort Ty;
  cvc5::Term Con, App, Nat, Val;
  std::unordered_map<std::string, cvc5::Term> Symbols;
};

using Job = std::function<void(Instance &)>;

/// What an engine and its thread share. Either may outlive the other.
struct Mailbox {
  std::mutex Lock;
  std::condition_variable Changed;
  /// Cleared by the thread once it has run them all, or one has thrown.
  std::vector<Job> Jobs;
  std::optional<std::string> Error;
  bool IsClosed = false;
};

class CVC5Engine final : public Engine {
public:
  explicit CVC5Engine(double SecondsPerCheck);
  ~CVC5Engine() override;

  std::string start(const StopTest &ShouldStop) override;
  void push() override {
    Pending.emplace_back([](Instance &I) { I.Solver.push(); });
  }
  void pop() override {
    Pending.emplace_back([](Instance &I) { I.Solver.pop(); });
  }
  void add(const Terms &Formulas) override {
    Pending.emplace_back([Formulas](Instance &I) {
      for (const cvc5::Term &Formula : I.translate(Formulas))
        I.Solver.assertFormula(Formula);
    });
  }
  Status check(const StopTest &ShouldStop) override {
    Status Result = ask<Status>(ShouldStop, [](Instance &I) {
      cvc5::Result R = I.Solver.checkSat();
      if (R.isUnknown())
        return Status::Unknown;
      return R.isSat() ? Status::Sat : Status::Unsat;
    });
    if (Result == Status::Unknown && ShouldStop())
      failAsStopped();
    return Result;
  }
  std::vector<Value> evaluate(const Terms &Types,
                              const StopTest &ShouldStop) override {
    return ask<std::vector<Value>>(
        ShouldStop, [Types](Instance &I) { return I.evaluate(Types); });
  }

private:
  template <typename T>
  T ask(const StopTest &ShouldStop, std::function<T(Instance &)> Question) {
    auto Answer = std::make_shared<T>();
    Pending.emplace_back([=](Instance &I) { *Answer = Question(I); });
    flush(ShouldStop);
    return hasFailed() ? T() : std::move(*Answer);
  }
  void flush(const StopTest &ShouldStop);

  /// Commands that have no result wait for one that has.
  std::vector<Job> Pending;
  std::shared_ptr<Mailbox> Box = std::make_shared<Mailbox>();
  std::thread Thread;
  std::future<void> ThreadEnd;
};
} // namespace

Instance::Instance(double SecondsPerCheck) {
  auto Milliseconds =
      static_cast<uint64_t>(std::min(SecondsPerCheck, 1e6) * 1000) + 1;
  Solver.setOption("tlimit-per", std::to_string(Milliseconds));
  Solver.setOption("incremental", "true");
  Solver.setOption("produce-models", "true");
  Solver.setLogic("QF_UFDTNIA");

  cvc5::DatatypeDecl Decl = Solver.mkDatatypeDecl("Ty");
  auto AddConstructor = [&](const char *Name, const char *IntegerField) {
    auto Constructor = Solver.mkDatatypeConstructorDecl(Name);
    if (IntegerField) {
      Constructor.addSelector(IntegerField, Solver.getIntegerSort());
    } else {
      Constructor.addSelectorSelf("fun");
      Constructor.addSelectorSelf("arg");
    }
    Decl.addConstructor(Constructor);
  };
  AddConstructor("con", "tag");
  AddConstructor("app", nullptr);
  AddConstructor("nat", "val");
  Ty = Solver.mkDatatypeSort(Decl);
  cvc5::Datatype Parts = Ty.getDatatype();
  Con = Parts["con"].getTerm();
  App = Parts["app"].getTerm();
  Nat = Parts["nat"].getTerm();
  Val = Parts["nat"]["val"].getTerm();
}

cvc5::Term Instance::translate(const Terms::Node &N,
                               std::vector<cvc5::Term> Args) {
  using cvc5::Kind;
  auto Apply = [&](Kind How, const cvc5::Term &Function) {
    Args.insert(Args.begin(), Function);
    return Solver.mkTerm(How, Args);
  };
  switch (N.Op) {
  case Terms::Numeral:
    return Solver.mkInteger(N.Text);
  case Terms::Symbol: {
    cvc5::Term &Symbol = Symbols[N.Text];
    if (Symbol.isNull())
      Symbol = Solver.mkConst(
          Args.empty()
              ? Ty
              : Solver.mkFunctionSort(std::vector(Args.size(), Ty), Ty),
          N.Text);
    return Args.empty() ? Symbol : Apply(Kind::APPLY_UF, Symbol);
  }
  case Terms::Con:
    return Apply(Kind::APPLY_CONSTRUCTOR, Con);
  case Terms::App:
    return Apply(Kind::APPLY_CONSTRUCTOR, App);
  case Terms::Nat:
    return Apply(Kind::APPLY_CONSTRUCTOR, Nat);
  case Terms::Val:
    return Apply(Kind::APPLY_SELECTOR, Val);
  case Terms::Add:
    return Solver.mkTerm(Kind::ADD, Args);
  case Terms::Subtract:
    return Solver.mkTerm(Kind::SUB, Args);
  case Terms::Multiply:
    return Solver.mkTerm(Kind::MULT, Args);
  case Terms::AtMost:
    return Solver.mkTerm(Kind::LEQ, Args);
  case Terms::Equal:
    return Solver.mkTerm(Kind::EQUAL, Args);
  case Terms::Not:
    return Solver.mkTerm(Kind::NOT, Args);
  case Terms::And:
    return Solver.mkTerm(Kind::AND, Args);
  case Terms::IfThenElse:
    return Solver.mkTerm(Kind::ITE, Args);
  }
  std::abort();
}

std::vector<cvc5::Term> Instance::translate(const Terms &All) {
  std::vector<cvc5::Term> Done;
  auto Select = [&](const std::vector<Terms::Ref> &Refs) {
    std::vector<cvc5::Term> Selected;
    Selected.reserve(Refs.size() + 1);
    for (Terms::Ref R : Refs)
      Selected.push_back(Done[R]);
    return Selected;
  };
  Done.reserve(All.Nodes.size());
  for (const Terms::Node &N : All.Nodes)
    Done.push_back(translate(N, Select(N.Operands)));
  return Select(All.Roots);
}

std::vector<Value> Instance::evaluate(const Terms &Types) {
  std::vector<Value> Values;
  std::unordered_map<cvc5::Term, unsigned> Identities;
  for (const cvc5::Term &Result : Solver.getValue(translate(Types))) {
    auto [Entry, IsNew] = Identities.try_emplace(Result, Identities.size());
    Values.push_back({Entry->second, std::nullopt});
    if (Result.getKind() == cvc5::Kind::APPLY_CONSTRUCTOR && Result[0] == Nat &&
        Result[1].isUInt64Value())
      Values.back().Number = Result[1].getUInt64Value();
  }
  return Values;
}

static void serve(Mailbox &Box, double SecondsPerCheck) {
  std::optional<Instance> CVC5;
  std::unique_lock Guard(Box.Lock);
  while (true) {
    Box.Changed.wait(Guard, [&] { return Box.IsClosed || !Box.Jobs.empty(); });
    if (Box.IsClosed)
      return;
    Guard.unlock();
    std::optional<std::string> Error;
    try {
      if (!CVC5)
        CVC5.emplace(SecondsPerCheck);
      for (const Job &Next : Box.Jobs)
        Next(*CVC5);
    } catch (const std::exception &Thrown) {
      Error = Thrown.what();
    }
    Guard.lock();
    Box.Error = std::move(Error);
    Box.Jobs.clear();
    Box.Changed.notify_one();
  }
}

namespace {
/// The threads that were left behind. The process waits for them at its exit,
/// before cvc5's globals are destroyed under them.
class Stragglers {
public:
  static void add(std::future<void> End) {
    Stragglers &All = get();
    std::scoped_lock Guard(All.Lock);
    All.Ends.push_back(std::move(End));
  }
  /// Some loops of cvc5 ignore its time limit, and each takes a core.
  static bool areTooMany() {
    constexpr size_t Max = 8;
    Stragglers &All = get();
    std::scoped_lock Guard(All.Lock);
    std::erase_if(All.Ends, [](const std::future<void> &End) {
      return End.wait_for(0s) == std::future_status::ready;
    });
    return All.Ends.size() >= Max;
  }

private:
  static Stragglers &get() {
    static Stragglers All;
    return All;
  }
  ~Stragglers() {
    auto GiveUp = std::chrono::steady_clock::now() + 3s;
    for (const std::future<void> &End : Ends)
      End.wait_until(GiveUp);
  }

  std::mutex Lock;
  std::vector<std::future<void>> Ends;
};
} // namespace

CVC5Engine::CVC5Engine(double SecondsPerCheck) {
  std::promise<void> End;
  ThreadEnd = End.get_future();
  Thread = std::thread(
      [Shared = Box, End = std::move(End), SecondsPerCheck]() mutable {
        // It outlives the thread's other data, and as it dies the future is
        // ready.
        [[maybe_unused]] thread_local std::promise<void> Last = std::move(End);
        serve(*Shared, SecondsPerCheck);
      });
}

CVC5Engine::~CVC5Engine() {
  {
    std::scoped_lock Guard(Box->Lock);
    Box->IsClosed = true;
  }
  Box->Changed.notify_one();
  if (hasFailed()) {
    Thread.detach();
    Stragglers::add(std::move(ThreadEnd));
  } else {
    Thread.join();
  }
}

std::string CVC5Engine::start(const StopTest &ShouldStop) {
  if (Stragglers::areTooMany()) {
    fail("is still busy with checks that ran out of time");
    return "";
  }
  return ask<std::string>(ShouldStop, [](Instance &I) {
    // cvc5 does most of its setting up at the first check.
    I.Solver.checkSat();
    return "cvc5 " + I.Solver.getVersion();
  });
}

void CVC5Engine::flush(const StopTest &ShouldStop) {
  std::unique_lock Guard(Box->Lock);
  std::swap(Box->Jobs, Pending);
  Box->Changed.notify_one();
  while (!Box->Changed.wait_for(Guard, 10ms, [&] { return Box->Jobs.empty(); }))
    if (ShouldStop())
      return failAsStopped();
  if (Box->Error)
    fail("failed: " + *Box->Error);
}

Engine *swatheCreateCVC5Engine(double SecondsPerCheck) {
  return new CVC5Engine(SecondsPerCheck);
}
