//===- Term.h - Core terms ------------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_IR_TERM_H
#define SWATHE_IR_TERM_H

#include "swathe/Support/LLVM.h"
#include "swathe/Support/Name.h"

namespace swathe {

class ConDecl;
class GlobalDecl;
class Type;

/// A variable bound by a lambda, a let or a pattern. Its address is its
/// identity.
struct LocalVar {
  /// Null for a variable that the user did not write.
  Name Id;
  /// For a dictionary, its predicate. Always known for the variables in scope
  /// at a hole and for those of an answer; elsewhere it may be null.
  const Type *Ty = nullptr;
  bool IsEvidence = false;
};

/// An expression of the core language: lazy, with explicit dictionaries, flat
/// patterns and no type arguments. Terms are immutable, may be shared, and are
/// built by `Context::make`.
class Term {
public:
  enum class Kind : uint8_t {
    Local,
    Global,
    Con,
    Literal,
    App,
    Lambda,
    Let,
    Case,
    Fail,
    Evidence,
    Annotated
  };
  Kind getKind() const { return TheKind; }

protected:
  explicit Term(Kind K) : TheKind(K) {}

private:
  Kind TheKind;
};

/// Gives a subclass of Term its `classof`.
template <Term::Kind K> struct TermOfKind : Term {
  TermOfKind() : Term(K) {}
  static bool classof(const Term *T) { return T->getKind() == K; }
};

struct LocalTerm : TermOfKind<Term::Kind::Local> {
  explicit LocalTerm(const LocalVar *Var) : Var(Var) {}
  const LocalVar *Var;
};

struct GlobalTerm : TermOfKind<Term::Kind::Global> {
  explicit GlobalTerm(const GlobalDecl *Global) : Global(Global) {}
  const GlobalDecl *Global;
};

/// A constructor as a curried function. That of a newtype is no different.
struct ConTerm : TermOfKind<Term::Kind::Con> {
  explicit ConTerm(const ConDecl *Con) : Con(Con) {}
  const ConDecl *Con;
};

/// A constant of a primitive type, or a list of characters.
struct Literal {
  enum Sort : uint8_t { Int, Integer, Double, Char, String };
  Sort TheSort = Int;
  /// An Int, a code point, the bits of a Double, or an Integer that fits.
  int64_t Bits = 0;
  /// A String in UTF-8, or the decimal digits of an Integer that does not fit.
  StringRef Text;

  bool operator==(const Literal &) const = default;
};

struct LiteralTerm : TermOfKind<Term::Kind::Literal> {
  explicit LiteralTerm(Literal Constant) : Constant(Constant) {}
  Literal Constant;
};

struct AppTerm : TermOfKind<Term::Kind::App> {
  AppTerm(const Term *Function, ArrayRef<const Term *> Args)
      : Function(Function), Args(Args) {}
  const Term *Function;
  ArrayRef<const Term *> Args;
};

struct LambdaTerm : TermOfKind<Term::Kind::Lambda> {
  LambdaTerm(ArrayRef<const LocalVar *> Params, const Term *Body)
      : Params(Params), Body(Body) {}
  ArrayRef<const LocalVar *> Params;
  const Term *Body;
};

struct LetBinding {
  const LocalVar *Var;
  const Term *Definition;
};

/// All the bindings are in scope in each other.
struct LetTerm : TermOfKind<Term::Kind::Let> {
  LetTerm(ArrayRef<LetBinding> Bindings, const Term *Body)
      : Bindings(Bindings), Body(Body) {}
  ArrayRef<LetBinding> Bindings;
  const Term *Body;
};

struct Alternative {
  /// Null for the default, which comes last.
  const ConDecl *Con;
  /// The dictionaries of the constructor, then its fields.
  ArrayRef<const LocalVar *> Vars;
  const Term *Body;
};

/// Evaluates the scrutinee to a constructor; fails if no alternative matches.
struct CaseTerm : TermOfKind<Term::Kind::Case> {
  CaseTerm(const Term *Scrutinee, ArrayRef<Alternative> Alternatives)
      : Scrutinee(Scrutinee), Alternatives(Alternatives) {}
  const Term *Scrutinee;
  ArrayRef<Alternative> Alternatives;
};

/// A run-time error, such as a failed match.
struct FailTerm : TermOfKind<Term::Kind::Fail> {
  explicit FailTerm(StringRef Reason) : Reason(Reason) {}
  StringRef Reason;
};

/// Marks a dictionary argument, which has no place in source text. Inference
/// fills `Proof` in once it has solved the predicate.
struct EvidenceTerm : TermOfKind<Term::Kind::Evidence> {
  explicit EvidenceTerm(const Term *Proof) : Proof(Proof) {}
  const Term *Proof;
};

/// `Body :: Ty`, for an answer whose types would otherwise be ambiguous.
struct AnnotatedTerm : TermOfKind<Term::Kind::Annotated> {
  AnnotatedTerm(const Term *Body, const Type *Ty, bool IsArgument = false)
      : Body(Body), Ty(Ty), IsArgument(IsArgument) {}
  const Term *Body;
  const Type *Ty;
  /// It is `Body @Ty` instead.
  bool IsArgument;
};

/// Calls \p Visit on each direct subterm of \p T, from left to right.
void forEachChild(const Term *T, function_ref<void(const Term *)> Visit);
/// The leftmost term of a chain of applications. Appends the arguments, in
/// order, to \p Args if that is given.
const Term *getHead(const Term *T, SmallVectorImpl<const Term *> *Args = {});
/// The number of occurrences of \p Var in \p T.
unsigned countUses(const LocalVar *Var, const Term *T);
/// The number of names, literals, lambdas and cases in \p T, evidence aside.
unsigned getSize(const Term *T);

} // namespace swathe

#endif // SWATHE_IR_TERM_H
