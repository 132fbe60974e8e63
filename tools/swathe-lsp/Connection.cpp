//===- Connection.cpp - JSON-RPC with cancellation and progress -----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Connection.h"
#include <limits>

using namespace swathe;
using namespace swathe::server;
using lsp::ErrorCode;

json::Value server::toJSONText(StringRef Text) {
  return json::isUTF8(Text) ? Text.str() : json::fixUTF8(Text);
}

const json::Value &server::lookUp(const json::Value &Root,
                                  ArrayRef<StringRef> Keys) {
  static const json::Value Null = nullptr;
  const json::Value *Found = &Root;
  for (StringRef Key : Keys) {
    const json::Object *Object = Found->getAsObject();
    if (!Object || !(Found = Object->get(Key)))
      return Null;
  }
  return *Found;
}

static llvm::Error makeError(ErrorCode Code, const Twine &Why) {
  return llvm::make_error<lsp::LSPError>(
      toJSONText(Why.str()).getAsString()->str(), Code);
}

/// Whether parsing \p Text would need more stack than any real message does.
static bool isTooDeep(StringRef Text) {
  constexpr int MaxDepth = 200;
  int Depth = 0;
  bool InString = false;
  for (size_t I = 0; I < Text.size() && Depth <= MaxDepth; ++I) {
    char C = Text[I];
    if (C == '"')
      InString = !InString;
    else if (InString)
      I += C == '\\';
    else
      Depth += (C == '[' || C == '{') - (C == ']' || C == '}');
  }
  return Depth > MaxDepth;
}

static bool isIdentifier(const json::Value &V) {
  return V.getAsString() || V.getAsInteger();
}

Request::Request(json::Value Id, size_t MaxBytes)
    : Id(std::move(Id)), Limit(std::numeric_limits<double>::max(), MaxBytes) {}

Connection::Connection(std::FILE *In, raw_ostream &Out, size_t MaxBytes)
    : Input(In), Output(In, Out), MaxBytes(MaxBytes) {}

std::optional<Incoming> Connection::receive() {
  while (!Input.isEndOfInput() && !Input.hasError()) {
    std::string Text;
    bool IsFramed = Input.readMessage(Text).succeeded();
    std::lock_guard Lock(Mutex);
    if (IsFramed) {
      if (std::optional<Incoming> Message = decode(Text))
        return Message;
    } else if (!Input.isEndOfInput()) {
      Output.reply(nullptr, makeError(ErrorCode::ParseError,
                                      "missing or invalid Content-Length"));
    }
  }
  return std::nullopt;
}

std::optional<Incoming> Connection::decode(StringRef Text) {
  auto Reject = [&](json::Value Id, ErrorCode Code, const Twine &Why) {
    Output.reply(std::move(Id), makeError(Code, Why));
    return std::nullopt;
  };
  if (isTooDeep(Text))
    return Reject(nullptr, ErrorCode::ParseError, "nested too deeply");
  llvm::Expected<json::Value> Parsed = json::parse(Text);
  if (!Parsed)
    return Reject(nullptr, ErrorCode::ParseError, toString(Parsed.takeError()));
  json::Object *Message = Parsed->getAsObject();
  if (!Message)
    return Reject(nullptr, ErrorCode::InvalidRequest, "expected an object");
  if (!Message->get("method") &&
      (Message->get("result") || Message->get("error"))) {
    handleResponse(*Message);
    return std::nullopt;
  }

  const json::Value *Id = Message->get("id");
  if (Id && !isIdentifier(*Id))
    return Reject(nullptr, ErrorCode::InvalidRequest,
                  "an id is an integer or a string");
  std::optional<StringRef> Method = Message->getString("method");
  if (!Method || Message->getString("jsonrpc") != "2.0")
    return Reject(Id ? *Id : nullptr, ErrorCode::InvalidRequest,
                  "expected a method, and JSON-RPC version 2.0");

  Incoming Result{Method->str(), nullptr, nullptr};
  if (json::Value *Params = Message->get("params"))
    Result.Params = std::move(*Params);
  if (!Id && handleCancellation(Result.Method, Result.Params))
    return std::nullopt;
  if (Id) {
    Result.Reply = Open.emplace_back(std::make_shared<Request>(*Id, MaxBytes));
    if (const json::Value &Token = lookUp(Result.Params, {"workDoneToken"});
        isIdentifier(Token))
      Result.Reply->ProgressToken = Token;
  }
  return Result;
}

/// The request that creates a progress token has that token as its id.
void Connection::handleResponse(const json::Object &Message) {
  const json::Value *Id = Message.get("id");
  if (!Id || Message.get("error"))
    return;
  for (const RequestRef &R : Open)
    if (R->ProgressToken == *Id && !R->HasBegunProgress)
      sendBegin(*R);
}

bool Connection::handleCancellation(StringRef Method,
                                    const json::Value &Params) {
  bool IsById = Method == "$/cancelRequest";
  if (!IsById && Method != "window/workDoneProgress/cancel")
    return false;
  auto Found = llvm::find_if(Open, [&](const RequestRef &R) {
    return IsById ? R->Id == lookUp(Params, {"id"})
                  : R->ProgressToken == lookUp(Params, {"token"});
  });
  if (Found != Open.end())
    finish(**Found, makeError(ErrorCode::RequestCancelled, "cancelled"));
  return true;
}

void Connection::finish(Request &R, llvm::Expected<json::Value> Result) {
  if (R.IsAnswered)
    return llvm::consumeError(Result.takeError());
  R.Limit.cancel();
  sendProgress(R, json::Object{{"kind", "end"}});
  R.IsAnswered = true;
  Output.reply(R.Id, std::move(Result));
  Open.erase(llvm::find_if(
      Open, [&](const RequestRef &Other) { return Other.get() == &R; }));
}

void Connection::reply(Request &R, llvm::Expected<json::Value> Result) {
  std::lock_guard Lock(Mutex);
  finish(R, std::move(Result));
}

void Connection::refuse(Request &R, ErrorCode Code, const Twine &Why) {
  reply(R, makeError(Code, Why));
}

void Connection::setDocument(Request &R, StringRef URI) {
  std::lock_guard Lock(Mutex);
  R.URI = URI;
}

void Connection::refuseAll(StringRef URI, ErrorCode Code, StringRef Why) {
  std::lock_guard Lock(Mutex);
  for (const RequestRef &R : llvm::make_early_inc_range(Open))
    if (URI.empty() ? !R->URI.empty() : R->URI == URI)
      finish(*R, makeError(Code, Why));
}

void Connection::notify(StringRef Method, json::Value Params,
                        const Deadline *Validity) {
  std::lock_guard Lock(Mutex);
  if (!Validity || Validity->getReason() != StopReason::Cancelled)
    Output.notify(Method, std::move(Params));
}

void Connection::showMessage(lsp::MessageType Type, StringRef Text,
                             const Deadline *Validity) {
  notify("window/showMessage",
         json::Object{{"type", int(Type)}, {"message", toJSONText(Text)}},
         Validity);
}

void Connection::call(Request &Cause, StringRef Method, json::Value Params) {
  std::lock_guard Lock(Mutex);
  if (!Cause.IsAnswered)
    Output.call(Method, std::move(Params),
                "swathe/call/" + std::to_string(++NumCalls));
}

void Connection::sendProgress(Request &R, json::Object Progress) {
  if (R.HasBegunProgress && !R.IsAnswered)
    Output.notify("$/progress", json::Object{{"token", *R.ProgressToken},
                                             {"value", std::move(Progress)}});
}

void Connection::sendBegin(Request &R) {
  R.HasBegunProgress = true;
  sendProgress(R, json::Object{{"kind", "begin"},
                               {"title", "Filling holes"},
                               {"cancellable", true},
                               {"percentage", 0}});
}

void Connection::beginProgress(Request &R, bool MayCreateToken) {
  std::lock_guard Lock(Mutex);
  if (R.ProgressToken)
    return sendBegin(R);
  if (!MayCreateToken || R.IsAnswered)
    return;
  R.ProgressToken = "swathe/progress/" + std::to_string(++NumCalls);
  Output.call("window/workDoneProgress/create",
              json::Object{{"token", *R.ProgressToken}}, *R.ProgressToken);
}

void Connection::reportProgress(Request &R, StringRef Text,
                                unsigned Percentage) {
  std::lock_guard Lock(Mutex);
  sendProgress(R, json::Object{{"kind", "report"},
                               {"message", toJSONText(Text)},
                               {"percentage", Percentage}});
}
