// The fields that the format fixes, and names that come so close that they are surely slips.
#pragma once

#include "runtime/trace/json.h"

#include <initializer_list>
#include <vector>

namespace amb::trace {

enum class Field : std::uint8_t {
  Round,
  Anchor,
  Release,
  Expand,
  Contract,
  Handover,
  End,
  Rounds,
  Amoebots,
  Objects,
  Obstacles,
  Format,
  Version,
  Other
};

/// The fields met so far in one line. The methods throw `Mistake`.
class Fields {
public:
  /// The cursor is before the value. Refuses a second value, since programs disagree on which of
  /// the two counts.
  Field add(std::string_view key, Json &json);
  bool has(Field field) const { return (bits_ >> int(field) & 1) != 0; }
  bool hasActions() const {
    return has(Field::Release) || has(Field::Expand) || has(Field::Contract) ||
           has(Field::Handover);
  }
  void require(Field field, std::string_view line) const;
  /// If `field` is missing, refuses any name that is close to it.
  void refuseStandIn(Field field) const;
  /// Refuses a name that is close to one of these lists, unless its value shows that it means
  /// something else. To ignore it would be to judge another run than the writer's.
  void refuseNearMisses(std::initializer_list<Field> lists) const;

private:
  struct NearMiss {
    Field meant;
    std::string key;
    const char *at;
    /// Whether it could be that field, to judge by its value.
    bool fits;
  };
  void noteNearMisses(std::string_view key, Json &json);
  static Mistake refusal(const NearMiss &miss);

  unsigned bits_ = 0;
  std::vector<NearMiss> misses_;
};

/// How many lists open where the next value starts, up to `most`: 2 for `[[0,0]]`.
int listDepth(Json json, int most);

} // namespace amb::trace
