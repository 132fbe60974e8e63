//===- Properties.cpp - Properties and laws, for the driver ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Properties.h"
#include "Examples.h"
#include "swathe/IR/Printer.h"
#include "swathe/Syntax/Decl.h"

using namespace swathe;

static bool needsHole(const TestReport &Report) {
  return Report.Outcome == TestReport::Blocked && Report.Cause.Blocker &&
         Report.Cause.Blocker->StubArity >= 0;
}

/// Completes "this property ..." for a report other than that it holds.
static std::string describe(const TestReport &Report, Tester &By,
                            const NameScope &Names) {
  switch (Report.Outcome) {
  case TestReport::NoInputs:
    return "cannot be tested: there is no way to make values of type '" +
           toString(By.findUnmade(), &Names) + "'";
  case TestReport::Blocked:
    return "cannot be run: it needs " + spellBlocker(Report.Cause.Blocker);
  case TestReport::Starved:
    return "is hardly tested: " + std::to_string(Report.NumPassed) +
           " of the inputs met its precondition";
  default:
    return (Report.Cause.Outcome == ExampleResult::Differs ? "does not hold"
            : Report.Cause.Outcome == ExampleResult::Failed
                ? "fails with a run-time error"
                : "does not finish") +
           (Report.Counterexample.empty() ? ""
                                          : " at " + Report.Counterexample);
  }
}

PropertySuite::PropertySuite(Session &S, const Revision &Current, Problem &P,
                             const Deadline &Limit)
    : S(S), Current(Current), P(P), Limit(Limit), Eval(S.Ctx, Limit) {
  for (const Property &Claim : P.Properties) {
    Tester Inputs(S.Ctx, Eval, Claim);
    Tried.push_back(Inputs.findUnmade() ? Coverage()
                                        : Inputs.addInstances(P.Examples));
  }
  if (P.InstanceType)
    for (const Property &Law : Current.getModule()->getLaws(P.InstanceType->Id))
      IsOpenLaw.push_back(Tester(S.Ctx, Eval, Law).reachesHole());
}

void PropertySuite::doubt(const Property &Claim, const Twine &Why) {
  Message New = Current.makeMessage(Severity::Warning, Claim.Range,
                                    "this property " + Why);
  if (llvm::none_of(Doubts,
                    [&](const Message &M) { return M.Range == New.Range; }))
    Doubts.push_back(std::move(New));
}

std::string PropertySuite::checkProperties(const Revision &Filled,
                                           Answer &Candidate) {
  for (auto [Before, AtLeast] : llvm::zip_equal(P.Properties, Tried)) {
    Diagnostic Why;
    std::optional<Property> Claim =
        Filled.getModule()->getProperty(Before.Index, Why);
    if (!Claim)
      return "it makes a property ill typed";
    Tester Inputs(S.Ctx, Eval, *Claim);
    TestReport Report = Inputs.run(AtLeast);
    TextRange Place = *Current.locate(Before.Range);
    if (Report.Outcome == TestReport::Holds) {
      Candidate.Tested.push_back({Before.Text.str(), Place, Report.NumPassed});
      continue;
    }
    std::string Text = describe(Report, Inputs, *P.Names);
    if (Report.Outcome == TestReport::Fails)
      return "the property on line " +
             std::to_string(S.File.getPosition(Place.Begin).Line) + " " + Text;
    Candidate.IsConfirmed = false;
    if (Report.Outcome == TestReport::Blocked)
      Candidate.Unrunnable = spellBlocker(Report.Cause.Blocker);
    doubt(Before, Text);
  }
  return Limit.expired() && !P.Properties.empty()
             ? "its properties were not tested in time"
             : "";
}

void PropertySuite::checkLaws(const Revision &Filled, Answer &Candidate) {
  if (!llvm::is_contained(IsOpenLaw, true))
    return;
  std::vector<Property> Laws = Filled.getModule()->getLaws(P.InstanceType->Id);
  if (Laws.size() != IsOpenLaw.size())
    return;
  for (auto [Law, IsOpen] : llvm::zip_equal(Laws, IsOpenLaw)) {
    if (!IsOpen)
      continue;
    Tester Inputs(S.Ctx, Eval, Law);
    TestReport Report = Inputs.run();
    if (Report.Outcome == TestReport::Holds)
      Candidate.Tested.push_back({Law.Text.str(), *Filled.locate(Law.Range),
                                  Report.NumPassed, /*IsLaw=*/true});
    if (Report.Outcome == TestReport::Fails) {
      Candidate.BrokenLaw =
          "'" + Law.Text.str() + "' " + describe(Report, Inputs, *P.Names);
      return;
    }
  }
}

std::string PropertySuite::introduce(const Example &E) {
  if (!E.Of)
    return "this example";
  std::string Inputs = Tester(S.Ctx, Eval, *E.Of).describe(E.Try);
  return Inputs.empty() ? "this property" : "this property, at " + Inputs + ",";
}

void swathe::testFinishedProperties(Session &S, const Revision &Current,
                                    const Deadline &Limit, bool OnlyFailures,
                                    DiagnosticList &Diags) {
  CheckedModule &Module = *Current.getModule();
  Evaluator Eval(S.Ctx, Limit);
  for (auto [Index, Line] : llvm::enumerate(Module.getSyntax().Properties)) {
    if (llvm::isa_and_present<ast::ClassDecl>(Line.Subject))
      continue;
    Diagnostic Why;
    std::optional<Property> Claim = Module.getProperty(Index, Why);
    if (!Claim) {
      if (!OnlyFailures)
        Diags.warning(Line.Range,
                      "this property cannot be read: " + Why.Message);
      continue;
    }
    Tester Inputs(S.Ctx, Eval, *Claim);
    TestReport Report = Inputs.run();
    bool Fails = Report.Outcome == TestReport::Fails && !Limit.expired();
    if (Fails || (!OnlyFailures && Report.Outcome != TestReport::Holds &&
                  !needsHole(Report)))
      Diags.warning(Line.Range,
                    "this property " +
                        (Limit.expired()
                             ? "was not run to its end"
                             : describe(Report, Inputs, Module.getNames())));
  }
}
