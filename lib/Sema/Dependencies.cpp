//===- Dependencies.cpp - Which globals use which -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Dependencies.h"
#include "Match.h"

using namespace swathe;
using namespace swathe::sema;

bool sema::isUsers(const GlobalDecl *Global) {
  const Symbol *Sym = Symbol::of(Global);
  return Sym && Sym->Home->From == ModuleSource::User;
}

void Dependencies::scan(const Term *T, Node &N) {
  if (const auto *Fail = dyn_cast<FailTerm>(T))
    N.MayFail |= Fail->Reason != Unreachable;
  if (const auto *Use = dyn_cast<GlobalTerm>(T)) {
    N.MayFail |= Use->Global->Termination != Totality::Total;
    if (isUsers(Use->Global) || Use->Global->StubArity >= 0)
      N.Uses.push_back(Use->Global);
  }
  forEachChild(T, [&](const Term *Child) { scan(Child, N); });
}

void Dependencies::add(const GlobalDecl *Global) {
  if (!Nodes.try_emplace(Global).second)
    return;
  Order.push_back(Global);
  for (size_t Next = Order.size() - 1; Next < Order.size(); ++Next) {
    const GlobalDecl *User = Order[Next];
    Node Own;
    if (const Term *Body = User->getBody())
      scan(Body, Own);
    for (const GlobalDecl *Used : Own.Uses) {
      auto [Entry, IsNew] = Nodes.try_emplace(Used);
      Entry->second.Users.push_back(User);
      if (IsNew)
        Order.push_back(Used);
    }
    Node &N = Nodes[User];
    N.Uses = std::move(Own.Uses);
    N.MayFail = Own.MayFail;
  }
}

void Dependencies::add(const Term *T,
                       SmallVectorImpl<const GlobalDecl *> &Uses) {
  Node Own;
  if (T)
    scan(T, Own);
  for (const GlobalDecl *Used : Own.Uses)
    add(Uses.emplace_back(Used));
}

GlobalSet
Dependencies::close(SmallVector<const GlobalDecl *> Work,
                    SmallVector<const GlobalDecl *, 2> Node::*Edges,
                    function_ref<bool(const GlobalDecl *)> Admits) const {
  GlobalSet Seen;
  while (!Work.empty()) {
    const GlobalDecl *Global = Work.pop_back_val();
    if ((!Admits || Admits(Global)) && Seen.insert(Global).second)
      llvm::append_range(Work, Nodes.find(Global)->second.*Edges);
  }
  return Seen;
}

GlobalSet
Dependencies::findReachable(ArrayRef<const GlobalDecl *> Roots) const {
  return close({Roots.begin(), Roots.end()}, &Node::Uses, nullptr);
}

GlobalSet Dependencies::findReaching(
    function_ref<bool(const GlobalDecl *)> IsTarget) const {
  return close(
      SmallVector<const GlobalDecl *>(llvm::make_filter_range(Order, IsTarget)),
      &Node::Users, nullptr);
}

/// Whether \p Global only ever passes control on, to a failure or in a circle.
static bool alwaysFails(const GlobalDecl *Global) {
  for (int Step = 0; Step < 32; ++Step) {
    const Term *T = Global->getBody();
    while (T && isa<LambdaTerm, LetTerm, AppTerm>(T))
      T = isa<AppTerm>(T)   ? getHead(T)
          : isa<LetTerm>(T) ? cast<LetTerm>(T)->Body
                            : cast<LambdaTerm>(T)->Body;
    const auto *Next = dyn_cast_if_present<GlobalTerm>(T);
    if (!Next)
      return llvm::isa_and_present<FailTerm>(T);
    if (Next->Global == Global ||
        Next->Global->Termination == Totality::Diverges)
      return true;
    if (!isUsers(Next->Global))
      return false;
    Global = Next->Global;
  }
  return true;
}

void Dependencies::markPartialFunctions() const {
  SmallVector<const GlobalDecl *> Failing;
  for (const GlobalDecl *Global : Order)
    if (Nodes.find(Global)->second.MayFail || alwaysFails(Global))
      Failing.push_back(Global);
  // To have a dictionary is not to call all its methods.
  auto IsFunction = [](const GlobalDecl *Global) {
    return Symbol::of(Global)->Form != Symbol::Dictionary &&
           Symbol::of(Global)->Form != Symbol::Method;
  };
  for (const GlobalDecl *Global : close(Failing, &Node::Users, IsFunction)) {
    Totality &Termination = Symbol::of(Global)->getGlobal()->Termination;
    Termination =
        std::max(Termination,
                 alwaysFails(Global) ? Totality::Diverges : Totality::Partial);
  }
}
