#include "compiler/prove/walker.h"

#include <llvm/Support/SaveAndRestore.h>

namespace amb::proving {

void Walker::runFile(const ir::Function &file) {
  Slots slots(file.numSlots);
  const llvm::SaveAndRestore inside(slots_, &slots);
  run(file.body);
}

Walker::Flow Walker::run(const ir::Block &block) {
  constexpr unsigned kDeepestNesting = 400;
  const llvm::SaveAndRestore deeper(nesting_, nesting_ + 1);
  knowledge_.need(nesting_ < kDeepestNesting, "calls nest too deeply for the prover");
  for (const ir::Stmt &stmt : block) {
    try {
      pass_.workspace.confirm();
      if (const Flow flow = run(stmt); flow != Flow::Next)
        return flow;
    } catch (const Doubt &) {
      pass_.trail.push_back(stmt.span);
      throw;
    } catch (const SetError &) {
      pass_.trail.push_back(stmt.span);
      throw;
    }
  }
  return Flow::Next;
}

Walker::Flow Walker::run(const ir::Stmt &stmt) {
  using enum ir::Stmt::Kind;
  switch (stmt.kind) {
  case Evaluate:
    evaluate(stmt.operands[0]);
    break;
  case Declare:
    declare(stmt.slot, evaluate(stmt.operands[0]));
    break;
  case Set: {
    Term value = evaluate(stmt.operands[0]);
    changeable(stmt.slot) = std::move(value);
    break;
  }
  case Store:
    knowledge_.need(!pass_.program.effectsOf(stmt.operands[0]).has(Effect::Plays) &&
                        !pass_.program.effectsOf(stmt.operands[1]).has(Effect::Plays) &&
                        !pass_.program.effectsOf(stmt.operands[0]).has(Effect::Acts),
                    "the prover does not know an assignment to an element that has effects");
    assign(stmt.operands[0], evaluate(stmt.operands[1]));
    break;
  case Publish:
    if (knowledge_.depth() > 0)
      throw Sequential{"makes objects or recordings"};
    pass_.globals[stmt.slot] = evaluate(stmt.operands[0]);
    break;
  case If:
    for (std::size_t i = 0; i < stmt.blocks.size(); ++i)
      if (i == stmt.operands.size() || truthOf(stmt.operands[i]))
        return run(stmt.blocks[i]);
    break;
  case For:
    return forLoop(stmt);
  case While:
    return whileLoop(stmt);
  case Break:
    return Flow::Break;
  case Continue:
    return Flow::Continue;
  case In: {
    const llvm::SaveAndRestore within(here_.frame, Axes(evaluate(stmt.operands[0]).as<Axes>()));
    return run(stmt.blocks[0]);
  }
  case Return:
    result_ = stmt.operands.empty() ? Term() : evaluate(stmt.operands[0]);
    return Flow::Return;
  case Require:
  case Expect:
    claim(stmt);
    break;
  case Always:
    return always(stmt);
  case Structure:
    structure(stmt);
    break;
  case Round:
    round(stmt);
    break;
  case Parallel:
    parallel(stmt);
    break;
  case Ride:
    ride(stmt);
    break;
  case Record:
    record(stmt);
    break;
  case Reverse:
    reverse(stmt);
    break;
  case Start:
    break;
  }
  return Flow::Next;
}

Walker::Flow Walker::forLoop(const ir::Stmt &stmt) {
  const ir::Expr &clause = stmt.operands[0];
  const bool collects = here_.effects && here_.effectsDepth == knowledge_.depth();
  Terms nothing;
  return loop(clause, listOf(clause), collects ? *here_.effects : nothing, [&](Terms &effects) {
    const llvm::SaveAndRestore into(here_.effects, collects ? &effects : nullptr);
    const llvm::SaveAndRestore depth(here_.effectsDepth, knowledge_.depth());
    return run(stmt.blocks[0]);
  });
}

Walker::Flow Walker::whileLoop(const ir::Stmt &stmt) {
  constexpr int kMostTurns = 10'000;
  for (int turns = 0; truthOf(stmt.operands[0]); ++turns) {
    knowledge_.need(turns < kMostTurns, "this loop has too many turns for the prover");
    if (const Flow flow = run(stmt.blocks[0]); flow == Flow::Break || flow == Flow::Return)
      return flow == Flow::Return ? flow : Flow::Next;
  }
  return Flow::Next;
}

void Walker::declare(std::size_t slot, Term value) {
  slots_->at(slot) = {std::move(value), knowledge_.depth()};
}

Term &Walker::changeable(std::size_t slot) {
  if (slots_->at(slot).depth != knowledge_.depth())
    throw Sequential{"changes a variable from outside",
                     "compute the value from the loop's own variable, or with `sum` or "
                     "`running_sums`"};
  return (*slots_)[slot].value;
}

void Walker::assign(const ir::Expr &place, Term value) {
  if (place.kind == ir::Expr::Kind::Local) {
    changeable(place.number) = std::move(value);
    return;
  }
  const Terms parts = operandsOf(place);
  if (place.is(Builtin::Lookup)) {
    const Dictionary entry{{parts[1]}, {std::move(value)}};
    return assign(place.operands[0], port::MapUnion({knowledge_, here_, {parts[0], entry}}));
  }
  knowledge_.need(place.is(Builtin::Index), "the prover does not know this kind of place");
  std::optional<Terms> items = spelledOut(knowledge_, parts[0].items());
  changeable(ir::rootOf(place).number);
  const std::int64_t index =
      items ? knowledge_.valueOf(parts[1].as<Number>(), items->size()).value_or(-1) : -1;
  knowledge_.need(index >= 0 && index < std::ssize(*items),
                  "an element is changed whose index varies, or may be out of range");
  (*items)[index] = std::move(value);
  assign(place.operands[0], std::move(*items));
}

void Walker::claim(const ir::Stmt &stmt) {
  using enum ir::Stmt::Kind;
  knowledge_.need(truthOf(stmt.operands[0]), stmt.kind == Require  ? "this `require` may fail"
                                             : stmt.kind == Expect ? "this `expect` may fail"
                                                                   : "this `always` may fail");
}

Terms Walker::effectsOf(const ir::Block &block) {
  Terms effects;
  const llvm::SaveAndRestore into(here_.effects, &effects);
  const llvm::SaveAndRestore depth(here_.effectsDepth, knowledge_.depth());
  knowledge_.need(run(block) == Flow::Next, "this block is left early");
  return effects;
}

} // namespace amb::proving
