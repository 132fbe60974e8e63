//===- Interface.h - GHC's listings as modules of declarations ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_INTERFACE_H
#define LIB_DRIVER_INTERFACE_H

#include "Counterparts.h"
#include "Listing.h"
#include <map>

namespace swathe {

/// Turns listings into Haskell modules without definitions.
///
/// What two modules both export must be one entity, so each entity is declared
/// once, in its *home*. That is a bundled module, or else one that is made for
/// the purpose and named after the entity's origin, such as `GHC.IORef'1`. The
/// module that the user imports only exports them again, and has the instances.
class InterfaceWriter {
public:
  explicit InterfaceWriter(Counterparts &Bundled) : Bundled(Bundled) {}

  /// Learns the types of \p L, which must outlive this object.
  void read(const Listing &L);
  /// A module that exports what \p L does, but for what the bundled module
  /// \p Except, if any, has already.
  StringRef write(StringRef ModuleName, const Listing &L,
                  StringRef Except = "");
  /// The text of a module that has been written, homes included.
  std::optional<StringRef> find(StringRef ModuleName) const;

private:
  class Facade;

  struct TypeEntry {
    StringRef Declaration;
    StringRef Role;
    /// Some module exports one of its constructors or fields.
    bool IsOpen = false;
  };

  Counterparts &Bundled;
  /// All by original name.
  llvm::StringMap<TypeEntry> Types;
  llvm::StringMap<StringRef> Parents, Fixities;
  /// Of values, and of types.
  llvm::StringMap<std::string> Homes[2];

  llvm::StringSet<> SeenInstances;
  /// Those whose heads mention a type or class that has no home yet.
  std::vector<StringRef> WaitingInstances;
  std::map<std::string, std::string, std::less<>> Texts;
  unsigned NumFacades = 0;
};

} // namespace swathe

#endif // LIB_DRIVER_INTERFACE_H
