//===- Menu.cpp - The heads that fit a type -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Menu.h"
#include "swathe/Syntax/Lexer.h"

using namespace swathe;
using namespace swathe::model;

/// The vagueness of a head that fits every type.
static constexpr float MaxVagueness = 4;
/// A class narrows what a head fits by about this much.
static constexpr float ConstrainedShare = 0.6F;
static constexpr unsigned MaxListElements = 3;
static constexpr size_t MaxConstants = 128;

/// A method of an instance is written with the name of its selector.
static StringRef getWritten(const GlobalDecl &Global) {
  return (Global.Implements ? *Global.Implements : Global).Id.str();
}

Signature::Signature(const Type *T) {
  for (;;) {
    // Dictionaries come first in a call, so no later context can be opened.
    const auto *Forall = dyn_cast<ForallType>(T);
    if (Forall && (Params.empty() || Forall->getContext().empty())) {
      llvm::append_range(Vars, Forall->getVars());
      llvm::append_range(Context, Forall->getContext());
      T = Forall->getBody();
      continue;
    }
    Results.push_back(T);
    TypePair Arrow = matchFunction(T);
    if (!Arrow)
      return;
    Params.push_back(Arrow.Left);
    T = Arrow.Right;
  }
}

namespace {
/// Matches the result of a head with a goal. It binds no unification variable
/// and reduces no family: both match anything.
class LooseMatcher {
public:
  explicit LooseMatcher(ArrayRef<const RigidVar *> Vars)
      : Vars(Vars), Bound(Vars.size()) {}

  bool match(const Type *Pattern, const Type *Goal) {
    if (isa<MetaVar, FamilyType>(Goal))
      return true;
    if (const auto *App = dyn_cast<AppType>(Pattern))
      return isa<AppType>(Goal) &&
             match(App->getFunction(), Goal->getOperands()[0]) &&
             match(App->getArgument(), Goal->getOperands()[1]);
    const auto *Var =
        isa<RigidVar>(Pattern) ? llvm::find(Vars, Pattern) : Vars.end();
    if (Var != Vars.end()) {
      const Type *&Known = Bound[Var - Vars.begin()];
      if (Known)
        return mayEqual(Known, Goal);
      Known = Goal;
      Swallowed += countLeaves(Goal);
      return !Goal->hasForall();
    }
    if (isa<MetaVar>(Pattern))
      Swallowed += countLeaves(Goal);
    return mayEqual(Pattern, Goal);
  }

  /// Null if the goal does not tell.
  const Type *getBinding(const Type *Var) const {
    const auto *Found = llvm::find(Vars, Var);
    return Found == Vars.end() ? nullptr : Bound[Found - Vars.begin()];
  }

  /// The known constructors and variables of a type.
  static unsigned countLeaves(const Type *T) {
    if (!T->hasMeta() || T->getSize() > 64)
      return (T->getSize() + 1) / 2;
    unsigned Count = 0;
    for (const Type *Operand : T->getOperands())
      Count += countLeaves(Operand);
    return Count;
  }

  /// The leaves of the goal that went into variables.
  unsigned Swallowed = 0;

private:
  static bool mayEqual(const Type *A, const Type *B) {
    if (A == B || isa<MetaVar, FamilyType>(A) || isa<MetaVar, FamilyType>(B))
      return true;
    return isa<AppType>(A) && isa<AppType>(B) &&
           mayEqual(A->getOperands()[0], B->getOperands()[0]) &&
           mayEqual(A->getOperands()[1], B->getOperands()[1]);
  }

  ArrayRef<const RigidVar *> Vars;
  SmallVector<const Type *, 8> Bound;
};
} // namespace

Menu::Menu(Context &Ctx, const Problem &P, const Hole &H,
           const Neighbourhood *Near, Predictor &Seer)
    : Ctx(Ctx), P(P), H(H), Near(Near), Seer(Seer),
      Types(createNativeSolver(Ctx)), ByDecl(P.Components.size() * 2),
      Signatures(P.Components.size() * 2) {
  assumeGivens();
  addForms();
  for (const EnclosingFunction &Function : H.Enclosing)
    if (const auto *Use = dyn_cast<GlobalTerm>(Function.Callee)) {
      ByDecl[Use->Global] = Dishes.size();
      const GlobalDecl *Named =
          Use->Global->Implements ? Use->Global->Implements : Use->Global;
      add({Dish::Named, 0, SelfRole, Use}, Named->Id.str(), getOrigin(*Named),
          open(Function.Ty));
    }
  for (const Component &C : P.Components)
    addGlobal(C.Global, C.Global->Termination == Totality::Total ||
                            (C.Global->Termination == Totality::Partial &&
                             C.From == Component::Requested));

  addConstructors(H.Goal, 2);
  for (const ScopeVar &Local : H.Locals)
    if (Local.IsUsable)
      addConstructors(Local.Var->Ty, 1);
  for (const Component &C : P.Components)
    if (C.From <= Component::Listed && C.Global->getType())
      addConstructors(C.Global->getType(), 0);
  for (Builtin Role : {Builtin::List, Builtin::Bool})
    addConstructors(Ctx.getBuiltinType(Role), 0);
  for (unsigned Size : {0, 2})
    addConstructors(Ctx.getConType(Ctx.getTuple(Size)), 0);
  for (StringRef Text : {"Maybe", "Either"})
    if (const TyConDecl *Data = P.Names->getPreludeType(Text))
      addConstructors(Ctx.getConType(Data), 0);
  addConstants();
}

void Menu::assumeGivens() {
  Types->enter();
  for (const Given &G : H.Givens) {
    if (TypePair Sides = matchEquality(G.Predicate)) {
      Types->assume(Sides.Left, Sides.Right);
      HasEqualities = true;
    } else if (G.Evidence) {
      assumeClass(*Types, {G.Predicate, Ctx.make<LocalTerm>(G.Evidence)},
                  Givens);
    }
  }
  for (size_t Count = P.OpenVars.size(); Count != 0; --Count)
    OpenTypes.push_back(Types->freshMeta());
}

const Type *Menu::open(const Type *T) const {
  return OpenTypes.empty() ? T : substitute(Ctx, T, P.OpenVars, OpenTypes);
}

const Type *Menu::simplify(const Type *T) {
  if (HasEqualities || T->hasFamily())
    return Types->normalize(T);
  return T->hasMeta() ? Types->resolve(T) : T;
}

unsigned Menu::closeOpenTypes() {
  unsigned Count = 0;
  for (auto [Rigid, Open] : llvm::zip_equal(P.OpenVars, OpenTypes))
    if (const auto *Unbound = dyn_cast<MetaVar>(Types->resolve(Open))) {
      Types->bind(Unbound, Rigid);
      ++Count;
    }
  return Count;
}

ClassSolution Menu::prove(const Type *Predicate) {
  if (TypePair Sides = matchEquality(Predicate))
    return {Types->require(Sides.Left, Sides.Right)};
  return solveClass(*Types, Givens, Predicate);
}

Origin Menu::getOrigin(const Decl &D) const {
  return Near ? Near->getOrigin(makeWord(D.Id.str()),
                                D.Module == P.Function->Module)
         : D.Module == P.Function->Module ? Origin::Module
                                          : Origin::Library;
}

void Menu::add(Dish D, StringRef Text, Origin From, const Type *Ty) {
  if (!D.Name)
    D.Name = makeWord(Text);
  D.From = From;
  D.Sig = Ty ? &getSignature(Ty) : nullptr;
  // Training sees no qualifiers, so to it `M.f` within `f` is `f` itself.
  bool IsNamesake = D.Name == makeWord(getWritten(*P.Function));
  D.Targets = Seer.addGlobal(D.Name, Text, IsNamesake ? Origin::Module : From,
                             IsNamesake || D.Role == SelfRole);
  if (!IsNamesake)
    D.Role = Seer.getWord(D.Targets[2]);
  Dishes.push_back(D);
}

/// Whether \p T is made of arrows and variables alone.
static bool isBare(const Type *T) {
  if (TypePair Arrow = matchFunction(T))
    return isBare(Arrow.Left) && isBare(Arrow.Right);
  return isa<RigidVar>(T);
}

void Menu::addGlobal(const GlobalDecl *Global, bool IsOffered) {
  StringRef Text = getWritten(*Global);
  // The model sees no `$`, and so has no opinion of it.
  if (!Global->getType() || Text == "$" ||
      !ByDecl.try_emplace(Global, Dishes.size()).second)
    return;
  Dish D{Dish::Named, 0, 0, Ctx.make<GlobalTerm>(Global)};
  D.IsOffered = IsOffered;
  D.IsOperator = ast::isOperatorName(Text);
  if (P.Function->Implements == Global)
    D.Role = SelfRole;
  const Signature &Sig = getSignature(Global->getType());
  Origin From = getOrigin(*Global);
  D.IsPlumbing = From >= Origin::Listed && Sig.Context.empty() &&
                 isBare(Sig.Results.front());
  D.IsLossy = From >= Origin::Listed &&
              llvm::any_of(Sig.Vars, [&](const RigidVar *Var) {
                auto Mentions = [&](const Type *T) { return occursIn(Var, T); };
                return !Mentions(Sig.Results.back()) &&
                       llvm::none_of(Sig.Context, Mentions) &&
                       llvm::count_if(Sig.Params, Mentions) == 1;
              });
  add(D, Text, From, Global->getType());
}

/// Adds the constructors of the types in \p T, and of their fields to a depth.
void Menu::addConstructors(const Type *T, unsigned Depth) {
  if (!Explored.insert(T).second)
    return;
  for (const Type *Operand : T->getOperands())
    addConstructors(Operand, Depth);
  const auto *Data = dyn_cast<ConType>(T);
  if (!Data || Data->getDecl()->TheSort != TyConDecl::Data)
    return;
  for (const ConDecl *Con : Data->getDecl()->info().Constructors) {
    const Type *Ty = Con->info().Signature;
    if (!Ty || P.Names->spell(Con).empty())
      continue;
    ByDecl[Con] = Dishes.size();
    Dish D{Dish::Named, 0, 0, Ctx.make<ConTerm>(Con)};
    D.IsOperator = Con->Id.str().starts_with(":");
    add(D, Con->Id.str(), getOrigin(*Con), Ty);
    if (Depth != 0)
      for (const Type *Field : Con->info().Fields)
        addConstructors(Field, Depth - 1);
  }
}

void Menu::addConstants() {
  const GlobalDecl *Convert = P.Names->getPreludeValue("fromInteger");
  const RigidVar *Var = Ctx.createRigidVar(Ctx.getName("a"));
  const Type *Number =
      Convert && Convert->Class
          ? Ctx.getForallType(
                Var, Ctx.getAppType(Ctx.getConType(Convert->Class), Var), Var)
          : Ctx.getBuiltinType(Builtin::Integer);
  const Type *Char = Ctx.getBuiltinType(Builtin::Char);
  size_t Limit = Dishes.size() + MaxConstants;
  auto Add = [&](Literal Constant) {
    std::string Text = spell(Constant);
    if (Dishes.size() == Limit ||
        !ByWord.try_emplace(makeWord(Text), Dishes.size()).second)
      return;
    bool IsNumber = Constant.TheSort == Literal::Integer;
    Constant.Text = Ctx.save(Constant.Text);
    add({IsNumber ? Dish::Number : Dish::Named, 0, 0,
         Ctx.make<LiteralTerm>(Constant)},
        Storage.save(Text), Origin::Library,
        IsNumber                            ? Number
        : Constant.TheSort == Literal::Char ? Char
                                            : Ctx.getListType(Char));
  };
  for (int64_t Small : {0, 1, 2})
    Add({Literal::Integer, Small, {}});
  Add({Literal::String, 0, {}});
  if (Near)
    for (const auto &[Name, Info] : Near->Code.Globals)
      if (Info.Value)
        Add(*Info.Value);
}

void Menu::addForms() {
  const RigidVar *Element = Ctx.createRigidVar(Ctx.getName("a"));
  SmallVector<const Type *> Elements(MaxListElements, Element);
  for (Word Form : form::All) {
    ByWord[Form] = Dishes.size();
    Dish D{Form == form::List ? Dish::List : Dish::Form, Form};
    D.IsOffered = Form == form::List || Form == form::Lambda;
    add(D, "", Origin::Library,
        Form == form::List
            ? Ctx.getForallType(
                  Element, {},
                  Ctx.getFunctionType(Elements, Ctx.getListType(Element)))
            : nullptr);
  }
}

std::optional<unsigned> Menu::find(const Term *Head) const {
  auto Lookup = [](const auto &Map, auto Key) -> std::optional<unsigned> {
    auto Found = Map.find(Key);
    return Found == Map.end() ? std::nullopt : std::optional(Found->second);
  };
  if (const auto *Use = dyn_cast<GlobalTerm>(Head))
    return Lookup(ByDecl, Use->Global);
  if (const auto *Use = dyn_cast<ConTerm>(Head))
    return Lookup(ByDecl, Use->Con);
  if (const auto *Use = dyn_cast<LiteralTerm>(Head))
    return Lookup(ByWord, makeWord(spell(Use->Constant)));
  return std::nullopt;
}

const Signature &Menu::getSignature(const Type *T) {
  const Signature *&Known = Signatures[T];
  if (!Known)
    Known = Storage.make<Signature>(T);
  return *Known;
}

const Signature &Menu::instantiate(const Signature &Sig) {
  if (Sig.Vars.empty())
    return Sig;
  SmallVector<const Type *, 4> Fresh(Sig.Vars.size());
  for (const Type *&Meta : Fresh)
    Meta = Types->freshMeta();
  // The solver reuses its variables after each `pop`, and numbers them in turn.
  const Signature *&Known = Instances[{&Sig, Fresh.front()}];
  if (Known)
    return *Known;
  auto *Copy =
      Storage.make<Signature>(substitute(Ctx, Sig.Results[0], Sig.Vars, Fresh));
  if (!Copy->Vars.empty()) {
    // An inner forall shields its variables from `substitute`.
    *Copy = Sig;
    for (auto *Parts : std::initializer_list<SmallVectorImpl<const Type *> *>{
             &Copy->Params, &Copy->Results})
      for (const Type *&Part : *Parts)
        Part = substitute(Ctx, Part, Sig.Vars, Fresh);
  }
  Copy->Context.clear();
  for (const Type *Predicate : Sig.Context)
    Copy->Context.push_back(substitute(Ctx, Predicate, Sig.Vars, Fresh));
  return *(Known = Copy);
}

bool model::isFarFetched(const Type *Instance) {
  SmallVector<const Type *, 4> Args;
  const auto *Con = dyn_cast<ConType>(getHead(Instance, &Args));
  if (!Con || Args.empty())
    return false;
  const TyConDecl &Head = *Con->getDecl();
  return Head.Role == Builtin::Arrow ||
         (Head.Role == Builtin::Tuple &&
          Args.size() < Head.info().Params.size());
}

bool Menu::mayHold(const Type *Class, const Type *Argument) {
  auto [Entry, IsNew] = Possible.try_emplace({Class, Argument});
  if (IsNew && !isFarFetched(Argument)) {
    SolverScope Undo(*Types);
    Entry->second = prove(Ctx.getAppType(Class, Argument)).Holds != Verdict::No;
  }
  return Entry->second;
}

void Menu::addFits(const Signature &Sig, const Type *Goal, Fit Like,
                   std::vector<Fit> &Fits) {
  auto Try = [&](const Type *Result, const Type *First, size_t NumArgs) {
    LooseMatcher Matcher(Sig.Vars);
    TypePair Wanted = First ? matchFunction(Goal) : TypePair{nullptr, Goal};
    if (!Wanted.Right || !Matcher.match(Result, Wanted.Right) ||
        (First && !Matcher.match(First, Wanted.Left)))
      return;
    for (const Type *Predicate : Sig.Context) {
      const auto *App = dyn_cast<AppType>(Predicate);
      const Type *Argument = App && isa<ConType>(App->getFunction())
                                 ? Matcher.getBinding(App->getArgument())
                                 : nullptr;
      if (Argument && !mayHold(App->getFunction(), Argument))
        return;
    }
    Fit &New = Fits.emplace_back(Like);
    New.NumArgs = NumArgs;
    New.IsSection = First != nullptr;
    if (Matcher.Swallowed == 0)
      return;
    float Share = static_cast<float>(Matcher.Swallowed) /
                  static_cast<float>(LooseMatcher::countLeaves(Goal));
    New.Vagueness = MaxVagueness * std::min(Share, 1.0F) *
                    (Sig.Context.empty() ? 1 : ConstrainedShare);
  };
  const Dish *D = Like.IsLocal ? nullptr : &Dishes[Like.Index];
  if (D && D->TheSort == Dish::List) {
    for (size_t Count = 1; Count <= Sig.Params.size(); ++Count)
      Try(Sig.Results.back(), nullptr, Count);
    return;
  }
  size_t NumResults = std::min<size_t>(Sig.Results.size(), 16);
  for (size_t Count = 0; Count < NumResults - (D && D->IsPlumbing); ++Count)
    Try(Sig.Results[Count], nullptr, Count);
  if (D && D->IsOperator && !D->IsPlumbing && Sig.Params.size() >= 2 &&
      D->Name != makeWord("-"))
    Try(Sig.Results[2], Sig.Params[0], 1);
}

ArrayRef<Fit> Menu::getFits(const Type *Goal) {
  if (auto Known = FitsByGoal.find(Goal); Known != FitsByGoal.end())
    return Known->second;
  std::vector<Fit> Fits;
  for (unsigned Index = 0; Index < Dishes.size(); ++Index) {
    const Dish &D = Dishes[Index];
    if (D.Sig)
      addFits(*D.Sig, Goal, {Index}, Fits);
    else if (D.Name != form::Lambda)
      Fits.push_back({Index, false, 0, false, MaxVagueness});
    else if (matchFunction(Goal))
      Fits.push_back({Index, false, 0, false, MaxVagueness / 2});
  }
  return FitsByGoal[Goal] = Storage.copy(Fits);
}
