//===- Interface.cpp - GHC's listings as modules of declarations ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Interface.h"
#include "swathe/Stdlib/Stdlib.h"
#include "swathe/Syntax/Parser.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace swathe;

static bool isNameCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '\'';
}

static bool isSymbolCharacter(char C) {
  return StringRef("!#$%&*+./<=>?@\\^|-~:").contains(C);
}

/// The qualifier and the rest of the name that starts \p Text.
static std::pair<StringRef, StringRef> scanName(StringRef Text) {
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

/// Replaces each qualified name in \p Text.
static std::string mapNames(StringRef Text,
                            function_ref<std::string(StringRef)> Replace) {
  std::string Result;
  while (!Text.empty()) {
    auto [Qualifier, Base] = scanName(Text);
    StringRef Token =
        Text.take_front(std::max<size_t>(Base.end() - Text.begin(), 1));
    if (Text.front() == '\'')
      Token = Text.take_front();
    Result += Qualifier.empty() ? Token.str() : Replace(Token);
    Text = Text.drop_front(Token.size());
  }
  return Result;
}

/// \p Name as an export list or a signature writes it.
static std::string asVariable(StringRef Name) {
  StringRef Base = scanName(Name).second;
  return !Base.empty() && isSymbolCharacter(Base.front())
             ? ("(" + Name + ")").str()
             : Name.str();
}

/// GHC writes an outer `forall` only to show kinds, which are not needed.
static StringRef dropForall(StringRef Type) {
  return Type.starts_with("forall ") ? Type.split(". ").second : Type;
}

/// Unboxed types have no place in an answer.
static bool isUnboxed(StringRef Text) {
  for (size_t I = 1; I < Text.size(); ++I)
    if (Text[I] == '#' && (isNameCharacter(Text[I - 1]) || Text[I - 1] == '('))
      return true;
  return false;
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
  bool IsProvided = Before.contains(("> " + Last + " ->").str()) ||
                    Before.contains(("> " + Last + ")").str()) ||
                    Before.contains((" " + Last + " =>").str());
  return IsAction || IsProvided ? "" : "PARTIAL";
}

bool InterfaceWriter::isBundledExport(StringRef ModuleName, StringRef Name,
                                      bool IsType) {
  std::optional<StringRef> Text = getStdlibSource(ModuleName);
  if (!Text)
    return false;
  auto [Entry, IsNew] = BundledExports.try_emplace(ModuleName);
  llvm::StringSet<> &Exported = Entry->second;
  if (IsNew) {
    Arena Nodes;
    NameTable Names;
    DiagnosticList Diags;
    ast::ParseOptions Options;
    Options.Skim = true;
    const ast::Module *M =
        ast::Parser(Nodes, Names).parseModule(*Text, Options, Diags);
    for (const ast::Entity &E : M->Exports.value_or(ArrayRef<ast::Entity>()))
      Exported.insert((E.Space == ast::Entity::Value ? "" : " ") +
                      E.Id.Base.str().str());
  }
  return Exported.contains((IsType ? " " : "") + Name.str());
}

/// The bundled modules that may export what GHC defines in \p Origin.
static SmallVector<StringRef> getCounterparts(StringRef Origin) {
  static constexpr std::pair<StringRef, StringRef> Moved[] = {
      {"Control.Monad.Fail", "Prelude"},
      {"Control.Monad.Error.Class", "Control.Monad.Except"},
      {"Control.Monad.Reader.Class", "Control.Monad.Reader"},
      {"Control.Monad.Trans.Except", "Control.Monad.Except"},
      {"Control.Monad.Trans.Reader", "Control.Monad.Reader"},
      {"Control.Monad.Trans.State.Lazy", "Control.Monad.State.Lazy"},
      {"Control.Monad.Trans.Writer.Lazy", "Control.Monad.Writer"},
      {"Control.Monad.Writer.Class", "Control.Monad.Writer"},
      {"Data.Map.Internal", "Data.Map.Lazy"},
      {"Data.OldList", "Data.List"},
      {"Data.Semigroup.Internal", "Data.Monoid"},
      {"Data.Set.Internal", "Data.Set"},
      {"Data.Text.Internal", "Data.Text"},
      {"GHC.Base", "Control.Applicative"},
      {"GHC.Base", "Control.Monad"},
      {"GHC.Base", "Data.List.NonEmpty"},
      {"GHC.Base", "Data.Void"},
      {"GHC.Num.Natural", "Numeric.Natural"},
      {"GHC.Real", "Data.Ratio"},
      {"GHC.TypeNats", "GHC.TypeLits"},
      {"GHC.Types", "GHC.TypeLits"},
      {"System.IO", "Prelude"},
      {"Text.ParserCombinators.ReadP", "Text.Read"}};
  SmallVector<StringRef> Counterparts{Origin};
  if (Origin.starts_with("GHC.") || getStdlibSource(Origin))
    Counterparts.push_back("Prelude");
  for (auto [From, To] : Moved)
    if (From == Origin)
      Counterparts.push_back(To);
  return Counterparts;
}

StringRef InterfaceWriter::findHome(StringRef Original, bool IsType) {
  std::string &Home = (IsType ? TypeHomes : ValueHomes)[Original];
  auto [Origin, Base] = scanName(Original);
  // Newer versions of base keep their code one level down.
  std::string Public = Origin.str();
  if (Origin.consume_front("GHC.Internal."))
    Public =
        (Origin.contains('.') && !Origin.starts_with("IO.") ? "" : "GHC.") +
        Origin.str();
  for (StringRef Counterpart : getCounterparts(Public))
    if (Home.empty() && isBundledExport(Counterpart, Base, IsType))
      Home = Counterpart;
  return Home;
}

/// Writes one module.
class InterfaceWriter::Module {
public:
  Module(InterfaceWriter &Shared, StringRef Name, const GHCListing &Listing);
  std::string write();

private:
  bool claim(StringRef Original, bool IsType);
  std::string spell(StringRef Original, bool IsType);
  std::string translate(StringRef Text, bool *IsResolved = nullptr);
  void addType(StringRef Brief);
  void addValue(StringRef Line);
  void addInstances();

  InterfaceWriter &Shared;
  StringRef Name;
  SmallVector<StringRef> TypeLines, ValueLines, Fixities;
  /// The full declarations of data types and classes, by GHC's name.
  llvm::StringMap<std::string> Declarations;
  llvm::StringSet<> ExportedValues;
  /// The constructors, fields and methods of the exported types.
  llvm::StringSet<> Members;

  std::set<std::string> Imports;
  std::vector<std::string> Exports;
  std::string Body;
  /// Some export, such as a pattern synonym, has been left out.
  bool IsIncomplete = false;
};

static bool declaresType(StringRef Line) {
  return llvm::is_contained({"data", "newtype", "class"},
                            Line.split(' ').first);
}

InterfaceWriter::Module::Module(InterfaceWriter &Shared, StringRef Name,
                                const GHCListing &Listing)
    : Shared(Shared), Name(Name) {
  for (StringRef Line : llvm::split(Listing.Exports, '\n')) {
    if (Line.empty() || Line.starts_with("--") || Line.starts_with(" "))
      continue;
    if (isUnboxed(Line) || scanName(getDeclaredName(Line)).first.empty()) {
      IsIncomplete = true;
      continue;
    }
    bool IsSynonym = Line.starts_with("type ") && Line.contains(" = ");
    if (declaresType(Line) || IsSynonym || Line.starts_with("type family ")) {
      TypeLines.push_back(Line);
    } else if (!Line.starts_with("type ")) {
      ValueLines.push_back(Line);
      ExportedValues.insert(getDeclaredName(Line));
    }
  }
  std::string *Open = nullptr;
  for (StringRef Line : llvm::split(Listing.Details, '\n')) {
    Line = Line.split("-- Defined in").first.rtrim();
    if (Line.starts_with(" ")) {
      if (Open)
        *Open += "\n" + Line.str();
      continue;
    }
    Open = nullptr;
    // A declaration is whole the first time; an operator repeats part of it.
    if (declaresType(Line)) {
      std::string &Slot = Declarations[getDeclaredName(Line)];
      if (Slot.empty() || StringRef(Slot).contains("..."))
        Open = &(Slot = Line.str());
    } else if (Line.starts_with("infix")) {
      Fixities.push_back(Line);
    } else if (Line.starts_with("instance ") && !isUnboxed(Line) &&
               Shared.SeenInstances.insert(Line).second) {
      Shared.WaitingInstances.push_back(Line.str());
    }
  }
}

/// Makes this module the home of an entity that has none.
bool InterfaceWriter::Module::claim(StringRef Original, bool IsType) {
  if (Shared.findHome(Original, IsType).empty())
    (IsType ? Shared.TypeHomes : Shared.ValueHomes)[Original] = Name;
  return Shared.findHome(Original, IsType) == Name;
}

std::string InterfaceWriter::Module::spell(StringRef Original, bool IsType) {
  StringRef Home = Shared.findHome(Original, IsType);
  StringRef Base = scanName(Original).second;
  if (Home == Name)
    return Base.str();
  if (Home.empty())
    return Original.str();
  Imports.insert(Home.str());
  return (Home + "." + Base).str();
}

std::string InterfaceWriter::Module::translate(StringRef Text,
                                               bool *IsResolved) {
  return mapNames(Text, [&](StringRef Original) -> std::string {
    if (Original.ends_with(".HasCallStack"))
      return "()";
    StringRef Base = scanName(Original).second;
    if (!Shared.findHome(Original, /*IsType=*/true).empty())
      return spell(Original, /*IsType=*/true);
    if (IsResolved)
      *IsResolved = false;
    bool IsMember = Members.contains(Original) || Base.empty() ||
                    !llvm::isUpper(Base.front());
    return IsMember ? Base.str() : Original.str();
  });
}

/// Whether the name at \p Use, within \p Declaration, is one that it binds.
static bool isBinder(StringRef Declaration, StringRef Use) {
  StringRef Before = Declaration.take_front(Use.begin() - Declaration.begin());
  StringRef Base = scanName(Use).second;
  if (Declaration.starts_with("class ") || Declaration.contains(" where"))
    return Before.rtrim("( ").ends_with("\n") ||
           (!Base.empty() && llvm::isLower(Base.front()));
  Before = Before.rtrim("( ");
  return Before.contains(" =") &&
         (Base.empty() || !llvm::isUpper(Base.front()) ||
          StringRef("=|>.`").contains(Before.back())) &&
         !Before.ends_with("->");
}

void InterfaceWriter::Module::addType(StringRef Brief) {
  StringRef Original = getDeclaredName(Brief);
  bool IsOwn = Shared.findHome(Original, /*IsType=*/true) == Name;
  std::string Full = Declarations.lookup(Original);
  std::vector<std::string> Listed;
  llvm::StringSet<> Bound;
  mapNames(Full, [&](StringRef Use) {
    if (isBinder(Full, Use) && Bound.insert(Use).second &&
        ExportedValues.contains(Use))
      Listed.push_back(asVariable(scanName(Use).second));
    return "";
  });
  bool IsClass = Brief.starts_with("class ");
  bool IsOpen =
      !Full.empty() && !isUnboxed(Full) && (IsClass || !Listed.empty());
  if (IsOpen)
    Members.insert(Bound.begin(), Bound.end());
  std::string List = IsOwn ? llvm::join(Listed, ", ") : "..";
  Exports.push_back(asVariable(spell(Original, /*IsType=*/true)) +
                    (IsOpen && !Listed.empty() ? "(" + List + ")" : ""));
  if (!IsOwn)
    return;
  if (IsOpen) {
    for (StringRef Member : Bound.keys())
      Shared.ValueHomes[Member] = Name;
    Body += translate(Full) + "\n";
  } else if (declaresType(Brief) && !IsClass) {
    StringRef Head = Brief.split(' ').second.split(" = ").first;
    Body += "data " + translate(Head.split(" where").first) + "\n";
  } else {
    // The kind that follows a synonym is no part of Haskell.
    StringRef Text = Brief.split(" where").first;
    size_t Kind = Text.rfind(" :: ");
    if (Kind != StringRef::npos && Kind > Text.find(" = ") &&
        Text.substr(Kind).count(')') == Text.substr(Kind).count('('))
      Text = Text.take_front(Kind);
    Body += translate(Text) + "\n";
  }
}

void InterfaceWriter::Module::addValue(StringRef Line) {
  StringRef Original = getDeclaredName(Line);
  StringRef Base = scanName(Original).second;
  bool IsConstructor =
      Base.empty() || llvm::isUpper(Base.front()) || Base.front() == ':';
  IsIncomplete |= IsConstructor && !Members.contains(Original);
  if (Members.contains(Original) || IsConstructor)
    return;
  bool IsOwn = claim(Original, /*IsType=*/false);
  std::string Spelled = asVariable(spell(Original, /*IsType=*/false));
  Exports.push_back(Spelled);
  if (!IsOwn)
    return;
  StringRef Type = dropForall(Line.split(" :: ").second);
  Body += Spelled + " :: " + translate(Type) + "\n";
  if (StringRef Pragma = guessTotalityPragma(Base, Type); !Pragma.empty())
    Body += "{-# " + Pragma.str() + " " + Spelled + " #-}\n";
}

void InterfaceWriter::Module::addInstances() {
  llvm::erase_if(Shared.WaitingInstances, [&](StringRef Line) {
    bool IsResolved = true, MentionsOwn = false;
    mapNames(Line, [&](StringRef Use) {
      MentionsOwn |= Shared.findHome(Use, /*IsType=*/true) == Name;
      return "";
    });
    if (!MentionsOwn)
      return false;
    // Flags such as `[safe]` come before the head.
    Line.consume_front("instance ");
    while (Line.starts_with("["))
      Line = Line.split("] ").second;
    std::string Text = translate(dropForall(Line), &IsResolved);
    if (IsResolved)
      Body += "instance " + Text + "\n";
    return IsResolved;
  });
}

std::string InterfaceWriter::Module::write() {
  for (StringRef Line : TypeLines)
    claim(getDeclaredName(Line), /*IsType=*/true);
  for (StringRef Line : TypeLines)
    addType(Line);
  for (StringRef Line : ValueLines)
    addValue(Line);
  for (StringRef Line : Fixities) {
    auto [Fixity, Operator] = Line.rsplit(' ');
    if (Shared.ValueHomes.lookup(Operator) == Name)
      Body += (Fixity + " " + scanName(Operator).second + "\n").str();
  }
  addInstances();
  std::string Text =
      "{-# LANGUAGE NoImplicitPrelude, RankNTypes, GADTs, TypeFamilies #-}\n"
      "module " +
      Name.str() + " (" + llvm::join(Exports, ", ") + ") where\n";
  for (const std::string &Import : Imports)
    Text += "import qualified " + Import + "\n";
  return Text + (IsIncomplete ? "{-# INCOMPLETE #-}\n" : "") + Body;
}

std::string InterfaceWriter::write(StringRef ModuleName,
                                   const GHCListing &Listing) {
  return Module(*this, ModuleName, Listing).write();
}
