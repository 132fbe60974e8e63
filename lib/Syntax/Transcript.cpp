//===- Transcript.cpp - The lines of a comment that are doctests ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Transcript.h"
#include "swathe/Syntax/Decl.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::ast;

std::vector<Token> ast::scan(const CommentRun &Run, StringRef Part,
                             ExtensionSet Extensions, Scanner::Mode How) {
  return Scanner(Run.getView().narrow(Part), Extensions, How,
                 Run.getColumn(Part.data() - Run.Text.data()))
      .run();
}

SMRange ast::locate(const CommentRun &Run, StringRef Part) {
  Token T;
  T.Text = Run.getView().locate(Part);
  return T.getRange();
}

std::string ast::spellResult(StringRef Output) {
  Output.consume_back("\n");
  SmallVector<StringRef> Lines;
  for (StringRef Line : llvm::split(Output, '\n'))
    Lines.push_back(Line.trim().empty() ? "<BLANKLINE>" : Line.rtrim());
  return llvm::join(Lines, "\n");
}

static bool consumeBlank(StringRef &Text) {
  return Text.consume_front(" ") || Text.consume_front("\t") ||
         Text.consume_front("\xC2\xA0");
}

StringRef ast::dropMargin(StringRef Text) {
  while (consumeBlank(Text))
    continue;
  return Text;
}

static size_t measureMargin(StringRef Line) {
  size_t Width = 0;
  while (consumeBlank(Line))
    ++Width;
  return Width;
}

bool ast::isPrompt(StringRef Line) {
  Line = dropMargin(Line);
  return Line.starts_with(">>>") || Line.starts_with("prop>");
}

/// Drops the `|` or `^` with which a comment of Haddock starts.
static bool consumeMarker(StringRef &Line) {
  StringRef Rest = dropMargin(Line);
  if (!Rest.consume_front("|") && !Rest.consume_front("^"))
    return false;
  Line = Rest;
  return true;
}

namespace {

/// Cuts a run into comments, and those into prompts and results.
class Splitter {
public:
  explicit Splitter(CommentRun &Run) : Run(Run), Lines(Run.Lines) {}
  std::vector<Transcript> split();

private:
  StringRef peek() const {
    return StringRef(Run.Text).slice(Lines[0].Begin, Lines[0].End).rtrim();
  }
  StringRef take() {
    StringRef Line = peek();
    Lines = Lines.drop_front();
    return Line;
  }
  bool inComment() const { return !Lines.empty() && !Lines[0].OpensComment; }
  bool atResult(const Interaction &I) const;
  StringRef takeLongInput();
  void takeResults(Interaction &I, size_t Margin);

  CommentRun &Run;
  ArrayRef<CommentRun::Line> Lines;
  bool IsHaddock = false;
};

} // namespace

bool Splitter::atResult(const Interaction &I) const {
  StringRef Line = inComment() ? dropMargin(peek()) : "";
  bool HasMarker = consumeMarker(Line);
  Line = dropMargin(Line);
  if (isPrompt(Line) || Line.starts_with("{@"))
    return false;
  if (!HasMarker)
    return !Line.empty() && Line != "@";
  // Documentation may follow a plain comment at once, but is no row of a table.
  return IsHaddock || I.Results.empty() || Line.contains('|') ||
         I.Results.back().ltrim().starts_with(dropMargin(peek()).take_front());
}

StringRef Splitter::takeLongInput() {
  size_t Begin = inComment() ? Lines[0].Begin : 0, End = Begin;
  while (inComment()) {
    size_t LineEnd = Lines[0].End;
    StringRef Line = dropMargin(take());
    if (Line.starts_with(">>>"))
      std::fill_n(Run.Text.begin() + (Line.data() - Run.Text.data()), 3, ' ');
    if (Line.ltrim() == ":}")
      break;
    End = LineEnd;
  }
  return StringRef(Run.Text).slice(Begin, End);
}

void Splitter::takeResults(Interaction &I, size_t Margin) {
  while (atResult(I)) {
    StringRef Line = take();
    // As in doctest, a line that starts left of its prompt is kept whole.
    if (!IsHaddock || measureMargin(Line) >= Margin)
      for (size_t Width = 0; Width != Margin; ++Width)
        consumeBlank(Line);
    I.Results.push_back(Line);
  }
}

std::vector<Transcript> Splitter::split() {
  std::vector<Transcript> Comments;
  bool FollowsPrompt = false;
  while (!Lines.empty()) {
    CommentRun::Line Place = Lines[0];
    StringRef Line = take();
    bool HasMarker = consumeMarker(Line);
    bool IsChunk = dropMargin(Line).starts_with("$") && !HasMarker;
    if (Place.OpensComment || (!IsHaddock && (HasMarker || IsChunk))) {
      IsHaddock = HasMarker || IsChunk;
      Comments.emplace_back().IsSetup = dropMargin(Line) == "$setup";
      FollowsPrompt = false;
    }
    if (!isPrompt(Line)) {
      FollowsPrompt = false;
      continue;
    }
    size_t Margin = measureMargin(Line) + (IsHaddock ? 0 : Place.Indent);
    Line = dropMargin(Line);
    Interaction &I = Comments.back().Interactions.emplace_back();
    I.IsProperty = Line.consume_front("prop>");
    I.Input = dropMargin(I.IsProperty ? Line : Line.drop_front(3));
    I.FollowsPrompt = FollowsPrompt;
    if (I.Input == ":{")
      I.Input = takeLongInput();
    if (!I.IsProperty)
      takeResults(I, Margin);
    FollowsPrompt = I.Results.empty();
  }
  return Comments;
}

std::vector<Transcript> ast::findTranscripts(CommentRun &Run) {
  return Splitter(Run).split();
}
