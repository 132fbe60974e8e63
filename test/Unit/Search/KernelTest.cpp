//===- KernelTest.cpp - Kernels against their definitions -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Eval/Evaluator.h"
#include "swathe/Eval/Native.h"
#include "swathe/IR/Context.h"
#include "swathe/IR/Printer.h"
#include "swathe/Search/Typing.h"
#include "swathe/Sema/Sema.h"
#include "swathe/Solver/Solver.h"
#include "swathe/Stdlib/Stdlib.h"
#include "swathe/Support/Deadline.h"
#include "llvm/ADT/StringExtras.h"
#include "gtest/gtest.h"
#include <random>

using namespace swathe;
using native::Datum;

namespace {
class KernelTest : public testing::Test {
protected:
  KernelTest() {
    Module = Checker.check(
        {ModuleSource::User,
         "import Data.Char\nimport Data.List\nopen :: Int\nopen = _\n",
         {}},
        *Types, Diags);
  }

  /// \p Function with \p Element for each variable, and lists for containers.
  TypedTerm instantiate(const GlobalDecl &Function, const Type *Element) {
    search::Scheme Parts(Function.getType());
    const Type *Whole = Ctx.getFunctionType(Parts.Params, Parts.Result);
    SmallVector<const Type *> Containers, Arguments;
    collectApplied(Whole, Containers);
    for (const RigidVar *Var : Parts.Vars)
      Arguments.push_back(llvm::is_contained(Containers, Var)
                              ? Ctx.getBuiltinType(Builtin::List)
                              : Element);
    StringRef Id = Function.Id.str();
    DiagnosticList Ignored;
    return Module->elaborate(
        Ctx.save(
            (llvm::isAlpha(Id.front()) ? Id.str() : "(" + Id.str() + ")") +
            " :: " + toString(substitute(Ctx, Whole, Parts.Vars, Arguments))),
        Ignored);
  }

  /// Now and then it fails, wholly or in part, or is at the edge of its type.
  const Value *generate(const Type *T, std::minstd_rand &Random) {
    auto Pick = [&](ArrayRef<int64_t> Rare, int64_t Usual) {
      return Random() % 12 ? Usual : Rare[Random() % Rare.size()];
    };
    if (Random() % 60 == 0)
      return Eval.getFailed();
    SmallVector<const Type *> Args;
    if (const Type *Result = splitFunction(T, Args); !Args.empty())
      return Eval.createFunction(Args.size(),
                                 [=, this, Seed = Random()](auto Given) {
                                   std::minstd_rand Own(Seed);
                                   for (const Value *V : Given)
                                     Own.seed(Own() + V->getID());
                                   return generate(Result, Own);
                                 });
    getHead(T, &Args);
    switch (Builtin Role = getHeadDecl(T)->Role) {
    case Builtin::Int:
    case Builtin::Integer:
      return Eval.getLiteral(
          {Role == Builtin::Int ? Literal::Int : Literal::Integer,
           Pick({INT64_MIN, INT64_MAX, (int64_t{1} << 60) - 1,
                 -(int64_t{1} << 60), 1 << 30},
                static_cast<int64_t>(Random() % 9) - 3),
           {}});
    case Builtin::Char:
      return Eval.getLiteral(
          {Literal::Char,
           Pick({0xA0, 0xE9, 0xC9, 11, 28, 127}, "aB 7\n"[Random() % 5]),
           {}});
    case Builtin::List: {
      const Value *List = Eval.getData(Ctx.getNil(), {});
      for (unsigned Length = Random() % 5; Length > 0; --Length)
        List = Eval.getData(Ctx.getCons(), {generate(Args[0], Random), List});
      return List;
    }
    default: {
      ArrayRef<const ConDecl *> All = getHeadDecl(T)->info().Constructors;
      SmallVector<const Value *> Fields;
      for (const Type *Field : Args)
        Fields.push_back(generate(Field, Random));
      return Eval.getData(All[Random() % All.size()], Fields);
    }
    }
  }

  /// The number of random calls for which the kernel had a result.
  unsigned compare(const native::Kernel &Native, TypedTerm Definition) {
    SmallVector<const Type *> Params;
    splitFunction(Definition.Ty, Params);
    const Value *Function = Eval.evaluate(Definition.Body);
    unsigned NumResults = 0;
    std::minstd_rand Random(1);
    for (int Round = 0; Round < 150; ++Round) {
      native::Machine::Region Scratch(Machine);
      SmallVector<const Value *> Args;
      SmallVector<Datum> Flat;
      for (const Type *Param : Params)
        Flat.push_back(
            Machine.import(Args.emplace_back(generate(Param, Random))));
      Datum Result = llvm::all_of(Flat, [](Datum D) { return bool(D); })
                         ? Native.Run(Machine, Flat.data())
                         : Datum();
      if (!Result)
        continue;
      ++NumResults;
      EXPECT_EQ(toString(Machine.intern(Result)),
                toString(Eval.apply(Function, Args)))
          << "in round " << Round;
      Datum Input =
          Native.Obeys == native::Kernel::Picks ? Flat.front() : Flat.back();
      EXPECT_TRUE(Native.mayGive(Input, Result)) << "in round " << Round;
    }
    return NumResults;
  }

  Context Ctx;
  Deadline Limit;
  DiagnosticList Diags;
  Sema Checker{Ctx, [](StringRef Name) {
                 return ModuleSource{
                     ModuleSource::Bundled, *getStdlibSource(Name), {}};
               }};
  std::unique_ptr<Solver> Types = createNativeSolver(Ctx);
  std::unique_ptr<CheckedModule> Module;
  Evaluator Eval{Ctx, Limit};
  native::Machine Machine{Ctx, Eval, /*MaxLength=*/64};
};

// A kernel is strict, so it must have no result wherever laziness would matter.
TEST_F(KernelTest, AgreeWithTheirDefinitions) {
  const Type *Char = Ctx.getBuiltinType(Builtin::Char);
  unsigned NumKernels = 0;
  for (const Component &C : Module->getProblems().front().Components) {
    const native::Kernel *Native = native::findKernel(*C.Global);
    if (!Native)
      continue;
    ++NumKernels;
    unsigned NumResults = 0;
    for (const Type *Element :
         {Ctx.getBuiltinType(Builtin::Int),
          Ctx.getBuiltinType(Builtin::Integer),
          Ctx.getBuiltinType(Builtin::Bool), Char, Ctx.getListType(Char)}) {
      SCOPED_TRACE(C.Global->Id.str().str() + " at " + toString(Element));
      if (TypedTerm Definition = instantiate(*C.Global, Element))
        NumResults += compare(*Native, Definition);
    }
    EXPECT_GT(NumResults, 20U) << C.Global->Id.str().str();
  }
  EXPECT_GT(NumKernels, 80U);
}
} // namespace
