//===- Build.cpp - What cabal and stack have built ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Build.h"
#include "Files.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"

using namespace swathe;
namespace fs = llvm::sys::fs;
namespace json = llvm::json;
namespace path = llvm::sys::path;

/// The version becomes part of the name of a program.
static bool isVersion(StringRef Text) {
  return !Text.empty() && llvm::isDigit(Text.front()) &&
         Text.find_first_not_of("0123456789.") == StringRef::npos;
}

/// The database of cabal's store that holds one of \p Units.
static std::string findStore(StringRef Dist, StringRef Compiler,
                             ArrayRef<std::string> Units) {
  auto HoldsAny = [&](StringRef Database) {
    return llvm::any_of(Units, [&](const std::string &Unit) {
      return fs::exists(Database + "/" + Unit + ".conf");
    });
  };
  std::string Home = getVariable("HOME");
  for (const std::string &Root :
       {getVariable("CABAL_DIR", Home + "/.cabal"),
        getVariable("XDG_STATE_HOME", Home + "/.local/state") + "/cabal"})
    for (std::string &Database :
         findPaths(Root, "store/" + Compiler + "*/package.db"))
      if (HoldsAny(Database))
        return Database;
  // A store elsewhere is named only in the binary form of the plan, where a
  // string follows its length.
  std::string Plan = readFile(Dist + "/cache/improved-plan");
  constexpr StringRef Suffix = "/package.db";
  size_t End = Plan.find(Suffix);
  if (End == std::string::npos)
    return "";
  StringRef Path =
      StringRef(Plan).slice(Plan.rfind('\0', End) + 1, End + Suffix.size());
  for (size_t LengthBytes : {1, 2})
    if (HoldsAny(Path.substr(LengthBytes)))
      return Path.substr(LengthBytes).str();
  return "";
}

static void addDependencies(const json::Object &Unit,
                            std::vector<std::string> &Units) {
  if (const json::Array *Depends = Unit.getArray("depends"))
    for (const json::Value &Id : *Depends)
      Units.push_back(Id.getAsString().value_or("").str());
  if (const json::Object *Components = Unit.getObject("components"))
    for (const auto &[Name, Component] : *Components)
      if (Name != "setup" && Component.getAsObject())
        addDependencies(*Component.getAsObject(), Units);
}

static Build readCabalBuild(StringRef PlanPath) {
  std::optional<json::Value> File =
      llvm::expectedToStdOptional(json::parse(readFile(PlanPath)));
  const json::Object *Plan = File ? File->getAsObject() : nullptr;
  const json::Array *Entries = Plan ? Plan->getArray("install-plan") : nullptr;
  if (!Entries)
    return {};
  StringRef Compiler = Plan->getString("compiler-id").value_or("");
  StringRef Version = Compiler;
  if (!Version.consume_front("ghc-") || !isVersion(Version))
    return {};

  // A plan may have other versions of a package, for tools. So those that the
  // project itself depends on come first.
  Build Result{Version.str(), {}, {}};
  std::vector<std::string> Others, Stored;
  for (const json::Value &Entry : *Entries) {
    const json::Object *Unit = Entry.getAsObject();
    if (!Unit)
      continue;
    Others.push_back(Unit->getString("id").value_or("").str());
    if (Unit->getString("style") == "global")
      Stored.push_back(Others.back());
    else if (Unit->getString("style") == "local")
      addDependencies(*Unit, Result.Packages.Units);
  }
  llvm::sort(Result.Packages.Units);
  llvm::append_range(Result.Packages.Units, Others);
  StringRef Dist = path::parent_path(path::parent_path(PlanPath));
  if (!Stored.empty())
    Result.Packages.Databases.push_back(findStore(Dist, Compiler, Stored));
  Result.Packages.Databases.push_back((Dist + "/packagedb/" + Compiler).str());
  return Result;
}

/// \p Database is `install/PLATFORM/HASH/VERSION/pkgdb`. The snapshot that goes
/// with it has the same path under stack's root.
static Build readStackBuild(StringRef Database) {
  StringRef Version = path::filename(path::parent_path(Database));
  if (!isVersion(Version))
    return {};
  std::string Home = getVariable("HOME");
  std::string Root = getVariable(
      "STACK_ROOT",
      getVariable("STACK_XDG").empty()
          ? Home + "/.stack"
          : getVariable("XDG_DATA_HOME", Home + "/.local/share") + "/stack");
  std::string Snapshot =
      Root + "/snapshots/" + Database.rsplit("/install/").second.str();
  return {Version.str(),
          findPaths(Root, "programs/*/ghc*-" + Version + "/bin"),
          {{Snapshot, Database.str()}, {}}};
}

Build swathe::findBuild(ArrayRef<std::string> Folders) {
  std::string Latest;
  int64_t LatestTime = 0;
  auto Consider = [&](const std::string &Path, const std::string &Witness) {
    if (int64_t Time = getModificationTime(Witness); Time > LatestTime) {
      LatestTime = Time;
      Latest = Path;
    }
  };
  std::string Work = getVariable("STACK_WORK", ".stack-work");
  for (const std::string &Folder : Folders) {
    std::string Plan = Folder + "/dist-newstyle/cache/plan.json";
    Consider(Plan, Plan);
    for (const std::string &Database :
         findPaths(Folder, Work + "/install/*/*/*/pkgdb"))
      Consider(Database, Database + "/package.cache");
  }
  if (Latest.empty())
    return {};
  return StringRef(Latest).ends_with(".json") ? readCabalBuild(Latest)
                                              : readStackBuild(Latest);
}

static std::vector<std::string> findEnvironmentFiles(StringRef Folder,
                                                     StringRef Version) {
  std::string Name = getVariable("GHC_ENVIRONMENT");
  if (Name == "-")
    return {};
  if (fs::is_regular_file(Name))
    return {makeAbsolute(Name)};
  std::vector<std::string> Files;
  for (; Name.empty() && Files.empty() && !Folder.empty();
       Folder = path::parent_path(Folder))
    Files = findPaths(Folder, ".ghc.environment.*-" + Version);
  std::string Home = getVariable("HOME");
  for (const std::string &Root :
       {Home + "/.ghc",
        getVariable("XDG_DATA_HOME", Home + "/.local/share") + "/ghc"})
    llvm::append_range(Files,
                       findPaths(Root, "*-" + Version + "/environments/" +
                                           (Name.empty() ? "default" : Name)));
  return Files;
}

PackageChoice swathe::findEnvironment(StringRef Folder, StringRef GHCVersion) {
  std::vector<std::string> Files = findEnvironmentFiles(Folder, GHCVersion);
  if (Files.empty())
    return {};
  PackageChoice Choice;
  std::string Text = readFile(Files.front());
  for (StringRef Line : llvm::split(Text, '\n')) {
    auto [Keyword, Value] = Line.trim().split(' ');
    if (Keyword == "package-db")
      Choice.Databases.push_back(
          resolvePath(path::parent_path(Files.front()), Value.trim()));
    else if (Keyword == "package-id")
      Choice.Units.push_back(Value.trim().str());
  }
  return Choice;
}
