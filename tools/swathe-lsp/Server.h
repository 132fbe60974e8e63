//===- Server.h - The life cycle and the open files -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_SERVER_H
#define TOOLS_SWATHE_LSP_SERVER_H

#include "Actions.h"
#include "Worker.h"
#include "llvm/ADT/StringMap.h"

namespace swathe::server {

/// The thread that calls `run` only reads messages and keeps the texts. Each
/// other kind of work has its own thread, so that none waits for another.
class Server {
public:
  Server(Connection &Client, Settings Options)
      : Client(Client), Options(std::move(Options)), Texts(this->Options.Load) {
  }

  /// Serves until `exit` or the end of the input. Returns the exit code.
  int run();

private:
  enum class Phase : uint8_t { Starting, Serving, ShutDown };

  void handleRequest(const Incoming &Message);
  void handleNotification(const Incoming &Message);

  void initialize(const Incoming &Message);
  void shutdown(const Incoming &Message);
  void hover(const Incoming &Message);
  void inlayHint(const Incoming &Message);
  void codeAction(const Incoming &Message);
  void executeCommand(const Incoming &Message);

  void didOpen(const Incoming &Message);
  void didChange(const Incoming &Message);
  void didSave(const Incoming &Message);
  void didClose(const Incoming &Message);

  /// Reads the parameter under \p Keys, or reports that it is invalid.
  template <typename T>
  bool read(const Incoming &Message, ArrayRef<StringRef> Keys, T &Result);
  void reportInvalid(const Incoming &Message, const Twine &Why);
  /// The open file that a message is about. If none, that has been reported.
  SnapshotRef getFile(const Incoming &Message, const json::Value &URI);
  SnapshotRef getFile(const Incoming &Message);

  SnapshotRef replace(std::string URI, int64_t Version, Buffer Contents);
  void update(std::string URI, int64_t Version, Buffer Contents);
  void outdate(StringRef URI);
  void retire(SnapshotRef File);
  void analyse(const SnapshotRef &File);
  void awaitGHC(const SnapshotRef &File);
  void report(const SnapshotRef &File, std::unique_ptr<Document> Doc);
  void publish(const Snapshot &File, ArrayRef<HoleInfo> Holes,
               ArrayRef<swathe::Message> Messages);
  void searchBriefly(Snapshot &File, unsigned Hole, const Deadline &Limit);
  void listActions(Snapshot &File, Request &R, const ActionQuery &Query);
  void stopWork();

  Connection &Client;
  Settings Options;
  Loader Texts;
  Phase Now = Phase::Starting;
  /// Held while a message is handled, and by any other thread that uses Files.
  std::mutex FilesMutex;
  llvm::StringMap<SnapshotRef> Files;

  // A worker may give jobs to those before it, which are stopped after it.
  // GHCWaiter gives none once the files are closed.
  Worker GHCWaiter;
  Worker Filler;
  Worker ActionLister;
  Worker Hoverer;
  Worker ExampleRunner;
  Worker Describer;
};

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_SERVER_H
