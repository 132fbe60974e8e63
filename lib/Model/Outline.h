//===- Outline.h - A module as a sequence of choices ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_OUTLINE_H
#define LIB_MODEL_OUTLINE_H

#include "Place.h"
#include "swathe/IR/Term.h"
#include "swathe/Support/Arena.h"
#include "swathe/Syntax/Decl.h"
#include "llvm/ADT/MapVector.h"

namespace swathe::model {

/// What binds a variable.
enum class Binder : uint8_t {
  Parameter,
  Field,
  Lambda,
  /// A `let` or a `where`.
  Definition,
  /// A `<-`, or a whole case alternative.
  Statement,
  /// An `@`.
  Alias
};
constexpr unsigned NumBinders = 6;
/// Roles tell this many positions apart.
constexpr unsigned NumPositions = 4;

Word getRole(Binder Kind, unsigned Position, unsigned Field);

/// A local variable, without regard to its type.
struct Binding {
  /// Empty if an answer binds it.
  StringRef Text;
  Word Name = 0;
  Binder Kind = Binder::Parameter;
  /// Which pattern of its equation or lambda it is in.
  uint8_t Position = 0;
  /// For a field, of what and which.
  Word Constructor = 0;
  uint8_t Field = 0;
  /// The number of its parameters, or -1.
  int8_t NumParams = -1;
  /// Its place in the scope, from 1.
  unsigned Depth = 0;

  Word getRole() const { return model::getRole(Kind, Position, Field); }
};

struct Variable : Binding {
  /// The one before it in its scope, or -1.
  int Outer = -1;
  /// The number of nodes before its binder.
  unsigned Birth = 0;
  SmallVector<unsigned, 2> Uses;
};

/// An equation or a case alternative.
struct Equation {
  Topic About;
  StringRef Function;
  StringRef TopFunction;
  /// The text between its top-level declaration and the previous one.
  StringRef Comment;
  /// Counts top-level declarations.
  unsigned Declaration = 0;
  /// The local definitions that it is part of.
  SmallVector<int, 1> Within;
  /// The constructors of its patterns and of those around it.
  SmallVector<Word, 2> Matched;
  /// Its nodes.
  unsigned Begin = 0;
  unsigned End = 0;
};

/// A head with its operands. Operators, `$` and parentheses make no difference.
struct Node {
  Word Name = 0;
  Word Role = 0;
  /// An index of a variable, or -1.
  int Var = -1;
  Arity Applied = 0;
  uint8_t NumArgs = 0;
  /// Those that follow the head with no operator between.
  uint8_t NumJuxtaposed = 0;
  bool IsInfix = false;
  /// One past its last descendant.
  unsigned End = 0;
  /// The innermost variable in scope, or -1.
  int Scope = -1;
  unsigned Equation = 0;
  Place At;
  SMRange Range;
  SMRange HeadRange;

  Word getToken() const { return Role ? Role : Name; }
  bool isForm() const { return llvm::is_contained(form::All, Name); }
};

/// What a module says about a top-level name or a literal.
struct Global {
  enum Sort : uint8_t { Function, Constructor, Field, Constant };
  StringRef Text;
  Sort TheSort = Function;
  /// Where the module defines it, or -1.
  int Declaration = -1;
  int8_t NumParams = -1;
  bool IsExported = false;
  /// An import list names it.
  bool IsListed = false;
  /// For a constant, unless it is a fraction or huge.
  std::optional<Literal> Value;
};

/// The expressions of a module, as the model sees them. It points into the
/// names of the syntax tree, and its text.
struct Outline {
  explicit Outline(const ast::Module &Syntax);

  /// In preorder.
  std::vector<Node> Nodes;
  std::vector<Variable> Variables;
  std::vector<Equation> Equations;
  llvm::MapVector<Word, Global> Globals;
  /// The keys of `NamedInSlot`, each with a name.
  std::vector<std::pair<uint32_t, Word>> Namings;
  Arena Storage;

  /// The index of operand \p Index of node \p Parent, or else its end.
  unsigned getOperand(unsigned Parent, unsigned Index) const;
  /// What follows a node and its first \p NumOwn operands.
  Sequel getSequel(unsigned Index, unsigned NumOwn) const;
  /// The variables that are visible in a scope, outermost first.
  SmallVector<int> getVisible(int Scope) const;
};

/// The text that the word of \p Constant is made from.
std::string spell(const Literal &Constant);

} // namespace swathe::model

#endif // LIB_MODEL_OUTLINE_H
