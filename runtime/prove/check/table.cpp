#include "runtime/prove/check/table.h"

#include <isl/aff.h>
#include <isl/mat.h>
#include <isl/point.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>
#include <llvm/ADT/SmallVector.h>

#include <algorithm>

namespace amb::proving {
namespace {

template <class Object, Object *(*Free)(Object *)> struct Freeing {
  void operator()(Object *object) const { Free(object); }
};
using OwnedMatrix = std::unique_ptr<isl_mat, Freeing<isl_mat, isl_mat_free>>;
using OwnedAffine = std::unique_ptr<isl_aff, Freeing<isl_aff, isl_aff_free>>;
using OwnedPieces =
    std::unique_ptr<isl_basic_set_list, Freeing<isl_basic_set_list, isl_basic_set_list_free>>;
using OwnedPiece = std::unique_ptr<isl_basic_set, Freeing<isl_basic_set, isl_basic_set_free>>;

std::vector<Table::Row> rowsOf(const OwnedMatrix &matrix) {
  if (!matrix)
    throw SetError();
  std::vector<Table::Row> rows(isl_mat_rows(matrix.get()));
  for (int i = 0; i < int(rows.size()); ++i)
    for (int j = 0; j < isl_mat_cols(matrix.get()); ++j)
      rows[i].push_back(takeInteger(isl_mat_get_element_val(matrix.get(), i, j)));
  return rows;
}

Table::Floor floorOf(isl_basic_set *piece, unsigned dimensions, int index, int numFloors) {
  const OwnedAffine quotient(isl_basic_set_get_div(piece, index));
  Table::Floor floor{takeInteger(isl_aff_get_denominator_val(quotient.get()))};
  const auto whole = [&](isl_val *part) {
    return takeInteger(isl_val_mul_ui(part, floor.divisor));
  };
  floor.dividend.push_back(whole(isl_aff_get_constant_val(quotient.get())));
  for (int i = 0; i < int(dimensions); ++i)
    floor.dividend.push_back(whole(isl_aff_get_coefficient_val(quotient.get(), isl_dim_in, i)));
  for (int i = 0; i < numFloors; ++i) {
    const std::int64_t factor = whole(isl_aff_get_coefficient_val(quotient.get(), isl_dim_div, i));
    if (i < index)
      floor.dividend.push_back(factor);
    else if (factor != 0)
      throw SetError();
  }
  return floor;
}

Table::Piece pieceOf(isl_basic_set *convex, unsigned dimensions) {
  const auto rows = [&](auto matrix) {
    return rowsOf(
        OwnedMatrix(matrix(convex, isl_dim_cst, isl_dim_param, isl_dim_set, isl_dim_div)));
  };
  Table::Piece piece{
      {}, rows(isl_basic_set_equalities_matrix), rows(isl_basic_set_inequalities_matrix)};
  const int numFloors = isl_basic_set_dim(convex, isl_dim_div);
  for (int i = 0; i < numFloors; ++i)
    piece.floors.push_back(floorOf(convex, dimensions, i, numFloors));
  return piece;
}

isl_mat *matrixOf(isl_ctx *context, const std::vector<Table::Row> &rows, unsigned width) {
  isl_mat *matrix = isl_mat_alloc(context, rows.size(), width);
  for (int i = 0; i < int(rows.size()); ++i)
    for (int j = 0; j < int(width); ++j)
      matrix = isl_mat_set_element_val(matrix, i, j, isl_val_int_from_si(context, rows[i][j]));
  return matrix;
}

/// From a point to its coordinates and the values of the floors.
isl_multi_aff *columnsOf(isl_ctx *context, const Table::Piece &piece, unsigned dimensions) {
  const auto value = [&](std::int64_t n) { return isl_val_int_from_si(context, n); };
  isl_space *space = isl_space_set_alloc(context, 0, dimensions);
  isl_multi_aff *columns = isl_multi_aff_identity_on_domain_space(isl_space_copy(space));
  for (const auto &[divisor, dividend] : piece.floors) {
    isl_aff *sum = isl_aff_val_on_domain_space(isl_space_copy(space), value(dividend[0]));
    for (int i = 1; i < int(dividend.size()); ++i)
      if (dividend[i] != 0)
        sum = isl_aff_add(
            sum, isl_aff_scale_val(isl_multi_aff_get_at(columns, i - 1), value(dividend[i])));
    sum = isl_aff_floor(isl_aff_scale_down_val(sum, value(divisor)));
    columns = isl_multi_aff_flat_range_product(columns, isl_multi_aff_from_aff(sum));
  }
  isl_space_free(space);
  return columns;
}

std::int64_t valueOf(const Table::Row &row, llvm::ArrayRef<std::int64_t> columns) {
  std::int64_t sum = row[0], product = 0;
  for (std::size_t i = 1; i < row.size(); ++i)
    if (__builtin_mul_overflow(row[i], columns[i - 1], &product) ||
        __builtin_add_overflow(sum, product, &sum))
      throw SetError();
  return sum;
}

} // namespace

std::int64_t takeInteger(isl_val *value) {
  const bool fits = isl_val_is_int(value) == isl_bool_true &&
                    isl_val_cmp_si(value, kLargestEntry) <= 0 &&
                    isl_val_cmp_si(value, -kLargestEntry) >= 0;
  const std::int64_t number = fits ? isl_val_get_num_si(value) : 0;
  isl_val_free(value);
  if (!fits)
    throw SetError();
  return number;
}

bool Table::contains(std::span<const std::int64_t> point) const {
  llvm::SmallVector<std::int64_t, 16> columns(point.begin(), point.end());
  return std::ranges::any_of(pieces, [&](const Piece &piece) {
    columns.resize(point.size());
    for (const auto &[divisor, dividend] : piece.floors) {
      const std::int64_t value = valueOf(dividend, columns);
      columns.push_back(value / divisor - std::int64_t(value % divisor < 0));
    }
    return std::ranges::all_of(piece.zero, [&](auto &row) { return valueOf(row, columns) == 0; }) &&
           std::ranges::all_of(piece.nonNegative,
                               [&](auto &row) { return valueOf(row, columns) >= 0; });
  });
}

Table tableOf(const Set &set, unsigned numVariables) {
  const Set flat(isl_set_compute_divs(set.withoutVariables(numVariables).copy()));
  const OwnedPieces pieces(isl_set_get_basic_set_list(flat.get()));
  Table table{flat.dimensions()};
  for (int i = 0; i < int(flat.numPieces()); ++i)
    table.pieces.push_back(
        pieceOf(OwnedPiece(isl_basic_set_list_get_at(pieces.get(), i)).get(), table.dimensions));
  return table;
}

Set setOf(isl_ctx *context, const Table &table, unsigned numVariables) {
  Set set = Set::none(context, table.dimensions);
  for (const Table::Piece &piece : table.pieces) {
    const auto width = unsigned(table.dimensions + piece.floors.size());
    isl_basic_set *convex = isl_basic_set_from_constraint_matrices(
        isl_space_set_alloc(context, 0, width), matrixOf(context, piece.zero, width + 1),
        matrixOf(context, piece.nonNegative, width + 1), isl_dim_cst, isl_dim_param, isl_dim_set,
        isl_dim_div);
    if (!piece.floors.empty())
      convex =
          isl_basic_set_preimage_multi_aff(convex, columnsOf(context, piece, table.dimensions));
    set |= Set(isl_set_from_basic_set(convex));
  }
  return set.withVariables(numVariables);
}

std::optional<std::vector<std::int64_t>> firstPointOf(const Set &set) {
  std::vector<std::vector<std::int64_t>> points = pointsOf(set.least(), 1);
  return points.empty() ? std::nullopt : std::optional(std::move(points[0]));
}

std::vector<std::vector<std::int64_t>> pointsOf(const Set &set, std::size_t most) {
  using OwnedPoint = std::unique_ptr<isl_point, Freeing<isl_point, isl_point_free>>;
  struct Found {
    std::size_t most;
    std::vector<OwnedPoint> points;
  } found{most, {}};
  const auto add = [](isl_point *point, void *user) {
    auto &[wanted, points] = *static_cast<Found *>(user);
    points.emplace_back(point);
    return points.size() < wanted ? isl_stat_ok : isl_stat_error;
  };
  if (isl_set_foreach_point(set.get(), add, &found) != isl_stat_ok && found.points.size() < most)
    throw SetError();
  std::vector<std::vector<std::int64_t>> points;
  for (const OwnedPoint &point : found.points) {
    std::vector<std::int64_t> &values = points.emplace_back(set.dimensions());
    for (int i = 0; i < int(values.size()); ++i)
      values[i] = takeInteger(isl_point_get_coordinate_val(point.get(), isl_dim_set, i));
  }
  return points;
}

} // namespace amb::proving
