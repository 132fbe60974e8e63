//===- TokenStream.cpp - Tokens under the layout rule ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "TokenStream.h"
#include "swathe/Syntax/Parser.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

const Token &TokenStream::take() {
  const Token &T = peek();
  if (!T.is(TK::End))
    ++Position;
  return T;
}

bool TokenStream::acceptIf(bool Matches) {
  if (Matches)
    take();
  return Matches;
}

const Token &TokenStream::expect(TK Kind, StringRef What) {
  if (!at(Kind))
    failExpecting(What);
  return take();
}

SMRange TokenStream::since(SMLoc Start) const {
  const char *End = Start.getPointer();
  if (Position != 0)
    End = std::max(End, Tokens[Position - 1].getRange().End.getPointer());
  return {Start, SMLoc::getFromPointer(End)};
}

void TokenStream::fail(SMRange Where, const Twine &Message) {
  if (!Failure)
    Failure = Diagnostic{Severity::Error, Where, Message.str(), {}};
}

void TokenStream::failExpecting(StringRef What) {
  const Token &T = peek();
  if (T.is(TK::Invalid))
    return fail(T.getRange(), T.Problem);
  if (T.is(TK::End)) {
    SMLoc End = Position ? Tokens[Position - 1].getRange().End : here();
    return fail({End, End}, "expected " + What);
  }
  StringRef Found = T.Text.take_front(T.Text.find_first_of("\r\n"));
  if (What.empty())
    return fail(T.getRange(), "unexpected '" + Found + "'");
  fail(T.getRange(), "expected " + What + ", found '" + Found + "'");
}

void TokenStream::startItemHere() {
  Indent = peekRaw().Column;
  ItemStart = Position;
}

void TokenStream::skipSemicolonBefore(TK Kind) {
  if (peekRaw().is(Kind) && peekRaw().Column == Indent)
    ItemStart = Position;
  else
    acceptIf(at(TK::Semicolon) && peekRaw(1).is(Kind));
}

void TokenStream::parseBraces(function_ref<void()> ParseContents) {
  if (peekRaw().is(TK::LBrace))
    ItemStart = Position;
  expect(TK::LBrace, "'{'");
  llvm::SaveAndRestore<unsigned> NoLayout(Indent, 0);
  ParseContents();
  expect(TK::RBrace, "'}'");
}

/// Whether \p T closes an implicit block where an item could start. This and
/// stopping at the first token that an item leaves make up the parse-error rule
/// of the Haskell report.
static bool closesBlock(const Token &T) {
  if (T.is(TK::VarSym))
    return T.Text != "-" && !T.IsPrefix;
  return T.getBracketBalance() < 0 ||
         T.isAny(TK::ConSym, TK::Backquote, TK::Comma, TK::Where, TK::In,
                 TK::Of, TK::Then, TK::Else, TK::Deriving, TK::Bar, TK::Equals,
                 TK::DoubleColon, TK::BlockOptions, TK::BlockEnd);
}

void TokenStream::parseLaidOutItems(BlockKind Kind,
                                    function_ref<void()> ParseItem) {
  llvm::SaveAndRestore<unsigned> Inner(Indent, peekRaw().Column);
  for (bool Separated = true; !Failure;) {
    const Token &T = peekRaw();
    if (T.is(TK::End) || (T.StartsLine && T.Column < Indent))
      return;
    Separated |= T.StartsLine && T.Column == Indent;
    ItemStart = Position;
    if (accept(TK::Semicolon)) {
      Separated = true;
      continue;
    }
    if (!Separated || (Kind != BlockKind::Declarations && closesBlock(T)))
      break;
    ParseItem();
    Separated = false;
  }
  ItemStart = 0;
}

void TokenStream::parseBlock(BlockKind Kind, function_ref<void()> ParseItem) {
  if (Failure)
    return;
  NestingGuard Guard(*this);
  const Token &First = peekRaw();
  if (First.is(TK::LBrace))
    return parseBraces([&] {
      do {
        if (!peek().isAny(TK::Semicolon, TK::RBrace, TK::End))
          ParseItem();
      } while (accept(TK::Semicolon));
    });
  bool MayAlign = Kind == BlockKind::Statements && Indent > 1;
  if (First.Column > Indent || (MayAlign && First.Column == Indent))
    parseLaidOutItems(Kind, ParseItem);
}

TokenStream::NestingGuard::NestingGuard(TokenStream &Stream)
    : Stream(Stream), OuterHeight(Stream.Height) {
  Stream.Height = ++Stream.Depth;
  check();
}

TokenStream::NestingGuard::~NestingGuard() {
  --Stream.Depth;
  Stream.Height = std::max(OuterHeight, Stream.Height + Added);
}

void TokenStream::NestingGuard::addLevel() {
  ++Added;
  check();
}

void TokenStream::NestingGuard::check() {
  if (Stream.Height + Added > MaxNesting)
    Stream.fail(Stream.peekRaw().getRange(),
                "brackets, blocks and operators are nested more than " +
                    Twine(MaxNesting) + " deep");
}
