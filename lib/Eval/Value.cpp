//===- Value.cpp - Values as Haskell text ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Primitives.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::eval;

namespace {

class ValuePrinter {
public:
  /// Adds parentheses if \p V binds less tightly than \p Precedence.
  void print(const Value *V, unsigned Precedence);
  std::string Text;

private:
  void printData(const Value *V, unsigned Precedence);
  void printList(const Value *V, unsigned Precedence);
  void printCharacters(ArrayRef<const Value *> Characters, char Quote);
  void printApplication(StringRef Head, ArrayRef<const Value *> Args,
                        unsigned Precedence);
  void printNumber(const std::string &Digits, unsigned Precedence);
  void printAll(ArrayRef<const Value *> Values, StringRef Separator,
                unsigned Precedence);
  void parenthesiseIf(bool Needed, function_ref<void()> PrintInside);

  static constexpr unsigned ArgumentPrecedence = 11;
  /// Sharing can make a small Value a huge tree. The rest is printed as `...`.
  static constexpr size_t MaxLength = size_t{1} << 20;
  static constexpr unsigned MaxDepth = 500;
  unsigned Depth = 0;
};

} // namespace

void ValuePrinter::parenthesiseIf(bool Needed,
                                  function_ref<void()> PrintInside) {
  Text += Needed ? "(" : "";
  PrintInside();
  Text += Needed ? ")" : "";
}

void ValuePrinter::printAll(ArrayRef<const Value *> Values, StringRef Separator,
                            unsigned Precedence) {
  llvm::interleave(
      Values, [&](const Value *V) { print(V, Precedence); },
      [&] { Text += Separator; });
}

void ValuePrinter::printNumber(const std::string &Digits, unsigned Precedence) {
  parenthesiseIf(Digits.front() == '-' && Precedence > 6,
                 [&] { Text += Digits; });
}

void ValuePrinter::printCharacters(ArrayRef<const Value *> Characters,
                                   char Quote) {
  Text += Quote;
  bool FollowsNumber = false;
  for (const Value *Character : Characters) {
    int64_t Code = Character->getBits();
    if (std::exchange(FollowsNumber, false) && Code >= '0' && Code <= '9')
      Text += "\\&";
    if (Code == Quote || Code == '\\') {
      Text += {'\\', char(Code)};
    } else if (Code >= '\a' && Code <= '\r') {
      Text += {'\\', "abtnvfr"[Code - '\a']};
    } else if (Code >= ' ' && Code <= '~') {
      Text += char(Code);
    } else {
      Text += "\\" + std::to_string(Code);
      FollowsNumber = true;
    }
  }
  Text += Quote;
}

static bool isOperator(StringRef Name) {
  return !Name.empty() && StringRef(":!#$%&*+./<=>?@\\^|-~").contains(Name[0]);
}

void ValuePrinter::printApplication(StringRef Head,
                                    ArrayRef<const Value *> Args,
                                    unsigned Precedence) {
  parenthesiseIf(!Args.empty() && Precedence == ArgumentPrecedence, [&] {
    parenthesiseIf(isOperator(Head), [&] { Text += Head; });
    Text += Args.empty() ? "" : " ";
    printAll(Args, " ", ArgumentPrecedence);
  });
}

void ValuePrinter::printList(const Value *V, unsigned Precedence) {
  SmallVector<const Value *> Elements;
  for (; V->getCon() && V->getOperands().size() == 2; V = V->getOperands()[1])
    Elements.push_back(V->getOperands()[0]);
  if (!V->getCon()) {
    Elements.push_back(V);
    return parenthesiseIf(Precedence > 5,
                          [&] { printAll(Elements, " : ", 6); });
  }
  if (!Elements.empty() && llvm::all_of(Elements, [](const Value *Element) {
        return Element->getKind() == Value::Kind::Char;
      }))
    return printCharacters(Elements, '"');
  Text += '[';
  printAll(Elements, ",", 0);
  Text += ']';
}

void ValuePrinter::printData(const Value *V, unsigned Precedence) {
  const ConDecl *Con = V->getCon();
  ArrayRef<const Value *> Fields =
      V->getOperands().drop_front(Con->getNumDictionaries());
  if (Con->Parent->Role == Builtin::List)
    return printList(V, Precedence);
  if (Con->Parent->Role == Builtin::Tuple)
    return parenthesiseIf(true, [&] { printAll(Fields, ",", 0); });
  if (Fields.size() != 2 || !isOperator(Con->Id.str()))
    return printApplication(Con->Id.str(), Fields, Precedence);
  parenthesiseIf(Precedence > Con->Fix.Precedence, [&] {
    printAll(Fields, " " + Con->Id.str().str() + " ", Con->Fix.Precedence + 1);
  });
}

void ValuePrinter::print(const Value *V, unsigned Precedence) {
  if (Depth == MaxDepth || Text.size() > MaxLength) {
    Text += "...";
    return;
  }
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  switch (V->getKind()) {
  case Value::Kind::Data:
    return printData(V, Precedence);
  case Value::Kind::Int:
  case Value::Kind::Integer:
    return printNumber(
        llvm::toString(toAPInt(*Cell::from(V)), 10, /*Signed=*/true),
        Precedence);
  case Value::Kind::Double:
    return printNumber(showDouble(Cell::from(V)->getDouble()), Precedence);
  case Value::Kind::Char:
    return printCharacters(V, '\'');
  case Value::Kind::Stuck:
    return printApplication(V->getStuckGlobal()->Id.str(), V->getOperands(),
                            Precedence);
  case Value::Kind::Blocked:
    Text += "<blocked on ";
    print(V->getOperands().front(), 0);
    Text += '>';
    return;
  case Value::Kind::Opaque:
    Text += "<opaque>";
    return;
  case Value::Kind::Failed:
    Text += "undefined";
    return;
  case Value::Kind::OutOfFuel:
    Text += "<out of fuel>";
    return;
  }
}

std::string swathe::toString(const Value *V) {
  ValuePrinter Printer;
  Printer.print(V, 0);
  return std::move(Printer.Text);
}
