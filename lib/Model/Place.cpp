//===- Place.cpp - Where a choice is made ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Place.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::model;

SmallVector<Word, 4> model::splitName(StringRef Text) {
  SmallVector<Word, 4> Parts;
  llvm::SmallString<32> Part;
  auto Flush = [&] {
    if (Part.size() > 1)
      Parts.push_back(makeWord(Part.str()));
    Part.clear();
  };
  bool IsAfterLower = false;
  for (char C : Text) {
    if (!llvm::isAlpha(C) || (IsAfterLower && llvm::isUpper(C)))
      Flush();
    if (llvm::isAlpha(C))
      Part.push_back(llvm::toLower(C));
    IsAfterLower = llvm::isLower(C);
  }
  Flush();
  return Parts;
}

void Trail::push(Word Token) {
  std::shift_right(Recent.begin(), Recent.end(), 1);
  Recent[0] = Token;
  Prefix = combine(Prefix, Token);
}

uint32_t model::getKey(View V, const Place &At) {
  const auto &[About, In, Behind, Ahead] = At;
  auto If = [&](uint32_t Detail) { return Detail ? combine(V, Detail) : 0; };
  auto InSlotIf = [&](uint32_t Detail) {
    return Detail ? combine(V, In.getKey(), Detail) : 0;
  };
  const std::array<Word, 5> &Recent = Behind.Recent;
  switch (V) {
  case Anywhere:
    return If(1);
  case InFunction:
    return If(About.TopFunction);
  case WithVerb:
    return If(About.Verb);
  case WithNoun:
    return If(About.Noun);
  case InSlot:
  case NamedInSlot:
    return If(In.getKey());
  case InNestedSlot:
    return InSlotIf(In.Outer);
  case AfterArgument:
    return InSlotIf(In.Before);
  case BeforeArgument:
    return InSlotIf(Ahead.After);
  case InSibling:
    return InSlotIf(combine(About.Function, Behind.Prefix));
  case AfterPrefix:
    return InSlotIf(Behind.Prefix);
  case AfterTwo:
    return InSlotIf(combine(Recent[0], Recent[1]));
  case AfterFive:
    return If(combine(Recent[0], Recent[1], Recent[2], Recent[3], Recent[4]));
  case BeforeThree:
    return InSlotIf(Ahead.Following);
  case UnderPattern:
    return InSlotIf(About.Pattern);
  case AppliedInSlot:
    return InSlotIf(Ahead.NumArgs);
  case AppliedToFirst:
    return Ahead.NumArgs ? If(combine(Ahead.NumArgs, Ahead.FirstArg)) : 0;
  case AppliedToLast:
    return If(Ahead.LastArg);
  case ArityOfWord:
    break;
  }
  llvm_unreachable("not a view of a place");
}

bool model::isCounted(View V, Source From) {
  switch (V) {
  case AfterPrefix:
  case AfterFive:
  case BeforeThree:
    return From != Corpus;
  case WithVerb:
  case WithNoun:
  case AfterTwo:
  case AppliedInSlot:
  case AppliedToLast:
    return From != Project;
  default:
    return true;
  }
}
