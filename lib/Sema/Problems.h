//===- Problems.h - From holes and examples to problems -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_PROBLEMS_H
#define LIB_SEMA_PROBLEMS_H

#include "Dependencies.h"
#include "Examples.h"
#include "Names.h"

namespace swathe::sema {

/// The functions and instances of \p M that have a specification.
std::vector<const Symbol *> getSpecified(const Module &M);

/// Groups the holes of an inferred module into problems.
class ProblemBuilder {
public:
  ProblemBuilder(Session &Sess, Module &M, Solver &S, const ModuleNames &Names)
      : Sess(Sess), M(M), S(S), Names(Names) {}

  std::vector<Problem> build(DiagnosticList &Diags);

  /// Whether a definition in focus, or an example of one, reaches \p Global.
  bool isNeeded(const GlobalDecl *Global) const {
    return Needed.contains(Global);
  }
  /// Whether the examples of \p Owner are among those of the problems.
  bool isUnfinished(const Symbol &Owner) const {
    return isAmong(Owner, Unfinished);
  }

private:
  /// A function with holes, or a finished one whose examples reach some.
  struct Part {
    const Symbol *Owner = nullptr;
    HoleSet *Holes = nullptr;
    Specification Spec = {};
    /// The parts with holes that it reaches, and those that its examples do.
    SmallVector<unsigned, 2> Callees = {};
    SmallVector<unsigned, 2> Tested = {};
    std::vector<Diagnostic> Caveats = {};
    std::vector<Property> Properties = {};

    bool isSpecified() const {
      return !Spec.Examples.empty() || !Properties.empty();
    }
  };

  static bool isAmong(const Symbol &Owner, const GlobalSet &Set);
  void buildGraph();
  void collectParts(DiagnosticList &Diags);
  SmallVector<unsigned, 2> findHoles(ArrayRef<const GlobalDecl *> From) const;
  void connectParts();
  void addProperty(unsigned Index);
  std::vector<SmallVector<unsigned, 1>> groupParts() const;
  bool isUsable(const GlobalDecl *Global) const;
  void addComponents(Problem &P);
  void applyOptions(const Symbol &Owner, Problem &P, DiagnosticList &Diags);
  Problem makeProblem(ArrayRef<unsigned> Group, DiagnosticList &Diags);

  Session &Sess;
  Module &M;
  Solver &S;
  const ModuleNames &Names;
  Dependencies Graph;
  std::vector<Component> Values;
  /// Those with holes come first.
  std::vector<Part> Parts;
  SmallVector<const GlobalDecl *> Roots;
  GlobalSet Unfinished, Mistaken, Needed;
};

} // namespace swathe::sema

#endif // LIB_SEMA_PROBLEMS_H
