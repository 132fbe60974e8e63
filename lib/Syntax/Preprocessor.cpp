//===- Preprocessor.cpp - The C preprocessor ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Preprocessor.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::ast;

/// The most text that the macros of one module may expand to, in bytes.
static constexpr size_t MaxExpandedSize = size_t{1} << 22;
static constexpr unsigned MaxMacroDepth = 100;
static constexpr unsigned MaxIncludes = 200;

static bool isNameCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }

StringRef ast::takeCToken(StringRef &Text) {
  size_t Size = std::max<size_t>(Text.take_while(isNameCharacter).size(), 1);
  if (Text.starts_with("\"")) {
    while (Size < Text.size() && Text[Size] != '"' && Text[Size] != '\n')
      Size += Text[Size] == '\\' ? 2 : 1;
    ++Size;
  }
  return std::exchange(Text, Text.substr(Size)).take_front(Size);
}

/// A comment leaves nothing, so that `a/**/b` joins two words.
static std::string dropComments(StringRef Text) {
  std::string Result;
  while (!Text.empty()) {
    if (Text.consume_front("/*"))
      Text = Text.split("*/").second;
    else
      Result += takeCToken(Text);
  }
  return Result;
}

/// The name of a directive, and what follows it.
static std::pair<StringRef, StringRef> splitDirective(StringRef Line) {
  Line = Line.drop_front().ltrim();
  StringRef Word = Line.take_while(isNameCharacter);
  return {Word, Line.drop_front(Word.size()).trim()};
}

bool Preprocessor::isDirective(StringRef Line) {
  return Line.starts_with("#!") ||
         (Line.starts_with("#") &&
          llvm::is_contained({"if", "ifdef", "ifndef", "elif", "else", "endif",
                              "define", "undef", "include", "error", "warning",
                              "line", "pragma"},
                             splitDirective(Line).first));
}

/// Whether GHC or Cabal may define a macro of this name.
static bool mayBePredefined(StringRef Id) {
  return Id.starts_with("__") || Id.starts_with("MIN_VERSION_") ||
         Id.starts_with("VERSION_") || Id.contains("TOOL_VERSION_") ||
         Id.contains("_HOST_") || Id.contains("_BUILD_");
}

void Preprocessor::setOptions(const PreprocessorOptions &Given) {
  Options = &Given;
  for (StringRef Flag : Given.Flags)
    applyFlag(Flag);
  for (StringRef Flag : Given.DoubtfulFlags)
    if (Flag.consume_front("-D") || Flag.consume_front("-U")) {
      StringRef Id = takeCToken(Flag);
      Macros.erase(Id);
      Doubtful.insert(Id);
    }
}

const Preprocessor::Macro *Preprocessor::find(StringRef Id) {
  if (mayBePredefined(Id) && !Macros.contains(Id) && !Doubtful.contains(Id)) {
    std::optional<std::string> Text =
        Options && Options->FindMacro ? Options->FindMacro(Id) : std::nullopt;
    if (!Text)
      Doubtful.insert(Id);
    else if (Text->empty())
      Macros[Id].reset();
    else
      define(*Text);
  }
  auto Found = Macros.find(Id);
  return Found != Macros.end() && Found->second ? &*Found->second : nullptr;
}

ConditionValue Preprocessor::isDefined(StringRef Id) {
  if (find(Id) || Macros.contains(Id))
    return {find(Id) != nullptr};
  return {Id == "__GLASGOW_HASKELL__" || Id.starts_with("MIN_VERSION_"),
          HasUnreadInclude || Doubtful.contains(Id)};
}

void Preprocessor::define(StringRef Text) {
  StringRef Id = takeCToken(Text);
  Macro New;
  if (Text.consume_front("(")) {
    SmallVector<StringRef> Params;
    llvm::SplitString(Text.split(')').first, Params, ", \t");
    New.Params.emplace(Params.begin(), Params.end());
    Text = Text.split(')').second;
  }
  New.Body = Text.trim();
  Macros[Id] = std::move(New);
}

void Preprocessor::applyFlag(StringRef Flag) {
  Flag.consume_front("-optP");
  if (Flag.consume_front("-U"))
    Macros[Flag].reset();
  else if (Flag.consume_front("-D"))
    define((Flag.split('=').first + " " +
            (Flag.contains('=') ? Flag.split('=').second : "1"))
               .str());
}

/// Obeys the directives of a file, and returns its first caveat.
std::string Preprocessor::obeyAll(StringRef Text) {
  std::string Caveat, Line;
  for (StringRef Part : llvm::split(Text, '\n')) {
    Part = Part.rtrim();
    bool Continues = Part.consume_back("\\");
    Line += Part;
    if (Continues)
      continue;
    StringRef Code = StringRef(Line).ltrim();
    std::string New;
    if (isDirective(Code))
      New = obey(Code);
    else if (!Code.empty() && !Code.starts_with("--") && !isSkipping())
      New = "the Haskell code of an included file is not read";
    Caveat = Caveat.empty() ? New : Caveat;
    Line.clear();
  }
  return Caveat;
}

std::string Preprocessor::include(StringRef Operand) {
  std::optional<std::string> Text;
  if (Options && Options->ReadInclude && ++NumIncludes <= MaxIncludes)
    Text = Options->ReadInclude(Operand.trim("\"<>"));
  HasUnreadInclude |= !Text;
  return Text ? obeyAll(dropComments(*Text)) : "";
}

/// Takes `(a, b)`. False, with nothing taken, if that does not come next.
static bool takeArguments(StringRef &Text, SmallVectorImpl<std::string> &Args) {
  StringRef Rest = Text.ltrim(" \t");
  if (!Rest.consume_front("("))
    return false;
  Args.emplace_back();
  for (int Depth = 0; !Rest.empty();) {
    StringRef Token = takeCToken(Rest);
    Depth += int(Token == "(") - int(Token == ")");
    if (Depth < 0) {
      Text = Rest;
      return true;
    }
    if (Depth == 0 && Token == ",")
      Args.emplace_back();
    else
      Args.back() += Token == "\n" ? " " : Token;
  }
  return false;
}

std::optional<std::string> Preprocessor::takeExpansion(StringRef &Text) {
  StringRef Rest = Text;
  StringRef Id = takeCToken(Rest);
  const Macro *Found = find(Id);
  if (!Found || llvm::is_contained(Active, Id) ||
      (Found->Params && !Rest.ltrim(" \t").starts_with("(")))
    return std::nullopt;
  SmallVector<std::string> Args;
  if (Active.size() == MaxMacroDepth || ExpandedSize > MaxExpandedSize ||
      (Found->Params && !takeArguments(Rest, Args))) {
    ExpandedSize += Rest.size();
    ReachedLimit = true;
    Text = Rest;
    return "";
  }
  Text = Rest;
  // The arguments may use the macro again.
  Active.emplace_back();
  for (std::string &Arg : Args)
    Arg = expand(Arg);
  Active.back() = Id;
  std::string Result;
  ArrayRef<std::string> Params;
  if (Found->Params)
    Params = *Found->Params;
  for (StringRef Body = Found->Body;
       !Body.empty() && Result.size() <= MaxExpandedSize;) {
    StringRef Token = takeCToken(Body);
    size_t Index = llvm::find(Params, Token) - Params.begin();
    Result += Index < std::min(Params.size(), Args.size())
                  ? StringRef(Args[Index])
                  : Token;
  }
  ReachedLimit |= Result.size() > MaxExpandedSize;
  Result = expand(dropComments(Result));
  Active.pop_back();
  return Result;
}

std::string Preprocessor::expand(StringRef Text) {
  ExpandedSize += Text.size() + 1;
  std::string Result;
  for (bool IsOperand = false; !Text.empty();) {
    if (auto Expansion = IsOperand ? std::nullopt : takeExpansion(Text)) {
      Result += *Expansion;
      continue;
    }
    StringRef Token = takeCToken(Text);
    if (isNameCharacter(Token[0]))
      IsOperand = Token == "defined";
    Result += Token;
  }
  return Result;
}

/// Starts a branch of the innermost conditional.
std::string Preprocessor::tryBranch(StringRef Word, StringRef Condition) {
  if (Open.back().State != Conditional::Seeking) {
    Open.back().State = Conditional::Done;
    return "";
  }
  ConditionValue Value{1};
  if (Word.ends_with("def"))
    Value = isDefined(takeCToken(Condition));
  else if (Word != "else")
    Value = evaluateCondition(expand(Condition), *this);
  Value.IsGuess |= reachedLimit();
  Open.back().IsGuess |= Value.IsGuess;
  if ((Value.Number != 0) != (Word == "ifndef"))
    Open.back().State = Conditional::Taking;
  return Value.IsGuess ? "the outcome of this condition is not known" : "";
}

std::string Preprocessor::obey(StringRef Directive) {
  std::string Plain = dropComments(Directive);
  auto [Word, Operand] = splitDirective(Plain);
  if (Word.starts_with("if"))
    Open.push_back({isSkipping() ? Conditional::Done : Conditional::Seeking,
                    isGuessing()});
  if (Word.starts_with("if") || Word.starts_with("el"))
    return Open.empty() ? "this has no '#if'" : tryBranch(Word, Operand);
  if (Word == "endif" && !Open.empty())
    Open.pop_back();
  if (isSkipping())
    return "";
  if (Word == "define")
    define(splitDirective(Directive).second);
  else if (Word == "undef")
    Macros[takeCToken(Operand)].reset();
  else if (Word == "include")
    return include(Operand);
  return Word == "error" ? "the preprocessor stops here" : "";
}
