//===- Samples.cpp - Small values of a type, as text ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Samples.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/StringExtras.h"
#include <random>

using namespace swathe;

static constexpr unsigned LargestSize = 6;
static constexpr unsigned CallsOfEachSize = 40;

namespace {

/// Writes random values as atomic expressions.
class Sampler {
public:
  Sampler(Context &Ctx, const NameScope &Names) : Ctx(Ctx), Names(Names) {}

  /// None if the type has no value that can be written.
  std::optional<std::string> sampleCall(StringRef Function, const Type *T,
                                        unsigned Size);

private:
  std::string sample(const Type *T, int Size);
  std::string sampleNumber(int Size);
  std::string sampleList(const Type *Element, int Size);
  std::string sampleFunction(const Type *T, int Size);
  std::string sampleData(const TyConDecl *Data, ArrayRef<const Type *> Args,
                         int Size);
  std::string fail() {
    HasFailed = true;
    return "";
  }
  unsigned pick(size_t Count) { return Random() % Count; }

  Context &Ctx;
  const NameScope &Names;
  std::minstd_rand Random;
  bool HasFailed = false;
  /// The parameters of the lambdas being written that are numbers.
  std::vector<std::string> Numbers;
};

} // namespace

static bool isNumber(const Type *T) {
  const TyConDecl *Con = getHeadDecl(T);
  return isa<RigidVar>(T) ||
         (Con && (Con->Role == Builtin::Int || Con->Role == Builtin::Integer ||
                  Con->Role == Builtin::Double));
}

std::string Sampler::sampleNumber(int Size) {
  std::string Constant = std::to_string(pick(std::max(Size, 0) + 2));
  if (Numbers.empty())
    return Size > 3 && pick(8) == 0 ? "(-1)" : Constant;
  std::string Variable = Numbers[pick(Numbers.size())];
  if (pick(3) == 0)
    return Variable;
  if (Numbers.size() > 1)
    return "(" + Numbers[Numbers.size() - 2] + " - " + Numbers.back() + ")";
  return "(" + Variable + (pick(2) ? " + 1)" : " * 2)");
}

/// Removes the parentheses around \p Atom, unless it is a tuple or the unit.
static std::string unwrap(StringRef Atom, const Type *T) {
  const TyConDecl *Con = getHeadDecl(T);
  if ((!Con || Con->Role != Builtin::Tuple) && Atom.consume_front("("))
    Atom = Atom.drop_back();
  return Atom.str();
}

std::string Sampler::sampleList(const Type *Element, int Size) {
  bool IsString = Element == Ctx.getBuiltinType(Builtin::Char);
  std::vector<std::string> Items(pick(std::max(Size, 0) + 1));
  for (std::string &Item : Items)
    Item = IsString ? std::string(1, "abc D"[pick(Size > 3 ? 5 : 3)])
                    : unwrap(sample(Element, Size - 1), Element);
  return IsString ? "\"" + llvm::join(Items, "") + "\""
                  : "[" + llvm::join(Items, ", ") + "]";
}

std::string Sampler::sampleFunction(const Type *T, int Size) {
  SmallVector<const Type *> Params;
  const Type *Result = splitFunction(T, Params);
  size_t Outer = Numbers.size();
  std::vector<std::string> Binders;
  for (const Type *Param : Params) {
    if (isNumber(Param) && Numbers.size() < 3)
      Binders.push_back(Numbers.emplace_back(1, char('x' + Numbers.size())));
    else
      Binders.emplace_back("_");
  }
  std::string Body = unwrap(sample(Result, Size), Result);
  Numbers.resize(Outer);
  return "(\\" + llvm::join(Binders, " ") + " -> " + Body + ")";
}

std::string Sampler::sampleData(const TyConDecl *Data,
                                ArrayRef<const Type *> Args, int Size) {
  SmallVector<const ConDecl *> Choices;
  const Type *Self = Ctx.getConType(Data);
  for (const ConDecl *Con : Data->info().Constructors) {
    auto IsRecursive = [&](const Type *Field) { return occursIn(Self, Field); };
    if ((Data->Role == Builtin::Tuple || !Names.spell(Con).empty()) &&
        (Size > 0 || llvm::none_of(Con->info().Fields, IsRecursive)))
      Choices.push_back(Con);
  }
  if (Choices.empty() || Size < -int(LargestSize))
    return fail();
  const ConDecl *Con = Choices[pick(Choices.size())];
  const ConInfo &Info = Con->info();
  if (Info.Universals.size() != Args.size())
    return fail();
  bool IsTuple = Data->Role == Builtin::Tuple;
  std::vector<std::string> Fields;
  for (const Type *Field : Info.Fields) {
    Field = substitute(Ctx, Field, Info.Universals, Args);
    std::string Text = sample(Field, Size - !IsTuple);
    Fields.push_back(IsTuple ? unwrap(Text, Field) : Text);
  }
  if (IsTuple)
    return "(" + llvm::join(Fields, ", ") + ")";
  std::string Head = Names.spell(Con);
  bool IsOperator = Con->Id.str().starts_with(":");
  if (IsOperator && Fields.size() == 2)
    return "(" + Fields[0] + " " + Head + " " + Fields[1] + ")";
  if (IsOperator)
    Head = "(" + Head + ")";
  return Fields.empty() ? Head
                        : "(" + Head + " " + llvm::join(Fields, " ") + ")";
}

std::string Sampler::sample(const Type *T, int Size) {
  if (HasFailed)
    return "";
  if (isNumber(T))
    return sampleNumber(Size);
  if (matchFunction(T))
    return sampleFunction(T, Size);
  SmallVector<const Type *> Args;
  const Type *Head = getHead(T, &Args);
  const TyConDecl *Con = getHeadDecl(T);
  // A list is an instance of nearly every class of type constructors.
  if (Args.size() == 1 &&
      (isa<RigidVar>(Head) || (Con && Con->Role == Builtin::List)))
    return sampleList(Args.front(), Size);
  if (!Con)
    return fail();
  if (Con->Role == Builtin::Char)
    return {'\'', char('a' + pick(3)), '\''};
  if (Con->Role == Builtin::Bool && !Numbers.empty())
    return "(" + Numbers.front() + " > " +
           (Numbers.size() > 1 ? Numbers.back() : std::to_string(pick(3))) +
           ")";
  return sampleData(Con, Args, Size);
}

std::optional<std::string> Sampler::sampleCall(StringRef Function,
                                               const Type *T, unsigned Size) {
  if (const auto *Forall = dyn_cast<ForallType>(T))
    T = Forall->getBody();
  SmallVector<const Type *> Params;
  splitFunction(T, Params);
  HasFailed = false;
  std::string Call = Function.str();
  for (const Type *Param : Params)
    Call += " " + sample(Param, Size);
  return HasFailed ? std::nullopt : std::optional(Call);
}

std::vector<std::string> swathe::sampleCalls(Context &Ctx,
                                             const NameScope &Names,
                                             StringRef Function,
                                             const Type *Signature) {
  Sampler Source(Ctx, Names);
  std::vector<std::string> Calls;
  for (unsigned Size = 0; Size <= LargestSize; ++Size)
    for (unsigned I = 0; I < CallsOfEachSize; ++I)
      if (auto Call = Source.sampleCall(Function, Signature, Size))
        Calls.push_back(std::move(*Call));
  auto GetKey = [](StringRef Call) {
    return std::tuple(Call.size(), Call.count(' '), Call);
  };
  llvm::sort(Calls,
             [&](StringRef A, StringRef B) { return GetKey(A) < GetKey(B); });
  Calls.erase(llvm::unique(Calls), Calls.end());
  return Calls;
}
