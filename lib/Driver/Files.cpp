//===- Files.cpp - Finding the files that tools leave ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Files.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/GlobPattern.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Support/xxhash.h"

using namespace swathe;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

/// Names the format of the cache.
static constexpr StringRef CacheVersion = "ghc-v2";
/// Ends each entry, so that one that was cut short is not believed.
static constexpr StringRef CacheTrailer = "\n-- end\n";
static constexpr size_t MaxAlternatives = 256;

std::string swathe::resolvePath(StringRef Base, StringRef Path) {
  llvm::SmallString<128> Result(path::is_absolute(Path) ? "" : Base);
  path::append(Result, Path);
  path::remove_dots(Result, /*remove_dot_dot=*/true);
  return std::string(Result);
}

std::string swathe::makeAbsolute(StringRef Path) {
  llvm::SmallString<128> Absolute(Path);
  (void)fs::make_absolute(Absolute);
  return resolvePath("", Absolute);
}

static void addMatches(StringRef Folder, StringRef Pattern,
                       std::vector<std::string> &Found) {
  if (Pattern.find_first_of("*{") == StringRef::npos) {
    if (std::string Path = resolvePath(Folder, Pattern); fs::exists(Path))
      Found.push_back(std::move(Path));
    return;
  }
  std::optional<llvm::GlobPattern> Glob = llvm::expectedToStdOptional(
      llvm::GlobPattern::create(Pattern, MaxAlternatives));
  std::error_code Error;
  for (fs::directory_iterator Entry(Folder, Error), End;
       Glob && !Error && Entry != End; Entry.increment(Error))
    if (Glob->match(path::filename(Entry->path())))
      Found.push_back(Entry->path());
}

std::vector<std::string> swathe::findPaths(StringRef Base,
                                           const Twine &Pattern) {
  std::string Text = Pattern.str();
  std::vector<std::string> Paths{path::is_absolute(Text) ? "/" : Base.str()};
  for (StringRef Step : llvm::split(Text, '/'))
    for (const std::string &Folder : std::exchange(Paths, {}))
      addMatches(Folder, Step, Paths);
  llvm::sort(Paths);
  return Paths;
}

std::string swathe::readFile(const Twine &Path) {
  if (!fs::is_regular_file(Path))
    return "";
  auto Buffer = llvm::MemoryBuffer::getFile(Path);
  return Buffer ? (*Buffer)->getBuffer().str() : "";
}

int64_t swathe::getModificationTime(const Twine &Path) {
  fs::file_status Status;
  if (fs::status(Path, Status))
    return 0;
  return Status.getLastModificationTime().time_since_epoch().count();
}

std::string swathe::getVariable(StringRef Name, const Twine &Fallback) {
  std::string Value = llvm::sys::Process::GetEnv(Name).value_or("");
  return Value.empty() ? Fallback.str() : Value;
}

/// Empty if the user has no cache.
static std::string getCachePath(StringRef Key, StringRef Name) {
  llvm::SmallString<128> Path;
  if (path::cache_directory(Path))
    path::append(Path, "swathe", CacheVersion,
                 llvm::utohexstr(llvm::xxh3_64bits(Key)), Name);
  return std::string(Path);
}

std::string swathe::readCache(StringRef Key, StringRef Name) {
  std::string Text = readFile(getCachePath(Key, Name));
  bool IsWhole = StringRef(Text).ends_with(CacheTrailer);
  Text.resize(IsWhole ? Text.size() - CacheTrailer.size() : 0);
  return Text;
}

void swathe::writeCache(StringRef Key, StringRef Name, StringRef Text) {
  std::string Path = getCachePath(Key, Name);
  if (!Path.empty() && !fs::create_directories(path::parent_path(Path)))
    llvm::consumeError(llvm::writeToOutput(Path, [&](raw_ostream &OS) {
      OS << Text << CacheTrailer;
      return llvm::Error::success();
    }));
}
