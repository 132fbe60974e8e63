//===- Costs.h - The cost model of a search, and rote answers -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_COSTS_H
#define LIB_DRIVER_COSTS_H

#include "Session.h"

namespace swathe {

/// The model that \p Options asks for, not yet adapted to \p P.
std::unique_ptr<CostModel> makeCostModel(Session &S, const Revision &Current,
                                         const Problem &P,
                                         const SolveOptions &Options);

/// Marks those of \p Found that only repeat the examples of \p P, and warns of
/// them. \p Fillings are their terms.
void doubtRoteAnswers(Session &S, const Revision &Current, const Problem &P,
                      ArrayRef<Filling> Fillings, const Deadline &Limit,
                      Solution &Found);

} // namespace swathe

#endif // LIB_DRIVER_COSTS_H
