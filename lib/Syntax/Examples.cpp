//===- Examples.cpp - Examples in comments --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Examples.h"
#include "Grammar.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

namespace {
/// Decides which declaration a comment is about.
class Subjects {
public:
  explicit Subjects(DeclList Decls) : Decls(Decls) {
    for (const Decl *D : Decls)
      if (isDefinition(*D))
        for (const Ident &Id : D->Names)
          Definitions.try_emplace(Id.Base, D);
  }

  /// The declaration that follows or surrounds \p Place, unless \p Call
  /// mentions only others. Of those, one with holes is preferred.
  const Decl *find(SMLoc Place, const Expr *Call) const {
    const Decl *Near = findNear(Place);
    // A method may be tested through other functions, or through `show`.
    if (!Call || (Near && (isDefinition(*Near) || isa<InstanceDecl>(Near)) &&
                  !isTopLevelDefinition(*Near)))
      return Near;
    const Decl *Other = nullptr;
    bool MentionsNear = false;
    forEachFreeVariable(*Call, [&](const Ident &Id) {
      const Decl *D = Definitions.lookup(Id.Base);
      MentionsNear |= D && D == Near;
      if (D && (!Other || (D->HasHoles && !Other->HasHoles)))
        Other = D;
    });
    return MentionsNear || !Other ? Near : Other;
  }

private:
  static bool isDefinition(const Decl &D) {
    const auto *Broken = dyn_cast<BrokenDecl>(&D);
    return isa<FunctionDecl, PatternDecl>(D) ||
           (Broken && !Broken->IsSignature);
  }

  bool isTopLevelDefinition(const Decl &D) const {
    return !D.Names.empty() && Definitions.lookup(D.Names[0].Base) == &D;
  }

  static const Decl *findNext(DeclList List, SMLoc Place) {
    const auto *Next = llvm::partition_point(List, [&](const Decl *D) {
      return D->Range.End.getPointer() <= Place.getPointer();
    });
    return Next == List.end() ? nullptr : *Next;
  }

  const Decl *findNear(SMLoc Place) const {
    const Decl *D = findNext(Decls, Place);
    if (!D)
      return nullptr;
    if (isa<ClassDecl, InstanceDecl>(D) &&
        startsWithin({Place, Place}, D->Range))
      return findMember(*D, Place);
    if (isDefinition(*D) || D->Names.empty())
      return D;
    return Definitions.lookup(D->Names[0].Base);
  }

  static const Decl *findMember(const Decl &Owner, SMLoc Place) {
    const auto *Class = dyn_cast<ClassDecl>(&Owner);
    DeclList Members =
        Class ? Class->Members : cast<InstanceDecl>(Owner).Members;
    const Decl *Next = findNext(Members, Place);
    for (const Decl *D : Members)
      if (Next && isDefinition(*D) && !D->Names.empty() &&
          !Next->Names.empty() && D->Names[0].Base == Next->Names[0].Base)
        return D;
    return &Owner;
  }

  DeclList Decls;
  llvm::DenseMap<Name, const Decl *> Definitions;
};

class ExampleReader {
public:
  ExampleReader(const Module &M, Arena &Nodes, NameTable &Names,
                DiagnosticList &Diags)
      : Extensions(M.Extensions), Index(M.Decls), Nodes(Nodes), Names(Names),
        Diags(Diags) {
    Extensions.set(Extension::TemplateHaskell, false);
  }

  void read(const CommentRun &Run);
  void finish();

private:
  struct Draft {
    Spec Result;
    std::vector<Example> Examples;
  };

  StringRef takeLine();
  SMRange locate(StringRef Part) const;
  std::vector<Token> scan(StringRef Part, Scanner::Mode How) const;
  void readBlock(StringRef Opening);
  void addBlock(const Decl &Subject, Spec &Block, SMRange Opening);
  void readDoctest(StringRef Prompt);
  StringRef takeDoctestResult(std::string &Joined);
  void addDoctest(const Expr *Call, StringRef Result, StringRef Joined);

  ExtensionSet Extensions;
  Subjects Index;
  Arena &Nodes;
  NameTable &Names;
  DiagnosticList &Diags;
  llvm::MapVector<const Decl *, Draft> Drafts;

  // The comment that is being read.
  SourceView View{StringRef()};
  unsigned FirstColumn = 1;
  StringRef Rest;
  /// What earlier prompts have bound.
  SmallVector<DeclList> Bindings;
};
} // namespace

StringRef ExampleReader::takeLine() {
  StringRef Line = Rest.take_front(Rest.find('\n'));
  Rest = Rest.substr(Line.size() + 1);
  return Line.trim();
}

SMRange ExampleReader::locate(StringRef Part) const {
  Token T;
  T.Text = View.locate(Part);
  return T.getRange();
}

std::vector<Token> ExampleReader::scan(StringRef Part,
                                       Scanner::Mode How) const {
  StringRef Before = View.Text.take_front(Part.data() - View.Text.data());
  size_t Newline = Before.rfind('\n');
  unsigned Column = advanceColumn(FirstColumn, Newline == StringRef::npos
                                                   ? Before
                                                   : Before.substr(Newline));
  return Scanner(View.narrow(Part), Extensions, How, Column).run();
}

void ExampleReader::addBlock(const Decl &Subject, Spec &Block,
                             SMRange Opening) {
  Draft &Into = Drafts[&Subject];
  Spec &Result = Into.Result;
  llvm::append_range(Into.Examples, Block.Examples);
  llvm::append_range(Result.Errors, Block.Errors);
  if ((Block.Components && Result.Components) ||
      (Block.RecArg && Result.RecArg))
    Result.Errors.push_back({Severity::Error,
                             Opening,
                             "this block repeats an option of an earlier one",
                             {}});
  if (Block.Signature) {
    Result.Signature = Block.Signature;
    Result.SignatureName = Block.SignatureName;
  }
  if (Block.Components)
    Result.Components = Block.Components;
  if (Block.RecArg) {
    Result.RecArg = Block.RecArg;
    Result.RecArgRange = Block.RecArgRange;
  }
}

void ExampleReader::readBlock(StringRef Opening) {
  Rest = View.Text.substr(Opening.end() - View.Text.begin());
  std::vector<Token> Tokens = scan(Rest, Scanner::Mode::ExampleBlock);
  Grammar G(Tokens, Extensions, Nodes, Names);
  SMRange Where = locate(Opening);
  if (!Rest.contains("@}"))
    G.fail(Where, "this '{@' has no closing '@}' in its comment");
  Spec Block;
  G.parseExampleBlock(Block);
  if (G.Failure)
    Block.Errors.push_back(*G.Failure);
  Rest = View.Text.substr(Tokens.back().Text.data() - View.Origin);

  const Expr *Call = Block.Examples.empty() ? nullptr : Block.Examples[0].Call;
  const Decl *Subject = Index.find(Where.Start, Call);
  if (Subject &&
      isa<FunctionDecl, PatternDecl, BrokenDecl, InstanceDecl, ClassDecl>(
          Subject))
    addBlock(*Subject, Block, Where);
  else if (G.Failure)
    Diags.warning(G.Failure->Range, G.Failure->Message);
  else
    Diags.warning(Where, "no definition follows these examples");
}

/// Takes the lines up to a blank one or a prompt.
StringRef ExampleReader::takeDoctestResult(std::string &Joined) {
  StringRef Start = Rest;
  size_t Margin = Rest.find_first_not_of(" \t");
  const char *End = Rest.data();
  for (llvm::ListSeparator Newline("\n");;) {
    StringRef Saved = Rest;
    StringRef Line = takeLine();
    if (Line.empty() || Line.starts_with(">>>") || Line.starts_with("prop>") ||
        Line.starts_with("{@") || Line == "@") {
      Rest = Saved;
      return Start.take_front(End - Start.data()).ltrim();
    }
    size_t Indent = Line.data() - Saved.data();
    Joined += Newline;
    Joined.append(Indent - std::min(Indent, Margin), ' ');
    if (Line != "<BLANKLINE>")
      Joined += Line;
    End = Line.end();
  }
}

void ExampleReader::addDoctest(const Expr *Call, StringRef Result,
                               StringRef Joined) {
  SMRange Range(Call->Range.Start, locate(Result).End);
  for (DeclList Decls : llvm::reverse(Bindings)) {
    auto *Let = Nodes.make<LetExpr>();
    Let->Decls = Decls;
    Let->Body = Call;
    Let->Range = Call->Range;
    Call = Let;
  }
  std::vector<Token> Tokens = scan(Result, Scanner::Mode::Plain);
  Grammar G(Tokens, Extensions, Nodes, Names);
  const Expr *Expected = G.parseWholeExpr();
  if (const Decl *Subject = Index.find(Range.Start, Call))
    Drafts[Subject].Examples.push_back({Call, G.Failure ? nullptr : Expected,
                                        true, Nodes.save(Joined), Range});
}

void ExampleReader::readDoctest(StringRef Prompt) {
  if (Prompt == ":{") {
    Prompt = Rest.take_front(Rest.find(":}"));
    Rest = Rest.substr(Prompt.size());
    takeLine();
  }
  std::string Joined;
  StringRef Result = takeDoctestResult(Joined);
  std::vector<Token> Tokens = scan(Prompt, Scanner::Mode::Plain);
  if (Tokens[0].isAny(TK::ConSym, TK::Import, TK::Data, TK::Newtype, TK::Type,
                      TK::Class, TK::Instance, TK::End))
    return;
  Grammar G(Tokens, Extensions, Nodes, Names);
  Stmt S = G.parsePrompt();
  if (G.Failure) {
    const Decl *Subject = Index.find(locate(Prompt).Start, nullptr);
    if (Subject && Subject->HasHoles && !Result.empty())
      Drafts[Subject].Result.Errors.push_back(*G.Failure);
  } else if (!S.Value) {
    if (Bindings.size() < MaxNesting)
      Bindings.push_back(S.Decls);
  } else if (!S.Pat && !Result.empty()) {
    addDoctest(S.Value, Result, Joined);
  }
}

/// Whether what follows \p Prose is being mentioned rather than used.
static bool endsWithQuote(StringRef Prose) {
  return !Prose.empty() && StringRef("@`'\"\\").contains(Prose.back());
}

void ExampleReader::read(const CommentRun &Run) {
  View = SourceView(Run.Text, Run.Origin);
  FirstColumn = Run.Column;
  Rest = View.Text;
  Bindings.clear();
  while (!Rest.empty()) {
    StringRef Line = takeLine();
    size_t Open = Line.find("{@");
    if (Line.consume_front(">>>"))
      readDoctest(Line.ltrim());
    else if (Open != StringRef::npos && !endsWithQuote(Line.take_front(Open)))
      readBlock(Line.substr(Open, 2));
  }
}

void ExampleReader::finish() {
  for (auto &[Subject, Found] : Drafts) {
    Found.Result.Examples = Nodes.copy(Found.Examples);
    // Nothing outside the parser has seen the declaration yet.
    const_cast<Decl *>(Subject)->Specification =
        Nodes.make<Spec>(std::move(Found.Result));
  }
}

void ast::attachExamples(const Module &M, ArrayRef<CommentRun> Comments,
                         Arena &Nodes, NameTable &Names,
                         DiagnosticList &Diags) {
  if (Comments.empty())
    return;
  ExampleReader Reader(M, Nodes, Names, Diags);
  for (const CommentRun &Run : Comments)
    Reader.read(Run);
  Reader.finish();
}
