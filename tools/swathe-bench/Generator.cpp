//===- Generator.cpp - Families of queries that grow ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// No two queries of a file are alike up to the names of their variables, so the
// cache that some backends have does not hide their work.

#include "Generator.h"
#include "Files.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

using Leaves = function_ref<std::string(unsigned)>;

/// A balanced tree of the leaves from \p First to before \p End. \p Node is the
/// format of an inner node.
static std::string makeTree(const char *Node, unsigned First, unsigned End,
                            Leaves Leaf) {
  if (End - First == 1)
    return Leaf(First);
  unsigned Middle = (First + End) / 2;
  return formatv(Node, makeTree(Node, First, Middle, Leaf),
                 makeTree(Node, Middle, End, Leaf));
}

/// One equation whose variables are each solved by the next.
static void writeUnification(raw_ostream &OS, unsigned N) {
  auto Tuple = [&](Leaves Leaf) { return makeTree("({0}, {1})", 0, N, Leaf); };
  for (unsigned I : seq(N + 1))
    OS << formatv("meta ?x{0}\n", I);
  std::string Variables = Tuple([](unsigned I) { return "?x" + utostr(I); });
  auto Chain = [&](unsigned Modulus) {
    return Tuple([&](unsigned I) {
      return formatv("T{0} ?x{1}", I, (I + 1) % Modulus).str();
    });
  };
  OS << "-- The last variable leads back to the first.\n"
     << formatv("require {0} ~ {1} : no\n", Variables, Chain(N))
     << formatv("require {0} ~ {1} : yes\n", Variables, Chain(N + 1))
     << "entails ?x0 ~ T0 ?x1 : yes\n";
}

/// Matches on a GADT, each inside the last, with queries at every depth.
static void writeGivens(raw_ostream &OS, unsigned N) {
  OS << "skolem a0\n";
  for (unsigned I : seq(N))
    OS << formatv("enter\nskolem a{1}\nassume a{0} ~ S a{1} : yes\n"
                  "meta ?x{0}\nrequire a{2} ~ S ?x{0} : yes\n"
                  "entails ?x{0} ~ a{3} : yes\nentails a0 ~ a{1} : no\n",
                  I, I + 1, I / 2, I / 2 + 1);
  OS << formatv("assume a{0} ~ a0 : no\n", N);
}

/// The branches of one match, which all wait for the type of the result.
static void writeImplications(raw_ostream &OS, unsigned N) {
  OS << "skolem a\nmeta ?result\nsolve {\n";
  for (unsigned I : seq(N))
    OS << formatv("  forall b c {{\n    given a ~ T{0} b c\n    meta ?x{0}\n"
                  "    want (?x{0}, c) ~ ([b], c)\n"
                  "    want ?result ~ Maybe (T{0} b c)\n  }\n",
                  I);
  OS << "  want ?result ~ Maybe a\n} : yes\n";
}

/// A closed family that maps an open one over a tree.
static void writeFamilies(raw_ostream &OS, unsigned N) {
  auto Tree = [&](Leaves Leaf) {
    return makeTree("(Node {0} {1})", 0, N,
                    [&](unsigned I) { return "(Leaf " + Leaf(I) + ")"; });
  };
  OS << "family Next 1\nfamily Map 1 closed\n"
        "equation Map (Leaf a) = Leaf (Next a)\n"
        "equation Map (Node l r) = Node (Map l) (Map r)\n";
  for (unsigned I : seq(N))
    OS << formatv("equation Next T{0} = T{1}\nmeta ?x{0}\n", I, I + 1);
  auto From = [&](const char *Prefix, unsigned First) {
    return Tree([&](unsigned I) { return Prefix + utostr(I + First); });
  };
  OS << formatv("type Before = {0}\ntype After = {1}\n", From("T", 0),
                From("T", 1))
     << "entails Map Before ~ After : yes\nentails Map Before ~ Before : no\n"
     << formatv("require Map Before ~ {0} : yes\n", From("?x", 0))
     << "enter\nskolem t\nassume t ~ Before : yes\n"
        "entails Map t ~ After : yes\n";
}

/// Laws of a weighted sum of many variables.
static void writeArithmetic(raw_ostream &OS, unsigned N) {
  auto Sum = [&](Leaves Leaf) { return makeTree("({0} + {1})", 0, N, Leaf); };
  OS << "arithmetic on\nskolem k\n";
  for (unsigned I : seq(N))
    OS << formatv("skolem n{0}\n", I);
  OS << "type Forward = "
     << Sum([](unsigned I) { return formatv("{0} * n{1}", I + 2, I).str(); })
     << "\ntype Backward = " << Sum([&](unsigned I) {
          return formatv("n{1} * {0}", N - I + 1, N - I - 1).str();
        })
     << "\nentails k * Forward ~ Backward * k : yes\n";
  for (unsigned I : seq(N))
    OS << formatv("entails Forward + n{0} ~ n{0} + Backward : yes\n"
                  "entails {1} * n{0} <=? Backward ~ 'True : yes\n"
                  "entails {2} * n{0} <=? Backward ~ 'True : no\n",
                  I, I + 2, I + 3);
}

namespace {
struct Family {
  StringLiteral Name;
  void (*Write)(raw_ostream &, unsigned Size);
};
} // namespace

static constexpr Family AllFamilies[] = {{"arithmetic", writeArithmetic},
                                         {"families", writeFamilies},
                                         {"givens", writeGivens},
                                         {"implications", writeImplications},
                                         {"unification", writeUnification}};

static Expected<Task> generate(const Family &F, unsigned Size,
                               StringRef Folder) {
  std::string Home = (Folder + "/" + F.Name).str();
  if (std::error_code EC = sys::fs::create_directories(Home))
    return createFileError(Home, EC);
  Task T;
  T.Size = Size;
  T.Name = formatv("generated/{0}/{1,0+3}", F.Name, Size);
  T.Path = formatv("{0}/{1,0+3}.query", Home, Size);
  raw_string_ostream Text(T.Source);
  F.Write(Text << "swathe-queries 1\n-- size: " << Size << '\n', Size);
  if (Error E = writeFile(T.Path, [&](raw_ostream &OS) { OS << T.Source; }))
    return E;
  return T;
}

Expected<std::vector<Task>> bench::generateTasks(ArrayRef<std::string> Families,
                                                 ArrayRef<unsigned> Sizes,
                                                 StringRef Folder) {
  auto Names = map_range(AllFamilies, [](const Family &F) { return F.Name; });
  for (StringRef Name : Families)
    if (Name != "all" && !is_contained(Names, Name))
      return createStringError("unknown family '" + Name +
                               "'; the families are all, " + join(Names, ", "));
  std::vector<Task> Tasks;
  for (const Family &F : AllFamilies)
    if (is_contained(Families, "all") || is_contained(Families, F.Name))
      for (unsigned Size : Sizes)
        if (Error E = generate(F, Size, Folder).moveInto(Tasks.emplace_back()))
          return E;
  return Tasks;
}
