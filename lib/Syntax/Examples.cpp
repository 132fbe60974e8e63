//===- Examples.cpp - Examples in comments --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Examples.h"
#include "Doctests.h"
#include "Grammar.h"
#include "Transcript.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/MapVector.h"

using namespace swathe;
using namespace swathe::ast;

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

  /// The declaration that follows or surrounds \p Place, unless \p Code
  /// mentions only others, or it is finished and one of the others is not.
  template <typename Node>
  const Decl *find(SMLoc Place, const Node *Code) const {
    const Decl *Near = findNear(Place);
    // A method may be tested through other functions, or through `show`.
    if (!Code || (Near && (isDefinition(*Near) || isa<InstanceDecl>(Near)) &&
                  !isTopLevelDefinition(*Near)))
      return Near;
    const Decl *Best = nullptr;
    auto Rank = [&](const Decl *D) { return 2 * D->HasHoles + (D == Near); };
    forEachFreeVariable(*Code, [&](const Ident &Id) {
      const Decl *D = Definitions.lookup(Id.Base);
      if (D && (!Best || Rank(D) > Rank(Best)))
        Best = D;
    });
    return Best ? Best : Near;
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

public:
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

private:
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

  void readBlocks(const CommentRun &Comments);
  void addDoctests(Doctests &Found);
  void finish();

private:
  struct Draft {
    Spec Result;
    std::vector<Example> Examples;
  };

  void readBlock(StringRef Opening);
  void addBlock(const Decl &Subject, Spec &Block, SMRange Opening);

  ExtensionSet Extensions;
  Subjects Index;
  Arena &Nodes;
  NameTable &Names;
  DiagnosticList &Diags;
  llvm::MapVector<const Decl *, Draft> Drafts;

  /// The comments whose blocks are being read, and what is left of them.
  CommentRun Run;
  StringRef Rest;
};
} // namespace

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
  SourceView View = Run.getView();
  Rest = View.Text.substr(Opening.end() - View.Text.begin());
  std::vector<Token> Tokens =
      scan(Run, Rest, Extensions, Scanner::Mode::ExampleBlock);
  Grammar G(Tokens, Extensions, Nodes, Names);
  SMRange Where = locate(Run, Opening);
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

/// Whether what follows \p Prose is being mentioned rather than used.
static bool endsWithQuote(StringRef Prose) {
  return !Prose.empty() && StringRef("@`'\"\\").contains(Prose.back());
}

void ExampleReader::readBlocks(const CommentRun &Comments) {
  if (!StringRef(Comments.Text).contains("{@"))
    return;
  // Any `--` of a block may be followed by a marker of Haddock.
  Run = Comments;
  for (const CommentRun::Line &Place : Run.Lines) {
    StringRef Line = StringRef(Run.Text).slice(Place.Begin, Place.End);
    if (Place.Begin == 0 || Run.Text[Place.Begin - 1] == '\n')
      continue;
    StringRef Code = dropMargin(Line);
    if (Code.consume_front("|") || Code.consume_front("^"))
      Code = dropMargin(Code);
    for (size_t I = Place.Begin; I != Place.End - Code.size(); ++I)
      if (Run.Text[I] != '\t')
        Run.Text[I] = ' ';
  }
  for (Rest = Run.Text; !Rest.empty();) {
    StringRef Line = Rest.take_front(Rest.find('\n'));
    Rest = Rest.substr(Line.size() + 1);
    size_t Open = Line.find("{@");
    if (Open != StringRef::npos && !isPrompt(Line) &&
        !endsWithQuote(Line.take_front(Open)))
      readBlock(Line.substr(Open, 2));
  }
}

void ExampleReader::addDoctests(Doctests &Found) {
  for (const Example &E : Found.Examples)
    if (const Decl *Subject = Index.find(E.Range.Start, E.Source))
      Drafts[Subject].Examples.push_back(E);
  for (Property &P : Found.Properties)
    P.Subject = Index.find(P.Range.Start, P.Source);
  for (const Diagnostic &Error : Found.Errors)
    if (const Decl *Subject = Index.findNear(Error.Range.Start);
        Subject && Subject->HasHoles)
      Drafts[Subject].Result.Errors.push_back(Error);
}

void ExampleReader::finish() {
  for (auto &[Subject, Found] : Drafts) {
    llvm::stable_sort(Found.Examples, [](const Example &A, const Example &B) {
      return A.Range.Start.getPointer() < B.Range.Start.getPointer();
    });
    Found.Result.Examples = Nodes.copy(Found.Examples);
    // Nothing outside the parser has seen the declaration yet.
    const_cast<Decl *>(Subject)->Specification =
        Nodes.make<Spec>(std::move(Found.Result));
  }
}

void ast::attachExamples(Module &M, ArrayRef<CommentRun> Comments, Arena &Nodes,
                         NameTable &Names, DiagnosticList &Diags) {
  if (Comments.empty())
    return;
  ExampleReader Reader(M, Nodes, Names, Diags);
  for (const CommentRun &Run : Comments)
    Reader.readBlocks(Run);
  Doctests Found = readDoctests(M, Comments, Nodes, Names);
  Reader.addDoctests(Found);
  M.Properties = Nodes.copy(Found.Properties);
  Reader.finish();
}
