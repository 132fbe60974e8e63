//===- DerivedMethods.cpp - The methods of derived instances --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "DataFamilies.h"
#include "Deriving.h"
#include "swathe/Syntax/Lexer.h"

using namespace swathe;
using namespace swathe::sema;

bool sema::isDerived(Recipe R, const Symbol &Method) {
  StringRef Id = Method.getName().str();
  switch (R) {
  case Recipe::Eq:
    return Id == "==";
  case Recipe::Ord:
    return Id == "compare";
  case Recipe::Show:
    return Id == "showsPrec";
  case Recipe::Enum:
    return Id == "toEnum" || Id == "fromEnum" || Id == "enumFrom" ||
           Id == "enumFromThen";
  case Recipe::Functor:
    return Id == "fmap";
  case Recipe::Foldable:
    return Id == "foldr";
  case Recipe::Traversable:
    return Id == "traverse";
  default:
    return R != Recipe::Defaults;
  }
}

namespace {

/// The parts of a value that has been matched.
struct Parts {
  const ConDecl *Con = nullptr;
  SmallVector<const Term *, 1> Dictionaries;
  SmallVector<TypedTerm, 4> Fields;
};

/// Writes one method directly in the IR, asking the checker for dictionaries.
class Deriver {
public:
  Deriver(Checker &C, const Symbol &Method, const Type *Head, const Type *Ty)
      : C(C), Ctx(C.Ctx), Method(Method), Range(Method.D->Range),
        Class(cast<AppType>(Head)->getFunction()),
        Subject(cast<AppType>(Head)->getArgument()),
        Cons(getConstructors(Subject)) {
    Result = splitFunction(Ty, ParamTypes);
  }

  const Term *derive(Recipe R);

private:
  using Unary = function_ref<const Term *(const Term *)>;
  using PartsBuilder = function_ref<const Term *(const Parts &)>;

  const Term *lambda(Unary Body);
  const Term *call(StringRef Wired, ArrayRef<const Term *> Args) {
    return Ctx.makeApp(Ctx.make<GlobalTerm>(C.Sess.getWiredValue(Wired)), Args);
  }
  const Term *want(const Type *Of, const Type *T) {
    return C.Wanteds.want(Ctx.getAppType(Of, T), {Range, "this deriving"});
  }
  const Term *want(StringRef Of, const Type *T) {
    return want(Ctx.getConType(C.Sess.getWiredType(Of)), T);
  }
  /// The method being derived, at the type \p T.
  const Term *recurse(const Type *T, ArrayRef<const Term *> Args) {
    return Ctx.makeApp(call(Method.getName().str(), want(Class, T)), Args);
  }
  const Term *number(int64_t N) { return makeLiteral(Ctx, Literal::Int, N); }
  const Term *text(const Twine &T) {
    return makeLiteral(Ctx, Literal::String, 0, T.str());
  }
  const Term *refuse(const Twine &Why);

  Alternative open(const ConDecl *Con, const Type *Ty, PartsBuilder Body);
  const Term *match(TypedTerm Value, PartsBuilder Body);
  const Term *rebuild(const Parts &P, ArrayRef<const Term *> Fields);
  const Term *getTag(const Term *Value);
  const Term *getTag(const ConDecl *Con) {
    return number(Con->Tag - Cons.front()->Tag);
  }

  const Term *compare(const Term *X, const Term *Y, bool IsOrder);
  const Term *compareFields(const Parts &X, const Parts &Y, bool IsOrder);
  const Term *show(const Term *Precedence, const Parts &P);
  const Term *enumerate(const Term *X);
  const Term *bound();
  const Term *map(TypedTerm Value, bool IsForward);
  const Term *fold(TypedTerm Value, const Term *Rest);
  const Term *traverse(TypedTerm Value);
  const Term *traverseFields(const Parts &P);
  const Term *convert(const Type *From, const Type *To);
  const Term *coerce();

  Checker &C;
  Context &Ctx;
  const Symbol &Method;
  SMRange Range;
  const Type *Class;
  const Type *Subject;
  ArrayRef<const ConDecl *> Cons;
  SmallVector<const Type *> ParamTypes;
  const Type *Result;
  /// The variable to map, fold or traverse at, and what to do there; the second
  /// function is for the arguments of functions.
  const Type *Element = nullptr;
  const Term *Forward = nullptr;
  const Term *Backward = nullptr;
};

} // namespace

const Term *Deriver::lambda(Unary Body) {
  const auto *Param = Ctx.make<LocalVar>();
  const Term *Inner = Body(Ctx.make<LocalTerm>(Param));
  SmallVector<const LocalVar *> Params{Param};
  if (const auto *Next = dyn_cast<LambdaTerm>(Inner)) {
    llvm::append_range(Params, Next->Params);
    Inner = Next->Body;
  }
  return Ctx.makeLambda(Params, Inner);
}

const Term *Deriver::refuse(const Twine &Why) {
  C.Failed.mistake(Range, "cannot derive " + quote(Method.Parent->getName()) +
                              ": " + Why);
  return Ctx.make<FailTerm>(Unreachable);
}

Alternative Deriver::open(const ConDecl *Con, const Type *Ty,
                          PartsBuilder Body) {
  Checker::Scope Inner(C);
  OpenedConstructor Opened = C.openConstructor(Con, Ty, Range);
  SmallVector<const LocalVar *, 1> Vars = Opened.Dictionaries;
  Parts P{Con, {}, {}};
  for (const LocalVar *Dictionary : Vars)
    P.Dictionaries.push_back(Ctx.make<LocalTerm>(Dictionary));
  for (const Type *Field : Opened.Fields) {
    Vars.push_back(Ctx.make<LocalVar>());
    P.Fields.push_back({Ctx.make<LocalTerm>(Vars.back()), Field});
  }
  return {Con, Ctx.copy(Vars), Body(P)};
}

const Term *Deriver::match(TypedTerm Value, PartsBuilder Body) {
  SmallVector<Alternative> Alternatives;
  for (const ConDecl *Con : getConstructors(Value.Ty))
    Alternatives.push_back(open(Con, Value.Ty, Body));
  return Ctx.makeCase(Value.Body, Alternatives);
}

const Term *Deriver::rebuild(const Parts &P, ArrayRef<const Term *> Fields) {
  SmallVector<const Term *, 1> Args = P.Dictionaries;
  llvm::append_range(Args, Fields);
  return makeConstructor(Ctx, P.Con, Args);
}

const Term *Deriver::getTag(const Term *Value) {
  SmallVector<Alternative> Alternatives;
  for (const ConDecl *Con : Cons)
    Alternatives.push_back(
        {Con, makeVariables(Ctx, Con->getArity()), getTag(Con)});
  return Ctx.makeCase(Value, Alternatives);
}

const Term *Deriver::compareFields(const Parts &X, const Parts &Y,
                                   bool IsOrder) {
  const Term *Rest = nullptr;
  for (size_t I = X.Fields.size(); I--;) {
    C.Wanteds.unify(X.Fields[I].Ty, Y.Fields[I].Ty, {Range, "this deriving"});
    const Term *First =
        recurse(X.Fields[I].Ty, {X.Fields[I].Body, Y.Fields[I].Body});
    Rest = !Rest     ? First
           : IsOrder ? call("thenCompare", {First, Rest})
                     : C.makeIf(First, Rest,
                                makeConstructor(Ctx, Ctx.getBool(false)));
  }
  const ConDecl *Equal =
      IsOrder ? Ctx.getConstructor(Builtin::Ordering, 1) : Ctx.getBool(true);
  return Rest ? Rest : makeConstructor(Ctx, Equal);
}

const Term *Deriver::compare(const Term *X, const Term *Y, bool IsOrder) {
  const auto *Tag = Ctx.make<LocalVar>();
  const Term *Body = match({X, Subject}, [&](const Parts &Left) {
    SmallVector<Alternative, 2> Alternatives{
        open(Left.Con, Subject, [&](const Parts &Right) {
          return compareFields(Left, Right, IsOrder);
        })};
    if (Cons.size() > 1)
      Alternatives.push_back(
          {nullptr,
           {},
           IsOrder ? call("primIntCompare",
                          {getTag(Left.Con), Ctx.make<LocalTerm>(Tag)})
                   : makeConstructor(Ctx, Ctx.getBool(false))});
    return Ctx.makeCase(Y, Alternatives);
  });
  return IsOrder ? Ctx.makeLet(LetBinding{Tag, getTag(Y)}, Body) : Body;
}

static std::string spellPrefix(Name Id) {
  return ast::isOperatorName(Id.str()) ? ("(" + Id.str() + ")").str()
                                       : Id.str().str();
}

const Term *Deriver::show(const Term *Precedence, const Parts &P) {
  const Symbol *Sym = Symbol::of(P.Con);
  bool IsInfix =
      Sym && P.Fields.size() == 2 &&
      cast<ast::DataDecl>(Sym->Definition)->Constructors[Sym->Index].IsInfix;
  ArrayRef<Name> Labels = P.Con->info().FieldNames;
  int Level = !Labels.empty() ? 0 : IsInfix ? P.Con->Fix.Precedence + 1 : 11;
  SmallVector<const Term *> Fields;
  for (TypedTerm Field : P.Fields)
    Fields.push_back(recurse(Field.Ty, {number(Level), Field.Body}));
  StringRef Id = P.Con->Id.str();
  if (IsInfix)
    return call("showsInfix",
                {Precedence, number(Level - 1),
                 ast::isOperatorName(Id) ? text(Id) : text("`" + Id + "`"),
                 Fields[0], Fields[1]});
  for (auto [Label, Field] : llvm::zip(Labels, Fields))
    Field = makeConstructor(Ctx, Ctx.getTuple(2)->info().Constructors.front(),
                            {text(spellPrefix(Label)), Field});
  return call(
      Labels.empty() ? "showsConstructor" : "showsRecord",
      {Precedence, text(spellPrefix(P.Con->Id)), makeList(Ctx, Fields)});
}

const Term *Deriver::enumerate(const Term *X) {
  SmallVector<const Term *> Values;
  for (const ConDecl *Con : Cons)
    if (Con->getArity() == 0)
      Values.push_back(makeConstructor(Ctx, Con));
  if (Cons.empty() || Values.size() != Cons.size())
    return refuse("the type is no enumeration");
  StringRef Id = Method.getName().str();
  if (Id == "fromEnum")
    return getTag(X);
  if (Id == "toEnum")
    return call("!!", {makeList(Ctx, Values), X});
  if (Id == "enumFrom")
    return call("enumFromUpTo", {want(Class, Subject), Values.back(), X});
  return call("enumFromThenWithin",
              {want(Class, Subject), Values.front(), Values.back(), X});
}

const Term *Deriver::bound() {
  if (Cons.empty())
    return refuse("the type has no constructor");
  const ConDecl *Con =
      Method.getName().str() == "minBound" ? Cons.front() : Cons.back();
  if ((!Con->info().Context.empty() && !getDataInstance(Con)) ||
      (Cons.size() > 1 && Con->getArity() > 0))
    return refuse("the type is neither an enumeration nor a product");
  return open(Con, Subject,
              [&](const Parts &P) {
                SmallVector<const Term *> Fields;
                for (TypedTerm Field : P.Fields)
                  Fields.push_back(recurse(Field.Ty, {}));
                return rebuild(P, Fields);
              })
      .Body;
}

static bool isTuple(const Type *T) {
  const TyConDecl *Con = getHeadDecl(T);
  return Con && Con->Role == Builtin::Tuple;
}

/// Splits `F X`, where only `X` may mention \p Var.
static TypePair matchContainer(const Type *T, const Type *Var) {
  const auto *App = dyn_cast<AppType>(T);
  if (!App || occursIn(Var, App->getFunction()))
    return {};
  return {App->getFunction(), App->getArgument()};
}

static constexpr llvm::StringLiteral Misplaced =
    "the type parameter occurs where it cannot be reached";

const Term *Deriver::map(TypedTerm Value, bool IsForward) {
  if (!occursIn(Element, Value.Ty))
    return Value.Body;
  if (getHead(Value.Ty) == Element) {
    const Term *Function = IsForward ? Forward : Backward;
    bool IsNested =
        llvm::any_of(Value.Ty->getOperands().take_back(),
                     [&](const Type *Arg) { return occursIn(Element, Arg); });
    return Function && !IsNested ? Ctx.makeApp(Function, Value.Body)
                                 : refuse(Misplaced);
  }
  if (TypePair Arrow = matchFunction(Value.Ty))
    return lambda([&](const Term *X) {
      const Term *Arg = map({X, Arrow.Left}, !IsForward);
      return map({Ctx.makeApp(Value.Body, Arg), Arrow.Right}, IsForward);
    });
  if (isTuple(Value.Ty))
    return match(Value, [&](const Parts &P) {
      SmallVector<const Term *> Fields;
      for (TypedTerm Field : P.Fields)
        Fields.push_back(map(Field, IsForward));
      return rebuild(P, Fields);
    });
  TypePair Container = matchContainer(Value.Ty, Element);
  if (!Container)
    return refuse(Misplaced);
  const Term *Each = lambda(
      [&](const Term *X) { return map({X, Container.Right}, IsForward); });
  return call("fmap", {want("Functor", Container.Left), Each, Value.Body});
}

const Term *Deriver::fold(TypedTerm Value, const Term *Rest) {
  if (!occursIn(Element, Value.Ty))
    return Rest;
  if (Value.Ty == Element)
    return Ctx.makeApp(Forward, {Value.Body, Rest});
  if (isTuple(Value.Ty))
    return match(Value, [&](const Parts &P) {
      for (TypedTerm Field : llvm::reverse(P.Fields))
        Rest = fold(Field, Rest);
      return Rest;
    });
  TypePair Container = matchContainer(Value.Ty, Element);
  if (!Container)
    return refuse(Misplaced);
  const Term *Step = lambda([&](const Term *X) {
    return lambda([&](const Term *R) { return fold({X, Container.Right}, R); });
  });
  return recurse(Container.Left, {Step, Rest, Value.Body});
}

const Term *Deriver::traverseFields(const Parts &P) {
  SmallVector<const LocalVar *> Params;
  SmallVector<const Term *> Fields, Actions;
  for (TypedTerm Field : P.Fields) {
    Fields.push_back(Field.Body);
    if (!occursIn(Element, Field.Ty))
      continue;
    Actions.push_back(traverse(Field));
    Params.push_back(Ctx.make<LocalVar>());
    Fields.back() = Ctx.make<LocalTerm>(Params.back());
  }
  const Type *Effect = cast<AppType>(Result)->getFunction();
  const Term *Build = Ctx.makeLambda(Params, rebuild(P, Fields));
  if (Actions.empty())
    return call("pure", {want("Applicative", Effect), Build});
  Build = call("fmap", {want("Functor", Effect), Build, Actions.front()});
  for (const Term *Action : llvm::drop_begin(Actions))
    Build = call("<*>", {want("Applicative", Effect), Build, Action});
  return Build;
}

const Term *Deriver::traverse(TypedTerm Value) {
  if (Value.Ty == Element)
    return Ctx.makeApp(Forward, Value.Body);
  if (isTuple(Value.Ty))
    return match(Value, [&](const Parts &P) { return traverseFields(P); });
  TypePair Container = matchContainer(Value.Ty, Element);
  if (!Container)
    return refuse(Misplaced);
  const Term *Each =
      lambda([&](const Term *X) { return traverse({X, Container.Right}); });
  return recurse(Container.Left,
                 {want("Applicative", cast<AppType>(Result)->getFunction()),
                  Each, Value.Body});
}

/// \p T, the type that it wraps if it is a newtype, and so on.
static SmallVector<const Type *> getLayers(Context &Ctx, const Type *T) {
  SmallVector<const Type *> Layers;
  for (; T && Layers.size() < 16; T = getRepresentation(Ctx, T))
    Layers.push_back(T);
  return Layers;
}

/// A function that unwraps and wraps newtypes; null if there is none.
const Term *Deriver::convert(const Type *From, const Type *To) {
  SmallVector<const Type *> Source = getLayers(Ctx, From),
                            Target = getLayers(Ctx, To);
  const Type **Common = std::find_first_of(Source.begin(), Source.end(),
                                           Target.begin(), Target.end());
  if (Common == Source.end())
    return nullptr;
  Target.erase(llvm::find(Target, *Common), Target.end());
  Source.erase(Common, Source.end());
  return lambda([&](const Term *X) {
    for (const Type *T : Source)
      X = makeProjection(Ctx, X, getHeadDecl(T)->info().Constructors[0], 0);
    for (const Type *T : llvm::reverse(Target))
      X = makeConstructor(Ctx, getHeadDecl(T)->info().Constructors[0], X);
    return X;
  });
}

/// Takes the method of the wrapped type, and wraps or unwraps wherever the
/// parameter of the class occurs in its type.
const Term *Deriver::coerce() {
  const ast::Type *Via = Method.Parent->Derived->Via;
  const Type *Wrapped = Via ? C.Types.read(*Via, TypeReader::Anything)
                            : getRepresentation(Ctx, Subject);
  Forward = Wrapped ? convert(Wrapped, Subject) : nullptr;
  if (!Forward)
    return refuse("the two types differ by more than outer newtypes");
  Backward = convert(Subject, Wrapped);
  SmallVector<const Type *> Args, Skolems;
  getHead(Class, &Args);
  Args.push_back(Element = Ctx.createRigidVar({}));
  const Type *Shape = specialiseMethod(Ctx, *Method.Partner, Args);
  SmallVector<const Term *> Dictionaries{want(Class, Wrapped)};
  if (const auto *Forall = dyn_cast<ForallType>(Shape)) {
    ArrayRef<const RigidVar *> Vars = Forall->getVars();
    for (const auto &Entry : ArrayRef(C.Types.Scope).take_back(Vars.size()))
      Skolems.push_back(Entry.second);
    for (const Type *Predicate : Forall->getContext())
      if (const Term *Dictionary = C.Wanteds.want(
              substitute(Ctx, Predicate, Vars, Skolems), {Range, "deriving"}))
        Dictionaries.push_back(Dictionary);
    Shape = substitute(Ctx, Forall->getBody(), Vars, Skolems);
  }
  const Term *Selector = Ctx.make<GlobalTerm>(Method.Partner->getGlobal());
  return map({Ctx.makeApp(Selector, Dictionaries), Shape}, true);
}

const Term *Deriver::derive(Recipe R) {
  if (R == Recipe::Newtype)
    return coerce();
  if (R == Recipe::Bounded)
    return bound();
  if (R == Recipe::Enum)
    return lambda([&](const Term *X) { return enumerate(X); });

  ArrayRef<const LocalVar *> Params =
      makeVariables(Ctx, R == Recipe::Foldable ? 3 : 2);
  const Term *First = Forward = Ctx.make<LocalTerm>(Params[0]);
  TypedTerm Last{Ctx.make<LocalTerm>(Params.back()),
                 ParamTypes[Params.size() - 1]};
  if (R == Recipe::Eq || R == Recipe::Ord)
    return Ctx.makeLambda(Params, compare(First, Last.Body, R == Recipe::Ord));
  if (R != Recipe::Show)
    Element = cast<AppType>(Last.Ty)->getArgument();
  return Ctx.makeLambda(Params, match(Last, [&](const Parts &P) {
                          if (R == Recipe::Show)
                            return show(First, P);
                          if (R == Recipe::Traversable)
                            return traverseFields(P);
                          const Term *Rest = Ctx.make<LocalTerm>(Params[1]);
                          SmallVector<const Term *> Fields(P.Fields.size());
                          for (size_t I = Fields.size(); I--;)
                            if (R == Recipe::Functor)
                              Fields[I] = map(P.Fields[I], true);
                            else
                              Rest = fold(P.Fields[I], Rest);
                          return R == Recipe::Functor ? rebuild(P, Fields)
                                                      : Rest;
                        }));
}

const Term *sema::deriveMethod(Checker &C, Recipe R, const Symbol &Method) {
  const InstanceInfo &Info = Method.Parent->getInstance()->info();
  return C.skolemise(Method.getGlobal()->getType(), SIZE_MAX, Method.D->Range,
                     [&](const Type *Ty) {
                       SmallVector<const Type *> Skolems(
                           llvm::make_second_range(C.Types.Scope));
                       const Type *Head =
                           substitute(C.Ctx, Info.Head, Info.Vars, Skolems);
                       return Deriver(C, Method, Head, Ty).derive(R);
                     });
}
