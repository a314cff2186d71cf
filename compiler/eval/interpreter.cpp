#include "compiler/eval/interpreter.h"

#include "compiler/eval/arithmetic.h"

#include <fmt/core.h>

namespace amb::eval {
namespace {

/// What a call costs beyond its instructions, in steps.
constexpr std::uint64_t kCallSteps = 4;

[[noreturn]] void refuseIndex(std::int64_t index, std::size_t size) {
  throw Complaint("bad-index", fmt::format("there is no element {} in a list of {}", index, size),
                  index < 0 ? "indices start at 0; the last element is `last(xs)`" : "");
}

template <class Items>
[[gnu::always_inline]] inline auto &element(Items &list, std::int64_t index) {
  if (std::uint64_t(index) >= list.size())
    refuseIndex(index, list.size());
  return list[std::size_t(index)];
}

Value &elementToChange(Budget &budget, Value &list, std::int64_t index) {
  return element(unshared<List>(budget, list), index);
}

void copyScalar(Value &target, const Value &source) {
  target.x = source.x;
  target.y = source.y;
}

void setVector(Value &target, Vec node) {
  target.x = node.x;
  target.y = node.y;
}

[[gnu::flatten]] bool isInRegion(const View &view, const Value &node, const Value &region) {
  return region.as<Editable<Region>>().contains(view.toWorld({node.x, node.y}));
}

Value newList(Budget &budget, std::size_t capacity) {
  List list;
  list.reserve(capacity);
  return box(budget, std::move(list));
}

void append(Budget &budget, Value &list, const Value &item, bool onHeap) {
  List &items = unshared<List>(budget, list);
  list.heap->charge.add(sizeof(Value));
  items.push_back(onHeap ? item : Value{item.x, item.y});
}

const Value &text(Evaluation &evaluation, std::uint32_t index) {
  Value &made = evaluation.texts[index];
  if (!made.heap)
    made = box(evaluation.budget, std::string(evaluation.program.texts[index]));
  return made;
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

void leave(Fiber &fiber, const Instruction &instruction) {
  Value *const r = fiber.registers.data() + fiber.base;
  std::swap(r[0], r[instruction.a]);
  for (std::uint32_t i = instruction.b; i < instruction.c; ++i)
    r[i].heap.reset();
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
  context.beginPart(nullptr);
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
  Budget &budget = context.budget;
  Fiber &fiber = context.fiber;
  const Instruction *const code = evaluation.program.code.data();
  const std::uint32_t *const operands = evaluation.program.operands.data();
  Value *r = fiber.registers.data() + fiber.base;
  const Instruction *next = code + fiber.next;
  // The fiber learns where it is only when something else needs to know.
  const auto publish = [&] { fiber.next = std::uint32_t(next - code); };
  const auto pause = [&](Pause reason) { return publish(), reason; };
  try {
    for (;;) {
      const Instruction &instruction = *next++;
      const auto &[op, a, b, c] = instruction;
      // clang-format off
      switch (op) {
      case Op::Constant: r[a].x = std::int64_t(std::uint64_t(c) << 32 | b); break;
      case Op::Direction: r[a].x = std::int64_t(fiber.view.direction(Dir(b))); break;
      case Op::Text: r[a] = text(evaluation, b); break;
      case Op::Copy: copyScalar(r[a], r[b]); break;
      case Op::Share: r[a] = r[b]; break;
      case Op::Move: r[a] = std::move(r[b]); break;
      case Op::Drop: r[a].heap.reset(); break;
      case Op::LoadGlobal: r[a] = global(evaluation, b); break;
      case Op::StoreGlobal: evaluation.globals[a] = r[b]; break;
      case Op::Add: r[a].x = add(r[b].x, r[c].x); break;
      case Op::AddSmall: r[a].x = add(r[b].x, std::int32_t(c)); break;
      case Op::Subtract: r[a].x = subtract(r[b].x, r[c].x); break;
      case Op::Multiply: r[a].x = multiply(r[b].x, r[c].x); break;
      case Op::Divide: r[a].x = divide(r[b].x, r[c].x); break;
      case Op::Modulo: r[a].x = modulo(r[b].x, r[c].x); break;
      case Op::Less: r[a].x = r[b].x < r[c].x; break;
      case Op::LessOrEqual: r[a].x = r[b].x <= r[c].x; break;
      case Op::Equal: r[a].x = r[b].x == r[c].x; break;
      case Op::NotEqual: r[a].x = r[b].x != r[c].x; break;
      case Op::AddNodes: setVector(r[a], {add(r[b].x, r[c].x), add(r[b].y, r[c].y)}); break;
      case Op::SubtractNodes:
        setVector(r[a], {subtract(r[b].x, r[c].x), subtract(r[b].y, r[c].y)});
        break;
      case Op::InRegion:
        r[a].x = isInRegion(fiber.view, r[b], r[c]);
        break;
      case Op::Not: r[a].x = r[b].x == 0; break;
      case Op::Y: r[a].x = r[b].y; break;
      case Op::Length: r[a].x = std::int64_t(r[b].as<List>().size()); break;
      case Op::Step: setVector(r[a], fiber.view.ownOffset(step(Dir(r[b].x)))); break;
      case Op::Pair: setVector(r[a], {r[b].x, r[c].x}); break;
      case Op::Index: copyScalar(r[a], element(r[b].as<List>(), r[c].x)); break;
      case Op::IndexShared: r[a] = Value(element(r[b].as<List>(), r[c].x)); break;
      case Op::TakeElement: r[a] = std::move(elementToChange(budget, r[b], r[c].x)); break;
      case Op::SetElement: copyScalar(elementToChange(budget, r[a], r[b].x), r[c]); break;
      case Op::SetShared: elementToChange(budget, r[a], r[b].x) = r[c]; break;
      case Op::NewList: r[a] = newList(budget, b); break;
      case Op::Append: append(budget, r[a], r[b], c != 0); break;
      case Op::Jump: next = code + c; break;
      case Op::JumpIf: if (r[a].x != 0) next = code + c; break;
      case Op::JumpUnless: if (r[a].x == 0) next = code + c; break;
      case Op::JumpIfGiven: if ((fiber.given >> a & 1) != 0) next = code + c; break;
      case Op::JumpIfLess: if (r[a].x < r[b].x) next = code + c; break;
      case Op::JumpIfLessOrEqual: if (r[a].x <= r[b].x) next = code + c; break;
      case Op::JumpIfEqual: if (r[a].x == r[b].x) next = code + c; break;
      case Op::JumpIfNotEqual: if (r[a].x != r[b].x) next = code + c; break;
      case Op::JumpIfIs: if (r[a].x == std::int32_t(b)) next = code + c; break;
      case Op::JumpUnlessIs: if (r[a].x != std::int32_t(b)) next = code + c; break;
      case Op::Loop: budget.spend(next - code - c + 1); next = code + c; break;
      case Op::Next:
        budget.spend(next - code - c + 1);
        if (++r[a].x < r[b].x) next = code + c;
        break;
      case Op::Fork: return pause(Pause::Fork);
      case Op::Rehearse: return pause(Pause::Rehearse);
      case Op::Always: return pause(Pause::Always);
      case Op::EndAlways: return pause(Pause::EndAlways);
      case Op::Exit: return pause(Pause::Done);
      case Op::Join: return pause(Pause::Join);
      case Op::EndRound: return pause(Pause::Round);
      // clang-format on
      case Op::Enter: {
        const Frame inner = frameOf(r[b]);
        r[a] = pack(fiber.view.frame());
        fiber.view.enter(inner);
        break;
      }
      case Op::Builtin:
        publish();
        budget.spend(kCallSteps);
        evaluation.natives[b](context, r, operands + c, r[a]);
        break;
      case Op::Call:
      case Op::Return:
        publish();
        if (op == Op::Call)
          call(context, instruction);
        else if (fiber.calls.empty())
          return Pause::Done;
        else
          leave(fiber, instruction);
        r = fiber.registers.data() + fiber.base;
        next = code + fiber.next;
        break;
      case Op::Drain:
        publish();
        if (drain(context)) {
          --fiber.next;
          return Pause::Round;
        }
        break;
      }
    }
  } catch (...) {
    publish();
    throw;
  }
}

} // namespace amb::eval
