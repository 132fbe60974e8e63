//===- Server.cpp - The life cycle and the open files ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Server.h"
#include "Describe.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#ifdef __GLIBC__
#include <malloc.h>
#endif

using namespace swathe;
using namespace swathe::server;
using lsp::ErrorCode;

using Handler = void (Server::*)(const Incoming &);

int Server::run() {
  while (std::optional<Incoming> Next = Client.receive()) {
    std::lock_guard Lock(FilesMutex);
    if (Next->Reply)
      handleRequest(*Next);
    else if (Next->Method == "exit")
      break;
    else if (Now == Phase::Serving)
      handleNotification(*Next);
  }
  std::lock_guard Lock(FilesMutex);
  stopWork();
  return Now == Phase::ShutDown ? 0 : 1;
}

void Server::handleRequest(const Incoming &Message) {
  Request &R = *Message.Reply;
  if (Now == Phase::ShutDown)
    return Client.refuse(R, ErrorCode::InvalidRequest,
                         "the server has shut down");
  if (Now == Phase::Starting && Message.Method != "initialize")
    return Client.refuse(R, ErrorCode::ServerNotInitialized,
                         "the first request must be 'initialize'");
  Handler Handle =
      llvm::StringSwitch<Handler>(Message.Method)
          .Case("initialize", &Server::initialize)
          .Case("shutdown", &Server::shutdown)
          .Case("textDocument/hover", &Server::hover)
          .Case("textDocument/inlayHint", &Server::inlayHint)
          .Case("textDocument/codeAction", &Server::codeAction)
          .Case("workspace/executeCommand", &Server::executeCommand)
          .Default(nullptr);
  if (!Handle)
    return Client.refuse(R, ErrorCode::MethodNotFound,
                         "unknown method '" + Message.Method + "'");
  (this->*Handle)(Message);
}

void Server::handleNotification(const Incoming &Message) {
  Handler Handle = llvm::StringSwitch<Handler>(Message.Method)
                       .Case("textDocument/didOpen", &Server::didOpen)
                       .Case("textDocument/didChange", &Server::didChange)
                       .Case("textDocument/didSave", &Server::didSave)
                       .Case("textDocument/didClose", &Server::didClose)
                       .Default(nullptr);
  if (Handle)
    (this->*Handle)(Message);
}

//===----------------------------------------------------------------------===//
// Parameters
//===----------------------------------------------------------------------===//

void Server::reportInvalid(const Incoming &Message, const Twine &Why) {
  if (Message.Reply)
    return Client.refuse(*Message.Reply, ErrorCode::InvalidParams, Why);
  Client.notify(
      "window/logMessage",
      json::Object{
          {"type", int(lsp::MessageType::Error)},
          {"message", toJSONText((Message.Method + ": " + Why).str())}});
}

template <typename T>
bool Server::read(const Incoming &Message, ArrayRef<StringRef> Keys,
                  T &Result) {
  using json::fromJSON;
  json::Path::Root Root(Keys.back());
  if (fromJSON(lookUp(Message.Params, Keys), Result, Root))
    return true;
  reportInvalid(Message, toString(Root.getError()));
  return false;
}

SnapshotRef Server::getFile(const Incoming &Message, const json::Value &URI) {
  SnapshotRef File = Files.lookup(URI.getAsString().value_or(""));
  if (!File)
    reportInvalid(Message, "expected the URI of an open document");
  else if (Message.Reply)
    Client.setDocument(*Message.Reply, File->URI);
  return File;
}

SnapshotRef Server::getFile(const Incoming &Message) {
  return getFile(Message, lookUp(Message.Params, {"textDocument", "uri"}));
}

//===----------------------------------------------------------------------===//
// Life cycle
//===----------------------------------------------------------------------===//

static void readCapabilities(const json::Value &Has, Settings &Options) {
  const json::Array *Formats =
      lookUp(Has, {"textDocument", "hover", "contentFormat"}).getAsArray();
  Options.HasMarkdown = Formats && llvm::is_contained(*Formats, "markdown");
  Options.HasActionLiterals =
      lookUp(Has, {"textDocument", "codeAction", "codeActionLiteralSupport"})
          .getAsObject();
  Options.HasVersionedEdits =
      lookUp(Has, {"workspace", "workspaceEdit", "documentChanges"}) == true;
  Options.HasApplyEdit = lookUp(Has, {"workspace", "applyEdit"}) == true;
  Options.HasProgress = lookUp(Has, {"window", "workDoneProgress"}) == true;
}

static json::Value getCapabilities(const Settings &Options) {
  json::Value Actions = true;
  if (Options.HasActionLiterals)
    Actions =
        json::Object{{"codeActionKinds", json::Array{FillKind, SteerKind}},
                     {"workDoneProgress", true}};
  return json::Object{
      {"positionEncoding", "utf-16"},
      {"textDocumentSync",
       json::Object{{"openClose", true},
                    {"change", int(lsp::TextDocumentSyncKind::Incremental)},
                    {"save", true}}},
      {"hoverProvider", true},
      {"inlayHintProvider", true},
      {"codeActionProvider", std::move(Actions)},
      {"executeCommandProvider",
       json::Object{{"commands", json::Array{FillCommand, ApplyCommand}},
                    {"workDoneProgress", true}}}};
}

void Server::initialize(const Incoming &Message) {
  if (Now != Phase::Starting)
    return Client.refuse(*Message.Reply, ErrorCode::InvalidRequest,
                         "the server is already initialized");
  const json::Value &Has = lookUp(Message.Params, {"capabilities"});
  if (!Has.getAsObject())
    return reportInvalid(Message, "expected the client's capabilities");
  readCapabilities(Has, Options);
  Now = Phase::Serving;
  Client.reply(
      *Message.Reply,
      json::Object{{"capabilities", getCapabilities(Options)},
                   {"serverInfo", json::Object{{"name", "swathe-lsp"},
                                               {"version", SWATHE_VERSION}}}});
}

void Server::stopWork() {
  Client.refuseAll("", ErrorCode::RequestFailed, "the server is shutting down");
  for (auto &File : Files) {
    File.getValue()->IsOutdated = true;
    retire(std::move(File.getValue()));
  }
  Files.clear();
  Texts.stop();
}

void Server::shutdown(const Incoming &Message) {
  stopWork();
  Now = Phase::ShutDown;
  Client.reply(*Message.Reply, nullptr);
}

//===----------------------------------------------------------------------===//
// Files
//===----------------------------------------------------------------------===//

/// Stops all work on a version but that for open requests.
void Server::retire(SnapshotRef File) {
  File->Validity.cancel();
  // Freeing a large document takes time that this thread does not have.
  ActionLister.add([File = std::move(File)] { File->Searched.reset(); });
}

/// Ends the requests about a file whose text is about to change.
void Server::outdate(StringRef URI) {
  if (SnapshotRef File = Files.lookup(URI))
    File->IsOutdated = true;
  Client.refuseAll(URI, ErrorCode::ContentModified, "the document has changed");
}

SnapshotRef Server::replace(std::string URI, int64_t Version, Buffer Contents) {
  auto File =
      std::make_shared<Snapshot>(std::move(URI), Version, std::move(Contents));
  if (SnapshotRef Old = std::exchange(Files[File->URI], File))
    retire(std::move(Old));
  return File;
}

void Server::update(std::string URI, int64_t Version, Buffer Contents) {
  SnapshotRef File = replace(std::move(URI), Version, std::move(Contents));
  Describer.add([this, File] { analyse(File); });
}

void Server::publish(const Snapshot &File, ArrayRef<HoleInfo> Holes,
                     ArrayRef<swathe::Message> Messages) {
  Client.notify("textDocument/publishDiagnostics",
                getDiagnostics(File, Holes, Messages), &File.Validity);
}

/// False if no word starts with an underscore. Holes in code that has an error
/// are not listed, so only the text can tell.
static bool mayHaveHoles(StringRef Text) {
  for (size_t I = Text.find('_'); I != StringRef::npos;
       I = Text.find('_', I + 1))
    if (I == 0 || !llvm::isAlnum(Text[I - 1]))
      return true;
  return false;
}

void Server::analyse(const SnapshotRef &File) {
  // A request may still wait for a snapshot that a save has retired.
  if (File->IsOutdated)
    return;
  std::unique_ptr<Document> Doc;
  if (llvm::Error Failure =
          Texts.load(File->Path, File->Contents.getText()).moveInto(Doc)) {
    swathe::Message Why;
    Why.Text = toString(std::move(Failure));
    Why.Path = File->Path;
    return publish(*File, {}, Why);
  }
  if (Doc->hasGHCTimedOut())
    GHCWaiter.add([this, File] { awaitGHC(File); });
  report(File, std::move(Doc));
}

/// Gives GHC the time that it needs, and then starts afresh with the file. An
/// edit does not stop GHC, since the next version will need the same replies.
void Server::awaitGHC(const SnapshotRef &File) {
  if (File->Validity.expired())
    return;
  auto Doc = expectedToOptional(
      Texts.load(File->Path, File->Contents.getText(), Options.CommandSeconds));
  std::lock_guard Lock(FilesMutex);
  if (!Doc || Files.lookup(File->URI) != File)
    return;
  SnapshotRef Fresh = replace(File->URI, File->Version, File->Contents);
  Describer.add([this, Fresh, Doc = std::move(*Doc)]() mutable {
    report(Fresh, std::move(Doc));
  });
}

/// Publishes the holes at once, and again with any examples that fail.
void Server::report(const SnapshotRef &File, std::unique_ptr<Document> Doc) {
  File->Holes = Doc->getHoles();
  // What Swathe cannot read matters only where there is a hole to fill.
  std::vector<swathe::Message> Messages;
  for (const swathe::Message &M : Doc->getMessages())
    if (!File->Holes.empty() ||
        (M.Level == Severity::Error && mayHaveHoles(Doc->getText())))
      Messages.push_back(M);
  publish(*File, File->Holes, Messages);

  ExampleRunner.add([this, File, Doc = std::move(Doc),
                     Messages = std::move(Messages)]() mutable {
    if (File->Validity.expired())
      return;
    Deadline Limit(File->Validity, Options.CommandSeconds);
    std::vector<swathe::Message> Failures =
        Doc->getHoles().empty() ? Doc->findFailingExamples(Limit)
                                : Doc->runExamples(Limit);
    if (Failures.empty())
      return;
    llvm::append_range(Messages, Failures);
    publish(*File, Doc->getHoles(), Messages);
  });
}

void Server::didOpen(const Incoming &Message) {
  std::string URI;
  std::string Text;
  int64_t Version = 0;
  if (!read(Message, {"textDocument", "uri"}, URI) ||
      !read(Message, {"textDocument", "text"}, Text) ||
      !read(Message, {"textDocument", "version"}, Version))
    return;
  if (URI.empty())
    return reportInvalid(Message, "expected a URI");
  outdate(URI);
  update(std::move(URI), Version, Buffer(std::move(Text)));
}

void Server::didChange(const Incoming &Message) {
  SnapshotRef File = getFile(Message);
  int64_t Version = 0;
  std::vector<lsp::TextDocumentContentChangeEvent> Changes;
  if (!File)
    return;
  // After a change that cannot be read, the text is no longer the client's.
  if (!read(Message, {"textDocument", "version"}, Version) ||
      !read(Message, {"contentChanges"}, Changes))
    return didClose(Message);
  Buffer Contents = File->Contents;
  for (const lsp::TextDocumentContentChangeEvent &Change : Changes)
    Contents = Contents.withChange(Change);
  outdate(File->URI);
  update(File->URI, Version, std::move(Contents));
}

/// The other open files may import the saved one, which is read from the disk.
/// Their texts are the same, so their searches go on.
void Server::didSave(const Incoming &Message) {
  SnapshotRef Saved = getFile(Message);
  for (auto &Entry : Files)
    if (SnapshotRef File = Entry.getValue(); Saved && File != Saved)
      update(File->URI, File->Version, File->Contents);
}

void Server::didClose(const Incoming &Message) {
  SnapshotRef File = getFile(Message);
  if (!File)
    return;
  outdate(File->URI);
  Files.erase(File->URI);
  retire(File);
  Client.notify("textDocument/publishDiagnostics",
                getDiagnostics(*File, {}, {}));
}

//===----------------------------------------------------------------------===//
// Features
//===----------------------------------------------------------------------===//

/// Has the snapshot remember what a brief search finds for \p Hole.
void Server::searchBriefly(Snapshot &File, unsigned Hole,
                           const Deadline &Limit) {
  auto Doc = expectedToOptional(Texts.load(File.Path, File.Contents.getText()));
  if (!Doc || Hole >= (*Doc)->getHoles().size())
    return;
  SolveOptions Solve = Options.Solve;
  Solve.MaxResults = 1;
  Solve.Holes = {Hole};
  auto Found = expectedToOptional(
      (*Doc)->solve(Solve, Deadline(Limit, Options.HoverSeconds)));
  if (Found && Limit.getReason() != StopReason::Cancelled)
    File.remember(*Found, Hole);
}

void Server::hover(const Incoming &Message) {
  SnapshotRef File = getFile(Message);
  lsp::Position Place;
  if (!File || !read(Message, {"position"}, Place))
    return;
  Describer.add([this, File, Place, R = Message.Reply] {
    std::optional<unsigned> Index =
        findHole(File->Holes, File->Contents.getOffsets(lsp::Range(Place)));
    if (!Index)
      return Client.reply(*R, nullptr);
    Hoverer.add([this, File, Index = *Index, Hole = File->Holes[*Index], R] {
      if (Options.HoverSeconds > 0 && !File->recall(Index) &&
          R->getLimit().getReason() != StopReason::Cancelled)
        searchBriefly(*File, Index, R->getLimit());
      Client.reply(*R, getHover(*File, Hole, File->recall(Index).value_or(""),
                                Options.HasMarkdown));
    });
  });
}

void Server::inlayHint(const Incoming &Message) {
  SnapshotRef File = getFile(Message);
  lsp::Range Range;
  if (File && read(Message, {"range"}, Range))
    Describer.add([this, File, Range, R = Message.Reply] {
      Client.reply(*R, getInlayHints(*File, Range));
    });
}

/// Hands freed memory back, so that a large search neither stays resident nor
/// counts against the limit of the next.
static void releaseMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void Server::listActions(Snapshot &File, Request &R, const ActionQuery &Query) {
  constexpr std::chrono::milliseconds LongSearch(100);
  Deadline::Clock::time_point Start = Deadline::Clock::now();
  ActionRunner(Client, Options, Texts, File, R).listActions(Query);
  if (Deadline::Clock::now() - Start > LongSearch) {
    File.Searched.reset();
    releaseMemory();
  }
}

/// Whether the kinds in \p Only, if there are any, take in \p Kind.
static bool isWanted(const json::Value &Only, StringRef Kind) {
  const json::Array *Kinds = Only.getAsArray();
  return !Kinds || Kinds->empty() ||
         llvm::any_of(*Kinds, [&](const json::Value &Wanted) {
           StringRef Base = Wanted.getAsString().value_or("");
           return Base.empty() || Base == Kind || Base == Kind.split('.').first;
         });
}

void Server::codeAction(const Incoming &Message) {
  SnapshotRef File = getFile(Message);
  ActionQuery Query;
  if (!File || !read(Message, {"range"}, Query.Range))
    return;
  constexpr int AutomaticTrigger = 2;
  const json::Value &Context = lookUp(Message.Params, {"context"});
  Query.WantsFills = isWanted(lookUp(Context, {"only"}), FillKind);
  Query.WantsSteering = isWanted(lookUp(Context, {"only"}), SteerKind);
  Query.IsAutomatic = lookUp(Context, {"triggerKind"}) == AutomaticTrigger;
  ActionLister.add([this, File, Query, R = Message.Reply] {
    listActions(*File, *R, Query);
  });
}

void Server::executeCommand(const Incoming &Message) {
  const json::Value &Command = lookUp(Message.Params, {"command"});
  const json::Array *Args = lookUp(Message.Params, {"arguments"}).getAsArray();
  if (!Args || Args->size() != 3)
    return reportInvalid(Message, "a command takes three arguments");
  SnapshotRef File = getFile(Message, (*Args)[0]);
  if (!File)
    return;
  if ((*Args)[1] != File->Version)
    return Client.refuse(*Message.Reply, ErrorCode::RequestFailed,
                         "the document has changed since this was offered");
  const json::Value &Subject = (*Args)[2];
  std::optional<uint64_t> Hole = Subject.getAsUINT64();
  if (Command == ApplyCommand && Subject.getAsArray())
    return ActionRunner(Client, Options, Texts, *File, *Message.Reply)
        .apply(*Subject.getAsArray());
  if (Command == FillCommand && (Hole ? *Hole < UINT_MAX : Subject == nullptr))
    return Filler.add([this, File, Hole, R = Message.Reply] {
      ActionRunner(Client, Options, Texts, *File, *R).fill(Hole);
      releaseMemory();
    });
  reportInvalid(Message, "unknown command, or wrong arguments for it");
}
