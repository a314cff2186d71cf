// The types of operators. Each rule takes the operands if they are its kind.
#include "compiler/check/checker.h"

namespace amb::checking {
namespace {

struct Operands {
  TypeTable &types;
  std::string_view op;
  Span span;
  ir::Expr &left, &right;

  std::vector<ir::Expr> both() const { return ir::several(std::move(left), std::move(right)); }
  ir::Expr apply(Builtin builtin, Type result) const {
    return ir::builtin(span, builtin, result, both());
  }
  bool convertTo(Type type) const {
    if (!conversionCost(left.type, type) || !conversionCost(right.type, type))
      return false;
    left = converted(std::move(left), type);
    right = converted(std::move(right), type);
    return true;
  }
  bool convertRight(Type type) const {
    if (!conversionCost(right.type, type))
      return false;
    right = converted(std::move(right), type);
    return true;
  }
  bool convertToEither() const { return convertTo(left.type) || convertTo(right.type); }
  bool adds() const { return op == "+" || op == "-"; }
};

using Result = std::optional<ir::Expr>;

bool isVector(Type type) { return type.is(Node) || type.is(Dir); }
bool hasEquality(Type type) { return !type.mentions(Figure) && !type.mentions(Recording); }

Result onScalars(const Operands &in) {
  constexpr std::pair<std::string_view, Builtin> operators[] = {
      {"+", Builtin::Add},          {"-", Builtin::Subtract}, {"*", Builtin::Multiply},
      {"/", Builtin::Divide},       {"%", Builtin::Modulo},   {"<", Builtin::Less},
      {"<=", Builtin::LessOrEqual}, {">", Builtin::Greater},  {">=", Builtin::GreaterOrEqual},
      {"==", Builtin::Equal},       {"!=", Builtin::NotEqual}};
  const Type type = in.left.type;
  if (type != in.right.type)
    return std::nullopt;
  const bool oneNumber = type.is(Bool) || type.is(Dir) || type.is(Amoebot) || type.is(Object);
  for (const auto &[text, op] : operators)
    if (text == in.op && (type.is(Int) || (oneNumber && op >= Builtin::Equal)))
      return in.apply(op, op < Builtin::Less ? Int : Bool);
  if (in.op == ".." && type.is(Int))
    return in.apply(Builtin::Range, in.types.list(Int));
  return std::nullopt;
}

Builtin shiftOf(Type type, bool back) {
  switch (type.base()) {
  case Frame:
    return back ? Builtin::ShiftFrameBack : Builtin::ShiftFrame;
  case Module:
    return back ? Builtin::ShiftModuleBack : Builtin::ShiftModule;
  case Region:
    return back ? Builtin::ShiftRegionBack : Builtin::ShiftRegion;
  default:
    return back ? Builtin::SubtractNodes : Builtin::AddNodes;
  }
}

Result onVectors(const Operands &in) {
  const Type left = in.left.type, right = in.right.type;
  const bool shiftable = isVector(left) || left.is(Frame) || left.is(Module);
  const bool scales = (in.op == "*" && left.is(Int) && isVector(right)) ||
                      ((in.op == "*" || in.op == "/") && isVector(left) && right.is(Int));
  if (in.adds() && isVector(right) && !shiftable && setTypeOf(left) && !left.is(Bonds) &&
      !left.isList())
    in.left = converted(std::move(in.left), Region);
  else if (!scales && !(in.adds() && shiftable && isVector(right)))
    return std::nullopt;
  in.left = asVector(std::move(in.left));
  in.right = asVector(std::move(in.right));
  if (!scales)
    return in.apply(shiftOf(in.left.type, in.op == "-"), in.left.type);
  return in.apply(in.op == "/"   ? Builtin::DivideNode
                  : left.is(Int) ? Builtin::TimesNode
                                 : Builtin::NodeTimes,
                  Node);
}

Result onLists(const Operands &in) {
  const Type left = in.left.type, right = in.right.type;
  if (in.op == "+" && left.is(Text) && right.is(Text))
    return ir::formatted(in.types, in.span, in.both());
  if (in.op == "*" && left.isList() && right.is(Int))
    return in.apply(Builtin::Repeat, left);
  if (in.op == "+" && left.isList() && right.isList() && in.convertToEither())
    return in.apply(Builtin::Join, in.left.type);
  return std::nullopt;
}

Result onMaps(const Operands &in) {
  const Type left = in.left.type, right = in.right.type;
  if (in.op == "|" && left.is(Map) && right.is(Map) && in.convertToEither())
    return in.apply(Builtin::MapUnion, in.left.type);
  if (in.op == "-" && left.is(Map) && in.convertRight(in.types.list(left.key())))
    return in.apply(Builtin::MapWithout, left);
  if (in.op != "in" || !right.is(Map) || !conversionCost(left, right.key()))
    return std::nullopt;
  in.left = converted(std::move(in.left), right.key());
  return in.apply(Builtin::InMap, Bool);
}

Result onSets(const Operands &in) {
  constexpr Builtin kAlgebra[][3] = {
      {Builtin::RegionUnion, Builtin::RegionIntersection, Builtin::RegionDifference},
      {Builtin::GroupUnion, Builtin::GroupIntersection, Builtin::GroupDifference},
      {Builtin::BondsUnion, Builtin::BondsIntersection, Builtin::BondsDifference}};
  const std::size_t column = std::string_view("|&-").find(in.op);
  const std::optional<Type> set =
      setTypeOf(isEmptyList(in.left.type) ? in.right.type : in.left.type);
  if (column == std::string_view::npos || !set || !(in.convertTo(*set) || in.convertTo(Region)))
    return std::nullopt;
  // A variable can grow in place only as the first operand.
  if (column == 0 && in.right.kind == ir::Expr::Kind::Local &&
      (in.left.is(Builtin::RegionOfNodes) || in.left.is(Builtin::GroupOfAmoebots)))
    std::swap(in.left, in.right);
  return in.apply(kAlgebra[int(in.left.type.base()) - int(Region)][column], in.left.type);
}

Result membership(const Operands &in) {
  const Type item = in.left.type;
  if (in.op != "in" || !hasEquality(item))
    return std::nullopt;
  if (conversionCost(in.right.type, in.types.list(item)))
    return in.apply(Builtin::InList, Bool);
  if ((!item.is(Node) && !item.is(Amoebot)) || !in.convertRight(item.is(Node) ? Region : Group))
    return std::nullopt;
  return in.apply(item.is(Node) ? Builtin::InRegion : Builtin::InGroup, Bool);
}

Result equality(const Operands &in) {
  const Type left = in.left.type, right = in.right.type;
  if ((in.op != "==" && in.op != "!=") || !hasEquality(left))
    return std::nullopt;
  // Sets of different kinds are compared by their nodes, and so are modules.
  const bool byNodes = left != right && !(left.isList() && right.isList());
  if (!((byNodes || left.is(Module)) && in.convertTo(Region)) && !in.convertToEither())
    return std::nullopt;
  ir::Expr equal = in.apply(Builtin::Same, Bool);
  return in.op == "==" ? std::move(equal) : ir::applied(Builtin::Not, Bool, std::move(equal));
}

std::string_view operatorHelp(std::string_view op, Type left, Type right) {
  if (left.is(Bool) && right.is(Bool) && (op == "&" || op == "|"))
    return op == "&" ? "for truth values, write `and`" : "for truth values, write `or`";
  if (op == "&" || op == "|")
    return left.is(Int) || right.is(Int) ? "it is for sets; join conditions with `and` and `or`"
           : setTypeOf(left) && right.is(Node) ? "put a single node in brackets: `[p]`"
                                               : "";
  if (op == "+" && setTypeOf(left) && setTypeOf(right))
    return "the union of two sets is `a | b`";
  if (op == "+" && left.isList())
    return "`+` joins two lists, so put a single element in brackets";
  if (op == "+" && left.is(Map))
    return "set an entry with `map[key] = value`, or join two maps with `|`";
  if (op == "-" && left.is(Map))
    return "`-` takes a list of keys, so put a single key in brackets";
  if ((op == "+" || op == "%") && (left.is(Text) || right.is(Text)))
    return "a string takes values in braces: \"side {l}\"";
  if (isComparison(op) && left == right && (left.is(Node) || left.is(Tuple) || left.isList()))
    return "compare their parts; `min`, `max` and `sorted` order them in a list";
  if (left.is(Dir) && right.is(Int))
    return "`turn(d, 1)` is the next direction";
  return {};
}

/// A quotient of two integer expressions.
struct Ratio {
  ir::Expr over, under;
};

bool isArithmetic(const ir::Expr &expr) {
  return expr.kind == ir::Expr::Kind::Builtin && expr.builtin <= Builtin::Divide;
}

int countDivisions(const ir::Expr &expr) {
  return !isArithmetic(expr) ? 0
                             : int(expr.is(Builtin::Divide)) + countDivisions(expr.operands[0]) +
                                   countDivisions(expr.operands[1]);
}

/// `expr` with each of its divisions exact.
Ratio ratioOf(const ir::Expr &expr) {
  if (countDivisions(expr) == 0)
    return {expr, ir::constant(expr.span, 1)};
  const auto times = [&](const ir::Expr &a, const ir::Expr &b) {
    const auto isOne = [](const ir::Expr &e) {
      return e.kind == ir::Expr::Kind::Constant && e.number == 1;
    };
    return isOne(a) ? b : isOne(b) ? a : ir::builtin(expr.span, Builtin::Multiply, Int, {a, b});
  };
  const Ratio a = ratioOf(expr.operands[0]), b = ratioOf(expr.operands[1]);
  if (expr.is(Builtin::Divide))
    return {times(a.over, b.under), times(a.under, b.over)};
  if (expr.is(Builtin::Multiply))
    return {times(a.over, b.over), times(a.under, b.under)};
  return {ir::builtin(expr.span, expr.builtin, Int,
                      ir::several(times(a.over, b.under), times(b.over, a.under))),
          times(a.under, b.under)};
}

} // namespace

bool isComparison(std::string_view op) {
  return op.starts_with('<') || op.starts_with('>') || op.ends_with('=');
}

ir::Expr Checker::unary(const ast::Expr &expr) {
  if (expr.name.text == "not")
    return ir::builtin(expr.span, Builtin::Not, Bool, ir::several(value(expr.operands[0], Bool)));
  ir::Expr operand = value(expr.operands[0]);
  const Type type = operand.type;
  if (type.is(Int))
    return ir::builtin(expr.span, Builtin::Subtract, Int,
                       ir::several(ir::constant(expr.span, 0), std::move(operand)));
  if (isVector(type))
    return ir::builtin(expr.span, type.is(Dir) ? Builtin::Opposite : Builtin::NegateNode, type,
                       ir::several(std::move(operand)));
  return mismatch(operand, "an `int`, a `node` or a `dir`");
}

ir::Expr Checker::binary(const ast::Expr &expr) {
  const std::string_view op = expr.name.text;
  if (op == "and" || op == "or") {
    ir::Expr left = value(expr.operands[0], Bool);
    return ir::node(op == "and" ? ir::Expr::Kind::And : ir::Expr::Kind::Or, expr.span, Bool,
                    ir::several(std::move(left), value(expr.operands[1], Bool)));
  }
  ir::Expr left = value(expr.operands[0]);
  if (op == "at") {
    const Type type = left.type;
    warnOfFinishedValue(left, expr.name.span);
    return ir::node(ir::Expr::Kind::At, expr.span, type,
                    ir::several(value(expr.operands[1], Frame), std::move(left)));
  }
  return combine(expr.name, expr.span, std::move(left), value(expr.operands[1]));
}

ir::Expr Checker::combine(ast::Name op, Span span, ir::Expr left, ir::Expr right) {
  if (left.type.isInvalid() || right.type.isInvalid())
    return ir::invalid(span);
  if (left.type.is(Figure) || right.type.is(Figure))
    return compareFigure(op, span, std::move(left), std::move(right));
  const bool negated = op.text == "not in";
  const Operands operands{types(), negated ? "in" : op.text, span, left, right};
  for (const auto rule : {onScalars, onVectors, onLists, onMaps, onSets, membership, equality})
    if (Result result = rule(operands)) {
      warnOfShift(*result, nullptr);
      if (result->is(Builtin::Range))
        warnOfRange(span, result->operands[0], result->operands[1]);
      return negated ? ir::applied(Builtin::Not, Bool, std::move(*result)) : std::move(*result);
    }
  report("type", op.span,
         fmt::format("`{}` does not apply to {} and {}", op.text, describe(left.type),
                     describe(right.type, left.type)))
      .help = operatorHelp(op.text, left.type, right.type);
  return ir::invalid(span);
}

/// Beside a stability figure, every written `/` is exact. An expression without one is refused,
/// since it may hide a division that was rounded down to 0.
ir::Expr Checker::compareFigure(ast::Name written, Span span, ir::Expr left, ir::Expr right) {
  // Each can double the size of the ratio.
  constexpr int kMaxDivisions = 8;
  std::string op(written.text);
  if (!isComparison(op)) {
    report("type", written.span, "a stability figure can only be compared");
    return ir::invalid(span);
  }
  if (!left.type.is(Figure)) {
    std::swap(left, right);
    op[0] = op[0] == '<' ? '>' : op[0] == '>' ? '<' : op[0];
  }
  const int divisions = countDivisions(right);
  if (divisions == 0 ? right.kind != ir::Expr::Kind::Constant || !right.type.is(Int)
                     : divisions > kMaxDivisions) {
    report("type", right.span, "a stability figure is compared with a written fraction").help =
        "write it in place, as in `local_stability() >= 1 / (4 * l)`";
    return ir::invalid(span);
  }
  Ratio bound = ratioOf(right);
  return ir::builtin(span, Builtin::CompareFigure, Bool,
                     ir::several(std::move(left), ir::text(span, op), std::move(bound.over),
                                 std::move(bound.under)));
}

} // namespace amb::checking
