//===- Explain.cpp - Why an expression is not the answer ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Explain.h"
#include "AttemptImpl.h"
#include "swathe/IR/Printer.h"
#include "swathe/IR/Rewrite.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

static bool isCallOf(const Term *T, const Hole &H) {
  while (const auto *Lambda = dyn_cast<LambdaTerm>(T))
    T = Lambda->Body;
  const auto *Head = dyn_cast<GlobalTerm>(getHead(T));
  return Head && Head->Global == H.Stub;
}

/// Finds `if Test then _ else e` in \p T, replaces it by its first branch, and
/// sets \p Found to `e`.
static const Term *extract(Context &Ctx, const Term *T, const Hole &Test,
                           const Term *&Found) {
  const auto *Case = dyn_cast<CaseTerm>(T);
  if (!Case || Case->Alternatives.size() != 2 ||
      !isCallOf(Case->Scrutinee, Test))
    return mapChildren(Ctx, T, [&](const Term *Child) {
      return extract(Ctx, Child, Test, Found);
    });
  bool IsTrueFirst = Case->Alternatives[0].Con == Ctx.getBool(true);
  Found = Case->Alternatives[IsTrueFirst].Body;
  return Case->Alternatives[!IsTrueFirst].Body;
}

/// The revision has `if _ then _ else e` in place of the hole, so that `e` is
/// elaborated in the scope of a hole like the original. Takes the problem of
/// that hole, as if nothing else had changed, and returns `e`; null if it is
/// not there.
const Term *Attempt::selectProbe(ArrayRef<Literal> Literals) {
  TextRange Place = S.Holes[Result.Holes.front()].Range;
  auto [Whole, Test] = Current.findHole(Place);
  if (!Whole || Test == &Whole->Holes.back() ||
      Current.locate(Test[1].Range) != Place)
    return nullptr;
  P = *Whole;
  P.Holes = {Test[1]};
  P.Literals = Literals;
  const Term *Found = nullptr;
  for (const GlobalDecl *Global : Current.getModule()->getGlobals())
    if (!Found && Global->getBody())
      const_cast<GlobalDecl *>(Global)->setBody(
          extract(S.Ctx, Global->getBody(), *Test, Found));
  return Found;
}

static void printCost(raw_ostream &OS, const Answer &A) {
  OS << llvm::format("costs %.4g:\n", A.Cost);
  for (const auto &[What, Cost] : A.CostParts)
    OS << llvm::format("%8.4g  ", Cost) << What << '\n';
}

/// What the search makes of \p Proposed, apart from the second check.
Attempt::Opinion Attempt::consider(const Term *Proposed) {
  Opinion Said;
  prepare();
  Said.Allowed = findExcuses(S.Ctx, P, {Proposed}, Runner, Limit);
  Said.Refusal = screen({Proposed});
  Justification Why = justify(makeTask(), {Proposed});
  if (Why.MissingComponent && Said.Refusal.empty())
    Said.Refusal =
        "'" + spellFunction(*Why.MissingComponent) +
        (P.HasContext ? "' is not among the functions that ctx names"
                      : "' is not a function that an answer may use");
  if (Why.Derived) {
    Said.Derived = render({Why.Derived->Derivations[0].Conclusion},
                          RenderStyle::Idiomatic);
    describeAnswer(*Said.Derived, *Why.Derived);
  } else if (!Why.DisabledRule.empty()) {
    Said.Obstacle =
        "it needs the rule " + Why.DisabledRule.str() + ", which is disabled";
  } else if (Why.Unreached) {
    std::string Part = toString(Why.Unreached);
    Said.Obstacle = isa<LiteralTerm>(Why.Unreached)
                        ? "nothing suggests the constant " + Part
                        : "no rule gives '" + Part + "'";
  }
  return Said;
}

/// Says how \p Ours, which is derived, fares against the answer of the search.
static void compare(raw_ostream &OS, const Answer &Ours, unsigned Hole,
                    ArrayRef<Solution> Solutions) {
  for (const Solution &Found : Solutions) {
    const auto *Place = llvm::find(ArrayRef(Found.Holes), Hole);
    if (Place == ArrayRef(Found.Holes).end())
      continue;
    if (Found.Answers.empty()) {
      OS << "The search ends without an answer, before it gets this far.\n";
      return;
    }
    const Answer &Best = Found.Answers.front();
    const Fill &Theirs = Best.Fills[Place - Found.Holes.data()];
    if (Theirs.Text == Ours.Fills[0].Text) {
      OS << "It is the first answer.\n";
      return;
    }
    OS << (Best.Fills.size() > 1   ? "With the other holes, the first answer is"
           : Best.Cost < Ours.Cost ? "It is beaten by"
           : Best.Cost == Ours.Cost ? "It ties with one that is found earlier:"
                                    : "The search stops at a dearer answer:")
       << '\n'
       << Theirs.Text << "\nwhich ";
    printCost(OS, Best);
  }
}

Explanation swathe::explain(Session &S, unsigned Hole, StringRef Expression,
                            const SolveOptions &Asked, const Deadline &Limit) {
  SolveOptions Options = Asked;
  Options.Holes = {Hole};
  Options.MaxResults = 1;
  Options.Derivations = DerivationFormat::Text;
  Options.OnProgress = nullptr;
  auto [Whole, H] = S.Original->findHole(S.Holes[Hole].Range);
  Answer Written;
  Written.Fills.push_back(
      {Hole, Expression.str(), S.Original->place(*H, Expression), 0, "", ""});

  Attempt::Opinion Said;
  Said.Obstacle = "it cannot be read apart from the code around it";
  {
    std::string Text = "if _ then _ else\n  " + Expression.str();
    for (size_t At = Text.size() - Expression.size();
         (At = Text.find('\n', At)) != std::string::npos;)
      Text.insert(++At, "  ");
    Revision Probe(S, S.Original->place(*H, Text));
    Attempt Inside(S, Probe, Hole, Options, Limit, Limit.getSecondsLeft() / 2);
    if (const Term *Proposed = Inside.selectProbe(Whole->Literals))
      Said = Inside.consider(Proposed);
  }
  Attempt Outside(S, *S.Original, Hole, Options, Limit, Limit.getSecondsLeft());
  Outside.selectProblem();
  std::string Refusal = Outside.recheck(Written, Said.Allowed);
  if (Refusal.empty())
    Refusal = Said.Refusal;

  Explanation Result{Refusal.empty(), ""};
  llvm::raw_string_ostream OS(Result.Text);
  if (!Result.IsValid) {
    OS << "It is no answer: " << Refusal << '\n';
    return Result;
  }
  OS << (Written.IsConfirmed ? "(ok)" : "(?)") << " It is a valid answer";
  if (!Said.Derived) {
    OS << ", but the search cannot find it: " << Said.Obstacle << '\n';
    return Result;
  }
  OS << ", which the rules derive:\n"
     << Said.Derived->Fills[0].Derivation << "It ";
  printCost(OS, *Said.Derived);
  compare(OS, *Said.Derived, Hole, solveAll(S, Options, Limit));
  return Result;
}
