#include "Keys.h"

#include "termcheck/Basic/InputError.h"
#include "termcheck/Certificate/Certificate.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/JSON.h"

namespace termcheck {

using namespace abstraction;
using namespace kernel;
namespace json = llvm::json;

namespace {

/// A JSON value that is checked as it is taken apart.
class Node {
public:
  Node(const json::Value &held, std::string place) : value(held), where(std::move(place)) {}

  bool has(llvm::StringRef key) const {
    return value.getAsObject() && value.getAsObject()->get(key);
  }
  bool isString() const { return value.kind() == json::Value::String; }

  Node operator[](llvm::StringRef key) const {
    expect(has(key), "an object with \"" + key.str() + "\"");
    return {*value.getAsObject()->get(key), key.str()};
  }

  std::vector<Node> items() const {
    checkLimits();
    expect(value.getAsArray(), "an array");
    std::vector<Node> nodes;
    for (const json::Value &item : *value.getAsArray())
      nodes.emplace_back(item, where);
    return nodes;
  }

  llvm::StringRef string() const {
    expect(isString(), "a string");
    return *value.getAsString();
  }

  unsigned count() const {
    auto number = value.getAsInteger();
    expect(number && *number >= 0 && *number <= INT32_MAX, "a small natural number");
    return *number;
  }

  BigInt integer() const {
    std::optional<BigInt> number =
        string().size() > maximumDigits ? std::nullopt : BigInt::parse(string());
    expect(number.has_value(), "an integer in a string");
    return number.value_or(0);
  }

  template <typename Enum>
  Enum oneOf(llvm::ArrayRef<llvm::StringLiteral> names) const {
    const auto *found = llvm::find(names, string());
    expect(found != names.end(), "a known name, such as \"" + names[0].str() + "\"");
    return static_cast<Enum>(found - names.begin());
  }

  void expect(bool isSo, const std::string &what) const {
    if (!isSo)
      throw NotACertificate("expected " + what + " at \"" + where + "\"");
  }

private:
  const json::Value &value;
  std::string where;
};

class Reader {
public:
  explicit Reader(const Keys &keys) {
    for (const auto &[function, key] : keys.functions)
      functions[key] = function;
    for (const auto &[type, key] : keys.types)
      types[key] = type;
  }

  /// The proof, and the function that it is about.
  std::pair<Proof, const core::Function *> proof(const Node &node) {
    llvm::StringRef kind = node["kind"].string();
    if (kind == "facts") {
      FactsProof proof{claims(node["claimed"]), claims(node["facts"])};
      node.expect(!proof.claimed.empty(), "some claim");
      return {proof, proof.claimed.begin()->first};
    }
    if (kind == "total") {
      TotalityProof proof{list<Functions>(node["roots"], &Reader::function), claims(node["facts"]),
                          claims(node["invariants"])};
      node.expect(!proof.roots.empty(), "some root");
      for (const Node &steps : node["cycles"].items())
        proof.arguments.push_back(list<Argument>(steps, &Reader::step));
      return {proof, proof.roots.front()};
    }
    node.expect(kind == "loop", R"("facts", "total" or "loop")");
    LoopProof proof{{function(node["entry"]), list<core::Values>(node["arguments"], &Reader::value),
                     path(node["observed"]),
                     list<std::vector<core::Value>>(node["chosenValues"], &Reader::value),
                     counts(node["chosenRules"]), node["fuel"].count()}};
    if (node.has("trap")) {
      Node trap = node["trap"];
      proof.trap = {trap["frame"].count(), claims(trap["facts"]), claims(trap["invariants"]),
                    list<Functions>(trap["neverReturn"], &Reader::function)};
    }
    return {proof, proof.witness.entry};
  }

private:
  template <typename List, typename Item>
  List list(const Node &node, Item (Reader::*read)(const Node &)) {
    List made;
    for (const Node &item : node.items())
      made.push_back((this->*read)(item));
    return made;
  }

  static std::vector<unsigned> counts(const Node &node) {
    std::vector<unsigned> made;
    for (const Node &item : node.items())
      made.push_back(item.count());
    return made;
  }

  static Path path(const Node &node) {
    Path made;
    for (const Node &item : node.items()) {
      std::vector<unsigned> pair = counts(item);
      item.expect(pair.size() == 2, "a constructor and a field");
      made.push_back({pair[0], pair[1]});
    }
    return made;
  }

  const core::Function *function(const Node &node) {
    if (const core::Function *known = functions.lookup(node.string()))
      return known;
    throw Rejected("the program has no function '" + node.string().str() + "'");
  }

  const core::Type *type(llvm::StringRef key) const {
    if (const core::Type *known = types.lookup(key))
      return known;
    throw Rejected("the program has no type '" + key.str() + "'");
  }

  core::Value value(const Node &node) {
    if (node.isString())
      return core::makeNumber(node.integer());
    if (node.has("constant"))
      return core::makeConstant(value(node["constant"]));
    if (node.has("suspended"))
      return core::makeSuspension(nullptr, nullptr, {value(node["suspended"])});
    return core::makeData(node["tag"].count(), list<core::Values>(node["fields"], &Reader::value));
  }

  Place place(const Node &node) {
    return {node["of"].oneOf<Root>(rootNames), node.has("number") ? node["number"].count() : 0,
            node.has("path") ? path(node["path"]) : Path{}};
  }

  Linear::Term term(const Node &node) {
    Feature feature{place(node),
                    {node["norm"].oneOf<NormKind>(normNames),
                     node.has("type") ? type(node["type"].string()) : nullptr,
                     node.has("index") ? node["index"].count() : 0}};
    if (node.has("aggregate")) {
      feature.aggregate = node["aggregate"].oneOf<Aggregate>(aggregateNames);
      feature.element = path(node["element"]);
    }
    if (node.has("modulo"))
      feature.modulus = node["modulo"].count();
    if (node.has("needle"))
      feature.needle = place(node["needle"]);
    return {feature, node["factor"].integer()};
  }

  Linear linear(const Node &node) {
    return {list<std::vector<Linear::Term>>(node["terms"], &Reader::term),
            node["constant"].integer()};
  }

  Clause clause(const Node &node) {
    if (node.isString() && node.string() == "definition")
      return {{}, true};
    return {list<std::vector<Linear>>(node, &Reader::linear)};
  }

  Claims claims(const Node &node) {
    Claims made;
    for (const Node &item : node.items())
      made[function(item["function"])] =
          list<std::vector<Clause>>(item["clauses"], &Reader::clause);
    return made;
  }

  Step step(const Node &node) {
    Step made{node["rule"].oneOf<Rule>(ruleNames), counts(node["edges"]),
              list<std::vector<Linear>>(node["measures"], &Reader::linear)};
    for (const Node &places : node["places"].items())
      made.places.push_back(list<llvm::SmallVector<Place, 1>>(places, &Reader::place));
    return made;
  }

  llvm::StringMap<const core::Function *> functions;
  llvm::StringMap<const core::Type *> types;
};

/// LLVM's parser recurses once for each bracket.
void checkBrackets(llvm::StringRef text) {
  size_t depth = 0;
  bool inString = false;
  for (size_t i = 0; i < text.size(); ++i)
    if (inString && text[i] == '\\')
      ++i;
    else if (text[i] == '"')
      inString = !inString;
    else if (!inString && (text[i] == '[' || text[i] == '{') && ++depth > maximumNesting)
      throw NotACertificate("it is nested more than " + std::to_string(maximumNesting) + " deep");
    else if (!inString && (text[i] == ']' || text[i] == '}') && depth > 0)
      --depth;
}

} // namespace

Certificate readCertificate(const Subject &subject, llvm::StringRef text) {
  checkBrackets(text);
  llvm::Expected<json::Value> parsed = json::parse(text);
  if (!parsed)
    throw NotACertificate(llvm::toString(parsed.takeError()));
  Node root(*parsed, "the top");
  root.expect(root["format"].string() == "termcheck certificate",
              R"(the format "termcheck certificate")");
  if (unsigned version = root["version"].count(); version != certificateVersion)
    throw NotACertificate("it has version " + std::to_string(version) +
                          ", and this termcheck reads version " +
                          std::to_string(certificateVersion));

  Certificate certificate{{}, ProofsByComponent(subject.graph.components().size())};
  for (const Node &item : root["verdicts"].items())
    certificate.verdicts.emplace_back(item["name"].string(), item["verdict"].string());
  Reader reader(keysOf(subject));
  for (const Node &item : root["proofs"].items()) {
    auto [proof, about] = reader.proof(item);
    certificate.proofs[subject.graph[about].component].push_back(std::move(proof));
  }
  return certificate;
}

} // namespace termcheck
