// The terms of one proof, as a list in which each refers to earlier ones by position. So a shared
// term is written once.
#pragma once

#include "Keys.h"
#include "Node.h"

namespace termcheck {

class TermWriter {
public:
  explicit TermWriter(Keys &names) : keys(names) {}

  /// Its position.
  unsigned add(const core::Term *term);
  json::Value write(const core::Type *type);
  /// Gives the list, and starts a new one.
  json::Array finish();

private:
  Keys &keys;
  json::Array list;
  llvm::DenseMap<const core::Term *, unsigned> positions;
};

class TermReader {
public:
  TermReader(core::TermPool &pool, Keys &names,
             std::function<const core::Function *(const Node &)> readFunction)
      : terms(pool), keys(names), function(std::move(readFunction)) {}

  /// Reads the "terms" of a proof, if it has any.
  void start(const Node &proof);
  const core::Term *term(const Node &position) const;
  core::TermList termList(const Node &positions) const;
  const core::Type *type(const Node &node);

private:
  unsigned constructor(const core::Type *type, const Node &name);

  core::TermPool &terms;
  Keys &keys;
  std::function<const core::Function *(const Node &)> function;
  std::vector<const core::Term *> list;
  llvm::StringMap<const core::Type *> types;
};

} // namespace termcheck
