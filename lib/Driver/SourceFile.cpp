//===- SourceFile.cpp - A text with a path, and places in it --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "SourceFile.h"
#include "swathe/Syntax/Parser.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"

using namespace swathe;
namespace fs = llvm::sys::fs;

static constexpr StringRef ByteOrderMark = "\xEF\xBB\xBF";

StringRef swathe::takeCharacter(StringRef Text) {
  if (Text.empty() ||
      !llvm::isLegalUTF8Sequence(Text.bytes_begin(), Text.bytes_end()))
    return Text.take_front();
  return Text.take_front(llvm::getNumBytesForUTF8(Text.front()));
}

size_t SourceFile::getLineStart(size_t Offset) const {
  size_t Start = getText().rfind('\n', Offset) + 1;
  if (Start == 0 && getText().starts_with(ByteOrderMark))
    return std::min(Offset, ByteOrderMark.size());
  return Start;
}

StringRef SourceFile::getLineEnding() const {
  return getText().split('\n').first.ends_with("\r") ? "\r\n" : "\n";
}

Position SourceFile::getPosition(size_t Offset) const {
  if (LineStarts.empty()) {
    size_t Start = 0;
    do {
      LineStarts.push_back(Start);
      Start = Text.find('\n', Start) + 1;
    } while (Start != 0);
  }
  Position Result;
  Result.Line = llvm::upper_bound(LineStarts, Offset) - LineStarts.begin();
  Result.Column = 1;
  for (StringRef Before = getText().slice(getLineStart(Offset), Offset);
       !Before.empty(); ++Result.Column)
    Before = Before.drop_front(takeCharacter(Before).size());
  return Result;
}

Message SourceFile::makeMessage(Severity Level, TextRange Range,
                                const Twine &What) const {
  StringRef Line = getText().drop_front(getLineStart(Range.Begin));
  Line = Line.take_front(Line.find('\n')).rtrim('\r');
  return {Level, What.str(), Path, getPosition(Range.Begin),
          Range, Line.str(), {}};
}

std::optional<TextRange> swathe::findRange(StringRef Text, SMRange Range) {
  auto OffsetOf = [&](SMLoc Where) {
    return reinterpret_cast<uintptr_t>(Where.getPointer()) -
           reinterpret_cast<uintptr_t>(Text.data());
  };
  size_t Begin = OffsetOf(Range.Start), End = OffsetOf(Range.End);
  if (!Range.isValid() || Begin > Text.size())
    return std::nullopt;
  return TextRange{Begin, End < Begin || End > Text.size() ? Begin : End};
}

static llvm::Expected<std::string> readAll(fs::file_t File) {
  constexpr size_t ChunkSize = 16384;
  std::string Text;
  while (Text.size() <= ast::MaxSourceSize) {
    char Chunk[ChunkSize];
    llvm::Expected<size_t> Count = fs::readNativeFile(File, Chunk);
    if (!Count)
      return Count.takeError();
    if (*Count == 0)
      break;
    Text.append(Chunk, *Count);
  }
  return Text;
}

llvm::Expected<std::string> swathe::readSource(StringRef Path) {
  if (Path == "-")
    return readAll(fs::getStdinHandle());
  llvm::Expected<fs::file_t> File = fs::openNativeFileForRead(Path);
  if (!File)
    return File.takeError();
  llvm::Expected<std::string> Text = readAll(*File);
  fs::closeFile(*File);
  return Text;
}
