//===- Installation.cpp - A compiler and its packages ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Installation.h"
#include "Cabal.h"
#include "Files.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

using namespace swathe;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

Installation::Installation(Build Built, StringRef Folder, double Seconds,
                           const Deadline *Limit)
    : Built(std::move(Built)), Folder(Folder), SecondsLeft(Seconds),
      Limit(Limit) {}

llvm::Error Installation::run(ArrayRef<std::string> Arguments,
                              function_ref<llvm::Error(Child &)> Talk) {
  Deadline Unlimited, Turn(Limit ? *Limit : Unlimited, SecondsLeft);
  Deadline::Clock::time_point Start = Deadline::Clock::now();
  Child GHC(Program, Arguments, Turn);
  llvm::Error Result = Talk(GHC);
  std::chrono::duration<double> Taken = Deadline::Clock::now() - Start;
  SecondsLeft = std::max(SecondsLeft - Taken.count(), 0.0);
  if (!Result)
    return Result;
  HasTimedOut |= Turn.expired();
  return llvm::createStringError("'" + Program + "' " +
                                 llvm::toString(std::move(Result)));
}

/// The launcher that comes with GHC is named for its version, and always starts
/// the same compiler. Returns its real path if \p Program is one. Any other
/// program is a wrapper, which may start another compiler each time.
static std::string findLauncher(StringRef Program) {
  llvm::SmallString<128> Real;
  if (fs::real_path(Program, Real))
    return "";
  StringRef Version = path::filename(Real);
  bool IsNamed = Version.consume_front("ghc-") && Version.count('.') >= 2 &&
                 !parseVersion(Version).empty();
  return IsNamed ? std::string(Real) : "";
}

/// The value for \p Key in what `ghc --info` prints.
static StringRef findFact(StringRef Facts, StringRef Key) {
  return Facts.split(("(\"" + Key + "\",\"").str()).second.split("\")").first;
}

bool Installation::askForFacts() {
  // What a wrapper said last is believed only if there is no time to ask it.
  std::string Launcher = findLauncher(Program);
  std::string Key =
      Launcher.empty() ? Program + " " + makeAbsolute(".") : Launcher;
  Key += std::to_string(getModificationTime(Program));
  std::string Cached = readCache(Key, "info"), Facts = Cached;
  bool IsNew = (Launcher.empty() && SecondsLeft > 0) ||
               !fs::is_directory(findFact(Facts, "Global Package DB"));
  auto Read = [&](Child &GHC) { return GHC.readUntil("\n ]").moveInto(Facts); };
  if (llvm::Error Failed =
          IsNew ? run(std::string("--info"), Read) : llvm::Error::success()) {
    Failure = llvm::toString(std::move(Failed));
    return false;
  }
  Version = findFact(Facts, "Project version");
  GlobalDatabase = findFact(Facts, "Global Package DB");
  if (parseVersion(Version).empty() || !fs::is_directory(GlobalDatabase)) {
    Failure = "'" + Program + "' did not name its version and its packages";
    return false;
  }
  if (Facts != Cached)
    writeCache(Key, "info", Facts);
  return true;
}

/// Makes the program \p Name in \p Folders, or on the PATH, the compiler.
bool Installation::select(StringRef Name, ArrayRef<std::string> Folders) {
  llvm::ErrorOr<std::string> Found = llvm::sys::findProgramByName(
      Name, llvm::to_vector_of<StringRef>(Folders));
  if (!Found)
    return false;
  Program = *Found;
  GlobalDatabase = Failure = "";
  Version = StringRef(findLauncher(Program)).rsplit("/ghc-").second;
  if (Version.empty() && !askForFacts())
    Version.clear();
  return true;
}

std::optional<llvm::VersionTuple> Installation::getVersion() {
  if (!std::exchange(HasSearched, true)) {
    select("ghc", {});
    if (!Built.GHCVersion.empty() && Version != Built.GHCVersion &&
        !select("ghc-" + Built.GHCVersion, {}) &&
        !Built.CompilerFolders.empty())
      select("ghc", Built.CompilerFolders);
  }
  if (Version.empty())
    return std::nullopt;
  return parseVersion(Version);
}

static InstalledPackage readEntry(StringRef Path) {
  Field Entry = parseFields(readFile(Path));
  InstalledPackage P;
  P.Id = Entry["id"].Value;
  P.Name = Entry["name"].Value;
  P.Version = Entry["version"].Value;
  P.Path = Path;
  P.IsExposed = Entry["exposed"].Value == "True";
  P.Depends = splitValues(Entry["depends"].Value);
  for (StringRef Folder : splitValues(Entry["import-dirs"].Value))
    P.ImportFolder =
        Folder.consume_front("${pkgroot}")
            ? (path::parent_path(path::parent_path(Path)) + Folder).str()
            : Folder.str();
  // A module of another package is listed as `A from id:B`.
  P.Modules = splitValues(Entry["exposed-modules"].Value);
  llvm::erase_if(P.Modules, [](StringRef Word) {
    return Word == "from" || Word.contains(':');
  });
  return P;
}

void Installation::addPackage(StringRef Path) {
  InstalledPackage P = readEntry(Path);
  if (P.Id.empty() || ById.contains(P.Id))
    return;
  const InstalledPackage &Added = Packages.emplace_back(std::move(P));
  ById[Added.Id] = &Added;
}

void Installation::loadPackages() {
  if (std::exchange(HasPackages, true) || !getVersion() ||
      (GlobalDatabase.empty() && !askForFacts()))
    return;
  PackageChoice Choice = Built.Packages;
  if (Built.GHCVersion != Version) {
    if (!Built.GHCVersion.empty())
      Failure = "the project was built with GHC " + Built.GHCVersion +
                ", which is not on the PATH";
    Choice = findEnvironment(Folder, Version);
  }
  std::string Listed = getVariable("GHC_PACKAGE_PATH");
  Databases =
      findPaths(getVariable("HOME"), ".ghc/*-" + Version + "/package.conf.d");
  auto Paths = llvm::to_vector_of<StringRef>(llvm::split(Listed, ':'));
  for (StringRef Database : llvm::reverse(Paths))
    Databases.push_back(Database.str());
  // A store holds the packages of all projects, so only those chosen count.
  std::vector<std::string> Whole{GlobalDatabase};
  llvm::append_range(Whole, Databases);
  if (Choice.Units.empty())
    llvm::append_range(Whole, Choice.Databases);
  llvm::append_range(Databases, Choice.Databases);
  llvm::erase_if(Databases, [](const std::string &Database) {
    return !fs::exists(Database + "/package.cache");
  });

  for (const std::string &Database : llvm::reverse(Whole))
    for (const std::string &Path : findPaths(Database, "*.conf"))
      addPackage(Path);
  size_t NumUnchosen = Packages.size();
  auto Load = [&](const std::string &Unit) {
    for (const std::string &Database : Choice.Databases)
      if (!ById.contains(Unit))
        addPackage(Database + "/" + Unit + ".conf");
    return ById.lookup(Unit);
  };
  for (const std::string &Unit : Choice.Units)
    if (const InstalledPackage *P = Load(Unit))
      Visible.insert({P->Name, P});
  for (const InstalledPackage &P : llvm::make_range(
           Packages.begin(), Packages.begin() + std::ptrdiff_t(NumUnchosen)))
    Visible.insert({P.Name, &P});
  for (size_t I = NumUnchosen; I < Packages.size(); ++I)
    llvm::for_each(Packages[I].Depends, Load);
}

const InstalledPackage *Installation::findPackage(StringRef Name) {
  loadPackages();
  return Visible.lookup(Name);
}

const InstalledPackage *
Installation::findOwner(StringRef ModuleName,
                        ArrayRef<std::string> Dependencies) {
  loadPackages();
  const InstalledPackage *Other = nullptr;
  for (const InstalledPackage *P : llvm::make_second_range(Visible)) {
    if (!llvm::is_contained(P->Modules, ModuleName))
      continue;
    if (llvm::is_contained(Dependencies, P->Name))
      return P;
    if (!Other && P->IsExposed)
      Other = P;
  }
  return Other;
}

std::string Installation::getFingerprint(const InstalledPackage &Owner,
                                         StringRef ModuleName) const {
  std::string Relative = ModuleName.str();
  std::replace(Relative.begin(), Relative.end(), '.', '/');
  return (Version + " " + Owner.Path + " " +
          Twine(getModificationTime(Owner.Path)) + " " +
          Twine(
              getModificationTime(Owner.ImportFolder + "/" + Relative + ".hi")))
      .str();
}

/// GHCi links each package that a flag asks for, and linking runs code. So the
/// flags name only the packages that are in the way.
std::vector<std::string>
Installation::getPackageFlags(ArrayRef<const InstalledPackage *> Wanted) const {
  std::vector<std::string> Flags{"-package-env=-", "-clear-package-db",
                                 "-global-package-db"};
  for (const std::string &Database : Databases)
    Flags.push_back("-package-db=" + Database);
  llvm::SetVector<const InstalledPackage *> Needed(Wanted.begin(),
                                                   Wanted.end());
  for (const InstalledPackage *P : Needed)
    if (!P->IsExposed && path::parent_path(P->Path) == GlobalDatabase)
      Flags.push_back("-package-id=" + P->Id);
  llvm::StringSet<> Releases, Names, Modules;
  for (size_t I = 0; I < Needed.size(); ++I) {
    const InstalledPackage &P = *Needed[I];
    Releases.insert(P.Name + "-" + P.Version);
    Names.insert(P.Name);
    Modules.insert(P.Modules.begin(), P.Modules.end());
    for (const std::string &Id : P.Depends)
      if (const InstalledPackage *Dependency = ById.lookup(Id))
        Needed.insert(Dependency);
  }
  auto IgnoreRivals = [&](const std::string &Database) {
    for (const std::string &Path : findPaths(Database, "*.conf")) {
      InstalledPackage P = readEntry(Path);
      auto IsTaken = [&](StringRef M) { return Modules.contains(M); };
      std::string Release = P.Name + "-" + P.Version;
      if (P.IsExposed &&
          (Names.contains(P.Name) || llvm::any_of(P.Modules, IsTaken)) &&
          Releases.insert(Release).second)
        Flags.push_back("-ignore-package=" + Release);
    }
  };
  IgnoreRivals(GlobalDatabase);
  llvm::for_each(Databases, IgnoreRivals);
  return Flags;
}
