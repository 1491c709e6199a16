#include "Generator.h"

#include "Expander.h"
#include "Grammar.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace termcheck::hunt {
namespace {

constexpr int bodyDepth = 3;
constexpr llvm::StringLiteral parameterNames = "xyz";

struct Variable {
  char name;
  char type;
};

struct Signature {
  std::string name;
  std::string parameters;
  char result;
};

class Generator {
public:
  explicit Generator(Random &source) : random(source) {}

  std::string program() {
    std::string text;
    numberType = random.pick(std::string("NI"));
    for (size_t count = 1 + random.below(2); count > 0; --count)
      text += definition();
    for (const Helper &helper : helpers())
      if (llvm::StringRef(text).contains(helper.name))
        text += helper.text.str() + "\n";
    return text;
  }

private:
  char resolve(char type) const { return type == 'n' ? numberType : type; }

  /// One recursive function, a mutually recursive pair, or a function with a local loop.
  std::string definition() {
    scheme = &random.pick(schemes());
    Signature own{"f" + std::to_string(earlier.size()), "", resolve(random.pick(scheme->results))};
    scope.clear();
    for (char type : scheme->parameters.str() + choose("{||||||n|N|L|F}")) {
      scope.push_back({parameterNames[scope.size()], resolve(type)});
      own.parameters += resolve(type);
    }
    bool isLocal = random.oneIn(4);
    cycle = {own};
    if (isLocal)
      cycle[0].name = "go";
    if (random.oneIn(5))
      cycle.emplace_back(cycle[0]).name += "'";

    std::string text = isLocal ? owner(own) : "";
    bool hasHints = random.oneIn(6);
    for (const Signature &member : cycle) {
      std::string indent = isLocal ? "    " : "";
      text += indent + declaration(member);
      text += indent + head(member) + " " + expand(scheme->body, member.result, bodyDepth) + "\n";
      if (hasHints)
        text += indent + hint(member) + "\n";
    }
    earlier.push_back(own);
    return text + "\n";
  }

  /// Calls its loop on only some arguments, which is what invariants are for.
  std::string owner(const Signature &own) {
    std::string form =
        random.oneIn(2) ? call(cycle[0], 1)
                        : "if " + scheme->condition.str() + " then " + head(cycle[0]) + " else %*";
    return declaration(own) + head(own) + " = " + expand(form, own.result, 1) + "\n  where\n";
  }

  std::string hint(const Signature &about) {
    if (random.oneIn(2))
      return "requires " + head(about) + " = " + expand(scheme->condition, 'B', 0);
    if (about.result == about.parameters[0] && about.result == numberType)
      return "ensures " + head(about) + " r = " + expand("r {<=|>=|<} {x|#|x + #}", 'B', 0);
    return "decreases " + head(about) + " = " + expand(scheme->measure, 'N', 0);
  }

  static std::string declaration(const Signature &function) {
    std::string text = function.name + " :: ";
    for (char type : function.parameters)
      text += formsOf(type).spelling.str() + " -> ";
    return text + formsOf(function.result).spelling.str() + "\n";
  }

  static std::string head(const Signature &function) {
    std::string text = function.name;
    for (char name : parameterNames.take_front(function.parameters.size()))
      text += {' ', name};
    return text;
  }

  std::string call(const Signature &callee, int depth) {
    std::string text = callee.name;
    for (char type : callee.parameters)
      text += " " + expression(type, depth - 1);
    return "(" + text + ")";
  }

  std::string recursiveCall(int depth) {
    const Signature &callee = random.pick(cycle);
    std::string form = choose(scheme->arguments);
    while (depth < 0 && llvm::is_contained(form, '@'))
      form = choose(scheme->arguments);
    if (size_t extra = scheme->parameters.size(); extra < callee.parameters.size())
      form += random.oneIn(2) ? std::string{' ', parameterNames[extra]}
                              : std::string{' ', '%', callee.parameters[extra]};
    return "(" + callee.name + " " + expand(form, callee.result, std::min(depth, 1)) + ")";
  }

  std::string aroundCalls(char type, int depth) {
    bool isCodata = type == 'S' || type == 'D';
    if (depth <= 0 || random.oneIn(isCodata ? 12 : 3))
      return recursiveCall(depth);
    llvm::StringRef form =
        random.oneIn(isCodata ? 6 : 2) ? anyAroundCalls : formsOf(type).aroundCalls;
    return "(" + expand(form, type, depth) + ")";
  }

  std::string endofunction(char type) {
    for (const Signature &function : earlier)
      if (function.result == type && function.parameters[0] == type) {
        std::string text = "(\\e -> " + function.name + " e";
        for (char other : function.parameters.substr(1))
          text += " " + expression(other, 0);
        return text + ")";
      }
    return type == numberType ? expand("{id|({min|max} #)|(`mod` 3)}", type, 0) : "id";
  }

  std::string expression(char type, int depth) {
    if (depth > 0 && random.oneIn(2)) {
      if (!earlier.empty() && earlier.back().result == type && random.oneIn(2))
        return call(earlier.back(), depth);
      return "(" + expand(random.oneIn(6) ? anyCompound : formsOf(type).compound, type, depth) +
             ")";
    }
    std::string names;
    for (Variable variable : scope)
      if (variable.type == type)
        names += variable.name;
    if (!names.empty() && !random.oneIn(4))
      return {random.pick(names)};
    if (type == 'B' && depth >= 0)
      return "(" + expand(formsOf(type).compound, type, 0) + ")";
    return expand(formsOf(type).constant, type, 0);
  }

  std::string choose(llvm::StringRef form) { return chooseAlternatives(form, random); }

  std::string expand(llvm::StringRef choices, char type, int depth) {
    llvm::SaveAndRestore<std::vector<Variable>> outerScope(scope);
    std::vector<Variable> bound;
    std::string form = choose(choices), text;
    for (size_t i = 0; i < form.size(); ++i)
      switch (form[i]) {
      case '#':
        text += choose("{0|1|1|2|2|3}");
        break;
      case '%':
        ++i;
        text += expression(form[i] == '*' ? type : resolve(form[i]), std::min(depth - 1, 2));
        break;
      case '$':
        bound.push_back({form[i + 2], resolve(form[i + 1])});
        ++i;
        break;
      case '!':
        llvm::append_range(scope, bound);
        break;
      case '?':
        scope.resize(scope.size() - bound.size());
        break;
      case '^':
        text += aroundCalls(type, depth - 1);
        break;
      case '@':
        text += recursiveCall(depth - 1);
        break;
      case '~':
        text += endofunction(resolve(form[++i]));
        break;
      default:
        text += form[i];
      }
    return text;
  }

  Random &random;
  char numberType = 'N';
  std::vector<Signature> earlier;
  // These three are about the definition that is being written.
  const Scheme *scheme = nullptr;
  std::vector<Signature> cycle;
  std::vector<Variable> scope;
};

} // namespace

std::string generateProgram(Random &random) { return Generator(random).program(); }

} // namespace termcheck::hunt
