//===- Caveats.cpp - What Swathe does not see, where it matters -----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Caveats.h"
#include "Session.h"
#include "swathe/Syntax/Lexer.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::sema;

UnreadCode::UnreadCode(const Module &M) {
  for (auto [Syntax, Failed] : M.Strays)
    if (Failed->IsUnsupported)
      Decls.push_back(Syntax);
  for (const Symbol *Sym : getDefinitions(M))
    if (Sym->Failed && Sym->Failed->IsUnsupported)
      Decls.push_back(Sym->Definition);
}

SMRange UnreadCode::findUse(const Symbol &Sym) const {
  StringRef Id = Sym.getName().str();
  auto Continues = [&](char C) {
    return ast::isOperatorName(Id)
               ? StringRef("!#$%&*+/<=>?@\\^|-~:").contains(C)
               : llvm::isAlnum(C) || C == '_';
  };
  for (const ast::Decl *D : Decls) {
    if (D == Sym.Definition)
      continue;
    const char *Start = D->Range.Start.getPointer();
    StringRef Text(Start, D->Range.End.getPointer() - Start);
    for (size_t At = Text.find(Id); At != StringRef::npos;
         At = Text.find(Id, At + 1)) {
      size_t End = At + Id.size();
      if ((At == 0 || !Continues(Text[At - 1])) &&
          (End == Text.size() || (!Continues(Text[End]) && Text[End] != '\'')))
        return {SMLoc::getFromPointer(Start + At),
                SMLoc::getFromPointer(Start + End)};
    }
  }
  return {};
}

void sema::reportUndecided(const Symbol &Sym, SMRange Use,
                           FirstFailure &Failed) {
  Failed
      .unsupported(Sym.D->Range, quote(Sym.getName()) +
                                     " needs a signature, since code that "
                                     "cannot be read may decide its type")
      .addNote(Use, "it is used here");
}

/// Whether an answer in \p Owner could need \p Instance, but may not use it.
static bool comesTooLate(const Module &M, const Symbol &Owner,
                         const Symbol &Instance) {
  auto IsLate = [&](const Decl *D) {
    return D && D->Origin && isBehindSplice(M, Owner.D->Range, *Symbol::of(D));
  };
  return IsLate(Instance.D) && !IsLate(Instance.Partner->D) &&
         !IsLate(Instance.getInstance()->Key);
}

void sema::findCaveats(const Module &M, ArrayRef<const Symbol *> Owners,
                       std::vector<Diagnostic> &Caveats) {
  auto Warn = [&](SMRange Where, const Twine &Text) {
    Caveats.push_back({Severity::Warning, Where, Text.str(), {}});
  };
  llvm::SmallSetVector<const Module *, 8> Modules;
  Modules.insert(&M);
  for (size_t I = 0; I != Modules.size(); ++I) {
    llvm::append_range(Caveats, Modules[I]->Syntax->Caveats);
    for (const ast::Decl *D : Modules[I]->Syntax->Decls)
      if (const auto *Data = dyn_cast<ast::DataDecl>(D))
        if (!Data->Context.empty())
          Warn(Data->Context.front()->Range,
               "the context of a data type is not modelled");
    for (const Import &Next : Modules[I]->Imports)
      if (Next.From->From == ModuleSource::User && Next.From->Syntax)
        Modules.insert(Next.From);
  }
  for (const Symbol *Instance : M.Instances)
    if (llvm::any_of(Owners, [&](const Symbol *Owner) {
          return comesTooLate(M, *Owner, *Instance);
        }))
      Warn(Instance->D->Range, "a splice hides this instance from the hole");
  for (const Symbol *Owner : Owners)
    if (Owner->HasInferredType)
      if (SMRange Use = UnreadCode(M).findUse(*Owner); Use.isValid())
        Warn(Use, "this code cannot be read, and it uses " +
                      quote(Owner->getName()) + ", which has no signature");
}

bool sema::isBehindSplice(const Module &M, SMRange Use, const Symbol &Sym) {
  if (Sym.Home != &M || (!M.has(ast::Extension::TemplateHaskell) &&
                         !M.has(ast::Extension::QuasiQuotes)))
    return false;
  return llvm::any_of(M.Syntax->Decls, [&](const ast::Decl *D) {
    const auto *Broken = dyn_cast<ast::BrokenDecl>(D);
    const char *Place = D->Range.Start.getPointer();
    return Broken && D->Names.empty() && !Broken->TypeName &&
           Use.Start.getPointer() < Place &&
           Place < Sym.D->Range.Start.getPointer();
  });
}
