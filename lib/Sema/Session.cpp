//===- Session.cpp - Loading modules: imports and exports -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Session.h"
#include "DataFamilies.h"
#include "Kinds.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::sema;

/// Visits what an entry of an import list means among \p Exports. False if the
/// module exports no such thing.
static bool forEachListed(const ast::Entity &E, const SymbolTable &Exports,
                          function_ref<void(Symbol *)> Visit) {
  Symbol *S = Exports.find(E.Id.Base, E.Space == ast::Entity::TypeOrClass);
  if (!S)
    return false;
  Visit(S);
  for (const ast::Ident &Member : E.Members)
    for (bool IsType : {false, true})
      if (Symbol *Child = Exports.find(Member.Base, IsType))
        if (!IsType || Child->Parent == S)
          Visit(Child);
  if (E.AllMembers)
    llvm::for_each(S->Children, Visit);
  return true;
}

static void resolveImportList(Module &M, Import &I, Sema::Misses &Missed) {
  const SymbolTable &Exports = I.From->getExports();
  for (const ast::Entity &E : *I.Syntax->Entities) {
    bool Exists =
        forEachListed(E, Exports, [&](Symbol *S) { I.Listed.insert(S); });
    if (I.Syntax->IsHiding) {
      // `hiding (C)` also hides a constructor of that name.
      if (Symbol *Con = Exports.find(E.Id.Base, false))
        I.Listed.insert(Con);
    } else if (!Exists && !M.isBundled() && !I.From->isIncomplete()) {
      Missed.AnyName = true;
      M.ImportProblems.warning(E.Id.Range, "module " + quote(I.From->Id) +
                                               " does not export " +
                                               quote(E.Id));
    }
  }
}

static void exportModule(Module &M, Name Id) {
  if (Id == M.Id)
    for (Symbol *S : M.Own.all())
      M.Exported.add(S);
  for (const Import &I : M.Imports) {
    if (I.Qualifier != Id || I.isQualified())
      continue;
    M.ExportsUnknownNames |= I.From->isIncomplete();
    for (Symbol *S : I.From->getExports().all())
      if (I.admits(S))
        M.Exported.add(S);
  }
}

/// The first import that brings \p S into \p M, or null.
static const Import *findImport(const Module &M, const Symbol *S) {
  for (const Import &I : M.Imports)
    if (I.From->getExports().find(S->getName(), S->isType()) == S &&
        I.admits(S))
      return &I;
  return nullptr;
}

static void exportEntity(Module &M, const ast::Entity &E) {
  Symbol *S = M.lookup(E.Id, E.Space == ast::Entity::TypeOrClass).Found;
  if (!S) {
    M.ExportsUnknownNames = true;
    return;
  }
  M.Exported.add(S);
  if (E.AllMembers)
    for (Symbol *Child : S->Children)
      if (Child->Home == &M || findImport(M, Child))
        M.Exported.add(Child);
  for (const ast::Ident &Member : E.Members) {
    auto Child = llvm::find_if(
        S->Children, [&](Symbol *C) { return C->getName() == Member.Base; });
    if (Child != S->Children.end())
      M.Exported.add(*Child);
    else if (Symbol *Synonym = M.lookup(Member, false).Found)
      M.Exported.add(S->Children.emplace_back(Synonym));
    else
      M.ExportsUnknownNames = true;
  }
}

static bool isSourceImport(const ast::Import *Syntax) {
  const char *Start = Syntax->Range.Start.getPointer();
  return StringRef(Start, Syntax->Range.End.getPointer() - Start)
      .contains("SOURCE");
}

void Session::addSupplement(Module &M) {
  Name Id = Supplements.lookup(&M);
  if (!Supplements.erase(&M))
    return;
  for (Symbol *S : getModule(Id).getExports().all())
    M.Exported.add(S);
}

void Session::addImport(Module &M, Name Id, const ast::Import *Syntax) {
  Import I;
  I.Syntax = Syntax;
  I.Qualifier = Syntax && Syntax->Alias ? Syntax->Alias.Base : Id;
  auto *Cycle = llvm::find_if(Loading, [&](const Module *Outer) {
    return Outer->Id == Id && Outer->From == M.From;
  });
  bool IsCyclic = Syntax && Cycle != Loading.end();
  if (IsCyclic || (Syntax && isSourceImport(Syntax))) {
    auto *Stub = Ctx.make<Module>();
    Stub->Id = Id;
    I.From = Stub;
  } else {
    Module &From = getModule(Id);
    if (M.From == ModuleSource::User)
      addSupplement(From);
    I.From = &From;
  }
  if (IsCyclic && M.From == ModuleSource::User && !isSourceImport(Syntax)) {
    std::string Path;
    for (const Module *Step : llvm::make_range(Cycle, Loading.end()))
      Path += (Step->Id.str() + " imports ").str();
    M.ImportProblems.error(Syntax->Range, "cyclic import: " + Path + Id.str());
  }
  // The first error of an imported module is reported at the import.
  for (const Diagnostic &D : I.From->ImportProblems.all())
    if (Syntax && (D.Level == Severity::Error || !I.From->Syntax)) {
      M.ImportProblems.report({D.Level, Syntax->Range, D.Message, {}});
      break;
    }
  if (I.hasList())
    resolveImportList(M, I, Missed);
  M.Imports.push_back(std::move(I));
}

bool Session::load(Module &M, const ModuleSource &Source,
                   DiagnosticList &Diags) {
  ast::ParseOptions Options = Source.Options;
  Options.Skim = M.isBundled();
  M.Syntax = Parser.parseModule(Source.Text, Options, Diags);
  if (!M.Syntax)
    return false;
  if (!M.Id)
    M.Id = M.Syntax->Id.Base;

  Loading.push_back(&M);
  Name Prelude = Ctx.getName("Prelude");
  bool NeedsPrelude = M.has(ast::Extension::ImplicitPrelude) && M.Id != Prelude;
  for (const ast::Import &I : M.Syntax->Imports) {
    NeedsPrelude &= I.ModuleName.Base != Prelude;
    addImport(M, I.ModuleName.Base, &I);
  }
  if (NeedsPrelude)
    addImport(M, Prelude, nullptr);
  Loading.pop_back();

  declareSymbols(*this, M);
  if (M.Syntax->Exports)
    for (const ast::Entity &E : *M.Syntax->Exports) {
      if (E.Space == ast::Entity::Module)
        exportModule(M, E.Id.Base);
      else
        exportEntity(M, E);
    }
  declareInstances(*this, M);
  publish(M);
  return true;
}

Module &Session::getModule(Name Id) {
  if (Module *Known = Modules.lookup(Id))
    return *Known;
  Module &M = *(Modules[Id] = Ctx.make<Module>());
  ModuleSource Source = Find(Id.str());
  M.Id = Id;
  M.From = Source.From;
  if (!Source.Supplement.empty())
    Supplements[&M] = Ctx.getName(Source.Supplement);
  if (M.From == ModuleSource::Unknown)
    Absences[&M] = Source.Absence;
  DiagnosticList Diags;
  if (M.From != ModuleSource::Unknown && !load(M, Source, Diags))
    M.ImportProblems.warning({}, "cannot read module " + quote(Id) + ": " +
                                     Diags.all().front().Message);
  return M;
}

Module *Session::loadRoot(ModuleSource Source, const CheckOptions &Options,
                          DiagnosticList &Diags) {
  auto *M = Ctx.make<Module>();
  M->From = ModuleSource::User;
  M->IsStrict = Options.Strict;
  M->EvaluateText = Options.EvaluateText;
  M->Filled = Source.Options.Filled = Options.Filled;
  return load(*M, Source, Diags) ? M : nullptr;
}

void Session::publish(const Module &M) {
  publishDataInstances(M, true);
  for (const Symbol *S : M.Instances)
    S->Partner->getTyCon()->Instances.push_back(S->getInstance());
  for (const auto &[Family, Equation] : M.Equations)
    Family->edit().Equations.push_back(Equation);
}

void Session::withdraw(const Module &M) {
  publishDataInstances(M, false);
  llvm::DenseSet<const Symbol *> Classes;
  for (const Symbol *S : M.Instances)
    if (Classes.insert(S->Partner).second)
      llvm::erase_if(
          S->Partner->getTyCon()->Instances,
          [&](const InstanceDecl *I) { return Symbol::of(I)->Home == &M; });
  for (const auto &Entry : M.Equations)
    llvm::erase_if(Entry.first->edit().Equations, [&](const FamilyEquation &E) {
      return E.Patterns.data() == Entry.second.Patterns.data();
    });
}

Symbol &Session::getWired(StringRef Text, bool IsType) {
  Name Id = Ctx.getName(Text);
  if (Symbol *Known = Wired.find(Id, IsType))
    return *Known;
  for (const Import &I : getModule(Ctx.getName("Prelude")).Imports)
    if (Symbol *S = I.From->Own.find(Id, IsType)) {
      Wired.add(S);
      return *S;
    }
  llvm::report_fatal_error("the bundled Prelude lacks " + Twine(quote(Id)));
}

Symbol &Session::getUnknownType(Name Id) {
  if (Symbol *Known = UnknownTypes.find(Id, true))
    return *Known;
  Symbol &S = createSymbol(Symbol::UnknownType,
                           Ctx.make<TyConDecl>(Id, TyConDecl::Unknown), {}, {});
  UnknownTypes.add(&S);
  return S;
}

Symbol &Session::createSymbol(Symbol::Sort Form, Decl *D, Module *Home,
                              SMRange Range) {
  auto *S = Ctx.make<Symbol>();
  S->Form = Form;
  S->D = D;
  S->Home = Home;
  D->Origin = S;
  D->Range = Range;
  if (Home) {
    D->Module = Home->Id;
    D->Source = this;
  }
  return *S;
}

/// Suggests a name in scope that is spelt almost like \p Id.
static std::string suggest(const Module &M, const ast::Ident &Id, bool IsType) {
  StringRef Text = Id.Base.str(), Best;
  unsigned Limit = std::min<size_t>(Text.size() / 3, 2) + 1;
  auto Consider = [&](const SymbolTable &Table) {
    // A search of a huge table for each of many mistakes would be quadratic.
    for (const Symbol *S : Table.all().take_front(1000)) {
      if (S->isType() != IsType)
        continue;
      unsigned Distance = Text.edit_distance(S->getName().str(), true, Limit);
      if (Distance < Limit &&
          M.lookup({S->getName(), Id.Qualifier, {}}, IsType).Found) {
        Limit = Distance;
        Best = S->getName().str();
      }
    }
  };
  Consider(M.Own);
  for (const Import &I : M.Imports)
    Consider(I.From->getExports());
  return Best.empty() ? "" : ("; did you mean '" + Best + "'?").str();
}

/// Away from the holes, a name of the user's wins over the library's, so that a
/// missing `hiding` makes nothing opaque.
static Symbol *disambiguate(const Module &M, SMRange Use, Lookup Clash) {
  const ast::Decl *const *Next =
      llvm::partition_point(M.Syntax->Decls, [&](const ast::Decl *D) {
        return D->Range.End.getPointer() <= Use.Start.getPointer();
      });
  if (M.IsStrict || Next == M.Syntax->Decls.end() || M.isInFocus(**Next) ||
      Use.Start.getPointer() < (*Next)->Range.Start.getPointer() ||
      Clash.Found->Home->isBundled() == Clash.Rival->Home->isBundled())
    return nullptr;
  return Clash.Found->Home->isBundled() ? Clash.Rival : Clash.Found;
}

Symbol *Session::resolve(const Module &M, const ast::Ident &Id, bool IsType,
                         FirstFailure &Failed) {
  Lookup Result = M.lookup(Id, IsType);
  if (Result.Rival) {
    if (Symbol *Meant = disambiguate(M, Id.Range, Result))
      return Meant;
    auto Source = [&](const Symbol *S) {
      const Import *I = findImport(M, S);
      return quote(I ? I->From->Id : M.Id);
    };
    Failed.mistake(Id.Range, quote(Id) + " is ambiguous: it comes from " +
                                 Source(Result.Found) + " and from " +
                                 Source(Result.Rival));
    return nullptr;
  }
  if (Result.Found)
    return Result.Found;
  if (M.From == ModuleSource::Interface && IsType) {
    const Module *Named = Id.Qualifier ? getModuleIfLoaded(Id.Qualifier) : &M;
    Symbol *S = Named ? Named->getExports().find(Id.Base, true) : nullptr;
    return S ? S : &getUnknownType(Id.Base);
  }
  const Module *Hidden = M.findHiddenSource(Id);
  if (M.From == ModuleSource::User) {
    Missed.AnyName = true;
    Missed.OfLibrary |= Hidden && Hidden != &M && Hidden->Syntax;
  }
  if (Hidden && IsType)
    return &getUnknownType(Id.Base);
  if (Failed)
    return nullptr;
  if (!Hidden)
    Failed.mistake(Id.Range, (IsType ? "type or class " : "") + quote(Id) +
                                 " is not in scope" + suggest(M, Id, IsType));
  else if (Hidden == &M)
    Failed.unsupported(Id.Range, quote(Id) + " is not in scope, unless code "
                                             "that was not read defines it");
  else
    Failed.unsupported(
        Id.Range,
        quote(Id) + " is not known; it may come from " + quote(Hidden->Id) +
            (Hidden->Syntax ? ""
                            : ", which " + (Absences.contains(Hidden)
                                                ? Absences.lookup(Hidden)
                                                : "could not be read")
                                               .str()));
  return nullptr;
}

bool Session::complete(const Module &M, const ast::Decl &D,
                       FirstFailure &Failed) {
  DiagnosticList Diags;
  if (Parser.complete(*M.Syntax, D, Diags))
    return true;
  Failed.adopt(Diags);
  return false;
}

bool Session::isInScope(const ConDecl &Con) {
  const Symbol *Sym = Symbol::of(&Con);
  return Viewpoint && (Sym->Home == Viewpoint || findImport(*Viewpoint, Sym));
}

void Session::loadKind(TyConDecl &D) { loadDeclKind(*this, *Symbol::of(&D)); }

void Session::loadInfo(Decl &D) {
  Symbol &Sym = *Symbol::of(&D);
  FirstFailure Failed(Ctx);
  llvm::SaveAndRestore Nested(LoadDepth, LoadDepth + 1);
  if (Sym.Form == Symbol::Synonym && LoadDepth > ast::MaxNesting) {
    Failed.mistake(D.Range, "synonyms nest more than " +
                                Twine(ast::MaxNesting) +
                                " deep, which is the limit");
  } else if (auto *Global = dyn_cast<GlobalDecl>(&D)) {
    const Type *Ty = loadGlobalType(*this, Sym, Failed);
    Global->edit().Ty = Failed ? nullptr : Ty;
  } else if (isa<ConDecl>(D)) {
    loadConstructor(*this, Sym, Failed);
  } else if (isa<InstanceDecl>(D)) {
    loadInstance(*this, Sym, Failed);
  } else {
    loadTyCon(*this, Sym, Failed);
  }
  if (!Sym.Failed)
    Sym.Failed = Failed.get();
  Sym.IsComplete = true;
}
