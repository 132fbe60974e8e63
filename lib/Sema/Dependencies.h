//===- Dependencies.h - Which globals use which ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_DEPENDENCIES_H
#define LIB_SEMA_DEPENDENCIES_H

#include "Session.h"

namespace swathe::sema {

using GlobalSet = llvm::DenseSet<const GlobalDecl *>;

/// The uses among the user's globals and the stubs of holes. Library code
/// reaches those only through dictionaries, which the user's code passes.
class Dependencies {
public:
  /// Adds \p Global and all that it reaches, loading their bodies.
  void add(const GlobalDecl *Global);
  /// The same for the globals of \p T, which are appended to \p Uses.
  void add(const Term *T, SmallVectorImpl<const GlobalDecl *> &Uses);

  /// \p Roots, which must have been added, and all that they reach.
  GlobalSet findReachable(ArrayRef<const GlobalDecl *> Roots) const;
  /// The globals that are, or that reach, one that \p IsTarget.
  GlobalSet findReaching(function_ref<bool(const GlobalDecl *)> IsTarget) const;

  /// Sets the `Termination` of the functions that may fail, or that always do.
  void markPartialFunctions() const;

private:
  struct Node {
    SmallVector<const GlobalDecl *, 2> Uses;
    SmallVector<const GlobalDecl *, 2> Users;
    /// It has a match that may fail, or uses a partial library function.
    bool MayFail = false;
  };
  static void scan(const Term *T, Node &N);
  GlobalSet close(SmallVector<const GlobalDecl *> Work,
                  SmallVector<const GlobalDecl *, 2> Node::*Edges,
                  function_ref<bool(const GlobalDecl *)> Admits) const;

  llvm::DenseMap<const GlobalDecl *, Node> Nodes;
  std::vector<const GlobalDecl *> Order;
};

/// Whether \p Global is defined in one of the user's modules.
bool isUsers(const GlobalDecl *Global);

} // namespace swathe::sema

#endif // LIB_SEMA_DEPENDENCIES_H
