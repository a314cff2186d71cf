// From the checked tree to instructions. Variables keep their slots as registers, and
// intermediate values are stacked above them.
#include "compiler/lower/program.h"

#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>
#include <map>

namespace amb {
namespace {

using ir::Expr;
using ir::Operator;
using ir::Stmt;
using Register = std::uint32_t;
/// Addresses of jumps that wait for their target.
using Jumps = std::vector<std::uint32_t>;

bool isOperation(const Expr &expr, Operator first, Operator last) {
  return expr.kind == Expr::Kind::Operation && Operator(expr.number) >= first &&
         Operator(expr.number) <= last;
}

class Lowerer {
public:
  explicit Lowerer(Program &program) : program_(program) {}

  void function(const ir::Function &function) {
    function_ = &function;
    top_ = function.numSlots;
    peak_ = top_ + 1;
    const std::uint32_t entry = here();
    for (std::uint32_t i = 0; i < function.defaults.size(); ++i) {
      if (function.defaults[i].kind == Expr::Kind::Invalid)
        continue;
      const std::uint32_t skip = emit(function.defaults[i].span, Op::JumpIfGiven, i);
      into(i, function.defaults[i]);
      land({skip});
    }
    block(function.body);
    statement({Stmt::Kind::Return, program_.spans.empty() ? Span{} : program_.spans.back()});
    program_.routines.push_back(
        {function.name, entry, here(), peak_, function.isPure, function.measuresStability});
  }

private:
  std::uint32_t here() const { return std::uint32_t(program_.code.size()); }

  std::uint32_t emit(Span span, Op op, std::uint32_t a = 0, std::uint32_t b = 0,
                     std::uint32_t c = 0) {
    program_.code.push_back({op, a, b, c});
    program_.spans.push_back(span);
    return here() - 1;
  }

  void land(const Jumps &jumps) {
    for (const std::uint32_t jump : jumps)
      program_.code[jump].c = here();
  }

  Register temporary() {
    peak_ = std::max(peak_, top_ + 1);
    return top_++;
  }

  Register fresh(const Expr &expr) {
    const Register target = temporary();
    into(target, expr);
    return target;
  }

  /// A register that holds the value, and that must not be written.
  Register held(const Expr &expr) {
    return expr.kind == Expr::Kind::Local ? Register(expr.number) : fresh(expr);
  }

  void copy(const Expr &expr, Register target, Register source) {
    if (target != source)
      emit(expr.span, expr.type.onHeap() ? Op::Share : Op::Copy, target, source);
  }

  /// `target` may be written before all operands are read.
  void into(Register target, const Expr &expr) {
    const llvm::SaveAndRestore release(top_);
    const auto number = std::uint32_t(expr.number);
    switch (expr.kind) {
    case Expr::Kind::Constant:
      emit(expr.span, Op::Constant, target, number, std::uint32_t(expr.number >> 32));
      break;
    case Expr::Kind::Direction:
      emit(expr.span, Op::Direction, target, number);
      break;
    case Expr::Kind::Text:
      emit(expr.span, Op::Text, target, std::uint32_t(program_.texts.size()));
      program_.texts.push_back(expr.text);
      break;
    case Expr::Kind::Local:
      copy(expr, target, number);
      break;
    case Expr::Kind::Global:
      emit(expr.span, Op::LoadGlobal, target, number);
      break;
    case Expr::Kind::Operation:
      operation(target, expr);
      break;
    case Expr::Kind::Conditional: {
      const Jumps otherwise = jumpWhen(false, expr.operands[0]);
      into(target, expr.operands[1]);
      const std::uint32_t done = emit(expr.span, Op::Jump);
      land(otherwise);
      into(target, expr.operands[2]);
      land({done});
      break;
    }
    case Expr::Kind::List:
      emit(expr.span, Op::NewList, target);
      for (const Expr &element : expr.operands)
        append(target, element);
      break;
    case Expr::Kind::Comprehension:
      emit(expr.span, Op::NewList, target);
      clauses(target, expr, 1);
      break;
    case Expr::Kind::At:
      inFrame(expr.operands[0], [&] { into(target, expr.operands[1]); });
      break;
    case Expr::Kind::Native:
    case Expr::Kind::Call:
      call(target, expr);
      break;
    default:
      break;
    }
  }

  void append(Register list, const Expr &element) {
    const llvm::SaveAndRestore release(top_);
    emit(element.span, Op::Append, list, held(element), element.type.onHeap());
  }

  void clauses(Register list, const Expr &comprehension, std::size_t next) {
    if (next == comprehension.operands.size())
      return append(list, comprehension.operands[0]);
    const Expr &clause = comprehension.operands[next];
    if (clause.kind == Expr::Kind::For)
      return loop(clause, [&] { clauses(list, comprehension, next + 1); });
    const Jumps skip = jumpWhen(false, clause.operands[0]);
    clauses(list, comprehension, next + 1);
    land(skip);
  }

  void call(Register target, const Expr &expr) {
    const Register first = top_;
    std::uint32_t given = 0;
    for (const Expr &argument : expr.operands) {
      given |= std::uint32_t(argument.kind != Expr::Kind::Default) << (top_ - first);
      fresh(argument);
    }
    if (expr.kind == Expr::Kind::Native) {
      const auto [entry, isNew] = natives_.try_emplace(expr.text, program_.natives.size());
      if (isNew)
        program_.natives.push_back(expr.text);
      emit(expr.span, Op::Native, target, entry->second, first);
      if (expr.number != 0)
        emit(expr.span, Op::Drain);
      return;
    }
    temporary();
    emit(expr.span, Op::Call, first, std::uint32_t(expr.number), given);
    if (!expr.type.is(Type::Base::Void))
      copy(expr, target, first);
  }

  void operation(Register target, const Expr &expr) {
    const auto op = Operator(expr.number);
    if (op == Operator::And || op == Operator::Or) {
      into(target, expr.operands[0]);
      const std::uint32_t decided =
          emit(expr.span, op == Operator::And ? Op::JumpUnless : Op::JumpIf, target);
      into(target, expr.operands[1]);
      return land({decided});
    }
    Register left = held(expr.operands[0]);
    Register right = expr.operands.size() > 1 ? held(expr.operands[1]) : 0;
    if (op == Operator::Greater || op == Operator::GreaterOrEqual)
      std::swap(left, right);
    // In the order of `Operator`. A node's x is where an integer is, so `X` only copies.
    constexpr Op ops[] = {Op::Add,      Op::Subtract,    Op::Multiply, Op::Divide,      Op::Modulo,
                          Op::Less,     Op::LessOrEqual, Op::Less,     Op::LessOrEqual, Op::Equal,
                          Op::NotEqual, Op::Not,         Op::Exit,     Op::Exit,        Op::Pair,
                          Op::Copy,     Op::Y,           Op::Index};
    emit(expr.span, ops[expr.number], target, left, right);
  }

  /// Jumps that are taken when `condition` is `outcome`.
  Jumps jumpWhen(bool outcome, const Expr &condition) {
    const llvm::SaveAndRestore release(top_);
    const auto op = Operator(condition.number);
    if (isOperation(condition, Operator::Not, Operator::Not))
      return jumpWhen(!outcome, condition.operands[0]);
    if (isOperation(condition, Operator::And, Operator::Or)) {
      const bool decisive = op == Operator::Or;
      const Jumps early = jumpWhen(decisive, condition.operands[0]);
      Jumps jumps = jumpWhen(outcome, condition.operands[1]);
      if (decisive == outcome)
        jumps.insert(jumps.end(), early.begin(), early.end());
      else
        land(early);
      return jumps;
    }
    if (!isOperation(condition, Operator::Less, Operator::NotEqual))
      return {emit(condition.span, outcome ? Op::JumpIf : Op::JumpUnless, held(condition))};

    Register left = held(condition.operands[0]);
    Register right = held(condition.operands[1]);
    if (op >= Operator::Equal)
      return {emit(condition.span,
                   (op == Operator::Equal) == outcome ? Op::JumpIfEqual : Op::JumpIfNotEqual, left,
                   right)};
    if ((op >= Operator::Greater) == outcome)
      std::swap(left, right);
    const bool strict = (op == Operator::Less || op == Operator::Greater) == outcome;
    return {emit(condition.span, strict ? Op::JumpIfLess : Op::JumpIfLessOrEqual, left, right)};
  }

  template <class Body> void loop(const Expr &clause, const Body &body) {
    const llvm::SaveAndRestore release(top_);
    const auto variable = Register(clause.number);
    const bool overList = clause.operands.size() == 1;
    Register counter = variable, list = 0, end = 0;
    if (overList) {
      list = fresh(clause.operands[0]);
      counter = fresh({Expr::Kind::Constant, {}, clause.span});
      end = temporary();
      emit(clause.span, Op::Length, end, list);
    } else {
      into(counter, clause.operands[0]);
      end = fresh(clause.operands[1]);
    }
    const std::uint32_t empty = emit(clause.span, Op::JumpIfLessOrEqual, end, counter);
    if (overList)
      emit(clause.span, Op::Index, variable, list, counter);
    body();
    emit(clause.span, Op::Next, counter, end, empty + 1);
    land({empty});
  }

  template <class Body> void inFrame(const Expr &frame, const Body &body) {
    const Register outer = temporary();
    emit(frame.span, Op::Enter, outer, held(frame));
    body();
    emit(frame.span, Op::Enter, outer, outer);
  }

  void block(const ir::Block &block) {
    for (const Stmt &stmt : block)
      statement(stmt);
  }

  void conditional(const Stmt &stmt) {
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

  void statement(const Stmt &stmt) {
    const llvm::SaveAndRestore release(top_);
    switch (stmt.kind) {
    case Stmt::Kind::Evaluate:
      fresh(stmt.operands[0]);
      break;
    case Stmt::Kind::Set: {
      // These write their target only after reading their operands, which may be that variable.
      const Expr &value = stmt.operands[0];
      if (value.kind == Expr::Kind::Native || isOperation(value, Operator::Add, Operator::Not))
        into(stmt.slot, value);
      else
        copy(value, stmt.slot, held(value));
      break;
    }
    case Stmt::Kind::Publish:
      emit(stmt.span, Op::StoreGlobal, stmt.slot, held(stmt.operands[0]));
      break;
    case Stmt::Kind::If:
      conditional(stmt);
      break;
    case Stmt::Kind::For:
      loop(stmt.operands[0], [&] { block(stmt.blocks[0]); });
      break;
    case Stmt::Kind::While: {
      const std::uint32_t start = here();
      const Jumps done = jumpWhen(false, stmt.operands[0]);
      block(stmt.blocks[0]);
      emit(stmt.span, Op::Loop, 0, 0, start);
      land(done);
      break;
    }
    case Stmt::Kind::In:
      inFrame(stmt.operands[0], [&] { block(stmt.blocks[0]); });
      break;
    case Stmt::Kind::Return: {
      const Register result = stmt.operands.empty() ? 0 : held(stmt.operands[0]);
      block(function_->epilogue);
      emit(stmt.span, Op::Return, result);
      break;
    }
    case Stmt::Kind::Fork:
    case Stmt::Kind::Rehearse: {
      const std::uint32_t split =
          emit(stmt.span, stmt.kind == Stmt::Kind::Fork ? Op::Fork : Op::Rehearse, stmt.slot);
      block(stmt.blocks[0]);
      emit(stmt.span, Op::Exit);
      land({split});
      break;
    }
    case Stmt::Kind::Join:
      emit(stmt.span, Op::Join);
      break;
    case Stmt::Kind::EndRound:
      emit(stmt.span, Op::EndRound);
      break;
    }
  }

  Program &program_;
  const ir::Function *function_ = nullptr;
  std::map<std::string_view, std::uint32_t> natives_;
  Register top_ = 0, peak_ = 0;
};

void spreadStabilityNeeds(const ir::Program &checked, std::vector<Routine> &routines) {
  std::vector<std::vector<std::uint32_t>> callers(routines.size());
  std::vector<std::uint32_t> pending;
  for (std::uint32_t i = 0; i < routines.size(); ++i) {
    for (const std::uint32_t callee : checked.functions[i].callees)
      callers[callee].push_back(i);
    if (routines[i].measuresStability)
      pending.push_back(i);
  }
  for (std::size_t next = 0; next < pending.size(); ++next)
    for (const std::uint32_t caller : callers[pending[next]])
      if (!routines[caller].measuresStability) {
        routines[caller].measuresStability = true;
        pending.push_back(caller);
      }
}

} // namespace

const Routine &Program::routineAt(std::uint32_t address) const {
  return *std::ranges::upper_bound(routines, address, {}, &Routine::end);
}

Program lower(const ir::Program &checked) {
  Program program{.outline = checked.outline};
  Lowerer lowerer(program);
  for (const ir::Function &function : checked.functions)
    lowerer.function(function);
  spreadStabilityNeeds(checked, program.routines);
  return program;
}

} // namespace amb
