//===- Shapes.h - What examples suggest about functions -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_SHAPES_H
#define LIB_MODEL_SHAPES_H

#include "Calls.h"
#include "swathe/Solver/Solver.h"

namespace swathe::model {

/// A *shape* is a relation between an input and an output that seldom holds by
/// chance, such as being sorted or in upper case. A function that has one of
/// the examples' shapes on some fixed inputs is likelier to be of use.
class Shapes {
public:
  Shapes(Context &Ctx, const Problem &P, Evaluator &Eval);

  bool suggest(const GlobalDecl &Function) const;

private:
  struct Probe {
    const Type *Ty;
    const Value *Input;
  };

  /// \p Function with its dictionaries; null unless it takes just \p Input.
  const Term *instantiate(const GlobalDecl &Function, const Type *Input) const;

  Context &Ctx;
  Evaluator &Eval;
  /// The shapes that most examples have, as bits.
  unsigned Common = 0;
  /// Empty if there are none.
  SmallVector<Probe, 0> Probes;
  std::unique_ptr<Solver> Types;
};

} // namespace swathe::model

#endif // LIB_MODEL_SHAPES_H
