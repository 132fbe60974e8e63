//===- Replay.cpp - Running parsed queries --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Replay.h"
#include "swathe/IR/Context.h"
#include "swathe/IR/Printer.h"
#include "swathe/Solver/Implication.h"
#include "swathe/Support/Diagnostic.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

static StringRef getText(SMRange Range) {
  const char *Start = Range.Start.getPointer();
  return {Start, static_cast<size_t>(Range.End.getPointer() - Start)};
}

static StringRef describe(Obstacle Why) {
  switch (Why) {
  case Obstacle::Variable:
    return "it depends on a unification variable";
  case Obstacle::Opaque:
    return "it depends on an opaque type";
  case Obstacle::Arithmetic:
    return "it needs arithmetic";
  default:
    return "it is past a limit of the solver";
  }
}

namespace {
/// Runs the commands between two headers.
struct Player {
  Solver &S;
  bool Exact;
  raw_ostream *OS;
  DiagnosticList &Diagnostics;
  Tally &Counts;
  /// The number of open `push`es.
  unsigned Depth = 0;
  /// The depth at which an Unknown made the state differ from the recorded one.
  std::optional<unsigned> DivergedAt{};
  /// By index, a stand-in that prints as the file spells the variable.
  std::vector<const Type *> NamedMetas{};

  void run(const Query &Command);
  void createMeta(const Query &Command);
  void bind(const Query &Command);
  void require(const Query &Command);
  void solve(const Query &Command);
  void report(const Query &Command, Verdict Result);
  void collectUnbound(const Type *T, SmallVectorImpl<const Type *> &Vars);
  void collectUnbound(ArrayRef<const Constraint *> Wanteds,
                      SmallVectorImpl<const Type *> &Vars);
  void printBindings(ArrayRef<const Type *> Vars);
  void printList(StringRef Title, ArrayRef<const Constraint *> Constraints);
  std::string show(const Type *T);
};
} // namespace

/// \p T with the names that the file gives to unification variables.
std::string Player::show(const Type *T) {
  Context &Ctx = S.getContext();
  return toString(rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    const auto *Var = dyn_cast<MetaVar>(Part);
    if (!Var)
      return Part->hasMeta() ? nullptr : Part;
    return NamedMetas[Var->getIndex()];
  }));
}

void Player::run(const Query &Command) {
  switch (Command.TheKind) {
  case Query::Start:
    return;
  case Query::Push:
    ++Depth;
    return S.push();
  case Query::Pop:
    if (DivergedAt == Depth--)
      DivergedAt.reset();
    return S.pop();
  case Query::Commit:
    if (DivergedAt == Depth--)
      DivergedAt = Depth;
    return S.commit();
  case Query::Enter:
    return S.enter();
  case Query::Leave:
    return S.leave();
  case Query::Meta:
    return createMeta(Command);
  case Query::ArithmeticOn:
  case Query::ArithmeticOff:
    return S.allowArithmetic(Command.TheKind == Query::ArithmeticOn);
  case Query::Bind:
    return bind(Command);
  case Query::Assume:
    return report(Command, S.assume(Command.Left, Command.Right));
  case Query::Entails:
    return report(Command, S.entails(Command.Left, Command.Right));
  case Query::Require:
    return require(Command);
  case Query::Solve:
    return solve(Command);
  case Query::Normalize:
    const Type *Result = S.normalize(Command.Left);
    if (OS)
      *OS << getText(Command.Range) << ": " << show(Result) << '\n';
  }
}

void Player::createMeta(const Query &Command) {
  const auto *Var = cast<MetaVar>(Command.Left);
  unsigned Outer = S.getLevel();
  while (S.getLevel() < Var->getLevel())
    S.enter();
  S.freshMeta();
  while (S.getLevel() > Outer)
    S.leave();
  Context &Ctx = S.getContext();
  NamedMetas.resize(Var->getIndex());
  NamedMetas.push_back(Ctx.createRigidVar(Ctx.getName(getText(Command.Range))));
}

void Player::bind(const Query &Command) {
  const auto *Var = dyn_cast<MetaVar>(S.resolve(Command.Left));
  const Type *Value = S.resolve(Command.Right);
  if (Var && !occursIn(Var, Value))
    S.bind(Var, Value);
  else if (!DivergedAt)
    Diagnostics.error(Command.Range,
                      "the variable is already bound, or occurs in the type");
}

void Player::collectUnbound(const Type *T,
                            SmallVectorImpl<const Type *> &Vars) {
  if (!OS)
    return;
  collectVariables(S.resolve(T), Vars);
  llvm::erase_if(Vars, [](const Type *Var) { return !isa<MetaVar>(Var); });
}

void Player::collectUnbound(ArrayRef<const Constraint *> Wanteds,
                            SmallVectorImpl<const Type *> &Vars) {
  for (const Constraint *Wanted : Wanteds)
    if (Wanted->isImplication())
      collectUnbound(Wanted->Wanteds, Vars);
    else
      collectUnbound(Wanted->Predicate, Vars);
}

void Player::printBindings(ArrayRef<const Type *> Vars) {
  for (const Type *Var : Vars) {
    const Type *Value = S.resolve(Var);
    const auto *Other = dyn_cast<MetaVar>(Value);
    if (!Other || Other->getIndex() != cast<MetaVar>(Var)->getIndex())
      *OS << "  " << show(Var) << " := " << show(Value) << '\n';
  }
}

void Player::printList(StringRef Title,
                       ArrayRef<const Constraint *> Constraints) {
  if (!OS || Constraints.empty())
    return;
  *OS << "  " << Title << ":\n";
  for (const Constraint *Part : Constraints)
    *OS << "    " << getText(Part->From.Range) << '\n';
}

void Player::require(const Query &Command) {
  SmallVector<const Type *> Vars;
  collectUnbound(Command.Left, Vars);
  collectUnbound(Command.Right, Vars);
  report(Command, S.require(Command.Left, Command.Right));
  printBindings(Vars);
}

void Player::solve(const Query &Command) {
  SmallVector<const Type *> Vars;
  collectUnbound(Command.Wanteds, Vars);
  Resolution Result = solveConstraints(S, Command.Wanteds);
  report(Command, Result.Holds);
  printBindings(Vars);
  printList(Result.Holds == Verdict::No ? "minimal conflict" : "undecided",
            Result.Culprits);
  for (const ConstraintList &Givens : Result.Contradictions)
    printList("contradictory givens", Givens);
}

void Player::report(const Query &Command, Verdict Result) {
  if (OS) {
    *OS << (Command.TheKind == Query::Solve ? "solve" : getText(Command.Range))
        << ": " << toString(Result);
    if (Result == Verdict::Unknown)
      *OS << " (" << describe(S.getObstacle()) << ')';
    *OS << '\n';
  }
  Counts.Recorded += Command.Expected.has_value();
  if (!Command.Expected || Command.Expected == Result)
    return;
  bool IsUndecided = DivergedAt || Result == Verdict::Unknown ||
                     Command.Expected == Verdict::Unknown;
  Counts.Undecided += IsUndecided && Command.Expected != Verdict::Unknown;
  if (IsUndecided && !DivergedAt && Command.TheKind != Query::Entails)
    DivergedAt = Depth;
  Diagnostics.report(
      {IsUndecided && !Exact ? Severity::Warning : Severity::Error,
       Command.Range,
       ("the verdict is " + toString(Result) + ", but the file records " +
        toString(*Command.Expected))
           .str(),
       {}});
}

llvm::Expected<Tally> swathe::replay(Context &Ctx, ArrayRef<Query> Commands,
                                     const SolverOptions &Options, bool Exact,
                                     raw_ostream *OS,
                                     DiagnosticList &Diagnostics) {
  SolverOptions Located = Options;
  Located.OnDisagreement = [&](StringRef Message) {
    Diagnostics.error(Commands.front().Range, Message);
    Options.OnDisagreement(Message);
  };
  Tally Counts;
  while (!Commands.empty()) {
    auto S = createSolver(Ctx, Located);
    if (!S)
      return S.takeError();
    Player Current{**S, Exact, OS, Diagnostics, Counts};
    do {
      Current.run(Commands.front());
      Commands = Commands.drop_front();
    } while (!Commands.empty() && Commands.front().TheKind != Query::Start);
  }
  return Counts;
}
