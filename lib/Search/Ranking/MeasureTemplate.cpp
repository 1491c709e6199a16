#include "MeasureTemplate.h"

namespace termcheck::search {

static const Linear one{{}, 1};

MeasureTemplate independentTemplate(llvm::ArrayRef<Candidates> candidatesByNode) {
  MeasureTemplate made{.terms = {}, .hasOneConstant = candidatesByNode.size() == 1};
  for (const Candidates &candidates : candidatesByNode) {
    auto &terms = made.terms.emplace_back();
    for (const Candidate &candidate : candidates)
      terms.push_back({made.unknownCount++, {{{candidate.feature, 1}}}});
    terms.push_back({made.unknownCount++, one});
  }
  return made;
}

/// A feature, with its parameter known only by its type and perhaps its place among those of that
/// type.
using Role = std::pair<const core::Type *, Feature>;

static Role roleOf(const core::Function &function, Feature feature, Sharing sharing) {
  if (feature.place.root != Root::Parameter)
    return {nullptr, feature};
  const core::Type *type = function.locals[feature.place.parameter].type;
  feature.place.parameter =
      sharing == Sharing::ByType
          ? 0
          : llvm::count_if(function.parameters().take_front(feature.place.parameter),
                           [&](const core::Local &earlier) { return earlier.type == type; });
  feature.key = {};
  return {type, feature};
}

MeasureTemplate sharedTemplate(const kernel::Functions &nodes,
                               llvm::ArrayRef<Candidates> candidatesByNode, Sharing sharing) {
  MeasureTemplate made{.terms = {}, .hasOneConstant = true};
  std::vector<Role> roles;
  for (auto [node, candidates] : llvm::zip(nodes, candidatesByNode)) {
    checkLimits();
    std::map<unsigned, Linear> sums;
    for (const Candidate &candidate : candidates) {
      Role role = roleOf(*node, candidate.feature, sharing);
      unsigned unknown = llvm::find(roles, role) - roles.begin();
      if (unknown == roles.size())
        roles.push_back(role);
      sums[unknown].terms.push_back({candidate.feature, 1});
    }
    auto &terms = made.terms.emplace_back();
    for (auto &[unknown, sum] : sums)
      terms.push_back({unknown, std::move(sum)});
  }
  for (auto &terms : made.terms)
    terms.push_back({static_cast<unsigned>(roles.size()), one});
  made.unknownCount = roles.size() + 1;
  return made;
}

} // namespace termcheck::search
