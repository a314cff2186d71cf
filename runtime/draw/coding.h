// Poses and steps as bytes. tools/player/coding.js reads the same format.
//
// Everything is a signed number of variable length. Nodes and identities are stored as the
// difference from the one before, so that a regular structure repeats itself and deflates well.
#pragma once

#include "runtime/draw/step.h"

#include <string>

namespace amb::picture {

/// `bytes` in the zlib format.
std::string deflated(std::string_view bytes);

class Encoder {
public:
  void number(std::int64_t value);
  /// Writes the difference from `previous`, which then becomes `value`.
  void node(Node value, Node &previous);
  void nodes(const std::vector<Node> &values);
  /// Ascending nodes, as runs along the rows.
  void rows(const std::vector<Node> &values);
  void bonds(const std::vector<Bond> &values);
  void pose(const Pose &pose);
  void step(const Step &step);

  std::size_t size() const { return bytes_.size(); }
  /// The bytes so far, deflated. The encoder is empty afterwards.
  std::string takeDeflated();

private:
  void identities(const std::vector<std::uint32_t> &values);
  void movers(const std::vector<Mover> &values);
  void tiles(const std::vector<ModuleTile> &values);

  std::string bytes_;
};

/// Reads what an `Encoder` of this process wrote, and so checks nothing.
class Decoder {
public:
  Decoder() = default;
  Decoder(const std::string &packed, std::size_t size);

  Pose pose();
  Step step();

private:
  std::int64_t number();
  Node node(Node &previous);
  std::vector<Node> nodes();
  std::vector<std::uint32_t> identities();
  std::vector<Mover> movers();
  std::vector<ModuleTile> tiles();

  std::string bytes_;
  std::size_t at_ = 0;
};

} // namespace amb::picture
