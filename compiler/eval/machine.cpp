#include "compiler/eval/machine.h"

#include "compiler/eval/arithmetic.h"

#include <fmt/core.h>

namespace amb::eval {
namespace {

/// What a call costs beyond its instructions, in steps.
constexpr std::uint64_t kCallSteps = 4;

const Value &element(const List &list, std::int64_t index) {
  if (std::uint64_t(index) >= list.size())
    throw Complaint("bad-index",
                    fmt::format("there is no element {} in a list of {}", index, list.size()));
  return list[std::size_t(index)];
}

void append(Value &list, const Value &item, bool onHeap) {
  list.heap->charge.add(sizeof(Value));
  static_cast<Boxed<List> &>(*list.heap).content.push_back(onHeap ? item : Value{item.x, item.y});
}

const Value &global(const Evaluation &evaluation, std::uint32_t index) {
  if (!evaluation.globals[index])
    throw Complaint("no-value",
                    fmt::format("`{}` has no value yet", evaluation.program.outline.globals[index]),
                    "declare it further up, before the structure, or pass it as an argument");
  return *evaluation.globals[index];
}

void call(Context &context, const Instruction &instruction) {
  Fiber &fiber = context.fiber;
  const Routine &routine = context.evaluation.program.routines[instruction.b];
  if (fiber.depth + fiber.calls.size() >= context.budget.limits().callDepth)
    context.budget.refuse(&Limits::callDepth);
  context.budget.spend(kCallSteps + routine.end - routine.entry);
  const bool pure = routine.isPure || fiber.numPureCalls > 0;
  const Site caller = pure ? fiber.caller : context.site();
  reserveRegisters(fiber, std::size_t(instruction.a) + routine.numRegisters);
  fiber.calls.push_back({fiber.next, fiber.base, fiber.given, fiber.caller, fiber.view.frame()});
  fiber.numPureCalls += std::uint32_t(pure);
  fiber.caller = caller;
  fiber.base += instruction.a;
  fiber.given = instruction.c;
  fiber.next = routine.entry;
}

void leave(Fiber &fiber) {
  const Fiber::Call &call = fiber.calls.back();
  fiber.next = call.returnAddress;
  fiber.base = call.base;
  fiber.given = call.given;
  fiber.caller = call.caller;
  fiber.numPureCalls -= std::uint32_t(fiber.numPureCalls > 0);
  if (fiber.view.frame() != call.frame)
    fiber.view.enter(call.frame);
  fiber.calls.pop_back();
}

/// Whether the stream had another round.
bool drain(Context &context) {
  Fiber &fiber = context.fiber;
  context.stage.requireStructure();
  if (fiber.stream->atEnd(context)) {
    fiber.stream.reset();
    return false;
  }
  context.stage.draft.begin({context.site(), nullptr, fiber.view});
  fiber.stream->addNext(context);
  return true;
}

} // namespace

void reserveRegisters(Fiber &fiber, std::size_t count) {
  if (fiber.base + count <= fiber.registers.size())
    return;
  fiber.charge.add((fiber.base + count - fiber.registers.size()) * sizeof(Value));
  fiber.registers.resize(fiber.base + count);
}

Trail Fiber::trail(const Sites &sites) const {
  Trail trail = sites.trail(caller);
  for (std::size_t i = calls.size() - numPureCalls; i < calls.size(); ++i)
    trail.push_back(calls[i].returnAddress - 1);
  trail.push_back(next - 1);
  return trail;
}

Pause resume(Context &context) {
  Evaluation &evaluation = context.evaluation;
  Fiber &fiber = context.fiber;
  const Instruction *const code = evaluation.program.code.data();
  Value *r = fiber.registers.data() + fiber.base;
  std::uint32_t next = fiber.next;
  const auto jumpIf = [&](bool condition, std::uint32_t target) {
    next = condition ? target : next;
  };
  for (;;) {
    const Instruction &instruction = code[next];
    const auto [op, a, b, c] = instruction;
    fiber.next = ++next;
    // clang-format off
    switch (op) {
    case Op::Constant: r[a].x = std::int64_t(std::uint64_t(c) << 32 | b); break;
    case Op::Direction: r[a].x = std::int64_t(fiber.view.direction(Dir(b))); break;
    case Op::Text: r[a] = box(context.budget, evaluation.program.texts[b]); break;
    case Op::Copy: r[a].x = r[b].x; r[a].y = r[b].y; break;
    case Op::Share: r[a] = r[b]; break;
    case Op::LoadGlobal: r[a] = global(evaluation, b); break;
    case Op::StoreGlobal: evaluation.globals[a] = r[b]; break;
    case Op::Add: r[a].x = add(r[b].x, r[c].x); break;
    case Op::Subtract: r[a].x = subtract(r[b].x, r[c].x); break;
    case Op::Multiply: r[a].x = multiply(r[b].x, r[c].x); break;
    case Op::Divide: r[a].x = divide(r[b].x, r[c].x); break;
    case Op::Modulo: r[a].x = modulo(r[b].x, r[c].x); break;
    case Op::Less: r[a].x = r[b].x < r[c].x; break;
    case Op::LessOrEqual: r[a].x = r[b].x <= r[c].x; break;
    case Op::Equal: r[a].x = r[b].x == r[c].x; break;
    case Op::NotEqual: r[a].x = r[b].x != r[c].x; break;
    case Op::Not: r[a].x = r[b].x == 0; break;
    case Op::Y: r[a].x = r[b].y; break;
    case Op::Length: r[a].x = std::int64_t(r[b].as<List>().size()); break;
    case Op::Pair: r[a].y = r[c].x; r[a].x = r[b].x; break;
    case Op::Index: r[a] = Value(element(r[b].as<List>(), r[c].x)); break;
    case Op::NewList: r[a] = box(context.budget, List()); break;
    case Op::Append: append(r[a], r[b], c != 0); break;
    case Op::Jump: next = c; break;
    case Op::JumpIf: jumpIf(r[a].x != 0, c); break;
    case Op::JumpUnless: jumpIf(r[a].x == 0, c); break;
    case Op::JumpIfGiven: jumpIf((fiber.given >> a & 1) != 0, c); break;
    case Op::JumpIfLess: jumpIf(r[a].x < r[b].x, c); break;
    case Op::JumpIfLessOrEqual: jumpIf(r[a].x <= r[b].x, c); break;
    case Op::JumpIfEqual: jumpIf(r[a].x == r[b].x, c); break;
    case Op::JumpIfNotEqual: jumpIf(r[a].x != r[b].x, c); break;
    case Op::Fork: return Pause::Fork;
    case Op::Rehearse: return Pause::Rehearse;
    case Op::Exit: return Pause::Done;
    case Op::Join: return Pause::Join;
    case Op::EndRound: return Pause::Round;
    // clang-format on
    case Op::Loop:
    case Op::Next:
      context.budget.spend(next - c + 1);
      jumpIf(op == Op::Loop || ++r[a].x < r[b].x, c);
      break;
    case Op::Enter: {
      const Frame inner = frameOf(r[b]);
      r[a] = pack(fiber.view.frame());
      fiber.view.enter(inner);
      break;
    }
    case Op::Native:
      context.budget.spend(kCallSteps);
      evaluation.natives[b](context, r + c, r[a]);
      break;
    case Op::Call:
    case Op::Return:
      if (op == Op::Call) {
        call(context, instruction);
      } else if (fiber.calls.empty()) {
        return Pause::Done;
      } else {
        std::swap(r[0], r[a]);
        leave(fiber);
      }
      r = fiber.registers.data() + fiber.base;
      next = fiber.next;
      break;
    case Op::Drain:
      if (drain(context)) {
        --fiber.next;
        return Pause::Round;
      }
      break;
    }
  }
}

} // namespace amb::eval
