//===- Context.cpp - Owner of the IR --------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Context.h"
#include "llvm/ADT/DenseMap.h"
#include <array>
#include <string>

using namespace swathe;

struct Context::Tables {
  unsigned NextID = 0;
  llvm::DenseMap<const TyConDecl *, const ConType *> Cons;
  /// By the identifiers of both operands.
  llvm::DenseMap<uint64_t, const AppType *> Apps;
  llvm::DenseMap<std::pair<unsigned, unsigned>, const MetaVar *> Metas;
  llvm::DenseMap<std::pair<uint64_t, char>, const NatType *> Nats;
  llvm::DenseMap<Name, const StrType *> Strs;
  llvm::DenseMap<std::pair<const TyConDecl *, ArrayRef<const Type *>>,
                 const FamilyType *>
      Families;
  llvm::DenseMap<std::pair<ArrayRef<const RigidVar *>, ArrayRef<const Type *>>,
                 const ForallType *>
      Foralls;
  std::array<TyConDecl *, size_t(Builtin::Symbol) + 1> Builtins{};
  llvm::DenseMap<unsigned, const TyConDecl *> Tuples;
  llvm::DenseMap<const ConDecl *, const TyConDecl *> Promoted;
};

/// A bijection that spreads dense identifiers over the low bits.
static uint64_t scramble(uint64_t Key) {
  Key *= 0x9E3779B97F4A7C15ULL;
  return Key ^ Key >> 32;
}

Context::Context() : Interned(std::make_unique<Tables>()) {}
Context::~Context() = default;

const ConType *Context::getConType(const TyConDecl *Con) {
  const ConType *&Slot = Interned->Cons[Con];
  return Slot ? Slot : Slot = make<ConType>(Interned->NextID++, Con);
}

const Type *Context::getAppType(const Type *Function, const Type *Argument) {
  const AppType *&Slot = Interned->Apps[scramble(
      uint64_t{Function->getID()} << 32 | Argument->getID())];
  if (!Slot)
    Slot =
        make<AppType>(Interned->NextID++, copy(std::array{Function, Argument}));
  return Slot;
}

const Type *Context::getAppType(const Type *Function,
                                ArrayRef<const Type *> Args) {
  for (const Type *Argument : Args)
    Function = getAppType(Function, Argument);
  return Function;
}

const RigidVar *Context::createRigidVar(Name Hint, unsigned Level,
                                        const Type *VarKind) {
  return make<RigidVar>(Interned->NextID++, Hint, Level, VarKind);
}

const MetaVar *Context::getMetaVar(unsigned Index, unsigned Level) {
  const MetaVar *&Slot = Interned->Metas[{Index, Level}];
  return Slot ? Slot : Slot = make<MetaVar>(Interned->NextID++, Index, Level);
}

const NatType *Context::getNatType(uint64_t Number) {
  // The second half of the key frees the numbers that DenseMap reserves.
  const NatType *&Slot = Interned->Nats[{Number, 0}];
  return Slot ? Slot : Slot = make<NatType>(Interned->NextID++, Number);
}

const StrType *Context::getStrType(Name Text) {
  const StrType *&Slot = Interned->Strs[Text];
  return Slot ? Slot : Slot = make<StrType>(Interned->NextID++, Text);
}

const FamilyType *Context::getFamilyType(const TyConDecl *Family,
                                         ArrayRef<const Type *> Args) {
  if (const FamilyType *Known = Interned->Families.lookup({Family, Args}))
    return Known;
  Args = copy(Args);
  return Interned->Families[{Family, Args}] =
             make<FamilyType>(Interned->NextID++, Family, Args);
}

const Type *Context::getForallType(ArrayRef<const RigidVar *> Vars,
                                   ArrayRef<const Type *> Predicates,
                                   const Type *Body) {
  if (Vars.empty() && Predicates.empty())
    return Body;
  SmallVector<const Type *> Parts(Predicates);
  Parts.push_back(Body);
  if (const ForallType *Known = Interned->Foralls.lookup({Vars, Parts}))
    return Known;
  Vars = copy(Vars);
  ArrayRef<const Type *> Operands = copy(Parts);
  return Interned->Foralls[{Vars, Operands}] =
             make<ForallType>(Interned->NextID++, Vars, Operands);
}

const Type *Context::getFunctionType(ArrayRef<const Type *> Params,
                                     const Type *Result) {
  const Type *Arrow = getBuiltinType(Builtin::Arrow);
  for (const Type *Param : llvm::reverse(Params))
    Result = getAppType(getAppType(Arrow, Param), Result);
  return Result;
}

const Type *Context::getEquality(const Type *Left, const Type *Right) {
  return getAppType(getAppType(getBuiltinType(Builtin::Equality), Left), Right);
}

const Type *Context::getListType(const Type *Element) {
  return getAppType(getBuiltinType(Builtin::List), Element);
}

const Type *Context::getTupleType(ArrayRef<const Type *> Elements) {
  if (Elements.size() == 1)
    return Elements.front();
  return getAppType(getConType(getTuple(Elements.size())), Elements);
}

const Type *Context::withOperands(const Type *T,
                                  ArrayRef<const Type *> Operands) {
  if (Operands == T->getOperands())
    return T;
  if (const auto *Family = dyn_cast<FamilyType>(T))
    return getFamilyType(Family->getDecl(), Operands);
  if (const auto *Forall = dyn_cast<ForallType>(T))
    return getForallType(Forall->getVars(), Operands.drop_back(),
                         Operands.back());
  return getAppType(Operands[0], Operands[1]);
}

/// Gives \p Con parameters, and returns its application to them.
static const Type *addParams(Context &Ctx, TyConDecl &Con, unsigned Count) {
  SmallVector<const RigidVar *> Params;
  const Type *Applied = Ctx.getConType(&Con);
  for (unsigned I = 0; I < Count; ++I) {
    std::string Hint(1 + I / 26, char('a' + I % 26));
    Params.push_back(Ctx.createRigidVar(Ctx.getName(Hint)));
    Applied = Ctx.getAppType(Applied, Params.back());
  }
  Con.edit().Params = Ctx.copy(Params);
  return Applied;
}

static ConDecl *addConstructor(Context &Ctx, TyConDecl &Parent, StringRef Text,
                               ArrayRef<const Type *> Fields,
                               const Type *Result) {
  SmallVector<const ConDecl *> All(Parent.edit().Constructors);
  auto *Con = Ctx.make<ConDecl>(Ctx.getName(Text), &Parent,
                                static_cast<unsigned>(All.size()));
  Con->edit().Universals = Parent.edit().Params;
  Con->edit().Fields = Ctx.copy(Fields);
  Con->edit().Signature = Ctx.getForallType(
      Parent.edit().Params, {}, Ctx.getFunctionType(Fields, Result));
  All.push_back(Con);
  Parent.edit().Constructors = Ctx.copy(All);
  return Con;
}

TyConDecl *Context::getBuiltin(Builtin Role) {
  TyConDecl *&Slot = Interned->Builtins[size_t(Role)];
  if (Slot)
    return Slot;
  struct Shape {
    const char *Text;
    TyConDecl::Sort Sort;
    unsigned Arity;
    Fixity Fix;
  };
  static constexpr Shape Shapes[] = {
      {"", TyConDecl::Unknown, 0, {}},
      {"->", TyConDecl::Abstract, 2, {Fixity::Right, 0}},
      {"~", TyConDecl::Abstract, 2, {Fixity::None, 4}},
      {"Type", TyConDecl::Abstract, 0, {}},
      {"[]", TyConDecl::Data, 1, {}},
      {"()", TyConDecl::Data, 0, {}},
      {"Int", TyConDecl::Abstract, 0, {}},
      {"Integer", TyConDecl::Abstract, 0, {}},
      {"Double", TyConDecl::Abstract, 0, {}},
      {"Char", TyConDecl::Abstract, 0, {}},
      {"Bool", TyConDecl::Data, 0, {}},
      {"Ordering", TyConDecl::Data, 0, {}},
      {"+", TyConDecl::Family, 2, {Fixity::Left, 6}},
      {"-", TyConDecl::Family, 2, {Fixity::Left, 6}},
      {"*", TyConDecl::Family, 2, {Fixity::Left, 7}},
      {"^", TyConDecl::Family, 2, {Fixity::Right, 8}},
      {"<=?", TyConDecl::Family, 2, {Fixity::None, 4}},
      {"Constraint", TyConDecl::Abstract, 0, {}},
      {"Nat", TyConDecl::Abstract, 0, {}},
      {"Symbol", TyConDecl::Abstract, 0, {}}};
  const Shape &S = Shapes[size_t(Role)];
  Slot = make<TyConDecl>(getName(S.Text), S.Sort);
  Slot->Role = Role;
  Slot->Fix = S.Fix;
  const Type *Self = addParams(*this, *Slot, S.Arity);
  auto AddConstants = [&](std::initializer_list<StringRef> Constants) {
    for (StringRef Text : Constants)
      addConstructor(*this, *Slot, Text, {}, Self);
  };
  if (Role == Builtin::Tuple) {
    AddConstants({"()"});
  } else if (Role == Builtin::Bool) {
    AddConstants({"False", "True"});
  } else if (Role == Builtin::Ordering) {
    AddConstants({"LT", "EQ", "GT"});
  } else if (Role == Builtin::List) {
    AddConstants({"[]"});
    addConstructor(*this, *Slot, ":", {Slot->edit().Params[0], Self}, Self)
        ->Fix = {Fixity::Right, 5};
  }
  return Slot;
}

const TyConDecl *Context::getTuple(unsigned Arity) {
  if (Arity == 0)
    return getBuiltin(Builtin::Tuple);
  if (const TyConDecl *Known = Interned->Tuples.lookup(Arity))
    return Known;
  std::string Text = "(" + std::string(Arity - 1, ',') + ")";
  auto *Tuple = make<TyConDecl>(getName(Text), TyConDecl::Data);
  Tuple->Role = Builtin::Tuple;
  const Type *Self = addParams(*this, *Tuple, Arity);
  SmallVector<const Type *> Fields(Tuple->edit().Params);
  addConstructor(*this, *Tuple, Text, Fields, Self);
  return Interned->Tuples[Arity] = Tuple;
}

const TyConDecl *Context::getPromoted(const ConDecl *Con) {
  const TyConDecl *&Slot = Interned->Promoted[Con];
  if (!Slot) {
    auto *Promoted = make<TyConDecl>(Con->Id, TyConDecl::Promoted);
    Promoted->Module = Con->Module;
    Promoted->Range = Con->Range;
    Promoted->Fix = Con->Fix;
    Promoted->edit().Constructors = copy(std::array{Con});
    Slot = Promoted;
  }
  return Slot;
}

const Term *Context::makeApp(const Term *Function,
                             ArrayRef<const Term *> Args) {
  return Args.empty() ? Function : make<AppTerm>(Function, copy(Args));
}

const Term *Context::makeLambda(ArrayRef<const LocalVar *> Params,
                                const Term *Body) {
  return Params.empty() ? Body : make<LambdaTerm>(copy(Params), Body);
}

const Term *Context::makeLet(ArrayRef<LetBinding> Bindings, const Term *Body) {
  return Bindings.empty() ? Body : make<LetTerm>(copy(Bindings), Body);
}

const Term *Context::makeCase(const Term *Scrutinee,
                              ArrayRef<Alternative> Alts) {
  MutableArrayRef<Alternative> Copies = copy(Alts);
  for (Alternative &Alt : Copies)
    Alt.Vars = copy(Alt.Vars);
  return make<CaseTerm>(Scrutinee, Copies);
}
