#include "Keys.h"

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
  explicit Writer(const Subject &subject) : keys(keysOf(subject)) {}

  json::Value operator()(const FactsProof &proof) {
    return json::Object{
        {"kind", "facts"}, {"claimed", write(proof.claimed)}, {"facts", write(proof.facts)}};
  }

  json::Value operator()(const TotalityProof &proof) {
    return json::Object{{"kind", "total"},
                        {"roots", each(proof.roots)},
                        {"facts", write(proof.facts)},
                        {"invariants", write(proof.invariants)},
                        {"cycles", each(proof.arguments)}};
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
    if (const std::optional<Trap> &trap = proof.trap)
      object["trap"] = json::Object{{"frame", static_cast<int64_t>(trap->frame)},
                                    {"facts", write(trap->facts)},
                                    {"invariants", write(trap->invariants)},
                                    {"neverReturn", each(trap->neverReturn)}};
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

  json::Value write(const core::Function *function) { return keys.functions.lookup(function); }
  static json::Value write(unsigned number) { return number; }
  static json::Value write(Selector selector) { return json::Array{selector.tag, selector.field}; }
  json::Value write(const Argument &steps) { return each(steps); }
  json::Value write(const llvm::SmallVector<Place, 1> &places) { return each(places); }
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

  json::Object placeObject(const Place &place) {
    json::Object object{{"of", nameOf(place.root, rootNames)}};
    if (place.root == Root::Parameter || place.root == Root::Call)
      object["number"] = place.parameter;
    if (!place.path.empty())
      object["path"] = each(place.path);
    return object;
  }
  json::Value write(const Place &place) { return placeObject(place); }

  json::Value write(const Linear::Term &term) {
    const Feature &feature = term.feature;
    json::Object object = placeObject(feature.place);
    object["factor"] = term.factor.str();
    object["norm"] = nameOf(feature.norm.kind, normNames);
    if (feature.norm.type)
      object["type"] = keys.types.lookup(feature.norm.type);
    if (feature.modulus != 0)
      object["modulo"] = feature.modulus;
    if (feature.norm.index != 0)
      object["index"] = feature.norm.index;
    if (feature.aggregate != Aggregate::None) {
      object["aggregate"] = nameOf(feature.aggregate, aggregateNames);
      object["element"] = each(feature.element);
    }
    if (hasNeedle(feature.aggregate))
      object["needle"] = write(feature.needle);
    return object;
  }

  json::Value write(const Linear &linear) {
    return json::Object{{"terms", each(linear.terms)}, {"constant", linear.constant.str()}};
  }

  json::Value write(const Claims &claims) {
    json::Array array;
    for (const auto &[function, clauses] : claims)
      array.push_back(json::Object{{"function", write(function)}, {"clauses", each(clauses)}});
    return array;
  }

  json::Value write(const Step &step) {
    return json::Object{{"rule", nameOf(step.rule, ruleNames)},
                        {"edges", each(step.edges)},
                        {"measures", each(step.measures)},
                        {"places", each(step.places)}};
  }

  Keys keys;
};

} // namespace

std::string writeCertificate(const Subject &subject, const Certificate &certificate) {
  std::string out;
  llvm::raw_string_ostream stream(out);
  stream << "{\"format\": \"termcheck certificate\", \"version\": " << certificateVersion
         << ",\n\"verdicts\": [";
  llvm::ListSeparator verdictComma(",");
  for (const auto &[name, verdict] : certificate.verdicts)
    stream << verdictComma << "\n"
           << json::Value(json::Object{{"name", validUtf8(name)}, {"verdict", verdict}});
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
