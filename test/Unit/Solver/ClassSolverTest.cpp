//===- ClassSolverTest.cpp - Tests of the class solver --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Solver/ClassSolver.h"
#include "swathe/IR/Context.h"
#include "swathe/IR/Printer.h"
#include "swathe/Solver/Backend.h"
#include "swathe/Solver/Implication.h"
#include "swathe/Support/Diagnostic.h"
#include "gtest/gtest.h"

using namespace swathe;

namespace {

/// Runs on each backend, since the class solver serves them all.
class ClassSolverTest : public testing::TestWithParam<const char *> {
protected:
  ClassSolverTest() {
    SolverOptions Options;
    Options.Backend = GetParam();
    S = llvm::cantFail(createSolver(Ctx, Options));
  }

  const RigidVar *var(StringRef Text) {
    return Ctx.createRigidVar(Ctx.getName(Text));
  }
  const Type *list(const Type *T) { return Ctx.getListType(T); }
  const Type *apply(const TyConDecl *Con, ArrayRef<const Type *> Args) {
    return Ctx.getAppType(Ctx.getConType(Con), Args);
  }

  TyConDecl *declareClass(StringRef Text, ArrayRef<const RigidVar *> Params,
                          ArrayRef<const Type *> Superclasses = {}) {
    auto *Class = Ctx.make<TyConDecl>(Ctx.getName(Text), TyConDecl::Class);
    auto *Con = Ctx.make<ConDecl>(Ctx.getName(Text), Class, 0U);
    SmallVector<const Type *> Fields;
    llvm::copy_if(Superclasses, std::back_inserter(Fields), needsEvidence);
    Con->edit().Fields = Ctx.copy(Fields);
    Class->edit().Params = Ctx.copy(Params);
    Class->edit().Superclasses = Ctx.copy(Superclasses);
    Class->edit().Constructors = Ctx.copy(std::array<const ConDecl *, 1>{Con});
    return Class;
  }

  InstanceDecl *addInstance(StringRef Text, const TyConDecl *Class,
                            ArrayRef<const Type *> Args,
                            ArrayRef<const Type *> Predicates = {}) {
    auto *Instance = Ctx.make<InstanceDecl>(Ctx.getName(Text));
    Instance->Key = getHeadDecl(Args.front());
    SmallVector<const Type *> Free;
    for (const Type *T : llvm::concat<const Type *const>(Args, Predicates))
      collectVariables(T, Free);
    SmallVector<const RigidVar *> Vars;
    for (const Type *Var : Free)
      Vars.push_back(cast<RigidVar>(Var));
    Instance->edit() = {Ctx.copy(Vars), Ctx.copy(Predicates),
                        apply(Class, Args),
                        Ctx.make<GlobalDecl>(Ctx.getName(Text))};
    Class->Instances.push_back(Instance);
    return Instance;
  }

  Verdict assume(const Type *Predicate) {
    const auto *Given = Ctx.make<LocalVar>(Ctx.getName("given"));
    return assumeClass(*S, {Predicate, Ctx.make<LocalTerm>(Given)}, Givens);
  }

  /// The evidence, or the verdict and the culprit.
  std::string solve(const TyConDecl *Class, ArrayRef<const Type *> Args) {
    ClassSolution Result = solveClass(*S, Givens, apply(Class, Args));
    if (Result.Holds == Verdict::Yes)
      return toString(Result.Evidence);
    return (Result.ReachedDepthLimit      ? "too deep: "
            : Result.Holds == Verdict::No ? "no: "
                                          : "unknown: ") +
           toString(Result.Culprit);
  }

  Context Ctx;
  std::unique_ptr<Solver> S;
  SmallVector<ClassGiven> Givens;
  const RigidVar *A = var("a"), *B = var("b"), *Skolem = var("s");
  const Type *Int = Ctx.getBuiltinType(Builtin::Int);
  const Type *Bool = Ctx.getBuiltinType(Builtin::Bool);
  TyConDecl *Eq = declareClass("Eq", A);
};

TEST_P(ClassSolverTest, BuildsDictionariesFromInstances) {
  addInstance("eqInt", Eq, Int);
  addInstance("eqList", Eq, list(A), apply(Eq, A));
  EXPECT_EQ(solve(Eq, list(list(Int))), "eqList (eqList eqInt)");
  EXPECT_EQ(solve(Eq, list(Bool)), "no: Eq Bool");
  EXPECT_EQ(solve(Eq, list(Skolem)), "no: Eq s");
  EXPECT_EQ(solve(Eq, list(S->freshMeta())), "unknown: Eq ?0");
}

TEST_P(ClassSolverTest, UsesGivensSuperclassesAndEqualities) {
  TyConDecl *Ord = declareClass("Ord", A, apply(Eq, A));
  assume(apply(Ord, Skolem));
  EXPECT_EQ(solve(Ord, Skolem), "given");
  EXPECT_EQ(solve(Eq, Skolem), "case given of { Ord $d0 -> $d0 }");
  EXPECT_EQ(solve(Ord, Int), "no: Ord Int");

  TyConDecl *IsInt = declareClass("IsInt", A, Ctx.getEquality(A, Int));
  EXPECT_EQ(assume(apply(IsInt, Bool)), Verdict::No);
  EXPECT_EQ(assume(apply(IsInt, Skolem)), Verdict::Yes);
  EXPECT_EQ(solve(Ord, Int), "given");
}

TEST_P(ClassSolverTest, WaitsForAGivenThatMayMatch) {
  addInstance("eqList", Eq, list(A));
  assume(apply(Eq, list(Skolem)));
  EXPECT_EQ(solve(Eq, list(S->freshMeta())), "unknown: Eq [?0]");
}

TEST_P(ClassSolverTest, RequiresTheEqualitiesOfAnInstance) {
  addInstance("eqList", Eq, list(A), Ctx.getEquality(A, Int));
  const Type *Element = S->freshMeta();
  EXPECT_EQ(solve(Eq, list(Element)), "eqList");
  EXPECT_EQ(S->resolve(Element), Int);
  EXPECT_EQ(solve(Eq, list(Bool)), "no: Bool ~ Int");
}

TEST_P(ClassSolverTest, PrefersTheMostSpecificInstance) {
  addInstance("general", Eq, list(A));
  addInstance("special", Eq, list(Int));
  EXPECT_EQ(solve(Eq, list(Int)), "special");
  EXPECT_EQ(solve(Eq, list(Bool)), "general");
  EXPECT_EQ(solve(Eq, list(Skolem)), "unknown: Eq [s]");
}

TEST_P(ClassSolverTest, ImprovesByFunctionalDependencies) {
  TyConDecl *Holds = declareClass("Holds", {A, B});
  Holds->edit().Dependencies = Ctx.copy(std::array{FunctionalDependency{1, 2}});
  addInstance("holdsList", Holds, {list(A), A});
  assume(apply(Holds, {Skolem, Bool}));
  const Type *First = S->freshMeta(), *Second = S->freshMeta();
  EXPECT_EQ(solve(Holds, {list(Int), First}), "holdsList");
  EXPECT_EQ(S->resolve(First), Int);
  EXPECT_EQ(solve(Holds, {Skolem, Second}), "given");
  EXPECT_EQ(S->resolve(Second), Bool);
  EXPECT_EQ(solve(Holds, {list(Int), Bool}), "no: Holds [Int] Bool");
}

TEST_P(ClassSolverTest, TiesCyclesAndStopsGrowth) {
  addInstance("again", Eq, Int, apply(Eq, Int));
  addInstance("grows", Eq, list(A), apply(Eq, list(list(A))));
  EXPECT_EQ(solve(Eq, Int), "let { $d0 = again $d0 } in $d0");
  EXPECT_EQ(solve(Eq, list(Int)), "too deep: Eq [Int]");
}

TEST_P(ClassSolverTest, DoesNotRefuteAnOpaqueType) {
  auto *Text = Ctx.make<TyConDecl>(Ctx.getName("Text"), TyConDecl::Unknown);
  EXPECT_EQ(solve(Eq, apply(Text, {})), "unknown: Eq Text");
}

TEST_P(ClassSolverTest, LoadsOnlyInstancesThatMayMatch) {
  struct Counter : DeclSource {
    void loadInfo(Decl &) override { ++Loads; }
    const Term *loadBody(GlobalDecl &) override { return nullptr; }
    unsigned Loads = 0;
  } Source;
  addInstance("eqBool", Eq, Bool)->Source = &Source;
  addInstance("eqInt", Eq, Int)->Source = &Source;
  EXPECT_EQ(solve(Eq, Int), "eqInt");
  EXPECT_EQ(Source.Loads, 1U);
}

TEST_P(ClassSolverTest, ExplainsAMinimalConflict) {
  addInstance("eqInt", Eq, Int);
  auto Want = [&](const Type *Predicate, StringRef Reason) {
    auto *Wanted = Ctx.make<Constraint>();
    Wanted->Predicate = Predicate;
    Wanted->From.Reason = Reason;
    return Wanted;
  };
  const Type *X = S->freshMeta(), *Y = S->freshMeta();
  auto Result =
      solveConstraints(*S, {Want(apply(Eq, X), "a comparison"),
                            Want(Ctx.getEquality(Y, Int), "a bystander"),
                            Want(Ctx.getEquality(X, Bool), "a condition")});
  EXPECT_EQ(Result.Holds, Verdict::No);
  EXPECT_EQ(S->resolve(Y), Y);
  Diagnostic D;
  explainConflict(D, Result.Culprits);
  ASSERT_EQ(D.Notes.size(), 2U);
  EXPECT_EQ(D.Notes[0].Message, "Eq ?0, arising from a comparison");
  EXPECT_EQ(D.Notes[1].Message, "?0 ~ Bool, arising from a condition");
}

INSTANTIATE_TEST_SUITE_P(Backends, ClassSolverTest,
                         testing::Values("native", "z3"));

} // namespace
