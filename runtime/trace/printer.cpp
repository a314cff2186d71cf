#include "runtime/trace/printer.h"

#include "runtime/trace/chunks.h"
#include "runtime/trace/notes.h"

#include <charconv>
#include <cstring>
#include <utility>

namespace amb {

using trace::Chunks;

namespace {

/// Prints one coordinate of successive entries. Most repeat the one before or differ from it in
/// the last digit, so the other digits are kept.
class CoordinatePrinter {
public:
  char *print(char *out, std::int32_t value) {
    const std::uint32_t magnitude = value < 0 ? 0 - std::uint32_t(value) : value;
    const std::uint32_t tens = magnitude / 10;
    if (tens != tens_) {
      tens_ = tens;
      size_ = tens == 0 ? 0 : std::to_chars(digits_, std::end(digits_), tens).ptr - digits_;
    }
    *out = '-';
    out += value < 0 ? 1 : 0;
    std::memcpy(out, digits_, sizeof digits_);
    out[size_] = char('0' + magnitude % 10);
    return out + size_ + 1;
  }

private:
  std::uint32_t tens_ = 0;
  std::size_t size_ = 0;
  char digits_[16]{};
};

char *printDir(char *out, Dir dir) {
  static constexpr char kQuoted[6][5] = {"\"E\"", "\"NE\"", "\"NW\"", "\"W\"", "\"SW\"", "\"SE\""};
  std::memcpy(out, kQuoted[std::size_t(dir)], 4);
  return out + (dir == Dir::E || dir == Dir::W ? 3 : 4);
}

/// Prints an entry without its brackets.
class EntryPrinter {
public:
  char *print(char *out, Node node) {
    out = x_.print(out, node.x);
    *out++ = ',';
    return y_.print(out, node.y);
  }
  char *print(char *out, Node node, Dir dir) {
    out = print(out, node);
    *out++ = ',';
    return printDir(out, dir);
  }
  char *print(char *out, const Bond &bond) { return print(out, bond.node, bond.dir); }
  char *print(char *out, const Handover &handover) {
    return print(out, handover.node, handover.dir);
  }
  char *print(char *out, const Placement &placement) {
    const auto [node, toward] = placement.canonical();
    return toward ? print(out, node, *toward) : print(out, node);
  }
  char *print(char *out, const Expansion &expansion) {
    out = print(out, expansion.node, expansion.dir);
    *out++ = ',';
    *out++ = '[';
    for (const Dir dir : kDirs)
      if (expansion.carried.contains(dir)) {
        out = printDir(out, dir);
        *out++ = ',';
      }
    out -= out[-1] == ',' ? 1 : 0;
    *out++ = ']';
    return out;
  }

private:
  CoordinatePrinter x_, y_;
};

template <typename Entries>
void printList(Chunks &chunks, std::string_view prefix, const Entries &entries) {
  chunks.append(prefix);
  EntryPrinter printer;
  char separator = '[';
  for (const auto &entry : entries) {
    char *out = chunks.room();
    *out++ = std::exchange(separator, ',');
    *out++ = '[';
    out = printer.print(out, entry);
    *out++ = ']';
    chunks.advance(out);
  }
  chunks.append(entries.empty() ? "[]" : "]");
}

template <typename Entries>
void printActions(Chunks &chunks, std::string_view prefix, const Entries &entries) {
  if (!entries.empty())
    printList(chunks, prefix, entries);
}

void printSets(Chunks &chunks, std::string_view prefix,
               const std::vector<std::vector<Node>> &sets) {
  chunks.append(prefix);
  chunks.append("[");
  for (const std::vector<Node> &nodes : sets)
    printList(chunks, &nodes == sets.data() ? "" : ",", nodes);
  chunks.append("]");
}

} // namespace

TracePrinter::TracePrinter(ByteSink &sink, bool threaded)
    : out_(std::make_unique<Chunks>(sink, threaded)) {}

TracePrinter::~TracePrinter() = default;

void TracePrinter::header(const Layout &layout, const StartNotes &notes) {
  const bool hasObstacles = !layout.obstacles.empty();
  out_->append(R"({"format":"amb-trace","version":)");
  out_->append(hasObstacles ? "2" : "1");
  printList(*out_, R"(,"amoebots":)", layout.amoebots);
  printSets(*out_, R"(,"objects":)", layout.objects);
  if (hasObstacles)
    printSets(*out_, R"(,"obstacles":)", layout.obstacles);
  out_->append(trace::toJson(notes) + "}\n");
  out_->wait();
}

void TracePrinter::round(const Round &round, const RoundNotes &notes) {
  out_->append(R"({"round":)" + std::to_string(++numRounds_) + trace::toJson(notes) +
               R"(,"anchor":[)");
  out_->advance(EntryPrinter().print(out_->room(), round.anchor));
  out_->append("]");
  printActions(*out_, R"(,"release":)", round.releases);
  printActions(*out_, R"(,"expand":)", round.expansions);
  printActions(*out_, R"(,"contract":)", round.contractions);
  printActions(*out_, R"(,"handover":)", round.handovers);
  out_->append("}\n");
  out_->wait();
}

void TracePrinter::end(std::span<const Placement> amoebots, std::span<const Node> objectShifts,
                       const std::vector<Mark> &marks) {
  out_->append(R"({"end":true,"rounds":)" + std::to_string(numRounds_));
  printList(*out_, R"(,"amoebots":)", amoebots);
  printList(*out_, R"(,"objects":)", objectShifts);
  out_->append(trace::toJson(RoundNotes{.marks = marks}) + "}\n");
  out_->flush();
}

void TracePrinter::end() {
  out_->append(R"({"end":true,"rounds":)" + std::to_string(numRounds_) + "}\n");
  out_->flush();
}

} // namespace amb
