//===- Fields.h - The trees of Cabal's and of YAML files ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_FIELDS_H
#define LIB_DRIVER_FIELDS_H

#include "swathe/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <string>
#include <vector>

namespace swathe {

/// A field with its text, or a section with its arguments and its contents.
struct Field {
  std::string Name;
  std::string Value;
  std::vector<Field> Body;

  /// The last member of this name, or an empty field.
  const Field &operator[](StringRef Member) const;
};

/// Reads the syntax that package descriptions, project files and the entries
/// of package databases share. Names are in lower case. No text is refused.
Field parseFields(StringRef Text);

/// Reads a YAML document, with aliases and merges resolved. The items of a
/// sequence have no names.
llvm::Expected<Field> parseYAML(StringRef Text);

/// Splits at white space and at \p Separators, except within quotes.
std::vector<std::string> splitValues(StringRef Text,
                                     StringRef Separators = ",");

} // namespace swathe

#endif // LIB_DRIVER_FIELDS_H
