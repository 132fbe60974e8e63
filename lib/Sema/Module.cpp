//===- Module.cpp - Name lookup in a module -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Module.h"
#include "swathe/Syntax/Walk.h"

using namespace swathe;
using namespace swathe::sema;

Diagnostic &FirstFailure::record(SMRange Where, const Twine &Text,
                                 bool IsUnsupported) {
  if (First)
    return Ignored = {};
  auto *New = Memory.make<Failure>(
      Diagnostic{Severity::Error, Where, Text.str(), {}}, IsUnsupported);
  First = New;
  return New->Error;
}

Diagnostic &FirstFailure::mistake(SMRange Where, const Twine &Text) {
  return record(Where, Text, false);
}

Diagnostic &FirstFailure::unsupported(SMRange Where, const Twine &Text) {
  return record(Where, Text, true);
}

void FirstFailure::adopt(const DiagnosticList &Diags) {
  if (!Diags.all().empty())
    mistake({}, "") = Diags.all().front();
}

const ast::TypeHead *Symbol::getHead() const {
  if (!Definition || !isType())
    return nullptr;
  if (const auto *Syntax = dyn_cast<ast::DataDecl>(Definition))
    return &Syntax->Head;
  if (const auto *Syntax = dyn_cast<ast::ClassDecl>(Definition))
    return &Syntax->Head;
  if (const auto *Syntax = dyn_cast<ast::FamilyDecl>(Definition))
    return &Syntax->Head;
  if (const auto *Syntax = dyn_cast<ast::SynonymDecl>(Definition))
    return &Syntax->Head;
  return nullptr;
}

Symbol *SymbolTable::add(Symbol *S) {
  auto [Entry, IsNew] = ByName[S->isType()].try_emplace(S->getName(), S);
  if (!IsNew)
    return Entry->second;
  Order.push_back(S);
  return nullptr;
}

Lookup Module::lookup(const ast::Ident &Wanted, bool IsType) const {
  Lookup Result;
  if (!Wanted.Qualifier || Wanted.Qualifier == Id)
    Result.Found = Own.find(Wanted.Base, IsType);
  if (Result.Found && From != ModuleSource::User)
    return Result;
  for (const Import &I : Imports) {
    if (!I.servesQualifier(Wanted.Qualifier))
      continue;
    Symbol *S = I.From->getExports().find(Wanted.Base, IsType);
    if (!S || S == Result.Found || !I.admits(S))
      continue;
    (Result.Found ? Result.Rival : Result.Found) = S;
  }
  return Result;
}

/// Whether an import list names \p Id, or may do so through `T(..)`.
static bool mayList(const Import &I, Name Id) {
  return llvm::any_of(*I.Syntax->Entities, [&](const ast::Entity &E) {
    auto IsWanted = [&](const ast::Ident &M) { return M.Base == Id; };
    if (IsWanted(E.Id) || llvm::any_of(E.Members, IsWanted))
      return true;
    if (!E.AllMembers || I.Syntax->IsHiding)
      return false;
    const Symbol *Known = I.From->getExports().find(E.Id.Base, true);
    return !Known || Known->Form == Symbol::UnknownType ||
           I.From->isIncomplete();
  });
}

const Module *Module::findHiddenSource(const ast::Ident &Wanted) const {
  const Module *Whole = DefinesUnknownNames ? this : nullptr;
  for (const Import &I : Imports) {
    if (!I.servesQualifier(Wanted.Qualifier))
      continue;
    bool IsListed = I.hasList() && mayList(I, Wanted.Base);
    if (I.hasList() && !I.Syntax->IsHiding) {
      if (IsListed)
        return I.From;
    } else if (!IsListed && (!Whole || (Whole->Syntax && !I.From->Syntax)) &&
               I.From->isIncomplete()) {
      Whole = I.From;
    }
  }
  return Whole;
}

bool Module::isHoleName(const ast::Ident &Wanted) const {
  return !Wanted.Qualifier && Wanted.Base.str().starts_with("_") &&
         !lookup(Wanted, false).Found &&
         llvm::none_of(Imports, [&](const Import &I) {
           return I.hasList() && !I.Syntax->IsHiding && !I.isQualified() &&
                  llvm::any_of(*I.Syntax->Entities, [&](const ast::Entity &E) {
                    return E.Id.Base == Wanted.Base;
                  });
         });
}

bool sema::hasHoles(const ast::Decl &D,
                    function_ref<bool(const ast::Ident &)> IsHoleName) {
  if (!D.HasHoles || !isa<ast::FunctionDecl, ast::PatternDecl>(D))
    return D.HasHoles;
  bool Found = false;
  ast::forEachExpr(
      D, [&](const ast::Expr &E) { Found |= isa<ast::WildcardExpr>(E); });
  ast::forEachFreeVariable(
      D, [&](const ast::Ident &Id) { Found |= IsHoleName(Id); });
  return Found;
}

bool Module::isIncomplete() const {
  return !Syntax || ExportsUnknownNames || DefinesUnknownNames ||
         (From != ModuleSource::User &&
          Syntax->Source.contains("{-# INCOMPLETE #-}"));
}

bool Module::isFilled(SMRange Range) const {
  return Range.isValid() && llvm::any_of(Filled, [&](SMRange Answer) {
           return Answer.Start.getPointer() < Range.End.getPointer() &&
                  Range.Start.getPointer() < Answer.End.getPointer();
         });
}

std::string sema::quote(Name Id) { return ("'" + Id.str() + "'").str(); }

std::string sema::quote(const ast::Ident &Id) {
  if (!Id.Qualifier)
    return quote(Id.Base);
  return ("'" + Id.Qualifier.str() + "." + Id.Base.str() + "'").str();
}
