// Scopes, and looking names up in them.
#include "compiler/check/checker.h"
#include "compiler/syntax/tokens.h"

#include <algorithm>

namespace amb::checking {
namespace {

/// Help for the ways in which people name directions elsewhere.
std::string directionHelp(std::string_view name) {
  constexpr std::pair<std::string_view, std::string_view> simulator[] = {
      {"NNE", "NE"}, {"NNW", "NW"}, {"SSW", "SW"}, {"SSE", "SE"}};
  for (const auto &[theirs, ours] : simulator)
    if (name == theirs)
      return fmt::format("AmoebotSim's `{}` is `{}` here", theirs, ours);
  std::string upper(name);
  for (char &letter : upper)
    letter = letter >= 'a' && letter <= 'z' ? char(letter - 'a' + 'A') : letter;
  for (const std::string_view direction : {"E", "NE", "NW", "W", "SW", "SE"})
    if (upper == direction)
      return fmt::format("directions are written in capitals: `{}`", direction);
  for (const std::string_view other : {"N", "S", "ENE", "ESE", "WNW", "WSW"})
    if (name == other)
      return "the grid's directions are E, NE, NW, W, SW and SE";
  return {};
}

} // namespace

Checker::Scope::Scope(Checker &checker, Span extent)
    : body_(checker.body_), saved_(checker.body_.around) {
  body_.scopes.emplace_back();
  body_.around.extent = extent;
}

Checker::Scope::~Scope() {
  body_.scopes.pop_back();
  body_.around = saved_;
}

Variable &Checker::declare(ast::Name name, Type type, std::string_view keyword) {
  const auto [entry, isNew] = body_.scopes.back().try_emplace(name.text);
  Variable &variable = entry->second;
  if (!isNew && !variable.type.is(Object))
    report("duplicate", name.span, fmt::format("`{}` is declared twice", name.text)).notes = {
        {variable.name.span, "first declared here"}};
  variable = {.name = name,
              .type = type,
              .slot = newSlot(),
              .isMutable = keyword == "var",
              .branchDepth = body_.around.branchDepth};
  const bool atTop = body_.isFileTop && body_.scopes.size() == 1;
  if (atTop && !variable.isMutable) {
    variable.global = std::uint32_t(program_.outline.globals.size());
    program_.outline.globals.emplace_back(name.text);
  }
  if (index_) {
    const auto module = type.base == Module ? moduleOf(type).name() : "";
    variable.symbol =
        addSymbol(keyword == "param" ? Symbol::Kind::Parameter : Symbol::Kind::Value, name,
                  fmt::format("{}{}{}: {}", keyword, keyword.empty() ? "" : " ", name.text,
                              nameOf(type, module)));
    if (!atTop)
      index_->symbols.back().scope = join(name.span, body_.around.extent);
  }
  return variable;
}

const Variable *Checker::findLocal(std::string_view name) const {
  for (auto scope = body_.scopes.rbegin(); scope != body_.scopes.rend(); ++scope)
    if (const auto found = scope->find(name); found != scope->end())
      return &found->second;
  return nullptr;
}

/// Layers of units: the file itself hides its imports, and they hide the prelude.
std::vector<std::vector<std::size_t>> Checker::searchOrder(ast::Name qualifier) const {
  std::vector<std::size_t> imported;
  for (const Unit::Import &import : units_[unit_].imports)
    if ((!qualifier || import.qualifier == qualifier.text) &&
        std::ranges::count(imported, import.unit) == 0)
      imported.push_back(import.unit);
  if (qualifier)
    return {imported};
  if (unit_ == 0)
    return {{0}};
  return {{unit_}, imported, {0}};
}

bool Checker::isQualifier(std::string_view name) const {
  return std::ranges::count(units_[unit_].imports, name, &Unit::Import::qualifier) != 0;
}

std::string Checker::qualifyingHelp(std::string_view use, FileId one, FileId other) const {
  const auto qualifierOf = [&](FileId file) -> std::string_view {
    for (const Unit::Import &import : units_[unit_].imports)
      if (units_[import.unit].file.id == file)
        return import.qualifier;
    return {};
  };
  if (one == other)
    return {};
  if (qualifierOf(one) == qualifierOf(other))
    return "the two imports have the same name, so rename one of the files";
  return fmt::format("write `{1}.{0}` or `{2}.{0}`", use, qualifierOf(one), qualifierOf(other));
}

std::vector<std::vector<const Callable *>> Checker::findCallables(ast::Name qualifier,
                                                                  ast::Name name) {
  std::vector<std::vector<const Callable *>> layers;
  for (const std::vector<std::size_t> &units : searchOrder(qualifier)) {
    std::vector<const Callable *> layer;
    for (const std::size_t unit : units) {
      const auto [begin, end] = files_[unit].callables.equal_range(name.text);
      for (auto entry = begin; entry != end; ++entry)
        if (unit == unit_ || !entry->second->syntax->isPrivate || (unit == 0 && inLibrary()))
          layer.push_back(entry->second);
    }
    if (!layer.empty())
      layers.push_back(std::move(layer));
  }
  return layers;
}

ir::Expr Checker::variable(ast::Name qualifier, ast::Name name) {
  if (const Variable *local = qualifier ? nullptr : findLocal(name.text)) {
    addReference(name.span, local->symbol);
    return ir::local(name.span, local->slot, local->type);
  }
  for (const std::vector<std::size_t> &units : searchOrder(qualifier)) {
    std::vector<const Variable *> found;
    for (const std::size_t unit : units) {
      const auto entry = files_[unit].variables.find(name.text);
      if (entry != files_[unit].variables.end() && (unit == unit_ || !entry->second.isPrivate))
        found.push_back(&entry->second);
    }
    if (found.empty())
      continue;
    addReference(name.span, found[0]->symbol);
    if (found.size() > 1)
      report("ambiguous", name.span, fmt::format("two imports declare `{}`", name.text)).help =
          qualifyingHelp(name.text, found[0]->name.span.file, found[1]->name.span.file);
    else if (!found[0]->global)
      report("misplaced", name.span,
             fmt::format("a definition or a test cannot use the script's `var {}`", name.text))
          .help = "pass it as an argument";
    else
      return {ir::Expr::Kind::Global, found[0]->type, name.span, *found[0]->global};
    return ir::invalid(name.span);
  }
  reportUnknown(qualifier, name, false);
  return ir::invalid(name.span);
}

bool Checker::isDoubtful(std::string_view name) const {
  const auto doubts = [&](std::size_t unit) {
    const auto &names = units_[unit].file.doubtfulNames;
    return std::ranges::count(names, name) != 0 || std::ranges::count(names, "import") != 0;
  };
  return units_[unit_].incomplete || doubts(unit_) ||
         std::ranges::any_of(units_[unit_].imports, doubts, &Unit::Import::unit);
}

void Checker::reportUnknown(ast::Name qualifier, ast::Name name, bool called) {
  if (diagnostics_.size() > kMaxErrors || isDoubtful(name.text) ||
      std::ranges::count(unknown_, name.text) != 0)
    return;
  unknown_.push_back(name.text);
  if (qualifier && !isQualifier(qualifier.text)) {
    report("unknown-name", qualifier.span, fmt::format("no import is called `{}`", qualifier.text))
        .help = fmt::format("a value has no functions of its own: write `{}({}, …)`", name.text,
                            qualifier.text);
    return;
  }

  std::vector<std::string_view> known =
      called ? builtinNames_
             : std::vector<std::string_view>{"true", "false", "clockwise", "counterclockwise"};
  for (const auto &scope : body_.scopes)
    for (const auto &entry : scope)
      if (!called)
        known.push_back(entry.first);
  for (const std::vector<std::size_t> &units : searchOrder(qualifier))
    for (const std::size_t unit : units) {
      for (const auto &entry : files_[unit].variables)
        if (!called)
          known.push_back(entry.first);
      for (const auto &[other, callable] : files_[unit].callables)
        if (called && (unit == unit_ || !callable->syntax->isPrivate))
          known.push_back(other);
    }
  if (called)
    known.insert(known.end(), statementKeywords().begin(), statementKeywords().end());

  std::string help = called ? "" : directionHelp(name.text);
  if (!called && !findCallables(qualifier, name).empty())
    help = fmt::format("call it: `{}(…)`", name.text);
  const std::string_view nearest = nearestName(name.text, known);
  Diagnostic &error =
      report("unknown-name", name.span,
             fmt::format("unknown {} `{}`", called ? "function" : "name", abridged(name.text)));
  error.help = help.empty() && !nearest.empty() ? fmt::format("did you mean `{}`?", nearest) : help;
}

Type Checker::resolveType(const ast::TypeName &name) {
  std::optional<Type> type;
  if (!name.qualifier)
    type = builtinType(name.name.text);
  if (inPrelude() && name.name.text == "T")
    type = Any;
  if (inPrelude() && name.name.text == "module")
    type = Type(Module, 0, Type::kAnyModule);
  for (const auto &layer : findCallables(name.qualifier, name.name))
    for (const Callable *callable : layer)
      if (!type && callable->syntax->kind == ast::Stmt::Kind::Module) {
        addReference(name.name.span, callable->symbol);
        type = Type(Module, 0, callable->function);
      }
  if (type)
    return {type->base, name.listDepth, type->module};
  if (!isDoubtful(name.name.text)) {
    std::vector<std::string_view> known = builtinTypeNames();
    for (const auto &entry : modules_)
      known.push_back(entry.second->name());
    const std::string_view nearest = nearestName(name.name.text, known);
    report("unknown-name", name.name.span,
           fmt::format("unknown type `{}`", abridged(name.name.text)))
        .help = nearest.empty() ? "" : fmt::format("did you mean `{}`?", nearest);
  }
  return Invalid;
}

std::string Checker::describe(Type type) const {
  const bool named = type.base == Module && type.module != Type::kAnyModule;
  const std::string name = nameOf(type, named ? moduleOf(type).name() : "module");
  if (type.isList())
    return type.base == Any ? "a list" : fmt::format("a list `{}`", name);
  if (type.is(Text) || type.is(Bonds))
    return fmt::format("`{}`", name);
  const bool vowel =
      std::string_view("aeiouAEIOU").find(name.empty() ? ' ' : name[0]) != std::string_view::npos;
  return fmt::format("{} `{}`", vowel ? "an" : "a", name);
}

} // namespace amb::checking
