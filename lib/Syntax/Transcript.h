//===- Transcript.h - The lines of a comment that are doctests ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SYNTAX_TRANSCRIPT_H
#define LIB_SYNTAX_TRANSCRIPT_H

#include "Scanner.h"

namespace swathe::ast {

/// A prompt, and the lines that answer it.
struct Interaction {
  /// What follows `>>>` or `prop>`, or stands between `:{` and `:}`.
  StringRef Input;
  /// Without the margin of the prompt, and without blanks at their ends.
  SmallVector<StringRef, 1> Results = {};
  bool IsProperty = false;
  /// The line before it belongs to a prompt too.
  bool FollowsPrompt = false;
};

/// The prompts of one comment.
struct Transcript {
  std::vector<Interaction> Interactions;
  bool IsSetup = false;
};

/// Finds the prompts of \p Run. They point into its text, in which this blanks
/// out the prompts within `:{` and `:}`.
std::vector<Transcript> findTranscripts(CommentRun &Run);

/// The tokens of \p Part of the text of \p Run.
std::vector<Token> scan(const CommentRun &Run, StringRef Part,
                        ExtensionSet Extensions, Scanner::Mode How);
/// The place of \p Part of that text in the source.
SMRange locate(const CommentRun &Run, StringRef Part);

bool isPrompt(StringRef Line);
/// Drops blanks, no-break spaces included.
StringRef dropMargin(StringRef Text);

} // namespace swathe::ast

#endif // LIB_SYNTAX_TRANSCRIPT_H
