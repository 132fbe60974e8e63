//===- Lexer.cpp - Haskell text to tokens ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Characters.h"
#include "Scanner.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

int Token::getBracketBalance() const {
  if (isAny(TK::LParen, TK::LBracket, TK::LBrace))
    return 1;
  return isAny(TK::RParen, TK::RBracket, TK::RBrace) ? -1 : 0;
}

static TK classifyWord(StringRef Word) {
  return llvm::StringSwitch<TK>(Word)
      .Case("_", TK::Underscore)
      .Case("case", TK::Case)
      .Case("class", TK::Class)
      .Case("data", TK::Data)
      .Case("default", TK::Default)
      .Case("deriving", TK::Deriving)
      .Case("do", TK::Do)
      .Case("else", TK::Else)
      .Case("foreign", TK::Foreign)
      .Case("if", TK::If)
      .Case("import", TK::Import)
      .Case("in", TK::In)
      .Case("infix", TK::Infix)
      .Case("infixl", TK::Infix)
      .Case("infixr", TK::Infix)
      .Case("instance", TK::Instance)
      .Case("let", TK::Let)
      .Case("module", TK::Module)
      .Case("newtype", TK::Newtype)
      .Case("of", TK::Of)
      .Case("then", TK::Then)
      .Case("type", TK::Type)
      .Case("where", TK::Where)
      .Default(TK::VarId);
}

static TK classifySymbol(StringRef Symbol) {
  return llvm::StringSwitch<TK>(Symbol)
      .Case("=", TK::Equals)
      .Case("->", TK::RightArrow)
      .Case("::", TK::DoubleColon)
      .Case("|", TK::Bar)
      .Case("=>", TK::FatArrow)
      .Case("\\", TK::Backslash)
      .Case("<-", TK::LeftArrow)
      .Case("..", TK::DotDot)
      .Case("@", TK::At)
      .Default(Symbol[0] == ':' ? TK::ConSym : TK::VarSym);
}

static TK classifyUnicodeSymbol(StringRef Symbol) {
  return llvm::StringSwitch<TK>(Symbol)
      .Case("→", TK::RightArrow)
      .Case("∷", TK::DoubleColon)
      .Case("⇒", TK::FatArrow)
      .Case("←", TK::LeftArrow)
      .Default(classifySymbol(Symbol));
}

static bool isWordCharacter(Character C) {
  return C.Class == CharClass::Lower || C.Class == CharClass::Upper ||
         C.Class == CharClass::Digit || C.Code == '\'';
}

static TK reject(Token &T, const char *Problem) {
  T.Problem = Problem;
  return TK::Invalid;
}

void Scanner::takeHashes() {
  if (Extensions.has(Extension::MagicHash))
    Rest = Rest.ltrim('#');
}

StringRef Scanner::takeWord() {
  StringRef Start = Rest;
  for (Character C; isWordCharacter(C = readCharacter(Rest));)
    advance(C.Size);
  takeHashes();
  return Start.drop_back(Rest.size());
}

StringRef Scanner::takeSymbol() {
  StringRef Start = Rest;
  for (Character C; (C = readCharacter(Rest)).Class == CharClass::Symbol;)
    advance(C.Size);
  return Start.drop_back(Rest.size());
}

TK Scanner::scanName(Token &T) {
  const char *Start = Rest.data();
  while (readCharacter(Rest).Class == CharClass::Upper) {
    takeWord();
    if (!Rest.starts_with("."))
      return TK::ConId;
    CharClass Next = readCharacter(Rest.drop_front()).Class;
    if (Next != CharClass::Upper && Next != CharClass::Lower &&
        Next != CharClass::Symbol)
      return TK::ConId;
    advance(1);
    T.QualifierSize = Rest.data() - Start;
    if (Next == CharClass::Symbol)
      return takeSymbol()[0] == ':' ? TK::ConSym : TK::VarSym;
  }
  StringRef Word = takeWord();
  TK Kind = classifyWord(Word);
  if ((Extensions.has(Extension::StaticPointers) && Word == "static") ||
      (Extensions.has(Extension::TransformListComp) &&
       (Word == "by" || Word == "using")))
    return reject(T, "this keyword is not supported");
  if (T.QualifierSize && Kind != TK::VarId)
    return reject(T, "qualified keywords are not supported");
  return Kind;
}

bool Scanner::followsOperand() const {
  if (Rest.data() == View.Text.data())
    return false;
  char Last = Rest.data()[-1];
  return llvm::isAlnum(Last) || !llvm::isASCII(Last) ||
         StringRef(")]}\"'_").contains(Last);
}

TK Scanner::scanSymbol(Token &T) {
  if (How == Mode::ExampleBlock && Rest.consume_front("@}"))
    return TK::BlockEnd;
  bool Attached = followsOperand();
  StringRef Symbol = takeSymbol();
  Character Next = readCharacter(Rest);
  bool Clings = isWordCharacter(Next) || Next.Code == '(' || Next.Code == '[' ||
                Next.Code == '"';
  T.IsPrefix = Clings && !Attached;
  if (How == Mode::ExampleBlock && Symbol == "@@")
    return TK::BlockOptions;
  if (T.IsPrefix && Extensions.has(Extension::TemplateHaskell) &&
      (Symbol == "$" || Symbol == "$$"))
    return reject(T, "Template Haskell is not supported");
  if (Extensions.has(Extension::OverloadedLabels) && Symbol == "#" &&
      Next.Class == CharClass::Lower)
    return reject(T, "labels are not supported");
  if (T.IsPrefix && Extensions.has(Extension::ImplicitParams) && Symbol == "?")
    return reject(T, "implicit parameters are not supported");
  if (Extensions.has(Extension::OverloadedRecordDot) && Symbol == "." &&
      Next.Class == CharClass::Lower)
    return TK::FieldDot;
  return Extensions.has(Extension::UnicodeSyntax)
             ? classifyUnicodeSymbol(Symbol)
             : classifySymbol(Symbol);
}

static bool startsWithDigit(StringRef Text, unsigned Radix) {
  return !Text.empty() && llvm::hexDigitValue(Text[0]) < Radix;
}

void Scanner::takeDigits(unsigned Radix) {
  while (startsWithDigit(Rest.ltrim('_'), Radix))
    Rest = Rest.ltrim('_').drop_front();
}

TK Scanner::scanNumber() {
  for (auto [Prefix, Radix] : {std::pair("0x", 16U), {"0o", 8U}, {"0b", 2U}})
    if (Rest.starts_with_insensitive(Prefix) &&
        startsWithDigit(Rest.drop_front(2).ltrim('_'), Radix)) {
      advance(2);
      takeDigits(Radix);
      return TK::Integer;
    }
  TK Kind = TK::Integer;
  auto TakePart = [&](StringRef Digits) {
    if (!startsWithDigit(Digits, 10))
      return;
    Rest = Digits;
    takeDigits(10);
    Kind = TK::Fractional;
  };
  takeDigits(10);
  if (Rest.starts_with("."))
    TakePart(Rest.drop_front());
  StringRef Exponent = Rest.ltrim('_');
  if (Exponent.consume_front_insensitive("e"))
    TakePart(Exponent.drop_front(Exponent.starts_with("+") ||
                                 Exponent.starts_with("-")));
  return Kind;
}

TK Scanner::scanQuoted(Token &T) {
  if (Extensions.has(Extension::MultilineStrings) &&
      Rest.consume_front(R"(""")")) {
    advance(std::min(Rest.find(R"(""")"), Rest.size()) + 3);
    return reject(T, "multiline strings are not supported");
  }
  bool IsChar = Rest[0] == '\'';
  if (IsChar && !Rest.starts_with("'\\")) {
    unsigned Size = std::max(readCharacter(Rest.drop_front()).Size, 1U);
    if (!Rest.substr(1 + Size).starts_with("'")) {
      advance(1);
      return TK::Tick;
    }
  }
  SmallVector<char32_t, 64> Chars;
  if (const char *Problem = consumeQuoted(Rest, Chars))
    return reject(T, Problem);
  return IsChar ? TK::Char : TK::String;
}

/// Scans `[`, or a whole quotation.
TK Scanner::scanBracket(Token &T) {
  advance(1);
  bool Quasi = Extensions.has(Extension::QuasiQuotes);
  if (!Quasi && !Extensions.has(Extension::TemplateHaskell) &&
      !Extensions.has(Extension::TemplateHaskellQuotes))
    return TK::LBracket;
  StringRef Quoter = Rest.take_while([](char C) {
    return llvm::isAlnum(C) || C == '_' || C == '.' || C == '\'';
  });
  bool IsQuoter = Quoter.empty() ||
                  (Quoter.size() == 1 && StringRef("edtp").contains(Quoter)) ||
                  (Quasi && llvm::isAlpha(Quoter[0]));
  if (!IsQuoter || !Rest.substr(Quoter.size()).starts_with("|"))
    return TK::LBracket;
  size_t Close = Rest.find("|]");
  if (Close != StringRef::npos)
    advance(Close + 2);
  return reject(T, "quotations are not supported");
}

static TK classifyPunctuation(char32_t Code) {
  switch (Code) {
  case '(':
    return TK::LParen;
  case ')':
    return TK::RParen;
  case ']':
    return TK::RBracket;
  case '{':
    return TK::LBrace;
  case '}':
    return TK::RBrace;
  case ',':
    return TK::Comma;
  case ';':
    return TK::Semicolon;
  case '`':
    return TK::Backquote;
  default:
    return TK::Invalid;
  }
}

TK Scanner::scan(Token &T) {
  if (Rest.empty())
    return TK::End;
  Character C = readCharacter(Rest);
  if (C.Class == CharClass::Lower || C.Class == CharClass::Upper)
    return scanName(T);
  if (C.Class == CharClass::Symbol)
    return scanSymbol(T);
  if (llvm::isDigit(Rest[0]))
    return scanNumber();
  if (C.Code == '"' || C.Code == '\'')
    return scanQuoted(T);
  if (C.Code == '[')
    return scanBracket(T);
  if (Rest.starts_with("{-#")) {
    skipBlockComment();
    return TK::Pragma;
  }
  advance(std::max(C.Size, 1U));
  if (C.Size == 0)
    return reject(T, "this byte is not valid UTF-8");
  if (C.Code >= U'‘' && C.Code <= U'‟')
    return reject(T, "this is a typographic quote; Haskell needs \" or '");
  TK Kind = classifyPunctuation(C.Code);
  return Kind == TK::Invalid ? reject(T, "unexpected character") : Kind;
}

unsigned Scanner::getColumn(const char *Place) {
  MeasuredColumn =
      advanceColumn(MeasuredColumn, StringRef(Measured, Place - Measured));
  Measured = Place;
  return MeasuredColumn;
}

Token Scanner::next() {
  do {
    if (!Expanded.empty()) {
      Token T = Expanded.back();
      Expanded.pop_back();
      return T;
    }
    skipTrivia();
  } while (expandMacro());
  Token T;
  T.StartsLine = std::exchange(AtLineStart, false);
  T.IsConditional = Macros.isGuessing();
  T.Column = getColumn(Rest.data());
  StringRef Start = Rest;
  T.Kind = scan(T);
  if ((Extensions.has(Extension::MagicHash) ||
       Extensions.has(Extension::ExtendedLiterals)) &&
      Rest.starts_with("#") &&
      T.isAny(TK::Integer, TK::Fractional, TK::Char, TK::String)) {
    takeHashes();
    T.Kind = reject(T, "unboxed literals are not supported");
  }
  if (Extensions.has(Extension::HexFloatLiterals) && T.is(TK::Integer) &&
      Start.starts_with_insensitive("0x") &&
      (Rest.starts_with_insensitive("p") ||
       (Rest.starts_with(".") && startsWithDigit(Rest.drop_front(), 16))))
    T.Kind = reject(T, "hexadecimal fractions are not supported");
  T.Text = View.locate(Start.drop_back(Rest.size()));
  InHeader = false;
  return T;
}

bool Scanner::startsDeferredPart(const Token &T) {
  if (T.Column == 1) {
    DeclarationStart = T.isWord("pattern") ? TK::End : T.Kind;
    OpenBrackets = 0;
  }
  OpenBrackets += T.getBracketBalance();
  switch (DeclarationStart) {
  case TK::Instance:
    return T.is(TK::Where);
  case TK::VarId:
  case TK::ConId:
  case TK::LParen:
  case TK::LBracket:
  case TK::Underscore:
    return OpenBrackets == 0 && T.isAny(TK::Equals, TK::Bar, TK::DoubleColon);
  default:
    return false;
  }
}

Token Scanner::skipDeclaration() {
  // The declaration ends with the last indented line before the next one.
  StringRef Start = Rest;
  advance(Rest.find('\n'));
  for (StringRef Ahead = Rest; Ahead.consume_front("\n") && !Ahead.empty();) {
    bool IsIndented = Ahead[0] == ' ' || Ahead[0] == '\t';
    if (!llvm::isSpace(Ahead[0]) && !Ahead.starts_with("--"))
      break;
    Ahead = Ahead.substr(Ahead.find('\n'));
    if (IsIndented)
      Rest = Ahead;
  }
  Measured = Rest.data();
  Token T;
  T.Kind = TK::Skipped;
  T.Text = View.locate(Start.drop_back(Rest.size()));
  return T;
}

Scanner::Scanner(SourceView View, ExtensionSet Extensions, Mode How,
                 unsigned Column)
    : Extensions(Extensions), View(View), Rest(View.Text), How(How),
      MeasuredColumn(Column) {
  if (Rest.consume_front("\xEF\xBB\xBF"))
    this->View = View.narrow(Rest);
  Measured = Rest.data();
}

std::vector<Token> Scanner::run() {
  std::vector<Token> Tokens;
  if (How != Mode::ExampleBlock)
    Tokens.reserve(Rest.size() / (How == Mode::Skim ? 6 : 2) + 2);
  do {
    const Token &T = Tokens.emplace_back(next());
    if (T.is(TK::BlockEnd))
      Rest = Rest.take_front(0);
    else if (How == Mode::Skim && startsDeferredPart(T))
      Tokens.push_back(skipDeclaration());
  } while (!Tokens.back().is(TK::End));
  return Tokens;
}

std::vector<Token> ast::tokenize(StringRef Source, ExtensionSet Extensions,
                                 bool IsLiterate) {
  std::string Code = IsLiterate ? unliterate(Source) : "";
  SourceView View(IsLiterate ? StringRef(Code) : Source, Source.data());
  return Scanner(View, Extensions, Scanner::Mode::Plain).run();
}

std::vector<Token> ast::tokenize(const Module &M) {
  std::string Code = M.IsLiterate ? unliterate(M.Source) : M.Source.str();
  for (StringRef Part : M.Skipped)
    std::fill_n(Code.begin() + (Part.data() - M.Source.data()), Part.size(),
                ' ');
  return Scanner({Code, M.Source.data()}, M.Extensions, Scanner::Mode::Plain)
      .run();
}
