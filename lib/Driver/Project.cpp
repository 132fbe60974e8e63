//===- Project.cpp - The project around a source file ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Project.h"
#include "Files.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace swathe;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

Project::Project(StringRef MainPath, const LoadOptions &Options)
    : MainPath(MainPath), Options(Options) {}

std::vector<std::string> Project::getWarnings() const {
  std::vector<std::string> All = Warnings;
  if (Installed && !Installed->getFailure().empty())
    All.push_back(Installed->getFailure().str());
  return All;
}

Field Project::readYAML(const std::string &Path) {
  Field Document;
  if (std::string Text = readFile(Path); !Text.empty())
    if (llvm::Error Failure = parseYAML(Text).moveInto(Document))
      Warnings.push_back("cannot read '" + Path +
                         "': " + llvm::toString(std::move(Failure)));
  return Document;
}

/// Empty if there is none. Cabal's own folder in the home folder is none.
static std::string findCabalFile(StringRef Folder) {
  for (std::string &Path : findPaths(Folder, "*.cabal"))
    if (fs::is_regular_file(Path))
      return Path;
  return "";
}

const Package *Project::getPackage(StringRef Folder) {
  auto [Entry, IsNew] = Packages.try_emplace(Folder.str());
  std::optional<Package> &Slot = Entry->second;
  if (!IsNew)
    return Slot ? &*Slot : nullptr;
  // Where there are both, the `.cabal` file is generated and may be stale.
  std::string Cabal = findCabalFile(Folder);
  std::string Hpack = resolvePath(Folder, "package.yaml");
  Field File = readYAML(Hpack);
  bool IsPartial = false;
  if (!File.Body.empty())
    File = translateHpack(File, IsPartial);
  if (!Cabal.empty() && (File.Body.empty() || IsPartial))
    File = parseFields(readFile(Cabal));
  else if (IsPartial)
    Warnings.push_back("what '" + Hpack +
                       "' takes from other files is ignored until hpack or "
                       "stack has written the .cabal file");
  if (File.Body.empty())
    return nullptr;
  return &Slot.emplace(
      readPackage(File, Folder, [&] { return getGHCVersion(); }));
}

/// Highest for a component that lists the file; otherwise higher the closer one
/// of its folders is.
static size_t rateOwner(const PackageComponent &C, StringRef SourcePath) {
  size_t Best = 0;
  for (const std::string &Folder : C.Folders) {
    StringRef Relative = SourcePath;
    if (!Relative.consume_front(Folder) || !Relative.consume_front("/"))
      continue;
    std::string Module = Relative.rsplit('.').first.str();
    std::replace(Module.begin(), Module.end(), '/', '.');
    if (llvm::is_contained(C.Members, Relative) ||
        llvm::is_contained(C.Members, Module) ||
        (C.ListsAllModules && Module != "Main"))
      return SourcePath.size();
    Best = std::max(Best, Folder.size());
  }
  return Best;
}

const Package *
Project::findOwners(StringRef Path,
                    SmallVectorImpl<const PackageComponent *> &Owners) {
  const Package *P = nullptr;
  for (StringRef Folder = path::parent_path(Path); !P && !Folder.empty();
       Folder = path::parent_path(Folder))
    P = getPackage(Folder);
  if (!P)
    return nullptr;
  size_t Best = 1;
  for (const PackageComponent &C : P->Components) {
    size_t Rating = rateOwner(C, Path);
    if (Rating > Best)
      Owners.clear();
    if (Rating >= Best)
      Owners.push_back(&C);
    Best = std::max(Best, Rating);
  }
  return P;
}

/// Leaves in \p Mine only what \p Other allows too.
static void restrictTo(ast::ExtensionSet &Mine,
                       const ast::ExtensionSet &Other) {
  using E = ast::Extension;
  static constexpr E All[] = {
#define EXTENSION(Id) E::Id,
#include "swathe/Syntax/Extension.def"
  };
  // These forbid something, or change the meaning of what is allowed anyway.
  static constexpr E Restrictions[] = {E::CPP, E::MonoLocalBinds,
                                       E::MonomorphismRestriction};
  for (E One : All)
    if (Mine.has(One) != Other.has(One))
      Mine.set(One, llvm::is_contained(Restrictions, One));
}

static FileSettings getSettingsOf(const PackageComponent &C) {
  FileSettings Settings{
      {}, C.CppOptions, C.DoubtfulCppOptions, C.IncludeFolders};
  for (const std::string &Word : C.Extensions)
    Settings.Extensions.apply(Word);
  return Settings;
}

FileSettings Project::getSettings(StringRef Path) {
  SmallVector<const PackageComponent *> Owners;
  findOwners(Path, Owners);
  if (Owners.empty()) {
    FileSettings Loose;
    if (getGHCVersion() >= llvm::VersionTuple(9, 2))
      Loose.Extensions.apply("GHC2021");
    return Loose;
  }
  FileSettings Settings = getSettingsOf(*Owners.front());
  for (const PackageComponent *C : llvm::drop_begin(Owners)) {
    FileSettings Other = getSettingsOf(*C);
    restrictTo(Settings.Extensions, Other.Extensions);
    llvm::append_range(Settings.DoubtfulCppOptions, Other.DoubtfulCppOptions);
    for (const std::string &Option : Other.CppOptions)
      if (!llvm::is_contained(Settings.CppOptions, Option))
        Settings.DoubtfulCppOptions.push_back(Option);
    llvm::erase_if(Settings.CppOptions, [&](const std::string &Option) {
      if (llvm::is_contained(Other.CppOptions, Option))
        return false;
      Settings.DoubtfulCppOptions.push_back(Option);
      return true;
    });
  }
  return Settings;
}

static void appendMissing(std::vector<std::string> &To,
                          ArrayRef<std::string> More) {
  for (const std::string &Value : More)
    if (!llvm::is_contained(To, Value))
      To.push_back(Value);
}

std::vector<std::string> Project::getOwnFolders() {
  SmallVector<const PackageComponent *> Owners;
  if (const Package *P = findOwners(MainPath, Owners))
    llvm::append_range(Owners, llvm::make_pointer_range(P->Components));
  std::vector<std::string> Folders;
  for (const PackageComponent *C : Owners)
    appendMissing(Folders, C->Folders);
  return Folders;
}

std::vector<std::string> Project::findRoots() const {
  std::vector<std::string> Roots;
  for (StringRef Folder = path::parent_path(MainPath); !Folder.empty();
       Folder = path::parent_path(Folder)) {
    Roots.push_back(Folder.str());
    if (fs::exists(Folder + "/cabal.project") ||
        fs::exists(Folder + "/stack.yaml"))
      break;
  }
  return Roots;
}

/// The folders that `cabal.project` or `stack.yaml` lists.
std::vector<std::string> Project::findListedPackages() {
  std::string Root = findRoots().back();
  std::vector<std::string> Patterns, Folders;
  for (StringRef Name : {"/cabal.project", "/cabal.project.local"})
    for (const Field &F : parseFields(readFile(Root + Name)).Body)
      if (F.Name == "packages" || F.Name == "optional-packages")
        llvm::append_range(
            Patterns,
            splitValues(F.Value, StringRef(F.Value).contains('{') ? "" : ","));
  Field Stack = readYAML(Root + "/stack.yaml");
  for (StringRef Name : {"packages", "extra-deps"})
    for (const Field &Item : Stack[Name].Body)
      Patterns.push_back(Item.Value);
  for (StringRef Pattern : Patterns)
    for (StringRef Path : findPaths(Root, Pattern.rtrim(',')))
      Folders.emplace_back(fs::is_directory(Path) ? Path
                                                  : path::parent_path(Path));
  return Folders;
}

void Project::findSiblings() {
  if (std::exchange(HasSiblings, true))
    return;
  SmallVector<const PackageComponent *> Owners;
  const Package *Own = findOwners(MainPath, Owners);
  if (!Own)
    return;
  for (const PackageComponent *C : Owners)
    appendMissing(Dependencies, C->Dependencies);
  SmallVector<const Package *> Siblings{Own};
  for (const std::string &Folder : findListedPackages())
    if (const Package *P = getPackage(Folder))
      Siblings.push_back(P);
  // The list grows, because a sibling's modules import its dependencies.
  for (size_t I = 0; I < Dependencies.size(); ++I)
    for (const Package *P : Siblings)
      for (const PackageComponent &C : P->Components)
        if (C.IsLibrary && P->Name == Dependencies[I]) {
          appendMissing(SiblingFolders, C.Folders);
          appendMissing(Dependencies, C.Dependencies);
        }
}

ArrayRef<std::string> Project::getSiblingFolders() {
  findSiblings();
  return SiblingFolders;
}

ArrayRef<std::string> Project::getDependencies() {
  findSiblings();
  return Dependencies;
}

const Package *Project::findLocalPackage(StringRef Name) {
  findSiblings();
  for (const std::optional<Package> &P : llvm::make_second_range(Packages))
    if (P && P->Name == Name)
      return &*P;
  return nullptr;
}

Installation *Project::getInstallation() {
  if (!Installed && Options.UseGHC)
    Installed.emplace(findBuild(findRoots()), path::parent_path(MainPath),
                      Options.GHCSeconds, Options.Limit);
  return Installed ? &*Installed : nullptr;
}

std::optional<llvm::VersionTuple> Project::getGHCVersion() {
  Installation *GHC = getInstallation();
  return GHC ? GHC->getVersion() : std::nullopt;
}

std::optional<llvm::VersionTuple> Project::getPackageVersion(StringRef Name) {
  if (const Package *Local = findLocalPackage(Name))
    return parseVersion(Local->Version);
  Installation *GHC = getInstallation();
  if (const InstalledPackage *P = GHC ? GHC->findPackage(Name) : nullptr)
    return parseVersion(P->Version);
  return std::nullopt;
}
