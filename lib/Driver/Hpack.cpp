//===- Hpack.cpp - package.yaml as a package description ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Cabal.h"
#include "llvm/ADT/StringSwitch.h"

using namespace swathe;

/// Hpack takes a single value wherever it takes a list.
static ArrayRef<Field> getItems(const Field &F) {
  if (F.Body.empty())
    return F.Value.empty() ? ArrayRef<Field>() : F;
  return F.Body.front().Name.empty() ? ArrayRef(F.Body) : F;
}

static void translateSection(const Field &From, Field &Into);

static void translateConditional(const Field &When, Field &Into) {
  Field If{"if", When["condition"].Value, {}}, Else{"else", "", {}};
  translateSection(When, If);
  translateSection(When["then"], If);
  translateSection(When["else"], Else);
  Into.Body.push_back(std::move(If));
  Into.Body.push_back(std::move(Else));
}

static void translateSection(const Field &From, Field &Into) {
  auto Add = [&](StringRef Name, std::string Value) {
    Into.Body.push_back({Name.str(), std::move(Value), {}});
  };
  for (const Field &F : From.Body) {
    if (F.Name == "dependencies") {
      // A name with bounds, a list of those or of objects, or a map.
      Add("build-depends", F.Value);
      for (const Field &Item : F.Body)
        Add("build-depends",
            Item.Name.empty() ? Item.Value + Item["name"].Value : Item.Name);
      continue;
    }
    StringRef Name = llvm::StringSwitch<StringRef>(F.Name)
                         .Case("source-dirs", "hs-source-dirs")
                         .Case("language", "default-language")
                         .Case("main", "main-is")
                         .Default(F.Name);
    for (const Field &Item : getItems(F)) {
      if (Name == "when")
        translateConditional(Item, Into);
      else
        Add(Name,
            Name == "hs-source-dirs" ? '"' + Item.Value + '"' : Item.Value);
    }
  }
}

static bool refersToFiles(const Field &F) {
  return F.Name == "defaults" || StringRef(F.Value).starts_with("!include") ||
         llvm::any_of(F.Body, refersToFiles);
}

Field swathe::translateHpack(const Field &Document, bool &IsPartial) {
  IsPartial = refersToFiles(Document);
  Field File{"", "", {Document["name"], Document["version"]}};
  auto Add = [&](StringRef Kind, const Field &From) {
    Field Section{Kind.str(), "", {{"default-language", "Haskell2010", {}}}};
    translateSection(Document, Section);
    translateSection(From, Section);
    if (From["other-modules"].Name.empty() &&
        !Section["hs-source-dirs"].Name.empty())
      Section.Body.push_back({"other-modules", "*", {}});
    File.Body.push_back(std::move(Section));
  };
  for (const Field &F : Document.Body) {
    if (F.Name == "library" || F.Name == "executable")
      Add(F.Name, F);
    else if (F.Name == "internal-libraries")
      for (const Field &Named : F.Body)
        Add("library", Named);
    else if (F.Name == "executables" || F.Name == "tests" ||
             F.Name == "benchmarks")
      for (const Field &Named : F.Body)
        Add("executable", Named);
  }
  return File;
}
