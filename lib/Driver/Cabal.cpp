//===- Cabal.cpp - Package descriptions -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Cabal.h"
#include "Files.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Config/llvm-config.h"

using namespace swathe;
using llvm::VersionTuple;

/// The most parentheses and negations in a condition.
static constexpr size_t MaxConditionDepth = 100;

namespace {

/// In this order, so that "and" is the minimum and "or" the maximum.
enum class Truth : uint8_t { No, Maybe, Yes };

/// Evaluates the operators that conditions and version ranges share.
class Formula {
public:
  /// \p Atom consumes an operand from its argument.
  Formula(StringRef &Text, function_ref<Truth(StringRef &)> Atom)
      : Text(Text), Atom(Atom) {}
  Truth evaluate(unsigned Depth = 0);

private:
  Truth evaluateOperand(unsigned Depth);
  bool consume(StringRef Token) {
    Text = Text.ltrim();
    return Text.consume_front(Token);
  }

  StringRef &Text;
  function_ref<Truth(StringRef &)> Atom;
};

class PackageReader {
public:
  explicit PackageReader(VersionSource GetGHCVersion)
      : GetGHCVersion(GetGHCVersion) {}
  void read(const Field &Section, PackageComponent &Into, Truth Holds) const;

  llvm::StringMap<PackageComponent> CommonStanzas;

private:
  Truth evaluate(StringRef Condition) const;

  VersionSource GetGHCVersion;
};

} // namespace

static Truth toTruth(bool Holds) { return Holds ? Truth::Yes : Truth::No; }

static Truth negate(Truth T) {
  return T == Truth::Maybe ? T : toTruth(T == Truth::No);
}

Truth Formula::evaluate(unsigned Depth) {
  Truth Any = Truth::No;
  do {
    Truth All = Truth::Yes;
    do
      All = std::min(All, evaluateOperand(Depth));
    while (consume("&&"));
    Any = std::max(Any, All);
  } while (consume("||"));
  return Any;
}

Truth Formula::evaluateOperand(unsigned Depth) {
  if (Depth == MaxConditionDepth)
    return Truth::Maybe;
  if (consume("!"))
    return negate(evaluateOperand(Depth + 1));
  if (!consume("("))
    return Atom(Text);
  Truth Result = evaluate(Depth + 1);
  return consume(")") ? Result : Truth::Maybe;
}

VersionTuple swathe::parseVersion(StringRef Text) {
  while (Text.count('.') > 3)
    Text = Text.rsplit('.').first;
  VersionTuple Version;
  return Version.tryParse(Text) ? VersionTuple() : Version;
}

static StringRef takeAny(StringRef &Text, StringRef Characters) {
  Text = Text.ltrim();
  StringRef Taken = Text.take_front(Text.find_first_not_of(Characters));
  Text = Text.drop_front(Taken.size());
  return Taken;
}

/// Consumes a bound such as `>= 9.2`.
static Truth meetsBound(const VersionTuple &Actual, StringRef &Text) {
  StringRef Operator = takeAny(Text, "<=>^");
  StringRef Number = takeAny(Text, "0123456789.*");
  bool IsPrefix = Number.consume_back(".*");
  VersionTuple Bound = parseVersion(Number);
  bool SharesSeries = Actual.getMajor() == Bound.getMajor() &&
                      Actual.getMinor() == Bound.getMinor();
  if (Bound.empty())
    return Truth::Maybe;
  if (Operator == "^>=")
    return toTruth(SharesSeries && Actual >= Bound);
  if (IsPrefix)
    return toTruth(
        StringRef(Actual.getAsString() + ".").starts_with(Number.str() + "."));
  return toTruth(Actual == Bound
                     ? Operator.contains('=')
                     : Operator.contains(Actual < Bound ? '<' : '>'));
}

Truth PackageReader::evaluate(StringRef Condition) const {
  auto Test = [&](StringRef &Text) {
    StringRef Word = Text.take_while(llvm::isAlpha);
    Text = Text.drop_front(Word.size()).ltrim();
    if (Word == "true" || Word == "false")
      return toTruth(Word == "true");
    Text.consume_front("(");
    StringRef Subject = takeAny(Text, "abcdefghijklmnopqrstuvwxyz0123456789_-");
    Truth Result = Truth::Maybe;
    if (Word == "impl" && Subject != "ghc") {
      Result = Truth::No;
    } else if (Word == "impl" && Text.ltrim().starts_with(")")) {
      Result = Truth::Yes;
    } else if (Word == "impl") {
      std::optional<VersionTuple> Version = GetGHCVersion();
      auto Meets = [&](StringRef &Bound) {
        Truth T = meetsBound(Version.value_or(VersionTuple()), Bound);
        return Version ? T : Truth::Maybe;
      };
      Result = Formula(Text, Meets).evaluate();
    } else if (Word == "os" && StringRef(LLVM_HOST_TRIPLE).contains("linux")) {
      Result = toTruth(Subject == "linux");
    }
    Text = Text.split(')').second;
    return Result;
  };
  std::string Lower = Condition.lower();
  StringRef Text = Lower;
  Truth Result = Formula(Text, Test).evaluate();
  return Text.trim().empty() ? Result : Truth::Maybe;
}

/// The names in `a >= 1, b:{c, d} == {1, 2}`.
static std::vector<std::string> getPackageNames(StringRef Text) {
  std::vector<std::string> Names;
  bool InBraces = false;
  for (StringRef Item : llvm::split(Text, ',')) {
    StringRef Name = Item.ltrim().take_while(
        [](char C) { return llvm::isAlnum(C) || C == '-'; });
    if (!InBraces && !Name.empty())
      Names.push_back(Name.str());
    InBraces = (InBraces || Item.contains('{')) && !Item.contains('}');
  }
  return Names;
}

static void appendNew(std::vector<std::string> &To,
                      ArrayRef<std::string> More) {
  for (const std::string &Value : More) {
    // The last mention decides between an extension and its opposite.
    llvm::erase(To, Value);
    To.push_back(Value);
  }
}

/// A folder or a dependency that may not apply is harmless, so it counts; such
/// an extension does not, because answers may rely on extensions.
static void merge(PackageComponent &Into, const PackageComponent &More,
                  Truth Holds) {
  if (Holds == Truth::No)
    return;
  appendNew(Into.Folders, More.Folders);
  appendNew(Into.IncludeFolders, More.IncludeFolders);
  appendNew(Into.Members, More.Members);
  appendNew(Into.Dependencies, More.Dependencies);
  appendNew(Into.DoubtfulCppOptions, More.DoubtfulCppOptions);
  appendNew(Holds == Truth::Yes ? Into.CppOptions : Into.DoubtfulCppOptions,
            More.CppOptions);
  if (Holds == Truth::Yes)
    appendNew(Into.Extensions, More.Extensions);
}

static PackageComponent readField(StringRef Name, StringRef Text) {
  PackageComponent C;
  if (Name == "hs-source-dirs" || Name == "hs-source-dir")
    C.Folders = splitValues(Text);
  else if (Name == "default-language" || Name == "default-extensions" ||
           Name == "extensions")
    C.Extensions = splitValues(Text);
  else if (Name.ends_with("-modules") || Name == "main-is")
    C.Members = splitValues(Text);
  else if (Name == "include-dirs")
    C.IncludeFolders = splitValues(Text);
  else if (Name == "build-depends")
    C.Dependencies = getPackageNames(Text);
  else if (Name == "cpp-options")
    C.CppOptions = splitValues(Text, "");
  else if (Name == "ghc-options")
    for (StringRef Option : splitValues(Text, "")) {
      if (Option.starts_with("-D") || Option.starts_with("-U"))
        C.CppOptions.push_back(Option.str());
      else if (Option.consume_front("-X"))
        C.Extensions.push_back(Option.str());
    }
  return C;
}

void PackageReader::read(const Field &Section, PackageComponent &Into,
                         Truth Holds) const {
  // Whether no branch of the current conditional has been taken.
  Truth IsOpen = Truth::No;
  for (const Field &F : Section.Body) {
    if (F.Name == "if" || F.Name == "elif" || F.Name == "else") {
      IsOpen = F.Name == "if" ? Truth::Yes : IsOpen;
      Truth Test = F.Name == "else" ? Truth::Yes : evaluate(F.Value);
      read(F, Into, std::min({Holds, IsOpen, Test}));
      IsOpen = std::min(IsOpen, negate(Test));
    } else if (F.Name == "import") {
      for (const std::string &Name : splitValues(F.Value))
        merge(Into, CommonStanzas.lookup(Name), Holds);
    } else {
      merge(Into, readField(F.Name, F.Value), Holds);
    }
  }
}

Package swathe::readPackage(const Field &File, StringRef Root,
                            VersionSource GetGHCVersion) {
  Package P{File["name"].Value, File["version"].Value, {}};
  PackageReader Reader(GetGHCVersion);
  auto Read = [&](const Field &Section) {
    PackageComponent C;
    Reader.read(Section, C, Truth::Yes);
    C.IsLibrary = Section.Name.empty() || Section.Name == "library";
    C.ListsAllModules = Section["other-modules"].Value == "*";
    return C;
  };
  // Old packages put the fields of their library before any section.
  if (!File["exposed-modules"].Name.empty())
    P.Components.push_back(Read(File));
  for (const Field &Section : File.Body) {
    if (Section.Name == "common")
      Reader.CommonStanzas.insert({Section.Value, Read(Section)});
    else if (llvm::is_contained<StringRef>({"library", "foreign-library",
                                            "executable", "test-suite",
                                            "benchmark"},
                                           Section.Name))
      P.Components.push_back(Read(Section));
  }
  for (PackageComponent &C : P.Components) {
    if (C.Folders.empty())
      C.Folders.emplace_back(".");
    for (std::string &Folder :
         llvm::concat<std::string>(C.Folders, C.IncludeFolders))
      Folder = resolvePath(Root, Folder);
  }
  return P;
}
