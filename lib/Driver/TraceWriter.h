// Puts what the search does into words, line by line, for `--trace`.
#pragma once

#include "termcheck/Search/Tracer.h"

namespace termcheck {

class TraceWriter : public search::Tracer {
public:
  explicit TraceWriter(std::function<void(llvm::StringRef line)> sink) : write(std::move(sink)) {}

  void begin(search::Activity activity, llvm::StringRef variant,
             llvm::ArrayRef<const core::Function *> functions) override;
  void end(bool hasSucceeded) override;
  void tried(llvm::StringRef method, kernel::Abstraction &abstraction, const kernel::Scc &scc,
             const kernel::Step *step) override;
  void refuted(kernel::Abstraction &abstraction, const kernel::Scc &scc,
               const search::Counterexample &counterexample) override;
  void inferred(kernel::Abstraction &abstraction, const kernel::Claims &claims) override;
  void decided(const core::Term *statement, const core::Function &owner, bool isProved) override;
  void rejected(const std::exception &why) override {
    line(std::string("the kernel rejects them: ") + why.what());
  }
  void recalled() override { line("as before"); }
  void spent(const search::Limit &budget, uint64_t units) override;
  void limitHit(const search::Limit &limit) override;

private:
  void line(const std::string &text) { write(std::string(2 * open.size(), ' ') + text); }

  struct Open {
    search::Activity activity;
    std::string work = {};
  };
  std::function<void(llvm::StringRef)> write;
  std::vector<Open> open;
};

} // namespace termcheck
