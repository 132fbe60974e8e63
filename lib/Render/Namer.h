//===- Namer.h - Names for the variables of an answer ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_RENDER_NAMER_H
#define LIB_RENDER_NAMER_H

#include "Form.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe::render {

/// Chooses names that shadow nothing, after the user's own patterns, the fields
/// of records, and types.
class Namer {
public:
  /// With \p NameAll, unused variables get names too, and a variable keeps its
  /// name when it is bound again.
  Namer(const Vocabulary &Words, bool NameAll)
      : Words(Words), NameAll(NameAll) {}

  /// Names those variables of \p Pattern that \p Body uses. \p Matched is the
  /// expression that the pattern takes apart, if that is known.
  void bind(const Form &Pattern, const Form *Matched, const Form &Body);
  /// Names what \p Binding defines.
  void bindDefinition(const Form &Binding);
  /// Names the parameters of \p Binding, alike for all of its equations.
  void bindParameters(const Form &Binding);
  /// Names the variables in the patterns of \p Equation, and returns those
  /// patterns without the parameters that it does not use. A parameter that is
  /// taken apart leaves its name to a part.
  std::vector<Form> bindPatterns(const Form &Equation);
  /// `_` for an unused variable.
  std::string getName(const LocalVar *Var) const;

  /// Frees the names that are bound while it lives.
  class Scope {
  public:
    explicit Scope(Namer &N) : N(N), Size(N.InScope.size()) {}
    Scope(const Scope &) = delete;
    ~Scope() { N.InScope.resize(Size); }

  private:
    Namer &N;
    size_t Size;
  };

private:
  using Wishlist = SmallVector<std::string>;
  struct Claim {
    std::string Text;
    /// It undoes the claims before it.
    bool IsRelease = false;
  };

  bool isFree(StringRef Text) const;
  std::string pick(ArrayRef<std::string> Wishes) const;
  Wishlist getPrecedents(const ConDecl *Con, size_t Index);
  void name(const LocalVar *Var, Wishlist Wishes, const Form &Body);
  void bindPart(const Form &Pattern, Wishlist Wishes, const Form &Body);
  void bindList(const Form &Pattern, StringRef Whole, const Form &Body);
  void bindFields(const Form &Pattern, StringRef Whole, const Form &Body);

  const Vocabulary &Words;
  bool NameAll;
  llvm::DenseMap<const LocalVar *, std::string> Names;
  std::vector<Claim> InScope;
  /// The user's patterns, those of the hole's function first. Filled on demand.
  std::optional<std::vector<const Alternative *>> Precedents;
};

} // namespace swathe::render

#endif // LIB_RENDER_NAMER_H
