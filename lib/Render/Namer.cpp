//===- Namer.cpp - Names for the variables of an answer -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Namer.h"
#include "swathe/Syntax/Lexer.h"
#include "llvm/ADT/SmallVectorExtras.h"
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

/// `name` for `personName`, and `list` for `HList`. Empty unless that makes a
/// short variable.
static std::string getLastWord(StringRef Text) {
  constexpr size_t MaxLength = 8;
  StringRef Rest = Text;
  while (!llvm::all_of(Rest, llvm::isLower))
    Rest = Rest.drop_front();
  if (Rest.size() < Text.size() &&
      llvm::isUpper(Text.drop_back(Rest.size()).back()))
    Rest = Text.take_back(Rest.size() + 1);
  return Rest.size() <= MaxLength ? Rest.lower() : "";
}

/// The last word of the name of a type or field, and then its initial.
static Wishlist suggestForName(StringRef Text) {
  std::string Word = getLastWord(Text);
  if (Word == "nat" || Word == "natural")
    return {"n", "m", "k", "j"};
  if (Word.empty())
    return {};
  // These initials would suggest a function.
  if (StringRef("fgh").contains(Word[0]))
    return {Word};
  return {Word, Word.substr(0, 1)};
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
    return HasPurpose ? Wishlist{Text.str(), "x", "y", "z"} : Anything;
  }
  switch (getRole(T)) {
  case Builtin::Int:
  case Builtin::Integer:
    return {"n", "m", "k", "i", "j"};
  case Builtin::Double:
    return Anything;
  case Builtin::Bool:
    return {"b", "c"};
  case Builtin::Char:
    return {"c", "d"};
  case Builtin::Tuple:
    return {"p", "q"};
  case Builtin::List:
    if (getRole(getElementType(T)) == Builtin::Char)
      return {"s", "t", "cs", "ds"};
    if (getRole(getElementType(T)) == Builtin::List)
      return {"xss", "yss", "zss"};
    return {"xs", "ys", "zs", "ws", "vs", "us"};
  default:
    const TyConDecl *Head = getHeadDecl(T);
    return Head ? suggestForName(Head->Id.str()) : Anything;
  }
}

/// False for a keyword, and for what is no name at all.
static bool isVariableName(StringRef Text) {
  return !Text.empty() && Text[0] != '_' &&
         !llvm::is_contained(
             {"forall", "mdo", "pattern", "proc", "rec", "static"}, Text) &&
         ast::tokenize(Text, {}).front().isWord(Text);
}

bool Namer::isFree(StringRef Text) const {
  for (const Claim &C : llvm::reverse(InScope))
    if (C.Text == Text)
      return C.IsRelease;
  return isVariableName(Text) && !Words.isTaken(Text);
}

std::string Namer::pick(ArrayRef<std::string> Wishes) const {
  for (const std::string &Wish : Wishes)
    if (isFree(Wish))
      return Wish;
  for (char Letter : StringRef("uvwabcdeijtxyz"))
    if (std::string Text(1, Letter); isFree(Text))
      return Text;
  for (unsigned Number = 1;; ++Number)
    if (std::string Text = "x" + std::to_string(Number); isFree(Text))
      return Text;
}

static void addAlternatives(const Term *Body,
                            std::vector<const Alternative *> &Found) {
  SmallVector<const Term *> Pending;
  if (Body)
    Pending.push_back(Body);
  for (size_t I = 0; I != Pending.size(); ++I) {
    if (const auto *Case = dyn_cast<CaseTerm>(Pending[I]))
      llvm::append_range(Found, llvm::make_pointer_range(Case->Alternatives));
    forEachChild(Pending[I], [&](const Term *T) { Pending.push_back(T); });
  }
}

/// What the user calls a field of \p Con: in the hole's function or, for a
/// type of the module's own, anywhere in it.
Wishlist Namer::getPrecedents(const ConDecl *Con, size_t Index) {
  const Problem &P = Words.getProblem();
  if (!P.Function)
    return {};
  if (!Precedents) {
    addAlternatives(P.Function->getBody(), Precedents.emplace());
    std::vector<const Alternative *> Others;
    for (const Component &C : P.Components)
      if (C.Global->Module == P.Function->Module)
        addAlternatives(C.Global->getBody(), Others);
    for (const Alternative *Other : Others)
      if (Other->Con && Other->Con->Module == P.Function->Module)
        Precedents->push_back(Other);
  }
  Wishlist Wishes;
  for (const Alternative *Alt : *Precedents)
    if (Alt->Con == Con)
      if (Name Id = Alt->Vars[Con->getNumDictionaries() + Index]->Id)
        Wishes.push_back(Id.str().str());
  return Wishes;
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
  InScope.push_back({Names[Var]});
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

/// Gives `x : xs` or `y : ys`, `x : rest` for a list called `xs`, and
/// `item : items` for one that gives up that name.
void Namer::bindList(const Form &Pattern, StringRef Whole, const Form &Body) {
  const Form &Head = Pattern.Parts[1];
  const Form &Tail = Pattern.Parts[2];
  const Type *Element = Head.Var ? Head.Var->Ty : nullptr;
  Wishlist Stems{"x", "y", "z"};
  if (Element && (matchFunction(Element) || getRole(Element) == Builtin::Char ||
                  getRole(Element) == Builtin::List))
    Stems = suggest(Element);
  Wishlist Heads = getPrecedents(Pattern.getConstructor(), 0);
  Wishlist Tails = getPrecedents(Pattern.getConstructor(), 1);
  bool IsPlural = Whole.size() > 1 && Whole.ends_with("s") &&
                  (Whole.size() == 2 || isFree(Whole)) &&
                  !Whole.ends_with("ies") && !Whole.ends_with("ses");
  auto IsPairFree = [&](const std::string &Stem) {
    return isFree(Stem) && isFree(Stem + "s");
  };
  if (IsPlural) {
    Heads.push_back(Whole.drop_back().str());
    Tails.push_back(Whole.str());
  } else if (auto *Both = llvm::find_if(Stems, IsPairFree);
             Both != Stems.end()) {
    Heads.push_back(*Both);
    if (!Head.getConstructor())
      Tails.push_back(*Both + "s");
  }
  llvm::append_range(Heads, Stems);
  if (Tail.isCons()) {
    // Of `x : y : rest`, only the tail is not named after its neighbour.
    const Form *Rest = &Pattern;
    for (; Rest->isCons(); Rest = &Rest->Parts[2])
      bindPart(Rest->Parts[1], Stems, Body);
    return bindPart(*Rest, {"rest"}, Body);
  }
  Tails.append({"rest", "others"});
  bindPart(Head, Heads, Body);
  bindPart(Tail, Tails, Body);
}

/// `j` and `k` for `i`. Numbers have their own customs.
static Wishlist getNeighbours(StringRef Text) {
  for (StringRef Series : {"ijk", "pqrs", "tuvw", "abcd", "xyz"})
    if (size_t Place = Series.find(Text);
        Text.size() == 1 && Place != StringRef::npos)
      return llvm::map_to_vector(Series.drop_front(Place + 1), [](char Letter) {
        return std::string(1, Letter);
      });
  return {};
}

void Namer::bindFields(const Form &Pattern, StringRef Whole, const Form &Body) {
  const ConDecl *Con = Pattern.getConstructor();
  auto IsRecursive = [&](const Form &Field) {
    return Field.Var && Field.Var->Ty && !Pattern.isTuple() &&
           getHeadDecl(Field.Var->Ty) == Con->Parent;
  };
  size_t Count = llvm::count_if(Pattern.getArgs(), IsRecursive);
  bool IsSequence = Pattern.getArgs().size() > 1 &&
                    Con->Parent->info().Constructors.size() <= 2;
  ArrayRef<Name> Labels = Con->info().FieldNames;
  size_t Seen = 0;
  for (auto [Index, Field] : llvm::enumerate(Pattern.getArgs())) {
    Wishlist Wishes =
        Pattern.isTuple() ? Wishlist() : getPrecedents(Con, Index);
    // The one field of a wrapper is named for unwrapping it.
    if (Labels.size() > 1)
      llvm::append_range(Wishes, suggestForName(Labels[Index].str()));
    if (IsRecursive(Field) && Count == 1) {
      Wishes.push_back(Whole.str());
      if (IsSequence)
        Wishes.append({"rest", "others"});
      llvm::append_range(Wishes, getNeighbours(Whole));
    } else if (IsRecursive(Field) && Count == 2) {
      llvm::append_range(Wishes, Seen++ == 0 ? Wishlist{"l", "left", "a"}
                                             : Wishlist{"r", "right", "b"});
    } else if (IsRecursive(Field)) {
      Wishes.append({"a", "b", "c", "d"});
    }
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

void Namer::bindParameters(const Form &Binding) {
  for (auto [Index, Param] :
       llvm::enumerate(llvm::drop_end(Binding.Parts[0].Parts)))
    if (!Param.Var->Id)
      name(Param.Var,
           accumulates(Binding, Index) ? Wishlist{"acc"} : Wishlist(),
           Form::variable(Param.Var));
}

std::vector<Form> Namer::bindPatterns(const Form &Equation) {
  const Form &Body = Equation.Parts.back();
  std::vector<Form> Patterns;
  for (const Form &Param : llvm::drop_end(Equation.Parts)) {
    bool IsUsed = NameAll || Body.countUses(Param.Var) != 0;
    if (Param.is(Form::Variable)) {
      Patterns.push_back(IsUsed || Body.hasHole() ? Param : Form());
      continue;
    }
    if (!IsUsed)
      InScope.push_back({getName(Param.Var), /*IsRelease=*/true});
    Form Whole = Form::variable(Param.Var);
    bind(Param.Parts[0], &Whole, Body);
    Patterns.push_back(IsUsed ? Param : Param.Parts[0]);
  }
  return Patterns;
}
