//===- Reader.h - Reading the replies of an SMT-LIB 2 solver --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_PIPE_READER_H
#define LIB_SOLVER_PIPE_READER_H

#include "../SMT/Engine.h"
#include "swathe/Support/LLVM.h"
#include "llvm/ADT/StringMap.h"
#include <map>

namespace swathe::smt {

/// Reads replies, and trusts nothing in them. After the first mistake or the
/// end of the input it reads no more, and its results mean nothing.
class Reader {
public:
  /// \p Fetch returns more text, or the empty string at the end.
  explicit Reader(std::function<StringRef()> Fetch) : Fetch(std::move(Fetch)) {}

  void readSuccess() { expect("success"); }
  Status readStatus();
  /// The reply to `get-info`; empty if it is `unsupported`.
  std::string readInfo();
  /// The reply to a `get-value` of \p Count terms of sort `Ty`.
  std::vector<Value> readValues(size_t Count);

  bool hasEnded() const { return HasEnded; }
  /// What was wrong with a reply, or the empty string.
  const std::string &getMistake() const { return Mistake; }

private:
  enum class Sort : uint8_t { Ty, Int };
  struct Constant {
    Value Content;
    Sort Kind;
  };

  bool isGood() const { return !HasEnded && Mistake.empty(); }
  std::optional<char> peek();
  std::string readToken();
  void expect(StringRef Wanted);
  void reject(const std::string &Token, StringRef Wanted);
  void skipTerm();
  Value readConstant(Sort Wanted, unsigned Depth);
  Constant readConstant(unsigned Depth);
  Constant readLet(unsigned Depth);
  Constant readCall(const std::string &Head, unsigned Depth);
  unsigned intern(StringRef Head, unsigned First = 0, unsigned Second = 0);

  std::function<StringRef()> Fetch;
  StringRef Unread;
  bool HasEnded = false;
  std::string Mistake;
  std::map<std::tuple<std::string, unsigned, unsigned>, unsigned> Identities;
  /// What each variable of a `let` stands for, innermost last.
  llvm::StringMap<SmallVector<Constant, 1>> Bound;
};

} // namespace swathe::smt

#endif // LIB_SOLVER_PIPE_READER_H
