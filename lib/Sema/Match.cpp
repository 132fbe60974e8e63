//===- Match.cpp - Compiling nested patterns to flat cases ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// The rows are cut into blocks whose first patterns are of one sort, and a
// block that fails jumps to the next. The code is linear in the patterns.

#include "Match.h"
#include "DataFamilies.h"
#include "llvm/ADT/MapVector.h"

using namespace swathe;
using namespace swathe::sema;

/// A longer chain of branches is laid out flat, to keep terms shallow.
static constexpr size_t MaxNestedBranches = 64;

Shared *MatchCompiler::share(const LocalVar *Var) {
  return Ctx.make<Shared>(
      Ctx.make<LocalTerm>(Var ? Var : Ctx.make<LocalVar>()));
}

const Term *MatchCompiler::define(Shared *S, const Term *Definition,
                                  const Term *Body) {
  if (S->Uses > 1 && !isa<LocalTerm, FailTerm>(Definition))
    return Ctx.makeLet(LetBinding{S->Node->Var, Definition}, Body);
  if (S->Uses > 0)
    Replaced[S->Node] = Definition;
  return Body;
}

const Term *MatchCompiler::sequence(ArrayRef<Branch> Branches, Shared *Fail) {
  // What follows a branch that cannot fail is dead.
  const Branch *Last = llvm::find_if(
      Branches, [](const Branch &B) { return B.Fallthrough->Uses == 0; });
  if (Last != Branches.end())
    Branches = Branches.take_front(Last - Branches.begin() + 1);
  if (Branches.empty())
    return Fail->use();
  Fail->Uses += Branches.back().Fallthrough->Uses;
  Replaced[Branches.back().Fallthrough->Node] = Fail->Node;

  SmallVector<LetBinding> Flat;
  const Term *Rest = Branches.back().Body;
  for (const Branch &B : llvm::reverse(Branches.drop_back())) {
    if (Branches.size() <= MaxNestedBranches) {
      Rest = define(B.Fallthrough, Rest, B.Body);
      continue;
    }
    Flat.push_back({B.Fallthrough->Node->Var, Rest});
    Rest = B.Body;
  }
  return Ctx.makeLet(Flat, Rest);
}

/// Reduces the first pattern of \p Row to one that binds nothing itself.
void MatchCompiler::bindVariables(Shared *Subject, MatchRow &Row) {
  const Pattern *&P = Row.Patterns.front();
  while (P->Form == Pattern::Bind || P->Form == Pattern::Lazy) {
    if (P->Var != Subject->Node->Var)
      Row.Bound.push_back({P->Var, Subject->use()});
    llvm::append_range(Row.Bound, P->Definitions);
    P = P->Parts.front();
  }
}

const Term *MatchCompiler::compile(ArrayRef<Shared *> Subjects,
                                   MutableArrayRef<MatchRow> Rows,
                                   Shared *Fail) {
  SmallVector<Branch> Branches;
  if (Subjects.empty()) {
    for (const MatchRow &Row : Rows)
      Branches.push_back(
          {Ctx.makeLet(Row.Bound, Row.Result.Body), Row.Result.Fallthrough});
    return sequence(Branches, Fail);
  }
  for (MatchRow &Row : Rows)
    bindVariables(Subjects.front(), Row);
  while (!Rows.empty()) {
    Pattern::Sort Form = Rows.front().Patterns.front()->Form;
    size_t Size = 1;
    if (Form == Pattern::Any || Form == Pattern::Constructor)
      while (Size < Rows.size() && Rows[Size].Patterns.front()->Form == Form)
        ++Size;
    if (Branches.empty() && Size == Rows.size())
      return compileBlock(Subjects, Rows, Fail);
    Shared *Next = share();
    Branches.push_back(
        {compileBlock(Subjects, Rows.take_front(Size), Next), Next});
    Rows = Rows.drop_front(Size);
  }
  return sequence(Branches, Fail);
}

const Term *MatchCompiler::compileBlock(ArrayRef<Shared *> Subjects,
                                        MutableArrayRef<MatchRow> Rows,
                                        Shared *Fail) {
  Pattern::Sort Form = Rows.front().Patterns.front()->Form;
  if (Form == Pattern::Constructor)
    return compileCase(Subjects, Rows, Fail);
  if (Form != Pattern::Any)
    return compileView(Subjects, Rows.front(), Fail);
  for (MatchRow &Row : Rows)
    Row.Patterns.erase(Row.Patterns.begin());
  return compile(Subjects.drop_front(), Rows, Fail);
}

const Term *MatchCompiler::compileCase(ArrayRef<Shared *> Subjects,
                                       MutableArrayRef<MatchRow> Rows,
                                       Shared *Fail) {
  llvm::SmallMapVector<const ConDecl *, std::vector<MatchRow>, 4> Groups;
  for (MatchRow &Row : Rows) {
    const Pattern *P = Row.Patterns.front();
    Row.Patterns.insert(Row.Patterns.erase(Row.Patterns.begin()),
                        P->Parts.begin(), P->Parts.end());
    Groups[P->Con].push_back(std::move(Row));
  }
  SmallVector<Alternative> Alternatives;
  for (auto &[Con, Group] : Groups) {
    SmallVector<const LocalVar *> Vars;
    SmallVector<Shared *> Inner;
    for (const Pattern *P :
         ArrayRef(Group.front().Patterns).take_front(Con->getArity())) {
      Inner.push_back(share(P->Var));
      Vars.push_back(Inner.back()->Node->Var);
    }
    llvm::append_range(Inner, Subjects.drop_front());
    Alternatives.push_back({Con, Ctx.copy(Vars), compile(Inner, Group, Fail)});
  }
  if (Groups.size() < getSiblings(Groups.front().first).size())
    Alternatives.push_back({nullptr, {}, Fail->use()});
  return Ctx.makeCase(Subjects.front()->use(), Alternatives);
}

const Term *MatchCompiler::compileView(ArrayRef<Shared *> Subjects,
                                       MatchRow &Row, Shared *Fail) {
  // The function may mention what the patterns to its left have bound.
  SmallVector<LetBinding, 2> Bound = std::move(Row.Bound);
  Row.Bound.clear();
  const Pattern *P = Row.Patterns.front();
  Row.Patterns.front() = P->Parts.front();
  SmallVector<const Term *, 2> Args{Subjects.front()->use()};
  if (P->Form == Pattern::Strict) {
    Args.push_back(compile(Subjects, Row, Fail));
    return Ctx.makeLet(Bound, Ctx.makeApp(P->Function, Args));
  }
  if (P->Argument)
    Args.push_back(P->Argument);
  SmallVector<Shared *> Inner(Subjects);
  Inner.front() = share();
  const Term *Rest = compile(Inner, Row, Fail);
  return Ctx.makeLet(
      Bound, define(Inner.front(), Ctx.makeApp(P->Function, Args), Rest));
}
