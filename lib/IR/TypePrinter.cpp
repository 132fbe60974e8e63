//===- TypePrinter.cpp - Types as Haskell text ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Decl.h"
#include "swathe/IR/Printer.h"
#include "swathe/IR/Problem.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

namespace {

/// How tightly a position binds. An operator adds its own precedence to
/// `LowestOperator`.
enum Precedence : unsigned {
  Top = 0,
  ArrowOperand = 1,
  LowestOperator = 2,
  Function = 13,
  Argument = 14
};

class TypePrinter {
public:
  TypePrinter(raw_ostream &OS, const NameScope *Names) : OS(OS), Names(Names) {}

  void print(const Type *T, unsigned Position);

private:
  void printApplication(const TyConDecl *Con, ArrayRef<const Type *> Args,
                        unsigned Position);
  bool printSugar(const TyConDecl *Con, ArrayRef<const Type *> Args,
                  unsigned Position);
  bool printPromotedList(ArrayRef<const Type *> HeadAndTail);
  void printForall(const ForallType *Forall);
  void printVariable(const RigidVar *Var);
  void printArguments(ArrayRef<const Type *> Args);
  void printBracketed(StringRef Open, ArrayRef<const Type *> Elements,
                      StringRef Close);
  void parenthesize(bool IsNeeded, function_ref<void()> Print);
  std::string spell(const TyConDecl *Con) const;

  /// A type that shares its parts may be exponentially large as text.
  static constexpr unsigned MaxNodes = 2000;

  raw_ostream &OS;
  const NameScope *Names;
  unsigned Nodes = 0;
  llvm::DenseMap<const RigidVar *, StringRef> Spellings;
  llvm::StringSet<> Taken;
};

} // namespace

static bool isOperator(const TyConDecl *Con) {
  StringRef Text = Con->Id.str();
  return !Text.empty() && StringRef("!#$%&*+./<=>?@\\^|-~:").contains(Text[0]);
}

/// The role of the data type whose constructor \p Con promotes.
static Builtin getPromotedRole(const TyConDecl *Con) {
  return Con && Con->TheSort == TyConDecl::Promoted
             ? Con->info().Constructors.front()->Parent->Role
             : Builtin::None;
}

void TypePrinter::parenthesize(bool IsNeeded, function_ref<void()> Print) {
  OS << (IsNeeded ? "(" : "");
  Print();
  OS << (IsNeeded ? ")" : "");
}

std::string TypePrinter::spell(const TyConDecl *Con) const {
  bool IsPromoted = Con->TheSort == TyConDecl::Promoted;
  std::string Text;
  if (Names && IsPromoted)
    Text = Names->spell(Con->info().Constructors.front());
  else if (Names)
    Text = Names->spell(Con);
  if (Text.empty())
    Text = Con->Id.str();
  return IsPromoted ? "'" + Text : Text;
}

void TypePrinter::printVariable(const RigidVar *Var) {
  StringRef &Spelling = Spellings[Var];
  if (Spelling.empty()) {
    std::string Hint = Var->getName() ? Var->getName().str().str() : "t";
    std::string Text = Hint;
    for (unsigned Suffix = 1; Taken.contains(Text); ++Suffix)
      Text = Hint + std::to_string(Suffix);
    Spelling = Taken.insert(Text).first->getKey();
  }
  OS << Spelling;
}

void TypePrinter::printArguments(ArrayRef<const Type *> Args) {
  for (const Type *Arg : Args) {
    OS << ' ';
    print(Arg, Argument);
  }
}

void TypePrinter::printBracketed(StringRef Open,
                                 ArrayRef<const Type *> Elements,
                                 StringRef Close) {
  OS << Open;
  // `'['Z]` would start with a character literal.
  if (Open.starts_with("'") && !Elements.empty())
    if (const TyConDecl *First = getHeadDecl(Elements.front()))
      OS << (First->TheSort == TyConDecl::Promoted ? " " : "");
  llvm::interleaveComma(Elements, OS, [&](const Type *T) { print(T, Top); });
  OS << Close;
}

bool TypePrinter::printPromotedList(ArrayRef<const Type *> HeadAndTail) {
  SmallVector<const Type *> Elements, Cell(HeadAndTail);
  while (Cell.size() == 2) {
    Elements.push_back(Cell[0]);
    const Type *Tail = Cell.pop_back_val();
    if (getPromotedRole(getHeadDecl(Tail)) != Builtin::List)
      return false;
    Cell.clear();
    getHead(Tail, &Cell);
  }
  printBracketed("'[", Elements, "]");
  return true;
}

bool TypePrinter::printSugar(const TyConDecl *Con, ArrayRef<const Type *> Args,
                             unsigned Position) {
  if (Con->Role == Builtin::List && Args.size() == 1) {
    const TyConDecl *Element = getHeadDecl(Args[0]);
    if (Element && Element->Role == Builtin::Char)
      OS << "String";
    else
      printBracketed("[", Args, "]");
    return true;
  }
  if (Con->Role == Builtin::Arrow && Args.size() == 2) {
    parenthesize(Position > Top, [&] {
      print(Args[0], ArrowOperand);
      OS << " -> ";
      print(Args[1], Top);
    });
    return true;
  }
  Builtin Promoted = getPromotedRole(Con);
  if (Promoted == Builtin::List && Args.size() == 2)
    return printPromotedList(Args);
  bool IsTuple = Con->Role == Builtin::Tuple || Promoted == Builtin::Tuple;
  if (!IsTuple || Args.size() != Con->Id.str().count(',') + 1 ||
      Args.size() < 2)
    return false;
  printBracketed(Promoted == Builtin::Tuple ? "'(" : "(", Args, ")");
  return true;
}

void TypePrinter::printApplication(const TyConDecl *Con,
                                   ArrayRef<const Type *> Args,
                                   unsigned Position) {
  if (printSugar(Con, Args, Position))
    return;
  std::string Text = spell(Con);
  if (isOperator(Con) && Args.size() == 2) {
    unsigned Level = LowestOperator + Con->Fix.Precedence;
    parenthesize(Position > Level, [&] {
      print(Args[0], Level + (Con->Fix.Assoc != Fixity::Left));
      OS << ' ' << Text << ' ';
      print(Args[1], Level + (Con->Fix.Assoc != Fixity::Right));
    });
    return;
  }
  parenthesize(Position == Argument && !Args.empty(), [&] {
    StringRef Bare = Text;
    OS << (Bare.consume_front("'") ? "'" : "");
    parenthesize(isOperator(Con), [&] { OS << Bare; });
    printArguments(Args);
  });
}

void TypePrinter::printForall(const ForallType *Forall) {
  if (!Forall->getVars().empty()) {
    OS << "forall";
    for (const RigidVar *Var : Forall->getVars()) {
      OS << ' ';
      printVariable(Var);
    }
    OS << ". ";
  }
  ArrayRef<const Type *> Predicates = Forall->getContext();
  if (Predicates.size() == 1)
    print(Predicates.front(), Function);
  else if (!Predicates.empty())
    printBracketed("(", Predicates, ")");
  OS << (Predicates.empty() ? "" : " => ");
  print(Forall->getBody(), Top);
}

void TypePrinter::print(const Type *T, unsigned Position) {
  if (!T || ++Nodes > MaxNodes) {
    OS << (T ? "..." : "_");
    return;
  }
  SmallVector<const Type *> Args;
  const Type *Head = getHead(T, &Args);
  if (const auto *Con = dyn_cast<ConType>(Head))
    return printApplication(Con->getDecl(), Args, Position);
  if (const auto *Family = dyn_cast<FamilyType>(T))
    return printApplication(Family->getDecl(), T->getOperands(), Position);
  if (!Args.empty())
    return parenthesize(Position == Argument, [&] {
      print(Head, Function);
      printArguments(Args);
    });
  if (const auto *Forall = dyn_cast<ForallType>(T))
    parenthesize(Position > Top, [&] { printForall(Forall); });
  else if (const auto *Var = dyn_cast<RigidVar>(T))
    printVariable(Var);
  else if (const auto *Meta = dyn_cast<MetaVar>(T))
    OS << '?' << Meta->getIndex();
  else if (const auto *Nat = dyn_cast<NatType>(T))
    OS << Nat->getValue();
  else
    OS << '"' << cast<StrType>(T)->getValue().str() << '"';
}

void swathe::printType(raw_ostream &OS, const Type *T, const NameScope *Names) {
  TypePrinter(OS, Names).print(T, Top);
}

std::string swathe::toString(const Type *T, const NameScope *Names) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  printType(OS, T, Names);
  return Text;
}
