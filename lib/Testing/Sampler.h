//===- Sampler.h - Values of any type, by size or at random -----*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_TESTING_SAMPLER_H
#define SWATHE_LIB_TESTING_SAMPLER_H

#include "swathe/IR/Context.h"
#include "swathe/IR/Problem.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallPtrSet.h"
#include <map>
#include <random>

namespace swathe::inputs {

/// One way to make a value: a constructor, or a function that stands for one.
struct Form {
  const Term *Head = nullptr;
  SmallVector<const Type *, 3> Fields;
  /// What it adds to the size.
  unsigned Weight = 0;
};

/// A value, with the parts that it is made of.
struct Sample {
  const Type *Ty = nullptr;
  /// Null for a number or a character, which its size identifies.
  const Form *Shape = nullptr;
  ArrayRef<const Sample *> Parts;
  unsigned Size = 0;
  const Term *Text = nullptr;
};

class Sampler {
public:
  using Row = SmallVector<const Sample *, 4>;

  Sampler(Context &Ctx, const Property &Claim) : Ctx(Ctx), Claim(Claim) {}

  /// Whether \p T has finite values, and all its constructors can be used.
  bool canMake(const Type *T);
  /// Appends values for \p Types whose sizes add up to \p Size, until there are
  /// \p Limit rows.
  void enumerate(ArrayRef<const Type *> Types, unsigned Size, size_t Limit,
                 std::vector<Row> &Rows);
  /// The first few values of \p T.
  Row getSmallest(const Type *T, size_t Count);
  /// \p Scale is about the length of a list.
  Row draw(ArrayRef<const Type *> Types, unsigned Seed, unsigned Scale);
  /// Values like \p S but smaller, the smallest first.
  Row shrink(const Sample &S);

private:
  static constexpr unsigned Unbounded = 1U << 16;

  ArrayRef<Form> getForms(const Type *T);
  void addConstructors(const Type *T, std::vector<Form> &Forms);
  unsigned getLeastSize(const Type *T);
  unsigned getLeastSize(const Form &F);
  ArrayRef<const Sample *> getAll(const Type *T, unsigned Size);
  const Sample *makeScalar(const Type *T, unsigned Size);
  const Sample *make(const Type *T, const Form &F,
                     ArrayRef<const Sample *> Parts);
  const Sample *drawScalar(const Type *T, unsigned Scale);
  const Sample *draw(const Type *T, unsigned Scale);

  /// \name In Equality.cpp
  /// @{
  bool holdsFunction(const Type *T, llvm::SmallPtrSetImpl<const Type *> &Seen);
  const Term *getEquality(const Type *T);
  const Term *compareFields(const Form &F, const Term *Other,
                            SmallVectorImpl<const LocalVar *> &Fields);
  /// @}

  Context &Ctx;
  const Property &Claim;
  Arena Memory;
  /// Empty for a type that cannot be made.
  std::map<const Type *, std::vector<Form>> AllForms;
  llvm::DenseMap<const Type *, unsigned> LeastSizes;
  llvm::DenseMap<std::pair<const Type *, unsigned>, ArrayRef<const Sample *>>
      BySize;
  llvm::DenseMap<const Type *, const Term *> Equalities;
  /// Its results, unlike those of the standard distributions, are the same with
  /// every library.
  std::minstd_rand Random;
  /// The numbers and characters of the row that is being drawn.
  SmallVector<const Sample *> Drawn;
  unsigned RowScale = 0;
};

} // namespace swathe::inputs

#endif // SWATHE_LIB_TESTING_SAMPLER_H
