#include "compiler/lower/lowerer.h"

#include <algorithm>
#include <map>

namespace amb::lowering {
namespace {

/// For each statement of the block that is the last to use some variables on the heap, those.
std::map<std::size_t, Registers> deathsIn(const ir::Block &block, llvm::ArrayRef<Type> parameters) {
  llvm::SmallDenseMap<std::int64_t, std::size_t> lastUse;
  for (std::uint32_t slot = 0; slot < parameters.size(); ++slot)
    if (parameters[slot].onHeap())
      lastUse[slot] = 0;
  for (std::size_t at = 0; at < block.size(); ++at) {
    const auto use = [&](std::int64_t slot) {
      if (const auto found = lastUse.find(slot); found != lastUse.end())
        found->second = at;
    };
    if (!lastUse.empty())
      ir::forEachExpr(block[at], [&](const Expr &expr) {
        if (expr.kind == Expr::Kind::Local)
          use(expr.number);
      });
    if (block[at].kind == Stmt::Kind::Declare && block[at].operands[0].type.onHeap())
      lastUse[block[at].slot] = at;
  }
  std::map<std::size_t, Registers> deaths;
  for (const auto &[slot, at] : lastUse)
    deaths[at].push_back(Register(slot));
  return deaths;
}

} // namespace

void Lowerer::block(const ir::Block &block, llvm::ArrayRef<Type> parameters) {
  const std::map<std::size_t, Registers> deaths = deathsIn(block, parameters);
  for (std::size_t at = 0; at < block.size(); ++at) {
    const auto found = deaths.find(at);
    const llvm::ArrayRef<Register> dying =
        found == deaths.end() ? llvm::ArrayRef<Register>() : found->second;
    statement(block[at], dying);
    for (const Register slot : dying)
      emit(block[at].span, Op::Drop, slot);
  }
}

void Lowerer::statement(const Stmt &stmt, llvm::ArrayRef<Register> dying) {
  const llvm::SaveAndRestore release(top_);
  Effects effects;
  for (const Expr &operand : stmt.operands)
    effects |= program_.tree.effectsOf(operand);
  const llvm::SaveAndRestore outer(updates_, effects.has(Effect::Updates));
  switch (stmt.kind) {
  case Stmt::Kind::Evaluate:
  case Stmt::Kind::Declare:
  case Stmt::Kind::Set:
  case Stmt::Kind::Return: {
    // The condition of an `always` reads its variables while the statement waits for a round.
    const bool watched = effects.has(Effect::Plays) &&
                         std::ranges::count(enclosures_, Stmt::Kind::Always, &Enclosure::kind) > 0;
    if (!watched && !updates_)
      findLastUses(stmt, dying);
    simpleStatement(stmt);
    return usesLeft_.clear();
  }
  case Stmt::Kind::Store:
    return store(stmt.operands[0], stmt.operands[1]);
  case Stmt::Kind::Publish:
    emit(stmt.span, Op::StoreGlobal, stmt.slot, borrow(stmt.operands[0]));
    break;
  case Stmt::Kind::If:
    return branches(stmt);
  case Stmt::Kind::For:
    return loop(stmt.operands[0], [&] { block(stmt.blocks[0]); });
  case Stmt::Kind::While:
    return whileLoop(stmt);
  case Stmt::Kind::Break:
  case Stmt::Kind::Continue:
    return jumpOut(stmt);
  case Stmt::Kind::In:
    return inFrame(stmt.operands[0].span, borrow(stmt.operands[0]), [&] { block(stmt.blocks[0]); });
  case Stmt::Kind::Require:
    return claim(stmt, Builtin::FailRequirement);
  case Stmt::Kind::Expect:
    return claim(stmt, Builtin::FailExpectation);
  case Stmt::Kind::Start: {
    const std::uint32_t runs =
        emit(stmt.span, Op::JumpUnless, perform(stmt.span, Builtin::Testing));
    leave(stmt.span, nullptr);
    return land({runs});
  }
  default:
    return composition(stmt);
  }
}

void Lowerer::findLastUses(const Stmt &stmt, llvm::ArrayRef<Register> dying) {
  for (const Register slot : dying)
    usesLeft_[slot] = 0;
  if (stmt.kind == Stmt::Kind::Set && stmt.operands[0].type.onHeap())
    usesLeft_[stmt.slot] = 0;
  if (stmt.kind == Stmt::Kind::Return)
    ir::forEachExpr(stmt, [&](const Expr &expr) {
      if (expr.kind == Expr::Kind::Local && expr.type.onHeap())
        usesLeft_[expr.number] = 0;
    });
  if (!usesLeft_.empty() && !stmt.operands.empty())
    countUses(stmt.operands[0], 1);
}

void Lowerer::simpleStatement(const Stmt &stmt) {
  const Expr *value = stmt.operands.data();
  if (stmt.kind == Stmt::Kind::Return)
    leave(stmt.span, stmt.operands.empty() ? nullptr : value);
  else if (stmt.kind == Stmt::Kind::Evaluate)
    giveBack(*value, fresh(*value));
  else if (stmt.kind == Stmt::Kind::Declare || value->kind == Expr::Kind::Builtin ||
           value->kind == Expr::Kind::Call || value->operands.empty())
    into(stmt.slot, *value);
  else
    transfer(*value, stmt.slot, fresh(*value));
}

void Lowerer::leave(Span span, const Expr *result) {
  const Register held = result ? borrow(*result) : 0;
  for (const Enclosure &enclosure : enclosures_)
    if (enclosure.kind == Stmt::Kind::Always)
      emit(span, Op::EndAlways);
  if (function_->takes)
    perform(function_->takes->span, Builtin::CheckTakes, takes_);
  emit(span, Op::Return, held, result && result->type.onHeap());
}

void Lowerer::jumpOut(const Stmt &stmt) {
  for (Enclosure &enclosure : llvm::reverse(enclosures_)) {
    if (enclosure.kind == Stmt::Kind::In)
      emit(stmt.span, Op::Enter, enclosure.outerFrame, enclosure.outerFrame);
    else if (enclosure.kind == Stmt::Kind::Always)
      emit(stmt.span, Op::EndAlways);
    else
      return (stmt.kind == Stmt::Kind::Break ? enclosure.breaks : enclosure.continues)
          .push_back(emit(stmt.span, Op::Jump));
  }
}

void Lowerer::branches(const Stmt &stmt) {
  Jumps done;
  for (std::size_t i = 0; i < stmt.blocks.size(); ++i) {
    const Jumps next = i < stmt.operands.size() ? jumpWhen(false, stmt.operands[i]) : Jumps{};
    block(stmt.blocks[i]);
    if (i + 1 < stmt.blocks.size())
      done.push_back(emit(stmt.span, Op::Jump));
    land(next);
  }
  land(done);
}

void Lowerer::loop(const Expr &clause, Emitter body) {
  const llvm::SaveAndRestore release(top_);
  const Span span = clause.span;
  const auto variable = Register(clause.number);
  const bool overList = clause.operands.size() == 1;
  Register counter = variable, list = 0, end = 0;
  if (overList) {
    list = fresh(clause.operands[0]);
    counter = number(span, 0);
    end = temporary();
    emit(span, Op::Length, end, list);
  } else {
    into(counter, clause.operands[0]);
    end = fresh(clause.operands[1]);
  }
  const std::uint32_t empty = emit(span, Op::JumpIfLessOrEqual, end, counter);
  if (overList)
    emit(span, clause.type.onHeap() ? Op::IndexShared : Op::Index, variable, list, counter);
  const std::uint32_t begin = here();
  enclosures_.push_back({Stmt::Kind::For, 0, {empty}});
  body();
  if (!clause.text.empty())
    program_.loopVariables.push_back({clause.text, {variable, clause.type}, begin, here()});
  land(enclosures_.back().continues);
  emit(span, Op::Next, counter, end, empty + 1);
  land(enclosures_.back().breaks);
  enclosures_.pop_back();
  if (overList)
    emit(span, Op::Drop, list);
  if (clause.type.onHeap())
    emit(span, Op::Drop, variable);
}

void Lowerer::whileLoop(const Stmt &stmt) {
  std::optional<LoopWatch> watched = watchOf(stmt, program_.tree);
  const Register watch = watched ? number(stmt.span, 0) : 0;
  const std::uint32_t start = here();
  Jumps done = jumpWhen(false, stmt.operands[0]);
  enclosures_.push_back({Stmt::Kind::While, 0, std::move(done)});
  block(stmt.blocks[0]);
  land(enclosures_.back().continues);
  if (watched) {
    Jumps early;
    for (const auto [count, bound] : watched->overruns) {
      const Register now = borrow(*count);
      early.push_back(emit(stmt.span, Op::JumpIfLessOrEqual, now, borrow(*bound)));
    }
    perform(stmt.span, Builtin::WatchLoop,
            {watch, number(stmt.span, std::int64_t(program_.loopStates.size()))});
    program_.loopStates.push_back(std::move(watched->state));
    land(early);
  }
  emit(stmt.span, Op::Loop, 0, 0, start);
  land(enclosures_.back().breaks);
  enclosures_.pop_back();
  if (watched)
    emit(stmt.span, Op::Drop, watch);
}

void Lowerer::inFrame(Span span, Register frame, Emitter body) {
  const Register outer = temporary();
  emit(span, Op::Enter, outer, frame);
  enclosures_.push_back({Stmt::Kind::In, outer});
  body();
  enclosures_.pop_back();
  emit(span, Op::Enter, outer, outer);
}

void Lowerer::claim(const Stmt &stmt, Builtin failure) {
  const llvm::SaveAndRestore release(top_);
  const Jumps holds = jumpWhen(true, stmt.operands[0]);
  perform(stmt.span, failure, {fresh(stmt.operands[1]), fresh(stmt.operands[2])});
  land(holds);
}

/// Code for another fiber, which this one jumps over.
void Lowerer::aside(Span span, Op op, Register result, Emitter body) {
  const std::uint32_t split = emit(span, op, result);
  body();
  emit(span, Op::Exit);
  land({split});
}

void Lowerer::composition(const Stmt &stmt) {
  const Span span = stmt.span;
  const auto body = [&] { block(stmt.blocks[0]); };
  switch (stmt.kind) {
  case Stmt::Kind::Always:
    claim(stmt, Builtin::FailInvariant);
    aside(span, Op::Always, 0, [&] { claim(stmt, Builtin::FailInvariant); });
    enclosures_.push_back({Stmt::Kind::Always});
    body();
    enclosures_.pop_back();
    emit(span, Op::EndAlways);
    break;
  case Stmt::Kind::Structure:
    perform(span, Builtin::BeginStructure);
    body();
    perform(span, Builtin::EndStructure);
    break;
  case Stmt::Kind::Round:
    perform(span, Builtin::BeginRound, number(span, stmt.slot));
    body();
    emit(span, Op::EndRound);
    break;
  case Stmt::Kind::Ride:
    perform(span, Builtin::BeginRide, borrow(stmt.operands[0]));
    body();
    perform(span, Builtin::EndRide);
    break;
  case Stmt::Kind::Record:
    perform(span, Builtin::BeginRecording);
    body();
    emitBuiltin(span, Builtin::EndRecording, stmt.slot, {});
    break;
  case Stmt::Kind::Parallel:
    if (!stmt.operands.empty())
      loop(stmt.operands[0], [&] { aside(span, Op::Fork, 0, body); });
    for (std::size_t i = 0; i < stmt.branches.size(); ++i)
      aside(stmt.branches[i], Op::Fork, 0, [&] { block(stmt.blocks[i]); });
    emit(span, Op::Join);
    break;
  default: {
    const Register recording = stmt.blocks.empty() ? borrow(stmt.operands[0]) : temporary();
    if (!stmt.blocks.empty())
      aside(span, Op::Rehearse, recording, body);
    perform(span, Builtin::Reverse, recording);
    emit(span, Op::Drain);
  }
  }
}

} // namespace amb::lowering
