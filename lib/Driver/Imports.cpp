//===- Imports.cpp - Finding the modules that a document imports ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Imports.h"
#include "swathe/Stdlib/Stdlib.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/TimeProfiler.h"

using namespace swathe;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

static std::string makeAbsolute(StringRef Path) {
  llvm::SmallString<128> Absolute(Path);
  (void)fs::make_absolute(Absolute);
  path::remove_dots(Absolute, /*remove_dot_dot=*/true);
  return std::string(Absolute);
}

/// The name in the module header. Imports are resolved while the module is
/// checked, so this comes from the text, before there is a tree.
static StringRef scanModuleName(StringRef Text) {
  constexpr StringRef Keyword = "module";
  for (StringRef Line : llvm::split(Text, '\n')) {
    StringRef Code = Line.ltrim("\xEF\xBB\xBF> \t");
    if (Code.starts_with("import "))
      break;
    if (!Code.consume_front(Keyword) ||
        (!Code.empty() && !llvm::isSpace(Code.front())))
      continue;
    StringRef Rest = Text.drop_front(Code.data() - Text.data()).ltrim();
    Rest = Rest.take_front(Rest.find_first_of(" \t\r\n({"));
    if (!Rest.empty() && !llvm::isLower(Rest.front()))
      return Rest;
  }
  return "Main";
}

static ast::ParseOptions getParseOptions(const SourceFile &File,
                                         const CabalSettings &Package) {
  ast::ParseOptions Options;
  Options.Literate = File.isLiterate();
  for (const std::string &Word : Package.Extensions)
    Options.Extensions.apply(Word);
  return Options;
}

Imports::Imports(const SourceFile &Main, const LoadOptions &Options)
    : Options(Options), MainModuleName(scanModuleName(Main.getText())) {
  std::string Path = makeAbsolute(Main.getPath());
  CabalSettings Package = readCabalSettings(Path);
  MainOptions = getParseOptions(Main, Package);

  // The file of `A.B.C` is two folders below the root of the hierarchy.
  StringRef Beside = path::parent_path(Main.getPath());
  StringRef Root = path::parent_path(Path);
  for (size_t Depth = StringRef(MainModuleName).count('.'); Depth != 0; --Depth)
    Root = path::parent_path(Root);
  if (StringRef(MainModuleName).contains('.') && !Root.empty())
    Folders.push_back(Root.str());
  else
    Folders.push_back(Beside.str());
  llvm::append_range(Folders, Options.ImportPaths);
  llvm::append_range(Folders, Package.SourceFolders);
  if (!llvm::is_contained(Folders, Beside))
    Folders.push_back(Beside.str());
}

ModuleSource Imports::getMainSource(StringRef Text) const {
  return {ModuleSource::User, Text, MainOptions};
}

std::optional<ModuleSource> Imports::findUserModule(StringRef ModuleName) {
  std::string Relative = ModuleName.str();
  std::replace(Relative.begin(), Relative.end(), '.', '/');
  for (const std::string &Folder : Folders) {
    for (StringRef Suffix : {".hs", ".lhs"}) {
      llvm::SmallString<128> Path(Folder);
      path::append(Path, Relative + Suffix);
      if (!fs::is_regular_file(Path))
        continue;
      std::optional<std::string> Text =
          llvm::expectedToStdOptional(readSource(Path));
      // `Data/Foo/List.hs` is beside its neighbours, but is not `List`.
      if (!Text || scanModuleName(*Text) != ModuleName)
        continue;
      const SourceFile &File = Files.emplace_back(Path, std::move(*Text));
      return ModuleSource{
          ModuleSource::User, File.getText(),
          getParseOptions(File, readCabalSettings(makeAbsolute(Path)))};
    }
  }
  return std::nullopt;
}

ModuleSource Imports::findInstalledModule(StringRef ModuleName) {
  if (!GHCLimit)
    GHCLimit.emplace(Options.GHCSeconds);
  llvm::TimeTraceScope Trace("AskGHC", ModuleName);
  std::optional<GHCListing> Listing = askGHC(ModuleName, *GHCLimit);
  if (!Listing)
    return {};
  return {ModuleSource::Interface,
          Interfaces.emplace_back(Writer.write(ModuleName, *Listing)),
          {}};
}

/// Whether the bundled library would break if a file replaced this module.
static bool isNeededByLibrary(StringRef ModuleName) {
  auto IsImport = [&](StringRef Line) {
    if (!Line.consume_front("import "))
      return false;
    Line.consume_front("qualified ");
    return Line.split(' ').first == ModuleName;
  };
  return llvm::any_of(getStdlibModules(), [&](StringRef Importer) {
    return llvm::any_of(llvm::split(*getStdlibSource(Importer), '\n'),
                        IsImport);
  });
}

ModuleSource Imports::find(StringRef ModuleName) {
  std::optional<StringRef> Bundled = getStdlibSource(ModuleName);
  bool IsCore = ModuleName == "Prelude" || ModuleName.starts_with("Swathe.");
  if (Bundled && IsCore)
    return {ModuleSource::Bundled, *Bundled, {}};
  std::optional<ModuleSource> Own = findUserModule(ModuleName);
  if (Own && !(Bundled && isNeededByLibrary(ModuleName)))
    return *Own;
  if (Bundled)
    return {ModuleSource::Bundled, *Bundled, {}};
  return Options.UseGHC ? findInstalledModule(ModuleName) : ModuleSource();
}
