//===- TreePrinter.cpp - Syntax trees as text -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "TreePrinter.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
using namespace swathe::ast;

namespace {
class TreePrinter {
public:
  TreePrinter(Arena &Nodes, DiagnosticList &Diags)
      : Nodes(Nodes), Diags(Diags) {}

  /// The parts that are not empty, with spaces between them.
  template <typename... Ts> std::string words(const Ts &...Parts) {
    SmallVector<std::string> Texts{str(Parts)...};
    llvm::erase(Texts, "");
    return llvm::join(Texts, " ");
  }
  template <typename... Ts> std::string node(const Ts &...Parts) {
    return "(" + words(Parts...) + ")";
  }
  template <typename T> std::string str(ArrayRef<T> Items) {
    SmallVector<std::string> Texts;
    for (const T &Item : Items)
      Texts.push_back(str(Item));
    return llvm::join(Texts, " ");
  }
  /// A labelled node, or nothing if it would be empty.
  template <typename T> std::string tag(const char *Label, const T &Part) {
    std::string Text = str(Part);
    return Text.empty() ? "" : node(Label, Text);
  }
  static const char *flag(bool Holds, const char *Text) {
    return Holds ? Text : "";
  }

  std::string str(const char *Text) { return Text; }
  std::string str(const std::string &Text) { return Text; }
  std::string str(StringRef Text) { return Text.str(); }
  std::string str(const Ident &Id) {
    return (Id.Qualifier.str() + (Id.Qualifier ? "." : "") + Id.Base.str())
        .str();
  }
  std::string str(const TypeBinder &B) {
    return B.Kind ? node("::", B.Id, B.Kind) : str(B.Id);
  }
  std::string str(const Stmt &S) {
    return S.Pat     ? node("<-", S.Pat, S.Value)
           : S.Value ? str(S.Value)
                     : node("let", S.Decls);
  }
  std::string str(const GuardedBody &B) {
    return words(tag("|", B.Guards), "=", B.Body);
  }
  std::string str(const Clause &C) {
    return "{" + words(C.Patterns, C.Bodies, tag("where", C.Where)) + "}";
  }
  std::string str(const FieldBinding &F) { return node("=", F.Field, F.Value); }
  std::string str(const TypeHead &H) {
    return words(H.Id, H.Params, tag("::", H.Kind));
  }
  std::string str(const Field &F) {
    std::string Text = flag(F.IsStrict, "!") + str(F.Ty);
    return F.Id ? node("::", F.Id, Text) : Text;
  }
  std::string str(const Constructor &C) {
    return "{" +
           words(C.Id, flag(C.IsInfix, "infix"), tag("forall", C.Binders),
                 tag("=>", C.Context), C.Fields, tag("result", C.Result)) +
           "}";
  }
  std::string str(const Deriving &D) {
    const char *Strategies[] = {"", "stock", "newtype", "anyclass", "via"};
    return node("deriving", Strategies[unsigned(D.Strategy)], D.Via, D.Class);
  }
  std::string str(const FamilyEquation &E) {
    return "{" + words(E.Left, "=", E.Right) + "}";
  }
  std::string str(const FunctionalDependency &D) {
    return node("|", D.From, "->", D.To);
  }
  std::string str(const Entity &E) {
    const char *Spaces[] = {"value", "type", "module"};
    return node(Spaces[E.Space], E.Id, flag(E.AllMembers, ".."), E.Members);
  }
  std::string str(const Example &E) {
    if (!E.IsDoctest)
      return node("example", E.Call, E.Expected);
    std::string Text = llvm::join(llvm::split(E.ResultText, '\n'), "\\n");
    return node("doctest", E.Call, "<" + Text + ">", E.Expected);
  }
  std::string str(const Spec *S);
  std::string str(const Expr *E);
  std::string str(const Decl *D);

  llvm::DenseMap<Name, Fixity> Fixities;

private:
  std::string literal(const LiteralExpr &L);
  std::string expr(const Expr &E);
  std::string decl(const Decl &D);

  Arena &Nodes;
  DiagnosticList &Diags;
};
} // namespace

std::string TreePrinter::literal(const LiteralExpr &L) {
  if (!L.Digits.empty())
    return L.Digits.str();
  std::string Text;
  for (char32_t C : L.Chars)
    Text += C >= ' ' && C <= '~' ? std::string(1, char(C))
                                 : "<" + std::to_string(uint32_t(C)) + ">";
  return L.Form == LiteralKind::Char ? "'" + Text + "'" : '"' + Text + '"';
}

std::string TreePrinter::expr(const Expr &E) {
  auto Operands = [&](const char *Label) {
    SmallVector<const Expr *> Parts;
    forEachOperand(E, [&](const Expr &Part) { Parts.push_back(&Part); });
    return node(Label, ExprList(Parts));
  };
  switch (E.Kind) {
  case ExprKind::Var:
    return str(cast<VarExpr>(E).Id);
  case ExprKind::Con:
    return str(cast<ConExpr>(E).Id);
  case ExprKind::Wildcard:
    return "_";
  case ExprKind::Literal:
    return literal(cast<LiteralExpr>(E));
  case ExprKind::App:
    return Operands("");
  case ExprKind::Chain:
    return str(resolveChain(
        cast<ChainExpr>(E),
        [&](const Ident &Id) { return Fixities.lookup(Id.Base); }, Nodes,
        Diags));
  case ExprKind::Tuple:
    return Operands(llvm::is_contained(cast<TupleExpr>(E).Elements, nullptr)
                        ? "tuple-section"
                        : "tuple");
  case ExprKind::List:
    return Operands("list");
  case ExprKind::Typed:
    return node("::", cast<TypedExpr>(E).Body, cast<TypedExpr>(E).Annotation);
  case ExprKind::TypeArg:
    return "@" + str(cast<TypeArgExpr>(E).Operand);
  case ExprKind::Negate:
    return Operands("negate");
  case ExprKind::Record: {
    const auto &R = cast<RecordExpr>(E);
    return node("record", R.Head, R.Fields, flag(R.HasWildcard, ".."));
  }
  case ExprKind::Section:
    return Operands("section");
  case ExprKind::Lambda:
    return node("\\", cast<LambdaExpr>(E).Patterns, cast<LambdaExpr>(E).Body);
  case ExprKind::Let:
    return node("let", cast<LetExpr>(E).Decls, cast<LetExpr>(E).Body);
  case ExprKind::If:
    return Operands("if");
  case ExprKind::MultiIf:
    return node("if", cast<MultiIfExpr>(E).Bodies);
  case ExprKind::Case:
    return node("case", cast<CaseExpr>(E).Scrutinee,
                cast<CaseExpr>(E).Alternatives);
  case ExprKind::Do:
    return node("do", cast<DoExpr>(E).Stmts);
  case ExprKind::Comprehension:
    return node("for", cast<ComprehensionExpr>(E).Body,
                cast<ComprehensionExpr>(E).Stmts);
  case ExprKind::Range: {
    const auto &R = cast<RangeExpr>(E);
    return node("range", R.From, R.Then, "..", R.To);
  }
  case ExprKind::As:
    return str(cast<AsPattern>(E).Id) + "@" + str(cast<AsPattern>(E).Pat);
  case ExprKind::Lazy:
    return Operands("lazy");
  case ExprKind::Bang:
    return Operands("bang");
  case ExprKind::View:
    return Operands("view");
  case ExprKind::Function:
    return Operands("->");
  case ExprKind::Selector:
    return node(".", cast<SelectorExpr>(E).Path);
  case ExprKind::Broken:
    return "broken";
  case ExprKind::Forall: {
    const auto &F = cast<ForallType>(E);
    return node("forall", F.Binders, tag("=>", F.Context), ".", F.Body);
  }
  }
  llvm_unreachable("unknown kind of expression");
}

std::string TreePrinter::str(const Expr *E) {
  return E ? flag(E->Ticked, "'") + expr(*E) : "";
}

std::string TreePrinter::str(const Spec *S) {
  if (!S)
    return "";
  for (const Diagnostic &Error : S->Errors)
    Diags.report(Error);
  return words(tag("sig", words(S->SignatureName, S->Signature)), S->Examples,
               S->Components ? node("ctx", *S->Components) : "",
               S->RecArg ? node("recArg", std::to_string(*S->RecArg)) : "");
}

std::string TreePrinter::decl(const Decl &D) {
  switch (D.Kind) {
  case DeclKind::Function:
    return words("fun", D.Names, cast<FunctionDecl>(D).Clauses);
  case DeclKind::Pattern:
    return words("pat", D.Names, cast<PatternDecl>(D).Binding);
  case DeclKind::Signature:
    return words(flag(cast<SignatureDecl>(D).IsDefault, "default"), "sig",
                 D.Names, cast<SignatureDecl>(D).Ty);
  case DeclKind::Fixity: {
    Fixity Fix = cast<FixityDecl>(D).Fix;
    const char *Keywords[] = {"infixl", "infixr", "infix"};
    return words(Keywords[unsigned(Fix.Assoc)], std::to_string(Fix.Precedence),
                 D.Names);
  }
  case DeclKind::Data: {
    const auto &Data = cast<DataDecl>(D);
    return words(
        Data.IsNewtype ? "newtype" : "data", flag(Data.IsFamily, "family"),
        Data.Instance ? node("instance", Data.Instance) : str(Data.Head),
        Data.Constructors, Data.Derivings);
  }
  case DeclKind::Synonym:
    return words("type", cast<SynonymDecl>(D).Head, "=",
                 cast<SynonymDecl>(D).Body);
  case DeclKind::Family: {
    const auto &F = cast<FamilyDecl>(D);
    return words(flag(F.IsClosed, "closed"), "family", F.Head, F.Equations);
  }
  case DeclKind::FamilyInstance:
    return words("equation", cast<FamilyInstanceDecl>(D).Equation);
  case DeclKind::KindSignature:
    return words("kind", cast<KindSignatureDecl>(D).Head);
  case DeclKind::Class: {
    const auto &C = cast<ClassDecl>(D);
    return words("class", tag("=>", C.Context), C.Head, C.Dependencies,
                 C.Members);
  }
  case DeclKind::Instance: {
    const auto &I = cast<InstanceDecl>(D);
    return words("instance", flag(I.Overlaps != Overlap::None, "overlaps"),
                 tag("forall", I.Binders), tag("=>", I.Context),
                 I.Derived ? str(*I.Derived) : str(I.Head), I.Members);
  }
  case DeclKind::Default:
    return words("default", cast<DefaultDecl>(D).Types);
  case DeclKind::Foreign: {
    const auto &F = cast<ForeignDecl>(D);
    return words("foreign", F.Convention, F.Entity, D.Names, F.Ty);
  }
  case DeclKind::Pragma:
    return words(cast<PragmaDecl>(D).Pragma == PragmaKind::Partial ? "partial"
                                                                   : "diverges",
                 D.Names);
  case DeclKind::PatternSynonym: {
    const auto &P = cast<PatternSynonymDecl>(D);
    return words("pattern", P.Id, P.Params, P.IsExpression ? "=" : "<-", P.Pat,
                 P.Builder ? str(P.Builder) : "");
  }
  case DeclKind::PatternSignature: {
    const auto &P = cast<PatternSignatureDecl>(D);
    return words("pattern", P.Synonyms, tag("requires", P.Required),
                 tag("provides", P.Provided), P.Fields, P.Result);
  }
  case DeclKind::Broken: {
    const auto &B = cast<BrokenDecl>(D);
    Diags.report(B.Error);
    return words("broken", flag(B.IsSignature, "sig"), D.Names,
                 tag("type", B.TypeName), tag("constructors", B.Constructors));
  }
  }
  llvm_unreachable("unknown kind of declaration");
}

std::string TreePrinter::str(const Decl *D) {
  return node(decl(*D), D->Specification, flag(D->HasHoles, "+holes"));
}

void ast::printModule(raw_ostream &OS, const Module &M, Arena &Nodes,
                      DiagnosticList &Diags) {
  TreePrinter P(Nodes, Diags);
  for (const Decl *D : M.Decls)
    if (const auto *Declared = dyn_cast<FixityDecl>(D))
      for (const Ident &Id : D->Names)
        P.Fixities[Id.Base] = Declared->Fix;
  OS << P.node("module", M.Id, M.Exports ? P.node("exports", *M.Exports) : "",
               P.tag("plugins", M.Plugins))
     << '\n';
  for (const Import &I : M.Imports)
    OS << P.node("import", P.flag(I.IsQualified, "qualified"), I.ModuleName,
                 P.tag("as", I.Alias),
                 I.Entities
                     ? P.node(I.IsHiding ? "hiding" : "only", *I.Entities)
                     : "")
       << '\n';
  for (const Decl *D : M.Decls)
    OS << P.str(D) << '\n';
}
