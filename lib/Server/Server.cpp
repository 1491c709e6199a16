// One thread reads the messages, and another checks the documents that have changed, the latest
// first. A request waits until there is a snapshot of the text that it is about.
#include "termcheck/Server/Server.h"

#include "Answers.h"
#include "Places.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Path.h"

#include <condition_variable>
#include <thread>

namespace termcheck::server {
namespace {

using llvm::StringRef;
using Answer = json::Value (Answers::*)(const json::Object &) const;

struct Request {
  json::Value id;
  Answer answer;
  json::Object parameters;
};

struct Document {
  std::shared_ptr<const SourceFile> source;
  json::Value version = nullptr;
  std::shared_ptr<Rechecker> rechecker = std::make_shared<Rechecker>();
  std::optional<Snapshot> snapshot = {};
  bool isCurrent =
      false; ///< Whether the snapshot is of the latest text, and of the latest imports.
  std::vector<Request> waiting = {};
};

[[noreturn]] void refuseParameters(StringRef missing) {
  throw ProtocolError{ErrorCode::InvalidParams, "the parameters lack " + missing.str()};
}

std::string uriIn(const json::Object &parameters) {
  const json::Object *document = parameters.getObject("textDocument");
  if (!document || !document->getString("uri"))
    refuseParameters("the document's URI");
  return document->getString("uri")->str();
}

/// Null if a step of the way is missing.
const json::Value *lookUp(const json::Object &root, std::initializer_list<StringRef> path) {
  const json::Object *object = &root;
  const json::Value *value = nullptr;
  for (StringRef key : path) {
    value = object ? object->get(key) : nullptr;
    object = value ? value->getAsObject() : nullptr;
  }
  return value;
}

class Server {
public:
  Server(std::FILE *input, std::FILE *output, const Options &given, StringRef toolVersion)
      : channel(input, output), options(given), version(toolVersion) {}

  bool run() {
    std::jthread checker([&] { checkDocuments(); });
    while (!isOver) {
      json::Value id = nullptr;
      try {
        std::optional<json::Value> message = channel.read();
        std::lock_guard lock(mutex);
        isOver = !message;
        if (message)
          handle(*message, id);
      } catch (const ProtocolError &error) {
        std::lock_guard lock(mutex);
        channel.refuse(std::move(id), error);
      }
    }
    isCancelled = true;
    changed.notify_one();
    return isShutDown;
  }

private:
  void handle(const json::Value &value, json::Value &id) {
    const json::Object *message = value.getAsObject();
    if (const json::Value *given = message ? message->get("id") : nullptr)
      id = *given;
    if (message && !message->get("method") && (message->get("result") || message->get("error")))
      return; // The answer to a refresh.
    if (!message || !message->getString("method"))
      throw ProtocolError{ErrorCode::InvalidRequest, "a message is an object with a method"};
    StringRef method = *message->getString("method");
    const json::Object none, *parameters = message->getObject("params");
    if (method == "exit")
      isOver = true;
    else if (message->get("id"))
      handleRequest(method, id, parameters ? *parameters : none);
    else if (isInitialized && !isShutDown)
      handleNotification(method, parameters ? *parameters : none);
  }

  void handleRequest(StringRef method, const json::Value &id, const json::Object &parameters) {
    if (isShutDown || (isInitialized && method == "initialize"))
      throw ProtocolError{ErrorCode::InvalidRequest, "it is too late for that request"};
    if (method == "initialize")
      return channel.reply(id, initialize(parameters));
    if (!isInitialized)
      throw ProtocolError{ErrorCode::ServerNotInitialized,
                          "the first request must be 'initialize'"};
    if (method == "shutdown") {
      isShutDown = true;
      while (!documents.empty())
        close(documents.begin()->first);
      return channel.reply(id, nullptr);
    }
    Answer answer = llvm::StringSwitch<Answer>(method)
                        .Case("textDocument/hover", &Answers::hover)
                        .Case("textDocument/definition", &Answers::definition)
                        .Case("textDocument/documentSymbol", &Answers::outline)
                        .Case("textDocument/codeAction", &Answers::quickFixes)
                        .Case("textDocument/inlayHint", &Answers::inlayHints)
                        .Case("textDocument/codeLens", &Answers::codeLenses)
                        .Default(nullptr);
    if (!answer)
      throw ProtocolError{ErrorCode::MethodNotFound, "unknown method '" + method.str() + "'"};
    auto found = documents.find(uriIn(parameters));
    if (found == documents.end())
      return channel.reply(id, nullptr);
    found->second.waiting.push_back({id, answer, parameters});
    answerWaiting(found->first, found->second);
  }

  json::Object initialize(const json::Object &parameters) {
    constexpr int fullText = 1;
    isInitialized = true;
    // A client that has both would show each verdict twice.
    bool hasInlayHints = lookUp(parameters, {"capabilities", "textDocument", "inlayHint"});
    StringRef feature = hasInlayHints ? "inlayHint" : "codeLens";
    if (const json::Value *refreshes =
            lookUp(parameters, {"capabilities", "workspace", feature, "refreshSupport"});
        refreshes && *refreshes == true)
      refresh = "workspace/" + feature.str() + "/refresh";
    json::Object capabilities{
        {"textDocumentSync",
         json::Object{{"openClose", true}, {"change", fullText}, {"save", true}}},
        {"hoverProvider", true},
        {"definitionProvider", true},
        {"documentSymbolProvider", true},
        {"codeActionProvider", true},
        {feature.str() + "Provider", json::Object{{"resolveProvider", false}}}};
    return json::Object{{"capabilities", std::move(capabilities)},
                        {"serverInfo", json::Object{{"name", "termcheck"}, {"version", version}}}};
  }

  void handleNotification(StringRef method, const json::Object &parameters) {
    if (method == "textDocument/didOpen" || method == "textDocument/didChange") {
      update(parameters, /*isNew=*/method == "textDocument/didOpen");
    } else if (method == "textDocument/didClose") {
      close(uriIn(parameters));
      recheckImportersOf(uriIn(parameters));
    } else if (method == "textDocument/didSave") {
      recheckImportersOf(uriIn(parameters));
    } else if (method == "workspace/didChangeWatchedFiles") {
      for (const auto &entry : documents)
        schedule(entry.first);
    } else if (const json::Value *id = parameters.get("id"); id && method == "$/cancelRequest") {
      for (auto &entry : documents)
        if (std::erase_if(entry.second.waiting,
                          [&](const Request &request) { return request.id == *id; }))
          channel.refuse(*id, {ErrorCode::RequestCancelled, "it was cancelled"});
    }
  }

  void update(const json::Object &parameters, bool isNew) {
    std::string uri = uriIn(parameters);
    const json::Array *changes = parameters.getArray("contentChanges");
    const json::Object *holder = isNew ? parameters.getObject("textDocument")
                                 : changes && !changes->empty() ? changes->back().getAsObject()
                                                                : nullptr;
    if (!holder || !holder->getString("text") || holder->get("range"))
      refuseParameters("the document's whole text");
    if (!isNew && !documents.count(uri))
      refuseParameters("a document that is open");
    Document &document = documents[uri];
    document.source = std::make_shared<const SourceFile>(pathOf(uri), *holder->getString("text"));
    const json::Value *number = lookUp(parameters, {"textDocument", "version"});
    document.version = number ? *number : nullptr;
    recheckImportersOf(uri);
    schedule(uri);
  }

  void close(const std::string &given) {
    auto closed = documents.extract(given);
    if (!closed)
      return;
    for (Request &request : closed.mapped().waiting)
      channel.reply(std::move(request.id), nullptr);
    std::erase(pending, closed.key());
    isCancelled = isCancelled || running == closed.key();
    channel.notify("textDocument/publishDiagnostics",
                   {{"uri", closed.key()}, {"diagnostics", json::Array()}});
  }

  void recheckImportersOf(const std::string &uri) {
    std::string path = realPathOf(pathOf(uri));
    // A file of the same name may hide one that was found further along the search path.
    auto isIt = [&](const std::shared_ptr<const SourceFile> &source) {
      return source->path() != libraryPath &&
             (realPathOf(source->path()) == path ||
              llvm::sys::path::stem(source->path()) == llvm::sys::path::stem(pathOf(uri)));
    };
    // A module that was not found may be this one.
    auto mayLackIt = [](const FileResult &file) {
      return file.isBadInput ||
             llvm::any_of(file.definitions, [](const DefinitionResult &definition) {
               return definition.verdict == Verdict::Skipped;
             });
    };
    for (const auto &[other, document] : documents)
      if (other != uri && (!document.isCurrent || mayLackIt(document.snapshot->result) ||
                           llvm::any_of(document.snapshot->result.sources, isIt)))
        schedule(other);
  }

  /// Makes the document the next to be checked. The one under way starts again after it.
  void schedule(const std::string &uri) {
    if (documents.count(running) && !llvm::is_contained(pending, running))
      pending.push_back(running);
    std::erase(pending, uri);
    pending.push_back(uri);
    documents[uri].isCurrent = false;
    isCancelled = true;
    changed.notify_one();
  }

  void checkDocuments() {
    for (std::unique_lock lock(mutex);;) {
      running.clear();
      changed.wait(lock, [&] { return isOver || !pending.empty(); });
      if (isOver)
        return;
      running = std::move(pending.back());
      pending.pop_back();
      isCancelled = false;
      Buffers buffers;
      for (const auto &entry : documents)
        buffers[realPathOf(entry.second.source->path())] = entry.second.source;
      std::shared_ptr<const SourceFile> source = documents[running].source;
      std::shared_ptr<Rechecker> rechecker = documents[running].rechecker;
      lock.unlock();
      rechecker->check(source, buffers, options, isCancelled,
                       [&](const Snapshot &snapshot) { publish(snapshot); });
      lock.lock();
    }
  }

  void publish(const Snapshot &snapshot) {
    std::lock_guard lock(mutex);
    if (isCancelled)
      return;
    Document &document = documents[running];
    document.snapshot = snapshot;
    document.isCurrent = true;
    channel.notify("textDocument/publishDiagnostics",
                   {{"uri", running},
                    {"version", document.version},
                    {"diagnostics", Answers{snapshot, running}.diagnostics()}});
    if (snapshot.isComplete)
      channel.notify("window/logMessage",
                     {{"type", logKind},
                      {"message", "checked " + running + ": searched for " +
                                      std::to_string(snapshot.searched) + " of " +
                                      std::to_string(snapshot.definitions.size())}});
    answerWaiting(running, document);
    if (!refresh.empty())
      channel.request(refresh);
  }

  void answerWaiting(const std::string &uri, Document &document) {
    std::erase_if(document.waiting, [&](const Request &request) {
      // A client that cannot be told to ask again gets the verdicts when they are all there.
      bool wantsAll = refresh.empty() && (request.answer == &Answers::inlayHints ||
                                          request.answer == &Answers::codeLenses);
      if (!document.isCurrent || (wantsAll && !document.snapshot->isComplete))
        return false;
      try {
        channel.reply(request.id,
                      (Answers{*document.snapshot, uri}.*request.answer)(request.parameters));
      } catch (const ProtocolError &error) {
        channel.refuse(request.id, error);
      }
      return true;
    });
  }

  static constexpr int logKind = 4;

  Channel channel;
  const Options &options;
  StringRef version;
  std::atomic<bool> isCancelled = false; ///< Of the check under way.

  std::mutex mutex; ///< For writing to the channel, and for all that follows.
  std::condition_variable changed;
  bool isInitialized = false, isShutDown = false, isOver = false;
  std::string
      refresh; ///< The request that makes the client ask for the verdicts again, if it has one.
  std::map<std::string, Document> documents;
  std::vector<std::string> pending; ///< The next is the last.
  std::string running;
};

} // namespace

bool serve(std::FILE *input, std::FILE *output, const Options &options, StringRef version) {
  return Server(input, output, options, version).run();
}

} // namespace termcheck::server
