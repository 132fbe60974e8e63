//===- Structure.cpp - Code that the shape of data dictates ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Structure.h"
#include "Writer.h"
#include "swathe/Search/Typing.h"

using namespace swathe;
using namespace swathe::search;
using namespace swathe::search::structure;

/// A match on two values has a branch for each pair of their constructors.
static constexpr size_t MaxPairedConstructors = 32;

namespace {
/// The ways to write a function from its parameters. The *subjects* among those
/// are the data that it goes through.
class Follower : Writer {
public:
  using Writer::Writer;
  const Term *run(const Hole &H);

private:
  Expr writeBody();
  /// The function itself, with other subjects and perhaps another accumulator.
  Expr recurse(ArrayRef<Expr> Parts, const Type *Target);
  bool isRecursive(const Type *T) const { return getHeadDecl(T) == Data; }
  /// The library has functions for its own types.
  bool isOwn(const TyConDecl *T) const {
    return T && T->Module == P.Function->Module;
  }
  /// Whether a function parameter takes \p T or a part of it, or it is
  /// recursive.
  bool needsVisit(const Type *T) const;

  Expr rebuild(ArrayRef<Expr> Sources, const Type *Target);
  Expr combine(ArrayRef<Expr> Sources, const Type *Target);
  Expr compare(StringRef Operator, const Expr &Left, const Expr &Right);
  Expr foldMap(const Expr &Subject, bool IsWhole);
  Expr foldr(const Expr &Subject, const Expr &Rest, bool IsWhole);
  Expr traverse(const Expr &Subject, const Type *Target, bool IsWhole);
  Expr lift(const ConDecl &Con, ArrayRef<Expr> Fields, const Type *Target);
  Expr buildInFunctor();
  Expr setField();

  Expr Self;
  const GlobalDecl *Method = nullptr;
  SmallVector<Expr, 3> Params;
  const Type *Result = nullptr;
  const TyConDecl *Data = nullptr;
};
} // namespace

static const Type *getElement(const Type *T) {
  const auto *App = dyn_cast<AppType>(T);
  return App ? App->getArgument() : nullptr;
}

static Builtin getRole(const Type *T) {
  return getHeadDecl(T) ? getHeadDecl(T)->Role : Builtin::None;
}

Expr Follower::recurse(ArrayRef<Expr> Parts, const Type *Target) {
  SmallVector<Expr, 3> Args(Params);
  for (Expr &Arg : Args)
    if (!isFunction(Arg.Ty) && !Parts.empty()) {
      Arg = Parts.front();
      Parts = Parts.drop_front();
    }
  return call(Self, Args, Target);
}

bool Follower::needsVisit(const Type *T) const {
  return occursIn(Ctx.getConType(Data), T) ||
         llvm::any_of(Params, [&](const Expr &Param) {
           return isFunction(Param.Ty) &&
                  occursIn(matchFunction(Param.Ty).Left, T);
         });
}

/// Where \p Sources have the same constructor, that with their fields combined.
/// Elsewhere a zip ends.
Expr Follower::rebuild(ArrayRef<Expr> Sources, const Type *Target) {
  ArrayRef<const ConDecl *> All = getConstructors(Target);
  const auto *Open =
      llvm::find_if(Sources, [](const Expr &E) { return !E.Con; });
  if (All.empty() ||
      (Sources.size() > 1 && All.size() > MaxPairedConstructors) ||
      (Sources.size() != 1 && All.size() > 1 && Method))
    return {};
  const ConDecl *Con =
      Sources.empty() || !Sources[0].Con ? All.front() : Sources[0].Con;
  auto Differs = [&](const Expr &E) { return E.Con && E.Con != Con; };
  if (llvm::any_of(Sources, Differs) ||
      (Sources.size() > 1 && Sources[0].Con && !Con->getArity())) {
    const auto *End = llvm::find_if(All, isBareConstructor);
    return End == All.end()
               ? Expr()
               : construct(Con->getArity() ? **End : *Con, {}, Target);
  }
  if (Open != Sources.end())
    return match(*Open, [&](const ConDecl &Found, ArrayRef<Expr> Fields) {
      SmallVector<Expr, 2> Known(Sources);
      Known[Open - Sources.begin()].Con = &Found;
      Known[Open - Sources.begin()].Fields = Fields;
      return rebuild(Known, Target);
    });
  SmallVector<Expr> Fields;
  for (auto [Index, Field] : llvm::enumerate(getFields(*Con, Target))) {
    SmallVector<Expr, 2> Parts;
    for (const Expr &Source : Sources)
      Parts.push_back(Source.Fields[Index]);
    Fields.push_back(combine(Parts, Field));
  }
  return construct(*Con, Fields, Target);
}

/// A \p Target from fields in like places of the subjects.
Expr Follower::combine(ArrayRef<Expr> Sources, const Type *Target) {
  if (!llvm::all_of(Sources, std::mem_fn(&Expr::Text)))
    return {};
  if (Sources.size() == 1 && Sources[0].Ty == Target && !needsVisit(Target))
    return Sources[0];
  for (const Expr &Param : Params)
    if (Expr Direct =
            isFunction(Param.Ty) ? call(Param, Sources, Target) : Expr())
      return Direct;
  if (isRecursive(Target) && !Sources.empty())
    return recurse(Sources, Target);
  if (Expr Inner = Sources.size() == Params.size()
                       ? call(Method, Sources, Target)
                       : Expr())
    return Inner;
  if (Expr Applied =
          Sources.size() == 2 ? call(Sources[0], Sources[1], Target) : Expr())
    return Applied;
  auto HasOtherHead = [&](const Expr &E) {
    return getHead(E.Ty) != getHead(Target);
  };
  if (!getElement(Target) || llvm::any_of(Sources, HasOtherHead))
    return {};
  if (getRole(Target) == Builtin::Tuple)
    return rebuild(Sources, Target);

  SmallVector<Expr, 3> Parts;
  if (TypePair Arrow = matchFunction(Target)) {
    Expr Input = makeVariable(Arrow.Left);
    for (const Expr &Source : Sources)
      Parts.push_back(call(Source, Input, getElement(Source.Ty)));
    return makeLambda(Input, combine(Parts, Arrow.Right));
  }
  for (const Expr &Source : Sources)
    Parts.push_back(makeVariable(getElement(Source.Ty)));
  SmallVector<Expr, 3> Args{
      makeLambda(Parts, combine(Parts, getElement(Target)))};
  llvm::append_range(Args, Sources);
  bool IsList = getRole(Target) == Builtin::List;
  return call(Sources.size() == 2 ? "zipWith"
              : IsList            ? "map"
                                  : "fmap",
              Args, Target);
}

/// \p Operator is `==` or `compare`.
Expr Follower::compare(StringRef Operator, const Expr &Left,
                       const Expr &Right) {
  bool IsEquality = Operator == "==";
  auto Constant = [&](int Order) {
    return construct(IsEquality
                         ? *Ctx.getBool(Order == 0)
                         : *Ctx.getConstructor(Builtin::Ordering, Order + 1),
                     {}, Result);
  };
  if (getConstructors(Left.Ty).size() > MaxPairedConstructors)
    return {};
  return match(Left, [&](const ConDecl &First, ArrayRef<Expr> Mine) {
    return match(Right, [&](const ConDecl &Second, ArrayRef<Expr> Theirs) {
      if (&First != &Second)
        return Constant(First.Tag < Second.Tag ? -1 : 1);
      SmallVector<Expr> Parts;
      for (auto [X, Y] : llvm::zip_equal(Mine, Theirs))
        Parts.push_back(isRecursive(X.Ty) ? recurse({X, Y}, Result)
                                          : call(Operator, {X, Y}, Result));
      return join(IsEquality ? "&&" : "<>", Parts, Constant(0));
    });
  });
}

Expr Follower::foldMap(const Expr &Subject, bool IsWhole) {
  if (Expr Direct = call(Params[0], Subject, Result))
    return Direct;
  if (IsWhole || getRole(Subject.Ty) == Builtin::Tuple)
    return match(Subject, [&](const ConDecl &, ArrayRef<Expr> Fields) {
      SmallVector<Expr> Parts;
      for (const Expr &Field : Fields)
        if (needsVisit(Field.Ty))
          Parts.push_back(foldMap(Field, false));
      return join("<>", Parts, call("mempty", {}, Result));
    });
  if (isRecursive(Subject.Ty))
    return recurse(Subject, Result);
  if (!getElement(Subject.Ty))
    return {};
  Expr Item = makeVariable(getElement(Subject.Ty));
  return call("foldMap", {makeLambda(Item, foldMap(Item, false)), Subject},
              Result);
}

Expr Follower::foldr(const Expr &Subject, const Expr &Rest, bool IsWhole) {
  if (Expr Direct = call(Params[0], {Subject, Rest}, Result))
    return Direct;
  if (IsWhole || getRole(Subject.Ty) == Builtin::Tuple)
    return match(Subject, [&](const ConDecl &, ArrayRef<Expr> Fields) {
      Expr Folded = Rest;
      for (const Expr &Field : llvm::reverse(Fields))
        if (needsVisit(Field.Ty))
          Folded = foldr(Field, Folded, false);
      return Folded;
    });
  if (isRecursive(Subject.Ty))
    return recurse({Rest, Subject}, Result);
  if (!getElement(Subject.Ty))
    return {};
  Expr Step[] = {makeVariable(getElement(Subject.Ty)), makeVariable(Result)};
  return call("foldr",
              {makeLambda(Step, foldr(Step[0], Step[1], false)), Rest, Subject},
              Result);
}

/// `Con <$> a <*> b`, where \p Target is the functor of `Result` applied to the
/// data. A field that has its own type already is no effect.
Expr Follower::lift(const ConDecl &Con, ArrayRef<Expr> Fields,
                    const Type *Target) {
  const Type *Functor = cast<AppType>(Result)->getFunction();
  SmallVector<Expr> Args, Bound, Effects;
  for (auto [Field, Own] : llvm::zip_equal(Fields, getFields(Con, Target))) {
    if (Field.Ty != Own)
      Effects.push_back(Field);
    Args.push_back(Field.Ty == Own ? Field
                                   : Bound.emplace_back(makeVariable(Own)));
  }
  Expr Whole = makeLambda(Bound, construct(Con, Args, Target));
  if (!Whole || Effects.empty())
    return call("pure", Whole, Ctx.getAppType(Functor, Target));
  const Type *Rest = Whole.Ty;
  for (auto [Index, Effect] : llvm::enumerate(Effects)) {
    Rest = matchFunction(Rest).Right;
    Whole = call(Index == 0 ? "<$>" : "<*>", {Whole, Effect},
                 Ctx.getAppType(Functor, Rest));
  }
  return Whole;
}

Expr Follower::traverse(const Expr &Subject, const Type *Target, bool IsWhole) {
  const Type *Lifted =
      Ctx.getAppType(cast<AppType>(Result)->getFunction(), Target);
  if (Expr Direct = call(Params[0], Subject, Lifted))
    return Direct;
  if (IsWhole || getRole(Subject.Ty) == Builtin::Tuple)
    return match(Subject, [&](const ConDecl &Con, ArrayRef<Expr> Fields) {
      SmallVector<Expr> Parts;
      for (auto [Field, Own] : llvm::zip_equal(Fields, getFields(Con, Target)))
        Parts.push_back(Field.Ty == Own ? Field : traverse(Field, Own, false));
      return lift(Con, Parts, Target);
    });
  if (isRecursive(Subject.Ty))
    return recurse(Subject, Lifted);
  if (!getElement(Subject.Ty))
    return {};
  Expr Item = makeVariable(getElement(Subject.Ty));
  return call(
      "traverse",
      {makeLambda(Item, traverse(Item, getElement(Target), false)), Subject},
      Lifted);
}

/// A record in a functor, from its fields in that functor.
Expr Follower::buildInFunctor() {
  const Type *Record = getElement(Result);
  if (!Record || Params.size() < 2 || getConstructors(Record).size() != 1)
    return {};
  const ConDecl &Con = *getConstructors(Record).front();
  return Con.getArity() == Params.size() ? lift(Con, Params, Record) : Expr();
}

/// A record with one field replaced or changed. Its type tells which, or else
/// the name of the function does.
Expr Follower::setField() {
  if (Params.size() != 2 || getConstructors(Result).size() != 1 ||
      (Params[0].Ty == Result) == (Params[1].Ty == Result))
    return {};
  const Expr &New = Params[Params[0].Ty == Result];
  return match(Params[Params[0].Ty != Result], [&](const ConDecl &Con,
                                                   ArrayRef<Expr> Old) {
    SmallVector<Expr> Choices;
    for (auto [Index, Id] : llvm::enumerate(Con.info().FieldNames)) {
      SmallVector<Expr> Fields(Old);
      Fields[Index] =
          New.Ty == Old[Index].Ty ? New : call(New, Old[Index], Old[Index].Ty);
      Expr Changed = construct(Con, Fields, Result);
      if (Changed && P.Function->Id.str().ends_with_insensitive(Id.str()))
        return Changed;
      if (Changed)
        Choices.push_back(Changed);
    }
    return Choices.size() == 1 && P.Function->Id.str().starts_with("set")
               ? Choices[0]
               : Expr();
  });
}

Expr Follower::writeBody() {
  auto Is = [&](StringRef Id, size_t Arity) {
    return Method == P.Names->getPreludeValue(Id) && Params.size() == Arity;
  };
  if (Method && !Params.empty()) {
    Data = getHeadDecl(Params.back().Ty);
    if (Data && (Is("==", 2) || Is("compare", 2)))
      return compare(Method->Id.str(), Params[0], Params[1]);
    if (Data && Is("foldMap", 2))
      return foldMap(Params[1], true);
    if (Data && Is("foldr", 3))
      return foldr(Params[2], Params[1], true);
    if (Data && Is("traverse", 2))
      return traverse(Params[1], getElement(Result), true);
  }
  // A function may have the type of such a method without being one.
  if (!Method && Params.size() == 2 && matchFunction(Params[0].Ty) &&
      isOwn(getDataDecl(Params[1].Ty))) {
    Data = getDataDecl(Params[1].Ty);
    if (isa<RigidVar>(Result))
      return foldMap(Params[1], true);
    if (!getHeadDecl(Result) && getElement(Result) &&
        isRecursive(getElement(Result)))
      return traverse(Params[1], getElement(Result), true);
  }
  if (Expr Built = Method ? Expr() : buildInFunctor())
    return Built;
  Data = getDataDecl(Result);
  if (!Data || (!Method && !isOwn(Data)))
    return {};
  if (Expr Changed = Method ? Expr() : setField())
    return Changed;

  SmallVector<Expr, 2> Subjects;
  for (const Expr &Param : Params)
    if (isRecursive(Param.Ty))
      Subjects.push_back(Param);
    else if (!matchFunction(Param.Ty))
      return {};
  // An ordinary function is a map only if its type leaves no doubt of that.
  if (!Method &&
      (Subjects.empty() || Subjects.size() == Params.size() ||
       llvm::any_of(Subjects, [&](auto &E) { return E.Ty == Result; })))
    return {};
  return rebuild(Subjects, Result);
}

const Term *Follower::run(const Hole &H) {
  if (H.Enclosing.size() != 1)
    return nullptr;
  Self = {H.Enclosing[0].Callee, H.Enclosing[0].Ty};
  HoleContext Around = analyzeHole(P, H, H.Enclosing[0]);
  if (!Self.Ty || !Around.IsTail || H.Goal->hasForall())
    return nullptr;
  if (const auto *Global = dyn_cast<GlobalTerm>(Self.Text))
    Method = Global->Global->Implements;

  auto Read = [&](const LocalVar *Var, const Type *T) {
    bool IsUsable = llvm::any_of(H.Locals, [&](const ScopeVar &Local) {
      return Local.Var == Var && Local.IsUsable;
    });
    return Expr{IsUsable ? Ctx.make<LocalTerm>(Var) : nullptr,
                Where.normalize(T)};
  };
  Params.resize(Around.NumParams);
  auto GetParam = [&](SizeFact Size) {
    return Size.IsSmaller || size_t(Size.Param) >= Params.size()
               ? nullptr
               : &Params[Size.Param];
  };
  for (const ScopeVar &Local : H.Locals)
    if (Expr *Param = GetParam(Around.Sizes.lookup(Local.Var));
        Param && !*Param && Local.Var->Ty && Local.IsParameter)
      *Param = Read(Local.Var, Local.Var->Ty);
  if (!llvm::all_of(Params, std::mem_fn(&Expr::Ty)))
    return nullptr;
  for (const KnownShape &Shape : Around.Shapes)
    if (Expr *Param = GetParam(Shape.Size);
        Param && !Param->Con &&
        llvm::is_contained(getConstructors(Param->Ty), Shape.Con)) {
      Param->Con = Shape.Con;
      for (auto [Var, T] :
           llvm::zip_equal(Shape.Fields, getFields(*Shape.Con, Param->Ty)))
        Param->Fields.push_back(Read(Var, T));
    }

  SmallVector<const Type *> Missing;
  Result = splitFunction(Where.normalize(H.Goal), Missing);
  for (const Type *T : Missing)
    Params.push_back(makeVariable(T));
  return makeLambda(ArrayRef(Params).take_back(Missing.size()), writeBody())
      .Text;
}

const Term *search::followStructure(Context &Ctx, const Problem &P,
                                    const Hole &H, Scope &Where) {
  return Follower(Ctx, P, Where).run(H);
}
