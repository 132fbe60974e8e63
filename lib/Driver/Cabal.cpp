//===- Cabal.cpp - What a package description says about a source file ----===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Cabal.h"
#include "SourceFile.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace swathe;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace {

/// A library, executable, test suite, benchmark or common stanza.
struct Stanza {
  /// Set for a common stanza.
  StringRef CommonName;
  std::vector<StringRef> Folders;
  std::vector<StringRef> Languages;
  std::vector<StringRef> Extensions;
  /// Module names, and the file that `main-is` names.
  std::vector<StringRef> Members;
};

} // namespace

/// The first by name, so that the choice does not depend on the file system.
static std::string findCabalFile(StringRef Folder) {
  std::string Found;
  std::error_code Error;
  for (fs::directory_iterator Entry(Folder, Error), End; !Error && Entry != End;
       Entry.increment(Error)) {
    StringRef Path = Entry->path();
    if (Path.ends_with(".cabal") && fs::is_regular_file(Path) &&
        (Found.empty() || Path < Found))
      Found = Path;
  }
  return Found;
}

/// Splits at commas and spaces, except within quotes.
static std::vector<StringRef> splitValues(StringRef Text) {
  std::vector<StringRef> Values;
  while (!(Text = Text.ltrim(", \t")).empty()) {
    bool IsQuoted = Text.consume_front("\"");
    Values.push_back(
        Text.substr(0, Text.find_first_of(IsQuoted ? "\"" : ", \t")));
    Text = Text.substr(Values.back().size() + IsQuoted);
  }
  return Values;
}

static void addField(std::vector<Stanza> &Stanzas, StringRef Field,
                     StringRef Text) {
  Stanza &Current = Stanzas.back();
  for (StringRef Value : splitValues(Text)) {
    if (Field == "hs-source-dirs" || Field == "hs-source-dir")
      Current.Folders.push_back(Value);
    else if (Field == "default-language")
      Current.Languages.push_back(Value);
    else if (Field == "default-extensions" || Field == "extensions")
      Current.Extensions.push_back(Value);
    else if (Field.ends_with("-modules") || Field == "main-is")
      Current.Members.push_back(Value);
    if (Field != "import")
      continue;
    for (const Stanza &Common : ArrayRef(Stanzas).drop_back()) {
      if (Common.CommonName != Value)
        continue;
      llvm::append_range(Current.Folders, Common.Folders);
      llvm::append_range(Current.Languages, Common.Languages);
      llvm::append_range(Current.Extensions, Common.Extensions);
    }
  }
}

/// Conditions are not evaluated. A folder under one is harmless, so it counts;
/// an extension does not, because answers may rely on extensions.
static std::vector<Stanza> parseStanzas(StringRef Text) {
  constexpr size_t None = StringRef::npos;
  // Old packages put the fields of their library before any stanza.
  std::vector<Stanza> Stanzas(1);
  std::string Field;
  size_t FieldIndent = None, ConditionIndent = None;
  for (StringRef Line : llvm::split(Text, '\n')) {
    size_t Indent = Line.find_first_not_of(" \t");
    Line = Line.trim();
    if (Line.empty() || Line.starts_with("--"))
      continue;
    if (FieldIndent == None || Indent <= FieldIndent) {
      if (Indent <= ConditionIndent)
        ConditionIndent = None;
      auto [Head, Rest] = Line.split(':');
      FieldIndent = Line.contains(':') ? Indent : None;
      if (FieldIndent == None) {
        if (Indent != 0)
          ConditionIndent = std::min(ConditionIndent, Indent);
        else if (Stanzas.emplace_back();
                 Line.consume_front_insensitive("common"))
          Stanzas.back().CommonName = Line.trim();
        continue;
      }
      Field = Head.trim().lower();
      Line = Rest;
    }
    if (ConditionIndent == None || Field == "hs-source-dirs")
      addField(Stanzas, Field, Line);
  }
  llvm::erase_if(Stanzas,
                 [](const Stanza &S) { return !S.CommonName.empty(); });
  return Stanzas;
}

static std::vector<std::string> getFolders(const Stanza &S, StringRef Root) {
  std::vector<std::string> Folders;
  StringRef Here = ".";
  for (StringRef Folder :
       S.Folders.empty() ? ArrayRef(Here) : ArrayRef(S.Folders)) {
    llvm::SmallString<128> Path(path::is_absolute(Folder) ? "" : Root);
    path::append(Path, Folder);
    path::remove_dots(Path, /*remove_dot_dot=*/true);
    Folders.emplace_back(Path);
  }
  return Folders;
}

/// Highest for a component that lists the file; otherwise higher the closer one
/// of its folders is.
static size_t rateOwner(const Stanza &S, StringRef Root, StringRef SourcePath) {
  size_t Best = 0;
  for (const std::string &Folder : getFolders(S, Root)) {
    StringRef Relative = SourcePath;
    if (!Relative.consume_front(Folder) || !Relative.consume_front("/"))
      continue;
    std::string Module = Relative.rsplit('.').first.str();
    std::replace(Module.begin(), Module.end(), '/', '.');
    if (llvm::is_contained(S.Members, Relative) ||
        llvm::is_contained(S.Members, Module))
      return SourcePath.size();
    if (!S.Members.empty() || !S.Folders.empty() || !S.Extensions.empty())
      Best = std::max(Best, Folder.size());
  }
  return Best;
}

static CabalSettings readSettings(StringRef Text, StringRef Root,
                                  StringRef SourcePath) {
  std::vector<Stanza> Stanzas = parseStanzas(Text);
  auto Rate = [&](const Stanza &S) { return rateOwner(S, Root, SourcePath); };
  auto Best = llvm::max_element(Stanzas, [&](const Stanza &A, const Stanza &B) {
    return Rate(A) < Rate(B);
  });
  std::rotate(Stanzas.begin(), Best, Best + 1);
  CabalSettings Settings;
  for (const Stanza &S : Stanzas)
    for (std::string &Folder : getFolders(S, Root))
      if (!llvm::is_contained(Settings.SourceFolders, Folder))
        Settings.SourceFolders.push_back(std::move(Folder));
  if (Stanza &Owner = Stanzas.front(); Rate(Owner) != 0)
    for (StringRef Word :
         llvm::concat<StringRef>(Owner.Languages, Owner.Extensions))
      Settings.Extensions.push_back(Word.str());
  return Settings;
}

CabalSettings swathe::readCabalSettings(StringRef SourcePath) {
  for (StringRef Folder = path::parent_path(SourcePath); !Folder.empty();
       Folder = path::parent_path(Folder)) {
    std::string Description = findCabalFile(Folder);
    if (Description.empty())
      continue;
    if (auto Text = llvm::expectedToOptional(readSource(Description)))
      return readSettings(*Text, Folder, SourcePath);
  }
  return {};
}
