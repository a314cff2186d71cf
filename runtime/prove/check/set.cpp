#include "runtime/prove/check/set.h"

#include <isl/aff.h>
#include <isl/constraint.h>
#include <isl/id.h>
#include <isl/map.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>

#include <string>

namespace amb::proving {
namespace {

bool truthOf(isl_bool answer) {
  if (answer == isl_bool_error)
    throw SetError();
  return answer == isl_bool_true;
}

/// The set's variables, with this many coordinates.
isl_space *spaceLike(const Set &set, unsigned dimensions) {
  isl_space *variables = isl_space_params(isl_set_get_space(set.get()));
  return isl_space_add_dims(isl_space_set_from_params(variables), isl_dim_set, dimensions);
}

isl_aff *affineOf(const Set &like, unsigned dimensions, const Linear &linear) {
  const auto value = [&](std::int64_t n) { return isl_val_int_from_si(like.context(), n); };
  isl_aff *affine = isl_aff_zero_on_domain_space(spaceLike(like, dimensions));
  for (unsigned i = 0; i < dimensions; ++i)
    if (linear.factors.at(i) != 0)
      affine = isl_aff_set_coefficient_val(affine, isl_dim_in, int(i), value(linear.factors[i]));
  return isl_aff_set_constant_val(affine, value(linear.constant));
}

isl_multi_aff *functionOf(const Set &like, unsigned dimensions, const Linears &map) {
  isl_aff_list *list = isl_aff_list_alloc(like.context(), int(map.size()));
  for (const Linear &linear : map)
    list = isl_aff_list_add(list, affineOf(like, dimensions, linear));
  return isl_multi_aff_from_aff_list(
      isl_space_map_from_domain_and_range(spaceLike(like, dimensions), spaceLike(like, map.size())),
      list);
}

Set constrained(const Set &set, const Linears &linears, isl_constraint *(*as)(isl_aff *)) {
  const unsigned dimensions = set.dimensions();
  isl_basic_set *convex = isl_basic_set_universe(spaceLike(set, dimensions));
  for (const Linear &linear : linears)
    convex = isl_basic_set_add_constraint(convex, as(affineOf(set, dimensions, linear)));
  return set & Set(isl_set_from_basic_set(convex));
}

} // namespace

Linear Linear::coordinate(unsigned index) {
  Linear linear;
  linear.factors.at(index) = 1;
  return linear;
}

Linear operator+(Linear a, const Linear &b) {
  a.constant += b.constant;
  for (std::size_t i = 0; i < a.factors.size(); ++i)
    a.factors[i] += b.factors[i];
  return a;
}

Linear operator*(std::int64_t factor, Linear a) {
  a.constant *= factor;
  for (std::int64_t &each : a.factors)
    each *= factor;
  return a;
}

Linears coordinates(unsigned count, unsigned first) {
  Linears all;
  for (unsigned i = 0; i < count; ++i)
    all.push_back(Linear::coordinate(first + i));
  return all;
}

Linears concatenated(Linears first, const Linears &second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

isl_id *variableId(isl_ctx *context, unsigned variable) {
  return isl_id_alloc(context, ("v" + std::to_string(variable)).c_str(), nullptr);
}

Set::Set(isl_set *owned) : set_(owned) {
  if (!set_)
    throw SetError();
}
Set::~Set() { isl_set_free(set_); }

Set Set::all(isl_ctx *context, unsigned dimensions) {
  return Set(isl_set_universe(isl_space_set_alloc(context, 0, dimensions)));
}
Set Set::none(isl_ctx *context, unsigned dimensions) {
  return Set(isl_set_empty(isl_space_set_alloc(context, 0, dimensions)));
}

isl_set *Set::copy() const { return isl_set_copy(set_); }
isl_ctx *Set::context() const { return isl_set_get_ctx(set_); }
unsigned Set::dimensions() const { return unsigned(isl_set_dim(set_, isl_dim_set)); }
unsigned Set::numPieces() const { return unsigned(isl_set_n_basic_set(set_)); }

std::vector<Set> Set::pieces() const {
  const std::unique_ptr<isl_basic_set_list, decltype(&isl_basic_set_list_free)> list(
      isl_set_get_basic_set_list(set_), isl_basic_set_list_free);
  std::vector<Set> all;
  all.reserve(numPieces());
  for (int i = 0; i < int(numPieces()); ++i)
    all.emplace_back(isl_set_from_basic_set(isl_basic_set_list_get_at(list.get(), i)));
  return all;
}

bool Set::isEmpty() const { return truthOf(isl_set_is_empty(set_)); }
bool Set::isWithin(const Set &other) const { return truthOf(isl_set_is_subset(set_, other.set_)); }
bool Set::isFinite() const { return truthOf(isl_set_is_bounded(set_)); }

Set operator|(const Set &a, const Set &b) { return Set(isl_set_union(a.copy(), b.copy())); }
Set operator&(const Set &a, const Set &b) { return Set(isl_set_intersect(a.copy(), b.copy())); }
Set operator-(const Set &a, const Set &b) { return Set(isl_set_subtract(a.copy(), b.copy())); }

Set Set::at(unsigned dimensions, const Linears &map) const {
  if (numPieces() == 0)
    return none(context(), dimensions);
  isl_multi_aff *function = functionOf(*this, dimensions, map);
  return Set(isl_set_preimage_multi_aff(copy(), function));
}

Set Set::image(const Linears &map) const {
  if (numPieces() == 0)
    return none(context(), map.size());
  isl_map *function = isl_map_from_multi_aff(functionOf(*this, dimensions(), map));
  return Set(isl_set_apply(copy(), function));
}

Set Set::where(const Linears &nonNegative) const {
  return constrained(*this, nonNegative, isl_inequality_from_aff);
}

Set Set::whereZero(const Linears &zero) const {
  return constrained(*this, zero, isl_equality_from_aff);
}

Set Set::whereAny(const Linears &nonZero) const {
  Set found = none(context(), dimensions());
  for (const Linear &linear : nonZero)
    found |= where({linear - 1}) | where({-1 - linear});
  return found;
}

Set Set::slice(unsigned first, unsigned count) const {
  const unsigned end = first + count;
  isl_set *shorter = isl_set_project_out(copy(), isl_dim_set, end, dimensions() - end);
  return Set(isl_set_project_out(shorter, isl_dim_set, 0, first));
}

Set Set::from(const Set &starts) const {
  return *this &
         Set(isl_set_add_dims(starts.copy(), isl_dim_set, dimensions() - starts.dimensions()));
}

Set Set::then(const Set &next, unsigned shared) const {
  const unsigned before = dimensions() - shared;
  const Set chains = Set(isl_set_insert_dims(next.copy(), isl_dim_set, 0, before)).from(*this);
  return Set(isl_set_project_out(chains.copy(), isl_dim_set, before, shared));
}

Set Set::least(unsigned fixed) const {
  isl_map *map =
      isl_map_move_dims(isl_map_from_range(copy()), isl_dim_in, 0, isl_dim_out, 0, fixed);
  return Set(isl_set_flatten(isl_map_wrap(isl_map_lexmin(map))));
}

Set Set::shifted(Node by) const {
  const auto [x, y] = coordinates<2>();
  return at(2, {x - by.x, y - by.y});
}

Set Set::given(const Set &condition) const {
  return Set(isl_set_intersect_params(copy(), isl_set_params(condition.copy())));
}

Set Set::withVariables(unsigned count) const {
  isl_set *set = isl_set_move_dims(copy(), isl_dim_param, 0, isl_dim_set, 0, count);
  for (unsigned i = 0; i < count; ++i)
    set = isl_set_set_dim_id(set, isl_dim_param, i, variableId(context(), i));
  return Set(set);
}

Set Set::withoutVariables(unsigned count) const {
  isl_space *order = isl_space_params_alloc(context(), 0);
  for (unsigned i = 0; i < count; ++i)
    order = isl_space_add_param_id(order, variableId(context(), i));
  isl_set *set = isl_set_align_params(copy(), order);
  set = isl_set_move_dims(set, isl_dim_set, 0, isl_dim_param, 0, count);
  return Set(isl_set_project_out_all_params(set));
}

Set Set::tidy() const { return Set(isl_set_coalesce(isl_set_detect_equalities(copy()))); }

Set Set::hull() const {
  return Set(isl_set_from_basic_set(isl_set_simple_hull(isl_set_remove_divs(copy()))));
}

} // namespace amb::proving
