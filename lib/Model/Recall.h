//===- Recall.h - The choices made in nearby code -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_RECALL_H
#define LIB_MODEL_RECALL_H

#include "Outline.h"
#include "swathe/Model/Learned.h"
#include <deque>

namespace swathe::model {

/// Something that was written at a place with some key.
struct Sighting {
  uint32_t Key = 0;
  Word Name = 0;
  Word Role = 0;
  /// The node, or `NoNode` for a naming.
  unsigned Index = 0;
};
constexpr unsigned NoNode = ~0U;

/// Visits all that \p Code adds to the counts of a source.
void forEachSighting(const Outline &Code, Source From,
                     function_ref<void(const Sighting &)> Visit);

/// Sightings by key. They are counted only when asked for, so that a hole pays
/// little for the many keys that it does not have.
class Recall {
public:
  Recall(ArrayRef<const Outline *> Modules, Source From);

  template <typename Visitor> void forEach(uint32_t Key, Visitor Visit) const {
    for (unsigned Link = Buckets[Key & (Buckets.size() - 1)]; Link != 0;
         Link = Entries[Link - 1].second)
      if (const Sighting &Seen = Entries[Link - 1].first; Seen.Key == Key)
        Visit(Seen);
  }

private:
  /// A link is an index into `Entries`, from 1.
  std::vector<unsigned> Buckets;
  std::vector<std::pair<Sighting, unsigned>> Entries;
};

/// Where a top-level name comes from.
enum class Origin : uint8_t { Module, Project, Listed, Library };

/// A module and the modules of its project that it imports.
struct Neighbourhood {
  explicit Neighbourhood(const Surroundings &Around);

  /// Unless \p MayBeOwn, the name is not the module's own, even if it has one.
  Origin getOrigin(Word Name, bool MayBeOwn) const;

  const Outline Code;
  /// The first few, if they are many.
  const std::deque<Outline> Imports;
  Recall OfModule;
  Recall OfProject;
};

} // namespace swathe::model

#endif // LIB_MODEL_RECALL_H
