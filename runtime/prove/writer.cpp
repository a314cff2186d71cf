#include "runtime/prove/writer.h"

#include "runtime/support/json_writer.h"

namespace amb::proving {
namespace {

class CertificateWriter {
public:
  std::string bytes(const Certificate &certificate, const std::string &digest) {
    json_.object([&] {
      json_.field("format", kCertificateFormat).field("version", kCertificateVersion);
      json_.field("sha256", digest).field("script", certificate.script);
      json_.field("rounds_only", certificate.roundsOnly);
      objects("files", certificate.files, [&](const auto &file) {
        json_.field("path", file.first).field("text", file.second);
      });
      objects("claims", certificate.claims, [&](const Certificate::Claim &each) { claim(each); });
    });
    return json_.finish() + "\n";
  }

private:
  void objects(std::string_view name, const auto &items, const auto &members) {
    json_.key(name).array([&] {
      for (const auto &item : items)
        json_.object([&] { members(item); });
    });
  }

  void table(const Table &table) {
    json_.array([&] {
      for (const Table::Piece &piece : table.pieces)
        json_.object([&] {
          objects("floors", piece.floors, [&](const Table::Floor &floor) {
            json_.field("divisor", floor.divisor).field("of", floor.dividend);
          });
          json_.field("zero", piece.zero).field("non_negative", piece.nonNegative);
        });
    });
  }

  void set(std::string_view name, const Table &one) {
    json_.key(name);
    table(one);
  }

  void sets(std::string_view name, std::span<const Table> all) {
    json_.key(name).array([&] {
      for (const Table &one : all)
        table(one);
    });
  }

  void joining(const Joining &joining) {
    json_.field("sweeps", joining.sweeps).field("merges", joining.merges);
  }

  void oneCase(const Certificate::Case &one) {
    json_.key("progressions").array([&] {
      for (const auto &[first, step] : one.progressions)
        json_.value(std::array{first, step});
    });
    set("sizes", one.sizes);
    json_.key("start").object([&] {
      set("contracted", one.start.contracted);
      sets("expanded", one.start.expanded);
      sets("objects", one.start.objects);
      sets("obstacles", one.start.obstacles);
      objects("connected", one.start.joinings, [&](const Joining &each) { joining(each); });
    });
    objects("rounds", one.rounds, [&](const Certificate::Step &round) {
      set("moves", round.moves);
      sets("expansions", round.expansions);
      sets("releases", round.releases);
      sets("handovers", round.handovers);
      json_.key("connected").object([&] { joining(round.joining); });
    });
  }

  void claim(const Certificate::Claim &claim) {
    objects("fixed", claim.fixed, [&](const auto &definition) {
      json_.field("name", definition.first).field("value", definition.second);
    });
    objects("ranges", claim.ranges, [&](const Range &range) {
      json_.field("name", range.name).field("first", range.first);
      json_.field("step", range.step).field("ratio", range.ratio);
    });
    json_.field("listed", claim.listed);
    objects("cases", claim.cases, [&](const Certificate::Case &one) { oneCase(one); });
  }

  JsonWriter json_;
};

} // namespace

std::string writeCertificate(const Certificate &certificate) {
  return CertificateWriter().bytes(certificate,
                                   digestOf(CertificateWriter().bytes(certificate, "")));
}

} // namespace amb::proving
