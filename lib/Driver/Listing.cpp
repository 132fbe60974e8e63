//===- Listing.cpp - What GHCi prints about a module ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Listing.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace swathe;

static bool isNameCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '\'' || !llvm::isASCII(C);
}

static bool isSymbolCharacter(char C) {
  return StringRef("!#$%&*+./<=>?@\\^|-~:").contains(C);
}

std::pair<StringRef, StringRef> swathe::scanName(StringRef Text) {
  size_t Start = 0;
  while (true) {
    StringRef Rest = Text.drop_front(Start);
    StringRef Word = Rest.take_while(isNameCharacter);
    if (!Word.empty() && llvm::isUpper(Word.front()) &&
        Rest.drop_front(Word.size()).starts_with(".")) {
      Start += Word.size() + 1;
      continue;
    }
    return {Text.take_front(Start).rtrim('.'),
            Word.empty() ? Rest.take_while(isSymbolCharacter) : Word};
  }
}

SmallVector<StringRef> swathe::findNames(StringRef Text) {
  SmallVector<StringRef> Names;
  while (!Text.empty()) {
    size_t Size = 1;
    if (Text.front() == '"') {
      Size = std::min(Text.find('"', 1), Text.size() - 1) + 1;
    } else if (llvm::isAlpha(Text.front())) {
      auto [Qualifier, Base] = scanName(Text);
      Size = Base.end() - Text.begin();
      if (!Qualifier.empty() && !Base.empty())
        Names.push_back(Text.take_front(Size));
    }
    Text = Text.drop_front(Size);
  }
  return Names;
}

bool swathe::isConstructorName(StringRef Name) {
  StringRef Base = scanName(Name).second;
  return Base.empty() || llvm::isUpper(Base.front()) || Base.front() == ':';
}

static bool isOperator(StringRef Name) {
  StringRef Base = scanName(Name).second;
  return !Base.empty() && isSymbolCharacter(Base.front());
}

std::string swathe::asPrefix(StringRef Name) {
  return isOperator(Name) ? ("(" + Name + ")").str() : Name.str();
}

bool swathe::isUnboxed(StringRef Text) {
  for (size_t I = Text.find('#', 1); I != StringRef::npos;
       I = Text.find('#', I + 1))
    if (isNameCharacter(Text[I - 1]) || Text[I - 1] == '(')
      return true;
  return false;
}

/// The first \p Needle that is outside all brackets.
static size_t findOutermost(StringRef Text, StringRef Needle) {
  int Depth = 0;
  for (size_t I = 0; I < Text.size(); ++I) {
    if (Depth == 0 && Text.drop_front(I).starts_with(Needle))
      return I;
    Depth += StringRef("([{").contains(Text[I]);
    Depth -= StringRef(")]}").contains(Text[I]);
  }
  return StringRef::npos;
}

static StringRef dropThrough(StringRef Text, StringRef Needle) {
  size_t Found = findOutermost(Text, Needle);
  return Found == StringRef::npos ? Text : Text.substr(Found + Needle.size());
}

StringRef swathe::getDeclaredName(StringRef Line) {
  Line = Line.ltrim().split('\n').first;
  bool IsClass = Line.starts_with("class ");
  for (StringRef Keyword :
       {"data ", "newtype ", "type ", "class ", "family ", "role ", "pattern "})
    Line.consume_front(Keyword);
  return (IsClass ? dropThrough(Line, " => ") : Line)
      .split(' ')
      .first.trim("()");
}

LineKind swathe::classify(StringRef Line) {
  Line = Line.split('\n').first;
  auto [First, Rest] = Line.split(' ');
  StringRef Second = Rest.split(' ').first;
  if (First.empty() || First == "--")
    return LineKind::Other;
  if (First == "instance" || (First == "type" && Second == "instance"))
    return isUnboxed(Line) ? LineKind::Other : LineKind::Instance;
  if (First == "infix" || First == "infixl" || First == "infixr")
    return LineKind::Fixity;
  if (Second == "instance")
    return LineKind::Other;
  StringRef Name = getDeclaredName(Line);
  if (scanName(Name).first.empty() || isUnboxed(Name) ||
      Line.starts_with("data family "))
    return LineKind::Unsupported;
  if (First == "data" || First == "newtype")
    return LineKind::Data;
  if (First == "class")
    return LineKind::Class;
  if (isUnboxed(Line))
    return LineKind::Unsupported;
  if (First != "type")
    return First == "pattern" ? LineKind::Pattern : LineKind::Value;
  return llvm::StringSwitch<LineKind>(Second)
      .Case("family", LineKind::Family)
      .Case("role", LineKind::Role)
      .Default(Line.contains(" = ") ? LineKind::Synonym : LineKind::Other);
}

std::vector<StringRef> swathe::splitDeclarations(StringRef Text) {
  std::vector<StringRef> All;
  for (StringRef Line : llvm::split(Text, '\n')) {
    if (Line.starts_with(" ") && !All.empty())
      All.back() = {All.back().data(), size_t(Line.end() - All.back().data())};
    else if (!Line.empty())
      All.push_back(Line);
  }
  return All;
}

/// The name of `forall a. C a => K a` or of `a :+ b`.
static StringRef findConstructor(StringRef Text) {
  if (Text.starts_with("forall "))
    Text = dropThrough(Text, ". ");
  Text = dropThrough(Text, " => ");
  SmallVector<StringRef> Names = findNames(Text);
  for (StringRef Name : Names) {
    StringRef Before = Text.take_front(Name.data() - Text.data());
    if ((isOperator(Name) || Before.ends_with("`")) &&
        findOutermost(Text, Text.substr(Before.size())) == Before.size())
      return Name;
  }
  return Names.empty() ? "" : Names.front();
}

SmallVector<StringRef> swathe::findMembers(StringRef Declaration) {
  SmallVector<StringRef> Members;
  for (StringRef Name : findNames(Declaration)) {
    StringRef Before = Declaration.take_front(Name.data() - Declaration.data());
    StringRef After = Declaration.drop_front(Before.size() + Name.size());
    Before = Before.rtrim("( ");
    if (Before.ends_with("  type family") ||
        (After.ltrim(')').starts_with(" :: ") && !Before.empty() &&
         StringRef("\n{,").contains(Before.back())))
      Members.push_back(Name);
  }
  StringRef Line = Declaration.split('\n').first;
  if (classify(Line) != LineKind::Data)
    return Members;
  for (StringRef Separator = " = ";
       findOutermost(Line, Separator) != StringRef::npos; Separator = " | ") {
    Line = dropThrough(Line, Separator);
    StringRef Name =
        findConstructor(Line.take_front(findOutermost(Line, " | ")));
    if (!Name.empty())
      Members.push_back(Name);
  }
  return Members;
}
