//===- Interface.cpp - GHC's listings as modules of declarations ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Interface.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace swathe;

static constexpr StringRef Pragmas =
    "{-# LANGUAGE NoImplicitPrelude, DataKinds, GADTs, PolyKinds, RankNTypes, "
    "TypeFamilies, TypeOperators #-}\n";

/// GHC writes an outer `forall` only to show kinds, which are not needed.
static StringRef dropForall(StringRef Type) {
  return Type.starts_with("forall ") ? Type.split(". ").second : Type;
}

/// GHC makes the instances of these classes as it needs them.
static bool isBuiltInClass(StringRef Original) {
  return Original.ends_with(".Typeable.Internal.Typeable") ||
         Original.ends_with(".Records.HasField");
}

/// GHC does not say which functions can fail, but a type can suggest it: the
/// result is a variable that nothing provides (`throw`, `exitFailure`), or that
/// only a container does, which may be empty (`index`).
static StringRef guessTotalityPragma(StringRef Name, StringRef Type) {
  if (Name.starts_with("unsafe"))
    return "DIVERGES";
  std::string Padded = " -> " + Type.str();
  auto [Before, Last] = StringRef(Padded).rsplit(' ');
  bool IsAction = Before.consume_back(" GHC.Types.IO");
  if (Last.empty() || !llvm::isLower(Last.front()) || !Before.ends_with(">"))
    return "";
  SmallVector<StringRef> Words;
  llvm::SplitString(Before, Words, " ()[],");
  if (!llvm::is_contained(Words, Last))
    return "DIVERGES";
  // A polymorphic argument, as that of `runST`, is a computation: no container.
  bool IsProvided = Before.contains("(forall ") ||
                    Before.contains(("> " + Last + " ->").str()) ||
                    Before.contains(("> " + Last + ")").str()) ||
                    Before.contains((" " + Last + " =>").str());
  return IsAction || IsProvided ? "" : "PARTIAL";
}

void InterfaceWriter::read(const Listing &L) {
  for (StringRef Text : splitDeclarations(L.Details)) {
    LineKind Kind = classify(Text);
    if (Kind == LineKind::Fixity) {
      auto [Fixity, Operator] = Text.rsplit(' ');
      Fixities[Operator.trim('`')] = Fixity;
    } else if (Kind == LineKind::Role) {
      Types[getDeclaredName(Text)].Role = Text;
    } else if (declaresType(Kind) && !Text.contains("...")) {
      // A part of a declaration is shown for a constructor or an associated
      // family that has the name that was asked about.
      StringRef Original = getDeclaredName(Text);
      Types[Original].Declaration = Text;
      for (StringRef Member : findMembers(Text))
        Parents[Member] = Original;
    }
  }
  for (StringRef Line : splitDeclarations(L.Exports))
    if (classify(Line) == LineKind::Value)
      if (StringRef Parent = Parents.lookup(getDeclaredName(Line));
          !Parent.empty())
        Types[Parent].IsOpen = true;
}

/// Writes the module for one listing, and the homes that it needs.
class InterfaceWriter::Facade {
public:
  explicit Facade(InterfaceWriter &Shared)
      : Shared(Shared), Suffix("'" + std::to_string(++Shared.NumFacades)) {}
  StringRef write(StringRef Name, const Listing &L, StringRef Except);

private:
  struct Draft {
    std::set<std::string> Imports;
    std::string Body;
  };

  StringRef findHome(StringRef Original, bool IsType);
  /// Empty for a type whose declaration is not known.
  StringRef requireType(StringRef Original);
  StringRef requireValue(StringRef Line);
  void declareType(StringRef Original, const TypeEntry &Entry);
  void declareFixity(StringRef Original, Draft &Home);
  /// Qualifies names by their homes, except for \p Binders.
  std::string translate(StringRef Text, Draft &Into,
                        ArrayRef<StringRef> Binders = {});
  bool addInstance(StringRef Line);
  std::string listExports(const Listing &L, StringRef Except);

  InterfaceWriter &Shared;
  std::string Suffix;
  std::map<std::string, Draft, std::less<>> NewHomes;
  Draft Own;
  /// Some export, such as a pattern synonym, has been left out.
  bool IsIncomplete = false;
};

StringRef InterfaceWriter::Facade::findHome(StringRef Original, bool IsType) {
  auto Made = Shared.Homes[IsType].find(Original);
  return Made == Shared.Homes[IsType].end()
             ? Shared.Bundled.findHome(Original, IsType)
             : StringRef(Made->second);
}

StringRef InterfaceWriter::Facade::requireType(StringRef Original) {
  if (StringRef Home = findHome(Original, /*IsType=*/true); !Home.empty())
    return Home;
  StringRef Parent = Shared.Parents.lookup(Original);
  TypeEntry Entry = Shared.Types.lookup(Original);
  if (classify(Shared.Types.lookup(Parent).Declaration) == LineKind::Class)
    requireType(Parent);
  else if (!Entry.Declaration.empty() || isBuiltInClass(Original))
    declareType(Original, Entry);
  return findHome(Original, /*IsType=*/true);
}

std::string InterfaceWriter::Facade::translate(StringRef Text, Draft &Into,
                                               ArrayRef<StringRef> Binders) {
  std::string Result;
  const char *Done = Text.begin();
  for (StringRef Original : findNames(Text)) {
    Result.append(Done, Original.begin());
    Done = Original.end();
    auto [Qualifier, Base] = scanName(Original);
    if (llvm::any_of(Binders, [&](StringRef Binder) {
          return Binder.data() == Original.data();
        })) {
      Result += Base;
      continue;
    }
    if (Base == "HasCallStack") {
      Result += "()";
      continue;
    }
    bool IsPromoted = StringRef(Result).ends_with("'");
    StringRef Home = IsPromoted ? findHome(Original, /*IsType=*/false)
                                : requireType(Original);
    // New homes may refer to each other, so only the facade imports them.
    if (!Home.empty() && !NewHomes.count(Home))
      Into.Imports.insert(Home.str());
    Result += ((Home.empty() ? Qualifier : Home) + "." + Base).str();
  }
  return Result.append(Done, Text.end());
}

void InterfaceWriter::Facade::declareFixity(StringRef Original, Draft &Home) {
  StringRef Base = scanName(Original).second;
  StringRef Quote = asPrefix(Base) == Base ? "`" : "";
  if (StringRef Fixity = Shared.Fixities.lookup(Original); !Fixity.empty())
    Home.Body += (Fixity + " " + Quote + Base + Quote + "\n").str();
}

/// The kind that follows a synonym is no part of Haskell.
static StringRef dropResultKind(StringRef Text) {
  size_t Kind = Text.rfind(" :: ");
  bool IsOutermost =
      Kind != StringRef::npos && Kind > Text.find(" = ") &&
      Text.substr(Kind).count(')') == Text.substr(Kind).count('(');
  return IsOutermost ? Text.take_front(Kind) : Text;
}

void InterfaceWriter::Facade::declareType(StringRef Original,
                                          const TypeEntry &Entry) {
  auto [Origin, Base] = scanName(Original);
  std::string Name = Origin.str() + Suffix;
  Draft &Home = NewHomes[Name];
  Shared.Homes[true][Original] = Name;
  if (isBuiltInClass(Original)) {
    // A declaration that breaks off gives an unknown class, with any instance.
    Home.Body += "type " + Base.str() + "\n";
    return;
  }
  StringRef Text = Entry.Declaration;
  LineKind Kind = classify(Text);
  std::string Body;
  if (Kind == LineKind::Data && (!Entry.IsOpen || isUnboxed(Text))) {
    Body = "data";
    Text = Text.split(" where").first.split(" = ").first;
    Text = Text.substr(Text.find(' '));
  } else if (Kind == LineKind::Synonym) {
    Text = dropResultKind(Text);
  }
  SmallVector<StringRef> Binders = findMembers(Text);
  for (StringRef Member : Binders) {
    bool IsFamily = Kind == LineKind::Class && isConstructorName(Member);
    Shared.Homes[IsFamily][Member] = Name;
    declareFixity(Member, Home);
  }
  Binders.push_back(getDeclaredName(Entry.Declaration));

  auto [Head, Members] = Text.split('\n');
  Body += Base == "HasCallStack" ? "type HasCallStack = ()"
                                 : translate(Head, Home, Binders);
  for (StringRef Line : llvm::split(Members, '\n')) {
    Line = Line.ltrim();
    auto [Member, Type] = Line.split(" :: ");
    if (Kind == LineKind::Family)
      Body += "\n  " + translate(dropForall(Line), Home);
    else if (Line.consume_front("type family "))
      Body += "\n  type " + translate(Line, Home, Binders);
    else if (!Type.empty() && !Member.contains(' ') && !isUnboxed(Type))
      Body += "\n  " + translate(Member, Home, Binders) +
              " :: " + translate(dropForall(Type), Home, Binders);
  }
  Body += "\n" + translate(Entry.Role, Home, getDeclaredName(Entry.Role));
  Home.Body += Body + "\n";
  declareFixity(Original, Home);
}

StringRef InterfaceWriter::Facade::requireValue(StringRef Line) {
  StringRef Original = getDeclaredName(Line);
  if (StringRef Parent = Shared.Parents.lookup(Original); !Parent.empty())
    requireType(Parent);
  StringRef Known = findHome(Original, /*IsType=*/false);
  if (!Known.empty() || isConstructorName(Original))
    return Known;
  auto [Origin, Base] = scanName(Original);
  std::string &Name = Shared.Homes[false][Original] = Origin.str() + Suffix;
  Draft &Home = NewHomes[Name];
  StringRef Type = dropForall(Line.split(" :: ").second);
  std::string Signature = asPrefix(Base) + " :: " + translate(Type, Home);
  Home.Body += Signature + "\n";
  if (StringRef Pragma = guessTotalityPragma(Base, Type); !Pragma.empty())
    Home.Body += "{-# " + Pragma.str() + " " + asPrefix(Base) + " #-}\n";
  declareFixity(Original, Home);
  return Name;
}

/// False if it must wait.
bool InterfaceWriter::Facade::addInstance(StringRef Line) {
  StringRef Keywords = Line.take_front(Line.find("instance ")),
            Text = Line.split("instance ").second;
  // Flags such as `[safe]` come before the head.
  StringRef Overlap;
  while (Text.starts_with("[")) {
    if (!Text.starts_with("[safe]"))
      Overlap = "{-# OVERLAPS #-} ";
    Text = Text.split("] ").second;
  }
  Text = dropForall(Text);
  StringRef Head = Text.split(" = ").first;
  Head = Head.substr(Head.rfind(" => ") + 1);
  SmallVector<StringRef> Names = findNames(Head);
  // One for all types may be one for all types of a kind, which is not shown.
  if (Keywords.empty() && Names.size() == 1 && !Head.contains('(') &&
      !Head.contains('['))
    Overlap = "{-# OVERLAPS #-} ";
  for (StringRef Original : Names)
    if (findHome(Original, /*IsType=*/true).empty() &&
        findHome(Original, /*IsType=*/false).empty())
      return false;
  Own.Body +=
      (Keywords + "instance " + Overlap + translate(Text, Own) + "\n").str();
  return true;
}

std::string InterfaceWriter::Facade::listExports(const Listing &L,
                                                 StringRef Except) {
  // The constructors of a type can only be exported with it.
  std::vector<std::pair<StringRef, std::string>> Entities;
  llvm::StringMap<std::vector<std::string>> Constructors;
  for (StringRef Line : splitDeclarations(L.Exports)) {
    LineKind Kind = classify(Line);
    StringRef Original = getDeclaredName(Line);
    StringRef Base = scanName(Original).second;
    bool IsType = declaresType(Kind);
    if (Kind == LineKind::Other || Kind == LineKind::Role ||
        Shared.Bundled.exports(Except, Base, IsType))
      continue;
    StringRef Home = IsType                    ? requireType(Original)
                     : Kind == LineKind::Value ? requireValue(Line)
                                               : "";
    IsIncomplete |= Home.empty();
    if (Home.empty())
      continue;
    Own.Imports.insert(Home.str());
    if (!IsType && isConstructorName(Original))
      Constructors[Shared.Parents.lookup(Original)].push_back(asPrefix(Base));
    else
      Entities.emplace_back(Original,
                            (IsType && asPrefix(Base) != Base ? "type " : "") +
                                asPrefix((Home + "." + Base).str()));
  }
  for (auto &[Original, Text] : Entities)
    if (auto Listed = Constructors.find(Original);
        Listed != Constructors.end()) {
      Text += "(" + llvm::join(Listed->second, ", ") + ")";
      Constructors.erase(Listed);
    }
  IsIncomplete |= !Constructors.empty();
  return llvm::join(llvm::make_second_range(Entities), ", ");
}

StringRef InterfaceWriter::Facade::write(StringRef Name, const Listing &L,
                                         StringRef Except) {
  std::string Exports = listExports(L, Except);
  for (StringRef Line : splitDeclarations(L.Details))
    if (classify(Line) == LineKind::Instance &&
        Shared.SeenInstances.insert(Line).second)
      Shared.WaitingInstances.push_back(Line);
  // The context of one instance may give a home to the head of another.
  for (size_t NumTypes = SIZE_MAX; NumTypes != Shared.Homes[true].size();) {
    NumTypes = Shared.Homes[true].size();
    llvm::erase_if(Shared.WaitingInstances,
                   [&](StringRef Line) { return addInstance(Line); });
  }

  auto Finish = [&](const std::string &Id, StringRef List, const Draft &D) {
    std::string &Text = Shared.Texts[Id];
    Text = (Pragmas + "module " + Id + List + " where\n").str();
    for (const std::string &Import : D.Imports)
      Text += "import qualified " + Import + "\n";
    return StringRef(Text += D.Body);
  };
  for (const auto &[Id, Home] : NewHomes) {
    Own.Imports.insert(Id);
    Finish(Id, "", Home);
  }
  if (IsIncomplete)
    Own.Body += "{-# INCOMPLETE #-}\n";
  return Finish(Name.str(), " (" + Exports + ")", Own);
}

StringRef InterfaceWriter::write(StringRef ModuleName, const Listing &L,
                                 StringRef Except) {
  return Facade(*this).write(ModuleName, L, Except);
}

std::optional<StringRef> InterfaceWriter::find(StringRef ModuleName) const {
  auto Found = Texts.find(ModuleName);
  if (Found == Texts.end())
    return std::nullopt;
  return Found->second;
}
