#include "TermTable.h"

#include "llvm/ADT/StringMap.h"

namespace termcheck {

using namespace abstraction;
using namespace kernel;

namespace {

/// Version 1 numbers the calls and constructors that later versions name, and has older words for
/// some fields.
class Reader {
public:
  Reader(const Subject &subject, unsigned version)
      : isFirstVersion(version == 1), typeContext(subject.program.types), keys(subject, version),
        terms(subject.terms, keys, [this](const Node &node) { return function(node); }) {
    for (const auto &[function, key] : keys.functions)
      functions[key] = function;
    for (const auto &[type, key] : keys.types)
      types[key] = type;
  }

  /// The proof, and the function that it is about.
  std::pair<Proof, const core::Function *> proof(const Node &node) {
    llvm::StringRef kind = node["kind"].string();
    terms.start(node);
    if (kind == "induction") {
      InductionProof proof{function(node["about"]),
                           list<std::vector<Theorem>>(node["theorems"], &Reader::theorem)};
      return {proof, proof.about};
    }
    if (kind == "facts") {
      FactsProof proof{claims(node["claimed"]), claims(node["facts"])};
      node.expect(!proof.claimed.empty(), "some claim");
      return {proof, proof.claimed.begin()->first};
    }
    if (kind == "total") {
      TotalityProof proof{list<Functions>(node["roots"], &Reader::function), claims(node["facts"]),
                          claims(node["invariants"])};
      node.expect(!proof.roots.empty(), "some root");
      proof.sccs = isFirstVersion
                       ? list<std::vector<SccProof>>(node["cycles"], &Reader::numberedScc)
                       : list<std::vector<SccProof>>(node["sccs"], &Reader::namedScc);
      if (node.has("theorems"))
        proof.theorems = terms.termList(node["theorems"]);
      return {proof, proof.roots.front()};
    }
    node.expect(kind == "loop", R"("facts", "total", "induction" or "loop")");
    LoopProof proof{{function(node["entry"]), list<core::Values>(node["arguments"], &Reader::value),
                     numberedPath(node["observed"]),
                     list<std::vector<core::Value>>(node["chosenValues"], &Reader::value),
                     counts(node["chosenRules"]), node["fuel"].count()}};
    if (const char *field = isFirstVersion ? "trap" : "recurrentSet"; node.has(field)) {
      Node set = node[field];
      proof.recurrentSet = {set["frame"].count(), claims(set["facts"]), claims(set["invariants"]),
                            list<Functions>(set["neverReturn"], &Reader::function)};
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

  static Path numberedPath(const Node &node) {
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

  static unsigned positionIn(llvm::ArrayRef<std::string> names, const Node &node,
                             const char *what) {
    const std::string *found = llvm::find(names, node.string());
    if (found == names.end())
      throw Rejected(std::string("the program has no such ") + what + " as '" +
                     node.string().str() + "'");
    return found - names.begin();
  }

  /// Into a value of the type that `start` gives.
  Path path(const Node &node, llvm::function_ref<const core::Type *()> start) {
    if (isFirstVersion)
      return numberedPath(node);
    Path made;
    const core::Type *type = start();
    for (const Node &item : node.items()) {
      std::vector<Node> pair = item.items();
      item.expect(pair.size() == 2, "a constructor and a field");
      made.push_back(
          {positionIn(keys.constructorsOf(type), pair[0], "constructor"), pair[1].count()});
      type = typeAt(type, made.back(), typeContext);
    }
    return made;
  }

  Place place(const Node &node) {
    Place made{node["of"].oneOf<Root>(rootNames), node.has("number") ? node["number"].count() : 0};
    if (made.root == Root::Call && !isFirstVersion)
      made.parameter = positionIn(keys.callsIn(*about), node["call"], "call");
    if (node.has("path"))
      made.path = path(node["path"], [&] { return keys.typeOf(*about, made); });
    return made;
  }

  Linear::Term term(const Node &node) {
    Feature feature{place(node),
                    {node["norm"].oneOf<NormKind>(normNames),
                     node.has("type") ? type(node["type"].string()) : nullptr,
                     node.has("index") ? node["index"].count() : 0}};
    auto typeOfPlace = [&] { return keys.typeOf(*about, feature.place); };
    if (node.has("aggregate")) {
      feature.aggregate =
          node["aggregate"].oneOf<Aggregate>(isFirstVersion ? firstAggregateNames : aggregateNames);
      feature.element = path(node["element"], typeOfPlace);
    }
    if (!isFirstVersion && node.has("constructor")) {
      const core::Type *owner = feature.norm.type
                                    ? feature.norm.type
                                    : typeAt(typeOfPlace(), feature.element, typeContext);
      feature.norm.index =
          positionIn(keys.constructorsOf(owner), node["constructor"], "constructor");
    }
    if (node.has("modulo"))
      feature.modulus = node["modulo"].count();
    if (const char *field = isFirstVersion ? "needle" : "key"; node.has(field))
      feature.key = place(node[field]);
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
    for (const Node &item : node.items()) {
      about = function(item["function"]);
      made[about] = list<std::vector<Clause>>(item["clauses"], &Reader::clause);
    }
    return made;
  }

  llvm::SmallVector<Place, 1> places(const Node &node) {
    return list<llvm::SmallVector<Place, 1>>(node, &Reader::place);
  }

  const Term *termOrNull(const Node &node) { return node.isNull() ? nullptr : terms.term(node); }
  TermList termList(const Node &node) { return terms.termList(node); }

  Use use(const Node &node) {
    return {terms.term(node["statement"]), list<TermList>(node["values"], &Reader::termOrNull)};
  }

  Theorem theorem(const Node &node) {
    return {terms.term(node["statement"]),
            termOrNull(node["induction"]),
            list<std::vector<Use>>(node["uses"], &Reader::use),
            termList(node["mentioned"]),
            node["depth"].count(),
            node["products"].string() == "exact",
            node["seed"].count()};
  }

  TermMeasure termMeasure(const Node &node) {
    if (!node.has("member"))
      return {terms.term(node["term"])};
    return {terms.term(node["term"]), terms.type(node["member"]), termList(node["within"])};
  }

  Step step(const Node &node) {
    Step made{node["rule"].oneOf<Rule>(ruleNames), counts(node["edges"])};
    if (isFirstVersion) {
      made.measures = list<decltype(made.measures)>(node["measures"], &Reader::linear);
      made.places = list<decltype(made.places)>(node["places"], &Reader::places);
      return made;
    }
    if (node.has("lost"))
      made.lost = list<std::vector<TermList>>(node["lost"], &Reader::termList);
    for (const Node &item : node["nodes"].items()) {
      about = function(item["function"]);
      if (item.has("assertion"))
        made.assertions[about] = terms.term(item["assertion"]);
      if (item.has("tuple"))
        made.tuples.push_back(list<TermMeasures>(item["tuple"], &Reader::termMeasure));
      else if (item.has("measure"))
        made.measures.push_back(linear(item["measure"]));
      else
        made.places.push_back(places(item["places"]));
    }
    return made;
  }

  /// The kernel takes only the order from it, so its ends are left unset.
  Edge edge(const Node &node) {
    const core::Function *caller = function(node["in"]);
    return {0, 0, {{caller, positionIn(keys.callsIn(*caller), node["call"], "call")}}};
  }

  SccProof numberedScc(const Node &node) { return {{}, list<ProofSteps>(node, &Reader::step)}; }

  SccProof namedScc(const Node &node) {
    return {{list<Functions>(node["functions"], &Reader::function),
             list<std::vector<Edge>>(node["calls"], &Reader::edge)},
            list<ProofSteps>(node["steps"], &Reader::step)};
  }

  bool isFirstVersion;
  core::TypeContext &typeContext;
  Keys keys;
  TermReader terms;
  const core::Function *about = nullptr; ///< Whose places are being read.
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

void readCertificate(const Subject &subject, llvm::StringRef text, Certificate &certificate) {
  checkBrackets(text);
  llvm::Expected<json::Value> parsed = json::parse(text);
  if (!parsed)
    throw NotACertificate(llvm::toString(parsed.takeError()));
  Node root(*parsed, "the top");
  root.expect(root["format"].string() == "termcheck certificate",
              R"(the format "termcheck certificate")");
  unsigned version = root["version"].count();
  if (version == 0 || version > certificateVersion)
    throw NotACertificate("it has version " + std::to_string(version) +
                          ", and this termcheck reads versions 1 to " +
                          std::to_string(certificateVersion));

  certificate = {version == 1 ? "" : root["basis"].string().str(),
                 {},
                 ProofsByComponent(subject.graph.components().size())};
  for (const Node &item : root["verdicts"].items()) {
    certificate.verdicts.emplace_back(item["name"].string(), item["verdict"].string());
    if (item.has("assumes"))
      for (const Node &name : item["assumes"].items())
        certificate.assumes[item["name"].string().str()].emplace_back(name.string());
  }
  Reader reader(subject, version);
  try {
    for (const Node &item : root["proofs"].items()) {
      auto [proof, about] = reader.proof(item);
      certificate.proofs[subject.graph[about].component].push_back(std::move(proof));
    }
  } catch (const Malformed &malformed) {
    throw Rejected(malformed.what());
  }
}

} // namespace termcheck
