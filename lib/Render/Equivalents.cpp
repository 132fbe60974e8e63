//===- Equivalents.cpp - Calls that have a plainer form -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Form.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::render;

namespace {
/// Both sides are in prefix notation, with square brackets for nesting, and a
/// digit for any expression.
struct Equivalence {
  llvm::StringLiteral From, To;
  /// It holds by the laws of a class, not by the definitions of functions.
  bool IsLaw = false;
};

using Operands = std::array<const Form *, 3>;
} // namespace

static constexpr Equivalence Equivalences[] = {
    {"id 0", "0"},
    {". id 0", "0"},
    {". 0 id", "0"},
    {"not [not 0]", "0"},
    {"not [even 0]", "odd 0"},
    {"not [odd 0]", "even 0"},
    {"not [elem 0 1]", "notElem 0 1"},
    {"not [notElem 0 1]", "elem 0 1"},
    {"not [== 0 1]", "/= 0 1", true},
    {"not [/= 0 1]", "== 0 1", true},
    {"concat [map 0 1]", "concatMap 0 1"},
    {". concat [map 0]", "concatMap 0"},
    {"concatMap id 0", "concat 0"},
    {"and [map 0 1]", "all 0 1"},
    {"or [map 0 1]", "any 0 1"},
    {". and [map 0]", "all 0"},
    {". or [map 0]", "any 0"},
    {"all id 0", "and 0"},
    {"any id 0", "or 0"},
    {"any [== 0] 1", "elem 0 1", true},
    {"all [/= 0] 1", "notElem 0 1", true},
    {"zipWith (,) 0 1", "zip 0 1"},
    {"map [uncurry 0] [zip 1 2]", "zipWith 0 1 2"},
    {"sequence [map 0 1]", "mapM 0 1"},
    {"sequenceA [map 0 1]", "traverse 0 1"},
    {"sequenceA [fmap 0 1]", "traverse 0 1", true},
    {"<*> [fmap 0 1] 2", "<*> [<$> 0 1] 2"},
    {"<*> [pure 0] 1", "<$> 0 1", true},
    {"liftA2 0 1 2", "<*> [<$> 0 1] 2", true},
    {">>= 0 [. pure 1]", "<$> 1 0", true},
    {">>= 0 [. return 1]", "<$> 1 0", true},
};

/// Removes the first word or bracket from \p Text, and returns what it holds.
static StringRef takeItem(StringRef &Text) {
  size_t Size = 0;
  for (int Depth = 0; Size != Text.size() && (Depth || Text[Size] != ' ');
       ++Size)
    Depth += (Text[Size] == '[') - (Text[Size] == ']');
  StringRef Item = Text.take_front(Size);
  Text = Text.drop_front(Size).ltrim();
  return Item.starts_with("[") ? Item.drop_front().drop_back() : Item;
}

static bool isNamed(const Form &F, StringRef Word, const Vocabulary &Words) {
  if (!F.is(Form::Named) || F.Entity->Id.str() != Word)
    return false;
  // The Prelude exports some classes without all of their methods.
  const auto *Global = dyn_cast<GlobalDecl>(F.Entity);
  const TyConDecl *Class = Global ? Global->Class : nullptr;
  return F.constructs(Builtin::Tuple) || Words.isPrelude(F, Word) ||
         (Class && Class == Words.getScope()->getPreludeType(Class->Id.str()));
}

static bool match(StringRef Pattern, const Form &F, const Vocabulary &Words,
                  Operands &Found) {
  StringRef Head = takeItem(Pattern);
  if (llvm::isDigit(Head[0])) {
    Found[Head[0] - '0'] = &F;
    return true;
  }
  return isNamed(F.getHead(), Head, Words) &&
         llvm::all_of(F.getArgs(),
                      [&](const Form &Arg) {
                        return !Pattern.empty() &&
                               match(takeItem(Pattern), Arg, Words, Found);
                      }) &&
         Pattern.empty();
}

static std::optional<Form> build(StringRef Pattern, const Vocabulary &Words,
                                 const Operands &Found) {
  StringRef Head = takeItem(Pattern);
  if (llvm::isDigit(Head[0]))
    return *Found[Head[0] - '0'];
  std::vector<Form> Args;
  while (!Pattern.empty()) {
    std::optional<Form> Arg = build(takeItem(Pattern), Words, Found);
    if (!Arg)
      return std::nullopt;
    Args.push_back(std::move(*Arg));
  }
  return Words.call(Head, Args);
}

std::optional<Form> render::useEquivalent(const Form &F,
                                          const Vocabulary &Words) {
  for (const Equivalence &E : Equivalences)
    if (Operands Found{};
        (!E.IsLaw || Words.mayUseLaws()) && match(E.From, F, Words, Found))
      return build(E.To, Words, Found);
  return std::nullopt;
}
