//===- Namer.cpp - Names for the variables of an answer -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Namer.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::render;

using Wishlist = SmallVector<std::string>;

static Builtin getRole(const Type *T) {
  const TyConDecl *Head = T ? getHeadDecl(T) : nullptr;
  return Head ? Head->Role : Builtin::None;
}

static const Type *getElementType(const Type *T) {
  const auto *App = dyn_cast_if_present<AppType>(T);
  return App && getRole(T) == Builtin::List ? App->getArgument() : nullptr;
}

/// Names from the initial of a type. Those for `Nat` are those for numbers.
static Wishlist suggestForName(StringRef TypeName) {
  if (TypeName.empty() || !llvm::isAlpha(TypeName[0]))
    return {"x", "y", "z", "w"};
  std::string Initial = TypeName.take_front().lower();
  if (Initial == "n")
    return {"n", "m", "k"};
  // These initials would suggest a function.
  if (StringRef("fgh").contains(Initial))
    Initial = "t";
  return {Initial, Initial + "'"};
}

/// Customary names for a value of type \p T, the best first.
static Wishlist suggest(const Type *T) {
  Wishlist Anything{"x", "y", "z", "w"};
  while (const auto *Forall = dyn_cast_if_present<ForallType>(T))
    T = Forall->getBody();
  if (!T)
    return Anything;
  if (TypePair Arrow = matchFunction(T))
    return getRole(Arrow.Right) == Builtin::Bool ? Wishlist{"p", "q", "f", "g"}
                                                 : Wishlist{"f", "g", "h", "k"};
  if (const auto *Var = dyn_cast<RigidVar>(T)) {
    // A variable such as `s` or `k` was named for its purpose; `a` was not.
    StringRef Text = Var->getName().str();
    bool HasPurpose = Text.size() == 1 && StringRef("ekrsvw").contains(Text);
    return HasPurpose ? Wishlist{Text.str()} : Anything;
  }
  switch (getRole(T)) {
  case Builtin::Int:
  case Builtin::Integer:
    return {"n", "m", "k", "i", "j"};
  case Builtin::Double:
    return Anything;
  case Builtin::Tuple:
    return {"p", "q"};
  case Builtin::List:
    if (getRole(getElementType(T)) == Builtin::Char)
      return {"s", "t", "cs"};
    if (getRole(getElementType(T)) == Builtin::List)
      return {"xss", "yss", "zss"};
    return {"xs", "ys", "zs", "ws"};
  default:
    const TyConDecl *Head = getHeadDecl(T);
    return Head ? suggestForName(Head->Id.str()) : Anything;
  }
}

bool Namer::isFree(StringRef Text) const {
  return !llvm::is_contained(InScope, Text) && !Words.isTaken(Text);
}

std::string Namer::pick(ArrayRef<std::string> Wishes) const {
  for (const std::string &Wish : Wishes)
    if (isFree(Wish))
      return Wish;
  std::string Stem = StringRef(Wishes[0]).rtrim("'0123456789").str();
  std::string Text = Stem + "'";
  for (unsigned Number = 2; !isFree(Text); ++Number)
    Text = Stem + std::to_string(Number);
  return Text;
}

std::string Namer::getName(const LocalVar *Var) const {
  auto Found = Names.find(Var);
  if (Found != Names.end())
    return Found->second;
  return Var->Id ? Var->Id.str().str() : "_";
}

void Namer::name(const LocalVar *Var, Wishlist Wishes, const Form &Body) {
  if (!NameAll || !Names.contains(Var)) {
    llvm::append_range(Wishes, suggest(Var->Ty));
    Names[Var] = NameAll || Body.countUses(Var) ? pick(Wishes) : "_";
  }
  InScope.push_back(Names[Var]);
}

void Namer::bindPart(const Form &Pattern, Wishlist Wishes, const Form &Body) {
  if (Pattern.Var)
    name(Pattern.Var, Wishes, Body);
  if (Pattern.is(Form::As))
    bindPart(Pattern.Parts[0], {}, Body);
  else if (Pattern.isCons())
    bindList(Pattern, "", Body);
  else if (Pattern.is(Form::Apply))
    bindFields(Pattern, "", Body);
}

/// `n'` for a part of `n`, if that makes a short name.
static Wishlist primed(StringRef Whole) {
  if (Whole.empty() || !llvm::isLower(Whole[0]) || Whole.ends_with("'") ||
      Whole.size() > 5)
    return {};
  return {(Whole + "'").str()};
}

/// Gives `x : xs` or `y : ys`, and `x : xs'` for a list that is called `xs`.
void Namer::bindList(const Form &Pattern, StringRef Whole, const Form &Body) {
  const Form &Head = Pattern.Parts[1];
  const Form &Tail = Pattern.Parts[2];
  const Type *Element = Head.Var ? Head.Var->Ty : nullptr;
  Wishlist Stems{"x", "y", "z"};
  if (Element && (matchFunction(Element) || getRole(Element) == Builtin::Char ||
                  getRole(Element) == Builtin::List))
    Stems = suggest(Element);
  Wishlist Heads = Stems, Tails;
  if (StringRef Stem = Whole;
      Stem.consume_back("s") && Stem.size() == 1 && llvm::isLower(Stem[0])) {
    Heads.insert(Heads.begin(), Stem.str());
    Tails = primed(Whole);
  } else if (auto *Both = llvm::find_if(Stems,
                                        [&](const std::string &S) {
                                          return isFree(S) && isFree(S + "s");
                                        });
             Both != Stems.end()) {
    Heads.insert(Heads.begin(), *Both);
    if (Both->size() == 1 || Both->back() == 's')
      Tails.push_back(*Both + "s");
  }
  if (Tail.isCons()) {
    // Of `x : y : rest`, only the tail is not named after its neighbour.
    const Form *Rest = &Pattern;
    for (; Rest->isCons(); Rest = &Rest->Parts[2])
      bindPart(Rest->Parts[1], Stems, Body);
    return bindPart(*Rest, {"rest"}, Body);
  }
  if (Head.getConstructor() && Tails != primed(Whole))
    Tails.clear();
  Tails.push_back("rest");
  bindPart(Head, Heads, Body);
  bindPart(Tail, Tails, Body);
}

/// Names the fields that are of the constructor's own type after the whole.
void Namer::bindFields(const Form &Pattern, StringRef Whole, const Form &Body) {
  auto IsRecursive = [&](const Form &Field) {
    return Field.Var && Field.Var->Ty && !Pattern.isTuple() &&
           getHeadDecl(Field.Var->Ty) == Pattern.getConstructor()->Parent;
  };
  size_t Count = llvm::count_if(Pattern.getArgs(), IsRecursive);
  size_t Index = 0;
  for (const Form &Field : Pattern.getArgs()) {
    Wishlist Wishes;
    if (IsRecursive(Field) && Count == 1)
      Wishes = Whole.empty() && Pattern.getArgs().size() > 1 ? Wishlist{"rest"}
                                                             : primed(Whole);
    else if (IsRecursive(Field) && Count == 2)
      Wishes = Index++ == 0 ? Wishlist{"l", "l'"} : Wishlist{"r", "r'"};
    else if (IsRecursive(Field))
      Wishes = {suggest(Field.Var->Ty)[0] + std::to_string(++Index)};
    bindPart(Field, Wishes, Body);
  }
}

void Namer::bind(const Form &Pattern, const Form *Matched, const Form &Body) {
  if (Matched && Matched->isTuple() && Pattern.isTuple()) {
    for (auto [Part, Source] : llvm::zip(Pattern.getArgs(), Matched->getArgs()))
      bind(Part, &Source, Body);
    return;
  }
  std::string Whole =
      Matched && Matched->is(Form::Variable) ? getName(Matched->Var) : "";
  if (Pattern.isCons())
    bindList(Pattern, Whole, Body);
  else if (Pattern.is(Form::Apply))
    bindFields(Pattern, Whole, Body);
  else
    bindPart(Pattern, {}, Body);
}

void Namer::bindDefinition(const Form &Binding) {
  const LocalVar *Var = Binding.Var;
  Wishlist Wishes;
  if (Binding.Parts[0].Parts.size() > 1)
    Wishes = Binding.countUses(Var) ? Wishlist{"go", "loop"} : Wishlist{"step"};
  name(Var, Wishes, Form::variable(Var));
}

/// Whether the function that \p Binding defines builds up its result in the
/// parameter at \p Index: a recursive call passes on more than it was given.
static bool accumulates(const Form &Binding, size_t Index) {
  return llvm::any_of(Binding.Parts, [&](const Form &Equation) {
    const Form &Param = Equation.Parts[Index];
    return Param.is(Form::Variable) && Equation.contains([&](const Form &F) {
      if (!F.getHead().isVariable(Binding.Var) || F.getArgs().size() <= Index)
        return false;
      const Form &Arg = F.getArgs()[Index];
      return Arg != Param && Arg.countUses(Param.Var) != 0 &&
             Arg.contains([&](const Form &Part) {
               return Part.is(Form::Variable) && Part != Param;
             });
    });
  });
}

void Namer::bindParameters(const Form &Equation, const Form &Binding) {
  for (auto [Index, Param] : llvm::enumerate(llvm::drop_end(Equation.Parts)))
    bindPart(Param, accumulates(Binding, Index) ? Wishlist{"acc"} : Wishlist(),
             Equation.Parts.back());
}
