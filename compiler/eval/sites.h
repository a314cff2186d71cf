// Where in a script something happened, with the chain of calls that led there.
#pragma once

#include "amb/notes.h"
#include "compiler/eval/budget.h"
#include "compiler/lower/program.h"
#include "compiler/source/diagnostic.h"

#include <llvm/ADT/DenseMap.h>

namespace amb::eval {

/// An instruction within a chain of calls. It is small, as every action of a round has one.
enum class Site : std::uint32_t { None };

/// The addresses of the calls, outermost first, and then of the instruction itself.
using Trail = std::vector<std::uint32_t>;

class Sites {
public:
  Sites(const Program &program, const Sources &sources, Budget &budget);

  /// The instruction at `address`, in the routine that was called at `caller`.
  Site at(Site caller, std::uint32_t address) {
    const Site recent = recent_[address % recent_.size()];
    const Link link = links_[std::size_t(recent)];
    return link.caller == caller && link.address == address ? recent : intern(caller, address);
  }

  Trail trail(Site site) const;
  /// The innermost place that is not in the library.
  Span userSpan(const Trail &trail) const;
  /// An error at `userSpan`, with notes for the rest of the trail.
  Diagnostic diagnose(const Trail &trail, ErrorName name, std::string message) const;
  Diagnostic diagnose(Site site, ErrorName name, std::string message) const {
    return diagnose(trail(site), name, std::move(message));
  }
  /// The trail as a trace shows it.
  std::vector<SourceRef> describe(Site site) const;

private:
  struct Link {
    Site caller;
    std::uint32_t address;
  };

  Site intern(Site caller, std::uint32_t address);
  std::size_t userIndex(const Trail &trail) const;

  const Program &program_;
  const Sources &sources_;
  Charge charge_;
  std::vector<Link> links_;
  llvm::DenseMap<std::pair<std::uint32_t, std::uint32_t>, Site> known_;
  /// The latest site of each address, or of another with the same remainder.
  std::array<Site, 1024> recent_{};
};

} // namespace amb::eval
