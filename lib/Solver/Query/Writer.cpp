//===- Writer.cpp - Writing the query format ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Writer.h"
#include "../Families.h"
#include "TypeParser.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

/// A type of this many nodes gets a name, so that sharing is kept.
static constexpr unsigned AbbreviationSize = 64;
static constexpr unsigned ApplicationPrecedence = 10;
static constexpr unsigned AtomPrecedence = 11;

QueryWriter::QueryWriter(raw_ostream &OS) : OS(OS) {
  OS << QueryFormatName << ' ' << QueryFormatVersion << '\n';
  Uses["forall"] = 1;
}

/// \p Hint, if it is a word in the case of \p Fallback, with a unique suffix.
std::string QueryWriter::makeName(StringRef Hint, StringRef Fallback) {
  if (Hint.empty() || !llvm::isAlpha(Hint[0]) ||
      llvm::isUpper(Hint[0]) != llvm::isUpper(Fallback[0]) ||
      !llvm::all_of(Hint, llvm::isAlnum))
    Hint = Fallback;
  unsigned Earlier = Uses[Hint]++;
  return Earlier ? (Hint + "_" + Twine(Earlier)).str() : Hint.str();
}

std::string QueryWriter::spellSkolem(const RigidVar *Var) {
  if (InEquation)
    return "v" + std::to_string(Var->getID());
  std::string &Text = Names[Var];
  if (Text.empty()) {
    Text = makeName(Var->getName().str(), "v");
    OS << "skolem " << Text << '@' << Var->getLevel() << '\n';
  }
  return Text;
}

std::string QueryWriter::spellDecl(const TyConDecl *Con) {
  if (Con->Role == Builtin::List || Con->Role == Builtin::Tuple)
    return Con->Id.str().str();
  if (Con->Role == Builtin::Arrow || Con->Role == Builtin::Equality)
    return ("(" + Con->Id.str() + ")").str();
  if (Con->TheSort == TyConDecl::Promoted &&
      Con->info().Constructors.front()->Parent->Role == Builtin::Bool)
    return ("'" + Con->Id.str()).str();
  if (auto Found = Names.find(Con); Found != Names.end())
    return Found->second;
  std::string Text = Names[Con] = makeName(Con->Id.str(), "Con");
  if (Con->TheSort == TyConDecl::Unknown)
    OS << "opaque " << Text << '\n';
  if (Con->TheSort == TyConDecl::Family)
    declareFamily(Con, Text);
  return Text;
}

void QueryWriter::declareFamily(const TyConDecl *Family, StringRef Text) {
  const TyConInfo &Info = Family->info();
  OS << "family " << Text << ' ' << Info.Params.size()
     << (Info.IsClosed ? " closed\n" : "\n");
  llvm::SaveAndRestore Local(InEquation, true);
  for (const FamilyEquation &Equation : Info.Equations) {
    std::string Line = "equation " + Text.str();
    for (const Type *Pattern : Equation.Patterns)
      Line += " " + spell(Pattern, AtomPrecedence);
    Line += " = " + spell(Equation.Result);
    OS << Line << '\n';
  }
}

std::string QueryWriter::spell(const Type *T, unsigned Precedence) {
  if (const auto *Con = dyn_cast<ConType>(T))
    return spellDecl(Con->getDecl());
  if (const auto *Var = dyn_cast<RigidVar>(T))
    return spellSkolem(Var);
  if (const auto *Var = dyn_cast<MetaVar>(T))
    return "?" + std::to_string(Var->getIndex());
  if (const auto *Literal = dyn_cast<NatType>(T))
    return std::to_string(Literal->getValue());
  if (const auto *Literal = dyn_cast<StrType>(T)) {
    std::string Text;
    llvm::raw_string_ostream Escaped(Text);
    llvm::printEscapedString(Literal->getValue().str(), Escaped);
    return '"' + Text + '"';
  }
  bool IsAbbreviated = T->getSize() >= AbbreviationSize && !InEquation;
  if (auto Found = Names.find(T); IsAbbreviated && Found != Names.end())
    return Found->second;
  unsigned Own = 0;
  std::string Text = spellCompound(T, Own);
  if (!IsAbbreviated)
    return Own < Precedence ? "(" + Text + ")" : Text;
  std::string &Short = Names[T] = makeName("T", "T");
  OS << "type " << Short << " = " << Text << '\n';
  return Short;
}

std::string QueryWriter::spellForall(const ForallType *Forall) {
  std::string Text = "forall";
  for (const RigidVar *Var : Forall->getVars())
    Text += " " + spellSkolem(Var);
  Text += ". ";
  for (const Type *Predicate : Forall->getContext())
    Text += spell(Predicate, 1) + " => ";
  return Text + spell(Forall->getBody());
}

/// Sets \p Precedence to that of the result, unless it is the lowest.
std::string QueryWriter::spellCompound(const Type *T, unsigned &Precedence) {
  if (const auto *Forall = dyn_cast<ForallType>(T))
    return spellForall(Forall);
  if (TypePair Arrow = matchFunction(T)) {
    std::string Text = spell(Arrow.Left, 1) + " -> ";
    return Text + spell(Arrow.Right);
  }
  if (!isArithmetic(T))
    return spellApplication(T, Precedence);
  const TyConDecl *Operator = cast<FamilyType>(T)->getDecl();
  Precedence = Operator->Fix.Precedence;
  std::string Text = spell(T->getOperands()[0], Precedence + 1);
  Text += (" " + Operator->Id.str() + " ").str();
  return Text + spell(T->getOperands()[1], Precedence + 1);
}

std::string QueryWriter::spellApplication(const Type *T, unsigned &Precedence) {
  Precedence = ApplicationPrecedence;
  if (const auto *Call = dyn_cast<FamilyType>(T)) {
    std::string Text = spellDecl(Call->getDecl());
    for (const Type *Arg : Call->getOperands())
      Text += " " + spell(Arg, AtomPrecedence);
    return Text;
  }
  SmallVector<const Type *> Args;
  const auto *Head = dyn_cast<ConType>(getHead(T, &Args));
  Builtin Role = Head ? Head->getDecl()->Role : Builtin::None;
  if ((Role == Builtin::List || Role == Builtin::Tuple) &&
      Args.size() == Head->getDecl()->info().Params.size()) {
    Precedence = AtomPrecedence;
    SmallVector<std::string> Elements;
    for (const Type *Arg : Args)
      Elements.push_back(spell(Arg));
    StringRef Brackets = Head->getDecl()->Id.str();
    return Brackets.front() + llvm::join(Elements, ", ") + Brackets.back();
  }
  std::string Text = spell(T->getOperands()[0], ApplicationPrecedence) + " ";
  return Text + spell(T->getOperands()[1], AtomPrecedence);
}
