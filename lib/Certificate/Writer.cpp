#include "TermTable.h"

#include "termcheck/Basic/Characters.h"
#include "termcheck/Certificate/Certificate.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

namespace termcheck {

using namespace abstraction;
using namespace kernel;
namespace json = llvm::json;

namespace {

template <typename Enum, size_t count>
json::Value nameOf(Enum value, const llvm::StringLiteral (&names)[count]) {
  return llvm::StringRef(names[static_cast<size_t>(value)]);
}

class Writer {
public:
  explicit Writer(const Subject &subject)
      : types(subject.program.types), keys(subject, certificateVersion) {}

  json::Value operator()(const FactsProof &proof) {
    return json::Object{
        {"kind", "facts"}, {"claimed", write(proof.claimed)}, {"facts", write(proof.facts)}};
  }

  json::Value operator()(const TotalityProof &proof) {
    json::Object object{{"kind", "total"},
                        {"roots", each(proof.roots)},
                        {"facts", write(proof.facts)},
                        {"invariants", write(proof.invariants)},
                        {"sccs", each(proof.sccs)}};
    if (!proof.theorems.empty())
      object["theorems"] = each(proof.theorems);
    if (json::Array list = terms.finish(); !list.empty())
      object["terms"] = std::move(list);
    return object;
  }

  json::Value operator()(const InductionProof &proof) {
    json::Value theorems = each(proof.theorems);
    return json::Object{{"kind", "induction"},
                        {"about", write(proof.about)},
                        {"theorems", std::move(theorems)},
                        {"terms", terms.finish()}};
  }

  json::Value operator()(const LoopProof &proof) {
    const Witness &witness = proof.witness;
    json::Object object{{"kind", "loop"},
                        {"entry", write(witness.entry)},
                        {"arguments", each(witness.arguments)},
                        {"observed", each(witness.observed)},
                        {"chosenValues", each(witness.chosenValues)},
                        {"chosenRules", each(witness.chosenRules)},
                        {"fuel", static_cast<int64_t>(witness.fuel)}};
    if (const std::optional<RecurrentSet> &set = proof.recurrentSet)
      object["recurrentSet"] = json::Object{{"frame", static_cast<int64_t>(set->frame)},
                                            {"facts", write(set->facts)},
                                            {"invariants", write(set->invariants)},
                                            {"neverReturn", each(set->neverReturn)}};
    return object;
  }

private:
  template <typename Range>
  json::Value each(const Range &items) {
    json::Array array;
    for (const auto &item : items)
      array.push_back(write(item));
    return array;
  }

  json::Value write(const core::Function *named) { return keys.functions.lookup(named); }
  static json::Value write(unsigned number) { return number; }
  static json::Value write(Selector selector) { return json::Array{selector.tag, selector.field}; }
  json::Value write(const llvm::SmallVector<Place, 1> &places) { return each(places); }
  json::Value write(const Term *term) { return term ? json::Value(terms.add(term)) : nullptr; }
  json::Value write(const TermList &list) { return each(list); }

  json::Value write(const Use &use) {
    return json::Object{{"statement", write(use.statement)}, {"values", each(use.values)}};
  }

  json::Value write(const Theorem &theorem) {
    return json::Object{{"statement", write(theorem.statement)},
                        {"induction", write(theorem.induction)},
                        {"uses", each(theorem.uses)},
                        {"mentioned", each(theorem.mentioned)},
                        {"depth", theorem.depth},
                        {"seed", theorem.seed},
                        {"products", theorem.isNonlinear ? "exact" : "linear"}};
  }

  json::Value write(const TermMeasure &measure) {
    json::Object object{{"term", write(measure.term)}};
    if (measure.member) {
      object["member"] = terms.write(measure.member);
      object["within"] = each(measure.within);
    }
    return object;
  }

  json::Value write(const Clause &clause) {
    return clause.isDefinition ? "definition" : each(clause.alternatives);
  }

  json::Value write(const core::Value &value) {
    if (value->kind == core::ValueKind::Number)
      return value->number.str();
    if (value->kind == core::ValueKind::Data)
      return json::Object{{"tag", value->tag}, {"fields", each(value->fields)}};
    return json::Object{{value->kind == core::ValueKind::Constant ? "constant" : "suspended",
                         write(value->fields[0])}};
  }

  json::Value path(const core::Type *type, llvm::ArrayRef<Selector> selectors) {
    json::Array array;
    for (Selector selector : selectors) {
      array.push_back(json::Array{keys.constructorsOf(type)[selector.tag], selector.field});
      type = typeAt(type, selector, types);
    }
    return array;
  }

  json::Object placeObject(const Place &place) {
    json::Object object{{"of", nameOf(place.root, rootNames)}};
    if (place.root == Root::Parameter)
      object["number"] = place.parameter;
    if (place.root == Root::Call)
      object["call"] = keys.callsIn(*function)[place.parameter];
    if (!place.path.empty())
      object["path"] = path(keys.typeOf(*function, {place.root, place.parameter}), place.path);
    return object;
  }
  json::Value write(const Place &place) { return placeObject(place); }

  json::Value write(const Linear::Term &term) {
    const Feature &feature = term.feature;
    const Norm &norm = feature.norm;
    const core::Type *type = keys.typeOf(*function, feature.place);
    json::Object object = placeObject(feature.place);
    object["factor"] = term.factor.str();
    object["norm"] = nameOf(norm.kind, normNames);
    if (feature.modulus != 0)
      object["modulo"] = feature.modulus;
    if (feature.aggregate != Aggregate::None) {
      object["aggregate"] = nameOf(feature.aggregate, aggregateNames);
      object["element"] = path(type, feature.element);
      type = typeAt(type, feature.element, types);
    }
    if (hasKey(feature.aggregate))
      object["key"] = write(feature.key);
    if (norm.type)
      object["type"] = keys.types.lookup(norm.type);
    if (norm.kind == NormKind::Is || norm.kind == NormKind::CountTag)
      object["constructor"] = keys.constructorsOf(norm.type ? norm.type : type)[norm.index];
    else if (norm.index != 0)
      object["index"] = norm.index;
    return object;
  }

  json::Value write(const Linear &linear) {
    return json::Object{{"terms", each(linear.terms)}, {"constant", linear.constant.str()}};
  }

  json::Value write(const Claims &claims) {
    json::Array array;
    for (const auto &[about, clauses] : claims) {
      function = about;
      array.push_back(json::Object{{"function", write(about)}, {"clauses", each(clauses)}});
    }
    return array;
  }

  json::Value write(const Edge &edge) {
    const Hop &hop = edge.hops.front();
    return json::Object{{"in", write(hop.caller)}, {"call", keys.callsIn(*hop.caller)[hop.call]}};
  }

  json::Value write(const SccProof &proof) {
    json::Array steps;
    std::vector<Scc> open{proof.scc};
    for (const Step &step : proof.steps) {
      Scc scc = std::move(open.back());
      open.pop_back();
      steps.push_back(write(step, scc));
      std::vector<Scc> rest = remainder(scc, step);
      open.insert(open.end(), rest.rbegin(), rest.rend());
    }
    return json::Object{{"functions", each(proof.scc.nodes)},
                        {"calls", each(proof.scc.edges)},
                        {"steps", std::move(steps)}};
  }

  json::Value write(const Step &step, const Scc &scc) {
    json::Array nodes;
    for (size_t i = 0; i < std::max(step.measures.size(), step.places.size()); ++i) {
      function = scc.nodes[i];
      json::Object node{{"function", write(function)}};
      if (step.measures.empty())
        node["places"] = write(step.places[i]);
      else
        node["measure"] = write(step.measures[i]);
      nodes.push_back(std::move(node));
    }
    for (auto [own, tuple] : llvm::zip(scc.nodes, step.tuples)) {
      json::Object node{{"function", write(own)}, {"tuple", each(tuple)}};
      if (auto assertion = step.assertions.find(own); assertion != step.assertions.end())
        node["assertion"] = write(assertion->second);
      nodes.push_back(std::move(node));
    }
    json::Object object{{"rule", nameOf(step.rule, ruleNames)},
                        {"edges", each(step.edges)},
                        {"nodes", std::move(nodes)}};
    if (step.rule == Rule::Order)
      object["lost"] = each(step.lost);
    return object;
  }

  core::TypeContext &types;
  Keys keys;
  TermWriter terms{keys};
  const core::Function *function = nullptr; ///< Whose places are being written.
};

} // namespace

std::string writeCertificate(const Subject &subject, const Certificate &certificate) {
  std::string out;
  llvm::raw_string_ostream stream(out);
  stream << "{\"format\": \"termcheck certificate\", \"version\": " << certificateVersion
         << ", \"basis\": " << json::Value(certificate.basis) << ",\n\"verdicts\": [";
  llvm::ListSeparator verdictComma(",");
  for (const auto &[name, verdict] : certificate.verdicts) {
    json::Object object{{"name", validUtf8(name)}, {"verdict", verdict}};
    if (auto assumed = certificate.assumes.find(name); assumed != certificate.assumes.end())
      object["assumes"] = json::Array(llvm::map_range(
          assumed->second, [](const std::string &each) { return validUtf8(each); }));
    stream << verdictComma << "\n" << json::Value(std::move(object));
  }
  stream << "],\n\"proofs\": [";
  Writer writer(subject);
  llvm::ListSeparator proofComma(",");
  for (const std::vector<Proof> &proofs : certificate.proofs)
    for (const Proof &proof : proofs)
      stream << proofComma << "\n" << std::visit(writer, proof);
  stream << "]}\n";
  return stream.str();
}

} // namespace termcheck
