//===- Extension.cpp - Language extensions --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Syntax/Extension.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace swathe;
using namespace swathe::ast;

static std::optional<Extension> findExtension(StringRef Word) {
  return llvm::StringSwitch<std::optional<Extension>>(Word)
#define EXTENSION(Id) .Case(#Id, Extension::Id)
#include "swathe/Syntax/Extension.def"
      .Default(std::nullopt);
}

/// The words that \p Word stands for or switches on.
static StringRef getImplied(StringRef Word) {
  return llvm::StringSwitch<StringRef>(Word)
      .Case("GADTs", "MonoLocalBinds")
      .Case("GeneralisedNewtypeDeriving", "GeneralizedNewtypeDeriving")
      .Case("GHC2021", "BangPatterns EmptyCase ExistentialQuantification "
                       "FlexibleContexts GeneralizedNewtypeDeriving "
                       "NamedWildCards PolyKinds RankNTypes "
                       "ScopedTypeVariables TupleSections TypeApplications")
      .Case("GHC2024", "GHC2021 DataKinds GADTs LambdaCase")
      .Case("Haskell98", "NPlusKPatterns")
      .Case("ImpredicativeTypes", "RankNTypes")
      .Case("LexicalNegation", "NegativeLiterals")
      .Case("PatternSignatures", "ScopedTypeVariables")
      .Case("PolymorphicComponents", "RankNTypes")
      .Case("Rank2Types", "RankNTypes")
      .Case("RebindableSyntax", "NoImplicitPrelude")
      .Case("Strict", "StrictData")
      .Case("TypeFamilies", "MonoLocalBinds")
      .Case("TypeFamilyDependencies", "TypeFamilies")
      .Case("TypeInType", "DataKinds PolyKinds")
      .Default("");
}

void ExtensionSet::apply(StringRef Word) {
  if (StringRef Implied = getImplied(Word); !Implied.empty())
    for (StringRef Other : llvm::split(Implied, ' '))
      apply(Other);
  bool On = !Word.consume_front("No");
  if (std::optional<Extension> E = findExtension(Word))
    set(*E, On);
}
