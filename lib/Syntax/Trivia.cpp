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
    if (!Preprocessor::isDirective(Line))
      std::fill_n(Code.begin() + I, Line.size(), ' ');
  }
  return Code;
}

void Scanner::preprocess(const PreprocessorOptions &Options, Arena &Memory) {
  Macros.setOptions(Options);
  Expansions = &Memory;
}

void Scanner::addCaveat(StringRef Place, const Twine &Text) {
  Token Where;
  Where.Text = View.locate(Place);
  Caveats.push_back({Severity::Warning, Where.getRange(), Text.str(), {}});
}

/// Skips a directive, and the lines that it switches off.
bool Scanner::skipDirective() {
  auto GetLine = [&] { return Rest.take_front(Rest.find('\n')); };
  if ((Rest.data() != View.Text.data() && Rest.data()[-1] != '\n') ||
      !Preprocessor::isDirective(GetLine()))
    return false;
  StringRef Start = Rest;
  do {
    StringRef First = GetLine();
    std::string Joined;
    for (bool Continues = true; Continues;) {
      StringRef Line = GetLine().rtrim();
      Continues = Line.consume_back("\\");
      Joined += Line;
      advance(GetLine().size() + Continues);
    }
    if (Preprocessor::isDirective(Joined))
      if (std::string Caveat = Macros.obey(Joined); !Caveat.empty())
        addCaveat(First, Caveat);
  } while (Macros.isSkipping() && Rest.consume_front("\n"));
  Skipped.push_back(View.locate(Start.drop_back(Rest.size())));
  return true;
}

/// If the use of a macro comes next, takes it and queues its tokens.
bool Scanner::expandMacro() {
  if (!Expansions || !Extensions.has(Extension::CPP))
    return false;
  StringRef Start = Rest;
  std::optional<std::string> Text = Macros.takeExpansion(Rest);
  if (!Text)
    return false;
  Expanded = Scanner(Expansions->save(*Text), Extensions, Mode::Plain,
                     getColumn(Start.data()))
                 .run();
  Token End = Expanded.back();
  Expanded.pop_back();
  // A hole in an expansion has no place of its own to be filled at.
  if (Macros.reachedLimit() || llvm::any_of(Expanded, [](const Token &T) {
        return T.Text.starts_with("_");
      })) {
    End.Kind = TokenKind::Invalid;
    End.Column = getColumn(Start.data());
    End.Problem = "this use of a macro is not supported";
    Expanded = {End};
  }
  for (Token &T : Expanded) {
    T.StartsLine = std::exchange(AtLineStart, false);
    T.IsConditional = Macros.isGuessing();
    T.MacroUse = View.locate(Start.drop_back(Rest.size()));
  }
  std::reverse(Expanded.begin(), Expanded.end());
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
  llvm::SplitString(Pragma, Words, " \t\r\n,");
  if (Words.empty())
    return;
  bool IsLanguage = Words[0].equals_insensitive("LANGUAGE");
  if (!IsLanguage && !Words[0].starts_with_insensitive("OPTIONS"))
    return;
  for (size_t I = 1; I != Words.size(); ++I) {
    StringRef Word = Words[I];
    if (IsLanguage || Word.consume_front("-X")) {
      Extensions.apply(Word);
      if (!ExtensionSet::isKnown(Word) && llvm::isUpper(Word.data()[0]))
        addCaveat(Word, "the extension '" + Word + "' is not known");
    } else if (Words[I - 1] == "-fplugin" || Word.consume_front("-fplugin=")) {
      Plugins.push_back(View.locate(Word));
    } else if (Word == "-cpp") {
      Extensions.set(Extension::CPP);
    } else if (Word == "-F" || Word == "-fglasgow-exts") {
      addCaveat(Word, "the effect of '" + Word + "' is not modelled");
    } else {
      Macros.applyFlag(Word);
    }
  }
}

unsigned CommentRun::getColumn(size_t Offset) const {
  StringRef Before = StringRef(Text).take_front(Offset);
  size_t Newline = Before.rfind('\n');
  return advanceColumn(
      Column, Newline == StringRef::npos ? Before : Before.substr(Newline));
}

void Scanner::keepComments(StringRef Trivia, ArrayRef<StringRef> Found) {
  if (!Trivia.contains("{@") && !Trivia.contains(">>>") &&
      !Trivia.contains("prop>"))
    return;
  CommentRun &Run = Comments.emplace_back();
  Run.Origin = View.locate(Trivia).data();
  Run.Column = MeasuredColumn;
  Run.Text = Trivia.str();
  auto Blank = [&](const char *From, const char *To) {
    std::fill_n(Run.Text.begin() + (From - Trivia.data()), To - From, ' ');
  };
  // Line comments are one comment as long as no other line comes between.
  const char *LastEnd = nullptr;
  for (StringRef Comment : Found) {
    StringRef Body = Comment;
    bool IsBlock = Body.consume_front("{-");
    if (IsBlock)
      Body.consume_back("-}");
    else
      Body = Body.ltrim('-');
    Blank(Comment.begin(), Body.begin());
    Blank(Body.end(), Comment.end());
    bool Opens = IsBlock || !LastEnd ||
                 StringRef(LastEnd, Comment.begin() - LastEnd).count('\n') > 1;
    LastEnd = IsBlock ? nullptr : Comment.end();
    for (StringRef Line : llvm::split(Body, '\n')) {
      size_t Begin = Line.data() - Trivia.data();
      Run.Lines.push_back({Begin, Begin + Line.size(),
                           IsBlock && Opens ? Run.getColumn(Begin) - 1 : 0,
                           Opens});
      Opens = false;
    }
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
