//===- EvalTest.cpp - A fixture that writes terms as S-expressions --------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "EvalTest.h"
#include "llvm/ADT/StringExtras.h"
#include <bit>

using namespace swathe;

EvalTest::EvalTest() {
  Constructors = {{"Nil", Ctx.getNil()},
                  {":", Ctx.getCons()},
                  {"False", Ctx.getBool(false)},
                  {"True", Ctx.getBool(true)},
                  {"Pair", Ctx.getTuple(2)->info().Constructors[0]}};
  define("+", "#intAdd");
  define("id", R"((\ (x) x))");
  define("const", R"((\ (x y) x))");
  define("loop", R"((\ (x) (loop x)))");
  define("from", R"((\ (n) (: n (from (+ n 1)))))");
  define("repeat", R"((\ (x) (let ((xs (: x xs))) xs)))");
  define("foldr", R"((\ (f z) (let ((go (\ (l)
    (case l ((Nil) z) ((: x xs) (f x (go xs))))))) go)))");
  define("map", R"((\ (f l) (foldr (\ (x r) (: (f x) r)) Nil l)))");
  define("take", R"((\ (n l) (case (#intLe n 0) ((True) Nil) (_
    (case l ((Nil) Nil) ((: x xs) (: x (take (#intSub n 1) xs))))))))");
}

GlobalDecl *EvalTest::getGlobal(StringRef Text) {
  GlobalDecl *&Global = Globals[Text];
  if (!Global) {
    Global = Ctx.make<GlobalDecl>(Ctx.getName(Text));
    if (Text.consume_front("#"))
      Global->Primitive = Ctx.getName(Text);
  }
  return Global;
}

void EvalTest::define(StringRef Global, StringRef Body) {
  getGlobal(Global)->setBody(parse(Body));
}

ConDecl *EvalTest::declare(StringRef Con, unsigned Arity, TyConDecl::Sort Sort,
                           bool IsNewtype) {
  auto *Parent = Ctx.make<TyConDecl>(Ctx.getName(Con), Sort);
  Parent->edit().IsNewtype = IsNewtype;
  auto *Result = Ctx.make<ConDecl>(Parent->Id, Parent, 0U);
  Result->edit().Fields = Ctx.copy(
      std::vector<const Type *>(Arity, Ctx.getBuiltinType(Builtin::Int)));
  Constructors[Con] = Result;
  return Result;
}

const LocalVar *EvalTest::addLocal(StringRef Text) {
  return Scope.emplace_back(Ctx.make<LocalVar>(Ctx.getName(Text)));
}

void EvalTest::addHole(StringRef Stub, ArrayRef<const LocalVar *> Locals) {
  getGlobal(Stub)->StubArity = Locals.size();
  Hole &H = Holes.Holes.emplace_back();
  H.Stub = getGlobal(Stub);
  for (const LocalVar *Var : Locals)
    H.Locals.push_back({Var});
}

const Term *EvalTest::parse(StringRef Text) {
  Rest = Ctx.save(Text);
  const Term *Result = parseTerm();
  EXPECT_EQ(Rest.trim(), "") << Text.str();
  return Result;
}

bool EvalTest::consume(StringRef Token) {
  Rest = Rest.ltrim();
  return Rest.consume_front(Token);
}

StringRef EvalTest::parseWord() {
  Rest = Rest.ltrim();
  StringRef Word = Rest.take_front(Rest.find_first_of(" \n()[]"));
  assert(!Word.empty() && "unbalanced term");
  Rest = Rest.drop_front(Word.size());
  return Word;
}

SmallVector<const LocalVar *> EvalTest::parseBinders() {
  SmallVector<const LocalVar *> Vars;
  while (!consume(")"))
    Vars.push_back(addLocal(parseWord()));
  return Vars;
}

static std::optional<Literal> parseNumber(StringRef Word) {
  if (!llvm::isDigit(Word.ltrim('-').front()))
    return std::nullopt;
  if (Word.contains('.'))
    return Literal{Literal::Double,
                   std::bit_cast<int64_t>(std::strtod(Word.data(), nullptr)),
                   {}};
  Literal Number{
      Word.consume_back("n") ? Literal::Integer : Literal::Int, 0, {}};
  if (Word.getAsInteger(10, Number.Bits))
    Number.Text = Word;
  return Number;
}

const Term *EvalTest::parseAtom(StringRef Word) {
  if (std::optional<Literal> Number = parseNumber(Word))
    return Ctx.make<LiteralTerm>(*Number);
  if (Word == "fail")
    return Ctx.make<FailTerm>(Word);
  for (const LocalVar *Var : llvm::reverse(Scope))
    if (Var->Id.str() == Word)
      return Ctx.make<LocalTerm>(Var);
  if (const ConDecl *Con = Constructors.lookup(Word))
    return Ctx.make<ConTerm>(Con);
  return Ctx.make<GlobalTerm>(getGlobal(Word));
}

/// Reads the bindings twice: first for their names, then with those in scope.
const Term *EvalTest::parseLet() {
  StringRef Start = Rest;
  SmallVector<LetBinding> Bindings;
  for (; consume("("); consume(")"))
    Bindings.push_back({addLocal(parseWord()), parseTerm()});
  Rest = Start;
  for (LetBinding &B : Bindings) {
    consume("(");
    parseWord();
    B.Definition = parseTerm();
    consume(")");
  }
  consume(")");
  return Ctx.makeLet(Bindings, parseTerm());
}

const Term *EvalTest::parseCase() {
  const Term *Scrutinee = parseTerm();
  SmallVector<Alternative> Alts;
  for (; consume("("); consume(")")) {
    Alternative &Alt = Alts.emplace_back();
    if (!consume("_") && consume("(")) {
      Alt.Con = Constructors.lookup(parseWord());
      Alt.Vars = Ctx.copy(parseBinders());
    }
    Alt.Body = parseTerm();
    Scope.pop_back_n(Alt.Vars.size());
  }
  return Ctx.makeCase(Scrutinee, Alts);
}

const Term *EvalTest::parseForm() {
  if (consume("\\ (")) {
    SmallVector<const LocalVar *> Params = parseBinders();
    return Ctx.makeLambda(Params, parseTerm());
  }
  if (consume("let ("))
    return parseLet();
  if (consume("case "))
    return parseCase();
  if (consume("evidence "))
    return Ctx.make<EvidenceTerm>(parseTerm());
  const Term *Head = parseTerm();
  SmallVector<const Term *> Args;
  while (!Rest.ltrim().starts_with(")"))
    Args.push_back(parseTerm());
  return Ctx.makeApp(Head, Args);
}

const Term *EvalTest::parseTerm() {
  if (consume("\"")) {
    Literal Text{Literal::String, 0, {}};
    std::tie(Text.Text, Rest) = Rest.split('"');
    return Ctx.make<LiteralTerm>(Text);
  }
  if (consume("[")) {
    SmallVector<const Term *> Elements;
    while (!consume("]"))
      Elements.push_back(parseTerm());
    const Term *List = parseAtom("Nil");
    for (const Term *Element : llvm::reverse(Elements))
      List = Ctx.makeApp(parseAtom(":"), {Element, List});
    return List;
  }
  if (!consume("("))
    return parseAtom(parseWord());
  size_t OuterScope = Scope.size();
  const Term *Result = parseForm();
  consume(")");
  Scope.truncate(OuterScope);
  return Result;
}
