//===- Canonical.h - One form for terms that say the same -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_GOALS_CANONICAL_H
#define LIB_SEARCH_GOALS_CANONICAL_H

#include "../Terms/Frame.h"

namespace swathe::search {

/// Brings a person's term and the search's to a form in which they can be
/// compared. It has no evidence, annotations, plumbing, single-use lets or
/// eta-expansions; numbers are bare; each case lists all its constructors; and
/// the field of a variable with one constructor is a *projection* of it.
class Canonicalizer {
public:
  explicit Canonicalizer(Workspace &W);

  /// From now on, spells out the variables that \p Where does not bind itself.
  void enter(const Frame &Where);
  const Term *get(const Term *T);
  bool isProjection(const Term *Function) const;

private:
  const Term *project(const Term *Whole, unsigned Field);
  const Term *getApp(const Term *T);
  const Term *getLambda(const LambdaTerm &Lambda);
  const Term *getLet(const LetTerm &Let);
  const Term *getCase(const CaseTerm &Case);
  bool isTransparent(const GlobalDecl &Global) const;

  Workspace &W;
  Context &Ctx;
  llvm::DenseMap<const LocalVar *, const Term *> Definitions;
  SmallVector<const GlobalDecl *> Projections;
};

} // namespace swathe::search

#endif // LIB_SEARCH_GOALS_CANONICAL_H
