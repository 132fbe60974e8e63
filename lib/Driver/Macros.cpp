//===- Macros.cpp - What a project tells the preprocessor -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Files.h"
#include "Project.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"

using namespace swathe;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

/// The platform as GHC names it, or the empty string.
static constexpr StringRef HostOS =
#if defined(__linux__)
    "linux";
#elif defined(__APPLE__)
    "darwin";
#else
    "";
#endif
static constexpr StringRef HostArch =
#if defined(__x86_64__)
    "x86_64";
#elif defined(__aarch64__)
    "aarch64";
#else
    "";
#endif

/// A macro that tells whether its arguments are a version up to \p Numbers.
static std::string defineVersionTest(StringRef Name,
                                     ArrayRef<unsigned> Numbers) {
  std::string Params, Test = "1";
  for (size_t I = Numbers.size(); I-- != 0;) {
    Params = llvm::formatv("{0}v{1}{2}", I != 0 ? "," : "", I, Params).str();
    Test = llvm::formatv("((v{0}) < {1} || (v{0}) == {1} && {2})", I,
                         Numbers[I], Test)
               .str();
  }
  return (Name + "(" + Params + ") " + Test).str();
}

static SmallVector<unsigned, 4> getNumbers(llvm::VersionTuple Version) {
  return {Version.getMajor(), Version.getMinor().value_or(0),
          Version.getSubminor().value_or(0), Version.getBuild().value_or(0)};
}

static std::optional<std::string> findCompilerMacro(Project &Around,
                                                    StringRef Name) {
  std::optional<llvm::VersionTuple> Version = Around.getGHCVersion();
  if (!Version)
    return std::nullopt;
  SmallVector<unsigned, 4> Numbers = getNumbers(*Version);
  if (Name == "__GLASGOW_HASKELL__")
    return (Name + " " + Twine(Numbers[0] * 100 + Numbers[1])).str();
  if (Name == "__GLASGOW_HASKELL_PATCHLEVEL1__")
    return (Name + " " + Twine(Numbers[2])).str();
  if (Name == "MIN_VERSION_GLASGOW_HASKELL")
    return defineVersionTest(Name, Numbers);
  return std::nullopt;
}

static std::optional<std::string> findMacro(Project &Around, StringRef Name) {
  if (llvm::is_contained({"__GHCJS__", "__HADDOCK__", "__HADDOCK_VERSION__",
                          "__HLINT__", "__HUGS__", "__JHC__", "__MHS__",
                          "__NHC__", "__UHC__"},
                         Name))
    return "";
  if (Name.contains("GLASGOW_HASKELL"))
    return findCompilerMacro(Around, Name);
  for (auto [Suffix, Host] : {std::pair("_OS", HostOS), {"_ARCH", HostArch}})
    if (StringRef Platform = Name;
        !Host.empty() && Platform.consume_back(Suffix) &&
        (Platform.consume_back("_HOST") || Platform.consume_back("_BUILD")))
      return Platform == Host ? (Name + " 1").str() : "";

  StringRef Rest = Name;
  bool IsTest = Rest.consume_front("MIN_");
  if (!Rest.consume_front("VERSION_"))
    return std::nullopt;
  std::string Package = Rest.str();
  std::replace(Package.begin(), Package.end(), '_', '-');
  std::optional<llvm::VersionTuple> Version = Around.getPackageVersion(Package);
  if (!Version)
    return std::nullopt;
  return IsTest ? defineVersionTest(Name,
                                    ArrayRef(getNumbers(*Version)).drop_back())
                : (Name + " \"" + Version->getAsString() + "\"").str();
}

ast::PreprocessorOptions
Project::getPreprocessorOptions(StringRef Path, FileSettings Settings) {
  std::vector<std::string> Folders = std::move(Settings.IncludeFolders);
  Folders.insert(Folders.begin(), path::parent_path(Path).str());
  auto ReadInclude = [Folders](StringRef Name) -> std::optional<std::string> {
    for (const std::string &Folder : Folders)
      if (std::string Found = resolvePath(Folder, Name);
          fs::is_regular_file(Found))
        return readFile(Found);
    return std::nullopt;
  };
  return {
      std::move(Settings.CppOptions), std::move(Settings.DoubtfulCppOptions),
      [this](StringRef Name) { return findMacro(*this, Name); }, ReadInclude};
}
