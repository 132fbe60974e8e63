//===- Engine.h - What Swathe needs of an SMT solver ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_SMT_ENGINE_H
#define LIB_SOLVER_SMT_ENGINE_H

// This header stands alone, since an engine may be in a library of its own.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace swathe::smt {

/// Terms over the Booleans, the integers and the datatype
/// `Ty = con(tag: Int) | app(fun: Ty, arg: Ty) | nat(val: Int)`.
struct Terms {
  enum Operator : uint8_t {
    Numeral,
    /// An uninterpreted function from any number of `Ty`s to a `Ty`.
    Symbol,
    Con,
    App,
    Nat,
    Val,
    Add,
    Subtract,
    Multiply,
    AtMost,
    Equal,
    Not,
    /// Has two operands or more.
    And,
    IfThenElse
  };
  /// An index into `Nodes`.
  using Ref = unsigned;
  struct Node {
    Operator Op;
    /// The digits of a numeral, or the name of a symbol.
    std::string Text;
    std::vector<Ref> Operands;
  };

  /// Operands come before their users.
  std::vector<Node> Nodes;
  std::vector<Ref> Roots;
};

enum class Status : uint8_t { Unsat, Sat, Unknown };

/// What a term of sort `Ty` is in a model.
struct Value {
  /// Equal for equal values, within one call of `evaluate`.
  unsigned Identity;
  /// The `val` of a `nat`, if it fits.
  std::optional<uint64_t> Number;
};

/// Polled, from any thread, while an engine works. Once true it stays true.
using StopTest = std::function<bool()>;

/// An incremental SMT solver. An engine that meets an error, or is stopped,
/// *fails*: the result of that call means nothing, and no other call may
/// follow.
class Engine {
public:
  virtual ~Engine() = default;

  /// The first call. Returns the name and the version of the solver.
  virtual std::string start(const StopTest &ShouldStop) = 0;
  virtual void push() = 0;
  virtual void pop() = 0;
  /// Asserts each root.
  virtual void add(const Terms &Formulas) = 0;
  virtual Status check(const StopTest &ShouldStop) = 0;
  /// The value of each root in the model of the check just made. All their
  /// symbols are among the nodes of what is asserted.
  virtual std::vector<Value> evaluate(const Terms &Types,
                                      const StopTest &ShouldStop) = 0;

  bool hasFailed() const { return Failure.has_value(); }
  /// What went wrong, as in "ended with status 1". Empty if it was stopped.
  std::string getError() const { return Failure.value_or(""); }

protected:
  void fail(std::string Error) {
    if (!Failure)
      Failure = std::move(Error);
  }
  void failAsStopped() { fail(""); }

private:
  std::optional<std::string> Failure;
};

} // namespace swathe::smt

#endif // LIB_SOLVER_SMT_ENGINE_H
