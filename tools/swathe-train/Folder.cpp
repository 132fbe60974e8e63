//===- Folder.cpp - The modules of one project ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Folder.h"
#include "swathe/IR/Context.h"
#include "swathe/Solver/Solver.h"
#include "swathe/Stdlib/Stdlib.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace swathe;
using namespace swathe::train;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

static bool isSource(StringRef Path) {
  return Path.ends_with(".hs") || Path.ends_with(".lhs");
}

llvm::Expected<std::vector<std::string>> train::findSources(StringRef Root) {
  std::vector<std::string> Paths;
  if (isSource(Root) && fs::is_regular_file(Root))
    return std::vector{Root.str()};
  std::error_code Failure;
  fs::recursive_directory_iterator Entry(Root, Failure,
                                         /*follow_symlinks=*/false);
  if (Failure)
    return llvm::createStringError(Failure, "cannot read the folder '" + Root +
                                                "': " + Failure.message());
  for (; Entry != fs::recursive_directory_iterator();
       Entry.increment(Failure)) {
    StringRef Leaf = path::filename(Entry->path());
    if (Failure || Leaf.starts_with(".") || Leaf == "dist" ||
        Leaf == "dist-newstyle")
      Entry.no_push();
    else if (isSource(Leaf) && !fs::is_directory(Entry->path()))
      Paths.push_back(Entry->path());
  }
  llvm::sort(Paths);
  return Paths;
}

void Folder::read(StringRef Path, Skipped &Failures) {
  auto Skip = [&](const Twine &Why) {
    ++Failures.Files;
    Failures.OnFile(Path, Why);
  };
  if (!fs::is_regular_file(Path))
    return Skip("it is not a regular file");
  auto Buffer = llvm::MemoryBuffer::getFile(Path);
  if (!Buffer)
    return Skip(Buffer.getError().message());
  ast::ParseOptions Options;
  Options.Literate = Path.ends_with(".lhs");
  DiagnosticList Diags;
  const ast::Module *M =
      ast::Parser(Nodes, Names)
          .parseModule((*Buffer)->getBuffer(), Options, Diags);
  if (!M)
    return Skip(Diags.all().front().Message);
  Failures.Declarations += llvm::count_if(
      M->Decls, [](const ast::Decl *D) { return isa<ast::BrokenDecl>(D); });
  Texts.push_back(std::move(*Buffer));
  Modules.push_back(M);
  ByName.try_emplace(M->Id.Base.str(), M);
}

std::vector<const ast::Module *>
Folder::getImports(const ast::Module &M) const {
  std::vector<const ast::Module *> Found;
  for (const ast::Import &I : M.Imports)
    if (const ast::Module *Other = ByName.lookup(I.ModuleName.Base.str()))
      if (Other != &M && !llvm::is_contained(Found, Other))
        Found.push_back(Other);
  return Found;
}

std::vector<Lesson> Folder::getLessons() const {
  std::vector<Lesson> Lessons;
  Lessons.reserve(Modules.size());
  for (const ast::Module *M : Modules)
    Lessons.push_back({{M, getImports(*M)}, Number});
  return Lessons;
}

struct Folder::Checking {
  explicit Checking(ModuleFinder Find)
      : Types(createNativeSolver(Ctx)), Checker(Ctx, std::move(Find)) {}

  Context Ctx;
  std::unique_ptr<Solver> Types;
  Sema Checker;
};

/// Whether \p T says something, and nothing about types that are out of sight.
static bool isKnown(const Type *T) {
  const auto *Con = dyn_cast<ConType>(T);
  return (!Con || Con->getDecl()->TheSort != TyConDecl::Unknown) &&
         llvm::all_of(T->getOperands(), isKnown);
}

void Folder::check(StringRef Text, bool IsLiterate, Trainer::ProblemUser Use) {
  auto Describe = [](StringRef Source, bool Literate) {
    ModuleSource Result{ModuleSource::User, Source, {}};
    Result.Options.Literate = Literate;
    return Result;
  };
  if (!Checks)
    Checks = std::make_shared<Checking>([=, this](StringRef Name) {
      if (std::optional<StringRef> Bundled = getStdlibSource(Name))
        return ModuleSource{ModuleSource::Bundled, *Bundled, {}};
      const ast::Module *Own = ByName.lookup(Name);
      return Own ? Describe(Own->Source, Own->IsLiterate) : ModuleSource();
    });
  DiagnosticList Diags;
  std::unique_ptr<CheckedModule> Checked = Checks->Checker.check(
      Describe(*Checks->Ctx.make<std::string>(Text.str()), IsLiterate),
      *Checks->Types, Diags);
  if (!Checked || Checked->getProblems().size() != 1)
    return;
  const Problem &P = Checked->getProblems().front();
  const Type *Goal = P.Holes.front().Goal;
  if (P.Holes.size() == 1 && isKnown(Goal) &&
      !llvm::is_contained(P.OpenVars, Goal))
    Use(Checks->Ctx, P,
        {&Checked->getSyntax(), getImports(Checked->getSyntax())});
}
