//===- Imports.cpp - Finding the modules that a document imports ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Imports.h"
#include "Files.h"
#include "Header.h"
#include "swathe/Stdlib/Stdlib.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace swathe;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

/// Ends the name of the module that has what a bundled one lacks.
static constexpr StringRef SupplementSuffix = "'GHC";
/// The series whose libraries the bundled one follows.
static constexpr llvm::VersionTuple BundledSeries(9, 0), NextSeries(9, 1);

/// What cabal generates as `Paths_package`.
static constexpr StringRef PathsModule = R"(
import Data.Version (Version)
version :: Version
getDataFileName :: FilePath -> IO FilePath
getDataDir, getBinDir, getLibDir, getDynLibDir :: IO FilePath
getLibexecDir, getSysconfDir :: IO FilePath
)";

Imports::Imports(const SourceFile &Main, const LoadOptions &Options,
                 bool Supplements)
    : Main(Main), Supplements(Supplements),
      Around(makeAbsolute(Main.getPath()), Options),
      MainOptions(getParseOptions(Main)) {
  // The file of `A.B.C` is two folders below the root of the hierarchy.
  std::string Path = makeAbsolute(Main.getPath());
  StringRef Name = scanModuleName(Main.getText(), Main.isLiterate());
  StringRef Beside = path::parent_path(Main.getPath());
  StringRef Root = path::parent_path(Path);
  for (size_t Depth = Name.count('.'); Depth != 0; --Depth)
    Root = path::parent_path(Root);
  Folders.emplace_back(Name.contains('.') && !Root.empty() ? Root : Beside);
  llvm::append_range(Folders, Options.ImportPaths);
  llvm::append_range(Folders, Around.getOwnFolders());
  if (!llvm::is_contained(Folders, Beside))
    Folders.push_back(Beside.str());
}

ast::ParseOptions Imports::getParseOptions(const SourceFile &File) {
  ast::ParseOptions Options;
  Options.Literate = File.isLiterate();
  std::string Path = makeAbsolute(File.getPath());
  FileSettings Settings = Around.getSettings(Path);
  Options.Extensions = Settings.Extensions;
  Options.Preprocessor =
      Around.getPreprocessorOptions(Path, std::move(Settings));
  return Options;
}

ModuleSource Imports::getMainSource(StringRef Text) const {
  return {ModuleSource::User, Text, MainOptions};
}

const SourceFile *Imports::findFile(StringRef ModuleName,
                                    ArrayRef<std::string> In) {
  std::string Relative = ModuleName.str();
  std::replace(Relative.begin(), Relative.end(), '.', '/');
  for (const std::string &Folder : In) {
    for (StringRef Suffix : {".hs", ".lhs"}) {
      llvm::SmallString<128> Path(Folder);
      path::append(Path, Relative + Suffix);
      if (!fs::is_regular_file(Path))
        continue;
      std::optional<std::string> Text =
          llvm::expectedToStdOptional(readSource(Path));
      // `Data/Foo/List.hs` is beside its neighbours, but is not `List`.
      if (Text && scanModuleName(*Text, Suffix == ".lhs") == ModuleName)
        return &Files.emplace_back(Path, std::move(*Text));
    }
  }
  return nullptr;
}

/// Whether the bundled library would break if a file replaced this module.
static bool isNeededByLibrary(StringRef ModuleName) {
  return llvm::any_of(getStdlibModules(), [&](StringRef Importer) {
    return llvm::is_contained(scanImports(*getStdlibSource(Importer)),
                              ModuleName);
  });
}

static bool isInternal(StringRef ModuleName) {
  return ModuleName.starts_with("Swathe.") && getStdlibSource(ModuleName);
}

const SourceFile *Imports::findUserModule(StringRef ModuleName) {
  auto [Entry, IsNew] = UserModules.try_emplace(ModuleName);
  if (!IsNew || ModuleName == "Prelude" || isInternal(ModuleName))
    return Entry->second;
  const SourceFile *File = findFile(ModuleName, Folders);
  if (!getStdlibSource(ModuleName))
    Entry->second =
        File ? File : findFile(ModuleName, Around.getSiblingFolders());
  else if (File && !isNeededByLibrary(ModuleName))
    Entry->second = File;
  return Entry->second;
}

bool Imports::isGenerated(StringRef ModuleName) {
  std::string Package = ModuleName.split('_').second.str();
  std::replace(Package.begin(), Package.end(), '_', '-');
  return ModuleName.starts_with("Paths_") && Around.findLocalPackage(Package);
}

const ModuleQuery &Imports::ask(StringRef ModuleName) {
  if (auto Known = Queries.find(ModuleName); Known != Queries.end())
    return Known->second;
  Installation &GHC = *Around.getInstallation();
  llvm::SetVector<StringRef> Names;
  auto AddImports = [&](StringRef Text) {
    for (StringRef Name : scanImports(Text))
      Names.insert(Name);
  };
  Names.insert(ModuleName);
  Names.insert("Prelude");
  AddImports(Main.getText());
  SmallVector<ModuleQuery *> New;
  for (size_t I = 0; I < Names.size(); ++I) {
    StringRef Name = Names[I];
    if (const SourceFile *File = findUserModule(Name)) {
      AddImports(File->getText());
    } else if (isGenerated(Name)) {
      AddImports(PathsModule);
    } else if ((Supplements || !getStdlibSource(Name)) &&
               !Queries.contains(Name)) {
      ModuleQuery &Q = Queries[Name];
      Q.Name = Name;
      Q.Owner = GHC.findOwner(Name, Around.getDependencies());
      if (Q.Owner)
        New.push_back(&Q);
      else
        Q.Failure = GHC.getFailure();
    }
  }
  askGHC(GHC, New, Bundled);
  for (const ModuleQuery *Q : New)
    if (Q->Failure.empty())
      Writer.read(Q->Answer);
  return Queries[ModuleName];
}

void Imports::warnAtImport(StringRef ModuleName, const Twine &Text) {
  SMRange Place;
  auto Search = [&](const SourceFile &File) {
    for (StringRef Name : scanImports(File.getText()))
      if (Name == ModuleName && !Place.isValid())
        Place = {SMLoc::getFromPointer(Name.begin()),
                 SMLoc::getFromPointer(Name.end())};
  };
  Search(Main);
  llvm::for_each(Files, Search);
  Warnings.push_back({Severity::Warning, Place, Text.str(), {}});
}

ModuleSource Imports::findInstalledModule(StringRef ModuleName) {
  StringRef Name = ModuleName;
  bool IsSupplement = Name.consume_back(SupplementSuffix);
  const ModuleQuery &Q = ask(Name);
  if (!Q.Failure.empty()) {
    if (ReportedFailures.insert(Q.Failure).second)
      warnAtImport(Name, "cannot ask GHC about '" + Name + "': " + Q.Failure);
    ModuleSource Failed;
    Failed.Absence = "GHC did not describe";
    return Failed;
  }
  if (Q.Owner)
    return {ModuleSource::Interface,
            Writer.write(ModuleName, Q.Answer, IsSupplement ? Name : ""),
            {}};
  SmallVector<StringRef> Unbuilt;
  for (StringRef Package : Around.getDependencies())
    if (!Around.getPackageVersion(Package))
      Unbuilt.push_back(Package);
  if (!IsSupplement && !Unbuilt.empty() && Around.getGHCVersion() &&
      ReportedFailures.insert("unbuilt").second)
    warnAtImport(Name, "module '" + Name +
                           "' was not found; build the project first, because "
                           "these packages are not installed: " +
                           llvm::join(Unbuilt, ", "));
  return {};
}

ModuleSource Imports::find(StringRef ModuleName) {
  if (std::optional<StringRef> Home = Writer.find(ModuleName))
    return {ModuleSource::Interface, *Home, {}};
  if (const SourceFile *File = findUserModule(ModuleName))
    return {ModuleSource::User, File->getText(), getParseOptions(*File)};
  if (std::optional<StringRef> Text = getStdlibSource(ModuleName)) {
    ModuleSource Source{ModuleSource::Bundled, *Text, {}};
    if (Supplements && !isInternal(ModuleName))
      Source.Supplement =
          Generated.emplace_back((ModuleName + SupplementSuffix).str());
    return Source;
  }
  if (isGenerated(ModuleName))
    return {ModuleSource::Interface,
            Generated.emplace_back(
                ("module " + ModuleName + " where" + PathsModule).str()),
            {}};
  return Around.getInstallation() ? findInstalledModule(ModuleName)
                                  : ModuleSource();
}

std::vector<Diagnostic> Imports::getWarnings() {
  std::vector<Diagnostic> All = Warnings;
  for (const std::string &Text : Around.getWarnings())
    if (!ReportedFailures.contains(Text))
      All.push_back({Severity::Warning, {}, Text, {}});
  return All;
}

bool Imports::maySupply(Sema::Misses Missed) {
  auto HasFailed = [](const auto &Q) { return !Q.second.Failure.empty(); };
  if (Supplements || (!Missed.OfLibrary && !Missed.AnyName) ||
      llvm::any_of(Queries, HasFailed))
    return false;
  // Even a complete module lacks what other versions have added.
  std::optional<llvm::VersionTuple> Version = Around.getGHCVersion();
  return Version && (Missed.OfLibrary || *Version < BundledSeries ||
                     *Version >= NextSeries);
}

bool Imports::maySupplyRival(const CheckedModule &Checked) {
  std::optional<llvm::VersionTuple> Version = Around.getGHCVersion();
  if (Supplements || !Version || Checked.getProblems().empty())
    return false;
  bool IsOtherSeries = *Version < BundledSeries || *Version >= NextSeries;
  Installation &GHC = *Around.getInstallation();
  std::deque<ModuleQuery> Open;
  auto Add = [&](StringRef Name) {
    std::optional<StringRef> Text = getStdlibSource(Name);
    if (Text && (IsOtherSeries || Text->contains("{-# INCOMPLETE #-}")) &&
        !findUserModule(Name))
      if (const auto *Owner = GHC.findOwner(Name, Around.getDependencies()))
        Open.push_back({Name.str(), Owner, {}, {}});
  };
  const ast::Module &M = Checked.getSyntax();
  bool HasPrelude = M.Extensions.has(ast::Extension::ImplicitPrelude);
  for (const ast::Import &I : M.Imports) {
    HasPrelude &= I.ModuleName.Base.str() != "Prelude";
    if (!I.IsQualified && (!I.Entities || I.IsHiding))
      Add(I.ModuleName.Base.str());
  }
  if (HasPrelude)
    Add("Prelude");
  if (Open.empty())
    return false;
  askGHC(GHC, llvm::to_vector(llvm::make_pointer_range(Open)), Bundled);
  for (const ModuleQuery &Q : Open)
    for (StringRef Line : splitDeclarations(Q.Answer.Exports))
      if (StringRef Name = scanName(getDeclaredName(Line)).second;
          classify(Line) == LineKind::Value &&
          Checked.getNames().isTaken(Name) &&
          !Bundled.exports(Q.Name, Name, /*IsType=*/false))
        return true;
  return false;
}
