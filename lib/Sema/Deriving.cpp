//===- Deriving.cpp - The heads and contexts of derived instances ---------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Deriving.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringSwitch.h"

using namespace swathe;
using namespace swathe::sema;

Recipe sema::getRecipe(const Symbol &Instance, const TyConDecl *Data) {
  using ast::DerivingStrategy;
  DerivingStrategy Strategy = Instance.Derived->Strategy;
  if (Strategy == DerivingStrategy::Any)
    return Recipe::Defaults;
  if (!Data || Data->TheSort != TyConDecl::Data)
    return Recipe::Opaque;
  if (Strategy == DerivingStrategy::Via)
    return Recipe::Newtype;
  bool IsNewtype = Data->info().IsNewtype;
  if (Strategy == DerivingStrategy::Newtype)
    return IsNewtype ? Recipe::Newtype : Recipe::Opaque;
  Recipe Other = Instance.Home->has(ast::Extension::DeriveAnyClass)
                     ? Recipe::Defaults
                 : IsNewtype ? Recipe::Newtype
                             : Recipe::Opaque;
  if (!Instance.Partner->Home->isBundled())
    return Other;
  return llvm::StringSwitch<Recipe>(Instance.getName().str())
      .Case("Eq", Recipe::Eq)
      .Case("Ord", Recipe::Ord)
      .Case("Show", Recipe::Show)
      .Case("Read", Recipe::Opaque)
      .Case("Enum", IsNewtype ? Recipe::Newtype : Recipe::Enum)
      .Case("Bounded", Recipe::Bounded)
      .Case("Functor", Recipe::Functor)
      .Case("Foldable", Recipe::Foldable)
      .Case("Traversable", Recipe::Traversable)
      .Default(Other);
}

const Type *sema::getRepresentation(Context &Ctx, const Type *T) {
  const TyConDecl *Con = getHeadDecl(T);
  if (!Con || !Con->info().IsNewtype || Con->info().Constructors.empty())
    return nullptr;
  SmallVector<const Type *> Args;
  getHead(T, &Args);
  const ConInfo &Info = Con->info().Constructors.front()->info();
  if (Info.Fields.size() != 1 || Args.size() > Info.Universals.size())
    return nullptr;
  const Type *Field = Info.Fields.front();
  for (const RigidVar *Var :
       llvm::reverse(Info.Universals.drop_front(Args.size()))) {
    const auto *App = dyn_cast<AppType>(Field);
    if (!App || App->getArgument() != Var || occursIn(Var, App->getFunction()))
      return nullptr;
    Field = App->getFunction();
  }
  return substitute(Ctx, Field, Info.Universals.take_front(Args.size()), Args);
}

/// The most arguments that \p Var is applied to in \p T.
static size_t countArguments(const Type *Var, const Type *T) {
  SmallVector<const Type *> Args;
  size_t Most = getHead(T, &Args) == Var ? Args.size() : 0;
  for (const Type *Operand : T->getOperands())
    Most = std::max(Most, countArguments(Var, Operand));
  return Most;
}

/// How many arguments the last parameter of \p Class takes.
static size_t getParameterArity(const TyConDecl *Class, unsigned Depth = 0) {
  const TyConInfo &Info = Class->info();
  if (!Info.Methods.empty() && !Info.Params.empty()) {
    const Type *Ty = Info.Methods.front()->getType();
    return Ty ? countArguments(Info.Params.back(), Ty) : 0;
  }
  for (const Type *Super : Info.Superclasses)
    if (const auto *App = dyn_cast<AppType>(Super); App && Depth < 16)
      if (getHeadDecl(Super) &&
          llvm::is_contained(Info.Params.take_back(), App->getArgument()))
        return getParameterArity(getHeadDecl(Super), Depth + 1);
  return 0;
}

namespace {

/// Reduces predicates to those on type variables. It looks into other deriving
/// clauses instead of loading them, since they may need this one in turn.
class ContextFinder {
public:
  explicit ContextFinder(Context &Ctx) : Ctx(Ctx) {}

  /// Adds what \p Instance needs in order to hold at \p Head.
  void unfold(const Symbol &Instance, const Type *Head);
  void reduce(const Type *Predicate);

  llvm::SmallSetVector<const Type *, 4> Found;

private:
  void reduceFunctors(const Type *Class, const Type *Var, const Type *T);

  Context &Ctx;
  llvm::DenseSet<const Type *> Seen;
  SmallVector<const Symbol *> Active;
};

} // namespace

void ContextFinder::reduceFunctors(const Type *Class, const Type *Var,
                                   const Type *T) {
  const auto *App = dyn_cast<AppType>(T);
  if (!App || !occursIn(Var, T))
    return;
  if (occursIn(Var, App->getFunction()))
    reduceFunctors(Class, Var, App->getFunction());
  else if (isa<RigidVar>(getHead(T)) || getHeadDecl(T) == nullptr ||
           getHeadDecl(T)->Role == Builtin::None)
    reduce(Ctx.getAppType(Class, App->getFunction()));
  reduceFunctors(Class, Var, App->getArgument());
}

void ContextFinder::unfold(const Symbol &Instance, const Type *Head) {
  // The types of a nested data type grow at each step.
  if (llvm::count(Active, &Instance) > 2 || !Seen.insert(Head).second)
    return;
  const Type *Class = cast<AppType>(Head)->getFunction();
  const Type *Subject = cast<AppType>(Head)->getArgument();
  const TyConDecl *Data = Instance.Parent->getTyCon();
  Recipe R = getRecipe(Instance, Data);
  if (R == Recipe::Defaults)
    return;
  Active.push_back(&Instance);
  SmallVector<const Type *> Args;
  getHead(Subject, &Args);
  if (R == Recipe::Newtype) {
    if (const Type *Wrapped = getRepresentation(Ctx, Subject))
      reduce(Ctx.getAppType(Class, Wrapped));
  } else if (Args.size() <= Data->info().Params.size()) {
    for (const ConDecl *Con : Data->info().Constructors) {
      ArrayRef<const RigidVar *> Vars = Con->info().Universals;
      for (const Type *Written : Con->info().Fields) {
        const Type *Field =
            substitute(Ctx, Written, Vars.take_front(Args.size()), Args);
        if (Args.size() < Vars.size())
          reduceFunctors(Class, Vars.back(), Field);
        else if (Con->info().Existentials.empty())
          reduce(Ctx.getAppType(Class, Field));
      }
    }
  }
  Active.pop_back();
}

void ContextFinder::reduce(const Type *Predicate) {
  const auto *App = dyn_cast<AppType>(Predicate);
  const TyConDecl *Class = getHeadDecl(Predicate);
  if (!App || !Class || !Predicate->hasRigid() || Predicate->hasForall() ||
      Predicate->getSize() > 200)
    return;
  const TyConDecl *Subject = getHeadDecl(App->getArgument());
  if (!Subject) {
    Found.insert(Predicate);
    return;
  }
  for (const InstanceDecl *Instance : Class->Instances) {
    const Symbol &Sym = *Symbol::of(Instance);
    if (Sym.Parent && Sym.Parent->D != Subject)
      continue;
    if (Sym.Parent && !Sym.IsComplete)
      return unfold(Sym, Predicate);
    if (Instance->Key != Subject && Class->info().Params.size() == 1)
      continue;
    const InstanceInfo &Info = Instance->info();
    SmallVector<const Type *> Types(Info.Vars.size());
    if (!Info.Head || !matchType(Info.Head, Predicate, Info.Vars, Types) ||
        llvm::is_contained(Types, nullptr))
      continue;
    if (Seen.insert(Predicate).second)
      for (const Type *Needed : Info.Context)
        reduce(substitute(Ctx, Needed, Info.Vars, Types));
    return;
  }
}

InstanceInfo sema::inferDerivedInstance(Session &Sess, const Symbol &Instance,
                                        FirstFailure &Failed) {
  Context &Ctx = Sess.Ctx;
  const TyConDecl *Data = Instance.Parent->getTyCon();
  const TyConDecl *Class = Instance.Partner->getTyCon();
  ArrayRef<const RigidVar *> Params = Data->info().Params;
  size_t NumDropped = getParameterArity(Class);
  if (NumDropped > Params.size()) {
    Failed.mistake(Instance.D->Range, quote(Data->Id) +
                                          " has too few parameters to derive " +
                                          quote(Class->Id));
    return {};
  }
  SmallVector<const RigidVar *> Vars(Params.drop_back(NumDropped));
  const Type *Subject = applyToVars(Ctx, Data, Vars);
  TypeReader Reader(Sess, *Instance.Home, Failed);
  Reader.bind(Vars);
  Reader.bindFree(*Instance.Derived->Class, Vars);
  const Type *Head = Ctx.getAppType(
      Reader.read(*Instance.Derived->Class, TypeReader::Anything), Subject);
  ContextFinder Finder(Ctx);
  if (const ast::Type *Via = Instance.Derived->Via)
    Finder.reduce(Ctx.getAppType(cast<AppType>(Head)->getFunction(),
                                 Reader.read(*Via, TypeReader::Anything)));
  else
    Finder.unfold(Instance, Head);
  return {Ctx.copy(Vars), Ctx.copy(Finder.Found.getArrayRef()), Head};
}
