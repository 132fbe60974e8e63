//===- Fields.cpp - The trees of Cabal's and of YAML files ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Fields.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/YAMLParser.h"

using namespace swathe;
namespace yaml = llvm::yaml;

static constexpr unsigned MaxDepth = 100;
/// Aliases can multiply the size of a document.
static constexpr size_t MaxNodes = 100000;

const Field &Field::operator[](StringRef Member) const {
  static const Field Absent;
  for (const Field &F : llvm::reverse(Body))
    if (F.Name == Member)
      return F;
  return Absent;
}

namespace {

class FieldParser {
public:
  explicit FieldParser(StringRef Text) : Rest(Text) {
    Rest.consume_front("\xEF\xBB\xBF");
    skipTrivia(/*AtLineStart=*/true);
  }

  /// Reads elements up to a closing brace, or a line that is indented less.
  void parseBody(Field &Section, size_t MinIndent, unsigned Depth);
  bool skipStrayBrace() { return consume("}"); }

private:
  /// The indentation of what does not start a line.
  static constexpr size_t Inline = StringRef::npos;

  void skipTrivia(bool AtLineStart = false);
  bool consume(StringRef Token);
  StringRef takeUntil(StringRef Stops);
  std::string parseValue(size_t OwnIndent);

  StringRef Rest;
  size_t Indent = Inline;
};

class YAMLReader {
public:
  void read(yaml::Node *N, Field &Into, unsigned Depth);

  bool IsTooLarge = false;

private:
  /// Each with its number of nodes.
  llvm::StringMap<std::pair<Field, size_t>> Anchors;
  size_t NumNodes = 0;
};

} // namespace

void FieldParser::skipTrivia(bool AtLineStart) {
  while (true) {
    size_t Blanks = std::min(Rest.find_first_not_of(" \t\r"), Rest.size());
    Indent = AtLineStart ? Blanks : Inline;
    Rest = Rest.drop_front(Blanks);
    if (!Rest.starts_with("\n") && !Rest.starts_with("--"))
      return;
    Rest = Rest.split('\n').second;
    AtLineStart = true;
  }
}

bool FieldParser::consume(StringRef Token) {
  if (!Rest.consume_front(Token))
    return false;
  skipTrivia();
  return true;
}

StringRef FieldParser::takeUntil(StringRef Stops) {
  StringRef Taken = Rest.take_front(Rest.find_first_of(Stops));
  Rest = Rest.substr(Taken.size());
  return Taken.trim();
}

std::string FieldParser::parseValue(size_t OwnIndent) {
  std::string Value;
  if (consume("{")) {
    for (; !Rest.empty() && !consume("}"); skipTrivia())
      Value += takeUntil("}\n").str() + "\n";
    return StringRef(Value).trim().str();
  }
  for (; !Rest.empty() && (Indent == Inline || Indent > OwnIndent);
       skipTrivia()) {
    if (Rest.starts_with("}") && !StringRef(Value).contains('{'))
      break;
    Value += takeUntil(OwnIndent == Inline ? "}\n" : "\n").str() + "\n";
    if (Rest.starts_with("}")) {
      skipTrivia();
      break;
    }
  }
  return StringRef(Value).trim().str();
}

void FieldParser::parseBody(Field &Section, size_t MinIndent, unsigned Depth) {
  if (Depth == MaxDepth)
    Rest = "";
  while (!Rest.empty() && !Rest.starts_with("}") && Indent >= MinIndent) {
    size_t OwnIndent = Indent;
    Field &F = Section.Body.emplace_back();
    F.Name = takeUntil(" \t\r\n:{}(!").lower();
    Rest = Rest.ltrim(" \t");
    if (consume(":")) {
      F.Value = parseValue(OwnIndent);
      continue;
    }
    StringRef Arguments = Rest.take_front(Rest.find_first_of("{}\n"));
    Arguments = Arguments.split("--").first;
    F.Value = Arguments.trim();
    Rest = Rest.drop_front(Arguments.size());
    skipTrivia();
    if (consume("{")) {
      parseBody(F, 0, Depth + 1);
      consume("}");
    } else {
      parseBody(F, OwnIndent == Inline ? Indent : OwnIndent + 1, Depth + 1);
    }
  }
}

Field swathe::parseFields(StringRef Text) {
  Field File;
  FieldParser Parser(Text);
  do
    Parser.parseBody(File, 0, 0);
  while (Parser.skipStrayBrace());
  return File;
}

void YAMLReader::read(yaml::Node *N, Field &Into, unsigned Depth) {
  size_t First = NumNodes++;
  IsTooLarge |= Depth == MaxDepth || NumNodes > MaxNodes;
  if (!N || IsTooLarge)
    return;
  if (auto *Scalar = dyn_cast<yaml::ScalarNode>(N)) {
    llvm::SmallString<64> Storage;
    if (N->getRawTag() == "!include")
      Into.Value = "!include ";
    Into.Value += Scalar->getValue(Storage);
  } else if (auto *Block = dyn_cast<yaml::BlockScalarNode>(N)) {
    Into.Value = Block->getValue();
  } else if (auto *Alias = dyn_cast<yaml::AliasNode>(N)) {
    const auto &[Target, Size] = Anchors[Alias->getName()];
    Into.Value = Target.Value;
    Into.Body = Target.Body;
    NumNodes += Size;
  } else if (auto *Sequence = dyn_cast<yaml::SequenceNode>(N)) {
    for (yaml::Node &Item : *Sequence)
      read(&Item, Into.Body.emplace_back(), Depth + 1);
  } else if (auto *Mapping = dyn_cast<yaml::MappingNode>(N)) {
    for (yaml::KeyValueNode &Entry : *Mapping) {
      Field Key, Member;
      read(Entry.getKey(), Key, Depth + 1);
      read(Entry.getValue(), Member, Depth + 1);
      Member.Name = Key.Value;
      if (Member.Name != "<<") {
        llvm::erase_if(Into.Body,
                       [&](const Field &F) { return F.Name == Member.Name; });
        Into.Body.push_back(std::move(Member));
        continue;
      }
      for (const Field &Item : Member.Body)
        for (const Field &F : Item.Name.empty() ? ArrayRef(Item.Body) : Item)
          if (Into[F.Name].Name.empty())
            Into.Body.push_back(F);
    }
  }
  if (!N->getAnchor().empty())
    Anchors[N->getAnchor()] = {Into, NumNodes - First};
}

llvm::Expected<Field> swathe::parseYAML(StringRef Text) {
  std::string Mistake;
  llvm::SourceMgr Sources;
  Sources.setDiagHandler(
      [](const llvm::SMDiagnostic &D, void *Slot) {
        *static_cast<std::string *>(Slot) =
            ("line " + Twine(D.getLineNo()) + ": " + D.getMessage()).str();
      },
      &Mistake);
  yaml::Stream Stream(Text, Sources);
  YAMLReader Reader;
  Field Document;
  Reader.read(Stream.begin()->getRoot(), Document, 0);
  if (Reader.IsTooLarge)
    Mistake = "it is too large";
  if (!Mistake.empty())
    return llvm::createStringError(Mistake);
  return Document;
}

std::vector<std::string> swathe::splitValues(StringRef Text,
                                             StringRef Separators) {
  std::string Stops = (Separators + " \t\r\n").str();
  std::vector<std::string> Values;
  while (!(Text = Text.ltrim(Stops)).empty()) {
    bool IsQuoted = Text.consume_front("\"");
    StringRef Value =
        Text.substr(0, Text.find_first_of(IsQuoted ? "\"" : Stops));
    Text = Text.substr(Value.size() + IsQuoted);
    if (Value == "--")
      Text = Text.split('\n').second;
    else
      Values.push_back(Value.str());
  }
  return Values;
}
