//===- Outline.cpp - A module as a sequence of choices --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Outliner.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/SaveAndRestore.h"
#include <cmath>

using namespace swathe;
using namespace swathe::model;
using llvm::SaveAndRestore;

/// The last of several guards is mostly `otherwise`, so it is counted apart.
static constexpr Word LastGuard = makeWord("| last");

namespace {
/// The operands of a `do`.
enum Statement : uint8_t { Action, Bound, Final };
} // namespace

Word model::getRole(Binder Kind, unsigned Position, unsigned Field) {
  return withClass(combine(static_cast<uint32_t>(Kind) + 1,
                           std::min(Position, NumPositions - 1),
                           std::min(Field, NumPositions - 1)),
                   WordClass::Role);
}

static void appendCodePoint(std::string &Text, char32_t Code) {
  char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  if (char *End = Bytes; llvm::ConvertCodePointToUTF8(Code, End))
    Text.append(Bytes, End);
}

std::string model::spell(const Literal &Constant) {
  if (Constant.TheSort == Literal::String)
    return '"' + Constant.Text.str() + '"';
  if (Constant.TheSort == Literal::Char) {
    std::string Text = "'";
    appendCodePoint(Text, Constant.Bits);
    return Text + "'";
  }
  if (Constant.TheSort != Literal::Double)
    return Constant.Text.empty() ? std::to_string(Constant.Bits)
                                 : Constant.Text.str();
  auto Number = llvm::bit_cast<double>(Constant.Bits);
  bool IsWhole = std::abs(Number) < 1e15 && Number == std::trunc(Number);
  return IsWhole ? std::to_string(static_cast<int64_t>(Number))
                 : std::to_string(Number);
}

void Outliner::visitTopLevel(ast::DeclList Decls, const char *Previous,
                             bool IsMember) {
  for (auto [Index, D] : llvm::enumerate(Decls)) {
    const char *Start = D->Range.Start.getPointer();
    if (!IsMember)
      Current.Declaration = Index;
    Current.Comment = StringRef(Previous, std::max(Start, Previous) - Previous);
    if (const auto *Class = dyn_cast<ast::ClassDecl>(D))
      visitTopLevel(Class->Members, Start, true);
    if (const auto *Instance = dyn_cast<ast::InstanceDecl>(D))
      visitTopLevel(Instance->Members, Start, true);
    Current.TopFunction = D->Names.empty() ? "" : D->Names.front().Base.str();
    Current.About.TopFunction = makeWord(Current.TopFunction);
    visitDefinition(*D);
    if (!isa<ast::SignatureDecl>(D))
      Previous = D->Range.End.getPointer();
  }
}

void Outliner::visitDefinition(const ast::Decl &D) {
  if (!isa<ast::FunctionDecl, ast::PatternDecl>(D))
    return;
  SaveAndRestore Outer(Current);
  Current.Function = D.Names.empty() ? "" : D.Names.front().Base.str();
  Current.About.Function = makeWord(Current.Function);
  SmallVector<Word, 4> Parts = splitName(Current.Function);
  Current.About.Verb = Parts.empty() ? 0 : Parts.front();
  Current.About.Noun = Parts.size() < 2 ? 0 : Parts.back();
  for (const ast::Ident &Id : D.Names)
    if (int Self = lookup(Id); Self >= 0)
      Current.Within.push_back(Self);
  if (const auto *Pattern = dyn_cast<ast::PatternDecl>(&D)) {
    ast::Clause Bare = Pattern->Binding;
    Bare.Patterns = {};
    return visitClause(Bare, Binder::Parameter, {RightHandSide});
  }
  for (const ast::Clause &C : cast<ast::FunctionDecl>(D).Clauses) {
    for (auto [Index, Pat] : llvm::enumerate(C.Patterns)) {
      const auto *Var = dyn_cast<ast::VarExpr>(Pat);
      if (!Var)
        continue;
      Place At;
      At.In = At.In.enter(Current.About.Function, Index);
      if (Scope >= 0)
        At.In.Parent = withClass(At.In.Parent, WordClass::Local);
      Out.Namings.emplace_back(getKey(NamedInSlot, At),
                               makeWord(Var->Id.Base.str(), WordClass::Local));
    }
    visitClause(C, Binder::Parameter, {RightHandSide, !C.Patterns.empty()});
  }
}

void Outliner::visitDefinitions(ast::DeclList Decls) {
  for (const ast::Decl *D : Decls)
    visitDefinition(*D);
}

void Outliner::visitClause(const ast::Clause &C, Binder Kind, const Slot &In) {
  SaveAndRestore OuterScope(Scope);
  SaveAndRestore Outer(Current);
  size_t NumMatched = Current.Matched.size();
  Binding Like;
  Like.Kind = Kind;
  for (const ast::Pattern *Pat : C.Patterns) {
    bind(Pat, Like);
    Like.Position = clampToByte(Like.Position + 1);
  }
  Current.About.Pattern = 0;
  for (Word Con : llvm::drop_begin(Current.Matched, NumMatched))
    Current.About.Pattern = combine(Current.About.Pattern, Con);
  bind(C.Where);
  Current.Begin = Out.Nodes.size();
  SaveAndRestore<unsigned> OuterIndex(CurrentIndex, Out.Equations.size());
  Out.Equations.push_back(Current);
  if (Kind == Binder::Parameter)
    Behind.LastVariable = 0;
  visitBodies(C.Bodies, In);
  visitDefinitions(C.Where);
  Out.Equations[CurrentIndex].End = Out.Nodes.size();
}

void Outliner::visitBodies(ArrayRef<ast::GuardedBody> Bodies, const Slot &In) {
  for (const ast::GuardedBody &Body : Bodies) {
    SaveAndRestore Outer(Scope);
    bool IsLast = Bodies.size() > 1 && &Body == &Bodies.back();
    visitStatements(Body.Guards, {IsLast ? LastGuard : Guard}, false);
    Behind.Prefix = 0;
    visit(Body.Body, In);
  }
}

void Outliner::visitStatements(ArrayRef<ast::Stmt> Stmts, Slot In,
                               bool HasFinal) {
  SaveAndRestore Matched(Current.Matched);
  Binding Like;
  Like.Kind = Binder::Statement;
  for (const ast::Stmt &S : Stmts) {
    if (!S.Value) {
      bind(S.Decls);
      visitDefinitions(S.Decls);
      continue;
    }
    In.Index = S.Pat ? Bound : HasFinal && &S == &Stmts.back() ? Final : Action;
    Behind.Prefix = 0;
    unsigned Index = Out.Nodes.size();
    visit(S.Value, In);
    In.Before = Out.Nodes[Index].getToken();
    if (!S.Pat)
      continue;
    bind(S.Pat, Like);
    Like.Position = clampToByte(Like.Position + 1);
  }
}

Word Outliner::addTuple(size_t Size) {
  std::string Text = "(" + std::string(Size - 1, ',') + ")";
  if (!Out.Globals.contains(makeWord(Text)))
    getGlobal(Out.Storage.save(Text));
  return makeWord(Text);
}

Word Outliner::addConstant(const ast::LiteralExpr &Written) {
  std::optional<Literal> Value = Literal{Literal::Integer, 0, {}};
  if (Written.Form == ast::LiteralKind::Char) {
    Value = {Literal::Char, Written.Chars.front(), {}};
  } else if (Written.Form == ast::LiteralKind::String) {
    std::string Bytes;
    for (char32_t Code : Written.Chars)
      appendCodePoint(Bytes, Code);
    Value = {Literal::String, 0, Out.Storage.save(Bytes)};
  } else if (Written.Digits.getAsInteger(10, Value->Bits)) {
    Value.reset();
  }
  Global &G =
      getGlobal(Value ? Out.Storage.save(spell(*Value)) : Written.Digits);
  G.TheSort = Global::Constant;
  G.NumParams = 0;
  G.Value = Value;
  return makeWord(G.Text);
}

void Outliner::setHead(Node &N, const ast::Expr &Head) {
  N.HeadRange = Head.Range;
  const ast::Ident *Id = getName(Head);
  N.Var = Id && isa<ast::VarExpr>(Head) ? lookup(*Id) : -1;
  if (N.Var >= 0) {
    Variable &Var = Out.Variables[N.Var];
    N.Name = Var.Name;
    N.Role =
        llvm::is_contained(Current.Within, N.Var) ? SelfRole : Var.getRole();
    Var.Uses.push_back(Out.Nodes.size());
    Behind.LastVariable = Var.Depth;
  } else if (!Id || Id->Base.str().starts_with("_")) {
    N.Name = form::Hole;
  } else {
    N.Name = makeWord(getGlobal(Id->Base.str()).Text);
    if (N.Name == Current.About.TopFunction && !Id->Qualifier)
      N.Role = SelfRole;
    else if (llvm::is_contained(Out.Equations[CurrentIndex].Matched, N.Name))
      N.Role = MatchedRole;
  }
}

static Word getForm(const ast::Expr &E) {
  switch (E.Kind) {
  case ast::ExprKind::Lambda:
    return form::Lambda;
  case ast::ExprKind::If:
    return form::If;
  case ast::ExprKind::Case:
    return form::Case;
  case ast::ExprKind::Let:
    return form::Let;
  case ast::ExprKind::Do:
    return form::Do;
  case ast::ExprKind::List:
    return form::List;
  default:
    return form::Other;
  }
}

void Outliner::visit(const ast::Expr *E, const Slot &In) {
  Call C;
  flatten(E, C);
  Node N;
  N.Scope = Scope;
  N.Equation = CurrentIndex;
  N.At = {Current.About, In, Behind, {}};
  N.Range = E->Range;
  bool IsRightSection = false;
  const auto *Tuple = dyn_cast<ast::TupleExpr>(C.Head);
  if (const auto *Section = dyn_cast<ast::SectionExpr>(C.Head);
      Section && C.Args.empty()) {
    C = {Section->Operator, {Section->Operand}, 1, true};
    IsRightSection = !Section->OperandIsLeft;
  }
  if (isa<ast::VarExpr, ast::ConExpr, ast::WildcardExpr>(C.Head)) {
    setHead(N, *C.Head);
  } else if (const auto *Written = dyn_cast<ast::LiteralExpr>(C.Head)) {
    N.Name = addConstant(*Written);
  } else if (Tuple && !llvm::is_contained(Tuple->Elements, nullptr)) {
    N.Name = addTuple(Tuple->Elements.size());
    if (llvm::is_contained(Out.Equations[CurrentIndex].Matched, N.Name))
      N.Role = MatchedRole;
    C = {C.Head, llvm::to_vector<4>(Tuple->Elements), 0, true};
  } else if (!C.Args.empty()) {
    N.Name = form::Other;
    C.Args.insert(C.Args.begin(), C.Head);
  } else {
    N.Name = getForm(*C.Head);
    if (const auto *List = dyn_cast<ast::ListExpr>(C.Head))
      C = {C.Head, llvm::to_vector<4>(List->Elements), 0, true};
  }
  N.NumArgs = clampToByte(C.Args.size());
  N.NumJuxtaposed = clampToByte(C.NumJuxtaposed);
  N.IsInfix = C.IsInfix;
  N.Applied = IsRightSection ? RightSection : getArity(C.Args.size());

  unsigned Index = Out.Nodes.size();
  Out.Nodes.push_back(N);
  Behind.push(N.getToken());
  if (N.isForm() && C.Args.empty())
    visitForm(*C.Head, Index);
  else
    visitOperands(Index, C.Args);
  Out.Nodes[Index].End = Out.Nodes.size();
}

void Outliner::visitOperands(unsigned Parent,
                             ArrayRef<const ast::Expr *> Args) {
  const Node &N = Out.Nodes[Parent];
  bool IsList = N.Name == form::List;
  Slot In = N.At.In.enter(N.Name, N.Applied == RightSection);
  In.IsRecursive = N.Role == SelfRole;
  std::optional<unsigned> Previous;
  for (const ast::Expr *Arg : Args) {
    unsigned Index = Out.Nodes.size();
    visit(Arg, In);
    In.Before = Out.Nodes[Index].getToken();
    In.Index = IsList ? 0 : clampToByte(In.Index + 1);
    if (Previous)
      Out.Nodes[*Previous].At.Ahead.After = In.Before;
    Previous = Index;
  }
}

void Outliner::visitForm(const ast::Expr &E, unsigned Index) {
  SaveAndRestore Outer(Scope);
  Slot In = Out.Nodes[Index].At.In.enter(Out.Nodes[Index].Name, 0);
  if (const auto *Lambda = dyn_cast<ast::LambdaExpr>(&E)) {
    SaveAndRestore Matched(Current.Matched);
    Binding Like;
    Like.Kind = Binder::Lambda;
    for (const ast::Pattern *Pat : Lambda->Patterns) {
      bind(Pat, Like);
      Like.Position = clampToByte(Like.Position + 1);
    }
    visit(Lambda->Body, In);
  } else if (const auto *Let = dyn_cast<ast::LetExpr>(&E)) {
    bind(Let->Decls);
    visitDefinitions(Let->Decls);
    visit(Let->Body, In);
  } else if (const auto *Case = dyn_cast<ast::CaseExpr>(&E)) {
    if (Case->Scrutinee)
      visit(Case->Scrutinee, In);
    // An alternative is as good as an equation.
    for (const ast::Clause &C : Case->Alternatives)
      visitClause(C, Binder::Statement, {RightHandSide, 1});
  } else if (const auto *Do = dyn_cast<ast::DoExpr>(&E)) {
    visitStatements(Do->Stmts, In, true);
  } else if (const auto *List = dyn_cast<ast::ComprehensionExpr>(&E)) {
    visitStatements(List->Stmts, {Guard}, false);
    visit(List->Body, {form::List});
  } else if (const auto *MultiIf = dyn_cast<ast::MultiIfExpr>(&E)) {
    visitBodies(MultiIf->Bodies, {RightHandSide, 1});
  } else if (const auto *Record = dyn_cast<ast::RecordExpr>(&E)) {
    visit(Record->Head, {makeWord("{}")});
    for (const ast::FieldBinding &Field : Record->Fields)
      visit(Field.Value, {makeWord(Field.Field.Base.str()), FieldValue});
  } else {
    if (!isa<ast::IfExpr>(E))
      In.Parent = withClass(combine(In.Parent, static_cast<uint32_t>(E.Kind)),
                            WordClass::Global);
    ast::forEachOperand(E, [&](const ast::Expr &Operand) {
      visit(&Operand, In);
      In.Index = clampToByte(In.Index + 1);
    });
  }
}

void Outliner::run() {
  for (const ast::Import &I : Syntax.Imports)
    if (I.Entities && !I.IsHiding)
      declareEntities(*I.Entities, &Global::IsListed);
  if (Syntax.Exports)
    declareEntities(*Syntax.Exports, &Global::IsExported);
  for (auto [Index, D] : llvm::enumerate(Syntax.Decls))
    declare(*D, Index);
  visitTopLevel(Syntax.Decls,
                Syntax.Imports.empty()
                    ? Syntax.Source.begin()
                    : Syntax.Imports.back().Range.End.getPointer(),
                false);
}

Outline::Outline(const ast::Module &Syntax) {
  Outliner(*this, Syntax).run();
  for (auto [Index, N] : llvm::enumerate(Nodes))
    N.At.Ahead = getSequel(Index, 0);
}

unsigned Outline::getOperand(unsigned Parent, unsigned Index) const {
  if (Index >= Nodes[Parent].NumArgs)
    return Nodes[Parent].End;
  unsigned Operand = Parent + 1;
  for (; Index != 0; --Index)
    Operand = Nodes[Operand].End;
  return Operand;
}

Sequel Outline::getSequel(unsigned Index, unsigned NumOwn) const {
  const Node &N = Nodes[Index];
  Sequel Ahead;
  Ahead.After = N.At.Ahead.After;
  unsigned Stop = std::min(N.End + 3, Equations[N.Equation].End);
  for (unsigned Next = N.End; Next < Stop; ++Next)
    Ahead.Following = combine(Ahead.Following, Nodes[Next].getToken());
  unsigned First = getOperand(Index, NumOwn);
  for (unsigned Next = First; Next < std::min(Stop, First + 3); ++Next) {
    if (Nodes[Next].Var >= 0) {
      Ahead.NextVariable = Variables[Nodes[Next].Var].Depth;
      break;
    }
  }
  if (NumOwn >= N.NumArgs || N.Applied == RightSection)
    return Ahead;
  Ahead.NumArgs = N.NumArgs - NumOwn;
  Ahead.FirstArg = Nodes[First].Name;
  Ahead.LastArg = Nodes[getOperand(Index, N.NumArgs - 1)].Name;
  Ahead.IsLoose = NumOwn == N.NumJuxtaposed;
  return Ahead;
}

SmallVector<int> Outline::getVisible(int Scope) const {
  SmallVector<int> Visible;
  llvm::SmallDenseSet<Word, 16> Seen;
  for (; Scope >= 0; Scope = Variables[Scope].Outer)
    if (Seen.insert(Variables[Scope].Name).second)
      Visible.push_back(Scope);
  std::reverse(Visible.begin(), Visible.end());
  return Visible;
}
