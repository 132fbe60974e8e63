//===- HaskellFuzzer.cpp - Fuzzes the parser of modules -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// Besides looking for crashes, this fills every hole with a block of several
// lines and requires that the module still reads the same way.

#include "Fuzzer.h"
#include "swathe/Render/Render.h"
#include "swathe/Syntax/Parser.h"
#include "swathe/Syntax/Walk.h"

using namespace swathe;
using namespace swathe::fuzz;

static constexpr llvm::StringLiteral Answer = "case x of\n  A -> y\n  B -> z";
/// The expressions that filling a hole adds.
static constexpr size_t Growth = 3;

namespace {
struct Survey {
  std::vector<SMRange> Holes;
  size_t Expressions = 0;
  bool IsSound = false;
};
} // namespace

static ast::Fixity inventFixity(const ast::Ident &Id) {
  auto Last = static_cast<unsigned char>(Id.Base.str().back());
  return {ast::Associativity(Last % 3), uint8_t(Last % 10)};
}

static bool isBroken(const ast::Decl *D) {
  if (const auto *Class = dyn_cast<ast::ClassDecl>(D))
    return llvm::any_of(Class->Members, isBroken);
  if (const auto *Instance = dyn_cast<ast::InstanceDecl>(D))
    return llvm::any_of(Instance->Members, isBroken);
  return isa<ast::BrokenDecl>(D);
}

static Survey survey(const ast::Module *M, Arena &Nodes) {
  Survey Result;
  if (!M)
    return Result;
  Result.IsSound = llvm::none_of(M->Decls, isBroken);
  DiagnosticList Diags;
  for (const ast::Decl *D : M->Decls) {
    requireWithin(D->Range, M->Source);
    if (const auto *Broken = dyn_cast<ast::BrokenDecl>(D))
      Diags.report(Broken->Error);
    ast::forEachExpr(*D, [&](const ast::Expr &E) {
      requireWithin(E.Range, M->Source);
      ++Result.Expressions;
      if (isa<ast::WildcardExpr>(E)) {
        require(D->HasHoles, "a hole went unnoticed");
        Result.Holes.push_back(E.Range);
      } else if (const auto *Chain = dyn_cast<ast::ChainExpr>(&E)) {
        ast::resolveChain(*Chain, inventFixity, Nodes, Diags);
      }
    });
  }
  requireLocated(Diags.all(), M->Source);
  return Result;
}

static std::string fillHoles(const ast::Module &M, std::vector<SMRange> Holes) {
  llvm::sort(Holes, [](SMRange A, SMRange B) {
    return A.Start.getPointer() > B.Start.getPointer();
  });
  std::string Text = M.Source.str();
  for (SMRange Hole : Holes)
    Text.replace(Hole.Start.getPointer() - M.Source.data(), 1,
                 placeAnswer(M, Hole, Answer));
  return Text;
}

static void check(StringRef Text, bool Literate) {
  Arena Nodes;
  NameTable Names;
  DiagnosticList Diags;
  ast::Parser P(Nodes, Names);
  ast::ParseOptions Options;
  Options.Literate = Literate;
  const ast::Module *M = P.parseModule(Text, Options, Diags);
  require(M || Diags.hasErrors(), "a module was refused without an error");
  requireLocated(Diags.all(), Text);
  Survey Before = survey(M, Nodes);
  if (!Before.IsSound || Before.Holes.empty() || Before.Holes.size() > 20 ||
      Before.Expressions > ast::MaxNesting / 4)
    return;
  std::string Filled = fillHoles(*M, Before.Holes);
  std::vector<SMRange> Answers;
  for (size_t I = 0; (I = Filled.find("case x of", I)) != std::string::npos;
       ++I)
    Answers.emplace_back(SMLoc::getFromPointer(&Filled[I]),
                         SMLoc::getFromPointer(&Filled[I]));
  Options.Filled = Answers;
  Survey After = survey(P.parseModule(Filled, Options, Diags), Nodes);
  require(After.IsSound &&
              After.Expressions ==
                  Before.Expressions + Growth * Before.Holes.size(),
          "filling the holes changed how the module reads");
}

int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  StringRef Text(reinterpret_cast<const char *>(Data), Size);
  check(Text, Text.contains("\n> ") || Text.contains("\\begin{code}"));
  return 0;
}
