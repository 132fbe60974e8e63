//===- Trainer.h - Making a model from Haskell ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_MODEL_TRAINER_H
#define SWATHE_MODEL_TRAINER_H

#include "swathe/Model/Learned.h"

namespace swathe {

struct TrainingOptions {
  /// Its counts are added to, and its weights kept. Without one, weights are
  /// fitted on the modules that are held out.
  std::optional<Prior> Base;
  /// A count is kept only if it comes from so many folders.
  unsigned MinFolders = 1;
  size_t MaxBytes = 1'800'000;
};

/// How often the first choice was the original.
struct Accuracy {
  size_t Tried = 0;
  size_t Right = 0;
};

/// A module to learn from. It must outlive the call that takes it.
struct Lesson {
  Surroundings Code;
  /// The modules of a folder come one after another.
  unsigned Folder = 0;
};

/// Makes a model in three steps: `count`, `fitChoices` and `fitAnswers`. The
/// last two need modules that have not been counted yet; those can be counted
/// afterwards. The result depends only on the calls and their order.
class Trainer {
public:
  explicit Trainer(TrainingOptions Options);
  ~Trainer();

  void count(const Lesson &L);

  /// Called with the work that is done, and all that there is.
  using Progress = function_ref<void(size_t, size_t)>;
  /// Learns how far to trust each count, by hiding parts of \p Lessons.
  Accuracy fitChoices(ArrayRef<Lesson> Lessons, Progress Report);

  using ProblemUser =
      function_ref<void(Context &, const Problem &, const Surroundings &)>;
  /// Checks a text that stands in for lesson number N, and passes on its
  /// problem, if it has one.
  using Checker = function_ref<void(size_t N, StringRef Text, ProblemUser)>;
  /// Learns how to weigh whole answers, by guessing holes made in \p Lessons.
  Accuracy fitAnswers(ArrayRef<Lesson> Lessons, Checker Check, Progress Report);

  /// The bytes of the model file.
  std::string write() const;

private:
  struct Impl;
  std::unique_ptr<Impl> P;
};

} // namespace swathe

#endif // SWATHE_MODEL_TRAINER_H
