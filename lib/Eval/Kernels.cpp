//===- Kernels.cpp - The library functions that run natively --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Eval/Native.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include <numeric>

using namespace swathe;
using namespace swathe::native;

using Items = ArrayRef<Datum>;
using Buffer = SmallVector<Datum, 32>;
using Body = Datum (*)(Machine &, const Datum *);

//===----------------------------------------------------------------------===//
// Numbers
//===----------------------------------------------------------------------===//

/// None where it fails or overflows.
using Number = std::optional<int64_t>;

static Number add(int64_t A, int64_t B) { return A + B; }
static Number sub(int64_t A, int64_t B) { return A - B; }
static Number subtractFirst(int64_t A, int64_t B) { return B - A; }
static Number gcd(int64_t A, int64_t B) { return std::gcd(A, B); }
static Number quot(int64_t A, int64_t B) { return B ? A / B : Number(); }
static Number rem(int64_t A, int64_t B) { return B ? A % B : Number(); }

static Number floorDiv(int64_t A, int64_t B) {
  return B ? A / B - (A % B != 0 && (A < 0) != (B < 0)) : Number();
}

static Number floorMod(int64_t A, int64_t B) {
  return B ? A - B * *floorDiv(A, B) : Number();
}

static Number multiply(int64_t A, int64_t B) {
  int64_t Product = 0;
  return llvm::MulOverflow(A, B, Product) ? Number() : Product;
}

static Number lcm(int64_t A, int64_t B) {
  return A && B ? multiply(std::abs(A / std::gcd(A, B)), std::abs(B)) : 0;
}

static Number power(int64_t Base, int64_t Exponent) {
  Number Result = Exponent >= 0 && Exponent < 64 ? 1 : Number();
  while (Result && Exponent-- > 0)
    Result = multiply(*Result, Base);
  return Result;
}

template <Number (*Operator)(int64_t, int64_t)>
static Datum arithmetic(Machine &, const Datum *Args) {
  if (!Args[0].isNumber() || !Args[1].isNumber())
    return {};
  Number Result = Operator(Args[0].getNumber(), Args[1].getNumber());
  return Result ? Datum::scalar(Args[0].getKind(), *Result) : Datum::stop();
}

template <auto Operator> static Datum unary(Machine &M, const Datum *Args) {
  if (!Args[0].isNumber())
    return {};
  auto Result = Operator(Args[0].getNumber());
  if constexpr (std::is_same_v<decltype(Result), bool>)
    return M.getBool(Result);
  else
    return Datum::scalar(Args[0].getKind(), Result);
}

//===----------------------------------------------------------------------===//
// Comparisons
//===----------------------------------------------------------------------===//

/// Whether no instance of the user's takes part in comparing \p D. An empty
/// list does not show that, but neither does it need one.
static bool isPlain(Datum D) {
  if (D.isList())
    return llvm::all_of(D.getItems(), isPlain);
  const ConDecl *Con = D.getBoxed() ? D.getBoxed()->getCon() : nullptr;
  return D.isScalar() || (Con && Con->Parent->Role == Builtin::Bool);
}

static bool isLess(Datum A, Datum B) {
  // Under a GADT's givens, a row that takes another branch has other types.
  if (A.isScalar() != B.isScalar() || A.isList() != B.isList())
    return false;
  if (A.isScalar())
    return A.getNumber() < B.getNumber();
  if (A.isList())
    return std::ranges::lexicographical_compare(A.getItems(), B.getItems(),
                                                isLess);
  return A.getBoxed()->getCon()->Tag < B.getBoxed()->getCon()->Tag;
}

template <auto Decide> static Datum compare(Machine &M, const Datum *Args) {
  if (!(Args[0].isScalar() && Args[1].isScalar()) &&
      !(isPlain(Args[0]) && isPlain(Args[1])))
    return {};
  auto Result = Decide(Args[0], Args[1]);
  if constexpr (std::is_same_v<decltype(Result), bool>)
    return M.getBool(Result);
  else
    return Result;
}

static Datum larger(Datum A, Datum B) { return isLess(B, A) ? A : B; }
static Datum smaller(Datum A, Datum B) { return isLess(B, A) ? B : A; }

//===----------------------------------------------------------------------===//
// Lists
//===----------------------------------------------------------------------===//

/// A function of a list. With \p Compares, it looks at the elements.
template <auto Run, bool Compares = false>
static Datum ofList(Machine &M, const Datum *Args) {
  if (!Args[0].isList() || (Compares && !isPlain(Args[0])))
    return {};
  M.addWork(Compares ? Args[0].getItems().size() : 0);
  return Run(M, Args[0].getItems());
}

/// A function of anything and a list.
template <auto Run, bool Compares = false>
static Datum beforeList(Machine &M, const Datum *Args) {
  if (!Args[1].isList() ||
      (Compares && !(isPlain(Args[0]) && isPlain(Args[1]))))
    return {};
  return Run(M, Args[0], Args[1].getItems());
}

template <auto Run> static Datum ofLists(Machine &M, const Datum *Args) {
  if (!Args[0].isList() || !Args[1].isList())
    return {};
  return Run(M, Args[0].getItems(), Args[1].getItems());
}

static size_t clampCount(Datum Count, Items List) {
  return std::clamp<int64_t>(Count.getNumber(), 0, std::ssize(List));
}

static Datum take(Machine &M, Datum Count, Items List) {
  return Count.isNumber() ? M.makeList(List.take_front(clampCount(Count, List)))
                          : Datum();
}

static Datum drop(Machine &M, Datum Count, Items List) {
  return Count.isNumber() ? M.makeList(List.drop_front(clampCount(Count, List)))
                          : Datum();
}

static Datum append(Machine &M, Items Front, Items Back) {
  Datum *Out = nullptr, Result = M.makeList(Front.size() + Back.size(), Out);
  if (Result)
    llvm::copy(Back, llvm::copy(Front, Out));
  return Result;
}

static Datum reverse(Machine &M, Items List) {
  Datum *Out = nullptr, Result = M.makeList(List.size(), Out);
  if (Result)
    std::reverse_copy(List.begin(), List.end(), Out);
  return Result;
}

static Datum sort(Machine &M, Items List) {
  Buffer Sorted(List);
  std::sort(Sorted.begin(), Sorted.end(), isLess);
  M.addWork(2 * List.size());
  return M.makeList(Sorted);
}

static Datum nub(Machine &M, Items List) {
  Buffer Distinct;
  for (Datum Item : List)
    if (!llvm::is_contained(Distinct, Item))
      Distinct.push_back(Item);
  return M.makeList(Distinct);
}

static Datum elementAt(Machine &, const Datum *Args) {
  if (!Args[0].isList() || !Args[1].isNumber())
    return {};
  auto Index = static_cast<size_t>(Args[1].getNumber());
  return Index < Args[0].getItems().size() ? Args[0].getItems()[Index]
                                           : Datum::stop();
}

static Datum replicate(Machine &M, const Datum *Args) {
  if (!Args[0].isNumber())
    return {};
  size_t Count = std::max<int64_t>(Args[0].getNumber(), 0);
  Datum *Out = nullptr, Result = M.makeList(Count, Out);
  if (Result)
    std::fill_n(Out, Count, Args[1]);
  return Result;
}

static Datum enumFromTo(Machine &M, const Datum *Args) {
  if (!Args[0].isScalar() || !Args[1].isScalar())
    return {};
  int64_t From = Args[0].getNumber(), To = Args[1].getNumber();
  Datum *Out = nullptr;
  Datum Result = M.makeList(std::max<int64_t>(To - From + 1, 0), Out);
  while (Result && From <= To)
    *Out++ = Datum::scalar(Args[0].getKind(), From++);
  return Result;
}

/// The elements of \p Lists, with \p Separator between each two lists.
static Datum join(Machine &M, Items Separator, Items Lists) {
  Buffer All;
  for (auto [Index, List] : llvm::enumerate(Lists)) {
    if (!List.isList())
      return {};
    llvm::append_range(All, Index ? Separator : Items());
    llvm::append_range(All, List.getItems());
  }
  return M.makeList(All);
}

/// The list of the \p Count lists that \p Cut gives for 0, 1 and so on.
static Datum slice(Machine &M, size_t Count, function_ref<Items(size_t)> Cut) {
  Datum *Out = nullptr, Result = M.makeList(Count, Out);
  for (size_t Index = 0; Result && Index < Count; ++Index)
    if (!(Out[Index] = M.makeList(Cut(Index))))
      return Datum::stop();
  return Result;
}

static Datum group(Machine &M, Items List) {
  SmallVector<Items> Runs;
  for (; !List.empty(); List = List.drop_front(Runs.back().size()))
    Runs.push_back(List.take_while([&](Datum D) { return D == List[0]; }));
  return slice(M, Runs.size(), [&](size_t Index) { return Runs[Index]; });
}

static Datum zip(Machine &M, Items Left, Items Right) {
  Buffer Pairs;
  for (auto [First, Second] : llvm::zip(Left, Right))
    Pairs.push_back(M.makePair(First, Second));
  return M.makeList(Pairs);
}

/// The type of an empty sum does not show, so that is left to the evaluator.
template <Body Combine> static Datum reduce(Machine &M, Items List) {
  if (List.empty())
    return {};
  Datum Total = List.front();
  for (Datum Item : List.drop_front())
    if (Datum Args[] = {Total, Item}; !(Total = Combine(M, Args)))
      break;
  return Total;
}

template <unsigned Index> static Datum project(Machine &M, const Datum *Args) {
  const Value *Pair = Args[0].getBoxed();
  return Pair && Pair->getOperands().size() == 2
             ? M.import(Pair->getOperands()[Index])
             : Datum();
}

//===----------------------------------------------------------------------===//
// Text

/// The rest of Unicode is left to the evaluator.
template <auto Run> static Datum ofASCII(Machine &M, const Datum *Args) {
  if (Args[0].getKind() != Datum::Char || Args[0].getNumber() > 127)
    return {};
  auto Result = Run(static_cast<char>(Args[0].getNumber()));
  if constexpr (std::is_same_v<decltype(Result), bool>)
    return M.getBool(Result);
  else
    return Datum::scalar(Datum::Char, Result);
}

static Datum words(Machine &M, Items Text) {
  if (llvm::any_of(Text, [](Datum C) { return C.getNumber() > 127; }))
    return {};
  auto IsSpace = [](Datum C) {
    return llvm::isSpace(static_cast<char>(C.getNumber()));
  };
  SmallVector<Items> Words;
  for (Text = Text.drop_while(IsSpace); !Text.empty();
       Text = Text.drop_front(Words.back().size()).drop_while(IsSpace))
    Words.push_back(Text.take_until(IsSpace));
  return slice(M, Words.size(), [&](size_t Index) { return Words[Index]; });
}

static Datum unwords(Machine &M, Items Words) {
  return join(M, Datum::scalar(Datum::Char, ' '), Words);
}

// Functions of functions
//===----------------------------------------------------------------------===//

static Datum map(Machine &M, Datum Function, Items List) {
  Datum *Out = nullptr, Result = M.makeList(List.size(), Out);
  for (size_t Index = 0; Result && Index < List.size(); ++Index)
    if (!(Out[Index] = M.call(Function, List[Index])))
      return Out[Index];
  return Result;
}

static Datum concatMap(Machine &M, Datum Function, Items List) {
  Datum Lists = map(M, Function, List);
  return Lists ? join(M, {}, Lists.getItems()) : Lists;
}

static Datum zipWith(Machine &M, const Datum *Args) {
  if (!Args[1].isList() || !Args[2].isList())
    return {};
  Items Left = Args[1].getItems(), Right = Args[2].getItems();
  size_t Length = std::min(Left.size(), Right.size());
  Datum *Out = nullptr, Result = M.makeList(Length, Out);
  for (size_t Index = 0; Result && Index < Length; ++Index)
    if (!(Out[Index] = M.call(Args[0], {Left[Index], Right[Index]})))
      return Out[Index];
  return Result;
}

static Datum filter(Machine &M, Datum Test, Items List) {
  Datum *Out = nullptr, Result = M.makeList(List.size(), Out);
  size_t Length = 0;
  for (Datum Item : Result ? List : Items()) {
    Datum Keeps = M.call(Test, Item);
    if (!Keeps)
      return Keeps;
    Out[Length] = Item;
    Length += Keeps == M.getBool(true);
  }
  return Result ? Machine::truncate(Result, Length) : Result;
}

/// Hands \p Finish the list, and the number of its first elements for which the
/// test gives \p While.
template <bool While, auto Finish>
static Datum span(Machine &M, Datum Test, Items List) {
  size_t Count = 0;
  for (; Count < List.size(); ++Count) {
    Datum Holds = M.call(Test, List[Count]);
    if (!Holds)
      return Holds;
    if (Holds != M.getBool(While))
      break;
  }
  return Finish(M, List, Count);
}

static Datum dropWhileEnd(Machine &M, Datum Test, Items List) {
  size_t NumKept = 0;
  for (auto [Index, Item] : llvm::enumerate(List)) {
    Datum Holds = M.call(Test, Item);
    if (!Holds)
      return Holds;
    if (Holds != M.getBool(true))
      NumKept = Index + 1;
  }
  return M.makeList(List.take_front(NumKept));
}

namespace {
enum Direction : uint8_t { FromLeft, FromRight };
} // namespace

/// A fold, or with \p KeepsAll a scan. Without \p HasStart it starts from the
/// first element that it meets.
template <Direction From, bool HasStart, bool KeepsAll>
static Datum fold(Machine &M, const Datum *Args) {
  if (!Args[1 + HasStart].isList())
    return {};
  Items List = Args[1 + HasStart].getItems();
  size_t Length = List.size() + HasStart;
  if (Length == 0)
    return KeepsAll ? Args[1] : Datum::stop();
  auto GetPlace = [](size_t Index, size_t Size) {
    return From == FromLeft ? Index : Size - 1 - Index;
  };
  Datum *Out = nullptr, Scan = KeepsAll ? M.makeList(Length, Out) : Datum();
  if (KeepsAll && !Scan)
    return Scan;
  Datum Total = HasStart ? Args[1] : List[GetPlace(0, List.size())];
  for (size_t Index = 0; Total; ++Index) {
    if (KeepsAll)
      Out[GetPlace(Index, Length)] = Total;
    if (Index + 1 == Length)
      return KeepsAll ? Scan : Total;
    Datum Item = List[GetPlace(Index + !HasStart, List.size())];
    Total = From == FromLeft ? M.call(Args[0], {Total, Item})
                             : M.call(Args[0], {Item, Total});
  }
  return Total;
}

//===----------------------------------------------------------------------===//
// The table
//===----------------------------------------------------------------------===//

static llvm::StringMap<Kernel> listKernels() {
  constexpr bool Compares = true, Mirrored = true;
  constexpr Body Larger = compare<larger>, Smaller = compare<smaller>;
  llvm::StringMap<Kernel> All = {
      {"+", {2, arithmetic<add>, Mirrored}},
      {"-", {2, arithmetic<sub>}},
      {"subtract", {2, arithmetic<subtractFirst>}},
      {"*", {2, arithmetic<multiply>, Mirrored}},
      {"div", {2, arithmetic<floorDiv>}},
      {"mod", {2, arithmetic<floorMod>}},
      {"quot", {2, arithmetic<quot>}},
      {"rem", {2, arithmetic<rem>}},
      {"gcd", {2, arithmetic<gcd>, Mirrored}},
      {"lcm", {2, arithmetic<lcm>, Mirrored}},
      {"^", {2, arithmetic<power>}},
      {"negate", {1, unary<[](int64_t N) { return -N; }>}},
      {"abs", {1, unary<[](int64_t N) { return std::abs(N); }>}},
      {"signum", {1, unary<[](int64_t N) { return (N > 0) - (N < 0); }>}},
      {"succ", {1, unary<[](int64_t N) { return N + 1; }>}},
      {"pred", {1, unary<[](int64_t N) { return N - 1; }>}},
      {"even", {1, unary<[](int64_t N) { return N % 2 == 0; }>}},
      {"odd", {1, unary<[](int64_t N) { return N % 2 != 0; }>}},
      {"==", {2, compare<[](Datum A, Datum B) { return A == B; }>, Mirrored}},
      {"/=", {2, compare<[](Datum A, Datum B) { return A != B; }>, Mirrored}},
      {"<", {2, compare<isLess>, Mirrored}},
      {">",
       {2, compare<[](Datum A, Datum B) { return isLess(B, A); }>, Mirrored}},
      {"<=",
       {2, compare<[](Datum A, Datum B) { return !isLess(B, A); }>, Mirrored}},
      {">=",
       {2, compare<[](Datum A, Datum B) { return !isLess(A, B); }>, Mirrored}},
      {"max", {2, Larger, Mirrored}},
      {"min", {2, Smaller, Mirrored}},
      {"&&", {2, Smaller, Mirrored}},
      {"||", {2, Larger, Mirrored}},
      {"not",
       {1,
        [](Machine &M, const Datum *Args) {
          return isPlain(Args[0]) ? M.getBool(Args[0] == M.getBool(false))
                                  : Datum();
        }}},
      {"fst", {1, project<0>}},
      {"snd", {1, project<1>}},
      {"null",
       {1, ofList<[](Machine &M, Items L) { return M.getBool(L.empty()); }>}},
      {"length", {1, ofList<[](Machine &, Items L) {
                    return Datum::scalar(Datum::Int, std::ssize(L));
                  }>}},
      {"head", {1, ofList<[](Machine &, Items L) {
                  return L.empty() ? Datum::stop() : L.front();
                }>}},
      {"last", {1, ofList<[](Machine &, Items L) {
                  return L.empty() ? Datum::stop() : L.back();
                }>}},
      {"tail", {1, ofList<[](Machine &M, Items L) {
                  return L.empty() ? Datum::stop() : M.makeList(L.drop_front());
                }>}},
      {"init", {1, ofList<[](Machine &M, Items L) {
                  return L.empty() ? Datum::stop() : M.makeList(L.drop_back());
                }>}},
      {"tails", {1, ofList<[](Machine &M, Items L) {
                   return slice(M, L.size() + 1,
                                [&](size_t N) { return L.drop_front(N); });
                 }>}},
      {"inits", {1, ofList<[](Machine &M, Items L) {
                   return slice(M, L.size() + 1,
                                [&](size_t N) { return L.take_front(N); });
                 }>}},
      {"concat",
       {1, ofList<[](Machine &M, Items L) { return join(M, {}, L); }>}},
      {"reverse", {1, ofList<reverse>}},
      {"words", {1, ofList<words>}},
      {"unwords", {1, ofList<unwords>}},
      {"toLower", {1, ofASCII<[](char C) { return llvm::toLower(C); }>}},
      {"toUpper", {1, ofASCII<[](char C) { return llvm::toUpper(C); }>}},
      {"isSpace", {1, ofASCII<llvm::isSpace>}},
      {"isDigit", {1, ofASCII<llvm::isDigit>}},
      {"isAlpha", {1, ofASCII<llvm::isAlpha>}},
      {"isUpper", {1, ofASCII<llvm::isUpper>}},
      {"isLower", {1, ofASCII<llvm::isLower>}},
      {"dropWhileEnd", {2, beforeList<dropWhileEnd>}},
      {"sort", {1, ofList<sort, Compares>}},
      {"nub", {1, ofList<nub, Compares>}},
      {"group", {1, ofList<group, Compares>}},
      {"sum", {1, ofList<reduce<arithmetic<add>>, Compares>}},
      {"product", {1, ofList<reduce<arithmetic<multiply>>, Compares>}},
      {"maximum", {1, ofList<reduce<Larger>, Compares>}},
      {"minimum", {1, ofList<reduce<Smaller>, Compares>}},
      {"and", {1, ofList<reduce<Smaller>, Compares>}},
      {"or", {1, ofList<reduce<Larger>, Compares>}},
      {"take", {2, beforeList<take>}},
      {"drop", {2, beforeList<drop>}},
      {"elem",
       {2, beforeList<[](Machine &M, Datum D, Items L) {
          return M.getBool(llvm::is_contained(L, D));
        },
                      Compares>}},
      {"notElem",
       {2, beforeList<[](Machine &M, Datum D, Items L) {
          return M.getBool(!llvm::is_contained(L, D));
        },
                      Compares>}},
      {"++", {2, ofLists<append>}},
      {"<>", {2, ofLists<append>}},
      {"mappend", {2, ofLists<append>}},
      {"intercalate", {2, ofLists<join>}},
      {"zip", {2, ofLists<zip>}},
      {"!!", {2, elementAt}},
      {"replicate", {2, replicate}},
      {"enumFromTo", {2, enumFromTo}},
      {"map", {2, beforeList<map>}},
      {"fmap", {2, beforeList<map>}},
      {"<$>", {2, beforeList<map>}},
      {"concatMap", {2, beforeList<concatMap>}},
      {"filter", {2, beforeList<filter>}},
      {"takeWhile",
       {2,
        beforeList<
            span<true, [](Machine &M, Items L,
                          size_t N) { return M.makeList(L.take_front(N)); }>>}},
      {"dropWhile",
       {2,
        beforeList<
            span<true, [](Machine &M, Items L,
                          size_t N) { return M.makeList(L.drop_front(N)); }>>}},
      {"all",
       {2, beforeList<
               span<true, [](Machine &M, Items L,
                             size_t N) { return M.getBool(N == L.size()); }>>}},
      {"any",
       {2,
        beforeList<
            span<false, [](Machine &M, Items L,
                           size_t N) { return M.getBool(N != L.size()); }>>}},
      {"zipWith", {3, zipWith}},
      {"foldl", {3, fold<FromLeft, true, false>}},
      {"foldl'", {3, fold<FromLeft, true, false>}},
      {"foldr", {3, fold<FromRight, true, false>}},
      {"foldl1", {2, fold<FromLeft, false, false>}},
      {"foldr1", {2, fold<FromRight, false, false>}},
      {"scanl", {3, fold<FromLeft, true, true>}},
      {"scanr", {3, fold<FromRight, true, true>}},
      {"scanl1", {2, fold<FromLeft, false, true>}},
      {"scanr1", {2, fold<FromRight, false, true>}}};
  auto Declare = [&](Kernel::Law Law, ArrayRef<StringRef> Names) {
    for (StringRef Name : Names)
      All.find(Name)->second.Obeys = Law;
  };
  Declare(Kernel::Selects,
          {"drop", "dropWhile", "dropWhileEnd", "filter", "take", "takeWhile"});
  Declare(Kernel::Picks, {"!!"});
  Declare(Kernel::Extends, {"++", "<>", "mappend"});
  Declare(Kernel::Maps, {"<$>", "fmap", "map"});
  Declare(Kernel::Zips, {"zipWith"});
  Declare(Kernel::Scans, {"scanl", "scanl1"});
  Declare(Kernel::KeepsLength, {"scanr", "scanr1"});
  return All;
}

const Kernel *native::findKernel(const GlobalDecl &Function) {
  static constexpr llvm::StringLiteral Homes[] = {
      "Data.Char",       "Data.List",   "Swathe.Base",  "Swathe.Enum",
      "Swathe.Foldable", "Swathe.List", "Swathe.Monad", "Swathe.Number"};
  static const llvm::StringMap<Kernel> Kernels = listKernels();
  if (!Function.Module || !llvm::is_contained(Homes, Function.Module.str()))
    return nullptr;
  auto Found = Kernels.find(Function.Id.str());
  return Found == Kernels.end() ? nullptr : &Found->second;
}

const Kernel *native::findKernel(const ConDecl &Con) {
  static constexpr Kernel Cons{
      2,
      beforeList<[](Machine &M, Datum D, Items L) { return append(M, D, L); }>,
      false, Kernel::Extends};
  return Con.Parent->Role == Builtin::List && Con.Tag == 1 ? &Cons : nullptr;
}
