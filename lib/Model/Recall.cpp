//===- Recall.cpp - The choices made in nearby code -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Recall.h"
#include "llvm/Support/MathExtras.h"

using namespace swathe;
using namespace swathe::model;

/// About how many sightings a node gives.
static constexpr size_t SightingsPerNode = 14;
/// No further import is read once those before it have so many nodes.
static constexpr size_t MaxProjectNodes = 3000;

void model::forEachSighting(const Outline &Code, Source From,
                            function_ref<void(const Sighting &)> Visit) {
  SmallVector<View, NumPlaceViews> Views;
  for (unsigned V = 0; V < NamedInSlot; ++V)
    if (isCounted(static_cast<View>(V), From))
      Views.push_back(static_cast<View>(V));
  for (unsigned Index = 0; Index < Code.Nodes.size(); ++Index) {
    const Node &N = Code.Nodes[Index];
    if (N.Name == form::Hole)
      continue;
    for (View V : Views) {
      // No hole stands for an infix operator alone.
      if ((N.IsInfix || N.isForm()) && V >= AppliedInSlot)
        break;
      if (uint32_t Key = getKey(V, N.At))
        Visit({Key, N.Name, N.Role, Index});
    }
    Visit({getArityKey(N.Name), getArityWord(N.Applied), 0, Index});
  }
  for (auto [Key, Name] : Code.Namings)
    Visit({Key, Name, 0, NoNode});
}

Recall::Recall(ArrayRef<const Outline *> Modules, Source From) {
  size_t NumNodes = 0;
  for (const Outline *Code : Modules)
    NumNodes += Code->Nodes.size();
  Entries.reserve(NumNodes * SightingsPerNode);
  Buckets.resize(llvm::NextPowerOf2(NumNodes * 2));
  for (const Outline *Code : Modules)
    forEachSighting(*Code, From, [&](const Sighting &Seen) {
      unsigned &First = Buckets[Seen.Key & (Buckets.size() - 1)];
      Entries.emplace_back(Seen, First);
      First = Entries.size();
    });
}

static std::deque<Outline> outlineImports(const Surroundings &Around) {
  std::deque<Outline> Imports;
  size_t NumNodes = 0;
  for (const ast::Module *Syntax : Around.Imports)
    if (NumNodes < MaxProjectNodes)
      NumNodes += Imports.emplace_back(*Syntax).Nodes.size();
  return Imports;
}

Neighbourhood::Neighbourhood(const Surroundings &Around)
    : Code(*Around.Syntax), Imports(outlineImports(Around)),
      OfModule(&Code, Module),
      OfProject(llvm::to_vector(llvm::make_pointer_range(Imports)), Project) {}

Origin Neighbourhood::getOrigin(Word Name, bool MayBeOwn) const {
  Global Info = Code.Globals.lookup(Name);
  if (MayBeOwn && Info.Declaration >= 0)
    return Origin::Module;
  if (Info.IsListed)
    return Origin::Listed;
  auto Defines = [&](const Outline &Imported) {
    return Imported.Globals.lookup(Name).Declaration >= 0;
  };
  return llvm::any_of(Imports, Defines) ? Origin::Project : Origin::Library;
}
