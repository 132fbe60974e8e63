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
      .Case("DoRec", Extension::RecursiveDo)
      .Case("GeneralisedNewtypeDeriving", Extension::GeneralizedNewtypeDeriving)
      .Case("PatternSignatures", Extension::ScopedTypeVariables)
      .Case("PolymorphicComponents", Extension::RankNTypes)
      .Case("Rank2Types", Extension::RankNTypes)
      .Case("RecordPuns", Extension::NamedFieldPuns)
      .Default(std::nullopt);
}

/// The words that \p Word switches on besides itself.
static StringRef getImplied(StringRef Word) {
  return llvm::StringSwitch<StringRef>(Word)
      .Case("DuplicateRecordFields", "DisambiguateRecordFields")
      .Case("RecordWildCards", "DisambiguateRecordFields")
      .Case("ExistentialQuantification", "ExplicitForAll")
      .Case("RankNTypes", "ExplicitForAll")
      .Case("ScopedTypeVariables", "ExplicitForAll")
      .Case("GADTs", "MonoLocalBinds")
      .Case("ImpredicativeTypes", "RankNTypes")
      .Case("MonadComprehensions", "ParallelListComp")
      .Case("PolyKinds", "KindSignatures")
      .Case("RebindableSyntax", "NoImplicitPrelude")
      .Case("Strict", "StrictData")
      .Case("TemplateHaskell", "TemplateHaskellQuotes")
      .Case("TypeFamilies", "KindSignatures MonoLocalBinds")
      .Case("TypeFamilyDependencies", "TypeFamilies")
      .Case("TypeInType", "DataKinds PolyKinds")
      .Default("");
}

/// What an edition adds to Haskell 2010, of the extensions that matter.
static std::optional<StringRef> findEdition(StringRef Word) {
  return llvm::StringSwitch<std::optional<StringRef>>(Word)
      .Case("Haskell98", "NPlusKPatterns")
      .Case("Haskell2010", "")
      .Case("GHC2021", "BangPatterns EmptyCase ExistentialQuantification "
                       "FlexibleContexts GeneralizedNewtypeDeriving "
                       "NamedWildCards PolyKinds RankNTypes "
                       "ScopedTypeVariables TupleSections TypeApplications "
                       "NamedFieldPuns TypeOperators")
      .Case("GHC2024", "GHC2021 DataKinds GADTs LambdaCase")
      .Default(std::nullopt);
}

ExtensionSet::ExtensionSet() {
  for (Extension E :
       {Extension::FieldSelectors, Extension::ImplicitPrelude,
        Extension::ListTuplePuns, Extension::MonomorphismRestriction,
        Extension::StarIsType, Extension::TraditionalRecordSyntax})
    Enabled.set(size_t(E));
}

void ExtensionSet::apply(StringRef Word) {
  if (std::optional<StringRef> Members = findEdition(Word)) {
    ExtensionSet Edition;
    for (StringRef Member : llvm::split(*Members, ' '))
      Edition.apply(Member);
    Enabled = (Enabled & Named) | (Edition.Enabled & ~Named);
    return;
  }
  if (StringRef Implied = getImplied(Word); !Implied.empty())
    for (StringRef Other : llvm::split(Implied, ' '))
      apply(Other);
  if (std::optional<Extension> E = findExtension(Word))
    set(*E);
  else if (Word.consume_front("No") && (E = findExtension(Word)))
    set(*E, false);
}

bool ExtensionSet::isKnown(StringRef Word) {
  return findEdition(Word) || findExtension(Word) ||
         (Word.consume_front("No") && findExtension(Word));
}

bool ExtensionSet::hasUnreadSyntax() const {
  static constexpr Extension Unread[] = {
#define EXTENSION(Id)
#define UNREAD_EXTENSION(Id) Extension::Id,
#include "swathe/Syntax/Extension.def"
  };
  return llvm::any_of(Unread, [&](Extension E) { return has(E); });
}

std::vector<std::string> ExtensionSet::getUnmodelled() const {
  std::vector<std::string> Words;
  auto Check = [&](Extension E, StringRef Word) {
    if (has(E) != ExtensionSet().has(E))
      Words.push_back((has(E) ? "" : "No") + Word.str());
  };
#define EXTENSION(Id)
#define UNMODELLED_EXTENSION(Id) Check(Extension::Id, #Id);
#include "swathe/Syntax/Extension.def"
  return Words;
}
