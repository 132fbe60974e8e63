//===- Allowances.cpp - Second tries at a definition with holes -----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// A checker stops at its first failure. So a definition is checked again for
// each thing that is allowed, which costs nothing where the code is right.

#include "Checker.h"
#include <map>

using namespace swathe;
using namespace swathe::sema;

/// How often a definition is checked in search of its mistakes.
static constexpr unsigned MaxTries = 40;

static StringRef getText(SMRange Range) {
  return {Range.Start.getPointer(),
          size_t(Range.End.getPointer() - Range.Start.getPointer())};
}

static bool contains(SMRange Outer, SMRange Inner) {
  return Outer.Start.getPointer() <= Inner.Start.getPointer() &&
         Inner.End.getPointer() <= Outer.End.getPointer();
}

bool Allowances::skips(SMRange Range) const {
  return llvm::any_of(Excuses, [&](const Excuse &E) {
    return E.IsSkipped && contains(E.Range, Range);
  });
}

bool Allowances::skipsPartOf(SMRange Range) const {
  return llvm::any_of(Excuses, [&](const Excuse &E) {
    return E.IsSkipped && contains(Range, E.Range);
  });
}

bool Allowances::excuses(SMRange Range) const {
  return llvm::any_of(Excuses, [&](const Excuse &E) {
    return contains(E.Range, Range) && contains(Range, E.Range);
  });
}

//===----------------------------------------------------------------------===//
// Polymorphism
//===----------------------------------------------------------------------===//

using Column = std::vector<const Type *>;

/// The least general type that has all of \p Types as instances.
static const Type *findShape(Context &Ctx, const Column &Types,
                             std::map<Column, const Type *> &Vars) {
  const Type *Head = getHead(Types.front());
  std::vector<Column> Columns;
  for (const Type *T : Types) {
    SmallVector<const Type *> Args;
    if (getHead(T, &Args) != Head || !isa<ConType>(Head) ||
        (!Columns.empty() && Args.size() != Columns.size())) {
      const Type *&Var = Vars[Types];
      return Var ? Var : Var = Ctx.createRigidVar({});
    }
    Columns.resize(Args.size());
    for (auto [Inner, Arg] : llvm::zip(Columns, Args))
      Inner.push_back(Arg);
  }
  for (const Column &Inner : Columns)
    Head = Ctx.getAppType(Head, findShape(Ctx, Inner, Vars));
  return Head;
}

std::optional<Allowances> sema::allowPolymorphism(Session &Sess, Module &M,
                                                  Solver &S,
                                                  CheckFunction Check) {
  // Inference alone would give each argument that only a hole uses a type of
  // its own, which is of no use to an answer.
  Allowances Shaped;
  Shaped.Generalises = true;
  std::optional<Allowances> Best;
  for (int Round = 0; Round != 2; ++Round) {
    SolverScope Undo(S);
    Checker C(Sess, M, S);
    C.Allowed = Shaped;
    Check(C);
    if (!C.solveAll())
      break;
    Best = Shaped;
    for (auto &[Function, Uses] : C.LocalUses) {
      for (const Type *&T : Uses)
        T = S.resolve(T);
      std::map<Column, const Type *> Vars;
      Shaped.Shapes[Function] = findShape(Sess.Ctx, Uses, Vars);
    }
  }
  return Best;
}

//===----------------------------------------------------------------------===//
// Mistakes
//===----------------------------------------------------------------------===//

TypedTerm Checker::makeSkipped(SMRange Range) {
  StringRef Text = getText(Range).split('\n').first.rtrim();
  Name Id = Ctx.getName(Text.empty() ? "unread code" : Text);
  return {Ctx.make<GlobalTerm>(Ctx.make<GlobalDecl>(Id)), freshType()};
}

/// Null unless an operator of \p Chain is skipped. Its fixity is then unknown,
/// and with it what any operand is given to.
const Term *Checker::skipChain(const ast::ChainExpr &Chain) {
  const auto *Skipped =
      llvm::find_if(Chain.Links, [&](const ast::ChainLink &Link) {
        return Link.Operator && Allowed.skips(Link.Operator->Range);
      });
  if (Skipped == Chain.Links.end())
    return nullptr;
  SmallVector<const Term *> Parts;
  for (const ast::ChainLink &Link : Chain.Links)
    for (const ast::Expr *Part : {Link.Operator, Link.Operand})
      if (Part)
        Parts.push_back(infer(*Part).Body);
  return Ctx.makeApp(makeSkipped(Skipped->Operator->Range).Body, Parts);
}

/// Null unless \p P or its constructor is skipped.
const Pattern *Checker::skipPattern(const ast::Pattern &P) {
  const ast::Expr *Head = &P;
  if (const auto *App = dyn_cast<ast::AppExpr>(&P))
    Head = App->Head;
  // What `..` binds is not known, so that it cannot be skipped.
  if (const auto *Record = dyn_cast<ast::RecordExpr>(&P))
    Head = Record->HasWildcard ? nullptr : Record->Head;
  if (!Head || !Allowed.skips(Head->Range))
    return nullptr;
  const Pattern *Rest =
      makePattern({.Form = Pattern::Constructor, .Con = Ctx.getBool(true)}, {});
  ast::forEachBoundVariable(P, [&](const ast::Ident &Id) {
    Rest = bindPattern(Id, freshType(), Rest);
  });
  return makePattern(
      {.Form = Pattern::View, .Function = makeSkipped(Head->Range).Body}, Rest);
}

void Checker::applyExcuses() {
  bool SkipsAny =
      Allowed.skipsPartOf(Globals.front()->Global->Definition->Range);
  Wanteds.solve();
  // A type that is open here may be decided by what was skipped.
  for (PendingHole &H : Holes) {
    if (S.resolve(H.Site.Goal)->hasMeta())
      Failed.mistake(H.Site.Range, "the type of this hole is not known");
    for (auto [B, Local] : llvm::zip(H.Locals, H.Site.Locals))
      Local.IsUsable &= B->Ty && !S.resolve(B->Ty)->hasMeta();
  }
  Wanteds.dismiss([&](const Wanted &W) {
    return (W.Slot && Allowed.excuses(W.From.Range)) ||
           (SkipsAny && !M.isFilled(W.From.Range) &&
            S.resolve(W.Predicate)->hasMeta());
  });
}

namespace {

class MistakeFinder {
public:
  explicit MistakeFinder(const Symbol &Owner);

  /// Excuses \p Failed, or more of the code around it. False if it cannot.
  bool excuse(const Failure &Failed);
  /// Names the mistake alike in every version of the module.
  std::string getKey(const Excuse &E) const {
    return (Twine(Position) + " " + getText(E.Cause->Error.Range)).str();
  }

  Allowances Found;

private:
  bool isAwayFromHoles(SMRange Range) const;
  bool widen(Excuse &E) const;

  const Module &M;
  const ast::Decl &Syntax;
  size_t Position;
  SmallVector<SMRange> Holes;
};

} // namespace

MistakeFinder::MistakeFinder(const Symbol &Owner)
    : M(*Owner.Home), Syntax(*Owner.Definition) {
  std::vector<Symbol *> Definitions = getDefinitions(M);
  Position = llvm::find(Definitions, &Owner) - Definitions.begin();
  ast::forEachExpr(Syntax, [&](const ast::Expr &E) {
    if (isa<ast::WildcardExpr>(E))
      Holes.push_back(E.Range);
  });
  ast::forEachFreeVariable(Syntax, [&](const ast::Ident &Id) {
    if (M.isHoleName(Id))
      Holes.push_back(Id.Range);
  });
}

bool MistakeFinder::isAwayFromHoles(SMRange Range) const {
  return Range.isValid() && contains(Syntax.Range, Range) &&
         !M.isFilled(Range) && llvm::none_of(Holes, [&](SMRange Hole) {
           return contains(Range, Hole);
         });
}

/// Moves \p E to the smallest expression around it.
bool MistakeFinder::widen(Excuse &E) const {
  SMRange Smallest;
  ast::forEachExpr(Syntax, [&](const ast::Expr &Around) {
    if (contains(Around.Range, E.Range) && !contains(E.Range, Around.Range))
      Smallest = Around.Range;
  });
  E.Range = Smallest;
  return isAwayFromHoles(Smallest);
}

bool MistakeFinder::excuse(const Failure &Failed) {
  SMRange Range = Failed.Error.Range;
  if (!isAwayFromHoles(Range))
    return false;
  for (Excuse &E : Found.Excuses)
    if (contains(E.Range, Range) && (E.IsSkipped || contains(Range, E.Range)))
      return !std::exchange(E.IsSkipped, true) || widen(E);
  Found.Excuses.push_back({&Failed, Range});
  return true;
}

std::optional<Allowances> sema::excuseMistakes(Session &Sess,
                                               const Symbol &Owner, Solver &S,
                                               CheckFunction Check) {
  Module &M = *Owner.Home;
  bool HasAnswers = M.isFilled(Owner.Definition->Range);
  if (M.IsStrict || (HasAnswers && Sess.Excused.empty()))
    return std::nullopt;
  MistakeFinder Finder(Owner);
  for (unsigned Try = 0; Try != MaxTries; ++Try) {
    SolverScope Undo(S);
    Checker C(Sess, M, S);
    C.Allowed = Finder.Found;
    Check(C);
    if (C.solveAll()) {
      for (const Excuse &E : Finder.Found.Excuses)
        Sess.Excused.insert(Finder.getKey(E));
      return Finder.Found;
    }
    if (!Finder.excuse(*C.Failed.get()) ||
        (HasAnswers &&
         !Sess.Excused.contains(Finder.getKey(Finder.Found.Excuses.back()))))
      break;
  }
  return std::nullopt;
}
