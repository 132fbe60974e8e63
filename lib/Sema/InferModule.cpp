//===- InferModule.cpp - Checking all the definitions of a module ---------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "AnswerSyntax.h"
#include "Caveats.h"
#include "Examples.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::sema;

std::vector<Symbol *> sema::getDefinitions(const Module &M) {
  std::vector<Symbol *> Definitions;
  for (Symbol *Sym : M.Own.all()) {
    if (Sym->Form == Symbol::Value)
      Definitions.push_back(Sym);
    else if (Sym->Form == Symbol::Method && Sym->Partner)
      Definitions.push_back(Sym->Partner);
  }
  for (const Symbol *Instance : M.Instances)
    if (!Instance->Derived && Instance->getInstance()->info().Head)
      for (Symbol *Method : Instance->Children)
        if (Method->Definition)
          Definitions.push_back(Method);
  llvm::sort(Definitions, [](const Symbol *A, const Symbol *B) {
    return A->D->Range.Start.getPointer() < B->D->Range.Start.getPointer();
  });
  return Definitions;
}

namespace {

class ModuleInference {
public:
  ModuleInference(Session &Sess, Module &M, Solver &S)
      : Sess(Sess), M(M), S(S) {}
  void run();

private:
  struct Unit {
    std::unique_ptr<Checker> Work;
    SmallVector<Symbol *, 1> Members;
  };

  std::vector<SmallVector<Symbol *, 1>> findGroups(ArrayRef<Symbol *> Unsigned);
  void inferGroup(ArrayRef<Symbol *> Group);
  bool checkUnit(ArrayRef<Symbol *> Members, CheckFunction Check,
                 const Allowances &Allowed = {});
  void checkSigned(Symbol &Sym);
  bool finish(Unit &U);
  void refuseUndecided(ArrayRef<Symbol *> Unsigned);

  Session &Sess;
  Module &M;
  Solver &S;
  /// Those that share unification variables, and so must end together.
  std::vector<Unit> Waiting;
};

} // namespace

/// The recursive groups of the definitions without signatures, callees first.
std::vector<SmallVector<Symbol *, 1>>
ModuleInference::findGroups(ArrayRef<Symbol *> Unsigned) {
  llvm::DenseMap<const Symbol *, unsigned> Numbers;
  for (auto [I, Sym] : llvm::enumerate(Unsigned))
    Numbers[Sym] = I;
  std::vector<SmallVector<unsigned, 2>> Uses(Unsigned.size());
  for (unsigned I = 0; I < Unsigned.size(); ++I) {
    auto Use = [&](const ast::Ident &Id) {
      if (auto It = Numbers.find(M.lookup(Id, false).Found);
          It != Numbers.end())
        Uses[I].push_back(It->second);
    };
    const ast::Decl &Syntax = *Unsigned[I]->Definition;
    FirstFailure Ignored(Sess.Ctx);
    Sess.complete(M, Syntax, Ignored);
    ast::forEachFreeVariable(Syntax, Use);
    forEachReboundName(Sess.Ctx, M, Syntax, Use);
    llvm::for_each(Syntax.Names, Use);
    if (Syntax.HasHoles && Syntax.Specification)
      for (const ast::Example &E : Syntax.Specification->Examples)
        forEachVariable(E, Use);
  }
  // What needs no hole goes first, since a hole's callers may need it.
  std::vector<SmallVector<Symbol *, 1>> Groups, Last;
  std::vector<bool> ReachesHole(Unsigned.size());
  for (ArrayRef<unsigned> Component : findComponents(Uses)) {
    bool IsLast = llvm::any_of(Component, [&](unsigned I) {
      return Unsigned[I]->Definition->HasHoles ||
             llvm::any_of(Uses[I], [&](unsigned J) { return ReachesHole[J]; });
    });
    auto &Group = (IsLast ? Last : Groups).emplace_back();
    for (unsigned I : Component) {
      ReachesHole[I] = IsLast;
      Group.push_back(Unsigned[I]);
    }
  }
  llvm::append_range(Groups, Last);
  return Groups;
}

bool ModuleInference::finish(Unit &U) {
  if (U.Work->solveAll()) {
    U.Work->publish();
    return true;
  }
  for (Symbol *Sym : U.Members) {
    Sym->Failed = U.Work->Failed.get();
    const Type *&Ty = Sym->getGlobal()->edit().Ty;
    if (Ty && Ty->hasMeta())
      Ty = nullptr;
  }
  return false;
}

/// False if it is known by now to have failed.
bool ModuleInference::checkUnit(ArrayRef<Symbol *> Members, CheckFunction Check,
                                const Allowances &Allowed) {
  S.push();
  Unit U{std::make_unique<Checker>(Sess, M, S),
         {Members.begin(), Members.end()}};
  U.Work->Allowed = Allowed;
  Check(*U.Work);
  for (const Symbol *Sym : Members)
    checkAnswerSyntax(Sess, M, *Sym->Definition, U.Work->Failed);
  U.Work->Wanteds.solve();
  if (!U.Work->Failed && U.Work->dependsOnModule()) {
    U.Work->publishTypes();
    Waiting.push_back(std::move(U));
    S.commit();
    return true;
  }
  bool Passed = finish(U);
  S.pop();
  return Passed;
}

void ModuleInference::checkSigned(Symbol &Sym) {
  auto Check = [&](Checker &C) { C.checkGlobal(Sym); };
  if (checkUnit(&Sym, Check) || !M.isInFocus(*Sym.Definition))
    return;
  std::optional<Allowances> Allowed;
  if (Sym.Definition->HasHoles)
    Allowed = allowPolymorphism(Sess, M, S, Check);
  if (!Allowed)
    Allowed = excuseMistakes(Sess, Sym, S, Check);
  if (!Allowed)
    return;
  Sym.Failed = nullptr;
  checkUnit(&Sym, Check, *Allowed);
}

void ModuleInference::inferGroup(ArrayRef<Symbol *> Group) {
  auto HasHoles = [](const Symbol *Sym) { return Sym->Definition->HasHoles; };
  auto IsFunction = [](const Symbol *Sym) {
    return isa<ast::FunctionDecl>(Sym->Definition);
  };
  for (Symbol *Sym : Group)
    Sym->HasInferredType = true;
  if (llvm::none_of(Group, HasHoles) || !llvm::all_of(Group, IsFunction)) {
    checkUnit(Group, [&](Checker &C) { C.inferGlobals(Group); });
    return;
  }
  inferSignatures(Sess, S, Group);
  for (Symbol *Sym : Group)
    if (!Sym->Failed)
      checkSigned(*Sym);
}

/// Whether \p M has holes, none of which deals in Integers.
static bool holesPreferInt(Context &Ctx, const Module &M) {
  return !M.HoleSets.empty() &&
         llvm::none_of(M.HoleSets, [&](const HoleSet &Set) {
           const Type *Ty = Set.Owner->getGlobal()->getType();
           return Ty && occursIn(Ctx.getBuiltinType(Builtin::Integer), Ty);
         });
}

/// Fails the definitions whose types are still open, if unread code uses them:
/// neither a default nor an answer may choose what that code may have decided.
void ModuleInference::refuseUndecided(ArrayRef<Symbol *> Unsigned) {
  UnreadCode Unread(M);
  for (Symbol *Sym : Unsigned) {
    const Type *Ty = Sym->getGlobal()->edit().Ty;
    SMRange Use = Ty && !Sym->Failed ? Unread.findUse(*Sym) : SMRange();
    if (!Use.isValid())
      continue;
    if (!Sym->OpenVars.empty()) {
      FirstFailure Failed(Sess.Ctx);
      reportUndecided(*Sym, Use, Failed);
      Sym->Failed = Failed.get();
      llvm::erase_if(M.HoleSets,
                     [&](const HoleSet &Set) { return Set.Owner == Sym; });
    }
    SmallVector<const Type *> Open;
    collectVariables(S.resolve(Ty), Open);
    auto SharesType = [&](const Symbol *Other) {
      const Type *OfOther = Other->getGlobal()->edit().Ty;
      return OfOther && llvm::any_of(Open, [&](const Type *Var) {
               return occursIn(Var, S.resolve(OfOther));
             });
    };
    for (Unit &U : Waiting)
      if (llvm::any_of(U.Members, SharesType) ||
          (Sym->Failed && llvm::is_contained(U.Members, Sym)))
        reportUndecided(*Sym, Use, U.Work->Failed);
  }
}

void ModuleInference::run() {
  M.IsInferred = true;
  std::vector<Symbol *> Unsigned, Signed;
  for (Symbol *Sym : getDefinitions(M))
    if (!Sym->Failed &&
        isa<ast::FunctionDecl, ast::PatternDecl>(Sym->Definition))
      (needsInference(Sess, *Sym) ? Unsigned : Signed).push_back(Sym);

  // The uses of pattern synonyms are no variables, so they go first unasked.
  std::stable_partition(Unsigned.begin(), Unsigned.end(),
                        [](const Symbol *Sym) {
                          StringRef Id = Sym->getName().str();
                          return llvm::isUpper(Id.front()) || Id.front() == ':';
                        });

  SolverScope Undo(S);
  for (ArrayRef<Symbol *> Group : findGroups(Unsigned))
    inferGroup(Group);
  for (Symbol *Sym : Signed)
    checkSigned(*Sym);
  refuseUndecided(Unsigned);

  // A variable is defaulted in view of all that the module says about it.
  SmallVector<Constraints *> Remaining;
  SmallVector<const Type *> Unused;
  bool PrefersInt = holesPreferInt(Sess.Ctx, M);
  for (Unit &U : Waiting) {
    Remaining.push_back(&U.Work->Wanteds);
    // An answer that is the first to use a constant also decides its type.
    for (const Symbol *Sym : U.Members)
      if (PrefersInt && !Sym->IsUsedOpen && Sym->HasInferredType)
        Unused.push_back(Sym->getGlobal()->edit().Ty);
  }
  Constraints::defaultTogether(Remaining, Unused);
  for (Unit &U : Waiting)
    finish(U);
}

void sema::inferModule(Session &Sess, Module &M, Solver &S) {
  ModuleInference(Sess, M, S).run();
}
