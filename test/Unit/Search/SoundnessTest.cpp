//===- SoundnessTest.cpp - Answers typecheck and meet their examples ------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Driver/Document.h"
#include "llvm/ADT/StringExtras.h"
#include "gtest/gtest.h"
#include <random>

using namespace swathe;

namespace {
/// A type: a name, or `[]`, `Maybe`, `Either` or `(,)` applied to arguments.
struct Ty {
  std::string Head;
  std::vector<Ty> Args = {};

  std::string str() const {
    std::string Text = Head;
    for (const Ty &Arg : Args)
      Text += " " + Arg.str();
    return Args.empty() ? Text : "(" + Text + ")";
  }

  /// With \p Actual in place of the index `c`.
  Ty refine(const Ty &Actual) const {
    Ty Result = Head == "c" ? Actual : *this;
    for (Ty &Arg : Result.Args)
      Arg = Arg.refine(Actual);
    return Result;
  }

  /// Each constructor, with the types of its fields.
  std::vector<Ty> getConstructors() const {
    if (Head == "Bool")
      return {{"False"}, {"True"}};
    if (Head == "Nat")
      return {{"Z"}, {"S", {*this}}};
    if (Head == "[]")
      return {{"[]"}, {"(:)", {Args[0], *this}}};
    if (Head == "Maybe")
      return {{"Nothing"}, {"Just", Args}};
    if (Head == "Either")
      return {{"Left", {Args[0]}}, {"Right", {Args[1]}}};
    return Head == "(,)" ? std::vector<Ty>{*this} : std::vector<Ty>();
  }
};

struct Variable {
  std::string Name;
  Ty Type;
};

/// Writes a module in which `f` has a random type, and examples that come from
/// a random program of that type. So an answer exists. By turns the program may
/// also recurse, use a class, or match on a GADT.
class TaskWriter {
public:
  explicit TaskWriter(unsigned Seed) : Random(Seed), Mode(Kind(Seed % 4)) {}

  std::string write() {
    while (true) {
      Params.resize(1 + pick(2));
      for (Variable &Param : Params)
        Param = {freshName(), makeType(2)};
      Result = makeType(2);
      IsStuck = false;
      std::string Body =
          Mode == Indexed ? makeTagCase() : makeTerm(Params, Result, 2);
      StringRef Needed[] = {"v", "model", "==", "v"};
      if (!IsStuck && StringRef(Body).contains(Needed[Mode]))
        return print(Body);
    }
  }

private:
  enum Kind { Plain, Recursive, Overloaded, Indexed };

  size_t pick(size_t Bound) { return Random() % Bound; }
  std::string freshName() { return "v" + std::to_string(NumNames++); }

  Ty makeType(unsigned Depth) {
    static const char *const Heads[] = {"a",  "a",  "b",     "Bool",   "Nat",
                                        "[]", "[]", "Maybe", "Either", "(,)"};
    size_t Index = pick(Depth ? 10 : 5);
    Ty Made{Mode == Indexed && Index < 2 ? "c" : Heads[Index]};
    for (unsigned I = (Index >= 5) + (Index >= 8); I; --I)
      Made.Args.push_back(makeType(Depth - 1));
    return Made;
  }

  std::string makeValue(const Ty &T, unsigned Depth) {
    std::vector<Ty> Cons = T.getConstructors();
    if (Cons.empty())
      return T.Head + std::to_string(1 + pick(4));
    const Ty &Con = Cons[Depth ? pick(Cons.size()) : 0];
    std::string Text = "(" + Con.Head;
    for (const Ty &Field : Con.Args)
      Text += " " + makeValue(Field, Depth ? Depth - 1 : 0);
    return Text + ")";
  }

  std::string makeCase(const std::vector<Variable> &Scope, const Variable &On,
                       const Ty &Goal, unsigned Depth) {
    std::string Text = "(case " + On.Name + " of {";
    for (const Ty &Con : On.Type.getConstructors()) {
      std::vector<Variable> Inner = Scope;
      Text += " " + Con.Head;
      for (const Ty &Field : Con.Args)
        Text += " " + Inner.emplace_back(Variable{freshName(), Field}).Name;
      Text += " -> " + makeTerm(Inner, Goal, Depth - 1) + ";";
    }
    return Text + " })";
  }

  /// Each branch knows what `c` is.
  std::string makeTagCase() {
    std::string Text = "case tag of {";
    for (const char *Index : {"Bool", "Nat"}) {
      std::vector<Variable> Scope = Params;
      for (Variable &Var : Scope)
        Var.Type = Var.Type.refine({Index});
      Text += " Is" + std::string(Index) + " -> " +
              makeTerm(Scope, Result.refine({Index}), 1) + ";";
    }
    return Text + " }";
  }

  /// A recursive call on a field, or a comparison; empty if none has the type.
  std::string makeCall(const std::vector<Variable> &Scope, const Ty &Goal) {
    const Variable &Last = Scope.back(), &Some = Scope[pick(Scope.size())];
    if (Mode == Recursive && Params.size() == 1 && Scope.size() > 1 &&
        Goal.str() == Result.str() && Last.Type.str() == Params[0].Type.str())
      return "(model " + Last.Name + ")";
    if (Mode == Overloaded && Goal.Head == "Bool" && &Some != &Last &&
        Last.Type.Head == "a" && Some.Type.Head == "a")
      return "(" + Some.Name + " == " + Last.Name + ")";
    return "";
  }

  std::string makeTerm(const std::vector<Variable> &Scope, const Ty &Goal,
                       unsigned Depth) {
    if (std::string Call = makeCall(Scope, Goal); !Call.empty() && pick(2))
      return Call;
    const Variable &Some = Scope[pick(Scope.size())];
    if (Depth == 2 && pick(4) && !Some.Type.getConstructors().empty())
      return makeCase(Scope, Some, Goal, Depth);
    for (const Variable &Var : llvm::reverse(Scope))
      if (Var.Type.str() == Goal.str() && pick(4))
        return Var.Name;
    std::vector<Ty> Cons = Goal.getConstructors();
    if ((IsStuck |= Cons.empty()))
      return "";
    const Ty &Con = Cons[Depth ? pick(Cons.size()) : 0];
    std::string Text = "(" + Con.Head;
    for (const Ty &Field : Con.Args)
      Text += " " + makeTerm(Scope, Field, 0);
    return Text + ")";
  }

  std::string print(const std::string &Body) {
    std::string Signature = Mode == Overloaded ? "Eq a => "
                            : Mode == Indexed  ? "Tag c -> "
                                               : "";
    std::string Names = Mode == Indexed ? " tag" : "", Examples;
    for (const Variable &Param : Params) {
      Signature += Param.Type.str() + " -> ";
      Names += " " + Param.Name;
    }
    Signature += Result.str();
    for (size_t I = 1 + pick(5); I; --I) {
      Ty Index{pick(2) ? "Bool" : "Nat"};
      std::string Args = Mode == Indexed ? " Is" + Index.Head : "";
      for (const Variable &Param : Params)
        Args += " " + makeValue(Param.Type.refine(Index), 3);
      Examples += "--   f" + Args + " = model" + Args + "\n";
    }
    return "{-# LANGUAGE GADTs #-}\nmodule Task where\ndata Nat = Z | S Nat\n"
           "data Tag c where { IsBool :: Tag Bool; IsNat :: Tag Nat }\n"
           "model :: " +
           Signature + "\nmodel" + Names + " = " + Body + "\n-- | {@\n" +
           Examples + "--   @@\n--   ctx=(" +
           (Mode == Overloaded ? "(==)" : "") + ")\n-- @}\nf :: " + Signature +
           "\nf" + Names + " = _\n";
  }

  std::mt19937 Random;
  Kind Mode;
  std::vector<Variable> Params;
  Ty Result;
  unsigned NumNames = 0;
  bool IsStuck = false;
};

class SoundnessTest : public testing::TestWithParam<const char *> {};
} // namespace

static std::unique_ptr<Document> load(const std::string &Text) {
  LoadOptions Options;
  Options.Strict = true;
  Options.UseGHC = false;
  auto Doc = llvm::cantFail(Document::create("Task.hs", Text, Options));
  EXPECT_TRUE(Doc->getMessages().empty()) << Text;
  return Doc;
}

static double getStatistic(const Document &Doc, StringRef Name) {
  for (const Statistic &Each : Doc.getStatistics())
    if (Each.Name == Name)
      return Each.Value;
  ADD_FAILURE() << "no statistic " << Name.str();
  return 0;
}

TEST_P(SoundnessTest, AnswersTypecheckAndMeetTheirExamples) {
  constexpr unsigned NumTasks = 100;
  SolveOptions Options;
  Options.Strategy = GetParam();
  Options.MaxSteps = 300'000;
  unsigned NumSolved[4] = {};
  for (unsigned Seed = 0; Seed < NumTasks; ++Seed) {
    std::string Text = TaskWriter(Seed).write();
    SCOPED_TRACE(Text);
    std::unique_ptr<Document> Task = load(Text);
    std::vector<Solution> Solutions =
        llvm::cantFail(Task->solve(Options, Deadline()));
    ASSERT_EQ(Solutions.size(), 1U);
    // The driver's own check must not be what keeps a bad answer out.
    EXPECT_EQ(getStatistic(*Task, "recheck.refused"), 0);
    EXPECT_NE(Solutions[0].Outcome, Solution::Impossible);
    if (Solutions[0].Outcome != Solution::Solved)
      continue;
    ++NumSolved[Seed % 4];
    std::unique_ptr<Document> Filled =
        load(applyEdits(Text, getEdits(Solutions)));
    EXPECT_TRUE(Filled->getHoles().empty());
    EXPECT_TRUE(Filled->runExamples(Deadline()).empty())
        << Filled->getText().str();
  }
  for (unsigned OfKind : NumSolved)
    EXPECT_GE(OfKind, NumTasks / 8);
}

INSTANTIATE_TEST_SUITE_P(Strategies, SoundnessTest,
                         testing::Values("best-first", "paper",
                                         "enumerate-types"));
