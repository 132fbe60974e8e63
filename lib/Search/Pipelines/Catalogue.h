//===- Catalogue.h - The calls that can follow a type -----------*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_SEARCH_PIPELINES_CATALOGUE_H
#define SWATHE_LIB_SEARCH_PIPELINES_CATALOGUE_H

#include "../Terms/Frame.h"

namespace swathe::search {

/// A function at known types, with one parameter that takes the result so far.
struct Link {
  const Head *Function = nullptr;
  /// What the variables of the head stand for.
  ArrayRef<const Type *> Types;
  ArrayRef<const Type *> Params;
  const Type *Result = nullptr;
  unsigned Input = 0;
  /// In bits, without its other arguments.
  unsigned Price = 0;
  const native::Kernel *Native = nullptr;
  /// The logarithm of how long a call takes. Dear calls are tried later, but
  /// that is no reason to put off what follows them.
  unsigned Effort = 0;
};

/// Runs the components forwards on types. A link is priced by the rank of its
/// function among those that fit, so a price says how many cheaper choices
/// there are, however large the library is.
class Catalogue {
public:
  /// The most parameters that a link has.
  static constexpr unsigned MaxParams = 3;

  Catalogue(Workspace &W, Frame &Where, const Type *Goal);

  ArrayRef<Link> getLinks(const Type *Input);
  /// The price of the cheapest links from \p T to the goal; infinite if there
  /// are none.
  unsigned getDistance(const Type *T) const {
    auto Known = Distances.find(T);
    return Known == Distances.end() ? budget::Infinite : Known->second;
  }

private:
  /// A function with the types that its result has settled.
  struct Entry {
    const Head *Function;
    SmallVector<const Type *, 4> Types;
    /// The lower, the likelier.
    std::pair<bool, double> Rarity;
  };
  /// The links of one entry with one input parameter, best first.
  struct Family {
    const Entry *Of;
    std::pair<bool, double> Rarity;
    SmallVector<Link, 2> Links;
  };

  void addEntries(Frame &Where);
  ArrayRef<Family> getFamilies(const Type *Input);
  void instantiate(Family &Into, unsigned Input, const Type *T);
  void addLink(Family &Into, unsigned Input, ArrayRef<const Type *> Types);
  std::vector<Link> price(const Type *Input,
                          function_ref<bool(const Type *)> IsAllowed);
  void explore();

  Workspace &W;
  Assumptions &Givens;
  const Type *Goal;
  unsigned LargestSize = 0;
  /// About how many types there are.
  double NumTypes = 1;
  /// The types that other arguments have, and the results of functions among
  /// them.
  llvm::SetVector<const Type *> Basic;
  std::vector<Entry> Entries;
  llvm::DenseMap<const Type *, std::vector<Family>> Families;
  llvm::DenseMap<const Type *, ArrayRef<Link>> Links;
  llvm::DenseMap<const Type *, unsigned> Distances;
};

} // namespace swathe::search

#endif // SWATHE_LIB_SEARCH_PIPELINES_CATALOGUE_H
