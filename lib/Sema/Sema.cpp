//===- Sema.cpp - From Haskell modules to problems ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "MissingMethods.h"
#include "Problems.h"
#include "Properties.h"
#include "llvm/ADT/MapVector.h"

using namespace swathe;
using namespace swathe::sema;

struct Sema::Impl {
  Session Sess;
  /// The modules of the live results, oldest first.
  std::vector<const Module *> Roots;
};

using FailureVisitor =
    function_ref<void(const Symbol *, const ast::Decl *, const Failure &)>;

/// Loads the declarations of \p M, and visits those that failed. Generated code
/// is left alone unless \p Thorough.
static void forEachFailure(const Module &M, bool Thorough,
                           FailureVisitor Visit) {
  auto Load = [&](const Symbol *Sym) {
    if (const auto *Global = dyn_cast<GlobalDecl>(Sym->D)) {
      if (Global->getType() && (Thorough || Sym->Form == Symbol::Dictionary))
        Global->getBody();
    } else if (const auto *Con = dyn_cast<ConDecl>(Sym->D)) {
      Con->info();
    } else if (const auto *TyCon = dyn_cast<TyConDecl>(Sym->D)) {
      TyCon->getDeclKind();
    }
    if (Sym->Failed)
      Visit(Sym, Sym->Definition, *Sym->Failed);
  };
  for (const Symbol *Sym : M.Own.all()) {
    Load(Sym);
    if (Sym->Form == Symbol::Method && Sym->Partner)
      Load(Sym->Partner);
  }
  for (const Symbol *Instance : M.Instances) {
    if (Instance->Derived && !Thorough)
      continue;
    const GlobalDecl *Dictionary = Instance->getInstance()->info().Dictionary;
    Load(Dictionary ? Symbol::of(Dictionary) : Instance);
    for (const Symbol *Method : Instance->Children)
      if (Thorough || Method->Definition)
        Load(Method);
  }
  for (auto [Syntax, Failed] : M.Strays)
    Visit(nullptr, Syntax, *Failed);
}

static std::string describe(const Symbol *Sym) {
  if (!Sym)
    return "this declaration";
  if (Sym->Form == Symbol::Instance || Sym->Form == Symbol::Dictionary)
    return "this instance";
  return quote(Sym->getName());
}

namespace {

class Result final : public CheckedModule {
public:
  Result(Session &Sess, std::vector<const Module *> &Roots, Module &M,
         Solver &S)
      : Sess(Sess), Roots(Roots), M(M), S(S), Names(Sess, M),
        Builder(Sess, M, S, Names) {
    Roots.push_back(Sess.Viewpoint = &M);
  }
  ~Result() override;

  void check(DiagnosticList &Diags);

  const ast::Module &getSyntax() const override { return *M.Syntax; }
  const NameScope &getNames() const override { return Names; }
  ArrayRef<Problem> getProblems() const override { return Problems; }
  bool hasInferredType(const GlobalDecl &Global) const override {
    return Global.Origin && Symbol::of(&Global)->HasInferredType;
  }
  ArrayRef<const GlobalDecl *> getGlobals() const override { return Globals; }
  unsigned getNumOpaque() const override { return NumOpaque; }
  std::vector<const GlobalDecl *>
  getMissingMethods(const ast::InstanceDecl &Instance) const override {
    return findMissingMethods(M, Instance);
  }
  ArrayRef<FinishedExamples>
  getFinishedExamples(DiagnosticList &Diags) override;
  TypedTerm elaborate(StringRef Text, DiagnosticList &Diags) override;
  std::optional<Property> getProperty(unsigned Index,
                                      Diagnostic &Why) override {
    return checkProperty(Sess, S, M, Index, Why);
  }
  std::vector<Property> getLaws(Name TypeName) override {
    return checkLaws(Sess, S, M, TypeName);
  }

private:
  void reportFailures(DiagnosticList &Diags);

  Session &Sess;
  std::vector<const Module *> &Roots;
  Module &M;
  Solver &S;
  ModuleNames Names;
  ProblemBuilder Builder;
  std::vector<Problem> Problems;
  std::vector<const GlobalDecl *> Globals;
  std::optional<std::vector<FinishedExamples>> Finished;
  unsigned NumOpaque = 0;
};

} // namespace

Result::~Result() {
  assert(Roots.back() == &M && "results must end in reverse order");
  Session::withdraw(M);
  Roots.pop_back();
  Sess.Viewpoint = Roots.empty() ? nullptr : Roots.back();
  if (!Roots.empty())
    Session::publish(*Roots.back());
}

void Result::reportFailures(DiagnosticList &Diags) {
  llvm::MapVector<const Failure *, Diagnostic> Reports;
  llvm::DenseSet<const ast::Decl *> Opaque;
  forEachFailure(
      M, M.IsStrict,
      [&](const Symbol *Sym, const ast::Decl *Syntax, const Failure &Failed) {
        const auto *Global = Sym ? dyn_cast<GlobalDecl>(Sym->D) : nullptr;
        bool IsNeeded =
            (Syntax && (!Sym || Sym->Form != Symbol::Method) &&
             (!Sym || !Sym->isType()) && M.isInFocus(*Syntax)) ||
            (Global && !Failed.IsUnsupported && Builder.isNeeded(Global));
        bool IsMember = Sym && Sym->Parent;
        Opaque.insert(IsMember ? Sym->Parent->Definition : Syntax);
        if (M.IsStrict || IsNeeded)
          Reports[&Failed] = Failed.Error;
        else
          Reports.insert(
              {&Failed,
               {Severity::Warning,
                Failed.Error.Range,
                describe(Sym) + " is opaque: " + Failed.Error.Message,
                {}}});
      });
  NumOpaque = Opaque.size();
  auto Ordered = Reports.takeVector();
  llvm::sort(Ordered, [](const auto &A, const auto &B) {
    auto Key = [](const Diagnostic &D) {
      return std::pair(uintptr_t(D.Range.Start.getPointer()),
                       StringRef(D.Message));
    };
    return Key(A.second) < Key(B.second);
  });
  for (auto &Entry : Ordered)
    Diags.report(std::move(Entry.second));
}

void Result::check(DiagnosticList &Diags) {
  for (Diagnostic D : M.ImportProblems.all()) {
    D.Level = M.IsStrict ? Severity::Error : D.Level;
    Diags.report(std::move(D));
  }
  S.allowArithmetic(M.allowsArithmetic());
  inferModule(Sess, M, S);
  DiagnosticList OfProblems;
  Problems = Builder.build(OfProblems);
  reportFailures(Diags);
  for (const Diagnostic &D : OfProblems.all())
    Diags.report(D);
  for (const Symbol *Sym : getDefinitions(M))
    Globals.push_back(Sym->getGlobal());
}

ArrayRef<FinishedExamples> Result::getFinishedExamples(DiagnosticList &Diags) {
  if (Finished)
    return *Finished;
  Finished.emplace();
  for (const Symbol *Owner : getSpecified(M)) {
    if (Builder.isUnfinished(*Owner) || Owner->Failed)
      continue;
    Specification Spec = checkSpecification(Sess, S, *Owner);
    for (Diagnostic D : Spec.Diags.all()) {
      D.Level = Severity::Warning;
      Diags.report(std::move(D));
    }
    const GlobalDecl *Function = Owner->Form == Symbol::Instance
                                     ? Owner->getInstance()->info().Dictionary
                                     : Owner->getGlobal();
    if (!Spec.Examples.empty())
      Finished->push_back({Function, std::move(Spec.Examples)});
  }
  return *Finished;
}

TypedTerm Result::elaborate(StringRef Text, DiagnosticList &Diags) {
  const ast::Expr *E = Sess.Parser.parseExpr(Text, M.Syntax->Extensions, Diags);
  if (!E)
    return {};
  SolverScope Undo(S);
  Checker C(Sess, M, S);
  auto FindNothing = [](const ast::Ident &) { return TypedTerm(); };
  C.FindConstant = FindNothing;
  TypedTerm T = C.infer(*E);
  if (C.solveAll(Defaulting::Interactive))
    return {C.finish(T.Body), closeType(Sess.Ctx, S.resolve(T.Ty))};
  Diags.report(C.Failed.get()->Error);
  return {};
}

Sema::Sema(Context &Ctx, ModuleFinder Find)
    : P(new Impl{{Ctx, std::move(Find)}, {}}) {}
Sema::Sema(Context &Ctx, ModuleFinder Find, SolverFactory MakeSolver)
    : Sema(Ctx, std::move(Find)) {
  P->Sess.MakeSolver = std::move(MakeSolver);
}
Sema::~Sema() = default;

std::unique_ptr<CheckedModule> Sema::check(const ModuleSource &Source,
                                           Solver &S, DiagnosticList &Diags,
                                           const CheckOptions &Options) {
  Module *M = P->Sess.loadRoot(Source, Options, Diags);
  if (!M)
    return nullptr;
  if (!P->Roots.empty())
    Session::withdraw(*P->Roots.back());
  auto Checked = std::make_unique<Result>(P->Sess, P->Roots, *M, S);
  Checked->check(Diags);
  return Checked;
}

Sema::Misses Sema::getMisses() const { return P->Sess.Missed; }

void Sema::verify(StringRef ModuleName, DiagnosticList &Diags) {
  const Module &M = P->Sess.getModule(P->Sess.Ctx.getName(ModuleName));
  if (!M.Syntax) {
    Diags.error({}, "cannot read module " + quote(M.Id));
    return;
  }
  forEachFailure(M, true,
                 [&](const Symbol *, const ast::Decl *, const Failure &Failed) {
                   Diags.report(Failed.Error);
                 });
  if (M.Syntax->Exports)
    for (const ast::Entity &E : *M.Syntax->Exports)
      if (E.Space != ast::Entity::Module &&
          !M.lookup(E.Id, E.Space == ast::Entity::TypeOrClass).Found)
        Diags.error(E.Id.Range, quote(E.Id) + " is not in scope");
}
