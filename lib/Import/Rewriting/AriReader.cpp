// Reads the ARI format: `(format TRS)`, then `(fun NAME ARITY)` and `(rule LEFT RIGHT)`. A name
// that no `fun` declares is a variable.
#include "RewriteSystem.h"
#include "SExpression.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace termcheck::importer::rewriting {
namespace {

class AriReader {
public:
  explicit AriReader(RewriteSystem &target) : system(target) {}

  void readEntry(const SExpression &entry) {
    if (entry.startsWith("meta-info"))
      return;
    if (!hasFormat)
      readFormat(entry);
    else if (entry.startsWith("fun"))
      readDeclaration(entry);
    else if (entry.startsWith("rule"))
      readRule(entry);
    else
      entry.expected("(fun NAME ARITY) or (rule LEFT RIGHT)");
  }

private:
  struct Declaration {
    llvm::StringRef spelling;
    unsigned arity;
    Symbol *symbol = nullptr; ///< Made at its first use.
  };

  void readFormat(const SExpression &entry) {
    if (!entry.startsWith("format") || entry.items.size() < 2)
      entry.expected("(format TRS)");
    if (entry.items.size() > 2 || !entry.items[1].is("TRS"))
      refuse("unsupported", entry.range,
             "only (format TRS) is supported, not " + quoteBriefly(entry.range.text()));
    hasFormat = true;
  }

  void readDeclaration(const SExpression &entry) {
    auto items = entry.asTuple("(fun NAME ARITY)", 3);
    llvm::StringRef name = nameOf(items[1]);
    if (variables.contains(name))
      refuse("name", items[1].range, quoteBriefly(name) + " is declared after a rule that uses it");
    Declaration declaration = {items[1].range.text(), items[2].asCount("an arity")};
    if (!declarations.try_emplace(name, declaration).second)
      refuse("name", items[1].range, quoteBriefly(name) + " is already declared");
  }

  void readRule(const SExpression &entry) {
    auto items = entry.asList("(rule LEFT RIGHT)", 3);
    if (items.size() > 3 && items[3].kind != SExpression::Kind::Keyword)
      items[3].expected("the end of the rule");
    if (items.size() > 3)
      refuse("unsupported", items[3].range,
             "rules with " + quoteBriefly(items[3].name()) + " are not supported");
    system.rules.push_back({entry.range, readTerm(items[1]), readTerm(items[2])});
  }

  static llvm::StringRef nameOf(const SExpression &atom) {
    if (atom.isList() || atom.kind == SExpression::Kind::String)
      atom.expected("a name");
    return atom.name();
  }

  const Term *readTerm(const SExpression &text) {
    checkLimits();
    const SExpression &head = text.isList() ? text.asList("a term", 1)[0] : text;
    llvm::StringRef name = nameOf(head);
    auto found = declarations.find(name);
    if (found == declarations.end()) {
      if (text.isList())
        refuse("name", head.range, quoteBriefly(name) + " is applied, but no 'fun' declares it");
      variables.insert(name);
      return system.addTerm({.kind = TermKind::Variable, .range = text.range, .name = name});
    }

    auto arguments = text.items.drop_front(text.isList() ? 1 : 0);
    auto &[spelling, arity, symbol] = found->second;
    if (arguments.size() != arity)
      refuse("type", text.range,
             quoteBriefly(name) + " takes " + counted(arity, "argument") + ", but is given " +
                 std::to_string(arguments.size()));
    if (!symbol)
      symbol = system.addSymbol(name, spelling, arity);
    Term *term = system.addTerm({TermKind::Application, text.range, head.range, name, symbol});
    for (const SExpression &argument : arguments)
      term->arguments.push_back(readTerm(argument));
    return term;
  }

  RewriteSystem &system;
  bool hasFormat = false;
  llvm::StringMap<Declaration> declarations;
  llvm::StringSet<> variables;
};

} // namespace

RewriteSystem readAri(const SourceFile &file) {
  RewriteSystem system;
  AriReader reader(system);
  forEachSExpression(file, [&](const SExpression &entry) { reader.readEntry(entry); });
  system.groupRules();
  return system;
}

} // namespace termcheck::importer::rewriting
