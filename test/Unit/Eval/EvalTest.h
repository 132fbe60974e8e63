//===- EvalTest.h - A fixture that writes terms as S-expressions ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TEST_UNIT_EVAL_EVALTEST_H
#define TEST_UNIT_EVAL_EVALTEST_H

#include "swathe/Eval/Evaluator.h"
#include "swathe/IR/Context.h"
#include "swathe/Support/Deadline.h"
#include "llvm/ADT/StringMap.h"
#include "gtest/gtest.h"

namespace swathe {

/// Terms are written
///
///     (f x y)   (\ (x y) body)   (let ((x term) ...) body)   [x y]   fail
///     (case term ((Con x y) body) ... (_ body))   (evidence term)
///
/// with Ints as `1`, Integers as `1n`, Doubles as `1.0`, strings as `"text"`
/// and primitives as `#name`. An unknown name is a global without a body.
class EvalTest : public testing::Test {
protected:
  EvalTest();

  const Term *parse(StringRef Text);
  GlobalDecl *getGlobal(StringRef Text);
  void define(StringRef Global, StringRef Body);
  /// Declares a type with one constructor.
  ConDecl *declare(StringRef Con, unsigned Arity,
                   TyConDecl::Sort Sort = TyConDecl::Data,
                   bool IsNewtype = false);
  /// Brings a variable into scope for all later terms.
  const LocalVar *addLocal(StringRef Text);
  /// Adds a hole to `Holes`, with a stub of the given name.
  void addHole(StringRef Stub, ArrayRef<const LocalVar *> Locals);

  const Value *eval(StringRef Text) { return E.evaluate(parse(Text)); }
  std::string show(StringRef Text) { return toString(eval(Text)); }

  Context Ctx;
  Deadline Limit;
  Evaluator E{Ctx, Limit};
  Problem Holes;

private:
  bool consume(StringRef Token);
  StringRef parseWord();
  SmallVector<const LocalVar *> parseBinders();
  const Term *parseTerm();
  const Term *parseAtom(StringRef Word);
  const Term *parseForm();
  const Term *parseLet();
  const Term *parseCase();

  StringRef Rest;
  SmallVector<const LocalVar *> Scope;
  llvm::StringMap<GlobalDecl *> Globals;
  llvm::StringMap<const ConDecl *> Constructors;
};

} // namespace swathe

#endif // TEST_UNIT_EVAL_EVALTEST_H
