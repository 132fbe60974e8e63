//===- OutlineNames.cpp - Declarations, operators and patterns ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Outliner.h"
#include "swathe/Syntax/Parser.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::model;
using llvm::SaveAndRestore;

/// Imports are not followed, so these stand in for their declarations.
static ast::Fixity getUsualFixity(StringRef Operator) {
  using enum ast::Associativity;
  static constexpr std::pair<ast::Fixity, StringRef> Table[] = {
      {{Right, 0}, " $ $! seq <?> "},
      {{Left, 1}, " >>= >> & <&> "},
      {{Right, 1}, " =<< >=> <=< >>> <<< "},
      {{Right, 2}, " || "},
      {{Right, 3}, " && *** &&& "},
      {{Left, 3}, " <|> "},
      {{Left, 4}, " == /= < <= > >= elem notElem <$> <$ $> <*> <* *> "},
      {{Right, 5}, " : ++ :| </> $$ .|. "},
      {{Left, 6}, " + - <+> "},
      {{Right, 6}, " <> "},
      {{Left, 7}, " * / % div mod quot rem .&. "},
      {{Right, 8}, " ^ ^^ ** "},
      {{Right, 9}, " . "}};
  std::string Spaced = " " + Operator.str() + " ";
  for (auto [Fix, Operators] : Table)
    if (Operators.contains(Spaced))
      return Fix;
  return {};
}

static int8_t countParams(const ast::Type *T) {
  if (const auto *Forall = dyn_cast_if_present<ast::ForallType>(T))
    return countParams(Forall->Body);
  const auto *Arrow = dyn_cast_if_present<ast::FunctionType>(T);
  return Arrow ? std::min(1 + countParams(Arrow->Result), 100) : 0;
}

Global &Outliner::getGlobal(StringRef Text) {
  Global &G = Out.Globals[makeWord(Text)];
  G.Text = Text;
  return G;
}

void Outliner::declareData(const ast::DataDecl &Data, unsigned Index) {
  bool IsOpen = Syntax.Exports &&
                llvm::any_of(*Syntax.Exports, [&](const ast::Entity &E) {
                  return E.AllMembers && E.Id.Base == Data.Head.Id.Base;
                });
  auto Define = [&](const ast::Ident &Id, Global::Sort Sort, size_t NumParams) {
    Global &G = getGlobal(Id.Base.str());
    G.TheSort = Sort;
    G.Declaration = static_cast<int>(Index);
    G.NumParams = static_cast<int8_t>(clampToByte(NumParams));
    G.IsExported |= IsOpen || !Syntax.Exports;
  };
  for (const ast::Constructor &Con : Data.Constructors) {
    Define(Con.Id, Global::Constructor, Con.Fields.size());
    for (auto [Position, Field] : llvm::enumerate(Con.Fields)) {
      if (!Field.Id)
        continue;
      Define(Field.Id, Global::Field, 1 + countParams(Field.Ty));
      Place At;
      At.In = At.In.enter(makeWord(Con.Id.Base.str()), Position);
      for (WordClass Class : {WordClass::Global, WordClass::Local})
        Out.Namings.emplace_back(getKey(NamedInSlot, At),
                                 makeWord(Field.Id.Base.str(), Class));
    }
  }
}

void Outliner::declare(const ast::Decl &D, unsigned Index) {
  if (const auto *Data = dyn_cast<ast::DataDecl>(&D))
    return declareData(*Data, Index);
  if (const auto *Class = dyn_cast<ast::ClassDecl>(&D))
    for (const ast::Decl *Member : Class->Members)
      declare(*Member, Index);
  for (const ast::Ident &Id : D.Names) {
    if (const auto *Fix = dyn_cast<ast::FixityDecl>(&D)) {
      Fixities[Id.Base] = Fix->Fix;
      continue;
    }
    Global &G = getGlobal(Id.Base.str());
    G.Declaration = static_cast<int>(Index);
    G.IsExported |= !Syntax.Exports;
    if (const auto *Signature = dyn_cast<ast::SignatureDecl>(&D))
      G.NumParams = countParams(Signature->Ty);
  }
}

void Outliner::declareEntities(ArrayRef<ast::Entity> Entities,
                               bool Global::*Flag) {
  for (const ast::Entity &E : Entities) {
    if (E.Space == ast::Entity::Value)
      getGlobal(E.Id.Base.str()).*Flag = true;
    for (const ast::Ident &Member : E.Members)
      getGlobal(Member.Base.str()).*Flag = true;
  }
}

/// \p E with its operators grouped and without its annotation.
const ast::Expr *Outliner::resolve(const ast::Expr *E) {
  if (const auto *Typed = dyn_cast<ast::TypedExpr>(E))
    return resolve(Typed->Body);
  const auto *Chain = dyn_cast<ast::ChainExpr>(E);
  if (!Chain)
    return E;
  auto GetFixity = [&](const ast::Ident &Id) {
    auto [Entry, IsNew] = Fixities.try_emplace(Id.Base);
    if (IsNew)
      Entry->second = getUsualFixity(Id.Base.str());
    return Entry->second;
  };
  auto GetAnyFixity = [](const ast::Ident &) { return ast::Fixity(); };
  DiagnosticList Ignored;
  E = ast::resolveChain(*Chain, GetFixity, Out.Storage, Ignored);
  if (!E)
    E = ast::resolveChain(*Chain, GetAnyFixity, Out.Storage, Ignored);
  return E ? E : Chain;
}

void Outliner::flatten(const ast::Expr *E, Call &Into) {
  E = resolve(E);
  const auto *App = dyn_cast<ast::AppExpr>(E);
  if (!App) {
    Into.Head = E;
    return;
  }
  bool IsInfix = App->Args.front()->Range.Start.getPointer() <
                 App->Head->Range.Start.getPointer();
  const ast::Ident *Operator = IsInfix ? getName(*App->Head) : nullptr;
  if (Operator && Operator->Base.str() == "$") {
    flatten(App->Args[0], Into);
    Into.Args.push_back(App->Args[1]);
    return;
  }
  flatten(App->Head, Into);
  bool IsInnermost = Into.Args.empty();
  for (const ast::Expr *Arg : App->Args)
    if (!isa<ast::TypeArgExpr>(Arg))
      Into.Args.push_back(Arg);
  if (IsInnermost) {
    Into.NumJuxtaposed = Into.Args.size();
    Into.IsInfix = IsInfix;
  }
}

int Outliner::lookup(const ast::Ident &Id) const {
  int Found = Id.Qualifier ? -1 : Scope;
  while (Found >= 0 && Out.Variables[Found].Text.data() != Id.Base.str().data())
    Found = Out.Variables[Found].Outer;
  return Found;
}

void Outliner::bind(const ast::Ident &Id, Binding Like) {
  Like.Text = Id.Base.str();
  Like.Name = makeWord(Like.Text, WordClass::Local);
  Like.Depth = Scope < 0 ? 1 : Out.Variables[Scope].Depth + 1;
  Out.Variables.push_back(
      {Like, Scope, static_cast<unsigned>(Out.Nodes.size()), {}});
  Scope = static_cast<int>(Out.Variables.size()) - 1;
}

void Outliner::bindFields(Word Con, ArrayRef<const ast::Pattern *> Fields,
                          Binding Like) {
  Current.Matched.push_back(Con);
  if (Like.Kind != Binder::Definition)
    Like.Kind = Binder::Field;
  Like.Constructor = Con;
  for (auto [Index, Field] : llvm::enumerate(Fields)) {
    Like.Field = clampToByte(Index);
    bind(Field, Like);
    if (!isa<ast::VarExpr>(Field))
      continue;
    Place At;
    At.In = At.In.enter(Con, Index);
    Out.Namings.emplace_back(getKey(NamedInSlot, At),
                             Out.Variables[Scope].Name);
  }
}

void Outliner::bind(const ast::Pattern *Pat, const Binding &Like) {
  Call C;
  flatten(Pat, C);
  if (const auto *Con = dyn_cast<ast::ConExpr>(C.Head))
    return bindFields(makeWord(Con->Id.Base.str()), C.Args, Like);
  if (const auto *Tuple = dyn_cast<ast::TupleExpr>(C.Head))
    return bindFields(addTuple(Tuple->Elements.size()), Tuple->Elements, Like);
  if (const auto *List = dyn_cast<ast::ListExpr>(C.Head))
    return bindFields(form::List, List->Elements, Like);
  Binding Inner = Like;
  if (const auto *As = dyn_cast<ast::AsPattern>(C.Head)) {
    Inner.Kind = Binder::Alias;
    bind(As->Id, Inner);
    return bind(As->Pat, Like);
  }
  if (isa<ast::RecordExpr>(C.Head))
    Inner.Kind = Binder::Field;
  ast::forEachBoundVariable(*Pat,
                            [&](const ast::Ident &Id) { bind(Id, Inner); });
}

void Outliner::bind(ast::DeclList Decls) {
  SaveAndRestore Matched(Current.Matched);
  Binding Like;
  Like.Kind = Binder::Definition;
  for (const ast::Decl *D : Decls) {
    Like.NumParams = -1;
    if (const auto *Pattern = dyn_cast<ast::PatternDecl>(D))
      bind(Pattern->Binding.Patterns.front(), Like);
    const auto *Function = dyn_cast<ast::FunctionDecl>(D);
    if (!Function || Function->Clauses.empty())
      continue;
    if (size_t NumParams = Function->Clauses.front().Patterns.size())
      Like.NumParams = static_cast<int8_t>(clampToByte(NumParams));
    bind(D->Names.front(), Like);
  }
}
