#include "runtime/prove/check/certificate.h"

#include "amb/error.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/SHA256.h>
#include <nlohmann/json.hpp>

namespace amb::proving {
namespace {

using Json = nlohmann::json;

constexpr std::size_t kMostFloors = 24, kMostRows = 200, kMostPieces = 2000;
constexpr std::int64_t kLongestMerge = 1000;

[[noreturn]] void malformed(const std::string &problem) {
  throw Error("bad-certificate", problem, {}, "write it anew with `amb prove -o`");
}

/// Copying and printing a JSON value recurse, so the depth is bounded before there is one.
void requireShallow(std::string_view bytes) {
  constexpr int kDeepest = 16;
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char c = bytes[i];
    if (c == '"')
      quoted = !quoted;
    else if (quoted)
      i += c == '\\' ? 1 : 0;
    else
      depth += int(c == '[' || c == '{') - int(c == ']' || c == '}');
    if (depth > kDeepest)
      malformed(fmt::format("the certificate nests more than {} deep", kDeepest));
  }
}

Json parsed(std::string_view bytes) {
  if (bytes.size() > kLargestCertificate)
    malformed(fmt::format("the certificate has more than {} bytes, which is the limit",
                          kLargestCertificate));
  requireShallow(bytes);
  Json json = Json::parse(bytes, nullptr, false);
  if (!json.is_object())
    malformed("the certificate is cut short, or is no JSON object");
  return json;
}

std::string digestOfMembers(Json &json) {
  json.erase("sha256");
  return llvm::toHex(llvm::SHA256::hash(llvm::arrayRefFromStringRef(json.dump())), true);
}

/// A JSON value, with the member that it is in for messages.
class Field {
public:
  Field(const Json &json, std::string_view name) : json_(json), name_(name) {}

  void need(bool holds, std::string_view what) const {
    if (!holds)
      malformed(fmt::format("`{}` in the certificate needs {}", name_, what));
  }
  Field operator[](const char *name) const {
    need(json_.is_object() && json_.contains(name), fmt::format("the member `{}`", name));
    return {json_[name], name};
  }
  std::int64_t integer(std::int64_t least, std::int64_t most) const {
    if (!json_.is_number_integer() ||
        (json_.is_number_unsigned() && json_.get<std::uint64_t>() > std::uint64_t(most)) ||
        json_.get<std::int64_t>() < least || json_.get<std::int64_t>() > most)
      need(false, fmt::format("whole numbers from {} to {}", least, most));
    return json_.get<std::int64_t>();
  }
  std::string text() const {
    need(json_.is_string(), "a string");
    return json_.get<std::string>();
  }
  bool truth() const {
    need(json_.is_boolean(), "`true` or `false`");
    return json_.get<bool>();
  }
  std::vector<Field> items(std::size_t least = 0, std::size_t most = kLargestCertificate) const {
    if (!json_.is_array() || json_.size() < least || json_.size() > most)
      need(false, least == most ? fmt::format("a list of {}", least)
                                : fmt::format("a list of {} to {}", least, most));
    std::vector<Field> all;
    for (const Json &item : json_)
      all.emplace_back(item, name_);
    return all;
  }
  Values integers(std::size_t count, std::int64_t largest = kLargestEntry) const {
    Values all;
    for (const Field &item : items(count, count))
      all.push_back(item.integer(-largest, largest));
    return all;
  }

private:
  const Json &json_;
  std::string_view name_;
};

Table readTable(const Field &field, std::size_t dimensions) {
  Table table{unsigned(dimensions)};
  for (const Field &item : field.items(0, kMostPieces)) {
    Table::Piece &piece = table.pieces.emplace_back();
    std::size_t width = 1 + dimensions;
    for (const Field &floor : item["floors"].items(0, kMostFloors))
      piece.floors.push_back(
          {floor["divisor"].integer(1, kLargestEntry), floor["of"].integers(width++)});
    for (const Field &row : item["zero"].items(0, kMostRows))
      piece.zero.push_back(row.integers(width));
    for (const Field &row : item["non_negative"].items(0, kMostRows))
      piece.nonNegative.push_back(row.integers(width));
  }
  return table;
}

template <std::size_t Count>
void readTables(const Field &field, std::size_t dimensions, std::array<Table, Count> &tables) {
  const std::vector<Field> items = field.items(Count, Count);
  for (std::size_t i = 0; i < Count; ++i)
    tables[i] = readTable(items[i], dimensions);
}

Joining readJoining(const Field &field) {
  Joining joining{unsigned(field["sweeps"].integer(0, kMostSweeps))};
  for (const Field &merge : field["merges"].items(0, kMostMerges))
    joining.merges.push_back(merge.integers(merge.items().empty() ? 0 : 2, kLongestMerge));
  return joining;
}

Certificate::Case readCase(const Field &field, std::size_t n) {
  Certificate::Case one;
  for (const Field &item : field["progressions"].items(n, n)) {
    const Values pair = item.integers(2, kLargestValue);
    one.progressions.push_back({pair[0], pair[1]});
  }
  one.sizes = readTable(field["sizes"], n);
  const Field start = field["start"];
  one.start.contracted = readTable(start["contracted"], n + 2);
  readTables(start["expanded"], n + 2, one.start.expanded);
  for (const Field &item : start["objects"].items())
    one.start.objects.push_back(readTable(item, n + 2));
  for (const Field &item : start["obstacles"].items())
    one.start.obstacles.push_back(readTable(item, n + 2));
  const std::size_t numGraphs = 1 + one.start.objects.size();
  for (const Field &item : start["connected"].items(numGraphs, numGraphs))
    one.start.joinings.push_back(readJoining(item));
  for (const Field &item : field["rounds"].items()) {
    Certificate::Step &round = one.rounds.emplace_back();
    round.moves = readTable(item["moves"], n + 4);
    readTables(item["expansions"], n + 2, round.expansions);
    readTables(item["releases"], n + 2, round.releases);
    readTables(item["handovers"], n + 2, round.handovers);
    round.joining = readJoining(item["connected"]);
  }
  return one;
}

Range readRange(const Field &field) {
  Range range{field["name"].text(), field["first"].integer(-kLargestValue, kLargestValue),
              field["step"].integer(-kLargestValue, kLargestValue),
              field["ratio"].integer(1, kLargestValue)};
  field.need(range.ratio == 1 ? range.step != 0 : range.step == 0 && range.first > 0,
             "either a step, or a ratio and a positive first value");
  return range;
}

Certificate::Claim readClaim(const Field &field) {
  Certificate::Claim claim;
  for (const Field &item : field["fixed"].items())
    claim.fixed.emplace_back(item["name"].text(), item["value"].text());
  for (const Field &item : field["ranges"].items(0, kMostRanges))
    claim.ranges.push_back(readRange(item));
  for (const Field &item : field["listed"].items())
    claim.listed.push_back(item.integers(claim.ranges.size(), kLargestValue));
  for (const Field &item : field["cases"].items())
    claim.cases.push_back(readCase(item, claim.ranges.size()));
  return claim;
}

} // namespace

std::string digestOf(std::string_view bytes) {
  Json json = parsed(bytes);
  return digestOfMembers(json);
}

Certificate readCertificate(std::string_view bytes) {
  Json json = parsed(bytes);
  const Field top(json, "the object");
  top.need(top["format"].text() == kCertificateFormat, "the format `amb-certificate`");
  if (const auto version = top["version"].integer(1, kLargestEntry); version > kCertificateVersion)
    throw Error("bad-certificate",
                fmt::format("the certificate has version {}, and this amb reads up to {}", version,
                            kCertificateVersion),
                {}, "use a later release");
  if (const std::string stated = top["sha256"].text(); stated != digestOfMembers(json))
    malformed("the certificate was changed or damaged: its `sha256` does not fit");

  Certificate certificate{.script = top["script"].text(), .roundsOnly = top["rounds_only"].truth()};
  for (const Field &item : top["files"].items(1))
    certificate.files[item["path"].text()] = item["text"].text();
  for (const Field &item : top["claims"].items(1))
    certificate.claims.push_back(readClaim(item));
  return certificate;
}

} // namespace amb::proving
