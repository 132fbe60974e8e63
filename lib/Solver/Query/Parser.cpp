//===- Parser.cpp - The commands of the query format ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Families.h"
#include "TypeParser.h"
#include "swathe/IR/Context.h"
#include "swathe/Solver/Query.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;

static constexpr unsigned MaxArity = 64;
static constexpr unsigned MaxBlockDepth = 200;

StringRef swathe::toString(Verdict V) {
  return V == Verdict::Yes ? "yes" : V == Verdict::No ? "no" : "unknown";
}

namespace {
/// Follows the marks, levels and variables as a solver would, so that what it
/// accepts cannot misuse one.
class QueryParser : TypeParser {
public:
  using TypeParser::TypeParser;
  std::vector<Query> parseFile();

private:
  void parseLine();
  bool parseDeclaration(StringRef Keyword);
  void parseScopeCommand(StringRef Keyword, Query::Kind Kind);
  void parseOperands(Query &Command);
  void parseHeader();
  const RigidVar *parseSkolem();
  void parseMeta();
  TyConDecl *declare(TyConDecl::Sort Sort);
  void parseFamily();
  void parseEquation();
  const Constraint *parsePredicate();
  void parseBlock(Constraint &Block, unsigned Depth);
  void checkAlive(StringRef Where, const Type *T);
  void endLine();
  SMRange rangeFrom(StringRef First) const {
    return {SMLoc::getFromPointer(First.begin()),
            SMLoc::getFromPointer(std::max(First.begin(), PreviousEnd))};
  }
  Query &emit(Query::Kind Kind) {
    Commands.emplace_back().TheKind = Kind;
    return Commands.back();
  }

  struct Position {
    unsigned Level = 0;
    unsigned NumMetas = 0;
  };
  Position Now;
  std::vector<Position> Marks;
  llvm::StringMap<TyConDecl *> Families;
  std::vector<Query> Commands;
};
} // namespace

std::vector<Query> QueryParser::parseFile() {
  while (consume("\n"))
    continue;
  if (!consume("swathe"))
    failExpecting("'" + QueryFormatName + " " + Twine(QueryFormatVersion) +
                  "' at the start of the file");
  parseHeader();
  for (endLine(); !Token.empty(); endLine())
    parseLine();
  if (Failed)
    Commands.clear();
  return std::move(Commands);
}

void QueryParser::endLine() {
  if (!atLineEnd())
    failExpecting("the end of the line");
  while (consume("\n"))
    continue;
}

void QueryParser::parseHeader() {
  expect("-");
  expect("queries");
  StringRef Version = Token;
  if (parseNumber() != QueryFormatVersion)
    fail(Version, "cannot read version " + Version +
                      " of the query format, only version " +
                      Twine(QueryFormatVersion));
  Scope.clear();
  Families.clear();
  Marks.clear();
  Now = {};
  emit(Query::Start);
}

void QueryParser::parseLine() {
  StringRef Keyword = advance();
  if (parseDeclaration(Keyword))
    return;
  Query Command;
  Command.TheKind = llvm::StringSwitch<Query::Kind>(Keyword)
                        .Case("push", Query::Push)
                        .Case("pop", Query::Pop)
                        .Case("commit", Query::Commit)
                        .Case("enter", Query::Enter)
                        .Case("leave", Query::Leave)
                        .Case("bind", Query::Bind)
                        .Case("assume", Query::Assume)
                        .Case("require", Query::Require)
                        .Case("entails", Query::Entails)
                        .Case("normalize", Query::Normalize)
                        .Case("solve", Query::Solve)
                        .Default(Query::Start);
  if (Command.TheKind == Query::Start)
    return fail(Keyword, "unknown command '" + Keyword + "'");
  if (Command.TheKind <= Query::Leave)
    return parseScopeCommand(Keyword, Command.TheKind);
  parseOperands(Command);
  Command.Range = rangeFrom(Keyword);
  for (const Type *Side : {Command.Left, Command.Right})
    if (Side)
      checkAlive(Keyword, Side);
  bool HasVerdict =
      Command.TheKind != Query::Bind && Command.TheKind != Query::Normalize;
  if (HasVerdict && consume(":")) {
    for (Verdict V : {Verdict::No, Verdict::Yes, Verdict::Unknown})
      if (!Command.Expected && consume(toString(V)))
        Command.Expected = V;
    if (!Command.Expected)
      failExpecting("'yes', 'no' or 'unknown'");
  }
  Commands.push_back(Command);
}

void QueryParser::parseOperands(Query &Command) {
  if (Command.TheKind == Query::Solve) {
    Constraint Block;
    parseBlock(Block, 0);
    Command.Wanteds = Block.Wanteds;
  } else if (Command.TheKind == Query::Normalize) {
    Command.Left = parseType();
  } else {
    StringRef First = Token;
    TypePair Sides = parseEquality();
    Command.Left = Sides.Left;
    Command.Right = Sides.Right;
    if (Command.TheKind == Query::Bind && !isa<MetaVar>(Sides.Left))
      fail(First, "only a unification variable can be bound");
  }
}

void QueryParser::parseScopeCommand(StringRef Keyword, Query::Kind Kind) {
  if (Kind == Query::Push) {
    Marks.push_back(Now);
  } else if (Kind == Query::Enter) {
    ++Now.Level;
  } else if (Kind == Query::Leave) {
    if (Now.Level == 0)
      return fail(Keyword, "'leave' without 'enter'");
    --Now.Level;
  } else {
    if (Marks.empty())
      return fail(Keyword, "'" + Keyword + "' without 'push'");
    if (Kind == Query::Pop)
      Now = Marks.back();
    Marks.pop_back();
  }
  if (Now.Level > 10 * MaxBlockDepth)
    fail(Keyword, "implications are nested too deeply");
  emit(Kind);
}

bool QueryParser::parseDeclaration(StringRef Keyword) {
  if (Keyword == "swathe") {
    parseHeader();
  } else if (Keyword == "skolem") {
    while (!atLineEnd())
      parseSkolem();
  } else if (Keyword == "meta") {
    parseMeta();
  } else if (Keyword == "opaque") {
    while (!atLineEnd())
      declare(TyConDecl::Unknown);
  } else if (Keyword == "family") {
    parseFamily();
  } else if (Keyword == "equation") {
    parseEquation();
  } else if (Keyword == "type") {
    StringRef Text = parseName(/*IsUpper=*/true);
    expect("=");
    if (!Scope.try_emplace(Text, parseType()).second)
      fail(Text, "'" + Text + "' is already in use");
  } else if (Keyword == "arithmetic") {
    bool IsOn = consume("on");
    if (!IsOn && !consume("off"))
      failExpecting("'on' or 'off'");
    emit(IsOn ? Query::ArithmeticOn : Query::ArithmeticOff);
  } else {
    return false;
  }
  return true;
}

const RigidVar *QueryParser::parseSkolem() {
  StringRef Text = parseName(/*IsUpper=*/false);
  uint64_t Level = consume("@") ? parseNumber() : Now.Level;
  const RigidVar *Var = Ctx.createRigidVar(Ctx.getName(Text),
                                           std::min<uint64_t>(Level, 1U << 30));
  Scope[Text] = Var;
  return Var;
}

void QueryParser::parseMeta() {
  while (!atLineEnd()) {
    if (Token.size() < 2 || Token[0] != '?')
      return failExpecting("a name that starts with '?'");
    Query &Command = emit(Query::Meta);
    StringRef Text = advance();
    Command.Left = Scope[Text] = Ctx.getMetaVar(Now.NumMetas++, Now.Level);
    Command.Range = rangeFrom(Text);
  }
}

void QueryParser::checkAlive(StringRef Where, const Type *T) {
  SmallVector<const Type *> Vars;
  collectMetas(T, Vars);
  for (const Type *Var : Vars)
    if (cast<MetaVar>(Var)->getIndex() >= Now.NumMetas)
      fail(Where, "this uses a unification variable that 'pop' has removed");
}

TyConDecl *QueryParser::declare(TyConDecl::Sort Sort) {
  StringRef Text = parseName(/*IsUpper=*/true);
  auto *Con = Ctx.make<TyConDecl>(Ctx.getName(Text), Sort);
  if (!Scope.try_emplace(Text, Ctx.getConType(Con)).second)
    fail(Text, "'" + Text + "' is already in use");
  return Con;
}

void QueryParser::parseFamily() {
  TyConDecl *Family = declare(TyConDecl::Family);
  StringRef Count = Token;
  uint64_t Arity = parseNumber();
  if (Arity > MaxArity)
    return fail(Count,
                "a family has at most " + Twine(MaxArity) + " arguments");
  SmallVector<const RigidVar *> Params;
  while (Params.size() < Arity)
    Params.push_back(Ctx.createRigidVar(Ctx.getName("a")));
  Family->edit().Params = Ctx.copy(Params);
  Family->edit().IsClosed = consume("closed");
  Families[Family->Id.str()] = Family;
}

void QueryParser::parseEquation() {
  StringRef Text = Token;
  TyConDecl *Family = Families.lookup(Text);
  if (!Family)
    return failExpecting("the name of a declared family");
  advance();
  SmallVector<const RigidVar *> Vars;
  llvm::SaveAndRestore<decltype(PatternVars)> Local(PatternVars, &Vars);
  SmallVector<const Type *> Patterns;
  while (Patterns.size() < Family->info().Params.size())
    Patterns.push_back(parseAtom());
  expect("=");
  size_t NumBound = Vars.size();
  const Type *Result = parseType();
  if (Vars.size() > NumBound)
    fail(Text,
         "'" + Vars.back()->getName().str() + "' is not on the left side");
  auto IsIllegal = [](const Type *T) { return T->hasMeta() || T->hasForall(); };
  if (IsIllegal(Result) || llvm::any_of(Patterns, [&](const Type *T) {
        return IsIllegal(T) || T->hasFamily();
      }))
    fail(Text, "an equation cannot have a unification variable, a forall, or a "
               "family in a pattern");
  Family->edit().Equations.push_back(
      {Ctx.copy(Vars), Ctx.copy(Patterns), Result});
}

const Constraint *QueryParser::parsePredicate() {
  StringRef First = Token;
  TypePair Sides = parseEquality();
  auto *Result = Ctx.make<Constraint>();
  Result->Predicate = Ctx.getEquality(Sides.Left, Sides.Right);
  Result->From.Range = rangeFrom(First);
  checkAlive(First, Result->Predicate);
  return Result;
}

void QueryParser::parseBlock(Constraint &Block, unsigned Depth) {
  SmallVector<const Constraint *> Givens, Wanteds;
  if (Depth > MaxBlockDepth)
    fail(Token, "implications are nested too deeply");
  expect("{");
  for (endLine(); !Failed && !consume("}"); endLine()) {
    if (consume("meta")) {
      parseMeta();
    } else if (consume("want")) {
      Wanteds.push_back(parsePredicate());
    } else if (Depth > 0 && consume("given")) {
      Givens.push_back(parsePredicate());
    } else if (consume("forall")) {
      llvm::SaveAndRestore Inside(Now.Level, Now.Level + 1);
      SmallVector<const RigidVar *> Skolems;
      while (!atLineEnd() && Token != "{")
        Skolems.push_back(parseSkolem());
      auto *Inner = Ctx.make<Constraint>();
      Inner->Skolems = Ctx.copy(Skolems);
      parseBlock(*Inner, Depth + 1);
      Wanteds.push_back(Inner);
    } else {
      failExpecting(Twine(Depth > 0 ? "'given', " : "") +
                    "'want', 'meta', 'forall' or '}'");
    }
  }
  Block.Givens = Ctx.copy(Givens);
  Block.Wanteds = Ctx.copy(Wanteds);
}

std::vector<Query> swathe::parseQueries(Context &Ctx, StringRef Text,
                                        DiagnosticList &Diagnostics) {
  return QueryParser(Ctx, Text, Diagnostics).parseFile();
}
