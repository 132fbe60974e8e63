//===- Connection.h - JSON-RPC with cancellation and progress -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_CONNECTION_H
#define TOOLS_SWATHE_LSP_CONNECTION_H

#include "swathe/Support/Deadline.h"
#include "swathe/Support/LLVM.h"
#include "llvm/Support/LSP/Transport.h"
#include <list>
#include <mutex>

namespace swathe::server {

namespace json = llvm::json;
namespace lsp = llvm::lsp;

/// A request from the client. It is answered exactly once: whoever comes first
/// does so, and what is sent on its behalf after that is dropped.
class Request {
public:
  Request(json::Value Id, size_t MaxBytes);

  /// Expires once the request is answered, or memory runs out.
  const Deadline &getLimit() const { return Limit; }

private:
  friend class Connection;

  json::Value Id;
  /// The document that it is about, if any.
  std::string URI;
  Deadline Limit;
  std::optional<json::Value> ProgressToken;
  bool HasBegunProgress = false;
  bool IsAnswered = false;
};

using RequestRef = std::shared_ptr<Request>;

struct Incoming {
  std::string Method;
  json::Value Params;
  /// Null for a notification.
  RequestRef Reply;
};

/// The server's end of the protocol. LLVM frames and writes the messages, but
/// its dispatcher only logs those that are malformed, so this one reads them.
/// One thread calls `receive`; any thread may call the rest.
class Connection {
public:
  /// \p MaxBytes bounds the memory of the process while a request is served.
  Connection(std::FILE *In, raw_ostream &Out, size_t MaxBytes);

  /// The next request or notification; none at the end of the input. Deals
  /// itself with malformed messages, responses and cancellations.
  std::optional<Incoming> receive();

  void reply(Request &R, llvm::Expected<json::Value> Result);
  void refuse(Request &R, lsp::ErrorCode Code, const Twine &Why);
  /// Ties \p R to a document, for `refuseAll`.
  void setDocument(Request &R, StringRef URI);
  /// Refuses the open requests about \p URI; if that is empty, about any
  /// document.
  void refuseAll(StringRef URI, lsp::ErrorCode Code, StringRef Why);

  /// Sends nothing if \p Validity has been cancelled.
  void notify(StringRef Method, json::Value Params,
              const Deadline *Validity = nullptr);
  void showMessage(lsp::MessageType Type, StringRef Text,
                   const Deadline *Validity = nullptr);
  /// Sends a request whose response does not matter, unless \p Cause has been
  /// answered.
  void call(Request &Cause, StringRef Method, json::Value Params);

  /// Shows that \p R is under way, until it is answered. If the client gave no
  /// token for that, one is created if \p MayCreateToken.
  void beginProgress(Request &R, bool MayCreateToken);
  void reportProgress(Request &R, StringRef Text, unsigned Percentage);

private:
  // These expect the lock to be held.
  std::optional<Incoming> decode(StringRef Text);
  void handleResponse(const json::Object &Message);
  bool handleCancellation(StringRef Method, const json::Value &Params);
  void finish(Request &R, llvm::Expected<json::Value> Result);
  void sendProgress(Request &R, json::Object Progress);
  void sendBegin(Request &R);

  lsp::JSONTransportInputOverFile Input;
  lsp::JSONTransport Output;
  size_t MaxBytes;

  std::mutex Mutex;
  std::list<RequestRef> Open;
  unsigned NumCalls = 0;
};

/// \p Text as JSON, with any bytes that are not UTF-8 replaced.
json::Value toJSONText(StringRef Text);

/// The value under a path of keys, or null if there is none.
const json::Value &lookUp(const json::Value &Root, ArrayRef<StringRef> Keys);

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_CONNECTION_H
