//===- Session.h - The modules that a Sema has loaded ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_SESSION_H
#define LIB_SEMA_SESSION_H

#include "Module.h"
#include "swathe/Solver/Solver.h"
#include "llvm/ADT/StringSet.h"

namespace swathe::sema {

/// Loads modules, and fills in their declarations on first use.
class Session final : public DeclSource {
public:
  Session(Context &Ctx, ModuleFinder Find)
      : Ctx(Ctx), Parser(Ctx, Ctx.getNames()), Find(std::move(Find)) {}

  /// Finds and loads a module, once.
  Module &getModule(Name Id);
  const Module *getModuleIfLoaded(Name Id) const { return Modules.lookup(Id); }
  /// Loads a module that no other can import. Null if it cannot be read.
  Module *loadRoot(ModuleSource Source, const CheckOptions &Options,
                   DiagnosticList &Diags);

  /// Loads what a prompt adds to \p Outer, without publishing it.
  Module &loadScope(const Module &Outer, const ast::PromptScope &Scope);

  /// Makes the instances and family equations of \p M visible, or hides them.
  static void publish(const Module &M);
  static void withdraw(const Module &M);

  /// A name that the Prelude is built from, which syntax stands for.
  Symbol &getWired(StringRef Text, bool IsType = false);
  const GlobalDecl *getWiredValue(StringRef Text) {
    return getWired(Text).getGlobal();
  }
  const TyConDecl *getWiredType(StringRef Text) {
    return getWired(Text, true).getTyCon();
  }
  /// The type or class that stands for all unknown ones of this name.
  Symbol &getUnknownType(Name Id);

  /// What \p Id means in \p M; null after a failure.
  Symbol *resolve(const Module &M, const ast::Ident &Id, bool IsType,
                  FirstFailure &Failed);
  /// Makes \p D a declaration of \p Home that this session completes.
  Symbol &createSymbol(Symbol::Sort Form, Decl *D, Module *Home, SMRange Range);
  /// Parses what was only skimmed.
  bool complete(const Module &M, const ast::Decl &D, FirstFailure &Failed);

  void loadInfo(Decl &D) override;
  const Term *loadBody(GlobalDecl &D) override;
  void loadKind(TyConDecl &D) override;
  bool isInScope(const ConDecl &Con) override;

  /// The module whose constraints are being solved, or else the newest root.
  const Module *Viewpoint = nullptr;
  /// The constraints that the user's code needs whatever fills its holes, and
  /// that were taken on trust, as text.
  llvm::DenseSet<Name> Trusted;

  /// Runs \p Work on a solver for \p M that nothing else is using.
  void withSolver(const Module &M, function_ref<void(Solver &)> Work);

  Context &Ctx;
  ast::Parser Parser;
  /// The mistakes that were excused around holes, and so are around answers.
  llvm::StringSet<> Excused;
  Sema::Misses Missed;
  /// For the user's modules. If it is null, they get the native solver too.
  SolverFactory MakeSolver;

private:
  bool load(Module &M, const ModuleSource &Source, DiagnosticList &Diags);
  void addImport(Module &M, Name Id, const ast::Import *Syntax);
  void addSupplement(Module &M);

  ModuleFinder Find;
  SmallVector<std::unique_ptr<Solver>> Idle;
  llvm::DenseMap<Name, Module *> Modules;
  /// Those that have not been loaded yet, by the module that they complete.
  llvm::DenseMap<const Module *, Name> Supplements;
  llvm::DenseMap<const Module *, StringRef> Absences;
  /// The modules whose imports are being loaded, outermost first.
  SmallVector<const Module *> Loading;
  unsigned LoadDepth = 0;
  SymbolTable Wired;
  SymbolTable UnknownTypes;
};

/// Creates the symbols of \p M, without reading any type.
void declareSymbols(Session &Sess, Module &M);
/// Creates the instances and reads the family equations of \p M.
void declareInstances(Session &Sess, Module &M);

/// Ties the methods of an instance to the equations that it has for them.
void attachMembers(Session &Sess, Symbol &Instance);
/// A syntax error is a mistake, unless the module is in a dialect that the
/// parser reads only in part.
const Failure *getFailure(Context &Ctx, const Module &M,
                          const ast::BrokenDecl &D);

/// \name The parts of `Session::loadInfo`
/// @{
void loadTyCon(Session &Sess, Symbol &Sym, FirstFailure &Failed);
void loadConstructor(Session &Sess, Symbol &Sym, FirstFailure &Failed);
void loadInstance(Session &Sess, Symbol &Sym, FirstFailure &Failed);
const Type *loadGlobalType(Session &Sess, Symbol &Sym, FirstFailure &Failed);
/// @}

/// The type that \p Method has at \p Args, the arguments of its class.
const Type *specialiseMethod(Context &Ctx, const Symbol &Method,
                             ArrayRef<const Type *> Args);
/// Whether the type of the value \p Sym is not, or not all, written down.
bool needsInference(Session &Sess, const Symbol &Sym);

/// Infers and elaborates every definition that \p M spells out.
void inferModule(Session &Sess, Module &M, Solver &S);
/// The values, default methods and instance methods that \p M spells out.
std::vector<Symbol *> getDefinitions(const Module &M);

} // namespace swathe::sema

#endif // LIB_SEMA_SESSION_H
