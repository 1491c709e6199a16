// The statements for the reader: equations, graphs, `ensures` and lemmas.
#include "Writer.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::coq {

Setting Writer::valuesOf(const Functions &members, const Function *leader) {
  Setting setting;
  setting.resultTypes.insert(context.names.of(leader) + "_result");
  for (const Function *member : members) {
    std::string lemma = context.names.of(member) + "_value";
    bool hasPremise = context.signatures.at(member).needsExtensionality;
    setting.given.insert(hasPremise ? "(" + lemma + " premise_holds)" : lemma);
  }
  return setting;
}

/// Proves `map_size ts = map size ts` by induction on the graph, so that equations can say `map`.
void Writer::linkCopies(const Functions &members) {
  const Signature &shared = context.signatures.at(members.front());
  Functions copies, others;
  for (const Function *member : members) {
    if (context.signatures.at(member).form != Form::Total)
      return;
    (context.firstOrder.origins.count(member) ? copies : others).push_back(member);
  }
  if (copies.empty() || others.empty() || shared.needsExtensionality ||
      context.uses.mayRaise(members.front()))
    return;
  Setting setting = valuesOf(others, members.front());
  Texts claims;
  try {
    for (const Function *copy : copies) {
      Header header(context, copy);
      const Signature &signature = context.signatures.at(copy);
      Printer::Frame origin = header.frame;
      origin.function = context.firstOrder.origins.lookup(copy);
      Text result{header.printer.newVariable("")};
      claims.push_back(
          wrappedFact(header.name + "_call", 0,
                      context.datatypes.binders(signature.variables, signature.ordered, "()") +
                          header.printer.binders(header.frame) + header.resultBinder(result),
                      applied("the_graph", {header.call("_call"), result}),
                      infix(header.printer.body(origin), "=", result, Comparison)));
      for (const Function *used : context.uses.reachedFrom(origin.function))
        if (auto found = context.signatures.find(used); found == context.signatures.end())
          continue;
        else if (found->second.form == Form::Definition)
          setting.unfolded.insert(context.names.of(used));
      setting.given.insert(
          "(Termcheck.unfolds (@" + context.names.of(origin.function->body->callee) + ") " +
          llvm::utostr(context.signatures.at(origin.function->body->callee).implicitCount() +
                       origin.function->body->callee->arity) +
          ")");
    }
  } catch (const Unexportable &) {
    return; // The equations name the copies.
  }
  Text claim = applied("Termcheck.by_graph " + context.bodyOf(members.front()),
                       quantified("fun", "the_graph", joined(claims, Conjunction)));
  if (context.refusals.contains(claim.text))
    return;
  context.define(claim.text,
                 hang("Lemma " + context.names.of(members.front()) + "_copies :", claim.text) +
                     ".\n" + setting.proof("copies_by_graph"));
  context.linked.insert(copies.begin(), copies.end());
}

void Writer::stateEquation(const Function *function, const Functions &members) {
  const Signature &signature = context.signatures.at(function);
  Header header(context, function, Style::Equation);
  Text claim = inMainScope(header.printer.body(header.frame, header.value));
  std::string proof = proofOf({"reflexivity"});
  if (signature.form == Form::Fixpoint)
    proof = proofOf("destruct " + header.frame.locals[signature.structuralParameter].text +
                    "; reflexivity");
  if (signature.hasGraph()) {
    Functions named;
    llvm::copy_if(members, std::back_inserter(named),
                  [&](auto *member) { return !context.linked.contains(member); });
    Setting setting = valuesOf(named, members.front());
    if (named.size() < members.size())
      setting.given.insert(context.names.of(members.front()) + "_copies");
    std::vector<std::string> before;
    if (signature.needsExtensionality) {
      claim = implies({"Termcheck.Extensionality"}, claim);
      before.emplace_back("intro premise_holds");
    }
    Text graph = header.proof.empty() ? header.call("_graph")
                                      : applied(header.call("_graph").text, Text{header.proof});
    proof = setting.proof(
        applied("equation " + context.bodyOf(function), {header.call("_call"), header.value, graph})
            .text,
        before);
  }
  if (!context.state(header.name + "_equation", header.plainBinders(), claim, proof))
    throw Unexportable("Coq's tactics did not prove its equation");
}

/// What a proof by hand starts from.
void Writer::stateGraph(const Function *function, const Functions &members) {
  Header header(context, function, Style::Rules, members);
  Text result{header.printer.newVariable("result")};
  Text returns = applied(header.call("_returns").text, result);
  std::string binder = header.resultBinder(result);
  Text rules = inMainScope(header.printer.body(header.frame, result));
  context.state(header.name + "_rules", header.binders + binder,
                {hang(returns.text + " <->", rules.text), Binder},
                proofOf("Termcheck.rules " + context.bodyOf(function)));
  std::string call = context.bodyOf(function) + " " + header.call("_call").atom();
  context.state(header.name + "_gives", header.allBinders + binder,
                {returns.text + " <-> " + header.value.text + " = " + result.text, Binder},
                proofOf("exact (Termcheck.value_iff " + call + " " + result.text + " " +
                        header.proof + " Logic.I)"));
  context.state(
      header.name + "_defined", header.binders,
      {header.condition.text + " <-> " + quantified("exists", binder, returns).text, Binder},
      proofOf("exact (Termcheck.domain_iff " + call + " Logic.I)"));
}

void Writer::stateClaim(const Function *function) try {
  std::optional<Setting> setting = lemmas.claimOf(function);
  if (!setting)
    return;
  Header header(context, function);
  std::string binders = header.plainBinders();
  Text claim = header.printer.isTrue(function, header.value);
  if (!function->isLemma()) {
    const core::Hint &hint = function->hints.postcondition;
    Text result{header.printer.newVariable(hint.function->parameters().back().name)};
    binders += " (" + result.text + " : " +
               context.datatypes
                   .print(context.program.types.substitute(function->resultType,
                                                           header.frame.typeArguments))
                   .text +
               ")";
    claim = implies(
        infix(header.value, "=", context.uses.mayRaise(function) ? applied("Some", result) : result,
              Comparison),
        header.printer.isTrue(hint.function, header.printer.hint(hint, header.frame, result)));
  }
  if (function->hints.precondition && !header.isRequiring)
    claim = implies(header.requirement(), claim);
  if (!context.state(header.name + (function->isLemma() ? "_holds" : "_ensures"), binders,
                     inMainScope(claim), setting->proof("close", {"intros"})))
    throw Unexportable("Coq's tactics did not repeat its proof");
} catch (const Unexportable &problem) {
  gaps.try_emplace(function, problem.what());
}

} // namespace termcheck::coq
