//===- Render.h - IR to idiomatic Haskell ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_RENDER_RENDER_H
#define SWATHE_RENDER_RENDER_H

#include "swathe/IR/Problem.h"
#include <optional>
#include <string>

namespace swathe {

class Context;
struct Derivation;

namespace ast {
struct InstanceDecl;
struct Module;
} // namespace ast

enum class RenderStyle : uint8_t {
  /// With nested patterns, sections, compositions and the like.
  Idiomatic,
  /// The same, less each match on a proof such as `Refl`. Only the type checker
  /// can tell whether the answer does without them.
  WithoutProofs,
  /// Each lambda and case as the term has it.
  Literal
};

/// Writes the answer \p T to the hole \p H as a person would. Lines after the
/// first are indented relative to the first. An answer has no Fail; every
/// variable that it binds has a type but no name; a number is a bare
/// LiteralTerm, or `fromInteger` of one. The application of a hole's stub is
/// written `_`, and its arguments count as used.
std::string renderAnswer(Context &Ctx, const Problem &P, const Hole &H,
                         const Term *T,
                         RenderStyle Style = RenderStyle::Idiomatic);

/// The bytes with which to replace \p Hole in \p M so that it reads as the
/// expression \p Text: in parentheses if need be, and laid out so that the
/// code around it keeps its meaning, also when other holes are filled.
/// \p Names tells fixities, which can spare parentheses.
std::string placeAnswer(const ast::Module &M, SMRange Hole, StringRef Text,
                        const NameScope *Names = nullptr);

/// Equations, and where they go in a module.
struct Equations {
  /// The bytes to replace.
  SMRange Range;
  /// All of the equations, with the first in the first column.
  std::string Text;
  /// What replaces those bytes.
  std::string Placed;
};

/// Writes the answer \p T with its parameters on the left, its matches as
/// equations, its conditions as guards and its helpers under `where`. None if
/// that changes nothing, or unless \p H is the whole right-hand side of an
/// equation or alternative that has a line of \p M to itself.
std::optional<Equations>
renderEquations(Context &Ctx, const ast::Module &M, const Problem &P,
                const Hole &H, const Term *T,
                RenderStyle Style = RenderStyle::Idiomatic);

/// Adds `method = _` to \p Instance for each of \p Methods. None if there are
/// none, or if the instance has explicit braces.
std::optional<Equations> renderMethods(const ast::Module &M,
                                       const ast::InstanceDecl &Instance,
                                       ArrayRef<const GlobalDecl *> Methods);

/// Prints the rule tree of an answer to \p H as indented text.
void printDerivation(raw_ostream &OS, Context &Ctx, const Problem &P,
                     const Hole &H, const Derivation &D);
/// The same as a Graphviz graph.
void printDerivationDot(raw_ostream &OS, Context &Ctx, const Problem &P,
                        const Hole &H, const Derivation &D);

} // namespace swathe

#endif // SWATHE_RENDER_RENDER_H
