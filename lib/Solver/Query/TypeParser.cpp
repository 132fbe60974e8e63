//===- TypeParser.cpp - The types of the query format ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "TypeParser.h"
#include "swathe/IR/Context.h"
#include "swathe/Support/Diagnostic.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;

static constexpr unsigned MaxNesting = 500;
static constexpr unsigned MaxHeight = 2000;
static constexpr unsigned MaxTupleSize = 64;

static bool isWordChar(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '\'';
}

TypeParser::TypeParser(Context &Ctx, StringRef Text,
                       DiagnosticList &Diagnostics)
    : Token(Text.take_front(0)), Ctx(Ctx), Rest(Text),
      Diagnostics(Diagnostics) {
  Rest.consume_front("\xEF\xBB\xBF");
  advance();
}

static size_t measureToken(StringRef Text) {
  for (StringRef Symbol : {"->", "=>", "<=?"})
    if (Text.starts_with(Symbol))
      return Symbol.size();
  if (Text.starts_with("\""))
    return std::min(Text.find_first_of("\"\n", 1), Text.size() - 1) + 1;
  if (Text.empty() || (Text[0] != '?' && !isWordChar(Text[0])))
    return 1;
  return 1 + Text.drop_front().take_while(isWordChar).size();
}

StringRef TypeParser::advance() {
  StringRef Previous = Token;
  PreviousEnd = Token.end();
  Rest = Rest.ltrim(" \t\r");
  if (Rest.starts_with("--"))
    Rest = Rest.substr(Rest.find('\n'));
  Token = Rest.take_front(measureToken(Rest));
  Rest = Rest.substr(Token.size());
  return Previous;
}

bool TypeParser::consume(StringRef Wanted) {
  if (Token != Wanted)
    return false;
  advance();
  return true;
}

void TypeParser::expect(StringRef Wanted) {
  if (!consume(Wanted))
    failExpecting("'" + Wanted + "'");
}

void TypeParser::fail(StringRef Where, const Twine &Message) {
  if (!Failed)
    Diagnostics.error({SMLoc::getFromPointer(Where.begin()),
                       SMLoc::getFromPointer(Where.end())},
                      Message);
  Failed = true;
  Token = Rest = Rest.take_back(0);
}

void TypeParser::failExpecting(const Twine &What) {
  fail(atLineEnd() ? Token.take_front(0) : Token, "expected " + What);
}

uint64_t TypeParser::parseNumber() {
  uint64_t Number = 0;
  if (Token.getAsInteger(10, Number))
    failExpecting("a number below 2^64");
  advance();
  return Number;
}

StringRef TypeParser::parseName(bool IsUpper) {
  if (Token.empty() ||
      !(IsUpper ? llvm::isUpper(Token[0]) : llvm::isLower(Token[0])))
    failExpecting(IsUpper ? "a capitalised name" : "a variable");
  return advance();
}

/// Chains of operators, applications and abbreviations deepen a type without
/// nesting in the text, and solvers recurse over types.
const Type *TypeParser::checkDepth(const Type *T) {
  Heights.resize(std::max<size_t>(Heights.size(), T->getID() + 1));
  if (Heights[T->getID()] == 0) {
    unsigned Height = 0;
    for (const Type *Operand : T->getOperands())
      Height = std::max(Height, Heights[checkDepth(Operand)->getID()]);
    Heights[T->getID()] = Height + 1;
  }
  if (Heights[T->getID()] > MaxHeight)
    fail(Token, "the type is more than " + Twine(MaxHeight) + " levels deep");
  return T;
}

TypePair TypeParser::parseEquality() {
  const Type *Left = parseType();
  expect("~");
  return {Left, parseType()};
}

const Type *TypeParser::parseType() {
  return consume("forall") ? parseForall() : parseOperators(0);
}

const Type *TypeParser::parseForall() {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  if (Depth > MaxNesting)
    return parseOperators(0);
  SmallVector<const RigidVar *> Vars;
  SmallVector<StringRef> Local;
  while (!Failed && !consume(".")) {
    // A declared variable is reused, so that abbreviations can mention it.
    StringRef Text = parseName(/*IsUpper=*/false);
    const Type *&Var = Scope[Text];
    if (!Var) {
      Var = Ctx.createRigidVar(Ctx.getName(Text));
      Local.push_back(Text);
    }
    if (llvm::is_contained(Vars, Var))
      fail(Text, "'" + Text + "' is bound twice");
    Vars.push_back(cast<RigidVar>(Var));
  }
  SmallVector<const Type *> Parts{parseType()};
  while (consume("=>"))
    Parts.push_back(parseType());
  for (StringRef Text : Local)
    Scope.erase(Text);
  return checkDepth(
      Ctx.getForallType(Vars, ArrayRef(Parts).drop_back(), Parts.back()));
}

static Builtin findOperator(StringRef Text) {
  static constexpr std::pair<llvm::StringLiteral, Builtin> Operators[] = {
      {"->", Builtin::Arrow}, {"<=?", Builtin::Leq}, {"+", Builtin::Plus},
      {"-", Builtin::Minus},  {"*", Builtin::Times}, {"^", Builtin::Power}};
  for (auto [Spelling, Role] : Operators)
    if (Text == Spelling)
      return Role;
  return Builtin::None;
}

const Type *TypeParser::parseOperators(unsigned MinPrecedence) {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  if (Depth > MaxNesting)
    fail(Token, "the type is nested more than " + Twine(MaxNesting) + " deep");
  const Type *Left = parseApplication();
  for (Builtin Role; (Role = findOperator(Token)) != Builtin::None;) {
    const TyConDecl *Operator = Ctx.getBuiltin(Role);
    if (Operator->Fix.Precedence < MinPrecedence)
      break;
    advance();
    if (Role == Builtin::Arrow)
      return checkDepth(Ctx.getFunctionType(Left, parseType()));
    const Type *Right = parseOperators(Operator->Fix.Precedence +
                                       (Operator->Fix.Assoc != Fixity::Right));
    Left = checkDepth(Ctx.getFamilyType(Operator, {Left, Right}));
  }
  return Left;
}

bool TypeParser::startsAtom() const {
  return !Token.empty() && Token != "forall" &&
         (isWordChar(Token[0]) || StringRef("?([\"").contains(Token[0]));
}

static const TyConDecl *getFamily(const Type *T) {
  const auto *Con = dyn_cast_if_present<ConType>(T);
  bool IsFamily = Con && Con->getDecl()->TheSort == TyConDecl::Family;
  return IsFamily ? Con->getDecl() : nullptr;
}

const Type *TypeParser::parseApplication() {
  const Type *Head = nullptr;
  if (const TyConDecl *Family = getFamily(Scope.lookup(Token))) {
    StringRef Text = advance();
    SmallVector<const Type *> Args;
    while (Args.size() < Family->info().Params.size()) {
      if (!startsAtom())
        fail(Text, "the family '" + Text + "' needs more arguments");
      Args.push_back(parseAtom());
    }
    Head = checkDepth(Ctx.getFamilyType(Family, Args));
  } else {
    Head = parseAtom();
  }
  while (startsAtom())
    Head = checkDepth(Ctx.getAppType(Head, parseAtom()));
  return Head;
}

const Type *TypeParser::parseAtom() {
  if (!startsAtom()) {
    failExpecting("a type");
    return Ctx.getTupleType({});
  }
  if (consume("("))
    return checkDepth(parseParenthesized());
  if (consume("[")) {
    const Type *List = Token == "]" ? Ctx.getBuiltinType(Builtin::List)
                                    : Ctx.getListType(parseType());
    expect("]");
    return checkDepth(List);
  }
  if (llvm::isDigit(Token[0]))
    return Ctx.getNatType(parseNumber());
  if (Token[0] != '"')
    return parseWord();
  StringRef Text = advance();
  if (Text.size() < 2 || Text.back() != '"')
    fail(Text.take_front(), "the string is not closed");
  return Ctx.getStrType(Ctx.getName(Text.drop_front().drop_back(!Failed)));
}

const Type *TypeParser::parseParenthesized() {
  const Type *Result = nullptr;
  size_t Size = 1;
  if (consume("->")) {
    Result = Ctx.getBuiltinType(Builtin::Arrow);
  } else if (consume("~")) {
    Result = Ctx.getBuiltinType(Builtin::Equality);
  } else if (Token == ",") {
    while (Size < MaxTupleSize && consume(","))
      ++Size;
    Result = Ctx.getConType(Ctx.getTuple(Size));
  } else {
    SmallVector<const Type *> Elements;
    if (Token != ")")
      Elements.push_back(parseType());
    while (Elements.size() < MaxTupleSize && consume(","))
      Elements.push_back(parseType());
    Result = Ctx.getTupleType(Elements);
  }
  expect(")");
  return Result;
}

const Type *TypeParser::parseWord() {
  StringRef Text = advance();
  if (PatternVars && llvm::isLower(Text[0])) {
    for (const RigidVar *Var : *PatternVars)
      if (Var->getName().str() == Text)
        return Var;
    return PatternVars->emplace_back(Ctx.createRigidVar(Ctx.getName(Text)));
  }
  const Type *Known = Scope.lookup(Text);
  if (const TyConDecl *Family = getFamily(Known)) {
    if (Family->info().Params.empty())
      return Ctx.getFamilyType(Family, {});
    fail(Text, "the family '" + Text + "' needs more arguments");
  }
  if (Known)
    return Known;
  if (Text == "'True" || Text == "'False")
    return Ctx.getConType(Ctx.getPromoted(Ctx.getBool(Text == "'True")));
  if (llvm::isUpper(Text[0]) || Text[0] == '\'')
    return Scope[Text] = Ctx.getConType(
               Ctx.make<TyConDecl>(Ctx.getName(Text), TyConDecl::Abstract));
  fail(Text, "'" + Text + "' is not declared; use '" +
                 (Text[0] == '?' ? "meta " : "skolem ") + Text + "'");
  return Ctx.getTupleType({});
}
