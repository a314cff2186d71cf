// Operations that change a container in place, if nothing else holds it.
#include "compiler/lower/lowerer.h"

namespace amb::lowering {
namespace {

bool isSingleton(const Expr &list) {
  return list.kind == Expr::Kind::List && list.operands.size() == 1;
}

/// For `xs + [x]`, `region | [p]` and `region - [p]`, the one element; else null.
const Expr *singleElementOf(const Expr &expr) {
  const Expr &right = expr.operands[1];
  if (expr.is(Builtin::Join) && isSingleton(right))
    return right.operands.data();
  if (right.is(Builtin::RegionOfNodes) && isSingleton(right.operands[0]))
    return right.operands[0].operands.data();
  return nullptr;
}

/// Whether both always have the same value, and reading them does nothing else.
bool readAlike(const Expr &a, const Expr &b) {
  const bool reads = a.kind == Expr::Kind::Builtin
                         ? effectOf(a.builtin) < Effect::Updates
                         : a.kind != Expr::Kind::Call && a.kind != Expr::Kind::Text;
  return reads && a.kind == b.kind && a.number == b.number && a.builtin == b.builtin &&
         std::ranges::equal(a.operands, b.operands, readAlike);
}

} // namespace

/// These built-ins take their first operand out of its register, and make the result of it.
bool Lowerer::reusesOperand(const Expr &expr) {
  return expr.kind == Expr::Kind::Builtin &&
         llvm::is_contained(std::array{Builtin::Join, Builtin::Slice, Builtin::RegionUnion,
                                       Builtin::RegionDifference, Builtin::GroupUnion,
                                       Builtin::GroupDifference, Builtin::MapUnion,
                                       Builtin::MapWithout},
                            expr.builtin);
}

/// With `place`, that is both the first operand and the target. A variable is read last, so that
/// the other operands can still use it.
void Lowerer::update(Register target, const Expr &expr, const Path *place) {
  const Expr &first = expr.operands[0];
  const bool readsLast = place || (first.kind == Expr::Kind::Local && !updates_);
  const Expr *element = singleElementOf(expr);
  const llvm::ArrayRef<Expr> rest =
      element ? llvm::makeArrayRef(*element) : llvm::makeArrayRef(expr.operands).drop_front();
  Registers held{readsLast ? 0 : own(first)};
  for (const Expr &operand : rest)
    held.push_back(borrow(operand));

  const auto apply = [&](Register result, Register container) {
    held[0] = container;
    if (element && expr.is(Builtin::Join)) {
      emit(expr.span, Op::Append, container, held[1], element->type.onHeap());
      return transfer(expr, result, container);
    }
    const Builtin single = expr.is(Builtin::RegionUnion) ? Builtin::AddNode : Builtin::RemoveNode;
    emitBuiltin(expr.span, element ? single : expr.builtin, result, held, first.type);
  };
  if (place)
    modify(*place, place->steps.size(), [&](Register inner) { apply(inner, inner); });
  else
    apply(target, readsLast ? own(first) : held[0]);
  for (std::size_t i = 0; i < rest.size(); ++i)
    giveBack(rest[i], held[i + 1]);
}

/// Evaluates the indices.
Lowerer::Path Lowerer::pathTo(const Expr &place) {
  if (place.kind == Expr::Kind::Local)
    return {Register(place.number)};
  Path path = pathTo(place.operands[0]);
  path.steps.emplace_back(&place, borrow(place.operands[1]));
  return path;
}

/// Takes the element that the first `numSteps` lead to out of its container, so that `change` finds
/// it with no other holder, and puts it back.
void Lowerer::modify(const Path &path, std::size_t numSteps,
                     llvm::function_ref<void(Register)> change) {
  if (numSteps == 0)
    return change(path.root);
  const Expr &place = *path.steps[numSteps - 1].first;
  const Register index = path.steps[numSteps - 1].second;
  modify(path, numSteps - 1, [&](Register container) {
    const Register element = temporary();
    if (place.is(Builtin::Lookup))
      emitBuiltin(place.span, Builtin::TakeEntry, element, {container, index},
                  place.operands[0].type);
    else
      emit(place.span, Op::TakeElement, element, container, index);
    change(element);
    setElement(place, container, index, element);
    emit(place.span, Op::Drop, element);
  });
}

void Lowerer::setElement(const Expr &place, Register container, Register index, Register value) {
  if (place.is(Builtin::Lookup))
    emitBuiltin(place.span, Builtin::SetEntry, container, {container, index, value},
                place.operands[0].type);
  else
    emit(place.span, place.type.onHeap() ? Op::SetShared : Op::SetElement, container, index, value);
}

void Lowerer::store(const Expr &place, const Expr &value) {
  const Path path = pathTo(place);
  if (reusesOperand(value) && !updates_ && readAlike(place, value.operands[0]))
    return update(0, value, &path);
  const Register held = borrow(value);
  modify(path, path.steps.size() - 1,
         [&](Register container) { setElement(place, container, path.steps.back().second, held); });
  giveBack(value, held);
}

} // namespace amb::lowering
