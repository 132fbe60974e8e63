//===- Place.h - Where a choice is made -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_PLACE_H
#define LIB_MODEL_PLACE_H

#include "Word.h"
#include <array>

namespace swathe::model {

/// The heads that were written just before a place. A token is the role of a
/// head if it has one, and otherwise its name.
struct Trail {
  /// Latest first.
  std::array<Word, 5> Recent{};
  /// All tokens since the statement or right-hand side began, or 0.
  uint32_t Prefix = 0;
  /// The depth in its scope of the last variable, or 0.
  unsigned LastVariable = 0;

  void push(Word Token);
};

/// What follows a place. Only the outermost choice of an answer knows it.
struct Sequel {
  /// The token of the next argument of the same call.
  Word After = 0;
  /// The next three tokens.
  uint32_t Following = 0;
  /// The depth in its scope of the next variable, or 0.
  unsigned NextVariable = 0;
  /// The arguments to which the choice is applied, as in `_ f xs`.
  uint8_t NumArgs = 0;
  Word FirstArg = 0;
  Word LastArg = 0;
  /// They are applied by `$`.
  bool IsLoose = false;
};

/// The parents of what is no operand.
constexpr Word RightHandSide = makeWord("=");
constexpr Word Guard = makeWord("|");
/// The index of the slot `e` in `C {field = e}`, whose parent is the field.
constexpr uint8_t FieldValue = 255;

/// Which operand of what.
struct Slot {
  /// A head or a form.
  Word Parent = 0;
  uint8_t Index = 0;
  bool IsRecursive = false;
  /// The `getKey` of the parent's own slot.
  uint32_t Outer = 0;
  /// The token of the previous argument of the same call.
  Word Before = 0;

  uint32_t getKey() const { return combine(Parent, Index); }
  /// The slot of an operand of the head that fills this one.
  Slot enter(Word Head, unsigned Operand) const {
    return {Head, static_cast<uint8_t>(Operand), false, getKey(), 0};
  }
};

/// What the equation or alternative around a place is about.
struct Topic {
  /// The innermost function and the top-level one.
  Word Function = 0;
  Word TopFunction = 0;
  /// The first and the last part of the name of the innermost.
  Word Verb = 0;
  Word Noun = 0;
  /// The constructors that its patterns match, or 0.
  uint32_t Pattern = 0;
};

struct Place {
  Topic About;
  Slot In;
  Trail Behind;
  Sequel Ahead;
};

/// A way in which two places can be alike. Words are counted for each key of
/// each view.
enum View : uint8_t {
  // These are the same throughout an answer.
  Anywhere,
  InFunction,
  WithVerb,
  WithNoun,
  // These change from choice to choice.
  InSlot,
  InNestedSlot,
  AfterArgument,
  BeforeArgument,
  InSibling,
  AfterPrefix,
  AfterTwo,
  AfterFive,
  BeforeThree,
  UnderPattern,
  AppliedInSlot,
  AppliedToFirst,
  AppliedToLast,
  /// Counts what patterns and declarations call the operand of a slot.
  NamedInSlot,
  /// Counts the arities of a word.
  ArityOfWord
};
constexpr unsigned NumFixedViews = InSlot;
constexpr unsigned NumPlaceViews = ArityOfWord;

/// Where counts come from.
enum Source : uint8_t { Corpus, Project, Module };
constexpr unsigned NumSources = 3;

/// 0 if the view does not apply there.
uint32_t getKey(View V, const Place &At);
inline uint32_t getArityKey(Word W) { return combine(ArityOfWord, W); }
/// The farther the source, the fewer views are worth their cost.
bool isCounted(View V, Source From);

} // namespace swathe::model

#endif // LIB_MODEL_PLACE_H
