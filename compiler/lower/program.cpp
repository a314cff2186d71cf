#include "compiler/lower/lowerer.h"

#include <algorithm>

namespace amb {

Program::Program(const ir::Program &tree) : tree(tree), outline(tree.outline) {
  lowering::Lowerer lowerer(*this);
  for (std::uint32_t index = 0; index < tree.functions.size(); ++index)
    lowerer.function(index);
}

const Routine &Program::routineAt(std::uint32_t address) const {
  return *std::ranges::upper_bound(routines, address, {}, &Routine::end);
}

namespace lowering {

std::uint32_t Lowerer::emit(Span span, Op op, std::uint32_t a, std::uint32_t b, std::uint32_t c) {
  program_.code.push_back({op, a, b, c});
  program_.spans.push_back(span);
  program_.types.emplace_back();
  return here() - 1;
}

void Lowerer::emitBuiltin(Span span, Builtin builtin, Register target,
                          llvm::ArrayRef<Register> operands, Type first) {
  emit(span, Op::Builtin, target, std::uint32_t(builtin), std::uint32_t(program_.operands.size()));
  program_.types.back() = first;
  llvm::append_range(program_.operands, operands);
}

Register Lowerer::perform(Span span, Builtin builtin, llvm::ArrayRef<Register> operands) {
  const Register result = temporary();
  emitBuiltin(span, builtin, result, operands);
  return result;
}

Register Lowerer::number(Span span, std::int64_t value) {
  return fresh({Expr::Kind::Constant, Type::Base::Int, span, value});
}

void Lowerer::land(const Jumps &jumps) {
  for (const std::uint32_t jump : jumps)
    program_.code[jump].c = here();
}

Register Lowerer::temporary() {
  peak_ = std::max(peak_, top_ + 1);
  return top_++;
}

void Lowerer::function(std::uint32_t index) {
  using Kind = ir::Function::Kind;
  const ir::Function &function = *(function_ = &program_.tree.functions[index]);
  top_ = function.numSlots;
  peak_ = top_ + 1;
  takes_.clear();
  const std::uint32_t entry = here();
  for (std::uint32_t i = 0; i < function.defaults.size(); ++i) {
    if (function.defaults[i].kind == Expr::Kind::Invalid)
      continue;
    const std::uint32_t skip = emit(function.defaults[i].span, Op::JumpIfGiven, i);
    into(i, function.defaults[i]);
    land({skip});
  }
  if (function.takes)
    takes_ = {fresh(*function.takes), perform(function.takes->span, Builtin::Rounds),
              number(function.takes->span, function.takesAtMost)};
  if (function.kind == Kind::Test)
    testCases();
  if (function.kind == Kind::Module) {
    moduleBody(index);
  } else {
    block(function.body, function.parameters);
    leave(function.span, nullptr);
  }
  for (std::uint32_t address = entry; address < here(); ++address)
    if (program_.code[address].op == Op::Return)
      program_.code[address].c = peak_;
  program_.routines.push_back({function.name, entry, here(), peak_,
                               function.kind == Kind::Fn || function.kind == Kind::Module,
                               function.effects.has(Effect::ReadsStability)});
}

/// The built-ins here find the arguments in the first registers.
void Lowerer::moduleBody(std::uint32_t index) {
  const Span span = function_->span;
  const Register module = number(span, index);
  const std::uint32_t known = emit(span, Op::JumpIf, perform(span, Builtin::HasShape, module));
  perform(span, Builtin::BeginShape);
  inFrame(span, perform(span, Builtin::RootFrame), [&] { block(function_->body); });
  perform(span, Builtin::EndShape, module);
  land({known});
  emit(span, Op::Return, perform(span, Builtin::MakeModule, module), 1);
}

/// Listing runs the clauses once, and keeps the values of each case for its run.
void Lowerer::testCases() {
  const Span span = function_->span;
  const llvm::ArrayRef<Expr> all = llvm::makeArrayRef(function_->cases).drop_front();
  const auto loops =
      llvm::make_filter_range(all, [](const Expr &each) { return each.kind == Expr::Kind::For; });
  const std::uint32_t runs = emit(span, Op::JumpUnless, perform(span, Builtin::Listing));
  clauses(all, [&] {
    const Register title = fresh(function_->cases[0]), values = temporary();
    emit(span, Op::NewList, values);
    for (const Expr &loop : loops)
      emit(span, Op::Append, values, Register(loop.number), loop.type.onHeap());
    perform(span, Builtin::ListCase, {title, values});
  });
  leave(span, nullptr);
  land({runs});
  std::int64_t position = 0;
  for (const Expr &loop : loops)
    emitBuiltin(span, Builtin::CaseValue, Register(loop.number), number(span, position++));
}

} // namespace lowering
} // namespace amb
