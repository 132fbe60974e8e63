//===- Session.cpp - Equalities between types, put to an engine -----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Session.h"
#include "Script.h"
#include "swathe/IR/Context.h"
#include "swathe/Support/Deadline.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/WithColor.h"
#include <map>
#include <mutex>
#include <unistd.h>

using namespace swathe;
using namespace swathe::smt;

/// An engine is given up after this many errors with no verdict between them.
static constexpr unsigned MaxErrors = 3;
/// Starting may take as long as this many checks.
static constexpr double ChecksPerStart = 2;

struct Session::State {
  /// Null before the first use, and after a failure.
  std::unique_ptr<Engine> Running;
  /// Each is in a scope of its own.
  SmallVector<TypePair> Held;
  bool UsesTheory = false;
  unsigned Errors = 0;
};

namespace {
/// The states that are shared. Contexts belong to different threads.
class StateTable {
public:
  using Key = std::tuple<const Context *, uintptr_t, std::string, double>;

  Session::State &get(Context &Ctx, const Key &Id) {
    std::scoped_lock Guard(Lock);
    Session::State *&Known = States[Id];
    if (!Known)
      Known = &Ctx.make<Entry>(*this, Id)->Shared;
    return *Known;
  }

private:
  /// Lives in the arena of its Context.
  struct Entry {
    StateTable &Table;
    Key Id;
    Session::State Shared{};

    ~Entry() {
      std::scoped_lock Guard(Table.Lock);
      Table.States.erase(Id);
    }
  };

  std::mutex Lock;
  std::map<Key, Session::State *> States;
};
} // namespace

/// Warns once in a process for each text.
static void warn(const std::string &Text) {
  static std::mutex Lock;
  static llvm::StringSet<> Said;
  std::scoped_lock Guard(Lock);
  // Another thread may be using errs().
  llvm::raw_fd_ostream OS(STDERR_FILENO, /*shouldClose=*/false);
  if (Said.insert(Text).second)
    llvm::WithColor::warning(OS)
        << Text << "; what depends on it stays undecided\n";
}

/// Says that an engine has met \p Error, or without one that it took too long.
static std::string describeFailure(EngineFactory Create,
                                   const SolverOptions &Options,
                                   std::string Error, double Seconds) {
  if (Error.empty())
    Error = llvm::formatv("gave no answer within {0} s", Seconds);
  if (Create == createPipe)
    return "the solver '" + Options.SmtCommand + "' " + Error;
  return (Create == createZ3 ? "Z3 " : "cvc5 ") + Error;
}

Session::Session(Context &Ctx, EngineFactory Create,
                 const SolverOptions &Options)
    : Ctx(Ctx), Create(Create), Options(Options) {}
Session::~Session() = default;

ArrayRef<TypePair> Session::getHeld() const { return Shared->Held; }
bool Session::interpretsArithmetic() const { return Shared->UsesTheory; }

bool Session::isOutOfTime() const {
  return Options.Limit && Options.Limit->expired();
}

/// Does nothing if there is no engine, and removes one that fails.
void Session::run(function_ref<void(Engine &)> Action) {
  if (!Shared->Running)
    return;
  Action(*Shared->Running);
  if (!Shared->Running->hasFailed())
    return;
  if (std::string Error = Shared->Running->getError(); !Error.empty()) {
    warn(describeFailure(Create, Options, Error, 0));
    ++Shared->Errors;
  }
  Shared->Running.reset();
  noteFailure();
}

void Session::runTimed(double Seconds,
                       function_ref<void(Engine &, const StopTest &)> Action) {
  run([&](Engine &E) {
    Deadline Allowed(Seconds);
    Action(E, [&] { return Allowed.expired() || isOutOfTime(); });
    if (E.hasFailed() && E.getError().empty() && Allowed.expired())
      warn(describeFailure(Create, Options, "", Seconds));
  });
}

void Session::start() {
  if (llvm::Error Missing = Create(Options).moveInto(Shared->Running)) {
    warn(toString(std::move(Missing)));
    Shared->Errors = MaxErrors;
    return;
  }
  if (Options.SmtLog)
    Shared->Running = addScript(std::move(Shared->Running), *Options.SmtLog);
  if (SolverStatistics *Counts = Options.Statistics) {
    ++Counts->EnginesStarted;
    Counts->Z3Contexts += Create == createZ3;
  }
  runTimed(ChecksPerStart * Options.SecondsPerCheck,
           [](Engine &E, const StopTest &Stop) { E.start(Stop); });
  if (!Shared->Running && !isOutOfTime())
    ++Shared->Errors;
}

void Session::hold(ArrayRef<TypePair> Equalities, bool UseTheory) {
  if (!Shared && Options.SmtLog) {
    Own = std::make_unique<State>();
    Shared = Own.get();
  } else if (!Shared) {
    static StateTable Table;
    Shared = &Table.get(Ctx, {&Ctx, reinterpret_cast<uintptr_t>(Create),
                              Options.SmtCommand, Options.SecondsPerCheck});
  }
  SmallVectorImpl<TypePair> &Held = Shared->Held;
  if (!Shared->Running) {
    Held.clear();
    if (Shared->Errors < MaxErrors && !isOutOfTime())
      start();
  }
  size_t Kept = 0;
  if (Shared->UsesTheory == UseTheory)
    while (Kept < std::min(Held.size(), Equalities.size()) &&
           Held[Kept].Left == Equalities[Kept].Left &&
           Held[Kept].Right == Equalities[Kept].Right)
      ++Kept;
  for (; Held.size() > Kept; Held.pop_back())
    pop();
  Shared->UsesTheory = UseTheory;
  for (TypePair Sides : Equalities.drop_front(Kept)) {
    push();
    add(Claim::All, Sides);
    Held.push_back(Sides);
  }
}

void Session::push() {
  run([](Engine &E) { E.push(); });
}

void Session::pop() {
  run([](Engine &E) { E.pop(); });
}

void Session::add(Claim Holding, ArrayRef<TypePair> Equalities) {
  if (Holding != Claim::All || !Equalities.empty())
    run([&](Engine &E) {
      E.add(encodeEqualities(Ctx, Holding, Equalities, Shared->UsesTheory));
    });
}

void Session::noteFailure() const {
  if (Options.OnFailure && !Shared->Running && Shared->Errors != 0)
    Options.OnFailure();
}

Verdict Session::check() {
  noteFailure();
  if (!Shared->Running || isOutOfTime())
    return Verdict::Unknown;
  if (SolverStatistics *Counts = Options.Statistics) {
    ++Counts->SmtChecks;
    Counts->Z3Checks += Create == createZ3;
  }
  Status Result = Status::Unknown;
  runTimed(Options.SecondsPerCheck,
           [&](Engine &E, const StopTest &Stop) { Result = E.check(Stop); });
  if (!Shared->Running || Result == Status::Unknown)
    return Verdict::Unknown;
  // A model is of no use until it has been read.
  if (Result == Status::Unsat)
    Shared->Errors = 0;
  return Result == Status::Sat ? Verdict::Yes : Verdict::No;
}

std::vector<Value> Session::evaluate(ArrayRef<const Type *> Types) {
  std::vector<Value> Values;
  runTimed(Options.SecondsPerCheck, [&](Engine &E, const StopTest &Stop) {
    Values = E.evaluate(encodeTypes(Ctx, Types, Shared->UsesTheory), Stop);
  });
  if (!Shared->Running)
    return {};
  assert(Values.size() == Types.size() && "a value is missing");
  Shared->Errors = 0;
  return Values;
}

llvm::Expected<std::string>
smt::getEngineVersion(EngineFactory Create, const SolverOptions &Options) {
  std::unique_ptr<Engine> E;
  if (llvm::Error Missing = Create(Options).moveInto(E))
    return Missing;
  double Seconds = ChecksPerStart * Options.SecondsPerCheck;
  Deadline Allowed(Seconds);
  std::string Version = E->start([&] { return Allowed.expired(); });
  if (E->hasFailed())
    return llvm::createStringError(
        describeFailure(Create, Options, E->getError(), Seconds));
  return Version;
}
