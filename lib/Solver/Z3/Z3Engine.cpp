//===- Z3Engine.cpp - Z3, in process --------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../SMT/Engines.h"
#include "Library.h"
#include "Watchdog.h"

using namespace swathe;
using namespace swathe::smt;

namespace {
/// Everything that may throw.
struct Instance {
  Instance();
  z3::expr_vector translate(const Terms &All);
  z3::expr translate(const Terms::Node &N, const z3::expr_vector &Args);

  z3::context C;
  z3::sort Ty{C};
  z3::func_decl Con{C}, App{C}, Nat{C}, Val{C};
  z3::solver Solver{C, z3::solver::simple()};
  Watchdog Guard{[this] { C.interrupt(); }};
};

class Z3Engine final : public Engine {
public:
  std::string start(const StopTest &) override {
    std::string Version;
    attempt([&] {
      Z3 = std::make_unique<Instance>();
      unsigned Major = 0, Minor = 0, Build = 0, Revision = 0;
      Z3_get_version(&Major, &Minor, &Build, &Revision);
      Version = ("Z3 " + Twine(Major) + "." + Twine(Minor) + "." + Twine(Build))
                    .str();
    });
    return Version;
  }
  void push() override {
    attempt([&] { Z3->Solver.push(); });
  }
  void pop() override {
    attempt([&] { Z3->Solver.pop(); });
  }
  void add(const Terms &Formulas) override {
    attempt([&] {
      for (const z3::expr &Formula : Z3->translate(Formulas))
        Z3->Solver.add(Formula);
    });
  }
  Status check(const StopTest &ShouldStop) override;
  std::vector<Value> evaluate(const Terms &Types,
                              const StopTest &ShouldStop) override;

private:
  void attempt(function_ref<void()> Action);
  void attempt(const StopTest &ShouldStop, function_ref<void()> Action);

  std::unique_ptr<Instance> Z3;
};
} // namespace

// The C++ API of Z3 4.8 has no wrapper for recursive datatypes.
Instance::Instance() {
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
  // Signals are the program's business.
  Solver.set("ctrl_c", false);
}

z3::expr Instance::translate(const Terms::Node &N,
                             const z3::expr_vector &Args) {
  switch (N.Op) {
  case Terms::Numeral:
    return C.int_val(N.Text.c_str());
  case Terms::Symbol: {
    std::vector<z3::sort> Domain(Args.size(), Ty);
    return C.function(N.Text.c_str(), Domain.size(), Domain.data(), Ty)(Args);
  }
  case Terms::Con:
    return Con(Args);
  case Terms::App:
    return App(Args);
  case Terms::Nat:
    return Nat(Args);
  case Terms::Val:
    return Val(Args);
  case Terms::Add:
    return Args[0] + Args[1];
  case Terms::Subtract:
    return Args[0] - Args[1];
  case Terms::Multiply:
    return Args[0] * Args[1];
  case Terms::AtMost:
    return Args[0] <= Args[1];
  case Terms::Equal:
    return Args[0] == Args[1];
  case Terms::Not:
    return !Args[0];
  case Terms::And:
    return z3::mk_and(Args);
  case Terms::IfThenElse:
    return z3::ite(Args[0], Args[1], Args[2]);
  }
  llvm_unreachable("unknown operator");
}

z3::expr_vector Instance::translate(const Terms &All) {
  std::vector<z3::expr> Done;
  auto Select = [&](ArrayRef<Terms::Ref> Refs) {
    z3::expr_vector Selected(C);
    for (Terms::Ref R : Refs)
      Selected.push_back(Done[R]);
    return Selected;
  };
  Done.reserve(All.Nodes.size());
  for (const Terms::Node &N : All.Nodes)
    Done.push_back(translate(N, Select(N.Operands)));
  return Select(All.Roots);
}

void Z3Engine::attempt(function_ref<void()> Action) {
  try {
    Action();
  } catch (const z3::exception &Error) {
    if (Z3 && Z3->Guard.disarm())
      failAsStopped();
    fail("failed: " + std::string(Error.msg()));
  }
}

void Z3Engine::attempt(const StopTest &ShouldStop,
                       function_ref<void()> Action) {
  Z3->Guard.arm(ShouldStop);
  attempt(Action);
  // The state of an interrupted solver is not to be trusted.
  if (Z3->Guard.disarm())
    failAsStopped();
}

Status Z3Engine::check(const StopTest &ShouldStop) {
  z3::check_result Result = z3::unknown;
  attempt(ShouldStop, [&] { Result = Z3->Solver.check(); });
  if (Result == z3::unknown)
    return Status::Unknown;
  return Result == z3::sat ? Status::Sat : Status::Unsat;
}

std::vector<Value> Z3Engine::evaluate(const Terms &Types,
                                      const StopTest &ShouldStop) {
  std::vector<Value> Values;
  attempt(ShouldStop, [&] {
    z3::model Model = Z3->Solver.get_model();
    // An identity is that of one value only while the value lives.
    z3::expr_vector Alive(Z3->C);
    for (const z3::expr &Term : Z3->translate(Types)) {
      z3::expr Result = Model.eval(Term, /*model_completion=*/true);
      Alive.push_back(Result);
      Values.push_back({Result.id(), std::nullopt});
      if (uint64_t Number = 0; z3::eq(Result.decl(), Z3->Nat) &&
                               Result.arg(0).is_numeral_u64(Number))
        Values.back().Number = Number;
    }
  });
  return Values;
}

llvm::Expected<std::unique_ptr<Engine>> smt::createZ3(const SolverOptions &) {
  if (llvm::Error Missing = loadZ3())
    return Missing;
  return std::make_unique<Z3Engine>();
}
