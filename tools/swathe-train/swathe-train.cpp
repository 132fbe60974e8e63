//===- swathe-train.cpp - Makes a cost model ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Folder.h"
#include "swathe/Driver/Document.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/WithColor.h"
#include "llvm/Support/thread.h"

using namespace swathe;
using namespace swathe::train;
namespace cl = llvm::cl;

namespace {
enum ExitCode : uint8_t { Success, BadInput = 2 };
} // namespace

/// One folder in so many is held out to fit weights on; one file in so many, if
/// there are fewer folders.
static constexpr unsigned HeldOutShare = 3;
/// No more modules of a folder are used for each kind of fitting, so that no
/// style prevails.
static constexpr size_t ChoiceModules = 40;
static constexpr size_t AnswerModules = 12;
/// Larger modules take too long to check for each hole.
static constexpr size_t MaxAnswerBytes = 40'000;
static constexpr size_t MaxWarnings = 10;

static cl::OptionCategory Category("swathe-train options");
static cl::list<std::string> Roots(cl::Positional, cl::desc("FOLDER..."),
                                   cl::cat(Category));
static cl::opt<std::string> Output("o",
                                   cl::desc("Write the model to this file"),
                                   cl::value_desc("FILE"), cl::cat(Category));
static cl::opt<bool> FromScratch(
    "from-scratch",
    cl::desc("Take neither counts nor weights from the default model"),
    cl::cat(Category));
static cl::opt<unsigned>
    MinFolders("min-folders", cl::init(1),
               cl::desc("Keep only what N folders have in common (default 1)"),
               cl::value_desc("N"), cl::cat(Category));
static cl::opt<std::string>
    Dump("dump", cl::desc("List the names in a model file, or in 'default'"),
         cl::value_desc("FILE"), cl::cat(Category));

static ExitCode fail(const Twine &Message) {
  llvm::WithColor::error(llvm::errs(), "swathe-train") << Message << '\n';
  return BadInput;
}

namespace {
/// One line on a terminal; elsewhere a line for each quarter.
class ProgressLine {
public:
  explicit ProgressLine(StringRef Doing) : Doing(Doing) {}
  ~ProgressLine() { clear(); }

  void operator()(size_t Done, size_t All) {
    size_t Percent = Done * 100 / All;
    if (Percent < Next)
      return;
    clear();
    llvm::errs() << Doing << ": " << Percent << '%' << (IsLive ? "" : "\n");
    Next = IsLive ? Percent + 1 : (Percent / 25 + 1) * 25;
  }
  void clear() const { llvm::errs() << (IsLive ? "\r\033[K" : ""); }

private:
  StringRef Doing;
  bool IsLive = llvm::errs().is_displayed();
  size_t Next = 0;
};

/// Lessons that are fitted on before they are counted.
struct HeldOut {
  std::vector<std::unique_ptr<Folder>> Folders;
  std::vector<Lesson> All, ForChoices, ForAnswers;
  /// Parallel to `ForAnswers`.
  std::vector<Folder *> Owners;

  void add(std::unique_ptr<Folder> From, ArrayRef<Lesson> Lessons);
  void fit(Trainer &Pupil);
};
} // namespace

/// Up to \p Count of \p Lessons, evenly spread.
static std::vector<Lesson> spread(ArrayRef<Lesson> Lessons, size_t Count) {
  std::vector<Lesson> Chosen;
  Count = Roots.size() < HeldOutShare ? Lessons.size()
                                      : std::min(Count, Lessons.size());
  Chosen.reserve(Count);
  for (size_t Index = 0; Index < Count; ++Index)
    Chosen.push_back(Lessons[Index * Lessons.size() / Count]);
  return Chosen;
}

void HeldOut::add(std::unique_ptr<Folder> From, ArrayRef<Lesson> Lessons) {
  llvm::append_range(All, Lessons);
  llvm::append_range(ForChoices, spread(Lessons, ChoiceModules));
  for (const Lesson &L : spread(Lessons, AnswerModules))
    if (L.Code.Syntax->Source.size() <= MaxAnswerBytes)
      ForAnswers.push_back(L);
  Owners.resize(ForAnswers.size(), From.get());
  Folders.push_back(std::move(From));
}

void HeldOut::fit(Trainer &Pupil) {
  Accuracy Choices =
      Pupil.fitChoices(ForChoices, ProgressLine("fitting names"));
  Folder *Checking = nullptr;
  auto Check = [&](size_t N, StringRef Text, Trainer::ProblemUser Use) {
    if (Checking && Checking != Owners[N])
      Checking->endChecks();
    Checking = Owners[N];
    Checking->check(Text, ForAnswers[N].Code.Syntax->IsLiterate, Use);
  };
  Accuracy Answers =
      Pupil.fitAnswers(ForAnswers, Check, ProgressLine("fitting answers"));
  llvm::outs() << "held out: " << Choices.Right << " of " << Choices.Tried
               << " names and " << Answers.Right << " of " << Answers.Tried
               << " holes come back first\n";
  for (const Lesson &L : All)
    Pupil.count(L);
}

static ExitCode save(StringRef Bytes) {
  llvm::Error Failure = llvm::writeToOutput(Output, [&](raw_ostream &OS) {
    OS << Bytes;
    return llvm::Error::success();
  });
  return Failure ? fail("cannot write " + llvm::toString(std::move(Failure)))
                 : Success;
}

static ExitCode learn() {
  std::vector<std::vector<std::string>> Sources;
  size_t NumFiles = 0, NumDone = 0;
  for (const std::string &Root : Roots) {
    if (llvm::Error Failure =
            findSources(Root).moveInto(Sources.emplace_back()))
      return fail(llvm::toString(std::move(Failure)));
    NumFiles += Sources.back().size();
  }
  TrainingOptions Options;
  Options.MinFolders = MinFolders;
  if (!FromScratch) {
    Options.Base = Prior::getDefault();
    Options.MaxBytes = SIZE_MAX;
  }
  Trainer Pupil(Options);
  HeldOut Held;
  ProgressLine Reading("reading");
  Skipped Failures;
  Failures.OnFile = [&](StringRef Path, const Twine &Why) {
    if (Failures.Files > MaxWarnings)
      return;
    Reading.clear();
    llvm::WithColor::warning(llvm::errs(), Path) << "skipped: " << Why << '\n';
  };
  for (auto [Number, Paths] : llvm::enumerate(Sources)) {
    auto Project = std::make_unique<Folder>(Number);
    for (const std::string &Path : Paths) {
      Reading(NumDone++, NumFiles);
      Project->read(Path, Failures);
    }
    std::vector<Lesson> Lessons = Project->getLessons(), Kept;
    for (auto [Index, L] : llvm::enumerate(Lessons)) {
      size_t Turn = Roots.size() < HeldOutShare ? Index : Number;
      if (FromScratch && Turn % HeldOutShare == 0)
        Kept.push_back(L);
      else
        Pupil.count(L);
    }
    if (!Kept.empty())
      Held.add(std::move(Project), Kept);
  }
  Reading.clear();
  if (Failures.Files == NumFiles)
    return fail("there is no Haskell file that can be read");
  if (FromScratch)
    Held.fit(Pupil);
  std::string Bytes = Pupil.write();
  if (ExitCode Code = save(Bytes); Code != Success)
    return Code;
  llvm::outs() << "read " << NumFiles - Failures.Files << " of " << NumFiles
               << " files; declarations skipped: " << Failures.Declarations
               << "\nwrote " << Bytes.size() << " bytes to " << Output << '\n';
  return Success;
}

static ExitCode run() {
  if (Dump.getNumOccurrences() != 0) {
    if (!Roots.empty() || !Output.empty())
      return fail("--dump goes with neither a folder nor -o");
    llvm::Expected<Prior> Model =
        Dump == "default" ? Prior::getDefault() : Prior::open(Dump);
    if (!Model)
      return fail(llvm::toString(Model.takeError()));
    Model->print(llvm::outs());
    return Success;
  }
  if (Roots.empty())
    return fail("no folder to learn from; see 'swathe-train --help'");
  if (Output.empty() || Output == "-")
    return fail("name the model's file with -o");
  if (MinFolders == 0 || MinFolders > Roots.size())
    return fail("--min-folders must be from 1 to the number of folders");
  return learn();
}

int main(int Argc, char **Argv) {
  llvm::InitLLVM Init(Argc, Argv);
  cl::HideUnrelatedOptions(Category);
  cl::SetVersionPrinter(
      [](raw_ostream &OS) { OS << "swathe-train " SWATHE_VERSION "\n"; });
  if (!cl::ParseCommandLineOptions(
          Argc, Argv, "Learns a cost model from folders of Haskell\n",
          &llvm::errs()))
    return BadInput;
  ExitCode Code = Success;
  llvm::thread(std::optional(DriverStackSize), [&] { Code = run(); }).join();
  return Code;
}
