//===- Parser.cpp - Haskell text to syntax trees --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Examples.h"
#include "Grammar.h"

using namespace swathe;
using namespace swathe::ast;

static SMRange getStartOf(StringRef Text) {
  SMLoc Start = SMLoc::getFromPointer(Text.data());
  return {Start, Start};
}

/// Why \p Text cannot be read at all, or nothing.
static std::string findObstacle(StringRef Text) {
  if (Text.size() > MaxSourceSize)
    return "the file is larger than the limit of " +
           std::to_string(MaxSourceSize >> 20) + " MiB";
  // Without a byte-order mark, the zero bytes around ASCII give it away.
  auto IsZero = [&](size_t I) { return I < Text.size() && Text[I] == '\0'; };
  if (IsZero(2) && (IsZero(0) ? IsZero(1) : IsZero(3)))
    return "the file is in UTF-32; save it as UTF-8";
  if (Text.starts_with("\xFF\xFE") || Text.starts_with("\xFE\xFF") ||
      (IsZero(0) && IsZero(2)) || (IsZero(1) && IsZero(3)))
    return "the file is in UTF-16; save it as UTF-8";
  if (Text.contains('\0'))
    return "the file has zero bytes, so it is not Haskell text";
  if (!Text.contains('\n') && Text.rtrim().contains('\r'))
    return "the lines of the file end in a bare CR; save it with LF or CRLF";
  return "";
}

static void addExtensionCaveats(Module &M, ArrayRef<Token> Tokens) {
  for (const std::string &Word : M.Extensions.getUnmodelled()) {
    // The project may have set it.
    size_t Offset = M.Source.find(Word);
    SMRange Place =
        getStartOf(M.Source.substr(Offset == StringRef::npos ? 0 : Offset));
    if (Word == "ApplicativeDo") {
      const Token *Do = llvm::find_if(
          Tokens, [](const Token &T) { return T.is(TokenKind::Do); });
      if (Do == Tokens.end())
        continue;
      Place = Do->getRange();
    }
    M.Caveats.push_back({Severity::Warning,
                         Place,
                         "the effect of " + Word + " is not modelled",
                         {}});
  }
}

const Module *Parser::parseModule(StringRef Text, const ParseOptions &Options,
                                  DiagnosticList &Diags) {
  if (std::string Obstacle = findObstacle(Text); !Obstacle.empty()) {
    Diags.error(getStartOf(Text), Obstacle);
    return nullptr;
  }
  std::string Code = Options.Literate ? unliterate(Text) : "";
  Scanner S({Options.Literate ? StringRef(Code) : Text, Text.data()},
            Options.Extensions,
            Options.Skim ? Scanner::Mode::Skim : Scanner::Mode::Module);
  S.preprocess(Options.Preprocessor, Nodes);
  std::vector<Token> Tokens = S.run();
  Grammar G(Tokens, S.Extensions, Nodes, Names);
  if (!S.UnclosedComment.empty())
    G.fail(getStartOf(S.UnclosedComment), "this '{-' has no closing '-}'");

  auto *M = Nodes.make<Module>();
  M->Extensions = S.Extensions;
  M->Plugins = Nodes.copy(S.Plugins);
  M->Source = Text;
  M->IsLiterate = Options.Literate;
  M->Skipped = Nodes.copy(S.Skipped);
  M->Caveats = std::move(S.Caveats);
  addExtensionCaveats(*M, Tokens);
  G.parseModule(*M, Options.Filled);
  if (G.Failure) {
    Diags.report(*G.Failure);
    return nullptr;
  }
  attachExamples(*M, S.Comments, Nodes, Names, Diags);
  return M;
}

/// Runs \p Parse on the tokens of \p Text.
template <typename Result>
static Result parseWith(Result (Grammar::*Parse)(), StringRef Text,
                        ExtensionSet Extensions, unsigned Column, Arena &Nodes,
                        NameTable &Names, DiagnosticList &Diags) {
  std::vector<Token> Tokens =
      Scanner(Text, Extensions, Scanner::Mode::Plain, Column).run();
  Grammar G(Tokens, Extensions, Nodes, Names);
  Result Tree = (G.*Parse)();
  if (!G.Failure)
    return Tree;
  Diags.report(*G.Failure);
  return {};
}

const Expr *Parser::parseExpr(StringRef Text, ExtensionSet Extensions,
                              DiagnosticList &Diags, unsigned Column) {
  return parseWith(&Grammar::parseWholeExpr, Text, Extensions, Column, Nodes,
                   Names, Diags);
}

const Type *Parser::parseType(StringRef Text, ExtensionSet Extensions,
                              DiagnosticList &Diags) {
  return parseWith(&Grammar::parseWholeType, Text, Extensions, 1, Nodes, Names,
                   Diags);
}

bool Parser::complete(const Module &M, const Decl &D, DiagnosticList &Diags) {
  if (!D.Deferred)
    return true;
  const char *Start = D.Range.Start.getPointer();
  DeclList Read = parseWith(&Grammar::parseWholeDeclarations,
                            StringRef(Start, D.Range.End.getPointer() - Start),
                            M.Extensions, 1, Nodes, Names, Diags);
  if (Read.empty())
    return false;
  if (const auto *Broken = dyn_cast<BrokenDecl>(Read[0])) {
    Diags.report(Broken->Error);
    return false;
  }
  if (Read.size() != 1 || Read[0]->Kind != D.Kind) {
    Diags.error(D.Range, "expected a single declaration");
    return false;
  }
  // Deferred declarations are only logically constant.
  auto &Target = const_cast<Decl &>(D);
  Target.Deferred = false;
  if (auto *Function = dyn_cast<FunctionDecl>(&Target))
    Function->Clauses = cast<FunctionDecl>(Read[0])->Clauses;
  else if (auto *Signature = dyn_cast<SignatureDecl>(&Target))
    Signature->Ty = cast<SignatureDecl>(Read[0])->Ty;
  else
    cast<InstanceDecl>(Target).Members = cast<InstanceDecl>(Read[0])->Members;
  return true;
}
