//===- Word.h - The vocabulary of a model ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_WORD_H
#define LIB_MODEL_WORD_H

#include "swathe/Support/LLVM.h"
#include <string_view>

namespace swathe::model {

/// The hash of something that people write, with its class in the two lowest
/// bits; never 0. Model files hold words, so the hashes are part of the format.
using Word = uint32_t;

enum class WordClass : uint8_t {
  /// A top-level name without its qualifier, a literal, or a form.
  Global = 1,
  /// The name of a local variable.
  Local,
  /// What a name is to the code around it, whatever it is called.
  Role
};

constexpr uint32_t combine(uint32_t A, uint32_t B) {
  uint64_t Mixed = (uint64_t{A} << 32 | B) * 0x9E3779B97F4A7C15;
  return ((Mixed ^ Mixed >> 32) * 0xD6E8FEB86659FD93) >> 32;
}
template <typename... More>
constexpr uint32_t combine(uint32_t A, uint32_t B, uint32_t C, More... Rest) {
  return combine(combine(A, B), C, Rest...);
}

/// The highest bit stays clear, since hash tables reserve keys that have it.
constexpr Word withClass(uint32_t Hash, WordClass Class) {
  return (Hash & 0x7FFFFFFC) | static_cast<uint32_t>(Class);
}
constexpr WordClass getClass(Word W) { return static_cast<WordClass>(W & 3); }

constexpr Word makeWord(std::string_view Text,
                        WordClass Class = WordClass::Global) {
  uint32_t Hash = 2166136261;
  for (char C : Text)
    Hash = (Hash ^ static_cast<unsigned char>(C)) * 16777619;
  return withClass(combine(Hash, 0), Class);
}

/// Forms of expression count as heads, under spellings that no name has.
namespace form {
constexpr Word Hole = makeWord("_");
constexpr Word Lambda = makeWord("\\");
constexpr Word If = makeWord("if");
constexpr Word Case = makeWord("case");
constexpr Word Let = makeWord("let");
constexpr Word Do = makeWord("do");
constexpr Word List = makeWord("[,]");
/// A range, a comprehension, a record, or the like.
constexpr Word Other = makeWord("..");
constexpr Word All[] = {Lambda, If, Case, Let, Do, List, Other};
} // namespace form

/// The function that is being defined.
constexpr Word SelfRole = makeWord("self", WordClass::Role);
/// A constructor that a pattern around the place has matched.
constexpr Word MatchedRole = makeWord("matched", WordClass::Role);

/// How a head is applied: to 0, 1, 2, 3 or more arguments, or as in `(+ 1)`.
using Arity = uint8_t;
constexpr Arity ManyArguments = 4;
constexpr Arity RightSection = 5;
constexpr unsigned NumArities = 6;
constexpr Arity getArity(size_t NumArgs) {
  return NumArgs < ManyArguments ? NumArgs : ManyArguments;
}
constexpr Word getArityWord(Arity A) {
  return withClass(combine(makeWord("arity"), A), WordClass::Role);
}

/// Whether a row's total counts \p W: a role is counted beside a name.
constexpr bool isCountedAlone(Word W) {
  for (Arity A = 0; A < NumArities; ++A)
    if (W == getArityWord(A))
      return true;
  return getClass(W) != WordClass::Role;
}

/// The parts of a name such as `toList` or `to_list'`, in lower case. Single
/// letters are left out.
SmallVector<Word, 4> splitName(StringRef Text);

} // namespace swathe::model

#endif // LIB_MODEL_WORD_H
