//===- GHC.cpp - Asking GHC about installed modules -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "GHC.h"
#include "Fields.h"
#include "Files.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/TimeProfiler.h"

using namespace swathe;

/// Separates the two parts of a listing in the cache.
static constexpr StringRef Separator = "\f\n";
/// Asking for the type of this string marks the end of a reply.
static constexpr StringRef Marker = "\"end of reply\"";
/// A module that exports nothing may exist for its instances of these.
static constexpr StringRef StandardClasses =
    "GHC.Classes.Eq GHC.Classes.Ord GHC.Show.Show GHC.Read.Read GHC.Num.Num "
    "GHC.Base.Semigroup GHC.Base.Monoid GHC.Base.Monad";

namespace {

/// The talk with GHCi about one module.
class Interview {
public:
  Interview(Child &GHCi, Counterparts &Bundled, ModuleQuery &Query)
      : GHCi(GHCi), Bundled(Bundled), Query(Query) {}
  /// An error means that GHCi is of no further use.
  llvm::Error conduct();

private:
  void askAbout(StringRef Name);
  void askAboutMentions(StringRef Declaration);

  Child &GHCi;
  Counterparts &Bundled;
  ModuleQuery &Query;
  /// The commands of the next round.
  std::string Commands;
  llvm::StringSet<> Asked;
};

} // namespace

static llvm::Expected<std::string> converse(Child &GHCi,
                                            const Twine &Commands) {
  GHCi.send((Commands + "\n:type " + Marker + "\n").str());
  llvm::Expected<std::string> Reply = GHCi.readUntil(Marker);
  if (llvm::Error Failure =
          Reply ? GHCi.readUntil("\n").takeError() : Reply.takeError())
    return Failure;
  return Reply;
}

/// Removes the `base-4.15.1.0:` that precedes the name of a hidden module.
static std::string dropPackages(StringRef Text) {
  std::string Result;
  for (size_t I = 0; I < Text.size(); ++I) {
    Result += Text[I];
    if (Text[I] != ':' || I == 0 || !llvm::isAlnum(Text[I - 1]))
      continue;
    size_t Start = Result.find_last_of(" ([{!'`\n}") + 1;
    if (StringRef(Result).drop_front(Start).contains('-'))
      Result.resize(Start);
  }
  return Result;
}

/// Leaves out what Swathe has no use for.
static std::string condense(StringRef Reply) {
  std::string Text;
  for (StringRef Line : llvm::split(Reply, '\n')) {
    Line = Line.split("-- Defined ").first.rtrim();
    StringRef Code = Line.ltrim();
    if (Code.empty() || Code.starts_with("{-#") ||
        Code.starts_with("default ") ||
        (Code.starts_with("type instance ") && Code.contains(".Generics.Rep")))
      continue;
    for (; Line.contains("{-# "); Line = Line.split("#-}").second)
      Text += Line.split("{-# ").first;
    Text += Line.str() + "\n";
  }
  return Text;
}

/// A name that takes fewer than two arguments is not written between two. Some
/// of them may hide in a synonym, so one is enough.
static bool mayHaveFixity(StringRef Line) {
  return Line.contains(" -> ") || Line.split(" :: ").first.ends_with(")");
}

void Interview::askAbout(StringRef Name) {
  Commands += ":info! " + asPrefix(Name) + "\n";
}

/// Those in hidden modules cannot be named, and are asked about in vain.
void Interview::askAboutMentions(StringRef Declaration) {
  SmallVector<StringRef> Members = findMembers(Declaration);
  for (StringRef Name : findNames(Declaration))
    if (isConstructorName(Name) && !llvm::is_contained(Members, Name) &&
        Bundled.findHome(Name, /*IsType=*/true).empty() &&
        Asked.insert(Name).second)
      askAbout(Name);
}

llvm::Error Interview::conduct() {
  // The import makes the module's orphan instances visible, and no name.
  std::string Reply;
  GHCi.takeComplaint();
  if (llvm::Error Failure =
          converse(GHCi, ":module\nimport qualified " + Query.Name +
                             " ()\n:browse! " + Query.Name)
              .moveInto(Reply))
    return Failure;
  if (std::string Complaint = GHCi.takeComplaint();
      Reply.empty() && !Complaint.empty()) {
    Query.Failure = "GHC says: " + Complaint;
    return llvm::Error::success();
  }
  Listing &Answer = Query.Answer;
  Answer.Exports = dropPackages(Reply);

  std::string Values;
  std::vector<StringRef> Exports = splitDeclarations(Answer.Exports);
  if (Exports.empty())
    askAbout(StandardClasses);
  for (StringRef Line : Exports) {
    StringRef Original = getDeclaredName(Line);
    std::string Name = (Query.Name + "." + scanName(Original).second).str();
    LineKind Kind = classify(Line);
    // The instances of the Prelude's classes are many, and are asked for once.
    if (declaresType(Kind) && Asked.insert(Original).second &&
        (Query.Name == "Prelude" ||
         Bundled.findHome(Original, /*IsType=*/true) != "Prelude"))
      askAbout(Name);
    else if ((Kind == LineKind::Value || Kind == LineKind::Pattern) &&
             mayHaveFixity(Line) &&
             Bundled.findHome(Original, /*IsType=*/false).empty())
      Values += (Values.empty() ? ":info " : " ") + asPrefix(Name);
  }
  for (StringRef Line : Exports)
    if (LineKind Kind = classify(Line);
        Kind == LineKind::Value || Kind == LineKind::Pattern)
      askAboutMentions(Line.split(" :: ").second);

  // A synonym or a class means nothing without what it mentions in turn.
  while (!Commands.empty()) {
    if (llvm::Error Failure =
            converse(GHCi, std::exchange(Commands, {})).moveInto(Reply))
      return Failure;
    std::string Details = condense(dropPackages(Reply));
    for (StringRef Text : splitDeclarations(Details))
      if (LineKind Kind = classify(Text);
          Kind == LineKind::Synonym || Kind == LineKind::Class)
        askAboutMentions(Text.split('\n').first);
    Answer.Details += Details;
  }
  if (llvm::Error Failure = converse(GHCi, Values).moveInto(Reply))
    return Failure;
  for (StringRef Line : llvm::split(Reply, '\n'))
    if (classify(Line) == LineKind::Fixity)
      Answer.Details += dropPackages(Line) + "\n";
  return llvm::Error::success();
}

static std::vector<std::string> getFlags(const Installation &GHC,
                                         ArrayRef<ModuleQuery *> Queries) {
  // A bare `-i` empties the search path, so no source file is ever loaded.
  std::vector<std::string> Flags =
      splitValues("--interactive -v0 -w -ignore-dot-ghci -i -XHaskell2010 "
                  "-XNoImplicitPrelude -dppr-cols=1000000 +RTS -A32m -RTS");
  llvm::append_range(
      Flags, GHC.getPackageFlags(llvm::map_to_vector(
                 Queries, [](const ModuleQuery *Q) { return Q->Owner; })));
  return Flags;
}

void swathe::askGHC(Installation &GHC, ArrayRef<ModuleQuery *> Queries,
                    Counterparts &Bundled) {
  auto GetKey = [&](const ModuleQuery &Q) {
    return GHC.getFingerprint(*Q.Owner, Q.Name);
  };
  SmallVector<ModuleQuery *> Missing;
  for (ModuleQuery *Q : Queries) {
    std::string Text = readCache(GetKey(*Q), Q->Name);
    auto [Exports, Details] = StringRef(Text).split(Separator);
    Q->Answer = {Exports.str(), Details.str()};
    if (Text.empty())
      Missing.push_back(Q);
  }
  if (Missing.empty())
    return;

  llvm::TimeTraceScope Trace("AskGHC");
  ArrayRef<ModuleQuery *> Left = Missing;
  llvm::Error Outcome =
      GHC.run(getFlags(GHC, Missing), [&](Child &GHCi) -> llvm::Error {
        // GHCi would otherwise make a system call for each character.
        if (llvm::Error Failure =
                converse(GHCi, "System.IO.hSetBuffering System.IO.stdout "
                               "System.IO.LineBuffering")
                    .takeError())
          return Failure;
        for (; !Left.empty(); Left = Left.drop_front()) {
          ModuleQuery &Q = *Left.front();
          if (llvm::Error Failure = Interview(GHCi, Bundled, Q).conduct())
            return Failure;
          if (Q.Failure.empty())
            writeCache(GetKey(Q), Q.Name,
                       Q.Answer.Exports + Separator.str() + Q.Answer.Details);
        }
        return llvm::Error::success();
      });
  std::string Reason = llvm::toString(std::move(Outcome));
  for (ModuleQuery *Q : Left)
    Q->Failure = Reason;
}
