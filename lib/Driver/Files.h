//===- Files.h - Finding the files that tools leave -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_FILES_H
#define LIB_DRIVER_FILES_H

#include "swathe/Support/LLVM.h"
#include "llvm/ADT/Twine.h"
#include <string>
#include <vector>

namespace swathe {

/// \p Path as seen from the folder \p Base, without `.` and `..`.
std::string resolvePath(StringRef Base, StringRef Path);
/// The same from the working folder.
std::string makeAbsolute(StringRef Path);

/// The existing paths that match \p Pattern as seen from \p Base, sorted. It
/// may have `*` and `{a,b}`.
std::vector<std::string> findPaths(StringRef Base, const Twine &Pattern);

/// Empty unless \p Path is a regular file that can be read.
std::string readFile(const Twine &Path);
/// In nanoseconds; 0 if there is no such file.
int64_t getModificationTime(const Twine &Path);
/// The value of an environment variable, or \p Fallback if it has none.
std::string getVariable(StringRef Name, const Twine &Fallback = "");

/// Entries of `$XDG_CACHE_HOME/swathe`. \p Key must hold all that the text
/// depends on. The cache is only an aid, so failing to use it is no error.
std::string readCache(StringRef Key, StringRef Name);
void writeCache(StringRef Key, StringRef Name, StringRef Text);

} // namespace swathe

#endif // LIB_DRIVER_FILES_H
