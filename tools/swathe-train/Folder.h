//===- Folder.h - The modules of one project ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_TRAIN_FOLDER_H
#define TOOLS_SWATHE_TRAIN_FOLDER_H

#include "swathe/Model/Trainer.h"
#include "swathe/Sema/Sema.h"
#include "llvm/Support/MemoryBuffer.h"

namespace swathe::train {

/// What could not be read.
struct Skipped {
  size_t Files = 0;
  size_t Declarations = 0;
  /// Told the path of each file that is skipped, and why.
  std::function<void(StringRef Path, const Twine &Why)> OnFile;
};

/// The Haskell files at or below \p Root, in order. Hidden folders and those of
/// build tools are passed over.
llvm::Expected<std::vector<std::string>> findSources(StringRef Root);

/// Parsed modules that may import each other.
class Folder {
public:
  explicit Folder(unsigned Number) : Number(Number) {}

  void read(StringRef Path, Skipped &Failures);
  /// One for each module that could be read.
  std::vector<Lesson> getLessons() const;
  /// Checks \p Text against the other modules and the bundled library, and
  /// passes on its problem if that has a single hole of a known type.
  void check(StringRef Text, bool IsLiterate, Trainer::ProblemUser Use);
  /// Frees what checks have loaded.
  void endChecks() { Checks.reset(); }

private:
  struct Checking;
  std::vector<const ast::Module *> getImports(const ast::Module &M) const;

  unsigned Number;
  Arena Nodes;
  NameTable Names;
  std::vector<std::unique_ptr<llvm::MemoryBuffer>> Texts;
  std::vector<const ast::Module *> Modules;
  llvm::StringMap<const ast::Module *> ByName;
  std::shared_ptr<Checking> Checks;
};

} // namespace swathe::train

#endif // TOOLS_SWATHE_TRAIN_FOLDER_H
