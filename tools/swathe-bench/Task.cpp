//===- Task.cpp - Benchmark tasks -----------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Task.h"
#include "Files.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include <set>

using namespace llvm;
using namespace swathe::bench;

static Error addFile(StringRef Path, std::set<std::string> &Files) {
  SmallString<256> Absolute(Path);
  if (std::error_code EC = sys::fs::make_absolute(Absolute))
    return createFileError(Path, EC);
  sys::path::remove_dots(Absolute, /*remove_dot_dot=*/true);
  Files.emplace(Absolute);
  return Error::success();
}

static Error collectFiles(StringRef Path, std::set<std::string> &Files) {
  if (!sys::fs::is_directory(Path))
    return addFile(Path, Files);
  bool Found = false;
  std::error_code EC;
  for (sys::fs::recursive_directory_iterator I(Path, EC), End; I != End && !EC;
       I.increment(EC)) {
    if (!is_contained({".hs", ".query"}, sys::path::extension(I->path())))
      continue;
    Found = true;
    if (Error E = addFile(I->path(), Files))
      return E;
  }
  if (EC)
    return createFileError(Path, EC);
  if (!Found)
    return createStringError("no tasks (.hs or .query files) in '" + Path +
                             "'");
  return Error::success();
}

static Error parseAnswerLine(StringRef Line, Task &T) {
  if (Line.consume_front("-- check:")) {
    auto [Call, Shown] = Line.rsplit(" ==> ");
    if (Call.trim().empty() || Shown.empty())
      return createStringError("expected '-- check: CALL ==> SHOWN'");
    T.Checks.push_back({Call.trim().str(), Shown.trim().str()});
  } else if (Line.consume_front("-- expect:")) {
    Line = Line.trim();
    if (Line != "none" && Line != "error")
      return createStringError("expected 'none' or 'error' after 'expect:'");
    T.Expected =
        Line == "none" ? Expectation::NoAnswer : Expectation::InputError;
  }
  return Error::success();
}

static Error readTask(Task &T) {
  if (Error E = readFile(T.Path).moveInto(T.Source))
    return E;
  for (StringRef Line : split(T.Source, '\n'))
    if (Line.consume_front("-- size:") && to_integer(Line.trim(), T.Size, 10))
      break;
  if (T.isQueryLog())
    return Error::success();
  SmallString<256> AnswerPath(T.Path);
  sys::path::replace_extension(AnswerPath, "answer");
  if (!sys::fs::exists(AnswerPath))
    return Error::success();
  if (Error E = readFile(AnswerPath).moveInto(T.Reference))
    return E;
  StringRef Text = T.Reference;
  Text.consume_front("\xEF\xBB\xBF");
  size_t Number = 0;
  for (StringRef Line : split(Text, '\n')) {
    ++Number;
    if (Error E = parseAnswerLine(Line.trim(), T))
      return createFileError(AnswerPath, Number, std::move(E));
  }
  return Error::success();
}

/// The last \p Depth components of \p Path, without `.hs`.
static std::string nameAfterPath(StringRef Path, unsigned Depth) {
  StringRef Rest = Path;
  for (unsigned I = 0; I != Depth; ++I)
    Rest = sys::path::parent_path(Rest);
  StringRef Name = Path.drop_front(Rest.size()).ltrim('/');
  Name.consume_back(".hs");
  return json::isUTF8(Name) ? Name.str() : json::fixUTF8(Name);
}

/// Names each task by its folder and file, and by more where that is ambiguous.
static void nameTasks(MutableArrayRef<Task> Tasks) {
  StringMap<unsigned> Uses;
  for (const Task &T : Tasks)
    for (unsigned Depth = 2; Depth <= StringRef(T.Path).count('/'); ++Depth)
      ++Uses[nameAfterPath(T.Path, Depth)];
  for (Task &T : Tasks) {
    unsigned Depth = 2;
    do
      T.Name = nameAfterPath(T.Path, Depth++);
    while (Uses.lookup(T.Name) > 1 && Depth <= StringRef(T.Path).count('/'));
  }
}

Expected<std::vector<Task>>
swathe::bench::findTasks(ArrayRef<std::string> Paths) {
  std::set<std::string> Files;
  for (const std::string &Path : Paths)
    if (Error E = collectFiles(Path, Files))
      return E;
  std::vector<Task> Tasks;
  for (const std::string &File : Files) {
    Tasks.emplace_back().Path = File;
    if (Error E = readTask(Tasks.back()))
      return E;
  }
  nameTasks(Tasks);
  sort(Tasks, [](const Task &A, const Task &B) { return A.Name < B.Name; });
  return Tasks;
}
