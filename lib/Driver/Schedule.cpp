//===- Schedule.cpp - The order of searches, and their time ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// Groups of holes are solved in order, each with the answers before it filled
// in. So that a hard group cannot starve the later ones, a first pass gives
// each only a short time. A second pass shares the rest among those that ran
// out, and after each success solves the later groups again: the answers are
// then those that unlimited time would have given.

#include "Attempt.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/thread.h"

using namespace swathe;

/// The first pass takes at most this part of the time...
static constexpr double FirstPassShare = 0.125;
/// ...but gives each group at least this long.
static constexpr double ShortestSeconds = 0.1;

namespace {

struct Group {
  /// Its holes, and what has come of them so far.
  Solution Result;
  /// No other answer can matter to it. It is solved in a session of its own,
  /// so its answers are the same on any thread.
  bool IsIsolated = false;
  /// No example or open type ties its holes together.
  bool IsLoose = false;
  /// 1 after a short turn, 2 after a long one.
  unsigned Turns = 0;

  bool isSeparable() const { return IsLoose && Result.Holes.size() > 1; }
  bool isLate() const { return Result.IsCutShort && Turns < 2; }
};

using Plan = std::vector<Group>;
using GlobalSet = llvm::SmallPtrSet<const GlobalDecl *, 16>;

class Scheduler {
public:
  Scheduler(Session &S, const SolveOptions &Options, const Deadline &Limit)
      : S(S), Options(Options), Limit(Limit) {}

  std::vector<Solution> run();

private:
  void makePlan();
  void addGroups(const Problem &P, ArrayRef<unsigned> Holes, bool IsIsolated);
  Group makeGroup(ArrayRef<unsigned> Holes) const;
  unsigned getIndex(const Hole &H) const;
  bool isSelected(const Hole &H) const;

  void reportProgress(const Group &Next) const;
  void solveIsolated(Plan &Groups, ArrayRef<size_t> Batch, double Seconds);
  void solveInPlace(Plan &Groups, size_t Index, double Seconds);
  void solveFrom(Plan &Groups, size_t First);
  bool separateIfFailed(Plan &Groups, size_t Index) const;
  bool retryNextLate();

  Session &S;
  const SolveOptions &Options;
  const Deadline &Limit;
  Plan Best;
  double ShortSeconds = 0;
};

} // namespace

/// The globals of the user's module that the code and examples of \p P mention,
/// directly or not. The stubs of holes are among them.
static GlobalSet findReachable(const Problem &P) {
  GlobalSet Reached;
  SmallVector<const Term *> Pending{P.Function->getBody()};
  for (const Example &E : P.Examples)
    Pending.append({E.Actual, E.Expected, E.Shown});
  for (const Property &Claim : P.Properties)
    Pending.push_back(Claim.Test);
  while (!Pending.empty()) {
    const Term *T = Pending.pop_back_val();
    if (const auto *Use = dyn_cast_if_present<GlobalTerm>(T)) {
      const GlobalDecl *Global = Use->Global;
      bool IsOwn = !Global->Module || Global->Module == P.Function->Module;
      if (Reached.insert(Global).second && IsOwn)
        Pending.push_back(Global->getBody());
    } else if (T) {
      forEachChild(T, [&](const Term *Child) { Pending.push_back(Child); });
    }
  }
  return Reached;
}

/// Whether `ctx` names only finished functions, and \p P reaches no hole but
/// its own.
static bool isIsolated(const ast::Module &Syntax, const Problem &P) {
  if (!P.HasContext || !P.UnfinishedInstances.empty())
    return false;
  auto IsStub = [](const GlobalDecl *G) { return G->StubArity >= 0; };
  if (size_t(llvm::count_if(findReachable(P), IsStub)) > P.Holes.size())
    return false;
  const char *First = P.Holes.front().Range.Start.getPointer();
  const char *Last = P.Holes.back().Range.Start.getPointer();
  for (const ast::Decl *D : Syntax.Decls)
    if (D->Range.Start.getPointer() <= First &&
        Last < D->Range.End.getPointer() && D->Specification &&
        D->Specification->Components)
      return D->Specification->Components->size() == P.Components.size();
  return false;
}

unsigned Scheduler::getIndex(const Hole &H) const {
  size_t Begin = S.Original->locate(H.Range)->Begin;
  auto IsBefore = [&](const HoleInfo &I) { return I.Range.Begin < Begin; };
  return llvm::partition_point(S.Holes, IsBefore) - S.Holes.begin();
}

bool Scheduler::isSelected(const Hole &H) const {
  return Options.Holes.empty() ||
         llvm::is_contained(Options.Holes, getIndex(H));
}

Group Scheduler::makeGroup(ArrayRef<unsigned> Holes) const {
  return {makeStopped(S, Holes, StopReason::Time)};
}

static bool isLoose(const Problem &P) {
  return !P.isSpecified() && P.OpenVars.empty();
}

/// Loose holes stay together only where they see the same variables, which
/// the ranking can then share out among them.
void Scheduler::addGroups(const Problem &P, ArrayRef<unsigned> Holes,
                          bool IsIsolated) {
  auto GetScope = [&](unsigned I) {
    const Hole &H = P.Holes[I];
    return !isLoose(P) || H.Locals.empty() ? nullptr : H.Locals.back().Var;
  };
  while (!Holes.empty()) {
    std::vector<unsigned> Members;
    for (unsigned I : Holes.take_while(
             [&](unsigned I) { return GetScope(I) == GetScope(Holes[0]); }))
      Members.push_back(getIndex(P.Holes[I]));
    Group &Added = Best.emplace_back(makeGroup(Members));
    Added.IsLoose = isLoose(P);
    Added.IsIsolated =
        IsIsolated && !Added.isSeparable() && Members.size() == P.Holes.size();
    Holes = Holes.drop_front(Members.size());
  }
}

void Scheduler::makePlan() {
  const CheckedModule &Module = *S.Original->getModule();
  ArrayRef<Problem> Problems = Module.getProblems();
  auto IsSelected = [&](const Hole &H) { return isSelected(H); };
  GlobalSet Needed;
  for (const Problem &P : Problems) {
    if (Options.Holes.empty() || !P.isSpecified() ||
        llvm::none_of(P.Holes, IsSelected))
      continue;
    GlobalSet Reached = findReachable(P);
    Needed.insert(Reached.begin(), Reached.end());
  }
  for (const Problem &P : Problems) {
    auto IsWanted = [&](const Hole &H) {
      return isSelected(H) || Needed.contains(H.Stub);
    };
    bool TakeAll = !isLoose(P) && llvm::any_of(P.Holes, IsWanted);
    SmallVector<unsigned> Holes;
    for (auto [I, H] : llvm::enumerate(P.Holes))
      if (TakeAll || IsWanted(H))
        Holes.push_back(I);
    addGroups(P, Holes,
              Problems.size() > 1 && !Holes.empty() &&
                  isIsolated(Module.getSyntax(), P));
  }
}

static std::vector<Solution> getSolutions(ArrayRef<Group> Groups) {
  std::vector<Solution> Solutions;
  for (const Group &G : Groups)
    Solutions.push_back(G.Result);
  llvm::sort(Solutions, [](const Solution &A, const Solution &B) {
    return A.Holes.front() < B.Holes.front();
  });
  return Solutions;
}

void Scheduler::reportProgress(const Group &Next) const {
  if (Options.OnProgress)
    Options.OnProgress(Next.Result.Holes.front(), getSolutions(Best));
}

/// What rests on code that may have been misread is neither confirmed nor
/// proved.
static Solution applyCaveats(const Session &S, Solution Result) {
  const Problem &P =
      *S.Original->findHole(S.Holes[Result.Holes.front()].Range).first;
  if (P.Caveats.empty())
    return Result;
  for (Answer &A : Result.Answers)
    A.IsConfirmed = false;
  Result.IsFilled &= !P.isSpecified();
  if (Result.Outcome == Solution::Impossible) {
    Result.Outcome = Solution::Exhausted;
    std::string &Why = Result.Messages.front().Text;
    auto [Before, After] = StringRef(Why).split("impossible: ");
    Why = (Before + "as the module was read, " + After).str();
  }
  for (Diagnostic Caveat : P.Caveats) {
    Caveat.Message += ", so no answer is confirmed";
    Result.Messages.push_back(S.Original->makeMessage(Caveat));
  }
  return Result;
}

void Scheduler::solveIsolated(Plan &Groups, ArrayRef<size_t> Batch,
                              double Seconds) {
  reportProgress(Groups[Batch.front()]);
  std::vector<Effort> Efforts(Batch.size());
  auto Solve = [&](size_t I) {
    Solution &Result = Groups[Batch[I]].Result;
    std::unique_ptr<Session> Own = llvm::cantFail(
        Session::create(S.File.getPath(), S.File.getText().str(), S.Options));
    // An imported file may have changed since this document was loaded.
    if (Own->Holes.size() == S.Holes.size())
      Result = applyCaveats(
          *Own, attempt(*Own, Result.Holes, {}, Options, Limit, Seconds));
    Efforts[I] = Own->Spent;
  };
  std::vector<llvm::thread> Threads;
  for (size_t I = 1; I < Batch.size(); ++I)
    Threads.emplace_back(std::optional(DriverStackSize), Solve, I);
  Solve(0);
  for (llvm::thread &Thread : Threads)
    Thread.join();
  for (const Effort &Spent : Efforts)
    S.Spent.add(Spent);
}

void Scheduler::solveInPlace(Plan &Groups, size_t Index, double Seconds) {
  reportProgress(Groups[Index]);
  Solution &Result = Groups[Index].Result;
  std::vector<Edit> Filled =
      getEdits(getSolutions(ArrayRef(Groups).take_front(Index)));
  auto OnAnswer = [&](const Solution &SoFar) {
    Result = applyCaveats(S, SoFar);
    reportProgress(Groups[Index]);
  };
  Result = applyCaveats(
      S, attempt(S, Result.Holes, Filled, Options, Limit, Seconds, OnAnswer));
}

/// One hole without an answer must not cost its neighbours theirs.
bool Scheduler::separateIfFailed(Plan &Groups, size_t Index) const {
  const Group &G = Groups[Index];
  if (!G.isSeparable() || G.Result.IsFilled || G.isLate() || Limit.expired())
    return false;
  std::vector<unsigned> Holes = G.Result.Holes;
  Groups.erase(Groups.begin() + Index);
  for (unsigned Hole : llvm::reverse(Holes))
    Groups.insert(Groups.begin() + Index, makeGroup(Hole));
  return true;
}

/// Leaves out the groups whose last search found nothing in its time.
void Scheduler::solveFrom(Plan &Groups, size_t First) {
  for (size_t I = First; I < Groups.size(); ++I) {
    Group &G = Groups[I];
    if (G.IsIsolated ||
        (G.Turns != 0 && G.Result.Outcome == Solution::OutOfTime))
      continue;
    bool IsAlone = Groups.size() == 1 && !G.isSeparable();
    G.Turns = IsAlone ? 2 : 1;
    solveInPlace(Groups, I, IsAlone ? Limit.getSecondsLeft() : ShortSeconds);
    if (separateIfFailed(Groups, I))
      --I;
  }
}

static size_t countFilled(ArrayRef<Group> Groups) {
  size_t Count = 0;
  for (const Group &G : Groups)
    Count += G.Result.IsFilled ? G.Result.Holes.size() : 0;
  return Count;
}

static bool haveSameFill(const Solution &A, const Solution &B) {
  auto IsSame = [](const Edit &X, const Edit &Y) {
    return X.NewText == Y.NewText;
  };
  return llvm::equal(getEdits(A), getEdits(B), IsSame);
}

/// Gives a longer turn to the first group that needs one. False if none does.
bool Scheduler::retryNextLate() {
  SmallVector<size_t> Late, Batch;
  for (auto [I, G] : llvm::enumerate(Best))
    if (G.isLate())
      Late.push_back(I);
  if (Late.empty() || Limit.expired())
    return false;
  size_t First = Late.front();
  for (size_t I : Late)
    if (I == First || (Best[First].IsIsolated && Best[I].IsIsolated &&
                       Batch.size() < Options.Jobs))
      Batch.push_back(I);
  double Seconds = Limit.getSecondsLeft() * Batch.size() /
                   (Late.size() + Best[First].isSeparable());
  for (size_t I : Batch)
    Best[I].Turns = 2;
  Plan Again = Best;
  if (Best[First].IsIsolated)
    solveIsolated(Again, Batch, Seconds);
  else
    solveInPlace(Again, First, Seconds);

  // Later answers may rely on an earlier one, so that changes only with them.
  bool HasChanged = false;
  for (size_t I : Batch) {
    bool IsSame = haveSameFill(Best[I].Result, Again[I].Result);
    HasChanged |= !IsSame;
    if (IsSame || !Best[I].Result.IsFilled)
      Best[I] = Again[I];
  }
  if (separateIfFailed(Again, First))
    solveFrom(Again, First);
  else if (HasChanged)
    solveFrom(Again, First + 1);
  if (countFilled(Again) >= countFilled(Best))
    Best = std::move(Again);
  return true;
}

std::vector<Solution> Scheduler::run() {
  if (S.Holes.empty())
    return {};
  makePlan();
  ShortSeconds = std::max(ShortestSeconds, Limit.getSecondsLeft() *
                                               FirstPassShare / S.Holes.size());
  SmallVector<size_t> Isolated;
  for (auto [I, G] : llvm::enumerate(Best))
    if (G.IsIsolated)
      Isolated.push_back(I);
  for (size_t I = 0; I < Isolated.size() && !Limit.expired(); I += Options.Jobs)
    solveIsolated(Best,
                  ArrayRef(Isolated).drop_front(I).take_front(Options.Jobs),
                  ShortSeconds);
  solveFrom(Best, 0);
  while (retryNextLate())
    ;
  if (Limit.expired() && Limit.getReason() != StopReason::Time)
    for (Group &G : Best)
      if (G.Result.Outcome == Solution::OutOfTime)
        G.Result = makeStopped(S, G.Result.Holes, Limit.getReason());
  return getSolutions(Best);
}

std::vector<Solution> swathe::solveAll(Session &S, const SolveOptions &Options,
                                       const Deadline &Limit) {
  SolveOptions Settled = Options;
  Settled.Jobs = S.Options.QueryLog ? 1 : std::max(Options.Jobs, 1U);
  return Scheduler(S, Settled, Limit).run();
}
