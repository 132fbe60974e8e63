//===- BestFirst.cpp - The default strategy -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Run.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Support/raw_ostream.h"

#define DEBUG_TYPE "rounds"

using namespace swathe;
using namespace swathe::search;

namespace {
/// A series of rounds, each of which allows dearer terms or deeper steps.
class Track {
public:
  enum Aim : uint8_t {
    Balance,
    /// Its reach is twice its cap.
    Depth,
    Speculation
  };
  Track(Run &R, Aim Wanted) : R(R), IsDeep(Wanted == Depth) {
    Now.Speculates = Wanted == Speculation;
  }

  /// False if no better answer can exist.
  bool runRound();
  bool isExhausted() const {
    return Idle >= budget::MaxIdleRounds ||
           (Now.Cap == budget::MaxLevel && Idle > 0);
  }
  /// Whether its next round will likely keep it within its share of the effort,
  /// and at terms that \p Main has built.
  bool isDue(const Track &Main) {
    if (Now.Cap < Main.Now.Cap)
      Idle = 0;
    uint64_t Total = R.W.Clock.getSpent();
    if (IsDeep)
      Now.Cap = std::max(Now.Cap, Main.Now.Reach / 2);
    uint64_t Share = IsDeep ? budget::DepthShare : budget::SpeculationShare;
    return (Main.isExhausted() && !IsDeep) ||
           (Total > budget::WarmUp && Now.Cap + IsDeep < Main.Now.Cap &&
            (Spent + 2 * LastRound) * Share < Total);
  }

private:
  bool runPass(Trust Mode);

  Run &R;
  bool IsDeep;
  Pass Now;
  /// By trust: the slack, and the effort on trying choices, in all and lately.
  struct Allowance {
    unsigned Slack = budget::InitialSlack;
    uint64_t Spent = 0, LastSpent = 0;
  } Allowances[NumTrusts];
  /// What each kind of pass may spend beside its share.
  uint64_t Grant = budget::PerPass;
  /// Its own effort: in all, in the last round, on the graph, and on the graph
  /// in rounds that went deeper.
  uint64_t Spent = 0, LastRound = 0, OnGraph = 0, OnDepth = 0;
  /// What the run had spent on the graph, less `OnGraph`, as this round began.
  uint64_t Elsewhere = 0;
  /// Whether a pass of this round stopped for want of credit.
  bool IsStarved = false;
  unsigned Idle = 0;
};

class BestFirst : public Schedule {
  std::unique_ptr<Bank> createSource(Workspace &W) const override {
    return std::make_unique<Bank>(W);
  }
  StringRef getPartner() const override { return "pipelines"; }
  bool takesGuesses() const override { return true; }
  void drive(Run &R) const override;
};
} // namespace

/// Extracts answers, with growing slack for as long as this kind of pass keeps
/// within its share of the effort. True if the slack still fell short.
bool Track::runPass(Trust Mode) {
  Now.Mode = Mode;
  R.Graph.start(Now);
  Allowance &Mine = Allowances[Mode];
  auto GetCredit = [&] {
    uint64_t Share =
        Grant + (R.getEffortOnGraph() - Elsewhere) / budget::PassShares[Mode];
    return Share - std::min(Share, Mine.Spent);
  };
  auto GetTried = [&] { return R.W.Clock.getSpent() - R.getEffortOnGraph(); };
  for (bool IsFirst = true;
       GetCredit() > Mine.LastSpent || (IsFirst && Mode == Proven);
       IsFirst = false) {
    Mine.Slack += IsFirst ? 0 : budget::SlackStep;
    uint64_t Before = GetTried(), Allowed = 2 * GetCredit() + budget::PerPass;
    bool IsCutShort = R.extract(Now.Reach, Mine.Slack, Allowed);
    Mine.LastSpent = GetTried() - Before;
    Mine.Spent += Mine.LastSpent;
    if (Mine.LastSpent > Allowed) {
      Mine.Slack =
          std::max(Mine.Slack - budget::SlackStep, budget::InitialSlack);
      Mine.LastSpent /= 2;
      break;
    }
    if (!IsCutShort || R.isOver() ||
        Mine.Slack >= Now.Reach + budget::SlackStep)
      return IsCutShort;
  }
  return IsStarved = true;
}

bool Track::runRound() {
  llvm::TimeTraceScope Trace("Round",
                             [&] { return std::to_string(Now.Reach); });
  uint64_t SizeBefore = R.Graph.size(), SpentBefore = R.W.Clock.getSpent();
  Elsewhere = R.getEffortOnGraph() - OnGraph;
  // Depth runs ahead while it is cheap, as it is when a large library makes
  // terms expensive.
  bool GoesDeeper = !IsDeep && OnGraph > budget::WarmUp &&
                    OnDepth * 5 < 2 * OnGraph &&
                    Now.Reach + 1 < std::min(R.getBound(), budget::MaxLevel) &&
                    Now.Reach < 3 * Now.Cap;
  Now.Cap = std::min(Now.Cap + !GoesDeeper, budget::MaxLevel);
  Now.Reach = std::max(Now.Reach + GoesDeeper,
                       std::min(Now.Cap << IsDeep, budget::MaxLevel));
  LLVM_DEBUG(llvm::dbgs() << (Now.Speculates ? "speculative " : "") << "cap "
                          << Now.Cap << ", reach " << Now.Reach << " after "
                          << SpentBefore << " steps\n");
  R.IsAhead = R.W.Examples.constrainHoles() && Now.Cap < Now.Reach &&
              Now.Cap < budget::ShortLevel;
  bool IsCutShort = IsStarved = false;
  for (Trust Mode : {Proven, Likely, Possible})
    if (R.Graph.isNeeded(Mode))
      IsCutShort |= runPass(Mode);

  uint64_t Built = R.getEffortOnGraph() - Elsewhere - OnGraph;
  // Without more slack the graph may have no reason to grow.
  if (IsStarved && Built < OnGraph / 8)
    Grant += Grant / 2;
  OnGraph += Built;
  OnDepth += GoesDeeper ? Built : 0;
  Spent += LastRound = R.W.Clock.getSpent() - SpentBefore;
  Idle = R.Graph.size() > SizeBefore || IsStarved ? 0 : Idle + !GoesDeeper;
  return Now.Cap + 1 < R.getBound() || IsCutShort;
}

void BestFirst::drive(Run &R) const {
  Track Main(R, Track::Balance), Deep(R, Track::Depth),
      Side(R, Track::Speculation);
  bool HasSide = R.Graph.canSpeculate();
  bool HasDeep = true;
  while (!R.isOver()) {
    if (HasSide && Side.isDue(Main) && !Side.isExhausted())
      HasSide = Side.runRound();
    else if (HasDeep && R.Answers.empty() && Deep.isDue(Main))
      HasDeep = Deep.runRound();
    else if (Main.isExhausted() || !Main.runRound())
      return;
  }
}

static StrategyRegistry::Add<BestFirst>
    Registration("best-first",
                 "cheapest answers first, pruned by the examples");
