#include "Guards.h"

#include "termcheck/Basic/Graph.h"

namespace termcheck::importer::smt {
namespace {

/// Collects the calls of a body that stand in no branch of an `ite` or a `match`.
class OpenCalls {
public:
  struct Call {
    const Term *term;
    bool isAfterConnective;
  };
  std::vector<Call> calls;

  void visit(const Term &term, bool isAfterConnective) {
    checkLimits();
    if (term.kind == TermKind::Call)
      calls.push_back({&term, isAfterConnective});
    if (term.kind == TermKind::Variable)
      if (const Term *value = values.lookup(term.variables[0]);
          value && visited.insert({value, isAfterConnective}).second)
        visit(*value, isAfterConnective);
    if (term.kind == TermKind::LazyLet) {
      values[term.variables[0]] = term.operands[0];
      return visit(*term.operands[1], isAfterConnective);
    }
    for (size_t i = 0; i < term.operands.size(); ++i)
      if (term.kind != TermKind::Match || i == 0)
        visit(*term.operands[i], isAfterConnective);
      else if (term.isConnective)
        visit(*term.operands[i], true);
  }

private:
  llvm::DenseMap<const Variable *, const Term *> values;
  llvm::DenseSet<std::pair<const Term *, unsigned>> visited;
};

} // namespace

void noteConnectiveGuards(llvm::ArrayRef<Body> group, Diagnostics &diagnostics) {
  llvm::DenseMap<const core::Function *, unsigned> nodes;
  for (const Body &body : group)
    nodes.try_emplace(body.function, nodes.size());
  std::vector<Successors> graph(group.size());
  std::vector<std::vector<const Term *>> guarded(group.size());
  for (size_t i = 0; i < group.size(); ++i) {
    OpenCalls open;
    open.visit(*group[i].term, false);
    for (auto [call, isAfterConnective] : open.calls)
      if (auto callee = nodes.find(call->callee); callee != nodes.end()) {
        graph[i].push_back(callee->second);
        if (isAfterConnective)
          guarded[i].push_back(call);
      }
  }

  std::vector<unsigned> componentOf = findComponents(graph).componentOf;
  for (size_t i = 0; i < group.size(); ++i) {
    auto call = llvm::find_if(guarded[i], [&](const Term *each) {
      return componentOf[nodes.lookup(each->callee)] == componentOf[i];
    });
    if (call != guarded[i].end())
      diagnostics.push_back({Severity::Note, "connective-guard", (*call)->range,
                             "only 'and', 'or' or '=>' guards this call; Z3 lets only 'ite' guard "
                             "a recursion, and may unfold it for ever"});
  }
}

} // namespace termcheck::importer::smt
