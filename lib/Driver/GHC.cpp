//===- GHC.cpp - Asking GHC about an installed module ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "GHC.h"
#include "SourceFile.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Support/xxhash.h"
#include <csignal>
#include <thread>

using namespace swathe;
using namespace std::chrono_literals;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

/// Names the format of the cache.
static constexpr StringRef CacheVersion = "ghc-v1";
/// Separates the two parts of a listing in the cache.
static constexpr StringRef Separator = "\f\n";
/// A module that GHC did not have may be installed later.
static constexpr auto AbsenceLifetime = 10min;

namespace {

class Installation {
public:
  /// None if no working `ghc` is on the PATH.
  static std::optional<Installation> find(const Deadline &Limit);
  /// The empty string for a module that GHC does not have.
  std::optional<std::string> describe(StringRef ModuleName) const;

private:
  Installation(std::string Program, const Deadline &Limit)
      : Program(std::move(Program)), Limit(Limit) {}

  std::optional<std::string> run(ArrayRef<StringRef> Arguments) const;
  std::optional<std::string> query(const std::string &Command) const;

  std::string Program;
  const Deadline &Limit;
  std::string Version;
  /// Differs between installations, and changes when one is replaced.
  std::string Fingerprint;
};

} // namespace

/// Remembers what \p Compute returns, unless that is none. The cache is only an
/// aid, so failing to write it is no error.
static std::optional<std::string>
cached(const Twine &Key, function_ref<std::optional<std::string>()> Compute) {
  llvm::SmallString<128> Path;
  if (!path::cache_directory(Path))
    return Compute();
  path::append(Path, "swathe", CacheVersion, Key);
  fs::file_status Status;
  if (!fs::status(Path, Status) &&
      (Status.getSize() != 0 ||
       std::chrono::system_clock::now() <
           Status.getLastModificationTime() + AbsenceLifetime))
    return llvm::expectedToStdOptional(readSource(Path));
  std::optional<std::string> Text = Compute();
  if (Text && !fs::create_directories(path::parent_path(Path)))
    llvm::consumeError(llvm::writeToOutput(Path, [&](raw_ostream &OS) {
      OS << *Text;
      return llvm::Error::success();
    }));
  return Text;
}

/// What GHC printed, unless it was killed or could not be started.
std::optional<std::string>
Installation::run(ArrayRef<StringRef> Arguments) const {
  llvm::SmallString<128> Output;
  if (Limit.expired() || fs::createTemporaryFile("swathe", "txt", Output))
    return std::nullopt;
  llvm::FileRemover Remover(Output);
  SmallVector<StringRef> Command{Program};
  llvm::append_range(Command, Arguments);
  llvm::sys::ProcessInfo Child = llvm::sys::ExecuteNoWait(
      Program, Command, std::nullopt, {StringRef(), Output.str(), StringRef()});
  if (Child.Pid == llvm::sys::ProcessInfo::InvalidPid)
    return std::nullopt;
  llvm::sys::ProcessInfo Ended;
  while ((Ended = llvm::sys::Wait(Child, /*SecondsToWait=*/0)).Pid == 0) {
    if (Limit.expired())
      kill(Child.Pid, SIGKILL);
    std::this_thread::sleep_for(2ms);
  }
  if (Ended.ReturnCode != 0 && Ended.ReturnCode != 1)
    return std::nullopt;
  return llvm::expectedToStdOptional(readSource(Output));
}

/// The packages that `cabal install --lib` added, or `-` for none. GHC would by
/// itself prefer an environment near the working folder, and link what it
/// names.
static std::string findDefaultEnvironment(StringRef Version) {
  llvm::SmallString<128> Folder;
  if (!path::home_directory(Folder))
    return "-";
  path::append(Folder, ".ghc");
  std::error_code Error;
  for (fs::directory_iterator Entry(Folder, Error), End; !Error && Entry != End;
       Entry.increment(Error)) {
    std::string Path = Entry->path() + "/environments/default";
    if (StringRef(Entry->path()).ends_with("-" + Version.str()) &&
        fs::exists(Path))
      return Path;
  }
  return "-";
}

std::optional<std::string>
Installation::query(const std::string &Command) const {
  // A bare `-i` empties the search path, so no source file is ever loaded.
  return run({"-v0", "-ignore-dot-ghci", "-i", "-package-env",
              findDefaultEnvironment(Version), "-XNoImplicitPrelude",
              "-dppr-cols=1000000", "-e", Command});
}

std::optional<Installation> Installation::find(const Deadline &Limit) {
  llvm::ErrorOr<std::string> Program = llvm::sys::findProgramByName("ghc");
  llvm::SmallString<128> Real;
  fs::file_status Status;
  if (!Program || fs::real_path(*Program, Real) || fs::status(Real, Status))
    return std::nullopt;
  Installation GHC(*Program, Limit);
  Real += std::to_string(llvm::sys::toTimeT(Status.getLastModificationTime()));
  GHC.Fingerprint = llvm::utohexstr(llvm::xxh3_64bits(Real.str()));
  std::optional<std::string> Printed =
      cached("version-" + GHC.Fingerprint,
             [&] { return GHC.run({"--numeric-version"}); });
  GHC.Version = StringRef(Printed.value_or("")).trim();
  if (GHC.Version.empty() ||
      GHC.Version.find_first_not_of("0123456789.") != std::string::npos)
    return std::nullopt;
  return GHC;
}

StringRef swathe::getDeclaredName(StringRef Line) {
  Line = Line.ltrim();
  for (StringRef Keyword :
       {"data ", "newtype ", "type ", "class ", "family ", "role ", "pattern "})
    Line.consume_front(Keyword);
  StringRef Head = Line.split(" :: ").first.split(" = ").first;
  if (size_t Arrow = Head.rfind("=> "); Arrow != StringRef::npos)
    Line = Line.drop_front(Arrow + 3);
  return Line.split(' ').first.trim("()");
}

/// The command that describes the types, classes and operators of a module.
static std::string makeInfoCommand(StringRef ModuleName, StringRef Exports) {
  std::string Command = ":info!";
  for (StringRef Line : llvm::split(Exports, '\n')) {
    bool IsType = llvm::any_of(
        ArrayRef<StringRef>{"data ", "newtype ", "class "},
        [&](StringRef Keyword) { return Line.starts_with(Keyword); });
    if (!IsType && !Line.starts_with("(") && !Line.starts_with("pattern ("))
      continue;
    StringRef Name = getDeclaredName(Line);
    while (!Name.empty() && llvm::isUpper(Name.front()) && Name.contains('.'))
      Name = Name.split('.').second;
    if (Name.empty() || (IsType && !llvm::isUpper(Name.front())) ||
        (IsType && Name.contains('#')))
      continue;
    std::string Qualified = (ModuleName + "." + Name).str();
    Command += IsType ? " " + Qualified : " (" + Qualified + ")";
  }
  return Command;
}

/// Removes the `base-4.15.1.0:` that precedes the name of a hidden module.
static std::string dropPackages(StringRef Text) {
  std::string Result;
  for (size_t I = 0; I < Text.size(); ++I) {
    Result += Text[I];
    if (Text[I] != ':' || I == 0 || !llvm::isAlnum(Text[I - 1]))
      continue;
    size_t Start = Result.find_last_of(" ([!\n") + 1;
    if (StringRef(Result).drop_front(Start).contains('-'))
      Result.resize(Start);
  }
  return Result;
}

std::optional<std::string> Installation::describe(StringRef ModuleName) const {
  auto Ask = [&]() -> std::optional<std::string> {
    std::optional<std::string> Exports = query(":browse! " + ModuleName.str());
    if (!Exports || Exports->empty())
      return Exports;
    std::string Command = makeInfoCommand(ModuleName, *Exports);
    std::optional<std::string> Details =
        StringRef(Command).contains(' ') ? query(Command) : "";
    if (!Details)
      return std::nullopt;
    return *Exports + Separator.str() + *Details;
  };
  return cached(Version + "-" + Fingerprint + "/" + ModuleName, Ask);
}

std::optional<GHCListing> swathe::askGHC(StringRef ModuleName,
                                         const Deadline &Limit) {
  // The name becomes part of a command and of a path.
  auto IsPlain = [](char C) {
    return llvm::isAlnum(C) || C == '.' || C == '_';
  };
  if (ModuleName.empty() || !llvm::isUpper(ModuleName.front()) ||
      !llvm::all_of(ModuleName, IsPlain))
    return std::nullopt;
  std::optional<Installation> GHC = Installation::find(Limit);
  std::string Text = GHC ? GHC->describe(ModuleName).value_or("") : "";
  if (Text.empty())
    return std::nullopt;
  auto [Exports, Details] = StringRef(Text).split(Separator);
  return GHCListing{dropPackages(Exports), dropPackages(Details)};
}
