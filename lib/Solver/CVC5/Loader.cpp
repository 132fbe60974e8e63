//===- Loader.cpp - cvc5, loaded on first use -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../SMT/Engines.h"
#include "Module.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include <dlfcn.h>

using namespace swathe;
using namespace swathe::smt;

/// Swathe's tools have the module in a folder beside their own. Other programs
/// have it in their search path.
static std::string findModule() {
  std::string Program = llvm::sys::fs::getMainExecutable("", nullptr);
  std::string Beside = (llvm::sys::path::parent_path(Program) +
                        "/../lib/swathe/" SWATHE_CVC5_MODULE)
                           .str();
  return llvm::sys::fs::exists(Beside) ? Beside : SWATHE_CVC5_MODULE;
}

llvm::Expected<std::unique_ptr<Engine>>
smt::createCVC5(const SolverOptions &Options) {
  void *Module = dlopen(findModule().c_str(), RTLD_LAZY | RTLD_LOCAL);
  void *Entry = Module ? dlsym(Module, "swatheCreateCVC5Engine") : nullptr;
  if (!Entry)
    return llvm::createStringError(Twine("cannot load cvc5: ") + dlerror());
  return std::unique_ptr<Engine>(
      reinterpret_cast<decltype(&swatheCreateCVC5Engine)>(Entry)(
          Options.SecondsPerCheck));
}
