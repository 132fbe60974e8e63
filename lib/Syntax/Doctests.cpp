//===- Doctests.cpp - Prompts and their results ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Doctests.h"
#include "Grammar.h"
#include "Transcript.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

namespace {

/// What the prompts so far have left behind.
struct SessionState {
  ExtensionSet Extensions;
  const PromptScope *Scope = nullptr;
  /// The last prompt that bound each variable.
  llvm::DenseMap<Name, const Prompt *> Binders{0};
  /// The last prompt with a `C {..}`, which may bind any variable.
  const Prompt *Wildcard = nullptr;
};

class DoctestReader {
public:
  DoctestReader(const Module &M, Arena &Nodes, NameTable &Names)
      : M(M), Nodes(Nodes), Names(Names) {
    State.Extensions = M.Extensions;
    State.Extensions.set(Extension::TemplateHaskell, false);
  }

  void read(const CommentRun &Comments, const Transcript &Comment);

  SessionState State;
  Doctests Found;

private:
  SMRange locate(StringRef Part) const { return ast::locate(*Run, Part); }
  std::vector<Token> scan(StringRef Part) const {
    return ast::scan(*Run, Part, State.Extensions, Scanner::Mode::Plain);
  }
  const Expr *parseExpr(StringRef Part) const;

  void extendScope(ArrayRef<Import> Imports, DeclList Decls);
  void importModule(StringRef ModuleName, SMRange Range, bool IsQualified);
  bool isQualifier(StringRef Text) const;
  void importQualifiers(ArrayRef<Token> Tokens);
  Prompt *makePrompt(const Stmt &Action);
  Prompt *run(const Stmt &Action, ArrayRef<Token> Tokens);

  void readCommand(StringRef Input);
  bool readDeclarations(ArrayRef<Token> Tokens);
  void readInput(const Interaction &I);
  void readProperty(StringRef Input);
  Example makeExample(Prompt &Source, ArrayRef<StringRef> Results);
  void addExamples(ArrayRef<StringRef> Results);

  const Module &M;
  Arena &Nodes;
  NameTable &Names;
  const CommentRun *Run = nullptr;
  unsigned NumPrompts = 0;
  /// The prompts that may print, since the last line that was no prompt. Those
  /// that are no expression, such as `:type`, are null.
  SmallVector<Prompt *> Unanswered;
};

} // namespace

/// Null if \p Part is no expression.
const Expr *DoctestReader::parseExpr(StringRef Part) const {
  std::vector<Token> Tokens = scan(Part);
  Grammar G(Tokens, State.Extensions, Nodes, Names);
  const Expr *E = G.parseWholeExpr();
  return G.Failure ? nullptr : E;
}

void DoctestReader::extendScope(ArrayRef<Import> Imports, DeclList Decls) {
  State.Scope = Nodes.make<PromptScope>(State.Scope, Nodes.copy(Imports),
                                        Nodes.copy(Decls), State.Extensions);
}

void DoctestReader::importModule(StringRef ModuleName, SMRange Range,
                                 bool IsQualified) {
  Import I;
  I.ModuleName = {Names.get(ModuleName), {}, Range};
  I.IsQualified = IsQualified;
  I.Range = Range;
  if (I.ModuleName.Base != M.Id.Base)
    extendScope(I, {});
}

/// Whether an import already gives \p Text all that it could stand for.
bool DoctestReader::isQualifier(StringRef Text) const {
  auto Serves = [&](const Import &I) {
    return I.Alias ? I.Alias.Base.str() == Text
                   : I.ModuleName.Base.str() == Text && !I.Entities;
  };
  for (const PromptScope *S = State.Scope; S; S = S->Outer)
    if (llvm::any_of(S->Imports, Serves))
      return true;
  return llvm::any_of(M.Imports, Serves);
}

/// GHCi knows `Data.List.sort` without an import. A qualifier of one word is
/// more likely an alias that lacks its import.
void DoctestReader::importQualifiers(ArrayRef<Token> Tokens) {
  for (const Token &T : Tokens) {
    StringRef Qualifier = T.Text.take_front(T.QualifierSize).rtrim('.');
    if ((Qualifier.contains('.') || Qualifier == "Prelude" ||
         Qualifier == "Numeric") &&
        !isQualifier(Qualifier))
      importModule(Qualifier, T.getRange(), /*IsQualified=*/true);
  }
}

Prompt *DoctestReader::makePrompt(const Stmt &Action) {
  auto *P = Nodes.make<Prompt>();
  P->Action = Action;
  P->Scope = State.Scope;
  P->Position = NumPrompts++;
  llvm::SmallSetVector<const Prompt *, 4> Uses;
  if (State.Wildcard)
    Uses.insert(State.Wildcard);
  forEachFreeVariable(Action, [&](const Ident &Id) {
    if (const Prompt *Binder =
            Id.Qualifier ? nullptr : State.Binders.lookup(Id.Base))
      Uses.insert(Binder);
  });
  P->Uses = Nodes.copy(Uses.getArrayRef());
  return P;
}

/// Makes what \p Action binds known to later prompts.
Prompt *DoctestReader::run(const Stmt &Action, ArrayRef<Token> Tokens) {
  importQualifiers(Tokens);
  Prompt *P = makePrompt(Action);
  auto Bind = [&](const Ident &Id) { State.Binders[Id.Base] = P; };
  if (Action.Value && !Action.Pat) {
    Bind({Names.get("it"), {}, {}});
    return P;
  }
  if (Action.Pat)
    forEachBoundVariable(*Action.Pat, Bind);
  for (const Decl *D : Action.Decls)
    if (isa<FunctionDecl, PatternDecl>(D))
      llvm::for_each(D->Names, Bind);
  for (auto [First, Second] : llvm::zip(Tokens, Tokens.drop_front()))
    if (First.is(TK::DotDot) && Second.is(TK::RBrace))
      State.Wildcard = P;
  return P;
}

void DoctestReader::readCommand(StringRef Input) {
  SmallVector<StringRef> Words;
  llvm::SplitString(Input, Words, " \t+*");
  auto Abbreviates = [&](StringRef Command) {
    return Words[0].size() > 1 && Command.starts_with(Words[0]);
  };
  if (Abbreviates(":seti")) {
    for (StringRef Word : Words)
      if (Word.consume_front("-X"))
        State.Extensions.apply(Word);
    extendScope({}, {});
  } else if (Abbreviates(":module")) {
    for (StringRef Word : ArrayRef(Words).drop_front().take_until(
             [](StringRef Word) { return Word.starts_with("-"); }))
      importModule(Word, locate(Word), /*IsQualified=*/false);
  } else if (Abbreviates(":type") || Abbreviates(":kind!")) {
    Unanswered.push_back(nullptr);
  }
}

/// Reads imports and top-level declarations. False if they are none.
bool DoctestReader::readDeclarations(ArrayRef<Token> Tokens) {
  Module Parsed;
  Grammar G(Tokens, State.Extensions, Nodes, Names);
  G.parseModule(Parsed, {});
  if (G.Failure || llvm::any_of(Parsed.Decls, llvm::IsaPred<BrokenDecl>))
    return false;
  SmallVector<const Decl *> Values, Others;
  for (const Decl *D : Parsed.Decls)
    (isa<FunctionDecl, PatternDecl, SignatureDecl, FixityDecl>(D) ? Values
                                                                  : Others)
        .push_back(D);
  SmallVector<Import> Imports;
  for (const Import &I : Parsed.Imports)
    if (I.ModuleName.Base != M.Id.Base || I.Alias)
      Imports.push_back(I);
  if (!Imports.empty() || !Others.empty())
    extendScope(Imports, Others);
  if (!Values.empty())
    run({nullptr, nullptr, Nodes.copy(Values), Values[0]->Range}, Tokens);
  return true;
}

void DoctestReader::readInput(const Interaction &I) {
  if (I.Input.starts_with(":"))
    return readCommand(I.Input);
  std::vector<Token> Tokens = scan(I.Input);
  if (Tokens[0].is(TK::End))
    return;
  Grammar G(Tokens, State.Extensions, Nodes, Names);
  Stmt Action = G.parsePrompt();
  if (!G.Failure) {
    Prompt *P = run(Action, Tokens);
    if (Action.Value && !Action.Pat)
      Unanswered.push_back(P);
  } else if (!readDeclarations(Tokens) && !I.Results.empty()) {
    Found.Errors.push_back(*G.Failure);
    Unanswered.clear();
  }
}

void DoctestReader::readProperty(StringRef Input) {
  Property P;
  P.Text = Nodes.save(Input);
  P.Range = locate(Input);
  importQualifiers(scan(Input));
  if (const Expr *Body = parseExpr(Input))
    P.Source = makePrompt({nullptr, Body, {}, P.Range});
  Found.Properties.push_back(P);
}

Example DoctestReader::makeExample(Prompt &Source,
                                   ArrayRef<StringRef> Results) {
  const char *Start = Results.front().ltrim().data();
  StringRef Whole(Start, Results.back().end() - Start);
  Example E;
  E.Call = Source.Action.Value;
  E.Expected = parseExpr(Whole);
  E.IsDoctest = true;
  E.ResultText = Nodes.save(llvm::join(Results, "\n"));
  E.ResultRange = locate(Whole);
  E.Range = {E.Call->Range.Start, E.ResultRange.End};
  E.Source = &Source;
  return E;
}

void DoctestReader::addExamples(ArrayRef<StringRef> Results) {
  PromptStack *Stack = nullptr;
  if (Unanswered.size() > 1) {
    Stack = Nodes.make<PromptStack>();
    Stack->Prompts = Nodes.copy(
        SmallVector<const Prompt *>(Unanswered.begin(), Unanswered.end()));
    Stack->ResultText = Nodes.save(llvm::join(Results, "\n"));
  }
  bool IsOneEach = Results.size() == Unanswered.size();
  for (auto [I, Source] : llvm::enumerate(Unanswered)) {
    if (!Source)
      continue;
    Example E = makeExample(*Source, IsOneEach ? Results[I] : Results);
    E.Stack = Stack;
    if (!IsOneEach && I + 1 != Unanswered.size())
      E.Expected = nullptr;
    Found.Examples.push_back(E);
  }
}

void DoctestReader::read(const CommentRun &Comments,
                         const Transcript &Comment) {
  Run = &Comments;
  for (const Interaction &I : Comment.Interactions) {
    if (!I.FollowsPrompt)
      Unanswered.clear();
    if (I.IsProperty)
      readProperty(I.Input);
    else
      readInput(I);
    if (!I.Results.empty())
      addExamples(I.Results);
  }
}

Doctests ast::readDoctests(const Module &M, ArrayRef<CommentRun> Comments,
                           Arena &Nodes, NameTable &Names) {
  std::vector<CommentRun> Runs = Comments;
  std::vector<std::pair<const CommentRun *, Transcript>> Transcripts;
  for (CommentRun &Run : Runs)
    for (Transcript &Comment : findTranscripts(Run))
      if (!Comment.Interactions.empty())
        Transcripts.emplace_back(&Run, std::move(Comment));

  DoctestReader Reader(M, Nodes, Names);
  for (const auto &[Run, Comment] : Transcripts)
    if (Comment.IsSetup)
      Reader.read(*Run, Comment);
  SessionState AfterSetup = Reader.State;
  for (const auto &[Run, Comment] : Transcripts)
    if (!Comment.IsSetup) {
      Reader.State = AfterSetup;
      Reader.read(*Run, Comment);
    }
  return std::move(Reader.Found);
}

std::vector<const Prompt *> ast::getNeededPrompts(const Prompt &P) {
  llvm::SetVector<const Prompt *> Seen(P.Uses.begin(), P.Uses.end());
  for (size_t I = 0; I != Seen.size(); ++I)
    Seen.insert(Seen[I]->Uses.begin(), Seen[I]->Uses.end());
  std::vector<const Prompt *> Needed(Seen.begin(), Seen.end());
  llvm::sort(Needed, [](const Prompt *A, const Prompt *B) {
    return A->Position < B->Position;
  });
  return Needed;
}
