//===- Native.h - Library functions on flat values ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_EVAL_NATIVE_H
#define SWATHE_EVAL_NATIVE_H

#include "swathe/Eval/Evaluator.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/MathExtras.h"

namespace swathe::native {

class Callback;
class Machine;

/// A proper value in one word. Whole numbers and characters are unboxed, and
/// finite lists are arrays. Each value has only one such form.
class Datum {
public:
  enum Kind : uint8_t {
    /// No result: the kernel does not cover these arguments.
    None,
    /// No result: a strict run fails, or makes something very large.
    Stop,
    Int,
    Integer,
    Char,
    List,
    /// Any other Value.
    Boxed,
    Function
  };

  Datum() = default;
  static Datum stop() { return Datum(Stop, 0); }
  /// An Int, an Integer or a Char; a stop if \p Number does not fit.
  static Datum scalar(Kind K, int64_t Number) {
    return llvm::isInt<64 - KindBits>(Number)
               ? Datum(K, static_cast<uint64_t>(Number) << KindBits)
               : stop();
  }
  static Datum function(Callback &F) { return Datum(Function, &F); }

  Kind getKind() const { return static_cast<Kind>(Word & KindMask); }
  /// Whether it is a result.
  explicit operator bool() const { return getKind() > Stop; }
  bool isNumber() const { return getKind() == Int || getKind() == Integer; }
  bool isScalar() const { return isNumber() || getKind() == Char; }
  bool isList() const { return getKind() == List; }

  int64_t getNumber() const { return static_cast<int64_t>(Word) >> KindBits; }
  ArrayRef<Datum> getItems() const {
    const Datum *Header = getPointer<const Datum>();
    return {Header + 1, static_cast<size_t>(Header->Word)};
  }
  /// Null unless it is boxed.
  const Value *getBoxed() const {
    return getKind() == Boxed ? getPointer<const Value>() : nullptr;
  }

  /// Structural equality, as between Values.
  bool operator==(Datum Other) const {
    return Word == Other.Word ||
           (isList() && Other.isList() && getItems() == Other.getItems());
  }
  /// Mixes it into \p Hash, in the same way on every run.
  uint64_t hash(uint64_t Hash) const;
  /// The same value, with its arrays in \p Memory.
  Datum copy(llvm::BumpPtrAllocator &Memory) const;

private:
  friend class Machine;
  static constexpr unsigned KindBits = 3, KindMask = (1 << KindBits) - 1;

  Datum(Kind K, uint64_t Bits) : Word(Bits | K) {}
  template <typename T>
  Datum(Kind K, T *Pointer) : Datum(K, reinterpret_cast<uintptr_t>(Pointer)) {}
  template <typename T> T *getPointer() const {
    return reinterpret_cast<T *>(Word & ~uint64_t{KindMask});
  }

  /// In the header of a list, its length.
  uint64_t Word = 0;
};

/// A function argument that the caller of a kernel runs by its own means.
class Callback {
public:
  virtual Datum call(ArrayRef<Datum> Args) = 0;

protected:
  ~Callback() = default;
};

/// A function of the bundled library in C++. Where it has a result, its Haskell
/// definition has the same one. It takes no dictionaries: it covers only the
/// types whose instances it can tell from their values.
struct Kernel {
  /// What is known of the result, whatever the other arguments are, from the
  /// last one that is a list.
  enum Law : uint8_t {
    Unknown,
    /// It has some of the elements, in order; it is one of them.
    Selects,
    Picks,
    /// Either list is a part of it.
    Extends,
    /// It has the results of the function argument, in the order of the calls:
    /// one for each element; at most that many; after a first element.
    Maps,
    Zips,
    Scans,
    /// It has as many elements, or one more.
    KeepsLength
  };

  unsigned Arity;
  Datum (*Run)(Machine &M, const Datum *Args);
  /// It, or another kernel, does the same with the two arguments swapped.
  bool IsMirrored = false;
  Law Obeys = Unknown;

  /// False if its law rules out that it makes \p Result of the list \p Input.
  bool mayGive(Datum Input, Datum Result) const;
};

/// Null if \p Function has none.
const Kernel *findKernel(const GlobalDecl &Function);
const Kernel *findKernel(const ConDecl &Con);

/// The memory that kernels work in, and the way to and from Values.
class Machine {
public:
  /// No kernel makes a list of more than \p MaxLength elements.
  Machine(Context &Ctx, Evaluator &Eval, size_t MaxLength);

  /// None if \p V is not proper, and a stop if it is large.
  Datum import(const Value *V);
  const Value *intern(Datum D);
  /// Applies a Callback, or has the evaluator apply a boxed function.
  Datum call(Datum Function, ArrayRef<Datum> Args) {
    ++Work;
    return Function.getKind() == Datum::Function
               ? Function.getPointer<Callback>()->call(Args)
               : callBoxed(Function.getBoxed(), Args);
  }

  Datum getBool(bool B) const { return Bools[B]; }
  /// A list whose elements the caller sets through \p Items, or else a stop.
  Datum makeList(size_t Length, Datum *&Items) {
    if (Length > MaxLength || Length >= Heap.size() - Used)
      return Datum::stop();
    Datum *Header = &Heap[Used];
    Used += Length + 1;
    Work += 1 + Length / 2;
    Header->Word = Length;
    Items = Header + 1;
    return Datum(Datum::List, Header);
  }
  Datum makeList(ArrayRef<Datum> Items);
  /// Drops all but the first \p Length elements of a list that is being made.
  static Datum truncate(Datum List, size_t Length) {
    List.getPointer<Datum>()->Word = Length;
    return List;
  }
  Datum makePair(Datum First, Datum Second);

  /// Frees, at its end, the lists that were made while it lived.
  class Region {
  public:
    explicit Region(Machine &M) : M(M), Used(M.Used) {}
    Region(const Region &) = delete;
    Region &operator=(const Region &) = delete;
    ~Region() { M.Used = Used; }

  private:
    Machine &M;
    size_t Used;
  };

  /// The effort since the last call, in steps of the evaluator.
  uint64_t takeSteps() {
    return std::exchange(Work, Work % WorkPerStep) / WorkPerStep;
  }
  bool hasSteps(uint64_t Steps) const { return Work >= Steps * WorkPerStep; }
  void addWork(uint64_t Amount) { Work += Amount; }

private:
  static constexpr uint64_t WorkPerStep = 8;

  Datum callBoxed(const Value *Function, ArrayRef<Datum> Args);

  Evaluator &Eval;
  const ConDecl *Cons, *Pair;
  const Value *Nil;
  Datum Bools[2];
  size_t MaxLength;
  llvm::BumpPtrAllocator Memory;
  MutableArrayRef<Datum> Heap;
  size_t Used = 0;
  uint64_t Work = 0;
};

} // namespace swathe::native

#endif // SWATHE_EVAL_NATIVE_H
