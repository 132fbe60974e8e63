//===- Trivia.cpp - What lies between tokens ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Characters.h"
#include "Scanner.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::ast;

static bool isNameCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }

std::string ast::unliterate(StringRef Source) {
  std::string Code = Source.str();
  StringRef Rest = Code;
  Rest.consume_front("\xEF\xBB\xBF");
  for (bool InCode = false; !Rest.empty();) {
    StringRef Line;
    std::tie(Line, Rest) = Rest.split('\n');
    if (Line.starts_with("\\end{code}"))
      InCode = false;
    if (InCode || Line.starts_with("#"))
      continue;
    InCode = Line.starts_with("\\begin{code}");
    size_t Blanks = Line.starts_with(">") ? 1 : Line.size();
    std::fill_n(Code.begin() + (Line.data() - Code.data()), Blanks, ' ');
  }
  // What is left in the margin is a directive or a Markdown heading.
  for (size_t I = 0; I != Code.size(); ++I) {
    if (Code[I] != '#' || (I != 0 && Code[I - 1] != '\n'))
      continue;
    StringRef Line = StringRef(Code).slice(I, Code.find('\n', I));
    if (!Conditionals().readDirective(Line))
      std::fill_n(Code.begin() + I, Line.size(), ' ');
  }
  return Code;
}

/// Guesses a condition as a recent GHC with no `-D` flags would see it. Only
/// its first test is read.
static bool guessCondition(StringRef Condition) {
  Condition = Condition.ltrim(" \t(");
  bool Negated = Condition.consume_front("!");
  Condition = Condition.ltrim(" \t(");
  Condition.consume_front("defined");
  Condition = Condition.ltrim(" \t(");
  StringRef Macro = Condition.take_while(isNameCharacter);
  StringRef Comparison = Condition.drop_front(Macro.size()).ltrim();
  bool Holds = Macro == "1" || Macro.starts_with("MIN_VERSION_") ||
               (Macro == "__GLASGOW_HASKELL__" &&
                !Comparison.starts_with("<") && !Comparison.starts_with("=="));
  return Holds != Negated;
}

bool Conditionals::readDirective(StringRef Line) {
  Line = Line.drop_front().ltrim();
  StringRef Word = Line.take_while(isNameCharacter);
  StringRef Condition = Line.drop_front(Word.size());
  if (Word == "if" || Word == "ifdef" || Word == "ifndef") {
    bool Holds = guessCondition(Condition) != (Word == "ifndef");
    Open.push_back(isSkipping() ? Done : Holds ? Taking : Seeking);
  } else if (Word == "else" || Word == "elif") {
    if (isInside() && Open.back() != Seeking)
      Open.back() = Done;
    else if (isInside() && (Word == "else" || guessCondition(Condition)))
      Open.back() = Taking;
  } else if (Word == "endif") {
    if (isInside())
      Open.pop_back();
  } else {
    return Line.starts_with("!") ||
           llvm::is_contained({"define", "undef", "include", "error", "warning",
                               "line", "pragma"},
                              Word);
  }
  return true;
}

/// Skips a directive, and the lines that it switches off.
bool Scanner::skipDirective() {
  if (Rest.data() != View.Text.data() && Rest.data()[-1] != '\n')
    return false;
  auto GetLine = [&] { return Rest.take_front(Rest.find('\n')); };
  StringRef Line = GetLine();
  if (!Preprocessor.readDirective(Line))
    return false;
  advance(Line.size());
  while (!Rest.empty() &&
         (Preprocessor.isSkipping() || Line.rtrim().ends_with("\\"))) {
    advance(1);
    Line = GetLine();
    if (Line.starts_with("#"))
      Preprocessor.readDirective(Line);
    advance(Line.size());
  }
  return true;
}

bool Scanner::skipLineComment() {
  if (!Rest.starts_with("--") ||
      readCharacter(Rest.ltrim('-')).Class == CharClass::Symbol)
    return false;
  advance(Rest.find('\n'));
  return true;
}

void Scanner::skipBlockComment() {
  StringRef Opening = Rest.take_front(2);
  size_t Depth = 0;
  do {
    if (Rest.consume_front("{-")) {
      ++Depth;
    } else if (Rest.consume_front("-}")) {
      --Depth;
    } else if (Rest.empty()) {
      UnclosedComment = View.locate(Opening);
      return;
    } else {
      AtLineStart |= Rest[0] == '\n';
      advance(1);
    }
  } while (Depth != 0);
}

static bool isSignificantPragma(StringRef Text) {
  if (!Text.consume_front("{-#"))
    return false;
  return llvm::is_contained({"PARTIAL", "DIVERGES", "OVERLAPPING",
                             "OVERLAPPABLE", "OVERLAPS", "INCOHERENT"},
                            Text.ltrim().take_while(isNameCharacter));
}

void Scanner::applyHeaderPragma(StringRef Pragma) {
  if (!Pragma.consume_front("{-#") || !Pragma.consume_back("#-}"))
    return;
  SmallVector<StringRef> Words;
  llvm::SplitString(Pragma, Words, " \t\r\n,=");
  if (Words.empty())
    return;
  bool IsLanguage = Words[0].equals_insensitive("LANGUAGE");
  if (!IsLanguage && !Words[0].starts_with_insensitive("OPTIONS"))
    return;
  for (size_t I = 1; I != Words.size(); ++I) {
    StringRef Word = Words[I];
    if (IsLanguage || Word.consume_front("-X"))
      Extensions.apply(Word);
    else if (Words[I - 1] == "-fplugin")
      Plugins.push_back(View.locate(Word));
  }
}

/// Drops plain and no-break spaces. Tabs stay, since they set columns.
static StringRef dropSpaces(StringRef Text) {
  while (Text.consume_front(" ") || Text.consume_front("\xC2\xA0"))
    continue;
  return Text;
}

void Scanner::keepComments(StringRef Trivia, ArrayRef<StringRef> Found) {
  if (!Trivia.contains("{@") && !Trivia.contains(">>>"))
    return;
  CommentRun &Run = Comments.emplace_back();
  Run.Origin = View.locate(Trivia).data();
  Run.Column = MeasuredColumn;
  Run.Text = Trivia.str();
  auto Blank = [&](const char *From, const char *To) {
    std::fill_n(Run.Text.begin() + (From - Trivia.data()), To - From, ' ');
  };
  for (StringRef Comment : Found) {
    StringRef Body = Comment;
    if (Body.consume_front("{-"))
      Body.consume_back("-}");
    else
      Body = Body.ltrim('-');
    Body = dropSpaces(Body);
    if (Body.consume_front("|") || Body.consume_front("^"))
      Body = dropSpaces(Body);
    Blank(Comment.begin(), Body.begin());
    Blank(Body.end(), Comment.end());
  }
}

void Scanner::skipTrivia() {
  StringRef Start = Rest;
  SmallVector<StringRef> Found;
  if (How == Mode::Module)
    getColumn(Rest.data());
  while (!Rest.empty()) {
    Character C = readCharacter(Rest);
    if (C.Class == CharClass::Space) {
      advance(C.Size);
      AtLineStart |= C.Code == '\n';
      continue;
    }
    if (C.Code == '#' && skipDirective())
      continue;
    StringRef Comment = Rest;
    if (Rest.starts_with("{-") && !isSignificantPragma(Rest))
      skipBlockComment();
    else if (!skipLineComment())
      break;
    Comment = Comment.drop_back(Rest.size());
    if (InHeader && (How == Mode::Module || How == Mode::Skim))
      applyHeaderPragma(Comment);
    if (How == Mode::Module)
      Found.push_back(Comment);
  }
  StringRef Trivia = Start.drop_back(Rest.size());
  if (!Found.empty())
    keepComments(Trivia, Found);
  if (size_t Newline = Trivia.rfind('\n'); Newline != StringRef::npos) {
    Measured = Trivia.data() + Newline + 1;
    MeasuredColumn = 1;
  }
}
