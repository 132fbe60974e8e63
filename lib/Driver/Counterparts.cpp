//===- Counterparts.cpp - GHC's names in the bundled library --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Counterparts.h"
#include "Listing.h"
#include "swathe/Stdlib/Stdlib.h"
#include "swathe/Syntax/Parser.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;

/// Each row has bundled modules, and then the modules of GHC whose entities
/// they may export. A bundled module also stands for GHC's of the same name.
static constexpr std::pair<StringRef, StringRef> Moves[] = {
    {"Prelude",
     "Control.Monad.Fail GHC.Base GHC.Classes GHC.Enum GHC.Err GHC.Float "
     "GHC.IO GHC.IO.Exception GHC.Integer.Type GHC.List GHC.Maybe GHC.Num "
     "GHC.Num.Integer GHC.Prim GHC.Read GHC.Real GHC.Show GHC.Types System.IO "
     "Text.ParserCombinators.ReadP"},
    {"Swathe.IO", "GHC.IO.Exception"},
    {"Control.Monad Control.Applicative Data.Functor Data.List.NonEmpty "
     "Data.Semigroup Data.Void Data.Char",
     "GHC.Base"},
    {"Data.Array Data.Ix", "GHC.Arr GHC.Ix"},
    {"Data.Bits", "GHC.Bits"},
    {"Data.Char", "GHC.Char GHC.Show GHC.Unicode GHC.Read"},
    {"Data.Coerce", "GHC.Prim GHC.Types"},
    {"Data.Int", "GHC.Int"},
    {"Data.IntMap.Lazy", "Data.IntMap.Internal"},
    {"Data.IntMap.Strict", "Data.IntMap.Strict.Internal"},
    {"Data.IntSet", "Data.IntSet.Internal"},
    {"Data.Kind GHC.TypeLits", "GHC.Types"},
    {"Data.List", "Data.OldList GHC.List"},
    {"Data.Map.Lazy", "Data.Map.Internal"},
    {"Data.Map.Strict", "Data.Map.Strict.Internal"},
    {"Data.Monoid", "Data.Semigroup.Internal"},
    {"Data.Ratio", "GHC.Real"},
    {"Data.Sequence", "Data.Sequence.Internal Data.Sequence.Internal.Sorting"},
    {"Data.Set", "Data.Set.Internal"},
    {"Data.Text", "Data.Text.Internal Data.Text.Show"},
    {"Data.Word", "GHC.Word"},
    {"GHC.TypeLits", "GHC.TypeNats"},
    {"Numeric.Natural", "GHC.Natural GHC.Num.Natural"}};

/// The modules for lists define these anew, with less general types.
static constexpr StringRef Generalised =
    "all and any concat concatMap elem find foldl foldl' foldl1 foldr foldr1 "
    "length mapM maximum maximumBy minimum minimumBy notElem null or product "
    "sequence sum";

static bool hasWord(StringRef Words, StringRef Word) {
  return llvm::is_contained(llvm::split(Words, ' '), Word);
}

/// Newer versions of base keep their code one level down.
static std::string getPublicName(StringRef Origin) {
  if (!Origin.consume_front("GHC.Internal."))
    return Origin.str();
  bool IsOutsideGHC =
      hasWord("Control Data Numeric System Text", Origin.split('.').first);
  return (IsOutsideGHC ? "" : "GHC.") + Origin.str();
}

StringRef Counterparts::findHome(StringRef Original, bool IsType) {
  auto [Entry, IsNew] = Homes[IsType].try_emplace(Original);
  StringRef &Home = Entry->second;
  if (!IsNew)
    return Home;
  auto [Qualifier, Base] = scanName(Original);
  std::string Origin = getPublicName(Qualifier);
  if (hasWord("Data.OldList GHC.Base GHC.List", Origin) &&
      hasWord(Generalised, Base))
    return Home;
  if (exports(Origin, Base, IsType))
    return Home = Modules.find(Origin)->getKey();
  for (auto [Bundled, Origins] : Moves)
    if (hasWord(Origins, Origin))
      for (StringRef Candidate : llvm::split(Bundled, ' '))
        if (exports(Candidate, Base, IsType))
          return Home = Candidate;
  return Home;
}

const Counterparts::Exports &Counterparts::getExports(StringRef ModuleName) {
  auto [Entry, IsNew] = Modules.try_emplace(ModuleName);
  Exports &Result = Entry->second;
  std::optional<StringRef> Text =
      IsNew ? getStdlibSource(ModuleName) : std::nullopt;
  if (!Text)
    return Result;
  Arena Nodes;
  NameTable Names;
  DiagnosticList Diags;
  ast::ParseOptions Options;
  Options.Skim = true;
  const ast::Module &M =
      *ast::Parser(Nodes, Names).parseModule(*Text, Options, Diags);

  for (const ast::Decl *D : M.Decls) {
    auto Add = [&](const ast::TypeHead &Head, const ast::Ident &Member) {
      if (Member)
        Result.Members[Head.Id.Base.str()].push_back(Member.Base.str().str());
    };
    if (const auto *Class = dyn_cast<ast::ClassDecl>(D))
      for (const ast::Decl *Member : Class->Members)
        for (const ast::Ident &Id : Member->Names)
          Add(Class->Head, Id);
    const auto *Data = dyn_cast<ast::DataDecl>(D);
    if (!Data)
      continue;
    if (!M.Exports)
      Result.Names[true].insert(Data->Head.Id.Base.str());
    for (const ast::Constructor &Con : Data->Constructors) {
      Add(Data->Head, Con.Id);
      for (const ast::Field &F : Con.Fields)
        Add(Data->Head, F.Id);
    }
  }
  for (const ast::Entity &E : M.Exports.value_or(ArrayRef<ast::Entity>())) {
    StringRef Name = E.Id.Base.str();
    if (E.Space == ast::Entity::Module) {
      for (bool IsType : {false, true})
        for (StringRef Other : getExports(Name).Names[IsType].keys())
          Result.Names[IsType].insert(Other);
      continue;
    }
    Result.Names[E.Space == ast::Entity::TypeOrClass].insert(Name);
    for (const ast::Ident &Member : E.Members)
      Result.Names[false].insert(Member.Base.str());
    if (!E.AllMembers)
      continue;
    SmallVector<std::string> &Members = Result.Members[Name];
    for (const ast::Import &I : M.Imports)
      if (Members.empty())
        Members = getExports(I.ModuleName.Base.str()).Members.lookup(Name);
    Result.Names[false].insert(Members.begin(), Members.end());
  }
  return Result;
}
