#include "compiler/syntax/packed.h"

#include <llvm/Support/LEB128.h>

#include <array>
#include <utility>

namespace amb {
namespace {

/// The fields of each node, for both directions.
template <class Stream, class Node> void fields(Stream &stream, Node &node) {
  using Plain = std::remove_const_t<Node>;
  if constexpr (std::is_same_v<Plain, ast::TypeName>)
    stream(node.qualifier, node.name, node.parts);
  else if constexpr (std::is_same_v<Plain, ast::Expr>)
    stream(node.kind, node.span, node.number, node.text, node.name, node.qualifier, node.label,
           node.operands);
  else if constexpr (std::is_same_v<Plain, ast::Block>)
    stream(node.span, node.statements);
  else if constexpr (std::is_same_v<Plain, ast::Formal>)
    stream(node.name, node.type, node.fallback);
  else if constexpr (std::is_same_v<Plain, ast::Signature>)
    stream(node.span, node.parameters, node.result, node.takes, node.atMost);
  else // The blocks come last, so that a reader can stop before them.
    stream(node.kind, node.isPrivate, node.isNative, node.isAuto, node.span, node.keyword,
           node.name, node.target, node.type, node.operands, node.signature, node.qualifier,
           node.blocks);
}

/// The one name that is not written as such in the source.
constexpr std::string_view kNotIn = "not in";

class Packer {
public:
  explicit Packer(std::string_view source) : source_(source) {}
  template <class... Items> void operator()(const Items &...items) { (put(items), ...); }

  std::string bytes;

private:
  template <class Item> void put(const Item &item) {
    if constexpr (std::is_scalar_v<Item>) {
      std::array<std::uint8_t, 10> digits{};
      bytes.append(digits.begin(),
                   digits.begin() + llvm::encodeULEB128(std::uint64_t(item), digits.data()));
    } else if constexpr (requires { *item; }) {
      put(bool(item));
      if (item)
        put(*item);
    } else {
      fields(*this, item);
    }
  }
  template <class Item> void put(const std::vector<Item> &items) {
    put(items.size());
    for (const Item &item : items)
      put(item);
  }
  void put(const std::string &text) {
    put(text.size());
    bytes += text;
  }
  void put(Span span) { (*this)(span.begin, span.end - span.begin); }
  void put(ast::Name name) {
    put(name.text.size());
    if (name)
      (*this)(name.text == kNotIn ? 0 : 1 + name.text.data() - source_.data(), name.span);
  }

  std::string_view source_;
};

class Unpacker {
public:
  Unpacker(std::string_view bytes, const Sources &sources, FileId file)
      : at_(bytes.data()), source_(sources[file].text()), file_(file) {}
  template <class... Items> void operator()(Items &...items) { (get(items), ...); }

  std::string_view text() {
    const std::size_t size = number();
    return {std::exchange(at_, at_ + size), size};
  }
  std::uint64_t number() {
    unsigned size = 0;
    const std::uint64_t value =
        llvm::decodeULEB128(reinterpret_cast<const std::uint8_t *>(at_), &size);
    at_ += size;
    return value;
  }

  /// Whether to stop before the statements of a definition or a test.
  bool isShallow = false;

private:
  template <class Item> void get(Item &item) {
    if constexpr (std::is_scalar_v<Item>)
      item = Item(number());
    else
      fields(*this, item);
  }
  template <class Item> void get(std::optional<Item> &item) {
    if (number() != 0)
      get(item.emplace());
  }
  template <class Item> void get(std::unique_ptr<Item> &item) {
    if (number() != 0)
      get(*(item = std::make_unique<Item>()));
  }
  template <class Item> void get(std::vector<Item> &items) {
    if (std::is_same_v<Item, ast::Stmt> && isShallow)
      return;
    items.resize(number());
    for (Item &item : items)
      get(item);
  }
  void get(std::string &result) { result = text(); }
  void get(Span &span) {
    const auto begin = std::uint32_t(number());
    span = {file_, begin, begin + std::uint32_t(number())};
  }
  void get(ast::Name &name) {
    const std::size_t size = number();
    if (size == 0)
      return;
    const std::size_t start = number();
    name.text = start == 0 ? kNotIn : source_.substr(start - 1, size);
    get(name.span);
  }

  const char *at_;
  std::string_view source_;
  FileId file_;
};

} // namespace

std::string pack(const ast::File &file, const SourceFile &source) {
  std::vector<std::string> statements;
  for (const ast::Stmt &stmt : file.statements) {
    Packer packer(source.text());
    packer(stmt);
    statements.push_back(std::move(packer.bytes));
  }
  Packer packer(source.text());
  packer(statements);
  return packer.bytes;
}

ast::File unpack(std::string_view bytes, const Sources &sources, FileId file) {
  Unpacker whole(bytes, sources, file);
  ast::File result{file, std::vector<ast::Stmt>(whole.number())};
  for (ast::Stmt &stmt : result.statements) {
    stmt.packed = whole.text();
    // In a file that can be imported, nothing else has a block.
    Unpacker unpacker(stmt.packed, sources, file);
    unpacker.isShallow = true;
    unpacker(stmt);
  }
  return result;
}

ast::Stmt unpackWhole(const ast::Stmt &stmt, const Sources &sources) {
  ast::Stmt whole;
  Unpacker(stmt.packed, sources, stmt.span.file)(whole);
  return whole;
}

} // namespace amb
