//===- Matches.cpp - What the code around a hole has matched --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Matches.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/DenseMap.h"
#include <map>
#include <optional>

using namespace swathe;

namespace {
class MatchFinder {
public:
  explicit MatchFinder(const Hole &H) : H(H) {}

  /// Learns which variables stand for the same value.
  void findAliases(const Term *T);
  const LocalVar *resolve(const LocalVar *Var) const;
  void follow(const Term *T, const LocalVar *Var, const Matches &Known);

  /// What all the ways so far have in common.
  std::optional<Matches> Result;

private:
  const LocalVar *resolve(const Term *T) const;
  void bindFields(const CaseTerm &Case);

  const Hole &H;
  llvm::DenseMap<const LocalVar *, const LocalVar *> Aliases;
  /// The definitions that Sema made up, such as the next equation to try.
  llvm::DenseMap<const LocalVar *, const Term *> Unnamed;
  /// The first variables that were bound to the fields of a value.
  std::map<std::pair<const LocalVar *, const ConDecl *>,
           ArrayRef<const LocalVar *>>
      Fields;
  std::set<std::pair<const Term *, Matches>> Followed;
};
} // namespace

const LocalVar *MatchFinder::resolve(const LocalVar *Var) const {
  // The bound keeps `let x = x` from going on for ever.
  for (size_t Steps = Aliases.size(); Steps != 0 && Aliases.contains(Var);
       --Steps)
    Var = Aliases.lookup(Var);
  return Var;
}

const LocalVar *MatchFinder::resolve(const Term *T) const {
  const auto *Local = dyn_cast<LocalTerm>(T);
  return Local ? resolve(Local->Var) : nullptr;
}

void MatchFinder::bindFields(const CaseTerm &Case) {
  const LocalVar *Whole = resolve(Case.Scrutinee);
  const Term *Definition = Whole ? Unnamed.lookup(Whole) : Case.Scrutinee;
  SmallVector<const Term *> Args;
  const auto *Built =
      Definition ? dyn_cast<ConTerm>(getHead(Definition, &Args)) : nullptr;
  for (const Alternative &Alt : Case.Alternatives) {
    SmallVector<const LocalVar *> Values;
    if (Built && Built->Con == Alt.Con)
      for (const Term *Arg : Args)
        Values.push_back(resolve(Arg));
    else if (Whole)
      llvm::append_range(
          Values, Fields.try_emplace({Whole, Alt.Con}, Alt.Vars).first->second);
    for (auto [Var, Value] : llvm::zip(Alt.Vars, Values))
      if (Value && Value != Var)
        Aliases[Var] = Value;
  }
}

void MatchFinder::findAliases(const Term *T) {
  if (const auto *Let = dyn_cast<LetTerm>(T)) {
    for (const LetBinding &Bound : Let->Bindings) {
      if (const auto *Local = dyn_cast<LocalTerm>(Bound.Definition))
        Aliases[Bound.Var] = Local->Var;
      else if (!Bound.Var->Id)
        Unnamed[Bound.Var] = Bound.Definition;
    }
  } else if (const auto *Case = dyn_cast<CaseTerm>(T)) {
    bindFields(*Case);
  }
  forEachChild(T, [&](const Term *Child) { findAliases(Child); });
}

void MatchFinder::follow(const Term *T, const LocalVar *Var,
                         const Matches &Known) {
  if (!Followed.emplace(T, Known).second)
    return;
  const auto *Case = dyn_cast<CaseTerm>(T);
  if (const auto *Global = dyn_cast<GlobalTerm>(T);
      Global && Global->Global == H.Stub) {
    Matches &Common = Result ? *Result : Result.emplace(Known);
    Common.IsMatched &= Known.IsMatched;
    std::erase_if(Common.RuledOut,
                  [&](unsigned Tag) { return !Known.RuledOut.contains(Tag); });
  } else if (const Term *Definition = Unnamed.lookup(resolve(T))) {
    follow(Definition, Var, Known);
  } else if (const auto *Let = dyn_cast<LetTerm>(T)) {
    for (const LetBinding &Bound : Let->Bindings)
      if (!Unnamed.contains(Bound.Var))
        follow(Bound.Definition, Var, Known);
    follow(Let->Body, Var, Known);
  } else if (Case && resolve(Case->Scrutinee) == Var) {
    Matches Default = Known;
    for (const Alternative &Alt : Case->Alternatives) {
      if (!Alt.Con)
        return follow(Alt.Body, Var, Default);
      Matches Within{/*IsMatched=*/true, {}};
      for (const ConDecl *Other : Alt.Con->Parent->info().Constructors)
        if (Other != Alt.Con)
          Within.RuledOut.insert(Other->Tag);
      if (Default.RuledOut.insert(Alt.Con->Tag).second)
        follow(Alt.Body, Var, Within);
    }
  } else {
    forEachChild(T, [&](const Term *Child) { follow(Child, Var, Known); });
  }
}

Matches swathe::findMatches(const Term *Body, const Hole &H,
                            const LocalVar *Var) {
  if (!Body)
    return {};
  MatchFinder Finder(H);
  Finder.findAliases(Body);
  Finder.follow(Body, Finder.resolve(Var), {});
  return Finder.Result.value_or(Matches());
}
