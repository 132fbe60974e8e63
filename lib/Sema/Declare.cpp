//===- Declare.cpp - The symbols that a module declares -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "DataFamilies.h"
#include "Desugar.h"
#include "llvm/ADT/StringSwitch.h"

using namespace swathe;
using namespace swathe::sema;

/// Which built-in type the bundled library means by this declaration.
static Builtin getRole(const Module &M, Name Id) {
  llvm::StringSwitch<Builtin> Role(Id.str());
  if (!M.isBundled())
    return Builtin::None;
  if (M.Id.str() == "Swathe.Prim")
    Role.Case("Int", Builtin::Int)
        .Case("Integer", Builtin::Integer)
        .Case("Double", Builtin::Double)
        .Case("Char", Builtin::Char)
        .Case("Bool", Builtin::Bool)
        .Case("Ordering", Builtin::Ordering);
  else if (M.Id.str() == "GHC.TypeLits")
    Role.Case("+", Builtin::Plus)
        .Case("-", Builtin::Minus)
        .Case("*", Builtin::Times)
        .Case("^", Builtin::Power)
        .Case("<=?", Builtin::Leq)
        .Case("Nat", Builtin::Nat)
        .Case("Symbol", Builtin::Symbol);
  else if (M.Id.str() == "Data.Kind")
    Role.Case("Type", Builtin::Star).Case("Constraint", Builtin::Constraint);
  return Role.Default(Builtin::None);
}

namespace {

class Declarer {
public:
  Declarer(Session &Sess, Module &M) : Sess(Sess), Ctx(Sess.Ctx), M(M) {}

  void declare(const ast::Decl &D);
  void declareDataInstance(const ast::DataDecl &D);
  /// Applies a signature, a fixity declaration or a pragma.
  void annotate(const ast::Decl &D);

private:
  Symbol &add(Symbol::Sort Form, Decl *D, const ast::Ident &Id,
              const ast::Decl &Definition, Symbol *Parent = nullptr);
  Symbol &addValue(Symbol::Sort Form, const ast::Ident &Id,
                   const ast::Decl &Definition, Symbol *Parent = nullptr) {
    return add(Form, Ctx.make<GlobalDecl>(Id.Base), Id, Definition, Parent);
  }
  Symbol &addType(Symbol::Sort Form, TyConDecl::Sort Sort, const ast::Ident &Id,
                  const ast::Decl &Definition, Symbol *Parent = nullptr);
  void declareData(const ast::DataDecl &D, Symbol *Class = nullptr);
  SmallVector<const ConDecl *> declareConstructors(const ast::DataDecl &D,
                                                   Symbol &Data);
  void declareField(const ast::Ident &Id, const ast::DataDecl &D, Symbol &Data);
  void declareClass(const ast::ClassDecl &D);
  void declareDefault(Symbol &Class, const ast::Decl &D);
  void declareForeign(const ast::ForeignDecl &D);
  void declareBroken(const ast::BrokenDecl &D);
  void attachSignature(const ast::Ident &Id, const ast::Decl &D);

  Session &Sess;
  Context &Ctx;
  Module &M;
};

} // namespace

const Failure *sema::getFailure(Context &Ctx, const Module &M,
                                const ast::BrokenDecl &D) {
  bool IsUnsupported = StringRef(D.Error.Message).contains("support") ||
                       M.Syntax->Extensions.hasUnreadSyntax() ||
                       M.has(ast::Extension::CPP);
  return Ctx.make<Failure>(D.Error, IsUnsupported);
}

Symbol &Declarer::add(Symbol::Sort Form, Decl *D, const ast::Ident &Id,
                      const ast::Decl &Definition, Symbol *Parent) {
  Symbol &S = Sess.createSymbol(Form, D, &M, Id.Range);
  S.Definition = &Definition;
  S.Parent = Parent;
  if (Parent)
    Parent->Children.push_back(&S);
  Symbol *Earlier = M.Own.add(&S);
  // Only types tell such fields apart: see `findField`.
  if (!Earlier || (Form == Symbol::Field && Earlier->Form == Symbol::Field &&
                   M.has(ast::Extension::DuplicateRecordFields)))
    return S;
  FirstFailure Failed(Ctx);
  std::string Text = quote(Id) + " is defined twice";
  (M.has(ast::Extension::CPP) ? Failed.unsupported(Id.Range, Text)
                              : Failed.mistake(Id.Range, Text))
      .addNote(Earlier->D->Range, "first defined here");
  if (Definition.HasHoles)
    M.Strays.emplace_back(&Definition, Failed.get());
  else if (!Earlier->Failed)
    Earlier->Failed = Failed.get();
  return S;
}

Symbol &Declarer::addType(Symbol::Sort Form, TyConDecl::Sort Sort,
                          const ast::Ident &Id, const ast::Decl &Definition,
                          Symbol *Parent) {
  Builtin Role = getRole(M, Id.Base);
  if (Role == Builtin::None)
    return add(Form, Ctx.make<TyConDecl>(Id.Base, Sort), Id, Definition,
               Parent);
  Symbol &S = add(Form, Ctx.getBuiltin(Role), Id, Definition);
  S.D->Source = nullptr;
  return S;
}

void Declarer::declareField(const ast::Ident &Id, const ast::DataDecl &D,
                            Symbol &Data) {
  if (llvm::any_of(Data.Children, [&](const Symbol *Known) {
        return Known->Form == Symbol::Field && Known->Definition == &D &&
               getLabel(*Known) == Id.Base.str();
      }))
    return;
  bool IsTotal = llvm::all_of(D.Constructors, [&](const auto &Con) {
    return llvm::any_of(
        Con.Fields, [&](const ast::Field &F) { return F.Id.Base == Id.Base; });
  });
  ast::Ident Selector = Id;
  if (!M.has(ast::Extension::FieldSelectors))
    Selector.Base = hide(Ctx, Hidden::Selector, Id.Base);
  addValue(Symbol::Field, Selector, D, &Data).getGlobal()->Termination =
      IsTotal ? Totality::Total : Totality::Partial;
}

SmallVector<const ConDecl *>
Declarer::declareConstructors(const ast::DataDecl &D, Symbol &Data) {
  SmallVector<const ConDecl *> Constructors;
  for (const ast::Constructor &Syntax : D.Constructors) {
    auto *Con = Ctx.make<ConDecl>(Syntax.Id.Base, Data.getTyCon(),
                                  unsigned(Constructors.size()));
    Constructors.push_back(Con);
    add(Symbol::Constructor, Con, Syntax.Id, D, &Data).Index = Con->Tag;
    for (const ast::Field &F : Syntax.Fields)
      if (F.Id)
        declareField(F.Id, D, Data);
  }
  return Constructors;
}

void Declarer::declareDataInstance(const ast::DataDecl &D) {
  FirstFailure Failed(Ctx);
  Symbol *Family = Sess.resolve(M, findHead(*D.Instance)->Id, true, Failed);
  if (!Family || !isDataFamily(Family->getTyCon())) {
    Failed.unsupported(D.Head.Id.Range, "this is no known data family");
    M.Strays.emplace_back(&D, Failed.get());
    M.DefinesUnknownNames = true;
    return;
  }
  for (const ConDecl *Con : declareConstructors(D, *Family))
    M.FamilyConstructors.push_back(Symbol::of(Con));
}

void Declarer::declareData(const ast::DataDecl &D, Symbol *Class) {
  bool IsAbstract = D.Constructors.empty() && !D.IsFamily &&
                    M.From != ModuleSource::User &&
                    D.Head.Id.Base.str() != "Void";
  Symbol &Data =
      addType(Symbol::Data, IsAbstract ? TyConDecl::Abstract : TyConDecl::Data,
              D.Head.Id, D, Class);
  TyConDecl *TyCon = Data.getTyCon();
  if (TyCon->Role != Builtin::None) {
    for (auto [Con, Syntax] :
         llvm::zip(TyCon->edit().Constructors, D.Constructors))
      add(Symbol::Constructor, const_cast<ConDecl *>(Con), Syntax.Id, D, &Data)
          .D->Source = nullptr;
    return;
  }
  TyCon->edit().Constructors = Ctx.copy(declareConstructors(D, Data));
  TyCon->edit().IsNewtype = D.IsNewtype;
}

void Declarer::declareDefault(Symbol &Class, const ast::Decl &D) {
  const auto *Broken = dyn_cast<ast::BrokenDecl>(&D);
  Symbol *Method =
      D.Names.empty() ? nullptr : M.Own.find(D.Names[0].Base, false);
  if (!Method || Method->Parent != &Class) {
    FirstFailure Failed(Ctx);
    if (Broken)
      Failed.adopt(getFailure(Ctx, M, *Broken));
    Failed.mistake(D.Range, "this defines no method of " + quote(Class.D->Id));
    M.Strays.emplace_back(&D, Failed.get());
    return;
  }
  auto *Global = Ctx.make<GlobalDecl>(Method->getName());
  Global->Implements = Method->getGlobal();
  Symbol &S =
      Sess.createSymbol(Symbol::DefaultMethod, Global, &M, D.Names[0].Range);
  S.Definition = &D;
  S.Parent = &Class;
  S.Partner = Method;
  S.Failed = Broken ? getFailure(Ctx, M, *Broken) : nullptr;
  Method->Partner = &S;
}

void Declarer::declareClass(const ast::ClassDecl &D) {
  Symbol &Class = addType(Symbol::Class, TyConDecl::Class, D.Head.Id, D);
  unsigned NumMethods = 0;
  for (const ast::Decl *Member : D.Members) {
    if (const auto *Family = dyn_cast<ast::FamilyDecl>(Member))
      addType(Symbol::Family, TyConDecl::Family, Family->Head.Id, *Family,
              &Class);
    if (const auto *Family = dyn_cast<ast::DataDecl>(Member))
      declareData(*Family, &Class);
    const auto *Signature = dyn_cast<ast::SignatureDecl>(Member);
    if (!Signature || Signature->IsDefault)
      continue;
    for (const ast::Ident &Id : Signature->Names) {
      Symbol &Method = addValue(Symbol::Method, Id, D, &Class);
      Method.Signature = Signature;
      Method.Index = NumMethods++;
      Method.getGlobal()->Class = Class.getTyCon();
    }
  }
  for (const ast::Decl *Member : D.Members)
    if (isa<ast::FunctionDecl, ast::BrokenDecl>(Member))
      declareDefault(Class, *Member);
}

void Declarer::declareBroken(const ast::BrokenDecl &D) {
  const Failure *Failed = getFailure(Ctx, M, D);
  if (D.IsSignature)
    return;
  for (const ast::Ident &Id : D.Names) {
    Symbol *Known = M.Own.find(Id.Base, false);
    Symbol &S = Known ? *Known : addValue(Symbol::Value, Id, D);
    S.Failed = Failed;
    if (D.HasHoles && S.Form == Symbol::Value)
      S.Definition = &D;
  }
  if (D.TypeName && !M.Own.find(D.TypeName.Base, true))
    addType(Symbol::UnknownType, TyConDecl::Unknown, D.TypeName, D);
  if (D.Names.empty()) {
    M.Strays.emplace_back(&D, Failed);
    M.DefinesUnknownNames |=
        Failed->IsUnsupported || D.TypeName || !D.Constructors.empty();
  }
}

void Declarer::declareForeign(const ast::ForeignDecl &D) {
  FirstFailure Failed(Ctx);
  for (const ast::Ident &Id : D.Names) {
    Symbol &S = addValue(Symbol::Value, Id, D);
    S.Signature = &D;
    if (M.isBundled() && D.Entity != "opaque")
      S.getGlobal()->Primitive = Ctx.getName(D.Entity);
    if (M.From == ModuleSource::User)
      Failed.unsupported(Id.Range, "foreign code cannot be run");
    S.Failed = Failed.get();
  }
}

void Declarer::declare(const ast::Decl &D) {
  if (isa<ast::FunctionDecl, ast::PatternDecl>(D)) {
    for (const ast::Ident &Id : D.Names)
      addValue(Symbol::Value, Id, D);
  } else if (const auto *Foreign = dyn_cast<ast::ForeignDecl>(&D)) {
    declareForeign(*Foreign);
  } else if (const auto *Data = dyn_cast<ast::DataDecl>(&D)) {
    if (!Data->Instance)
      declareData(*Data);
  } else if (const auto *Pattern = dyn_cast<ast::PatternSynonymDecl>(&D)) {
    // One that only matches has no type as a value.
    if (!Pattern->IsExpression && !Pattern->Builder)
      addValue(Symbol::Value, Pattern->Id, D);
  } else if (const auto *Class = dyn_cast<ast::ClassDecl>(&D)) {
    declareClass(*Class);
  } else if (const auto *Synonym = dyn_cast<ast::SynonymDecl>(&D)) {
    addType(Symbol::Synonym, TyConDecl::Unknown, Synonym->Head.Id, D);
  } else if (const auto *Family = dyn_cast<ast::FamilyDecl>(&D)) {
    addType(Symbol::Family, TyConDecl::Family, Family->Head.Id, D);
  } else if (const auto *Defaults = dyn_cast<ast::DefaultDecl>(&D)) {
    M.Defaults = Defaults;
  } else if (const auto *Broken = dyn_cast<ast::BrokenDecl>(&D)) {
    declareBroken(*Broken);
  }
}

void Declarer::attachSignature(const ast::Ident &Id, const ast::Decl &D) {
  Symbol *S = M.Own.find(Id.Base, false);
  FirstFailure Failed(Ctx);
  if (const auto *Broken = dyn_cast<ast::BrokenDecl>(&D))
    Failed.adopt(getFailure(Ctx, M, *Broken));
  if (!S) {
    S = &addValue(Symbol::Value, Id, D);
    if (M.From == ModuleSource::User)
      Failed.mistake(Id.Range, "it has a signature but no definition");
  } else if (S->Form != Symbol::Value) {
    return;
  } else if (S->Signature && !M.has(ast::Extension::CPP)) {
    Failed.mistake(Id.Range, quote(Id) + " has two signatures");
  }
  S->Signature = &D;
  if (!S->Failed)
    S->Failed = Failed.get();
}

void Declarer::annotate(const ast::Decl &D) {
  if (const auto *Class = dyn_cast<ast::ClassDecl>(&D))
    for (const ast::Decl *Member : Class->Members)
      if (isa<ast::FixityDecl, ast::PragmaDecl>(Member))
        annotate(*Member);
  if (const auto *Kind = dyn_cast<ast::KindSignatureDecl>(&D))
    if (Symbol *S = M.Own.find(Kind->Head.Id.Base, true))
      S->Signature = Kind;
  const auto *Broken = dyn_cast<ast::BrokenDecl>(&D);
  for (const ast::Ident &Id : D.Names) {
    if (isa<ast::SignatureDecl>(D) || (Broken && Broken->IsSignature)) {
      attachSignature(Id, D);
    } else if (const auto *Infix = dyn_cast<ast::FixityDecl>(&D)) {
      for (bool IsType : {false, true})
        if (Symbol *S = M.Own.find(Id.Base, IsType))
          S->D->Fix = {Fixity::Associativity(Infix->Fix.Assoc),
                       Infix->Fix.Precedence};
    } else if (const auto *Pragma = dyn_cast<ast::PragmaDecl>(&D)) {
      Symbol *S = M.Own.find(Id.Base, false);
      if (S && isa<GlobalDecl>(S->D))
        S->getGlobal()->Termination = Pragma->Pragma == ast::PragmaKind::Partial
                                          ? Totality::Partial
                                          : Totality::Diverges;
    }
  }
}

/// The parser takes any `_name` that a declaration does not bind for a hole.
static bool refineHoles(const Module &M, const ast::Decl &D) {
  ast::DeclList Members;
  if (const auto *Class = dyn_cast<ast::ClassDecl>(&D))
    Members = Class->Members;
  else if (const auto *Instance = dyn_cast<ast::InstanceDecl>(&D))
    Members = Instance->Members;
  bool Found = Members.empty() &&
               hasHoles(D, [&](const auto &Id) { return M.isHoleName(Id); });
  for (const ast::Decl *Member : Members)
    Found |= refineHoles(M, *Member);
  return const_cast<ast::Decl &>(D).HasHoles = Found;
}

void sema::declareSymbols(Session &Sess, Module &M) {
  desugarDeclarations(Sess.Ctx, M);
  Declarer D(Sess, M);
  for (const ast::Decl *Syntax : M.Decls)
    D.declare(*Syntax);
  for (const ast::Decl *Syntax : M.Decls)
    if (const auto *Data = dyn_cast<ast::DataDecl>(Syntax);
        Data && Data->Instance)
      D.declareDataInstance(*Data);
  // Signatures come first: in an interface, they declare the values.
  for (bool IsSignature : {true, false})
    for (const ast::Decl *Syntax : M.Decls)
      if (isa<ast::SignatureDecl>(Syntax) == IsSignature)
        D.annotate(*Syntax);
  for (const ast::Decl *Syntax : M.Syntax->Decls)
    if (Syntax->HasHoles)
      refineHoles(M, *Syntax);
}
