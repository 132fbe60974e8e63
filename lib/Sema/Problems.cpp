//===- Problems.cpp - From holes and examples to problems -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Problems.h"
#include "Caveats.h"
#include "Properties.h"

using namespace swathe;
using namespace swathe::sema;

std::vector<const Symbol *> sema::getSpecified(const Module &M) {
  std::vector<const Symbol *> Owners;
  for (const Symbol *Sym : getDefinitions(M))
    if (Sym->Definition->Specification && Sym->getGlobal()->getType())
      Owners.push_back(Sym);
  for (const Symbol *Sym : M.Instances)
    if (!Sym->Derived && Sym->Definition->Specification)
      Owners.push_back(Sym);
  return Owners;
}

bool ProblemBuilder::isAmong(const Symbol &Owner, const GlobalSet &Set) {
  if (Owner.Form != Symbol::Instance)
    return Set.contains(Owner.getGlobal());
  return llvm::any_of(Owner.Children, [&](const Symbol *Method) {
    return Set.contains(Method->getGlobal());
  });
}

void ProblemBuilder::buildGraph() {
  auto IsUnfinished = [](const GlobalDecl *Global) {
    const Symbol *Sym = Symbol::of(Global);
    return !Sym ||
           (Sym->Failed && Sym->Definition && Sym->Definition->HasHoles);
  };
  std::vector<Symbol *> Definitions = getDefinitions(M);
  for (const Symbol *Sym : Definitions)
    Graph.add(Sym->getGlobal());
  for (const Component &Value : Values)
    if (isUsers(Value.Global))
      Graph.add(Value.Global);
  Unfinished = Graph.findReaching(IsUnfinished);

  // Derived instances stay unloaded, unless they might reach a hole.
  if (llvm::any_of(Definitions, [&](const Symbol *Sym) {
        return Sym->Form != Symbol::Value && isUnfinished(*Sym);
      })) {
    for (const Symbol *Instance : M.Instances)
      if (const auto *Dictionary = Instance->getInstance()->info().Dictionary)
        Graph.add(Dictionary);
    Unfinished = Graph.findReaching(IsUnfinished);
  }
  Mistaken = Graph.findReaching([](const GlobalDecl *Global) {
    const Symbol *Sym = Symbol::of(Global);
    return Sym && Sym->Failed && !Sym->Failed->IsUnsupported &&
           Sym->Form == Symbol::Value;
  });
  Graph.markPartialFunctions();
}

void ProblemBuilder::collectParts(DiagnosticList &Diags) {
  llvm::sort(M.HoleSets, [](const HoleSet &A, const HoleSet &B) {
    return A.Owner->D->Range.Start.getPointer() <
           B.Owner->D->Range.Start.getPointer();
  });
  llvm::DenseMap<const Symbol *, size_t> Positions;
  for (HoleSet &Set : M.HoleSets) {
    Positions[Set.Owner] = Parts.size();
    Parts.push_back({Set.Owner, &Set});
    for (const Failure *Mistake : Set.Mistakes) {
      Diags.report(Mistake->Error).Level = Severity::Warning;
      Parts.back().Caveats.push_back(
          {Severity::Note, Mistake->Error.Range, "this was passed over", {}});
    }
  }
  GlobalSet Answered = Graph.findReaching([&](const GlobalDecl *Global) {
    const Symbol *Sym = Symbol::of(Global);
    return Sym && Sym->Definition && M.isFilled(Sym->Definition->Range);
  });
  for (const Symbol *Owner : getSpecified(M)) {
    if (Owner->Failed || (!isUnfinished(*Owner) && !isAmong(*Owner, Answered)))
      continue;
    auto [Entry, IsNew] = Positions.try_emplace(Owner, Parts.size());
    if (IsNew)
      Parts.push_back({Owner});
    Specification &Spec = Parts[Entry->second].Spec;
    Spec = checkSpecification(Sess, S, *Owner, isUnfinished(*Owner));
    for (Diagnostic D : Spec.Diags.all()) {
      // The examples of a mere caller cannot cost the user an answer.
      if (IsNew && !M.isInFocus(*Owner->Definition) && M.Filled.empty())
        D.Level = Severity::Warning;
      if (!IsNew || M.isInFocus(*Owner->Definition) || M.Filled.empty())
        Diags.report(std::move(D));
    }
  }
}

/// The parts whose holes \p From reaches.
SmallVector<unsigned, 2>
ProblemBuilder::findHoles(ArrayRef<const GlobalDecl *> From) const {
  GlobalSet Reached = Graph.findReachable(From);
  SmallVector<unsigned, 2> Found;
  for (auto [I, Set] : llvm::enumerate(M.HoleSets))
    if (llvm::any_of(Set.Holes,
                     [&](const Hole &H) { return Reached.contains(H.Stub); }))
      Found.push_back(I);
  return Found;
}

/// Gives a property to the part that it is written on, if it reaches that
/// part's holes, and otherwise to the last whose holes it reaches.
void ProblemBuilder::addProperty(unsigned Index) {
  const ast::Property &Line = M.Syntax->Properties[Index];
  if (llvm::isa_and_present<ast::ClassDecl>(Line.Subject))
    return;
  auto IsSubject = [&](unsigned I) {
    const Symbol &Owner = *M.HoleSets[I].Owner;
    return Line.Subject == Owner.Definition ||
           (Owner.Parent && Line.Subject == Owner.Parent->Definition);
  };
  SmallVector<const GlobalDecl *> Uses;
  if (Line.Source)
    ast::forEachFreeVariable(*Line.Source, [&](const ast::Ident &Id) {
      const Symbol *Sym = M.lookup(Id, false).Found;
      if (Sym && Sym->Form == Symbol::Value &&
          Unfinished.contains(Sym->getGlobal()))
        Uses.push_back(Sym->getGlobal());
    });
  SmallVector<unsigned, 2> Concerned = findHoles(Uses);
  for (unsigned I = 0; I < M.HoleSets.size(); ++I)
    if (IsSubject(I) && !llvm::is_contained(Concerned, I))
      Concerned.push_back(I);
  if (Concerned.empty())
    return;

  Diagnostic Why;
  std::optional<Property> Claim = checkProperty(Sess, S, M, Index, Why);
  if (!Claim) {
    Why.Message = "this property cannot be read: " + Why.Message;
    for (unsigned I : Concerned)
      Parts[I].Caveats.push_back(Why);
    return;
  }
  Uses.clear();
  Graph.add(Claim->Test, Uses);
  Concerned = findHoles(Uses);
  const auto *Subject = llvm::find_if(Concerned, IsSubject);
  if (!Concerned.empty())
    Parts[Subject == Concerned.end() ? Concerned.back() : *Subject]
        .Properties.push_back(std::move(*Claim));
}

void ProblemBuilder::connectParts() {
  for (Part &P : Parts) {
    SmallVector<const GlobalDecl *> Uses;
    for (const Example &E : P.Spec.Examples)
      for (const Term *T : {E.Actual, E.Expected, E.Shown})
        Graph.add(T, Uses);
    for (const Property &Claim : P.Properties)
      Graph.add(Claim.Test, Uses);
    P.Tested = findHoles(Uses);
    if (M.isInFocus(*P.Owner->Definition))
      llvm::append_range(Roots, Uses);
    if (!P.Holes)
      continue;
    Uses.push_back(P.Owner->getGlobal());
    const ast::Spec *Spec = P.Owner->Definition->Specification;
    for (const ast::Expr *E :
         Spec ? Spec->Components.value_or(ast::ExprList()) : ast::ExprList())
      if (const auto *Var = dyn_cast<ast::VarExpr>(E))
        if (const Symbol *Sym = M.lookup(Var->Id, false).Found)
          if (isUsers(Sym->getGlobal()))
            Roots.push_back(Uses.emplace_back(Sym->getGlobal()));
    P.Callees = findHoles(Uses);
  }
}

/// The problems in solving order, each as its parts, with the main one first.
std::vector<SmallVector<unsigned, 1>> ProblemBuilder::groupParts() const {
  // Parts that are solved together are made to depend on each other.
  std::vector<SmallVector<unsigned, 2>> Edges(M.HoleSets.size());
  for (auto [I, P] : llvm::enumerate(Parts)) {
    std::optional<unsigned> Leader;
    if (P.Holes) {
      llvm::append_range(Edges[I], P.Callees);
      Leader = I;
    }
    for (unsigned Helper : P.Tested) {
      if (Parts[Helper].isSpecified())
        continue;
      Leader = Leader.value_or(Helper);
      Edges[Helper].push_back(*Leader);
      llvm::append_range(Edges[*Leader], P.Tested);
    }
  }
  std::vector<SmallVector<unsigned, 1>> Groups = findComponents(Edges);
  std::vector<size_t> GroupOf(Edges.size());
  for (auto [I, Group] : llvm::enumerate(Groups)) {
    llvm::sort(Group, [&](unsigned A, unsigned B) {
      return std::pair(!Parts[A].isSpecified(), A) <
             std::pair(!Parts[B].isSpecified(), B);
    });
    for (unsigned Member : Group)
      GroupOf[Member] = I;
  }
  // The examples of a finished caller wait for the last hole that they reach.
  for (unsigned I = Edges.size(); I < Parts.size(); ++I) {
    std::optional<size_t> Last;
    for (unsigned Callee : Parts[I].Tested)
      Last = std::max(Last.value_or(0), GroupOf[Callee]);
    if (Last)
      Groups[*Last].push_back(I);
  }
  return Groups;
}

bool ProblemBuilder::isUsable(const GlobalDecl *Global) const {
  // A method whose default has a hole may be that default.
  const Symbol *Default = Global->Class ? Symbol::of(Global)->Partner : nullptr;
  if (Default && Default->Definition->HasHoles)
    return false;
  return Global->getType() && !Unfinished.contains(Global) &&
         !Mistaken.contains(Global);
}

void ProblemBuilder::addComponents(Problem &P) {
  if (!P.HasContext)
    for (const Component &Value : Values)
      if (isUsable(Value.Global))
        P.Components.push_back(Value);
  for (const Symbol *Instance : M.Instances) {
    const GlobalDecl *Dictionary = Instance->getInstance()->edit().Dictionary;
    if (!Dictionary || !Unfinished.contains(Dictionary))
      continue;
    P.UnfinishedInstances.push_back(Dictionary);
    // Its finished methods are components by themselves.
    for (const Symbol *Method : Instance->Children) {
      const GlobalDecl *Global = Method->getGlobal();
      if (Method->Definition && isUsable(Global) &&
          llvm::any_of(P.Components, [&](const Component &Selector) {
            return Selector.Global == Global->Implements;
          }))
        P.Components.push_back(
            {Global, P.HasContext ? Component::Requested : Component::Own});
    }
  }
}

static bool isLocalOfHole(const Problem &P, const ast::Ident &Id) {
  return !Id.Qualifier && llvm::any_of(P.Holes, [&](const Hole &H) {
    return llvm::any_of(H.Locals, [&](const ScopeVar &Local) {
      return Local.Var->Id == Id.Base;
    });
  });
}

void ProblemBuilder::applyOptions(const Symbol &Owner, Problem &P,
                                  DiagnosticList &Diags) {
  const ast::Spec *Spec = Owner.Definition->Specification;
  if (Spec && Spec->RecArg && Owner.D == P.Function) {
    const Type *Ty = P.Function->getType();
    SmallVector<const Type *> Params;
    splitFunction(isa<ForallType>(Ty) ? cast<ForallType>(Ty)->getBody() : Ty,
                  Params);
    if (*Spec->RecArg < Params.size())
      P.RecursiveArg = int(*Spec->RecArg);
    else
      Diags.error(Spec->RecArgRange,
                  "recArg counts from 0, and " + quote(Owner.getName()) +
                      " takes " + Twine(Params.size()) +
                      (Params.size() == 1 ? " argument" : " arguments"));
  }
  if (!Spec || !Spec->Components)
    return;
  P.HasContext = true;
  for (const ast::Expr *E : *Spec->Components) {
    const auto *Var = dyn_cast<ast::VarExpr>(E);
    const ast::Ident &Id = Var ? Var->Id : cast<ast::ConExpr>(E)->Id;
    if (getSyntacticConstructor(Sess.Ctx, Id.Base) ||
        (isLocalOfHole(P, Id) && !M.lookup(Id, false).Found))
      continue;
    FirstFailure Failed(Sess.Ctx);
    const Symbol *Sym = Id.Qualifier ? nullptr : M.Own.find(Id.Base, false);
    Sym = Sym ? Sym : Sess.resolve(M, Id, false, Failed);
    if (!Sym) {
      Diags.error(Id.Range, "in ctx, " + Failed.get()->Error.Message);
    } else if (Var && !Sym->getGlobal()->getType()) {
      Diags.error(Id.Range, "in ctx, " + quote(Id) + " has no type");
    } else if (Var && isUsable(Sym->getGlobal()) &&
               llvm::none_of(P.Components, [&](const Component &Known) {
                 return Known.Global == Sym->D;
               })) {
      P.Components.push_back({Sym->getGlobal(), Component::Requested});
    }
  }
}

Problem ProblemBuilder::makeProblem(ArrayRef<unsigned> Group,
                                    DiagnosticList &Diags) {
  Problem P;
  P.Function = Parts[Group.front()].Owner->getGlobal();
  P.Names = &Names;
  if (const Symbol &Owner = *Parts[Group.front()].Owner;
      Owner.Form == Symbol::InstanceMethod)
    P.InstanceType = Owner.Parent->getInstance()->Key;
  P.AllowsArithmetic = M.allowsArithmetic();
  for (unsigned I : Group) {
    const Part &Member = Parts[I];
    if (Member.Holes) {
      llvm::append_range(P.Holes, Member.Holes->Holes);
      llvm::append_range(P.OpenVars, Member.Holes->OpenVars);
      collectLiterals(Member.Owner->getGlobal()->getBody(), P.Literals);
    }
    llvm::append_range(P.Examples, Member.Spec.Examples);
    llvm::append_range(P.Properties, Member.Properties);
    for (const Property &Claim : Member.Properties)
      collectLiterals(Claim.Test, P.Literals);
    llvm::append_range(P.Caveats, Member.Caveats);
    for (const Literal &Constant : Member.Spec.Literals)
      if (!llvm::is_contained(P.Literals, Constant))
        P.Literals.push_back(Constant);
  }
  llvm::sort(P.Holes, [](const Hole &A, const Hole &B) {
    return A.Range.Start.getPointer() < B.Range.Start.getPointer();
  });
  // The `ctx` of a finished caller counts only if no hole's function has one.
  for (unsigned I : Group)
    if (Parts[I].Holes || (!P.HasContext && !Parts[Group[0]].isSpecified()))
      applyOptions(*Parts[I].Owner, P, Diags);
  addComponents(P);
  SmallVector<const Symbol *> Owners;
  for (unsigned I : Group)
    if (Parts[I].Holes)
      Owners.push_back(Parts[I].Owner);
  findCaveats(M, Owners, P.Caveats);
  return P;
}

std::vector<Problem> ProblemBuilder::build(DiagnosticList &Diags) {
  for (const Symbol *Sym : getDefinitions(M))
    if (M.isInFocus(*Sym->Definition))
      Roots.push_back(Sym->getGlobal());
  if (Roots.empty())
    return {};
  if (!M.HoleSets.empty())
    Values = Names.getValues();
  buildGraph();
  collectParts(Diags);
  for (unsigned Index = 0; Index < M.Syntax->Properties.size(); ++Index)
    addProperty(Index);
  connectParts();
  Needed = Graph.findReachable(Roots);

  std::vector<Problem> Problems;
  for (ArrayRef<unsigned> Group : groupParts()) {
    DiagnosticList Own;
    Problem P = makeProblem(Group, Own);
    for (const Diagnostic &D : Own.all())
      Diags.report(D);
    if (!Own.hasErrors() && llvm::none_of(Group, [&](unsigned I) {
          return Parts[I].Holes && Parts[I].Spec.Diags.hasErrors();
        }))
      Problems.push_back(std::move(P));
  }
  return Problems;
}
