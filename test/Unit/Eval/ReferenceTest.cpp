//===- ReferenceTest.cpp - Random terms against a plain interpreter -------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "EvalTest.h"
#include "llvm/ADT/StringExtras.h"
#include <random>

using namespace swathe;

namespace {

/// Writes random terms, mostly well typed, over lists of Ints.
class TermGenerator {
public:
  /// Of type Int for `I`, and a list for `L`.
  std::string generate(char Sort, unsigned Depth) {
    if (Depth == 0 || Random() % 8 == 0)
      return generateLeaf(Sort);
    // In a template, `%` is the wanted sort, and a capital is a subterm.
    static constexpr StringRef Templates[] = {
        "(case L ((Nil) %) ((: i l) %))",
        "(case (#intLt I I) ((True) %) (_ %))",
        "(let ((j I)) %)",
        "(let ((m L)) %)",
        "(let ((m (: I L)) (j I)) %)",
        "((\\ (i l) %) I L)",
        "((\\ (i) (\\ (l) %)) I L)",
        "(let ((g (\\ (j) %))) (g I))",
        "(let ((g (const %))) (id g L))",
        "(#seq L %)"};
    static constexpr StringRef Ints[] = {"(+ I I)", "(foldr (\\ (i j) I) I L)"};
    static constexpr StringRef Lists[] = {"(: I L)", "(map (\\ (i) I) L)",
                                          "(take I L)"};
    StringRef Template = Random() % 2
                             ? Templates[Random() % std::size(Templates)]
                         : Sort == 'I' ? Ints[Random() % std::size(Ints)]
                                       : Lists[Random() % std::size(Lists)];
    std::string Text;
    for (auto [Index, C] : llvm::enumerate(Template)) {
      bool IsSubterm =
          StringRef("%IL").contains(C) && Template[Index - 1] == ' ';
      Text += IsSubterm ? generate(C == '%' ? Sort : C, Depth - 1)
                        : std::string(1, C);
    }
    return Text;
  }

private:
  std::string generateLeaf(char Sort) {
    if (Random() % 40 == 0)
      return "fail";
    static constexpr const char *Ints[] = {"i", "j", "1", "2"};
    static constexpr const char *Lists[] = {"l", "m", "Nil", "constant"};
    return (Sort == 'I' ? Ints : Lists)[Random() % 4];
  }

  std::mt19937 Random{3};
};

/// Call by name, written to be obviously right.
class Reference {
public:
  /// The text of an Int or a list of them; none if that takes too long.
  std::optional<std::string> run(const Term *T) {
    std::string Text = describe({T, nullptr});
    return Fuel > 0 ? std::optional(Text) : std::nullopt;
  }

private:
  struct Scope;
  struct Thunk {
    const Term *Body;
    const Scope *Env;
  };
  struct Scope {
    const LocalVar *Var;
    Thunk Definition;
    const Scope *Outer;
  };
  /// A number, a constructor with fields, or neither.
  struct Result {
    std::optional<int64_t> Number = {};
    StringRef Con = {};
    std::vector<Thunk> Fields = {};
    bool isFailure() const { return !Number && Con.empty(); }
  };

  std::string describe(Thunk T) {
    Result R = reduce(T, {});
    std::string Text = R.Number ? std::to_string(*R.Number) : R.Con.str();
    for (Thunk Field : R.Fields)
      Text += " " + describe(Field);
    return R.isFailure() ? "!" : Text;
  }

  Scope *extend(const Scope *Outer, const LocalVar *Var, Thunk Definition) {
    return Memory.make<Scope>(Var, Definition, Outer);
  }

  Result runPrimitive(StringRef Op, ArrayRef<Thunk> Args) {
    Result A = reduce(Args[0], {});
    Result B = A.isFailure() ? A : reduce(Args[1], {});
    if (Op == "seq" || B.isFailure())
      return B;
    uint64_t X = *A.Number;
    uint64_t Y = *B.Number;
    if (Op == "intAdd" || Op == "intSub")
      return {Op == "intAdd" ? X + Y : X - Y};
    bool Holds = Op == "intLt" ? A.Number < B.Number : A.Number <= B.Number;
    return {{}, Holds ? "True" : "False"};
  }

  Result match(const CaseTerm &Case, const Scope *Env,
               std::vector<Thunk> Args) {
    Result R = reduce({Case.Scrutinee, Env}, {});
    for (const Alternative &Alt : Case.Alternatives) {
      if (R.isFailure() || (Alt.Con && Alt.Con->Id.str() != R.Con))
        continue;
      for (auto [Var, Field] : llvm::zip(Alt.Vars, R.Fields))
        Env = extend(Env, Var, Field);
      return reduce({Alt.Body, Env}, std::move(Args));
    }
    return {};
  }

  const Scope *bindAll(const LetTerm &Let, const Scope *Env) {
    SmallVector<Scope *> Added;
    for (const LetBinding &B : Let.Bindings)
      Env = Added.emplace_back(extend(Env, B.Var, {B.Definition, nullptr}));
    for (Scope *S : Added)
      S->Definition.Env = Env;
    return Env;
  }

  Result reduce(Thunk Next, std::vector<Thunk> Args) {
    for (auto [T, Env] = Next; --Fuel > 0;) {
      if (const auto *Local = dyn_cast<LocalTerm>(T)) {
        while (Env->Var != Local->Var)
          Env = Env->Outer;
        T = Env->Definition.Body;
        Env = Env->Definition.Env;
      } else if (const auto *Global = dyn_cast<GlobalTerm>(T)) {
        if (!(T = Global->Global->getBody()))
          return runPrimitive(Global->Global->Primitive.str(), Args);
      } else if (const auto *App = dyn_cast<AppTerm>(T)) {
        for (const Term *Arg : llvm::reverse(App->Args))
          Args.insert(Args.begin(), {Arg, Env});
        T = App->Function;
      } else if (const auto *Lambda = dyn_cast<LambdaTerm>(T)) {
        for (auto [Param, Arg] : llvm::zip(Lambda->Params, Args))
          Env = extend(Env, Param, Arg);
        Args.erase(Args.begin(), Args.begin() + Lambda->Params.size());
        T = Lambda->Body;
      } else if (const auto *Let = dyn_cast<LetTerm>(T)) {
        Env = bindAll(*Let, Env);
        T = Let->Body;
      } else if (const auto *Case = dyn_cast<CaseTerm>(T)) {
        return match(*Case, Env, std::move(Args));
      } else if (const auto *Con = dyn_cast<ConTerm>(T)) {
        return {{}, Con->Con->Id.str(), std::move(Args)};
      } else if (const auto *Constant = dyn_cast<LiteralTerm>(T)) {
        return {Constant->Constant.Bits};
      } else {
        break;
      }
    }
    return {};
  }

  Arena Memory;
  int Fuel = 1500;
};

std::string describe(const Value *V) {
  if (V->getKind() == Value::Kind::Failed)
    return "!";
  std::string Text = V->getCon() ? V->getCon()->Id.str().str() : toString(V);
  for (const Value *Field : V->getOperands())
    Text += " " + describe(Field);
  return Text;
}

TEST_F(EvalTest, AgreesWithCallByName) {
  define("constant", "(map (+ 1) [4 5 6])");
  TermGenerator Generator;
  unsigned NumCompared = 0;
  for (unsigned Round = 0; Round < 3000; ++Round) {
    std::string Function =
        "(\\ (i j l m) " + Generator.generate(Round % 3 ? 'L' : 'I', 4) + ")";
    const Term *Call = parse("(" + Function + " 0 3 [1 2] [7])");
    std::optional<std::string> Expected = Reference().run(Call);
    if (!Expected)
      continue;
    ++NumCompared;
    const Value *Actual = E.evaluate(Call);
    ASSERT_EQ(describe(Actual), *Expected) << Function;
    const Value *Partial = E.apply(eval(Function), {eval("0"), eval("3")});
    ASSERT_EQ(E.apply(Partial, {eval("[1 2]"), eval("[7]")}), Actual)
        << Function;
  }
  EXPECT_GT(NumCompared, 2000U);
}

} // namespace
