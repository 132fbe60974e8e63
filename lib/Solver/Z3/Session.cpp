//===- Session.cpp - Equalities between types, put to Z3 ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Session.h"
#include "../BasicSolver.h"
#include "../Families.h"
#include "Library.h"
#include "swathe/IR/Context.h"
#include "swathe/Support/Deadline.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/WithColor.h"
#include "llvm/Support/raw_ostream.h"
#include <dlfcn.h>
#include <mutex>

using namespace swathe;

static void *getLibrary() {
  static void *const Handle = []() -> void * {
    for (const char *File : {"libz3.so.4", "libz3.so"})
      if (void *Loaded = dlopen(File, RTLD_LAZY | RTLD_LOCAL))
        return Loaded;
    llvm::WithColor::warning() << "cannot load Z3, so what needs it stays "
                               << "undecided: " << dlerror() << '\n';
    return nullptr;
  }();
  return Handle;
}

bool swathe::loadZ3() { return getLibrary() != nullptr; }

void *swathe::findZ3Function(const char *Symbol) {
  if (void *Function = dlsym(getLibrary(), Symbol))
    return Function;
  throw z3::exception(Symbol);
}

static constexpr const char *Preamble =
    "(set-option :global-declarations true)\n"
    "(set-logic ALL)\n"
    "(declare-datatypes ((Ty 0))\n"
    "  (((con (tag Int)) (app (fun Ty) (arg Ty)) (nat (val Int)))))\n";

namespace {
/// `Ty = con(tag: Int) | app(fun: Ty, arg: Ty) | nat(val: Int)`.
struct TypeSort {
  explicit TypeSort(z3::context &C);

  z3::sort Ty;
  z3::func_decl Con, App, Nat, Val;
};

/// Translates types, and gathers the axioms of the numbers among them.
class Encoder {
public:
  Encoder(Context &Ctx, const TypeSort &Sort, bool UsesTheory,
          function_ref<void(const z3::func_decl &)> Declare)
      : Axioms(Sort.Ty.ctx()), Ctx(Ctx), C(Sort.Ty.ctx()), Sort(Sort),
        UsesTheory(UsesTheory), Declare(Declare) {}

  z3::expr encode(const Type *T);

  z3::expr_vector Axioms;

private:
  z3::expr translate(const Type *T);
  z3::expr encodeNumber(const Type *T);
  z3::expr calculate(const Type *T);
  z3::expr getValue(const z3::expr &Number);
  z3::expr apply(char Prefix, unsigned Index, ArrayRef<const Type *> Args = {});
  z3::expr applyFamily(const FamilyType *Call) {
    return apply('f', Ctx.getConType(Call->getDecl())->getID(),
                 Call->getOperands());
  }

  Context &Ctx;
  z3::context &C;
  const TypeSort &Sort;
  bool UsesTheory;
  function_ref<void(const z3::func_decl &)> Declare;
  llvm::DenseMap<const Type *, z3::expr> Types, Numbers;
};
} // namespace

// The C++ API of Z3 4.8 has no wrapper for recursive datatypes.
TypeSort::TypeSort(z3::context &C) : Ty(C), Con(C), App(C), Nat(C), Val(C) {
  z3::sort Int = C.int_sort();
  auto Make = [&](const char *Text, ArrayRef<const char *> Fields,
                  Z3_sort FieldSort) {
    Z3_symbol Names[] = {C.str_symbol(Fields.front()),
                         C.str_symbol(Fields.back())};
    Z3_sort Sorts[] = {FieldSort, FieldSort};
    unsigned Recursive[] = {0, 0};
    return Z3_mk_constructor(C, C.str_symbol(Text),
                             C.str_symbol(("is-" + std::string(Text)).c_str()),
                             Fields.size(), Names, Sorts, Recursive);
  };
  Z3_constructor Parts[] = {Make("con", {"tag"}, Int),
                            Make("app", {"fun", "arg"}, nullptr),
                            Make("nat", {"val"}, Int)};
  Ty = z3::sort(C, Z3_mk_datatype(C, C.str_symbol("Ty"), 3, Parts));
  for (Z3_constructor Part : Parts)
    Z3_del_constructor(C, Part);
  Con = z3::func_decl(C, Z3_get_datatype_sort_constructor(C, Ty, 0));
  App = z3::func_decl(C, Z3_get_datatype_sort_constructor(C, Ty, 1));
  Nat = z3::func_decl(C, Z3_get_datatype_sort_constructor(C, Ty, 2));
  Val =
      z3::func_decl(C, Z3_get_datatype_sort_constructor_accessor(C, Ty, 2, 0));
  C.check_error();
}

z3::expr Encoder::apply(char Prefix, unsigned Index,
                        ArrayRef<const Type *> Args) {
  z3::sort_vector Domain(C);
  z3::expr_vector Encoded(C);
  for (const Type *Arg : Args) {
    Domain.push_back(Sort.Ty);
    Encoded.push_back(encode(Arg));
  }
  z3::func_decl Function =
      C.function((Prefix + std::to_string(Index)).c_str(), Domain, Sort.Ty);
  Declare(Function);
  return Function(Encoded);
}

z3::expr Encoder::encode(const Type *T) {
  if (auto Found = Types.find(T); Found != Types.end())
    return Found->second;
  z3::expr Result = translate(T);
  Types.try_emplace(T, Result);
  return Result;
}

z3::expr Encoder::translate(const Type *T) {
  ArrayRef<const Type *> Operands = T->getOperands();
  if (isa<AppType>(T)) {
    z3::expr Function = encode(Operands[0]);
    return Sort.App(Function, encode(Operands[1]));
  }
  if (const auto *Var = dyn_cast<MetaVar>(T))
    return apply('m', Var->getIndex());
  if (const auto *Var = dyn_cast<RigidVar>(T))
    if (Var->getLevel() != BasicSolver::BinderLevel)
      return apply('s', T->getID());
  if (const auto *Forall = dyn_cast<ForallType>(T)) {
    // Negative tags are free for the quantifiers of each arity.
    z3::expr Result =
        Sort.Con(C.int_val(-1 - static_cast<int>(Forall->getVars().size())));
    for (const Type *Operand : Operands)
      Result = Sort.App(Result, encode(Operand));
    return Sort.App(Sort.Con(C.int_val(-1)), Result);
  }
  if (isa<NatType>(T))
    return Sort.Nat(encodeNumber(T));
  const auto *Call = dyn_cast<FamilyType>(T);
  if (!Call)
    return Sort.Con(C.int_val(T->getID()));
  if (!UsesTheory || !isArithmetic(Call))
    return applyFamily(Call);
  if (Call->getDecl()->Role != Builtin::Leq)
    return Sort.Nat(encodeNumber(T));
  auto Truth = [&](bool Holds) {
    return encode(Ctx.getConType(Ctx.getPromoted(Ctx.getBool(Holds))));
  };
  return z3::ite(encodeNumber(Operands[0]) <= encodeNumber(Operands[1]),
                 Truth(true), Truth(false));
}

z3::expr Encoder::getValue(const z3::expr &Number) {
  z3::expr Value = Sort.Val(Number);
  Axioms.push_back(Number == Sort.Nat(Value) && Value >= 0);
  return Value;
}

z3::expr Encoder::encodeNumber(const Type *T) {
  if (auto Found = Numbers.find(T); Found != Numbers.end())
    return Found->second;
  z3::expr Result = calculate(T);
  Numbers.try_emplace(T, Result);
  return Result;
}

z3::expr Encoder::calculate(const Type *T) {
  if (const auto *Literal = dyn_cast<NatType>(T))
    return C.int_val(Literal->getValue());
  const auto *Call = dyn_cast<FamilyType>(T);
  if (!isArithmetic(T) || Call->getDecl()->Role == Builtin::Leq)
    return getValue(encode(T));
  z3::expr X = encodeNumber(Call->getOperands()[0]);
  z3::expr Y = encodeNumber(Call->getOperands()[1]);
  z3::expr Product = X * Y;
  if (Call->getDecl()->Role == Builtin::Plus)
    return X + Y;
  if (Call->getDecl()->Role == Builtin::Minus)
    return z3::ite(X >= Y, X - Y, getValue(applyFamily(Call)));
  if (Call->getDecl()->Role == Builtin::Power) {
    const auto *Exponent = dyn_cast<NatType>(Call->getOperands()[1]);
    if (!Exponent || Exponent->getValue() > 4)
      return getValue(applyFamily(Call));
    Product = C.int_val(1);
    for (uint64_t I = 0; I < Exponent->getValue(); ++I)
      Product = Product * X;
  }
  // As sums of monomials, polynomial identities need no nonlinear reasoning.
  z3::params Expand(C);
  Expand.set("som", true);
  return Product.simplify(Expand);
}

namespace {
/// A Z3 context. It takes tens of milliseconds to create, so all the solvers of
/// a Context share one, which lives as long as that does.
struct SharedZ3 {
  z3::context C;
  TypeSort Sort{C};

  static SharedZ3 &get(Context &Ctx, SolverStatistics *Statistics);
};

/// Contexts belong to different threads.
struct SharedZ3Registry {
  std::mutex Lock;
  llvm::DenseMap<const Context *, SharedZ3 *> Entries;
};

/// Lives in the arena of \p Owner.
struct Registration {
  const Context *Owner;
  SharedZ3Registry &Registry;
  SharedZ3 Z3{};

  ~Registration() {
    std::scoped_lock Guard(Registry.Lock);
    Registry.Entries.erase(Owner);
  }
};
} // namespace

SharedZ3 &SharedZ3::get(Context &Ctx, SolverStatistics *Statistics) {
  static SharedZ3Registry Registry;
  {
    std::scoped_lock Guard(Registry.Lock);
    if (SharedZ3 *Known = Registry.Entries.lookup(&Ctx))
      return *Known;
  }
  SharedZ3 &Created = Ctx.make<Registration>(&Ctx, Registry)->Z3;
  if (Statistics)
    ++Statistics->Z3Contexts;
  std::scoped_lock Guard(Registry.Lock);
  return *(Registry.Entries[&Ctx] = &Created);
}

struct Z3Session::Instance {
  Instance(SharedZ3 &Shared, raw_ostream *Script)
      : C(Shared.C), Sort(Shared.Sort), Script(Script) {
    log(Preamble);
  }
  ~Instance() { log("(reset)\n"); }

  void log(const Twine &Text) const {
    if (Script)
      *Script << Text;
  }
  void declare(const z3::func_decl &Function) {
    if (!Script || !Declared.insert(Function.name().str()).second)
      return;
    *Script << "(declare-fun " << Function.name().str() << " (";
    for (unsigned I = 0; I < Function.arity(); ++I)
      *Script << (I ? " Ty" : "Ty");
    *Script << ") Ty)\n";
  }
  void add(const z3::expr &Formula) {
    if (Script)
      *Script << "(assert " << Formula.to_string() << ")\n";
    Engine.add(Formula);
  }
  /// Asserts the axioms that \p Equalities need, and returns their conjunction.
  z3::expr encode(Context &Ctx, ArrayRef<TypePair> Equalities, bool Theory) {
    auto Declare = [&](const z3::func_decl &Function) { declare(Function); };
    Encoder Translator(Ctx, Sort, Theory, Declare);
    z3::expr_vector Parts(C);
    for (TypePair Sides : Equalities) {
      z3::expr Left = Translator.encode(Sides.Left);
      Parts.push_back(Left == Translator.encode(Sides.Right));
    }
    for (const z3::expr &Axiom : Translator.Axioms)
      add(Axiom);
    return Parts.size() == 1 ? Parts[0] : z3::mk_and(Parts);
  }
  void limitTime(double Seconds) {
    // Setting parameters is slow, so the limit moves in steps.
    auto Wanted = static_cast<unsigned>(std::min(Seconds, 1e6) * 1000) + 1;
    if (Milliseconds != 0 && Wanted + 50 > Milliseconds)
      return;
    Milliseconds = Wanted;
    z3::params Settings(C);
    Settings.set("timeout", Milliseconds);
    Settings.set("ctrl_c", false);
    Engine.set(Settings);
  }

  z3::context &C;
  const TypeSort &Sort;
  z3::solver Engine{C, z3::solver::simple()};
  unsigned Milliseconds = 0;
  raw_ostream *Script;
  llvm::StringSet<> Declared;
};

Z3Session::Z3Session(Context &Ctx, const SolverOptions &Options)
    : Ctx(Ctx), Options(Options) {}
Z3Session::~Z3Session() = default;

void Z3Session::guard(function_ref<void(Instance &)> Action) {
  Failed = Failed || !loadZ3();
  if (Failed)
    return;
  try {
    if (!Z3)
      Z3 = std::make_unique<Instance>(SharedZ3::get(Ctx, Options.Statistics),
                                      Options.SmtLog);
    Action(*Z3);
  } catch (const z3::exception &) {
    Failed = true;
  }
}

void Z3Session::push() {
  ++Depth;
  guard([](Instance &I) {
    I.log("(push 1)\n");
    I.Engine.push();
  });
}

void Z3Session::pop() {
  guard([](Instance &I) {
    I.log("(pop 1)\n");
    I.Engine.pop();
  });
  if (--Depth == 0 && Failed) {
    Z3.reset();
    Failed = false;
  }
}

void Z3Session::assertAll(ArrayRef<TypePair> Equalities) {
  if (!Equalities.empty())
    guard([&](Instance &I) { I.add(I.encode(Ctx, Equalities, UsesTheory)); });
}

void Z3Session::assertNotAll(ArrayRef<TypePair> Equalities) {
  guard([&](Instance &I) { I.add(!I.encode(Ctx, Equalities, UsesTheory)); });
}

Verdict Z3Session::check() {
  double Seconds = Options.SecondsPerCheck;
  if (Options.Limit) {
    if (Options.Limit->expired())
      return Verdict::Unknown;
    Seconds = std::min(Seconds, std::max(Options.Limit->getSecondsLeft(), 0.0));
  }
  z3::check_result Result = z3::unknown;
  guard([&](Instance &I) {
    if (Options.Statistics)
      ++Options.Statistics->Z3Checks;
    I.limitTime(Seconds);
    Result = I.Engine.check();
    const char *Status[] = {"unsat", "sat", "unknown"};
    I.log(Twine("(set-info :status ") + Status[Result] + ")\n(check-sat)\n");
  });
  if (Result == z3::unknown) {
    // The state of an interrupted solver is not to be trusted.
    Failed = true;
    return Verdict::Unknown;
  }
  return Result == z3::sat ? Verdict::Yes : Verdict::No;
}

SmallVector<Z3Session::Value>
Z3Session::evaluate(ArrayRef<const Type *> Types) {
  SmallVector<Value> Values;
  guard([&](Instance &I) {
    z3::model Model = I.Engine.get_model();
    auto Declare = [](const z3::func_decl &) {};
    Encoder Translator(Ctx, I.Sort, UsesTheory, Declare);
    // An identity is that of one value only while the value lives.
    z3::expr_vector Alive(I.C);
    for (const Type *T : Types) {
      z3::expr Result = Model.eval(Translator.encode(T), true);
      Alive.push_back(Result);
      Values.push_back({Result.id(), std::nullopt});
      if (uint64_t Number = 0; z3::eq(Result.decl(), I.Sort.Nat) &&
                               Result.arg(0).is_numeral_u64(Number))
        Values.back().Number = Number;
    }
  });
  if (Failed)
    Values.clear();
  return Values;
}
