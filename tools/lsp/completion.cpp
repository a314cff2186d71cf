#include "tools/lsp/completion.h"

#include "compiler/check/types.h"
#include "compiler/syntax/tokens.h"
#include "tools/api/reference/library.h"
#include "tools/lsp/names.h"

#include <llvm/ADT/StringExtras.h>
#include <nlohmann/json.hpp>

namespace amb::lsp {
namespace {

/// The protocol's `CompletionItemKind`.
enum class Item {
  Function = 3,
  Field = 5,
  Variable = 6,
  Class = 7,
  Module = 9,
  Keyword = 14,
  Constant = 21
};

constexpr std::string_view kInnerKeywords =
    "and as at auto by carrying else fails in most not on or takes then toward";
constexpr std::string_view kConstants = "E NE NW W SW SE true false";

/// By label, so that the innermost of two meanings is offered.
using Items = std::map<std::string, Json>;

void add(Items &items, llvm::StringRef label, Item kind) {
  items[label.str()] = Json{{"label", label.str()}, {"kind", int(kind)}};
}

Item itemFor(Symbol::Kind kind) {
  switch (kind) {
  case Symbol::Kind::Function:
  case Symbol::Kind::Move:
    return Item::Function;
  case Symbol::Kind::Module:
    return Item::Class;
  case Symbol::Kind::Field:
    return Item::Field;
  default:
    return Item::Variable;
  }
}

void add(Items &items, const Symbol &symbol) {
  add(items, symbol.name, itemFor(symbol.kind));
  items[symbol.name]["detail"] = symbol.signature;
  items[symbol.name]["documentation"] = documentation(symbol);
}

/// The text before the word that is being typed.
struct Context {
  std::uint32_t wordStart = 0;
  /// The tokens of the statement so far.
  std::vector<Token> statement;
  int openBlocks = 0;
  bool inText = false;

  bool afterDot() const { return !statement.empty() && statement.back().is("."); }
  std::string_view owner() const { return statement.size() < 2 ? "" : statement.end()[-2].text; }
};

bool isOpenText(const Token &token) {
  const std::string_view quote = token.kind == TokenKind::Picture ? R"(""")" : "\"";
  if (token.kind == TokenKind::String || token.kind == TokenKind::Picture)
    return token.text.size() < 2 * quote.size() || !token.text.ends_with(quote);
  return token.kind == TokenKind::Comment;
}

int bracketsOpenedBy(const Token &token) {
  return int(token.opensBracket()) - int(token.closesBracket());
}

Context contextAt(const Snapshot &snapshot, std::uint32_t cursor) {
  const std::string &text = snapshot.source().text();
  Context context{cursor};
  while (context.wordStart > 0 &&
         (llvm::isAlnum(text[context.wordStart - 1]) || text[context.wordStart - 1] == '_'))
    --context.wordStart;
  int brackets = 0;
  for (const Token &token :
       tokenize(snapshot.script.sources, {snapshot.file, 0, context.wordStart})) {
    context.inText = isOpenText(token);
    const int braces = int(token.is("{")) - int(token.is("}"));
    context.openBlocks = std::max(context.openBlocks + braces, 0);
    brackets = braces != 0 ? 0 : std::max(brackets + bracketsOpenedBy(token), 0);
    if (token.is("{") || (token.kind == TokenKind::Newline && brackets == 0))
      context.statement.clear();
    else if (token.kind != TokenKind::Newline && token.kind != TokenKind::Comment)
      context.statement.push_back(token);
  }
  return context;
}

/// The start of the last operand of a statement that ends in a dot, such as `cell(l, 0, 0).frame.`.
std::uint32_t operandStart(const std::vector<Token> &statement) {
  std::size_t first = statement.size() - 1;
  for (int depth = 0; first > 0; --first) {
    const Token &token = statement[first - 1], &next = statement[first];
    const bool leadsOn = next.is(".") || next.is("(") || next.is("[");
    if (depth == 0 && !token.is(".") && !(leadsOn && token.endsOperand()))
      break;
    depth -= bracketsOpenedBy(token);
  }
  return statement[first].span.begin;
}

/// The symbols of the document with other text in it, and the cursor's place in that text.
struct Index {
  Compilation script;
  std::uint32_t cursor;

  bool reaches(const Symbol &symbol) const {
    return symbol.scope ? symbol.scope->file == FileId{} && symbol.scope->begin <= cursor &&
                              cursor <= symbol.scope->end
                        : symbol.visible;
  }
};

/// Half a statement does not parse, and an unclosed block hides the whole file. So the statement
/// makes way for one that only holds the operand before the dot, and the blocks are closed.
Index mended(const Snapshot &snapshot, const Context &context, const CompileOptions &options) {
  const llvm::StringRef text = snapshot.source().text();
  const std::vector<Token> &statement = context.statement;
  std::string before =
      text.take_front(statement.empty() ? context.wordStart : statement[0].span.begin).str();
  before += "\nlet _ = ";
  if (context.afterDot())
    before += text.slice(operandStart(statement), context.wordStart);
  return {compile(snapshot.source().path(), before + '_' + std::string(context.openBlocks, '}'),
                  options),
          std::uint32_t(before.size())};
}

void addMembers(Items &items, const Index &index, std::string_view owner,
                const CompileOptions &options) {
  const std::vector<ImportLine> imports = importsOf(index.script, FileId{}, options.importFolders);
  const auto import = std::ranges::find(imports, owner, &ImportLine::qualifier);
  for (const Symbol &symbol : index.script.symbols) {
    const bool imported = import != imports.end() && import->file == symbol.definition.file &&
                          !symbol.scope && !symbol.isPrivate;
    if (symbol.kind == Symbol::Kind::Field ? index.reaches(symbol) : imported)
      add(items, symbol);
  }
}

void addNames(Items &items, const Index &index) {
  for (const bool local : {false, true})
    for (const Symbol &symbol : index.script.symbols)
      if (index.reaches(symbol) && symbol.scope.has_value() == local &&
          symbol.kind != Symbol::Kind::Field && symbol.name != "_")
        add(items, symbol);
}

void addWords(Items &items, const Context &context) {
  if (context.statement.empty()) {
    for (const std::string_view keyword : statementKeywords())
      add(items, keyword, Item::Keyword);
    add(items, "in", Item::Keyword);
    return;
  }
  for (const llvm::StringRef keyword : llvm::split(kInnerKeywords, ' '))
    add(items, keyword, Item::Keyword);
  for (const llvm::StringRef constant : llvm::split(kConstants, ' '))
    add(items, constant, Item::Constant);
  for (const std::string_view type : builtinTypeNames())
    add(items, type, Item::Class);
}

Items itemsAt(const Snapshot &snapshot, std::uint32_t cursor, const CompileOptions &options) {
  const Context context = contextAt(snapshot, cursor);
  Items items;
  if (context.inText)
    return items;
  if (!context.statement.empty() && context.statement[0].is("import")) {
    for (const LibraryModule &module : libraryModules())
      if (module.title() != module.name)
        add(items, context.afterDot() ? module.name : module.title(), Item::Module);
    return items;
  }
  const Index asItIs{snapshot.script, cursor}, whole = mended(snapshot, context, options);
  if (!context.afterDot()) {
    addWords(items, context);
    for (const ImportLine &line : snapshot.imports)
      add(items, line.qualifier, Item::Module);
  }
  // The text as it is also knows what is defined further down, and a comprehension's variables.
  for (const Index *index : {&asItIs, &whole}) {
    if (context.afterDot())
      addMembers(items, *index, context.owner(), options);
    else
      addNames(items, *index);
  }
  return items;
}

} // namespace

Json completion(const Snapshot &snapshot, std::uint32_t cursor, const CompileOptions &options) {
  Json list = Json::array();
  for (auto &[label, item] : itemsAt(snapshot, cursor, options))
    list.push_back(std::move(item));
  return list;
}

} // namespace amb::lsp
