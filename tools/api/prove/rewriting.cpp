#include "tools/api/prove/rewriting.h"

#include "compiler/lower/program.h"
#include "tools/api/failure.h"
#include "tools/api/script.h"

#include <algorithm>

namespace amb::proving {
namespace {

/// A copy of a tree, whose types are still the original's.
struct Rewritten {
  std::shared_ptr<const ir::Program> original;
  ir::Program tree{{}, original->functions, original->outline};
};

void dropExpectations(const ir::Program &tree, ir::Block &block) {
  using enum ir::Stmt::Kind;
  for (ir::Stmt &stmt : block) {
    for (ir::Block &inner : stmt.blocks)
      dropExpectations(tree, inner);
    if (stmt.kind != Expect && stmt.kind != Always)
      continue;
    const Effects effects = tree.effectsOf(stmt.operands[0]);
    const bool acts =
        stmt.kind == Expect &&
        (effects.has(Effect::Plays) || effects.has(Effect::Acts) || effects.has(Effect::Updates));
    // An `if` with no condition runs its one block, if it has one.
    stmt.kind = acts ? Evaluate : If;
    stmt.operands.resize(acts ? 1 : 0);
  }
}

} // namespace

Script rewritten(const Script &script, const std::function<void(ir::Program &)> &change) {
  const auto state = std::make_shared<Script::State>(script.state());
  const auto copy = std::make_shared<Rewritten>(Rewritten{state->compilation.tree});
  change(copy->tree);
  state->compilation.tree = {copy, &copy->tree};
  state->compilation.program = std::make_shared<Program>(copy->tree);
  return Script(state);
}

Script withoutExpectations(const Script &script) {
  if (script.failure())
    return script;
  return rewritten(script, [](ir::Program &tree) {
    for (ir::Function &function : tree.functions)
      dropExpectations(tree, function.body);
  });
}

/// A file that was found in an import folder is listed beside its importer, where `scriptOf` looks.
std::map<std::string, std::string> filesOf(const Script &script, const Limits &limits) {
  const Sources &sources = script.state().compilation.sources;
  std::map<std::string, std::string> files;
  const auto read = [&](const std::string &path) {
    const auto likeness = [&](const SourceFile &file) {
      const std::string &own = file.path();
      const auto shared =
          std::mismatch(own.rbegin(), own.rend(), path.rbegin(), path.rend()).first - own.rbegin();
      return std::tuple(!file.isLibrary(), own == path, shared);
    };
    const SourceFile *best = &sources[FileId{}];
    for (std::size_t i = 1; i < sources.size() && best->path() != path; ++i)
      if (likeness(sources[FileId(i)]) > likeness(*best))
        best = &sources[FileId(i)];
    return files[path] = best->text();
  };
  compile(script.name(), files[script.name()] = sources[FileId{}].text(),
          {.readFile = read, .limits = limits});
  return files;
}

Script scriptOf(const std::string &name, const std::map<std::string, std::string> &files,
                const Limits &limits) {
  const auto read = [&](const std::string &path) {
    const auto found = files.find(path);
    if (found == files.end())
      throw Error("bad-certificate", "the certificate does not hold this file", path);
    return found->second;
  };
  const auto state = std::make_shared<Script::State>();
  state->name = name;
  state->compilation = compile(name, read(name), {.readFile = read, .limits = limits});
  if (!state->compilation.program)
    state->failure = failureOf(state->compilation.diagnostics, state->compilation.sources);
  return Script(state);
}

} // namespace amb::proving
