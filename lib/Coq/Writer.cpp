#include "Writer.h"

#include "Structural.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::coq {

/// Why a caller of `used` is left out too. It names the function in which the cause lies.
static std::string gapThrough(const Function &used, llvm::StringRef gap) {
  if (gap.startswith("it uses '") || !used.isNamed())
    return gap.str();
  llvm::StringRef name = llvm::StringRef(used.name).substr(used.name.rfind(' ') + 1);
  return "it uses '" + name.str() + "', which " +
         (gap.consume_front("it ") ? gap.str() : "is left out");
}

Writer::Writer(Context &shared, Evidence &proofs)
    : context(shared), evidence(proofs), lemmas(shared, proofs) {}

Writer::Header::Header(Context &context, const Function *function, Style style,
                       llvm::ArrayRef<const Function *> cycle)
    : printer(context, style, cycle), frame(printer.enter(function)),
      name(context.names.of(function)) {
  const Signature &signature = context.signatures.at(function);
  allBinders = binders = context.datatypes.binders(signature.variables, signature.ordered, "{}") +
                         printer.binders(frame);
  value = call();
  if (!signature.hasCondition())
    return;
  isRequiring = signature.form == Form::Requiring;
  condition = call(isRequiring ? "_requires" : "_domain");
  proof = printer.newVariable("d");
  allBinders += " (" + proof + " : " + condition.text + ")";
  value = applied(value.text, Text{proof});
}

std::string Writer::Header::resultBinder(const Text &result) {
  return " (" + result.text + " : " + printer.resultType(frame).text + ")";
}

Text Writer::Header::requirement() {
  const core::Hint &hint = frame.function->hints.precondition;
  return printer.isTrue(hint.function, printer.hint(hint, frame));
}

void Writer::refuse(const std::string &key, const std::string &why) {
  isSpoilt |= context.refusals.try_emplace(key, why).second;
}

/// The functions of hints come first too, where they can.
void Writer::defineWhatItUses(const Functions &cycle) {
  Functions hinted;
  for (const Function *member : cycle) {
    for (const Function *used : usedBy(*member))
      define(used);
    for (const core::Hint &hint : member->hints.all())
      llvm::append_range(hinted, usedBy(*hint.function));
    if (const Function *origin = context.firstOrder.origins.lookup(member))
      llvm::append_range(hinted, usedBy(*origin));
  }
  for (const Function *used : context.uses.reachedFrom(hinted))
    if (!started.contains(used) && llvm::none_of(context.uses.reachedFrom(used), [&](auto *one) {
          return inProgress.contains(one);
        }))
      define(used);
}

void Writer::define(const Function *function) {
  checkLimits();
  if (started.contains(function))
    return;
  const Functions &cycle = context.uses.cycleOf(function);
  started.insert(cycle.begin(), cycle.end());
  inProgress.insert(cycle.begin(), cycle.end());
  defineWhatItUses(cycle);
  for (size_t i = 0; i < cycle.size(); ++i)
    inProgress.pop_back();

  Functions members;
  llvm::copy_if(cycle, std::back_inserter(members),
                [&](const Function *member) { return !context.uses.isInline(member); });
  if (members.empty())
    return;
  std::string key = "define " + context.names.of(members.front());
  try {
    if (!context.refusals.contains(key))
      return defineMembers(members);
  } catch (const Unexportable &problem) {
    refuse(key, problem.what());
  }
  lemmas.unfinished.clear();
  for (const Function *member : members) {
    context.signatures.erase(member);
    gaps[member] = context.refusals.at(key);
  }
}

Signature Writer::signatureOf(const Function *function) const {
  Signature signature;
  addVariablesOf(function->resultType, signature.variables);
  for (const core::Local &parameter : function->parameters())
    addVariablesOf(parameter.type, signature.variables);
  for (unsigned variable : context.compared[function])
    if (signature.variables.contains(variable))
      signature.ordered.insert(variable);
  return signature;
}

void Writer::defineMembers(const Functions &members) {
  const Function *leader = members.front();
  if (context.program.isLazy && context.uses.mayRaise(leader))
    throw Unexportable("it may raise an error, which Haskell would raise lazily");
  bool needsCondition = false;
  FunctionSet text(members.begin(), members.end());
  for (size_t i = 0; i < text.size(); ++i)
    for (const Function *used : usedBy(*text[i]))
      if (context.uses.isInline(used))
        text.insert(used);
      else if (auto found = context.signatures.find(used); found != context.signatures.end())
        needsCondition |= found->second.hasCondition();
      else if (!text.contains(used))
        throw Unexportable(gapThrough(*used, gaps[used]));
  for (const Function *member : members)
    context.signatures[member] = signatureOf(member);

  std::optional<unsigned> structural;
  if (members.size() == 1 && context.uses.isRecursive(leader) &&
      !context.refusals.contains("fix " + context.names.of(leader)))
    structural = structuralParameter(*leader, context.uses);
  if (!needsCondition && (structural || !context.uses.isRecursive(leader))) {
    context.signatures[leader].form = structural ? Form::Fixpoint : Form::Definition;
    context.signatures[leader].structuralParameter = structural.value_or(0);
    defineDirectly(leader);
  } else {
    defineGraph(members);
    linkCopies(members);
  }
  for (const Function *member : members) {
    if (!context.linked.contains(member))
      stateEquation(member, members);
    if (context.signatures.at(member).form == Form::OnDomain)
      stateGraph(member, members);
  }
  for (const Function *member : members)
    if (member->hints.postcondition || member->isLemma())
      stateClaim(member);
}

void Writer::defineDirectly(const Function *function) {
  const Signature &signature = context.signatures.at(function);
  Header header(context, function);
  bool isFixpoint = signature.form == Form::Fixpoint;
  std::string head = (isFixpoint ? "Fixpoint " : "Definition ") + header.name + header.binders;
  if (isFixpoint)
    head += " {struct " + header.frame.locals[signature.structuralParameter].text + "}";
  head += " : " + header.printer.resultType(header.frame).text + " :=";
  context.define((isFixpoint ? "fix " : "define ") + header.name,
                 hang(head, inMainScope(header.printer.body(header.frame)).text) + ".");
}

/// One type of calls serves the whole cycle, with a constructor for each function.
void Writer::defineGraph(const Functions &members) {
  const Function *leader = members.front();
  for (const Function *member : members) {
    Signature &signature = context.signatures.at(member);
    signature.leader = leader;
    signature.form = member->hints.precondition ? Form::Requiring : Form::Total;
    auto refusal = context.refusals.find("total " + context.names.of(member));
    if (refusal == context.refusals.end() && evidence.isTotal(member))
      continue;
    signature.form = Form::OnDomain;
    gaps[member] = refusal != context.refusals.end()
                       ? refusal->second
                       : "no proof that it ends on all arguments was found for it";
  }

  const std::string &name = context.names.of(leader);
  std::string constructors;
  std::vector<std::pair<std::string, Text>> results, bodies;
  bool needsExtensionality = false;
  for (const Function *member : members) {
    Header header(context, member, Style::Steps, members);
    const Signature &signature = context.signatures.at(member);
    // Under a name, the condition is left alone when a proof splits on the same test.
    if (signature.form == Form::Requiring)
      context.define("define " + name,
                     hang("Definition " + header.name + "_requires" + header.binders + " :=",
                          header.requirement().text) +
                         ".");
    constructors += "\n| " + header.name + "_call" + header.binders;
    std::string pattern = "@" + header.name + "_call";
    for (unsigned variable : signature.variables)
      pattern += " " + context.names.typeVariable(variable);
    for (unsigned variable : signature.ordered)
      pattern += " " + context.names.typeVariable(variable) + "_order";
    pattern = applied(pattern, llvm::ArrayRef(header.frame.locals).take_front(member->arity)).text;
    results.emplace_back(pattern, header.printer.resultType(header.frame));
    bodies.emplace_back(pattern, inMainScope(header.printer.body(header.frame)));
    needsExtensionality |= header.printer.hasLambdaSteps;
  }
  for (const Function *member : members) {
    Signature &signature = context.signatures.at(member);
    signature.needsExtensionality = needsExtensionality;
    if (needsExtensionality && signature.form != Form::Total)
      throw Unexportable("it hands a recursive call to a function that is not known");
  }
  std::string call = "(the_call : " + name + "_calls)";
  context.define("define " + name,
                 "Inductive " + name + "_calls : Type :=" + constructors + ".\n" +
                     hang("Definition " + name + "_result " + call + " : Type :=",
                          matched({"the_call"}, results).text + "%type") +
                     ".\n" + "Local Notation " + name + "_steps := (Termcheck.steps " + name +
                     "_calls " + name + "_result " +
                     (needsExtensionality ? "Termcheck.Extensionality" : "True") + ").\n" +
                     hang("Definition " + name + "_body " + call + " : " + name + "_steps (" +
                              name + "_result the_call) :=",
                          matched({"the_call"}, bodies).text) +
                     ".");

  lemmas.unfinished.insert(members.begin(), members.end());
  for (const Function *member : members)
    defineValue(member);
  for (const Function *member : members)
    defineLinks(member);
  lemmas.unfinished.clear();
}

void Writer::defineValue(const Function *function) {
  Header header(context, function);
  std::string body = context.bodyOf(function),
              key = "define " + context.names.of(context.signatures.at(function).leader);
  Text domain = applied("Termcheck.domain " + body, header.call("_call")), proof{header.proof};
  if (context.signatures.at(function).form == Form::OnDomain) {
    context.define(
        key,
        hang("Definition " + header.name + "_domain" + header.binders + " :=", domain.text) + ".");
  } else {
    Setting setting;
    try {
      setting = lemmas.totalityOf(function);
    } catch (const Unexportable &problem) {
      refuse("total " + header.name, problem.what());
    }
    context.define(
        "total " + header.name,
        hang("Lemma " + header.name + "_total" + header.plainBinders() + " :", domain.text) +
            ".\n" + setting.proof("total"));
    proof =
        header.proof.empty() ? header.call("_total") : applied(header.call("_total").text, proof);
  }
  context.define(key, hang("Definition " + header.name + header.allBinders + " : " +
                               header.printer.resultType(header.frame).text + " :=",
                           applied("Termcheck.value " + body, {header.call("_call"), proof}).text) +
                          ".");
}

/// The lemmas that lead from the function to its graph and back.
void Writer::defineLinks(const Function *function) {
  const Signature &signature = context.signatures.at(function);
  Header header(context, function);
  std::string body = context.bodyOf(function), key = "define " + context.names.of(signature.leader);
  auto add = [&](llvm::StringRef ending, const std::string &binders, const Text &claim,
                 const std::string &proof) {
    context.define(key, hang("Lemma " + header.name + ending.str() + binders + " :", claim.text) +
                            ".\n" + proofOf(proof));
  };
  Text result{header.printer.newVariable("")}, call = header.call("_call");
  std::string resultBinder = header.resultBinder(result);
  Text returns = applied("Termcheck.returns " + body, {call, result});
  context.define(
      key, hang("Definition " + header.name + "_returns" + header.binders + resultBinder + " :=",
                returns.text) +
               ".");
  add("_graph", header.allBinders, applied(header.call("_returns").text, header.value),
      "exact (Termcheck.value_returns " + body + " " + call.atom() + " _)");

  std::string types = context.datatypes.binders(signature.variables, signature.ordered, "()");
  std::string arguments = types + header.printer.binders(header.frame);
  std::string condition = header.allBinders.substr(header.binders.size());
  Text gives = infix(header.value, "=", result, Comparison);
  add("_runs", "",
      wrappedFact(header.name,
                  signature.implicitCount() + function->arity + signature.hasCondition(),
                  arguments + condition + resultBinder, gives, returns),
      "Termcheck.runs " + body);
  if (signature.hasCondition())
    gives = quantified(signature.form == Form::OnDomain ? "exists" : "forall", condition, gives);
  Text fact = wrappedFact(header.name + "_call", 0, arguments + resultBinder, returns, gives);
  add("_value", "",
      signature.needsExtensionality ? implies({"Termcheck.Extensionality"}, fact) : fact,
      "Termcheck.gives");
  if (!signature.hasCondition())
    return;
  std::string other = header.printer.newVariable("d");
  add("_same", header.allBinders + " (" + other + " : " + header.condition.text + ")",
      infix(header.value, "=", applied(header.call().text, Text{other}), Comparison),
      "exact (Termcheck.value_same " + body + " " + call.atom() + " _ _ Logic.I)");
}

} // namespace termcheck::coq
