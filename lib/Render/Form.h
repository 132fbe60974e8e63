//===- Form.h - The shape of an answer as it is written -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_RENDER_FORM_H
#define LIB_RENDER_FORM_H

#include "swathe/IR/Decl.h"
#include "swathe/IR/Problem.h"

namespace swathe::render {

/// An expression or a pattern, without evidence.
struct Form {
  enum Sort : uint8_t {
    Variable,
    /// A global or a constructor.
    Named,
    Constant,
    /// A hole, whose parts are the variables in scope; or a wildcard.
    Blank,
    /// The head, which is no application, then the arguments.
    Apply,
    /// The patterns, then the body.
    Lambda,
    /// The scrutinee, then the rows.
    Case,
    /// A pattern and a body.
    Row,
    /// `\case`: the rows.
    LambdaCase,
    /// The condition, then both branches.
    If,
    /// `(op x)`: the operator, then its right operand.
    Section,
    /// `Var@pattern`.
    As,
    /// `part :: Ty`.
    Annotated,
    /// `@Ty`, as an argument.
    TypeArgument,
    /// The bindings, then the body.
    Let,
    /// The equations that define `Var`.
    Binding,
    /// The patterns, if any, then the body.
    Equation,
    /// A constructor or a record to update, then the fields.
    Record,
    /// `Value.Text = part`.
    Field,
    /// The statements.
    Do,
    /// The qualifiers, then the element.
    Comprehension,
    /// `pattern <- part`.
    Generator
  };

  Sort Kind = Blank;
  std::vector<Form> Parts = {};
  const LocalVar *Var = nullptr;
  const Decl *Entity = nullptr;
  const Type *Ty = nullptr;
  Literal Value = {};

  static Form variable(const LocalVar *Var) { return {Variable, {}, Var}; }
  static Form named(const Decl *Entity) { return {Named, {}, nullptr, Entity}; }
  static Form apply(Form Head, ArrayRef<Form> Args);

  bool operator==(const Form &) const = default;
  bool is(Sort K) const { return Kind == K; }
  bool isVariable(const LocalVar *V) const { return is(Variable) && Var == V; }
  /// Whether its text would run on as far to the right as it can.
  bool isOpenEnded() const {
    return is(Lambda) || is(Case) || is(LambdaCase) || is(If) || is(Let) ||
           is(Do);
  }

  const Form &getHead() const { return is(Apply) ? Parts[0] : *this; }
  ArrayRef<Form> getArgs() const {
    return is(Apply) ? ArrayRef(Parts).drop_front() : ArrayRef<Form>();
  }
  /// The constructor at the head, or null.
  const ConDecl *getConstructor() const {
    return dyn_cast_if_present<ConDecl>(getHead().Entity);
  }
  /// Whether the head is a constructor of this built-in type.
  bool constructs(Builtin Role) const;
  bool isCons() const {
    return constructs(Builtin::List) && getArgs().size() == 2;
  }
  bool isTuple() const;
  /// Appends the elements of `a : b : []`. False for any other form.
  bool getListElements(SmallVectorImpl<const Form *> &Elements) const;

  /// Whether all parts but the last are patterns.
  bool hasPatterns() const {
    return is(Lambda) || is(Row) || is(Equation) || is(Generator);
  }
  /// The parts of an expression that are no patterns.
  MutableArrayRef<Form> getExpressions() {
    return MutableArrayRef(Parts).take_back(hasPatterns() ? 1 : Parts.size());
  }

  /// Whether this form or one within it satisfies \p Test.
  bool contains(function_ref<bool(const Form &)> Test) const;
  unsigned countUses(const LocalVar *V) const;
  bool hasHole() const;
  /// Puts \p Replacement wherever \p V is used.
  void substitute(const LocalVar *V, const Form &Replacement);
};

/// The names that can be written at a hole.
class Vocabulary {
public:
  Vocabulary(const Problem &P, const Hole &H) : P(P), H(H) {}

  std::string spell(const Decl *D) const;
  /// Whether a new variable of this name would shadow something.
  bool isTaken(StringRef Text) const;
  bool hasExtension(StringRef Extension) const;
  /// Whether \p F is the function that the Prelude has under this name.
  bool isPrelude(const Form &F, StringRef Text) const;
  /// That function, if an answer may bring it in: it needs no qualifier, and
  /// `ctx` does not rule it out. Otherwise null.
  const GlobalDecl *findPrelude(StringRef Text) const;
  /// A call of that function, if an answer may bring it in.
  std::optional<Form> call(StringRef Text, ArrayRef<Form> Args) const;
  /// Whether \p F is a list, as far as can be told without inference.
  bool isList(const Form &F) const;
  /// Whether one method may be written in terms of others. It may not where the
  /// answer could be part of their definition.
  bool mayUseLaws() const;
  /// The selector of a field of \p Con, if an answer may call it; or null.
  const GlobalDecl *findSelector(const ConDecl &Con, Name Field) const;
  /// Whether \p Con is a record whose fields are all in scope.
  bool canNameFields(const ConDecl &Con) const;
  /// Whether \p F reads best between two arguments: it is an operator, or has
  /// been given a fixity.
  static bool isInfix(const Form &F);
  const NameScope *getScope() const { return P.Names; }
  const Problem &getProblem() const { return P; }

private:
  bool isLocal(StringRef Text) const;

  const Problem &P;
  const Hole &H;
};

/// Drops the evidence of \p T, and writes a case on a Bool as `if`.
Form translate(const Term *T, const Vocabulary &Words);
/// Rewrites \p F to what a person would write, keeping its type and meaning.
void polish(Form &F, Context &Ctx, const Vocabulary &Words);
/// \p If as a case on its condition.
Form makeBooleanCase(const Form &If, Context &Ctx);
/// Drops each match on a proof, such as `Refl`. \p F may then be ill typed.
void dropProofs(Form &F);
/// Merges the cases that \p Case goes on with into its own patterns. Given the
/// constructor \p Pair, it may also match on two variables at once.
void mergeNestedCases(Form &Case, const ConDecl *Pair);
/// Replaces rows of \p Case that have the same body by a final wildcard, and
/// drops the as-patterns that are not needed.
void simplifyRows(Form &Case);
/// The equations that do what \p Equation does, with the cases on its
/// parameters, which are variables, moved into their patterns. Each pattern is
/// the parameter or `parameter@pattern`, whether or not the body needs it.
std::vector<Form> splitEquation(const Form &Equation, Context &Ctx,
                                const Vocabulary &Words);
/// Drops the bindings in \p F that are not used, puts those that are used once
/// in their place, and joins nested `let`s.
void simplifyBindings(Form &F);
/// A shorter way to write the call \p F with the Prelude's functions.
std::optional<Form> useEquivalent(const Form &F, const Vocabulary &Words);
/// The nested maps and filters \p F as a list comprehension, if that is
/// plainer.
std::optional<Form> useComprehension(const Form &F, Context &Ctx,
                                     const Vocabulary &Words);
/// Writes each record in \p F that keeps fields of another as an update of it.
void useRecordUpdates(Form &F, const Vocabulary &Words);
/// Names the fields of each record that \p F constructs.
void useFieldNames(Form &F, const Vocabulary &Words);
/// Whether matching \p Pattern brings types or constraints into scope.
bool refinesTypes(const Form &Pattern);

/// A literal as Haskell writes it.
std::string spellLiteral(const Literal &Value);
std::string spellString(ArrayRef<char32_t> Chars);

} // namespace swathe::render

#endif // LIB_RENDER_FORM_H
