// Whether a figure levels off or decays as a size grows. A trend is evidence, and no verdict.
#pragma once

#include "tools/sweep/definitions.h"
#include "tools/sweep/sweep.h"

namespace amb {

struct SizedFigure {
  std::int64_t size;
  Bounds bounds;
};

struct Trend {
  enum class Kind : std::uint8_t { Level, Decays, Unclear };
  Kind kind = Kind::Unclear;
  /// The least and the greatest power of the size that fit the bounds, to one decimal place. Empty
  /// when there are too few sizes.
  std::optional<std::array<double, 2>> exponents;

  /// `level`, `decays` or `unclear`.
  std::string_view name() const;
  /// Such as `decays like l^-1.0`, for a size called `l`.
  std::string text(std::string_view sizeName) const;
};

/// Fits a power of the size to the larger sizes. `figures` must be ascending in size.
Trend trendOf(const std::vector<SizedFigure> &figures);

/// The valid runs of a sweep that differ only in their size.
struct Series {
  /// The values of the other parameters.
  std::vector<Definition> others;
  std::vector<SizedFigure> local, global;
};

/// A sweep's figures against one parameter.
struct Growth {
  std::string sizeName;
  std::vector<Series> series;
};

/// The parameter that stands for the size: of those that take only positive whole numbers, the
/// first with the most values. Empty if none takes two.
std::optional<std::size_t> sizeParameter(const std::vector<std::vector<Definition>> &combinations);

Growth growthOf(const std::vector<SweepRow> &rows, std::size_t sizeParameter);

} // namespace amb
