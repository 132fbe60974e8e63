//===- Grammar.h - The recursive-descent parser ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SYNTAX_GRAMMAR_H
#define LIB_SYNTAX_GRAMMAR_H

#include "TokenStream.h"
#include "swathe/Syntax/Parser.h"

namespace swathe::ast {

/// The productions of Haskell. After a failure each still returns a node, which
/// means nothing.
///
/// A pattern is read as an expression and checked by `asPattern` afterwards,
/// because only a later `=` or `<-` tells the two apart.
class Grammar : public TokenStream {
public:
  Grammar(ArrayRef<Token> Tokens, ExtensionSet Extensions, Arena &Nodes,
          NameTable &Names)
      : TokenStream(Tokens), Extensions(Extensions), Nodes(Nodes),
        Names(Names) {}

  /// Each of these reads all of the tokens.
  void parseModule(Module &M, ArrayRef<SMRange> FilledHoles);
  DeclList parseWholeDeclarations();
  const Expr *parseWholeExpr();
  const Type *parseWholeType();
  /// Reads what follows `{@`.
  void parseExampleBlock(Spec &Result);
  /// Reads an expression, `p <- e` or bindings, as at the prompt of GHCi.
  Stmt parsePrompt();

private:
  template <typename N> N *make(SMLoc Start) {
    N *Result = Nodes.make<N>();
    Result->Range = since(Start);
    return Result;
  }
  template <typename N> const Expr *makeUnary(SMLoc Start, const Expr *E) {
    N *Result = make<N>(Start);
    Result->Operand = E;
    return Result;
  }
  /// Reads one or more items between commas.
  template <typename Fn> auto parseCommaList(Fn ParseItem) {
    SmallVector<decltype(ParseItem()), 8> Items;
    do
      Items.push_back(ParseItem());
    while (accept(TokenKind::Comma));
    return Nodes.copy(Items);
  }

  // Names and literals.
  Ident makeIdent(const Token &T);
  Ident makeBuiltin(StringRef Spelling, SMLoc Start);
  Expr *makeName(Ident Id, bool IsConstructor);
  Expr *makeApp(SMLoc Start, const Expr *Head, ExprList Args);
  const Expr *makeChain(SMLoc Start, ArrayRef<ChainLink> Links);
  const Expr *makeError(StringRef Expected);
  bool atBracketedOperator() const;
  Ident parseName(StringRef What);
  size_t getOperatorSize() const;
  Expr *parseOperator();
  Expr *parseBuiltinConstructor();
  const Expr *parseLiteral();

  // Expressions.
  const Expr *parseExpr();
  const Expr *parseAnnotation(SMLoc Start, const Expr *Body);
  const Expr *parseElement();
  const Expr *finishElement(SMLoc Start, const Expr *E);
  const Expr *parseChain();
  const Expr *parseApplication();
  bool atArgument() const;
  bool atTightMinus() const;
  const Expr *parseArgument();
  const Expr *parseAtom();
  const Expr *parseVariable();
  const Expr *parsePrefixed();
  const Expr *parseParenthesized();
  const Expr *parseTuple(SMLoc Start, const Expr *First);
  const Expr *parseBracketed();
  const Expr *parseRecord(SMLoc Start, const Expr *Head);
  const Expr *parseSelector();
  const Expr *parseLambda();
  const Expr *parseLet(SMLoc Start, DeclList Decls);
  const Expr *parseIf();
  const Expr *parseCase();
  const Expr *parseAlternatives(SMLoc Start, const Expr *Scrutinee);
  const Expr *parseDo();
  Stmt parseStmt();
  ArrayRef<GuardedBody> parseBodies(TokenKind Separator);
  Clause parseClause(SMLoc Start, ExprList Patterns, TokenKind Separator);

  // Patterns.
  const Expr *markUndecided(const Expr *E);
  const Pattern *asPattern(const Expr *E);
  void checkPattern(const Expr &E, SmallVectorImpl<SMRange> &Views);
  void rejectStrayPatterns();
  bool hasHoles(const Decl &D) const;

  // Types.
  const Type *parseType();
  const Type *parseKindedType();
  const Type *parseTypeChain();
  const Type *parseTypeApplication();
  bool atTypeAtom() const;
  bool atStar() const;
  const Type *parseTypeAtom();
  Type *parseTypeBrackets();
  ArrayRef<TypeBinder> parseForall();
  TypeBinder asBinder(const Type &T);
  ExprList asContext(const Type *T);
  const Type *parseWithContext(ExprList &Context);

  // Declarations of values.
  enum class Place : uint8_t { Module, Class, Instance, Local };
  DeclList parseDeclarations(Place Where);
  Decl *parseDeclaration(Place Where);
  Decl *parseValueDeclaration();
  Decl *parseSignature(SMLoc Start, Ident First);
  Decl *parseBinding(SMLoc Start, const Expr *Left);
  Ident splitLeftSide(const Expr &Left, SmallVectorImpl<const Expr *> &Params);
  Decl *parseFixity();
  Decl *parseForeign();
  Decl *parsePrimitive();
  Decl *parsePragma();
  DeclList groupEquations(ArrayRef<Decl *> Decls, bool MayRecover);
  void mendEquations(MutableArrayRef<Decl *> Group);
  Decl *mergeEquations(ArrayRef<Decl *> Equations);

  // Pattern synonyms.
  Decl *parsePatternSynonym();
  Decl *parsePatternSignature(SMLoc Start, const Ident &First);
  const FunctionDecl *parseBuilder(const Ident &Id);

  // Declarations of types and classes.
  TypeHead asHead(const Type *T);
  TypeHead parseHead(ExprList &Context);
  Decl *parseData(Place Where);
  void parseDataHead(DataDecl &D, Place Where);
  Constructor parseConstructor();
  void parseGADTConstructors(SmallVectorImpl<Constructor> &Result);
  void parseRecordFields(Constructor &C);
  Field asField(const Type *T);
  Deriving parseStrategy();
  void parseDerivings(SmallVectorImpl<Deriving> &Result);
  Decl *parseTypeDeclaration(Place Where);
  Decl *parseFamily(SMLoc Start, TypeHead Head);
  FamilyEquation parseFamilyEquation();
  Decl *parseClass();
  Decl *parseInstance();
  Decl *parseDefault(Place Where);

  // Modules.
  Ident parseModuleName();
  ArrayRef<Entity> parseEntities();
  Entity parseEntity();
  void parseImport();

  // Recovery.
  Decl *parseOrRecover(Place Where);
  void skipBrokenDeclaration(size_t Start);
  BrokenDecl *makeBroken(ArrayRef<Token> Text);
  BrokenDecl *makeBroken(const Decl &Original);
  void guessTypeNames(ArrayRef<Token> Text, BrokenDecl &D);
  void guessValueNames(ArrayRef<Token> Text, BrokenDecl &D);

  // Examples.
  void parseExampleItem(Spec &Result, SmallVectorImpl<Example> &Examples);
  void parseOption(Spec &Result);
  ExprList parseComponents();
  unsigned parseSmallNumber(StringRef What);

  ExtensionSet Extensions;
  Arena &Nodes;
  NameTable &Names;
  std::vector<Import> Imports;
  std::vector<RoleAnnotation> Roles;
  ArrayRef<SMRange> Filled;
  /// Holes and pattern-only nodes that no pattern has claimed yet, by position.
  SmallVector<const Expr *> Undecided;
  /// Whether types may have strictness marks.
  bool InConstructor = false;
};

/// Whether \p Inner starts within \p Outer.
inline bool startsWithin(SMRange Inner, SMRange Outer) {
  return Inner.Start.getPointer() >= Outer.Start.getPointer() &&
         Inner.Start.getPointer() < Outer.End.getPointer();
}

/// The spelling of \p Id, in quotes.
inline std::string quote(const Ident &Id) {
  return ("'" + Id.Base.str() + "'").str();
}

} // namespace swathe::ast

#endif // LIB_SYNTAX_GRAMMAR_H
