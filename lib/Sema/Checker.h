//===- Checker.h - Type inference and elaboration -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_CHECKER_H
#define LIB_SEMA_CHECKER_H

#include "Allowances.h"
#include "Constraints.h"
#include "Match.h"
#include "TypeReader.h"
#include "swathe/Syntax/Walk.h"

namespace swathe::sema {

/// A variable in scope, or a global whose definition is being checked.
struct Binder {
  Name Id;
  SMRange Range;
  /// Null until its definition has been reached.
  const Type *Ty = nullptr;
  /// What an occurrence elaborates to.
  const Term *Use = nullptr;
  /// Exactly one of these two is set.
  LocalVar *Var = nullptr;
  Symbol *Global = nullptr;

  const Term *Definition = nullptr;
  const ast::SignatureDecl *Signature = nullptr;
  /// Its definition, if it was generalised although that reaches a hole.
  const ast::Decl *Unfinished = nullptr;
  ast::Fixity Fix;
  /// Its index among the locals, and the local of the same name that it hides.
  size_t Position = 0;
  Binder *Shadows = nullptr;
  bool IsParameter = true;
  bool IsUsed = false;
  /// A hole may use it without depending on itself.
  bool IsReady = true;
  /// It has a closed type and mentions only other closed variables.
  bool IsClosed = false;
};

/// A function or pattern declaration, with what it binds.
struct Binding {
  const ast::Decl *Syntax = nullptr;
  SmallVector<Binder *, 1> Binders;
  /// The bindings of the same block that it mentions.
  SmallVector<unsigned, 2> Uses = {};
  bool ReachesHole = false;
  /// It depends on no local variable that is not closed.
  bool IsClosed = true;
};

/// A constructor as it is seen from inside a match.
struct OpenedConstructor {
  /// The data type, applied to all its arguments.
  const Type *Ty = nullptr;
  SmallVector<const LocalVar *, 1> Dictionaries;
  SmallVector<const Type *, 1> Equalities;
  SmallVector<const Type *, 4> Fields;
};

/// Checks and elaborates one top-level definition, one recursive group of them,
/// or one example. Types flow inwards where they are known. After a failure it
/// returns placeholders, and its results are void.
class Checker {
public:
  Checker(Session &Sess, Module &M, Solver &S);

  using BodyBuilder = function_ref<const Term *(const Type *)>;
  using Continuation = function_ref<const Term *()>;

  /// Ends the variables, type variables and implications of a block of code.
  class Scope {
  public:
    explicit Scope(Checker &C);
    Scope(const Scope &) = delete;
    Scope &operator=(const Scope &) = delete;
    ~Scope();

  private:
    Checker &C;
    size_t NumLocals, NumTypeVars, Depth;
  };

  /// \name Top-level definitions (Checker.cpp)
  /// @{
  /// Checks the equations of \p Sym against its type.
  void checkGlobal(Symbol &Sym);
  /// Infers a recursive group that lacks signatures.
  void inferGlobals(ArrayRef<Symbol *> Group, bool IsGeneralised = true);
  void defineGlobal(Symbol &Sym, const Term *Definition);
  /// Applies defaults, and fails if constraints are left.
  bool solveAll(Defaulting Mode = Defaulting::Standard);
  /// After `solveAll`: gives the globals their types and bodies, and the module
  /// their holes.
  void publish();
  /// Gives the inferred globals their types as they now are. With \p Closed,
  /// what is still unknown about them can be anything.
  void publishTypes(bool Closed = false);
  /// Whether a type depends on the rest of the module, because of the
  /// monomorphism restriction.
  bool dependsOnModule();
  /// After `solveAll`: the final form of \p T.
  const Term *finish(const Term *T);
  /// @}

  /// \name Expressions (Expressions.cpp)
  /// @{
  const Term *check(const ast::Expr &E, const Type *Expected);
  TypedTerm infer(const ast::Expr &E);
  /// Builds a term of a type that may be polymorphic. The names of the first
  /// \p NumScoped variables are in scope for \p Build.
  const Term *skolemise(const Type *Ty, size_t NumScoped, SMRange Range,
                        BodyBuilder Build);
  /// Applies \p T to fresh types and to the dictionaries that it wants.
  TypedTerm instantiate(TypedTerm T, SMRange Range);
  /// \p Global at the type \p Ty.
  const Term *use(const GlobalDecl *Global, const Type *Ty, SMRange Range);
  /// @}

  /// The expression of \p P, under the bindings of the prompts that it needs.
  TypedTerm inferPrompt(const ast::Prompt &P);

  /// Brings the existentials and the context of \p Con into the current scope.
  OpenedConstructor openConstructor(const ConDecl *Con, const Type *Subject,
                                    SMRange Range);
  Binder *bind(Name Id, const Type *Ty, SMRange Range = {});
  const Type *freshType() { return S.freshMeta(); }
  const Term *makeIf(const Term *Condition, const Term *Then, const Term *Else);

  Session &Sess;
  Context &Ctx;
  Module &M;
  Solver &S;
  FirstFailure Failed;
  Constraints Wanteds;
  TypeReader Types;
  /// In an example, interprets a name that is not in scope.
  function_ref<TypedTerm(const ast::Ident &)> FindConstant;
  /// Whether the type of what `x <- e` binds is chosen at once, as in GHCi.
  bool DefaultsAtPrompts = false;
  Allowances Allowed;
  /// The types at which each `Binder::Unfinished` is used.
  llvm::DenseMap<const ast::Decl *, std::vector<const Type *>> LocalUses;

private:
  struct PendingHole {
    Hole Site;
    std::vector<Binder *> Locals;
    std::vector<Binder *> Enclosing;
  };

  /// \name Scopes (Checker.cpp)
  /// @{
  Binder *makeGlobalBinder(Symbol &Sym);
  Binder *bindDictionary(const Type *Predicate, SMRange Range);
  Binder *findLocal(const ast::Ident &Id) const;
  Symbol *findGlobal(const ast::Ident &Id);
  const ConDecl *findConstructor(const ast::Ident &Id);
  const ast::Expr *group(const ast::ChainExpr &Chain);
  void requireExtension(ast::Extension E, StringRef Text, SMRange Range);
  void reportUntyped(const Symbol &Sym, SMRange Range);
  TypedTerm getPlaceholder();
  /// @}

  /// \name Expressions.cpp
  /// @{
  const Term *checkMonotype(const ast::Expr &E, const Type *Expected);
  /// Whether \p E lies in text that filled a hole, and nothing around it does.
  bool startsAnswer(const ast::Expr &E) const;
  TypedTerm markAnswer(function_ref<TypedTerm()> Check);
  TypedTerm checkApplication(const ast::Expr &E, const Type *Expected);
  const ast::Expr &splitApplication(const ast::Expr &E,
                                    SmallVectorImpl<const ast::Expr *> &Args);
  TypedTerm inferHead(const ast::Expr &E);
  TypedTerm inferVariable(const ast::Ident &Id);
  TypedTerm applyType(TypedTerm Head, const ast::TypeArgExpr &Arg);
  const Term *checkSection(const ast::SectionExpr &E, const Type *Expected);
  const Term *checkTuple(const ast::TupleExpr &E, const Type *Expected);
  const Term *checkList(const ast::ListExpr &E, const Type *Expected);
  const Term *checkRange(const ast::RangeExpr &E, const Type *Expected);
  TypePair splitArrow(const Type *T, SMRange Range);
  /// Requires \p T to be \p Con applied to something, which it appends.
  void splitData(const Type *T, const TyConDecl *Con, Provenance From,
                 SmallVectorImpl<const Type *> &Args);
  const Type *getElementType(const Type *List, Provenance From);
  size_t countScoped(const ast::Type &Signature) const;
  /// @}

  /// \name Literals.cpp
  /// @{
  const Term *checkLiteral(const ast::LiteralExpr &E, const Type *Expected);
  const Term *checkString(const ast::LiteralExpr &E, const Type *Expected);
  const Term *checkFraction(const ast::LiteralExpr &E, const Type *Expected);
  /// @}

  /// \name Sugar.cpp
  /// @{
  /// Null unless an extension gives \p E another meaning than usual.
  const Term *checkSugar(const ast::Expr &E, const Type *Expected);
  const Term *checkReboundLiteral(const ast::LiteralExpr &E,
                                  const Type *Expected);
  const Term *checkReboundRange(const ast::RangeExpr &E, const Type *Expected);
  const Term *checkStatements(ArrayRef<ast::Stmt> Stmts,
                              const ast::Expr *Result, const Type *Expected);
  /// Null if \p P, which is in brackets, matches a plain list.
  const Pattern *checkOverloadedList(const ast::Pattern &P, const Type *Ty);
  bool overloadsList(const Type *Ty);
  /// Calls the function \p Text that some syntax stands for.
  const Term *callSugar(StringRef Text, ArrayRef<BodyBuilder> Args,
                        const Type *Expected, SMRange Range);
  /// @}

  /// \name Strict.cpp
  /// @{
  /// Checks the whole pattern of an argument or an alternative; null is `_`.
  const Pattern *checkOutermost(const ast::Pattern *P, const Type *Ty);
  const Pattern *makeStrict(const Pattern *P);
  /// Evaluates the strict ones of \p Bindings before \p Body.
  const Term *force(ArrayRef<Binding> Bindings, const Term *Body);
  /// @}

  /// \name Patterns.cpp
  /// @{
  const Pattern *checkPattern(const ast::Pattern &P, const Type *Ty);
  void checkPatterns(ast::ExprList Patterns, ArrayRef<const Type *> Tys,
                     SmallVectorImpl<const Pattern *> &Out);
  const Pattern *bindPattern(const ast::Ident &Id, const Type *Ty,
                             const Pattern *Rest);
  const Pattern *checkConstructorPattern(const ConDecl *Con,
                                         ast::ExprList Fields, const Type *Ty,
                                         SMRange Range);
  const Pattern *checkListPattern(const ast::ListExpr &P, const Type *Ty);
  const Pattern *checkLiteralPattern(const ast::Pattern &P, const Type *Ty);
  const Pattern *checkTypedPattern(const ast::TypedExpr &P, const Type *Ty);
  const Pattern *checkLazyPattern(const ast::Pattern &P, const Type *Ty);
  const Pattern *makePattern(Pattern P, ArrayRef<const Pattern *> Parts);
  /// Checks \p P in a scope of its own. Returns its variables, each defined as
  /// a part of `*Whole`, which is defined as the result of matching \p Subject.
  SmallVector<Binder *> project(const ast::Pattern &P, TypedTerm Subject,
                                Binder &Whole);
  /// @}

  /// \name Clauses.cpp
  /// @{
  const Term *checkClauses(ArrayRef<ast::Clause> Clauses, const Type *Expected,
                           SMRange Range, SmallVector<Binder *, 4> Params = {});
  const Term *checkCase(const ast::CaseExpr &E, const Type *Expected);
  const Term *checkAlternatives(ArrayRef<ast::Clause> Clauses,
                                ArrayRef<Shared *> Subjects,
                                ArrayRef<const Type *> SubjectTypes,
                                const Type *Expected, SMRange Range);
  const Term *checkEmptyCase(TypedTerm Subject, SMRange Range);
  Branch checkBodies(ArrayRef<ast::GuardedBody> Bodies, ast::DeclList Where,
                     const Type *Expected);
  const Term *checkUnguarded(ArrayRef<ast::GuardedBody> Bodies,
                             ast::DeclList Where, const Type *Expected,
                             SMRange Range);
  const Term *checkGuards(ArrayRef<ast::Stmt> Guards, const ast::Expr &Body,
                          const Type *Expected, Shared *Fail);
  /// Matches one pattern, and goes on with \p Then or else with \p Fail.
  const Term *checkMatch(const ast::Pattern &P, TypedTerm Subject, Shared *Fail,
                         Continuation Then, bool *CanFail = nullptr);
  const Term *getFailure(bool IsExhaustive, SMRange Range);
  bool isAlwaysTrue(const ast::Expr &E);
  const Term *checkDo(ArrayRef<ast::Stmt> Stmts, const Type *Monad,
                      const Type *Expected);
  const Term *checkComprehension(ArrayRef<ast::Stmt> Stmts,
                                 const ast::Expr &Body, const Type *Element);
  /// @}

  /// \name Records.cpp
  /// @{
  /// The fields of a construction or a pattern in order, null where missing.
  SmallVector<const ast::Expr *>
  arrangeFields(const ast::RecordExpr &E, const ConDecl *Con, bool IsPattern);
  SmallVector<const ast::Expr *> arrangeFields(const ast::RecordExpr &E,
                                               Name Con, ArrayRef<Name> Names,
                                               size_t Arity, bool IsPattern);
  /// The fields that the `..` of \p E stands for.
  SmallVector<Name> getOmittedFields(const ast::RecordExpr &E);
  const Term *checkConstruction(const ast::RecordExpr &E, const Type *Expected);
  const Term *checkUpdate(const ast::RecordExpr &E, const Type *Expected);
  /// @}

  /// \name Fields.cpp, Synonyms.cpp and DataFamilies.cpp
  /// @{
  const Term *checkSelector(const ast::SelectorExpr &E, const Type *Expected);
  /// The data type that the update \p E is of; null if none has its fields.
  const TyConDecl *findUpdatedType(const ast::RecordExpr &E,
                                   const Type *Expected);
  /// Null unless \p Head names a pattern synonym.
  const Symbol *findSynonym(const ast::Expr &Head) const;
  const Pattern *checkSynonymPattern(const Symbol &Synonym,
                                     const ast::Pattern &P, ast::ExprList Args,
                                     const Type *Ty);
  const Term *checkSynonymConstruction(const Symbol &Synonym,
                                       const ast::RecordExpr &E,
                                       const Type *Expected);
  /// Requires \p Subject to be of the data instance of \p Con. Appends the
  /// existentials that this decides to \p Vars, and their types to \p Args.
  void requireInstance(const ConDecl *Con, const Type *Subject, SMRange Range,
                       SmallVectorImpl<const RigidVar *> &Vars,
                       SmallVectorImpl<const Type *> &Args);
  /// @}

  /// \name Bindings.cpp and Generalise.cpp
  /// @{
  const Term *checkLet(ast::DeclList Decls, Continuation Body);
  std::vector<Binding> declareLocals(ast::DeclList Decls);
  void forEachUse(const ast::Decl &D, ast::IdentVisitor Visit);
  std::vector<SmallVector<unsigned, 1>>
  orderBindings(MutableArrayRef<Binding> Bindings, size_t FirstLocal);
  void checkRecursive(ArrayRef<Binding *> Group);
  bool inferAlias(Binder &B, const ast::FunctionDecl &Syntax);
  void checkFunction(Binder &B, const ast::Decl &Syntax, const Type *Ty);
  void checkMonomorphic(Binding &B);
  const Type *getFirstType(const Binding &Member, const Binder &B);
  void inferGroup(ArrayRef<Binding *> Group, bool IsGeneralised);
  const Type *readPartialSignature(const ast::Type &Signature);
  void generalise(ArrayRef<Binding *> Group, size_t NumOuterTypeVars);
  SmallVector<const RigidVar *> quantifyVariables(ArrayRef<Binder *> Binders,
                                                  bool IsRestricted,
                                                  size_t NumOuterTypeVars);
  SmallVector<Binder *> quantifyPredicates(ArrayRef<const RigidVar *> Vars,
                                           SMRange Range);
  /// @}

  const Term *checkPrompts(ArrayRef<const ast::Prompt *> Earlier,
                           Continuation Body);

  /// \name Holes.cpp
  /// @{
  bool isHoleName(const ast::Ident &Id) const {
    return M.isHoleName(Id) && !findLocal(Id);
  }
  bool isHole(const ast::Expr &E);
  const Term *checkHole(const ast::Expr &E, const Type *Expected);
  void publishHoles();
  /// @}

  /// \name Guesses.cpp and Allowances.cpp
  /// @{
  void solveAroundHoles(Defaulting Mode);
  void guessGoals(bool UsesInstances);
  TypedTerm makeSkipped(SMRange Range);
  const Term *skipChain(const ast::ChainExpr &Chain);
  const Pattern *skipPattern(const ast::Pattern &P);
  void applyExcuses();
  /// @}

  MatchCompiler Matches;
  std::vector<Binder *> Locals;
  llvm::DenseMap<Name, Binder *> Visible;
  /// The globals being defined; `Inferred` has those that lack signatures.
  SmallVector<Binder *, 1> Globals;
  llvm::SmallDenseMap<const Symbol *, Binder *, 2> Inferred;
  /// The functions whose equations are being checked, outermost first.
  std::vector<Binder *> Enclosing;
  std::vector<PendingHole> Holes;
  /// The first local of the patterns being checked, which must be distinct.
  size_t FirstPatternVar = 0;
  unsigned Nesting = 0;
  bool HasHoles = false;
  bool IsInAnswer = false;
  bool UsesOpenType = false;
  /// What the fractions that literals stand for are as a Double.
  llvm::DenseMap<const Term *, double> Fractions;
};

/// Visits the names that the syntax of \p D stands for under RebindableSyntax.
void forEachReboundName(Context &Ctx, const Module &M, const ast::Decl &D,
                        ast::IdentVisitor Visit);

/// The strongly connected components of a graph, each after all that it
/// reaches, and otherwise in the order of their nodes.
std::vector<SmallVector<unsigned, 1>>
findComponents(ArrayRef<SmallVector<unsigned, 2>> Successors);

/// Applies \p Replaced, and simplifies what inference has made known: methods
/// of known instances, literals, and with \p DropAliases, `let x = y`.
const Term *simplify(Session &Sess, const Term *T, const Replacements &Replaced,
                     const llvm::DenseMap<const Term *, double> &Fractions,
                     bool DropAliases);

/// Empty unless the pattern synonym is a record.
SmallVector<Name> getSynonymFields(const Symbol &Synonym);

/// The first of `a`, `b`, ..., `t1`, `t2`, ... that is not yet \p Taken.
Name inventName(Context &Ctx, llvm::DenseSet<Name> &Taken);
/// Quantifies over the unification variables of \p T.
const Type *closeType(Context &Ctx, const Type *T);
/// Whether inference may add to the context of a partial signature, or of none.
bool allowsMoreContext(const ast::SignatureDecl *Signature);

const Term *makeLiteral(Context &Ctx, Literal::Sort Sort, int64_t Bits,
                        StringRef Text = {});
const Term *makeConstructor(Context &Ctx, const ConDecl *Con,
                            ArrayRef<const Term *> Args = {});
const Term *makeList(Context &Ctx, ArrayRef<const Term *> Elements);
/// The field \p Index of \p Subject, counting dictionaries.
const Term *makeProjection(Context &Ctx, const Term *Subject,
                           const ConDecl *Con, unsigned Index);
/// \p Count variables without names.
ArrayRef<const LocalVar *> makeVariables(Context &Ctx, size_t Count);

} // namespace swathe::sema

#endif // LIB_SEMA_CHECKER_H
