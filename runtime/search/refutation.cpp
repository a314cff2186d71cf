#include "runtime/search/refutation.h"

#include "runtime/search/query.h"

#include <fmt/core.h>

namespace amb::searching {
namespace {

/// The solver writes its proof to a C stream, through which no exception may pass.
class ProofStream {
public:
  explicit ProofStream(ByteSink &sink)
      : sink_(sink), file_(fopencookie(this, "w", {.write = put})) {
    if (!file_)
      throw std::bad_alloc();
  }
  ProofStream(const ProofStream &) = delete;
  ProofStream &operator=(const ProofStream &) = delete;
  ~ProofStream() { std::fclose(file_); }

  std::FILE *file() const { return file_; }
  void flush() {
    std::fflush(file_);
    if (failure_)
      std::rethrow_exception(failure_);
  }

private:
  static ssize_t put(void *cookie, const char *bytes, std::size_t size) {
    auto &self = *static_cast<ProofStream *>(cookie);
    try {
      if (!self.failure_)
        self.sink_.write({bytes, size});
    } catch (...) {
      self.failure_ = std::current_exception();
    }
    return ssize_t(size);
  }

  ByteSink &sink_;
  std::exception_ptr failure_;
  std::FILE *file_;
};

void writeDimacs(const std::vector<Lit> &clauses, Lit numVariables, int rounds, ByteSink &sink) {
  std::string text = fmt::format("c amb search: a move of at most {} rounds\np cnf {} {}\n", rounds,
                                 numVariables, std::ranges::count(clauses, 0));
  for (const Lit lit : clauses) {
    text.append(std::to_string(lit)).push_back(lit == 0 ? '\n' : ' ');
    if (text.size() > 1 << 16)
      sink.write(std::exchange(text, {}));
  }
  sink.write(text);
}

void requireRefuted(Answer answer) {
  if (answer != Answer::Refuted)
    throw Error("internal", "the solver does not repeat its refutation");
}

} // namespace

void writeRefutation(const Question &question, int rounds, ByteSink &dimacs, ByteSink &drat,
                     const Limits &limits) {
  const Terrain terrain(question);
  std::vector<Lit> clauses;
  requireRefuted(Query(question, terrain, boundsOf(question, terrain, rounds, {}, limits),
                       {.transcript = &clauses}, limits)
                     .solve(INT64_MAX));
  Lit numVariables = kTrue;
  for (const Lit lit : clauses)
    numVariables = std::max(numVariables, std::abs(lit));
  writeDimacs(clauses, numVariables, rounds, dimacs);

  // The proof must be of the whole formula, so it is solved once more with the collisions in it.
  ProofStream proof(drat);
  Formula formula({.proof = proof.file()}, limits);
  for (auto begin = clauses.begin(); begin != clauses.end();) {
    const auto end = std::find(begin, clauses.end(), 0);
    formula.add({&*begin, std::size_t(end - begin)});
    begin = end + 1;
  }
  std::int64_t conflicts = INT64_MAX;
  requireRefuted(formula.solve(conflicts));
  proof.flush();
  // The solver leaves out the empty clause if the formula has one.
  drat.write("0\n");
}

} // namespace amb::searching
