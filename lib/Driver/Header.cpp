//===- Header.cpp - A module's name and imports, without parsing ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Header.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;

static StringRef takeWord(StringRef Text) {
  return Text.take_while([](char C) {
    return llvm::isAlnum(C) || !llvm::isASCII(C) ||
           StringRef("._'").contains(C);
  });
}

/// Drops white space, comments, pragmas and directives, and with \p HasTracks
/// all lines that do not start with `>`.
static StringRef skipTrivia(StringRef Text, bool HasTracks) {
  for (unsigned Depth = 0; !Text.empty();) {
    if (HasTracks && Text.consume_front("\n")) {
      if (!Text.consume_front(">"))
        Text = Text.substr(Text.find('\n'));
    } else if (Text.consume_front("{-")) {
      ++Depth;
    } else if (Depth != 0 && Text.consume_front("-}")) {
      --Depth;
    } else if (Depth != 0 || llvm::isSpace(Text.front())) {
      Text = Text.drop_front();
    } else if (Text.starts_with("--") || Text.starts_with("#")) {
      Text = Text.substr(Text.find('\n'));
    } else {
      break;
    }
  }
  return Text;
}

StringRef swathe::scanModuleName(StringRef Text, bool IsLiterate) {
  Text.consume_front("\xEF\xBB\xBF");
  bool HasTracks = IsLiterate && !Text.contains("\\begin{code}");
  if (IsLiterate && !HasTracks)
    Text = Text.split("\\begin{code}").second;
  else if (HasTracks && !Text.consume_front(">"))
    Text = Text.substr(Text.find('\n'));
  Text = skipTrivia(Text, HasTracks);
  while (Text.consume_front("\\end{code}"))
    Text = skipTrivia(Text.split("\\begin{code}").second, HasTracks);
  if (takeWord(Text) != "module")
    return "Main";
  Text.consume_front("module");
  return takeWord(skipTrivia(Text, HasTracks));
}

std::vector<StringRef> swathe::scanImports(StringRef Text) {
  constexpr StringRef Keyword = "import";
  std::vector<StringRef> Names;
  for (size_t I = Text.find(Keyword); I != StringRef::npos;
       I = Text.find(Keyword, I + 1)) {
    StringRef Before = Text.take_front(I).rtrim(" \t");
    if (!Before.empty() && !StringRef("\n>;{\xBF").contains(Before.back()))
      continue;
    StringRef Rest = skipTrivia(Text.substr(I + Keyword.size()), false);
    for (StringRef Word : {"safe", "qualified"})
      if (Rest.consume_front(Word))
        Rest = skipTrivia(Rest, false);
    if (Rest.consume_front("\""))
      Rest = skipTrivia(Rest.split('"').second, false);
    if (!Rest.empty() && llvm::isUpper(Rest.front()))
      Names.push_back(takeWord(Rest));
  }
  return Names;
}
