//===- Library.cpp - The Z3 C++ API, loaded on first use ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Library.h"
#include <cstdlib>
#include <dlfcn.h>

using namespace swathe;

/// The files that may be Z3, best first.
static std::vector<std::string> getCandidates() {
  if (const char *Chosen = std::getenv("SWATHE_Z3_LIBRARY"); Chosen && *Chosen)
    return {Chosen};
  std::vector<std::string> Files = {SWATHE_Z3_LIBRARY, "libz3.so.4",
                                    "libz3.so"};
  // Z3's own builds have the minor version in the name.
  constexpr unsigned OldestMinor = 8, NewestMinor = 32;
  for (unsigned Minor = NewestMinor; Minor >= OldestMinor; --Minor)
    Files.push_back("libz3.so.4." + std::to_string(Minor));
  return Files;
}

namespace {
struct Library {
  Library() {
    for (const std::string &File : getCandidates()) {
      Handle = dlopen(File.c_str(), RTLD_LAZY | RTLD_LOCAL);
      if (Handle)
        return;
      if (FirstError.empty())
        FirstError = dlerror();
    }
  }
  static const Library &get() {
    static const Library Loaded;
    return Loaded;
  }

  void *Handle = nullptr;
  std::string FirstError;
};
} // namespace

llvm::Error swathe::loadZ3() {
  if (Library::get().Handle)
    return llvm::Error::success();
  return llvm::createStringError("cannot load Z3: " +
                                 Library::get().FirstError);
}

void *swathe::findZ3Function(const char *Symbol) {
  if (void *Function = dlsym(Library::get().Handle, Symbol))
    return Function;
  throw z3::exception(("its library has no " + std::string(Symbol)).c_str());
}
