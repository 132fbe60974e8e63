//===- Writer.h - Writing the query format --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_QUERY_WRITER_H
#define LIB_SOLVER_QUERY_WRITER_H

#include "swathe/IR/Type.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include <string>

namespace swathe {

/// Spells types for a query file. It gives distinct things distinct names, and
/// first writes the declarations that a spelling needs.
class QueryWriter {
public:
  /// Writes the header.
  explicit QueryWriter(raw_ostream &OS);

  std::string spell(const Type *T) { return spell(T, 0); }

private:
  std::string spell(const Type *T, unsigned Precedence);
  std::string spellCompound(const Type *T, unsigned &Precedence);
  std::string spellApplication(const Type *T, unsigned &Precedence);
  std::string spellForall(const ForallType *Forall);
  std::string spellSkolem(const RigidVar *Var);
  std::string spellDecl(const TyConDecl *Con);
  void declareFamily(const TyConDecl *Family, StringRef Text);
  std::string makeName(StringRef Hint, StringRef Fallback);

  raw_ostream &OS;
  llvm::DenseMap<const void *, std::string> Names;
  llvm::StringMap<unsigned> Uses;
  /// Abbreviations cannot mention the variables of an equation.
  bool InEquation = false;
};

} // namespace swathe

#endif // LIB_SOLVER_QUERY_WRITER_H
