// Takes JSON apart, and says where it is not as a certificate should be.
#pragma once

#include "termcheck/Basic/InputError.h"
#include "termcheck/Certificate/Certificate.h"

#include "llvm/Support/JSON.h"

namespace termcheck {

namespace json = llvm::json;

/// A JSON value that is checked as it is taken apart.
class Node {
public:
  Node(const json::Value &held, std::string place) : value(held), where(std::move(place)) {}

  bool has(llvm::StringRef key) const {
    return value.getAsObject() && value.getAsObject()->get(key);
  }
  bool isNull() const { return value.kind() == json::Value::Null; }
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

} // namespace termcheck
