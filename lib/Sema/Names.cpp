//===- Names.cpp - The names in scope, for those who write answers --------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Names.h"
#include "Desugar.h"
#include "llvm/ADT/StringSwitch.h"

using namespace swathe;
using namespace swathe::sema;

/// Whether \p Sym is one of several fields of its name, which GHC does not
/// accept as a function.
static bool isDuplicateField(const Symbol &Sym) {
  if (Sym.Form != Symbol::Field ||
      !Sym.Home->has(ast::Extension::DuplicateRecordFields))
    return false;
  return llvm::any_of(Sym.Home->Own.all(), [&](const Symbol *Type) {
    return llvm::any_of(Type->Children, [&](const Symbol *Other) {
      return Other != &Sym && Other->Form == Symbol::Field &&
             Other->getName() == Sym.getName();
    });
  });
}

std::string ModuleNames::spell(const Decl *D, bool Qualified) const {
  if (const auto *Global = dyn_cast<GlobalDecl>(D);
      Global && Global->Implements)
    D = Global->Implements;
  if (const auto *Con = dyn_cast<TyConDecl>(D))
    if (Con->TheSort == TyConDecl::Promoted)
      D = Con->info().Constructors.front();
  const Symbol *Sym = Symbol::of(D);
  if (!Sym || !Sym->Home)
    return Qualified ? "" : D->Id.str().str();
  if (isa<ConDecl>(D) && cast<ConDecl>(D)->info().Signature && Sym->Failed)
    return "";
  if (isDuplicateField(*Sym) || isHidden(D->Id))
    return "";
  auto Means = [&](Name Qualifier) {
    return M.lookup({D->Id, Qualifier, {}}, Sym->isType()).getUnique() == Sym;
  };
  if (!Qualified && Means({}))
    return D->Id.str().str();
  Name Best = Sym->Home == &M && Means(M.Id) ? M.Id : Name();
  for (const Import &I : M.Imports)
    if ((!Best || I.Qualifier.str().size() < Best.str().size()) &&
        Means(I.Qualifier))
      Best = I.Qualifier;
  return Best ? (Best.str() + "." + D->Id.str()).str() : "";
}

bool ModuleNames::isTaken(StringRef Text) const {
  return M.lookup({Sess.Ctx.getName(Text), {}, {}}, false).Found != nullptr;
}

bool ModuleNames::hasExtension(StringRef Extension) const {
  return llvm::StringSwitch<bool>(Extension)
#define EXTENSION(Id) .Case(#Id, M.has(ast::Extension::Id))
#include "swathe/Syntax/Extension.def"
      .Default(false);
}

const Decl *ModuleNames::findInPrelude(StringRef Text, bool IsType) const {
  const Symbol *Sym = Sess.getModule(Sess.Ctx.getName("Prelude"))
                          .getExports()
                          .find(Sess.Ctx.getName(Text), IsType);
  return Sym && Sym->Form != Symbol::Synonym ? Sym->D : nullptr;
}

const GlobalDecl *ModuleNames::getPreludeValue(StringRef Text) const {
  return dyn_cast_if_present<GlobalDecl>(findInPrelude(Text, false));
}

const TyConDecl *ModuleNames::getPreludeType(StringRef Text) const {
  return dyn_cast_if_present<TyConDecl>(findInPrelude(Text, true));
}

static Component::Provenance getProvenance(const Import &I, const Symbol &Sym) {
  if (Sym.Home->From == ModuleSource::User)
    return Component::Own;
  if (I.hasList() && !I.Syntax->IsHiding)
    return Component::Listed;
  return I.From->Id.str() == "Prelude" ? Component::Implicit
                                       : Component::Imported;
}

std::vector<Component> ModuleNames::getValues() const {
  std::vector<Component> Values;
  llvm::DenseMap<const Symbol *, size_t> Positions;
  auto Add = [&](const Symbol *Sym, Component::Provenance From) {
    if (isDuplicateField(*Sym) || isHidden(Sym->getName()))
      return;
    auto [Entry, IsNew] = Positions.try_emplace(Sym, Values.size());
    if (IsNew)
      Values.push_back({Sym->getGlobal(), From});
    else if (From < Component::Imported)
      Values[Entry->second].From = std::min(Values[Entry->second].From, From);
  };
  for (const Symbol *Sym : M.Own.all())
    if (isa<GlobalDecl>(Sym->D))
      Add(Sym, Component::Own);
  // What the Prelude has is not made special by a module that exports it again.
  for (bool IsPrelude : {true, false})
    for (const Import &I : M.Imports)
      if ((I.From->Id.str() == "Prelude") == IsPrelude)
        for (const Symbol *Sym : I.From->getExports().all())
          if (isa<GlobalDecl>(Sym->D) && I.admits(Sym) &&
              (M.lookup({Sym->getName(), I.Qualifier, {}}, false).getUnique() ==
                   Sym ||
               !spell(Sym->D).empty()))
            Add(Sym, getProvenance(I, *Sym));
  return Values;
}
