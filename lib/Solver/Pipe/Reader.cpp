//===- Reader.cpp - Reading the replies of an SMT-LIB 2 solver ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Reader.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/Twine.h"

using namespace swathe;
using namespace swathe::smt;

static constexpr size_t MaxTokenSize = 1 << 16;
/// Deeper than the value of any type, and within the stack of any thread.
static constexpr unsigned MaxDepth = 2500;

/// The start of \p Text, safe to print.
static std::string abridge(StringRef Text, size_t Size) {
  std::string Shown;
  for (char C : Text.take_front(Size))
    Shown += llvm::isPrint(C) ? C : llvm::isSpace(C) ? ' ' : '?';
  return Text.size() > Size ? Shown + "..." : Shown;
}

static StringRef unquote(StringRef Token) { return Token.trim('"'); }

std::optional<char> Reader::peek() {
  if (isGood() && Unread.empty()) {
    Unread = Fetch();
    HasEnded = Unread.empty();
  }
  return isGood() ? std::optional(Unread.front()) : std::nullopt;
}

/// A parenthesis or an atom, with its quotes. Empty if there is none.
std::string Reader::readToken() {
  std::string Token;
  // What ends the comment or the quotation that is open.
  char Closer = 0;
  for (std::optional<char> C; (C = peek()); Unread = Unread.drop_front()) {
    if (Token.size() == MaxTokenSize) {
      Mistake = "printed the endless word '" + abridge(Token, 40) + "'";
    } else if (Closer != 0) {
      if (Closer != '\n')
        Token += *C;
      Closer = *C == Closer ? 0 : Closer;
    } else if (*C == '"' || *C == '|') {
      Token += Closer = *C;
    } else if (!llvm::isSpace(*C) && !StringRef("();").contains(*C)) {
      Token += *C;
    } else if (!Token.empty()) {
      break;
    } else if (*C == ';') {
      Closer = '\n';
    } else if (!llvm::isSpace(*C)) {
      Unread = Unread.drop_front();
      return {*C};
    }
  }
  return Token;
}

void Reader::reject(const std::string &Token, StringRef Wanted) {
  if (Token.empty() || !Mistake.empty())
    return;
  std::string Shown = Token == "(" ? Token + readToken() : Token;
  if (Shown == "(error" || Shown == "error")
    Mistake = "reported an error: " + abridge(unquote(readToken()), 200);
  else
    Mistake =
        "printed '" + abridge(Shown, 40) + "' in place of " + Wanted.str();
}

void Reader::expect(StringRef Wanted) {
  if (std::string Token = readToken(); Token != Wanted)
    reject(Token, ("'" + Wanted + "'").str());
}

Status Reader::readStatus() {
  std::string Token = readToken();
  if (Token == "sat" || Token == "unsat")
    return Token == "sat" ? Status::Sat : Status::Unsat;
  if (Token != "unknown")
    reject(Token, "'sat' or 'unsat'");
  return Status::Unknown;
}

std::string Reader::readInfo() {
  std::string Token = readToken();
  if (Token == "unsupported")
    return "";
  if (Token != "(")
    reject(Token, "its name and version");
  if (Token = readToken(); !StringRef(Token).starts_with(":"))
    reject(Token, "a keyword");
  std::string Info = abridge(unquote(readToken()), 100);
  expect(")");
  return Info;
}

void Reader::skipTerm() {
  size_t Open = 0;
  do {
    std::string Token = readToken();
    if (Token == ")" && Open == 0)
      reject(Token, "a term");
    else if (Token == ")")
      --Open;
    Open += Token == "(";
  } while (Open != 0 && isGood());
}

unsigned Reader::intern(StringRef Head, unsigned First, unsigned Second) {
  return Identities.try_emplace({Head.str(), First, Second}, Identities.size())
      .first->second;
}

/// Reads from after `(let` to before its `)`.
Reader::Constant Reader::readLet(unsigned Depth) {
  std::vector<std::pair<std::string, Constant>> Bindings;
  expect("(");
  std::string Token;
  while ((Token = readToken()) == "(") {
    std::string Name = readToken();
    Bindings.emplace_back(std::move(Name), readConstant(Depth));
    expect(")");
  }
  if (Token != ")")
    reject(Token, "a binding");
  for (const auto &[Name, Meaning] : Bindings)
    Bound[Name].push_back(Meaning);
  Constant Body = readConstant(Depth);
  for (const auto &[Name, Meaning] : Bindings)
    Bound[Name].pop_back();
  return Body;
}

/// Reads from after \p Head to before its `)`.
Reader::Constant Reader::readCall(const std::string &Head, unsigned Depth) {
  if (Head == "let")
    return readLet(Depth);
  if (Head == "app") {
    unsigned Function = readConstant(Sort::Ty, Depth).Identity;
    unsigned Argument = readConstant(Sort::Ty, Depth).Identity;
    return {{intern(Head, Function, Argument), std::nullopt}, Sort::Ty};
  }
  if (Head != "con" && Head != "nat" && Head != "-")
    reject(Head, "a constructor");
  Value Integer = readConstant(Sort::Int, Depth);
  return {{intern(Head, Integer.Identity),
           Head == "nat" ? Integer.Number : std::nullopt},
          Head == "-" ? Sort::Int : Sort::Ty};
}

Reader::Constant Reader::readConstant(unsigned Depth) {
  if (Depth == MaxDepth && isGood())
    Mistake = "printed a value that is nested too deeply";
  std::string Token = readToken();
  if (Token == "(") {
    Constant Result = readCall(readToken(), Depth + 1);
    expect(")");
    return Result;
  }
  if (auto Found = Bound.find(Token);
      Found != Bound.end() && !Found->second.empty())
    return Found->second.back();
  if (!llvm::all_of(Token, llvm::isDigit))
    reject(Token, "a value");
  Constant Numeral = {{intern(Token), std::nullopt}, Sort::Int};
  if (uint64_t Number = 0; llvm::to_integer(Token, Number, 10))
    Numeral.Content.Number = Number;
  return Numeral;
}

Value Reader::readConstant(Sort Wanted, unsigned Depth) {
  Constant Result = readConstant(Depth);
  if (Result.Kind != Wanted && isGood())
    Mistake = "printed a value of the wrong sort";
  return Result.Content;
}

std::vector<Value> Reader::readValues(size_t Count) {
  Identities.clear();
  Bound.clear();
  std::vector<Value> Values;
  expect("(");
  while (Values.size() < Count && isGood()) {
    expect("(");
    skipTerm();
    Values.push_back(readConstant(Sort::Ty, 0));
    expect(")");
  }
  expect(")");
  return Values;
}
