//===- Costs.cpp - The cost model of a search, and rote answers -----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Costs.h"
#include "Samples.h"
#include "swathe/Eval/Evaluator.h"
#include "swathe/Model/Learned.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

using namespace swathe;

static constexpr llvm::StringLiteral LearnedModel = "learned";
/// No further import is read for its style once so many bytes have been.
static constexpr size_t MaxImportBytes = 60'000;

llvm::Error SolveOptions::selectCostModel(StringRef NameOrPath) {
  Trained.reset();
  if (createCostModel(NameOrPath)) {
    CostModel = NameOrPath;
    return llvm::Error::success();
  }
  if (NameOrPath.find_first_of("./") != StringRef::npos ||
      llvm::sys::fs::exists(NameOrPath)) {
    CostModel = LearnedModel;
    return Prior::open(NameOrPath).moveInto(Trained);
  }
  std::vector<StringRef> Known;
  for (const auto &Entry : CostModelRegistry::entries())
    Known.push_back(Entry.getName());
  llvm::sort(Known);
  return llvm::createStringError("unknown cost model '" + NameOrPath +
                                 "'; there are: " + llvm::join(Known, ", "));
}

/// The modules of the user's that \p Main imports. Sema keeps its trees to
/// itself, so they are parsed again.
static std::vector<const ast::Module *> parseImports(Session &S,
                                                     const ast::Module &Main) {
  std::vector<const ast::Module *> Found;
  size_t NumBytes = 0;
  for (const ast::Import &I : Main.Imports) {
    std::string Stem = "/" + I.ModuleName.Base.str().str();
    std::replace(Stem.begin(), Stem.end(), '.', '/');
    for (const SourceFile &File : S.Modules.getFiles()) {
      std::string Path = "/" + File.getPath().rsplit('.').first.str();
      auto IsFile = [&](const ast::Module *M) {
        return M->Source.data() == File.getText().data();
      };
      if (NumBytes > MaxImportBytes || !StringRef(Path).ends_with(Stem) ||
          llvm::any_of(Found, IsFile))
        continue;
      ast::ParseOptions Options;
      Options.Literate = File.isLiterate();
      DiagnosticList Ignored;
      const ast::Module *Parsed =
          ast::Parser(S.Ctx, S.Ctx.getNames())
              .parseModule(File.getText(), Options, Ignored);
      NumBytes += File.getText().size();
      if (Parsed && Parsed->Id.Base == I.ModuleName.Base)
        Found.push_back(Parsed);
    }
  }
  return Found;
}

std::unique_ptr<CostModel> swathe::makeCostModel(Session &S,
                                                 const Revision &Current,
                                                 const Problem &P,
                                                 const SolveOptions &Options) {
  if (Options.CostModel != LearnedModel)
    return createCostModel(Options.CostModel);
  Surroundings Around{&Current.getModule()->getSyntax(), {}};
  if (P.Examples.empty())
    Around.Imports = parseImports(S, *Around.Syntax);
  return createLearnedModel(Options.Trained ? *Options.Trained
                                            : Prior::getDefault(),
                            std::move(Around));
}

/// A small call of the function whose arguments no example has, or nothing.
static std::string findNewCall(Session &S, const Revision &Current,
                               const Problem &P, Evaluator &Eval) {
  if (!P.Function->getType())
    return "";
  for (const std::string &Call :
       sampleCalls(S.Ctx, *P.Names, spellFunction(*P.Function),
                   P.Function->getType())) {
    DiagnosticList Ignored;
    TypedTerm Typed =
        Current.getModule()->elaborate(*S.Ctx.make<std::string>(Call), Ignored);
    if (Typed && !hasExample(P, Eval, Typed.Body))
      return Call;
  }
  return "";
}

void swathe::doubtRoteAnswers(Session &S, const Revision &Current,
                              const Problem &P, ArrayRef<Filling> Fillings,
                              const Deadline &Limit, Solution &Found) {
  if (P.Examples.empty())
    return;
  Evaluator Eval(S.Ctx, Limit);
  SmallVector<std::string, 1> Numbers;
  for (auto [Index, A, Terms] : llvm::enumerate(Found.Answers, Fillings))
    if ((A.IsRote = isRote(P, Eval, Terms)))
      Numbers.push_back(std::to_string(Index + 1));
  if (Numbers.empty())
    return;
  std::string Which =
      Found.Answers.size() == 1 ? "the answer only repeats"
      : Numbers.size() == 1
          ? "answer " + Numbers.front() + " only repeats"
          : "answers " + llvm::join(Numbers, ", ") + " only repeat";
  Message &Warning = Found.Messages.emplace_back(Current.makeMessage(
      Severity::Warning, P.Holes.front().Range, Which + " the examples"));
  Found.UntestedCall = findNewCall(S, Current, P, Eval);
  Warning.Notes.push_back(Current.makeMessage(
      Severity::Note, {},
      Found.UntestedCall.empty()
          ? "an example for another input would help"
          : "an example for '" + Found.UntestedCall + "' would help"));
}
