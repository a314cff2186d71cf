#include "runtime/draw/coding.h"

#include <zlib.h>

#include <new>
#include <utility>

namespace amb::picture {
namespace {

/// The code for two ends that do not differ; any other is a direction.
constexpr int kSame = 6;

int codeOf(const Ends &ends) {
  const std::optional<Dir> dir = dirOf(ends[1] - ends[0]);
  return dir ? int(*dir) : kSame;
}

Ends endsOf(Node first, std::int64_t code) {
  return {first, code == kSame ? first : first + step(Dir(code))};
}

} // namespace

void Encoder::number(std::int64_t value) {
  std::uint64_t bits = value < 0 ? std::uint64_t(-value) * 2 - 1 : std::uint64_t(value) * 2;
  for (; bits >= 0x80; bits >>= 7)
    bytes_ += char(bits | 0x80);
  bytes_ += char(bits);
}

void Encoder::node(Node value, Node &previous) {
  number(std::int64_t(value.x) - previous.x);
  number(std::int64_t(value.y) - previous.y);
  previous = value;
}

void Encoder::nodes(const std::vector<Node> &values) {
  number(std::ssize(values));
  Node previous;
  for (const Node value : values)
    node(value, previous);
}

void Encoder::rows(const std::vector<Node> &values) {
  std::vector<Node> ends;
  for (const Node value : values) {
    if (!ends.empty() && value - ends.back() == amb::step(Dir::E))
      ends.back() = value;
    else
      ends.insert(ends.end(), 2, value);
  }
  nodes(ends);
}

void Encoder::bonds(const std::vector<Bond> &values) {
  number(std::ssize(values));
  Node previous;
  for (const Bond &bond : values) {
    node(bond.node, previous);
    number(int(bond.dir));
  }
}

void Encoder::identities(const std::vector<std::uint32_t> &values) {
  number(std::ssize(values));
  std::int64_t previous = 0;
  for (const std::uint32_t value : values) {
    number(value - previous);
    previous = value;
  }
}

void Encoder::pose(const Pose &pose) {
  number(std::ssize(pose.amoebots));
  Node previous;
  for (const Ends &ends : pose.amoebots) {
    node(ends[0], previous);
    number(codeOf(ends));
  }
  identities(pose.colors);
  identities(pose.labels);
  nodes(pose.objects);
}

void Encoder::movers(const std::vector<Mover> &values) {
  number(std::ssize(values));
  std::int64_t id = 0;
  Node shift;
  for (const Mover &mover : values) {
    number(mover.id - id);
    id = mover.id;
    node(mover.shift[0], shift);
    number(codeOf(mover.shift));
    number(mover.carried.bits);
  }
}

void Encoder::tiles(const std::vector<ModuleTile> &values) {
  number(std::ssize(values));
  Node corner, shift;
  for (const ModuleTile &tile : values) {
    number(int(tile.action));
    number(tile.color);
    number(tile.isPiece);
    for (std::size_t k = 0; k < tile.before.size(); ++k) {
      node(tile.before[k], corner);
      node(tile.after[k] - tile.before[k], shift);
    }
  }
}

void Encoder::step(const Step &step) {
  number(std::ssize(step.paints));
  for (const Paint &paint : step.paints) {
    identities(paint.bodies);
    number(paint.color ? std::int64_t(*paint.color) : -1);
    number(paint.label ? std::int64_t(*paint.label) : -1);
  }
  movers(step.movers);
  nodes(step.objects);
  bonds(step.releases);
  for (const Overview *overview : {&step.overview, &step.opening}) {
    tiles(overview->tiles);
    identities(overview->loose);
  }
}

std::string deflated(std::string_view bytes) {
  // Higher levels take several times as long on irregular structures, and gain little.
  constexpr int kLevel = 4;
  uLongf size = compressBound(bytes.size());
  std::string packed(size, '\0');
  if (compress2(reinterpret_cast<Bytef *>(packed.data()), &size,
                reinterpret_cast<const Bytef *>(bytes.data()), bytes.size(), kLevel) != Z_OK)
    throw std::bad_alloc();
  return packed.substr(0, size);
}

std::string Encoder::takeDeflated() { return deflated(std::exchange(bytes_, {})); }

Decoder::Decoder(const std::string &packed, std::size_t size) : bytes_(size, '\0') {
  uLongf length = size;
  if (uncompress(reinterpret_cast<Bytef *>(bytes_.data()), &length,
                 reinterpret_cast<const Bytef *>(packed.data()), packed.size()) != Z_OK)
    throw std::bad_alloc();
}

std::int64_t Decoder::number() {
  std::uint64_t bits = 0;
  for (int place = 0;; place += 7) {
    const auto byte = std::uint8_t(bytes_[at_++]);
    bits |= std::uint64_t(byte & 0x7f) << place;
    if (byte < 0x80)
      return bits % 2 == 0 ? std::int64_t(bits / 2) : -std::int64_t(bits / 2) - 1;
  }
}

Node Decoder::node(Node &previous) {
  previous.x = std::int32_t(previous.x + number());
  previous.y = std::int32_t(previous.y + number());
  return previous;
}

std::vector<Node> Decoder::nodes() {
  std::vector<Node> values(number());
  Node previous;
  for (Node &value : values)
    value = node(previous);
  return values;
}

std::vector<std::uint32_t> Decoder::identities() {
  std::vector<std::uint32_t> values(number());
  std::int64_t previous = 0;
  for (std::uint32_t &value : values)
    value = std::uint32_t(previous += number());
  return values;
}

Pose Decoder::pose() {
  Pose pose;
  pose.amoebots.resize(number());
  Node previous;
  for (Ends &ends : pose.amoebots) {
    const Node first = node(previous);
    ends = endsOf(first, number());
  }
  pose.colors = identities();
  pose.labels = identities();
  pose.objects = nodes();
  return pose;
}

std::vector<Mover> Decoder::movers() {
  std::vector<Mover> values(number());
  std::int64_t id = 0;
  Node shift;
  for (Mover &mover : values) {
    mover.id = std::uint32_t(id += number());
    node(shift);
    mover.shift = endsOf(shift, number());
    mover.carried.bits = std::uint8_t(number());
  }
  return values;
}

std::vector<ModuleTile> Decoder::tiles() {
  std::vector<ModuleTile> values(number());
  Node corner, shift;
  for (ModuleTile &tile : values) {
    tile.action = Action(number());
    tile.color = std::uint32_t(number());
    tile.isPiece = number() != 0;
    for (std::size_t k = 0; k < tile.before.size(); ++k) {
      tile.before[k] = node(corner);
      tile.after[k] = corner + node(shift);
    }
  }
  return values;
}

Step Decoder::step() {
  Step step;
  step.paints.resize(number());
  for (Paint &paint : step.paints) {
    paint.bodies = identities();
    for (std::optional<std::uint32_t> *field : {&paint.color, &paint.label})
      if (const std::int64_t index = number(); index >= 0)
        *field = std::uint32_t(index);
  }
  step.movers = movers();
  step.objects = nodes();
  step.releases.resize(number());
  Node previous;
  for (Bond &bond : step.releases) {
    bond.node = node(previous);
    bond.dir = Dir(number());
  }
  step.overview = {tiles(), identities()};
  step.opening = {tiles(), identities()};
  return step;
}

} // namespace amb::picture
