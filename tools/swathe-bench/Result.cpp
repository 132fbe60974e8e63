//===- Result.cpp - The outcome of one run, and files of them -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Result.h"
#include "Files.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/WithColor.h"

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

static constexpr int64_t FormatVersion = 2;
static constexpr StringLiteral VerdictNames[] = {
    "right",  "unchecked", "overfit", "none", "timeout",
    "memory", "refused",   "wrong",   "crash"};

StringRef bench::getName(Verdict V) {
  return VerdictNames[static_cast<size_t>(V)];
}

namespace swathe::bench {
static bool fromJSON(const json::Value &Value, Verdict &V, json::Path Where) {
  const auto *Name = find(VerdictNames, Value.getAsString().value_or(""));
  if (Name == std::end(VerdictNames)) {
    Where.report("unknown verdict");
    return false;
  }
  V = static_cast<Verdict>(Name - VerdictNames);
  return true;
}
} // namespace swathe::bench

namespace {
enum class Syntax : uint8_t { JSON, CSV };

/// Prints the value of a field.
struct FieldPrinter {
  raw_ostream &OS;
  Syntax Style;

  void operator()(uint64_t N) const { OS << N; }
  void operator()(double X) const { OS << format("%.6f", X); }
  void operator()(Verdict V) const { (*this)(getName(V)); }
  void operator()(StringRef Text) const {
    std::string Valid = json::isUTF8(Text) ? Text.str() : json::fixUTF8(Text);
    if (Style == Syntax::JSON) {
      OS << json::Value(Valid);
      return;
    }
    OS << '"';
    // A spreadsheet would take these for the start of a formula.
    if (Text.ltrim(' ').find_first_of("=+-@\t\r\n") == 0)
      OS << '\'';
    for (char C : Valid)
      OS << (C == '"' ? "\"" : "") << C;
    OS << '"';
  }
};
} // namespace

void bench::printJSONLine(raw_ostream &OS, const Result &R) {
  OS << "{\"version\":" << FormatVersion;
  forEachField(R, [&](StringRef Name, const auto &Field) {
    OS << ",\"" << Name << "\":";
    FieldPrinter{OS, Syntax::JSON}(Field);
  });
  if (!R.Stats.empty())
    OS << ",\"stats\":" << json::Value(json::Object(R.Stats));
  OS << "}\n";
}

void bench::printCSV(raw_ostream &OS, const ResultSet &Results) {
  OS << "version";
  const Result Header;
  forEachField(Header,
               [&](StringRef Name, const auto &) { OS << ',' << Name; });
  OS << "\r\n";
  for (const Result &R : make_second_range(Results)) {
    OS << FormatVersion;
    forEachField(R, [&](StringRef, const auto &Field) {
      FieldPrinter{OS << ',', Syntax::CSV}(Field);
    });
    OS << "\r\n";
  }
}

static Error parseRow(StringRef Line, Result &R) {
  Expected<json::Value> Row = json::parse(Line);
  if (!Row)
    return createStringError("not JSON: " + toString(Row.takeError()));
  json::Path::Root Root("row");
  json::ObjectMapper Mapper(*Row, Root);
  int64_t Version = 0;
  if (!Mapper || !Mapper.map("version", Version))
    return Root.getError();
  if (Version < 1 || Version > FormatVersion)
    return createStringError("results of version " + Twine(Version) +
                             ", but this program reads versions 1 to " +
                             Twine(FormatVersion));
  bool Valid = true, IsRequired = true;
  forEachField(R, [&](StringLiteral Name, auto &Field) {
    Valid = Valid && (IsRequired ? Mapper.map(Name, Field)
                                 : Mapper.mapOptional(Name, Field));
    IsRequired &= Name != "fingerprint";
  });
  if (const json::Object *Stats = Row->getAsObject()->getObject("stats"))
    R.Stats = *Stats;
  return Valid ? Error::success() : Root.getError();
}

/// Whether \p Line is a proper prefix of a row.
static bool isCutShort(StringRef Line) {
  constexpr StringLiteral Start = "{\"version\":";
  return (Line.starts_with(Start) || Start.starts_with(Line)) &&
         errorToBool(json::parse(Line).takeError());
}

Error bench::readResults(StringRef Path, ResultSet &Results) {
  std::string Text;
  if (Error E = readFile(Path).moveInto(Text))
    return E;
  size_t Number = 0;
  for (StringRef Line : split(Text, '\n')) {
    ++Number;
    if (Line.trim().empty())
      continue;
    if (Line.end() == StringRef(Text).end() && isCutShort(Line)) {
      WithColor::warning() << "'" << Path << "': line " << Number
                           << ": dropping an unfinished row\n";
      break;
    }
    Result R;
    if (Error E = parseRow(Line, R))
      return createFileError(Path, Number, std::move(E));
    Results[R.Key] = R;
  }
  return Error::success();
}

Error bench::writeResults(StringRef Path, const ResultSet &Results) {
  return writeFile(Path, [&](raw_ostream &OS) {
    for (const Result &R : make_second_range(Results))
      printJSONLine(OS, R);
  });
}
