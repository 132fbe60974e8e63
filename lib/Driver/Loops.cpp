//===- Loops.cpp - Loops through an answer, in the whole module -----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// A node of the call graph is a function together with the dictionaries that it
// is given, so a method leads to the instance that will run. Library code is
// entered only with a dictionary that can reach an answer.

#include "Loops.h"
#include "Examples.h"
#include "Fixpoints.h"
#include "swathe/Termination/Termination.h"
#include "llvm/ADT/SetVector.h"
#include <set>

using namespace swathe;

/// Dictionaries that are nested more deeply are not told apart.
static constexpr unsigned MaxDepth = 4;
/// An answer from which more nodes than this can be reached is refused.
static constexpr size_t MaxNodes = 20'000;

namespace {
/// A function or a dictionary, given its dictionaries. Null stands for one that
/// is not known and cannot reach an answer, such as that of an outside caller.
struct Closure {
  enum Sort : uint8_t {
    Applied,
    /// An instance that defines no method.
    OnlyDefaults,
    /// Any dictionary at all, such as one that a constructor holds.
    Any
  };
  Sort Form = Applied;
  const GlobalDecl *Global = nullptr;
  std::vector<const Closure *> Args = {};
  unsigned Depth = 0;
  bool ReachesAnswer = true;

  auto operator<=>(const Closure &) const = default;
};

using Environment = llvm::SmallDenseMap<const LocalVar *, const Closure *>;

class ModuleGraph {
public:
  explicit ModuleGraph(const CheckedModule &Module);
  std::string check(Excuses Allowed);

private:
  void findReaching();
  const Closure *getAny() {
    return HasAnswerInMethod ? get({Closure::Any}) : nullptr;
  }
  const Closure *get(Closure C) { return &*Closures.insert(C).first; }
  const Closure *apply(const GlobalDecl *Global, ArrayRef<const Term *> Args,
                       const Environment &Env,
                       std::vector<const Closure *> = {});
  const Closure *resolve(const Term *T, const Environment &Env);
  const Closure *select(const Closure &Dictionary, unsigned Field);
  SmallVector<const Closure *> findTargets(const CallEdge &Call,
                                           const Environment &Env);
  void addCalls(const Closure &Node);

  const CheckedModule &Module;
  Fixpoints Knots;
  /// The module's definitions of each method, the default among them.
  llvm::DenseMap<const GlobalDecl *, SmallVector<const GlobalDecl *>> Methods;
  /// The globals that name an answer, or name one of these.
  llvm::SetVector<const GlobalDecl *> Reaching;
  bool HasAnswerInMethod = false;
  std::set<Closure> Closures;
  llvm::SetVector<const Closure *> Nodes;
  /// A local definition is a node of its own in each node that holds it.
  std::set<std::pair<const Closure *, const void *>> LocalNodes;
  std::vector<CallEdge> Edges;
};
} // namespace

static bool isDefault(const GlobalDecl *Global) {
  return Global->Implements &&
         Global->getType() == Global->Implements->getType();
}

/// Binds the dictionary parameters of \p C, and returns the rest of its body.
static const Term *enter(const Closure &C, Environment &Env) {
  const Term *Body = C.Global->getBody();
  size_t Next = 0;
  while (const auto *Lambda = dyn_cast_if_present<LambdaTerm>(Body)) {
    for (const LocalVar *Param : Lambda->Params)
      if (Param->IsEvidence)
        Env[Param] = Next < C.Args.size() ? C.Args[Next++] : nullptr;
    Body = Lambda->Body;
  }
  return Body;
}

ModuleGraph::ModuleGraph(const CheckedModule &Module)
    : Module(Module), Knots(findFixpoints(Module.getGlobals())) {
  for (const GlobalDecl *Global : Module.getGlobals())
    if (Global->Implements)
      Methods[Global->Implements].push_back(Global);
  findReaching();
  HasAnswerInMethod = llvm::any_of(
      Reaching, [](const GlobalDecl *Global) { return Global->Implements; });
}

void ModuleGraph::findReaching() {
  llvm::SetVector<const GlobalDecl *> Seen;
  Seen.insert(Module.getGlobals().begin(), Module.getGlobals().end());
  llvm::DenseMap<const GlobalDecl *, SmallVector<const GlobalDecl *>> Users;
  for (size_t I = 0; I < Seen.size(); ++I) {
    const GlobalDecl *User = Seen[I];
    if (User->Implements)
      Users[User].push_back(User->Implements);
    forEachSubterm(User->getBody(), [&](const Term *T) {
      if (isa<AnnotatedTerm>(T))
        Reaching.insert(User);
      if (const auto *Use = dyn_cast<GlobalTerm>(T)) {
        Users[Use->Global].push_back(User);
        if (Use->Global->Module == User->Module)
          Seen.insert(Use->Global);
      }
    });
  }
  for (size_t I = 0; I < Reaching.size(); ++I)
    for (const GlobalDecl *User : Users.lookup(Reaching[I]))
      Reaching.insert(User);
}

/// \p Global, given the dictionaries \p Known and then \p Args.
const Closure *ModuleGraph::apply(const GlobalDecl *Global,
                                  ArrayRef<const Term *> Args,
                                  const Environment &Env,
                                  std::vector<const Closure *> Known) {
  Closure C{Closure::Applied, Global, std::move(Known)};
  for (const Term *Arg : Args)
    C.Args.push_back(resolve(Arg, Env));
  while (!C.Args.empty() && !C.Args.back())
    C.Args.pop_back();
  C.ReachesAnswer = Reaching.contains(Global);
  for (const Closure *&Arg : C.Args) {
    if (Arg && Arg->Depth >= MaxDepth)
      Arg = Arg->ReachesAnswer ? getAny() : nullptr;
    C.Depth = std::max(C.Depth, Arg ? Arg->Depth + 1 : 0);
    C.ReachesAnswer |= Arg && Arg->ReachesAnswer;
  }
  return get(C);
}

const Closure *ModuleGraph::resolve(const Term *T, const Environment &Env) {
  if (const auto *Evidence = dyn_cast<EvidenceTerm>(T))
    return Evidence->Proof ? resolve(Evidence->Proof, Env) : nullptr;
  SmallVector<const Term *> Args;
  const Term *Head = getHead(T, &Args);
  if (const auto *Global = dyn_cast<GlobalTerm>(Head))
    return apply(Global->Global, Args, Env);
  if (const auto *Local = dyn_cast<LocalTerm>(T);
      Local && Env.count(Local->Var))
    return Env.lookup(Local->Var);
  // A superclass.
  if (const auto *Case = dyn_cast<CaseTerm>(T)) {
    const Closure *Whole = resolve(Case->Scrutinee, Env);
    const Alternative &Only = Case->Alternatives.front();
    if (!Whole || Whole->Form == Closure::OnlyDefaults)
      return nullptr;
    if (const auto *Part = dyn_cast<LocalTerm>(Only.Body))
      return select(*Whole,
                    llvm::find(Only.Vars, Part->Var) - Only.Vars.begin());
  }
  return getAny();
}

const Closure *ModuleGraph::select(const Closure &Dictionary, unsigned Field) {
  Environment Env;
  SmallVector<const Term *> Fields;
  if (Dictionary.Form == Closure::Applied) {
    const Term *Body = enter(Dictionary, Env);
    if (!Body)
      return nullptr;
    getHead(Body, &Fields);
  }
  return Field < Fields.size() ? resolve(Fields[Field], Env) : getAny();
}

SmallVector<const Closure *> ModuleGraph::findTargets(const CallEdge &Call,
                                                      const Environment &Env) {
  const GlobalDecl *Callee = Call.Global;
  if (!Callee->Class)
    return {apply(Callee, Call.Dictionaries, Env)};
  const Closure *Any = getAny();
  ArrayRef<const Term *> Args = Call.Dictionaries;
  const Closure *Instance = Args.empty() ? Any : resolve(Args.front(), Env);
  if (!Instance)
    return {};
  Args = Args.drop_front(!Args.empty());
  if (Instance->Form == Closure::Applied) {
    const TyConInfo &Class = Callee->Class->info();
    const Closure *Method =
        select(*Instance,
               Class.Constructors.front()->getArity() -
                   (Class.Methods.end() - llvm::find(Class.Methods, Callee)));
    if (!Method)
      return {};
    if (Method != Any) {
      std::vector<const Closure *> Known = Method->Args;
      Environment Own;
      enter(*Instance, Own);
      Known.resize(Own.size());
      return {apply(Method->Global, Args, Env, Known)};
    }
    Instance = Any;
  }
  SmallVector<const Closure *> Targets;
  for (const GlobalDecl *Method : Methods.lookup(Callee))
    if (Instance == Any)
      Targets.push_back(apply(Method, {}, Env, std::vector(MaxDepth, Any)));
    else if (isDefault(Method))
      Targets.push_back(apply(Method, Args, Env, {Instance}));
  return Targets;
}

void ModuleGraph::addCalls(const Closure &Node) {
  Environment Env;
  enter(Node, Env);
  auto Follows = [&](const GlobalDecl *Global, ArrayRef<const Term *> Args) {
    return apply(Global, Args, Env)->ReachesAnswer;
  };
  Problem NoHoles;
  NoHoles.Names = &Module.getNames();
  std::vector<CallEdge> Calls;
  findCalls(NoHoles, *Node.Global, {{}, Knots.Params, Follows}, Calls);
  auto GetLocal = [&](const void *Var) {
    return &*LocalNodes.emplace(&Node, Var).first;
  };
  for (CallEdge &Call : Calls) {
    if (Call.Caller == Node.Global)
      Call.Caller = &Node;
    else
      Call.Caller = GetLocal(Call.Caller);
    if (Node.Global->Module != Module.getGlobals().front()->Module)
      Call.By = CallEdge::User;
    if (!Call.Global) {
      Call.Callee = GetLocal(Call.Callee);
      Edges.push_back(Call);
      continue;
    }
    for (const Closure *Target : findTargets(Call, Env))
      if (Target->ReachesAnswer) {
        Nodes.insert(Target);
        Call.Callee = Target;
        Edges.push_back(Call);
      }
  }
}

std::string ModuleGraph::check(Excuses Allowed) {
  if (Knots.HidesAnswer && !Allowed.Steering)
    return "it takes part in a fixed point that no example runs";
  for (const GlobalDecl *Global : Reaching)
    if (isDefault(Global))
      Nodes.insert(
          apply(Global, {}, Environment(), {get({Closure::OnlyDefaults})}));
    else if (!Global->Class)
      Nodes.insert(apply(Global, {}, Environment()));
  for (size_t I = 0; I < Nodes.size(); ++I) {
    if (I == MaxNodes)
      return "its calls are too many to follow";
    addCalls(*Nodes[I]);
  }
  const CallEdge *Loop = findLoop(Edges, Allowed);
  return Loop ? describeLoop(*Loop) : "";
}

std::string swathe::checkLoops(const CheckedModule &Module, Excuses Allowed) {
  return ModuleGraph(Module).check(Allowed);
}

Excuses swathe::findExcuses(Context &Ctx, const Problem &P,
                            const Filling &Terms, ExampleRunner &Runner,
                            const Deadline &Limit) {
  Excuses Allowed;
  Allowed.Steering = llvm::all_of(llvm::enumerate(P.Holes), [&](auto Each) {
    Filling AllButOne = Terms;
    AllButOne[Each.index()] = nullptr;
    return llvm::any_of(P.Examples, [&](const Example &E) {
      return Runner.run(E, P, AllButOne).Blocker == Each.value().Stub;
    });
  });
  Allowed.EndlessResult =
      llvm::any_of(findPartlySeenCalls(P), [&](const Term *Call) {
        Evaluator Eval(Ctx, Limit);
        return Eval.evaluateFilled(Call, P, Terms)
            ->contains(Value::Kind::Opaque);
      });
  return Allowed;
}
