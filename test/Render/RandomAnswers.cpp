//===- RandomAnswers.cpp - Random terms, rendered in both styles ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// Prints a program that compares the idiomatic and the literal rendering of
// random terms on small inputs, undefined parts included.

#include "../Unit/Render/TermBuilder.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/raw_ostream.h"
#include <random>

using namespace swathe;
namespace cl = llvm::cl;

static cl::opt<unsigned> Seed("seed", cl::init(1));
static cl::opt<unsigned> Count("count", cl::init(100));

namespace {
class Generator : public TermBuilder {
public:
  Generator() {
    for (auto [Id, Ty] : {std::pair("as", List), {"bs", List}, {"t", Both}})
      Scope.push_back(local(Id, Ty));
  }

  const Term *generate(const Type *Ty, unsigned Depth) {
    if (Depth == 0 || pick(6) == 0)
      return generateLeaf(Ty);
    if (pick(2) == 0)
      return generateCase(Ty, Depth - 1);
    if (pick(4) == 0)
      return generateLet(Ty, Depth - 1);
    if (pick(8) == 0)
      return Ctx.makeApp(generateLambda(List, Ty, Depth - 1),
                         generate(List, Depth / 2));
    return generateCall(Ty, std::min(Depth - 1, 2U));
  }

  const Type *Int = Ctx.getBuiltinType(Builtin::Int);
  const Type *Bool = Ctx.getBuiltinType(Builtin::Bool);
  const Type *List = Ctx.getListType(Int);
  const Type *Both = Ctx.getTupleType({List, List});

private:
  unsigned pick(size_t Choices) { return Random() % Choices; }

  /// Prefers recent variables, which is what makes cases nest.
  const Term *pickVariable(const Type *Ty) {
    for (const Term *T : llvm::reverse(Scope))
      if (cast<LocalTerm>(T)->Var->Ty == Ty && pick(3) != 0)
        return T;
    return nullptr;
  }

  const Term *generateLeaf(const Type *Ty) {
    if (const Term *Variable = pick(3) ? pickVariable(Ty) : nullptr)
      return Variable;
    if (Ty == Both)
      return Scope[2];
    if (Ty == Int)
      return number(int(pick(3)) - 1);
    return Ty == Bool ? truth(pick(2)) : Nil;
  }

  const Term *generateUnder(ArrayRef<Var> Vars, const Type *Ty,
                            unsigned Depth) {
    for (Var V : Vars)
      Scope.push_back(use(V));
    const Term *Body = generate(Ty, Depth);
    Scope.resize(Scope.size() - Vars.size());
    return Body;
  }

  const Term *generateLambda(ArrayRef<const Type *> Params, const Type *Result,
                             unsigned Depth) {
    SmallVector<Var> Vars;
    for (const Type *Ty : Params)
      Vars.push_back(fresh(Ty));
    return Ctx.makeLambda(Vars, generateUnder(Vars, Result, Depth));
  }

  const Term *generateLet(const Type *Ty, unsigned Depth) {
    if (pick(2) == 0) {
      Var Value = fresh(List);
      const Term *Definition = generate(List, Depth / 2);
      return let(Value, Definition, generateUnder(Value, Ty, Depth));
    }
    Var Function = fresh(nullptr);
    const Term *Definition = generateLambda({List, Int, List}, Ty, Depth);
    return let(
        Function, Definition,
        Ctx.makeApp(use(Function), {generateLeaf(List), generateLeaf(Int),
                                    generateLeaf(List)}));
  }

  const Term *generateCase(const Type *Ty, unsigned Depth) {
    unsigned Choice = pick(6);
    if (Choice == 0) {
      const Term *Parts[] = {generate(Bool, Depth / 2), generate(Ty, Depth),
                             generate(Ty, Depth)};
      return branch(Parts[0], Parts[1], Parts[2]);
    }
    Var Fields[] = {fresh(Choice == 1 ? List : Int), fresh(List)};
    const Term *Body = generateUnder(Fields, Ty, Depth);
    if (Choice == 1)
      return Ctx.makeCase(generateLeaf(Both), {{Pair, Fields, Body}});
    const Term *Variable = pickVariable(List);
    const Term *Scrutinee = Variable ? Variable : generate(List, Depth / 2);
    const ConDecl *Other = Choice == 2 ? nullptr : Ctx.getNil();
    return Ctx.makeCase(
        Scrutinee, {{Cons, Fields, Body}, {Other, {}, generate(Ty, Depth)}});
  }

  const Term *generatePipeline(unsigned Depth) {
    const Term *Source =
        call("filter", {generateLambda(Int, Bool, 1), Scope[0]});
    if (pick(2) == 0)
      return call("map", {generateLambda(Int, Int, 1), Source});
    return call("concat",
                call("map", {generateLambda(Int, List, Depth), Source}));
  }

  const Term *generateCall(const Type *Ty, unsigned Depth) {
    auto Any = [&](const Type *Of) { return generate(Of, Depth); };
    unsigned Choice = pick(4);
    if (Ty == Bool)
      return call("==", {Any(Int), Any(Int)});
    if (Ty == List && pick(3) == 0)
      return generatePipeline(Depth);
    if (Ty == List && Choice == 0)
      return call("enumFromTo", {Any(Int), call("+", {Any(Int), One})});
    if (Ty == List && Choice == 1)
      return build(Cons, {Any(Int), Any(List)});
    if (Ty == List && Choice == 2)
      return call("map", {generateLambda(Both, Int, Depth),
                          build(Cons, {Scope[2], Nil})});
    if (Ty == List)
      return call("map", {generateLambda(Int, Int, Depth), Any(List)});
    if (Choice == 0)
      return call("foldr", {generateLambda({Int, Int}, Int, Depth), Any(Int),
                            Any(List)});
    return Choice == 1 ? call("sum", Any(List))
                       : call(Choice == 2 ? "+" : "-", {Any(Int), Any(Int)});
  }

  std::mt19937 Random{Seed};
  std::vector<const Term *> Scope;
};
} // namespace

int main(int Argc, char **Argv) {
  cl::ParseCommandLineOptions(Argc, Argv);
  Generator G;
  raw_ostream &OS = llvm::outs();
  OS << "module Answers (answers) where\n"
     << "type F = [Int] -> [Int] -> ([Int], [Int]) -> [Int]\n"
     << "answers :: [(F, F)]\nanswers = [";
  for (unsigned I = 0; I != Count; ++I)
    OS << (I ? ", " : "") << "(idiomatic" << I << ", literal" << I << ")";
  OS << "]\n";
  for (unsigned I = 0; I != Count; ++I) {
    const Term *T = G.generate(G.List, 4);
    for (auto [Id, Style] : {std::pair("idiomatic", RenderStyle::Idiomatic),
                             {"literal", RenderStyle::Literal}})
      OS << Id << I << " :: F\n"
         << Id << I << " as bs t =\n  "
         << llvm::join(
                llvm::split(renderAnswer(G.Ctx, G.P, G.H, T, Style), '\n'),
                "\n  ")
         << '\n';
  }
  return 0;
}
