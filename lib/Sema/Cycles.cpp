//===- Cycles.cpp - Strongly connected components -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "llvm/ADT/SCCIterator.h"

using namespace swathe;

namespace {
struct GraphNode {
  SmallVector<const GraphNode *, 2> Successors;
};
} // namespace

template <> struct llvm::GraphTraits<const GraphNode *> {
  using NodeRef = const GraphNode *;
  using ChildIteratorType = const NodeRef *;
  static NodeRef getEntryNode(NodeRef N) { return N; }
  // NOLINTBEGIN(readability-identifier-naming): GraphTraits dictates these.
  static ChildIteratorType child_begin(NodeRef N) {
    return N->Successors.begin();
  }
  static ChildIteratorType child_end(NodeRef N) { return N->Successors.end(); }
  // NOLINTEND(readability-identifier-naming)
};

std::vector<SmallVector<unsigned, 1>>
sema::findComponents(ArrayRef<SmallVector<unsigned, 2>> Successors) {
  // The last node leads to all the others, so it is visited last.
  std::vector<GraphNode> Nodes(Successors.size() + 1);
  for (auto [I, Targets] : llvm::enumerate(Successors)) {
    Nodes.back().Successors.push_back(&Nodes[I]);
    for (unsigned Target : Targets)
      Nodes[I].Successors.push_back(&Nodes[Target]);
  }
  std::vector<SmallVector<unsigned, 1>> Components;
  const GraphNode *Entry = &Nodes.back();
  for (auto It = llvm::scc_begin(Entry); !It.isAtEnd(); ++It) {
    auto &Members = Components.emplace_back();
    for (const GraphNode *N : *It)
      Members.push_back(N - Nodes.data());
    llvm::sort(Members);
  }
  Components.pop_back();
  return Components;
}
