// Scopes, and looking names up in them.
#include "compiler/check/checker.h"
#include "compiler/syntax/slips.h"

#include <llvm/ADT/StringExtras.h>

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

bool isName(llvm::StringRef word) {
  return !word.empty() && !llvm::isDigit(word[0]) &&
         llvm::all_of(word, [](char c) { return llvm::isAlnum(c) || c == '_'; });
}

} // namespace

ir::Expr Variable::read(Span span) const {
  ir::Expr value = part ? *part : ir::local(span, slot, type);
  value.span = span;
  return value;
}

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
  Variable *&entry = body_.scopes.back()[name.text];
  if (entry && !entry->type.is(Object))
    report("duplicate", name.span, fmt::format("`{}` is declared twice", name.text)).notes = {
        {entry->name.span, "first declared here"}};
  Variable &variable = *(entry = &variables_.emplace_back());
  variable = {.name = name,
              .type = type,
              .unit = unit_,
              .slot = newSlot(),
              .isMutable = keyword == "var",
              .branchDepth = body_.around.branchDepth};
  if (variable.isMutable)
    body_.mutables[variable.slot] = &variable;
  const bool atTop = body_.isFileTop && body_.scopes.size() == 1;
  if (atTop && !variable.isMutable) {
    variable.global = std::uint32_t(program_.outline.globals.size());
    program_.outline.globals.emplace_back(name.text);
  }
  if (index_) {
    variable.symbol = addSymbol(
        keyword == "param" ? Symbol::Kind::Parameter : Symbol::Kind::Value, name,
        fmt::format("{}{}{}: {}", keyword, keyword.empty() ? "" : " ", name.text, nameOf(type)));
    if (!atTop)
      index_->symbols.back().scope = join(name.span, body_.around.extent);
  }
  return variable;
}

const Variable *Checker::findLocal(std::string_view name) const {
  for (auto scope = body_.scopes.rbegin(); scope != body_.scopes.rend(); ++scope)
    if (const Variable *found = scope->lookup(name))
      return found;
  return nullptr;
}

std::optional<std::size_t> Checker::layerOf(std::size_t unit, ast::Name qualifier) const {
  const Imports &imports = imports_[unit_];
  if (qualifier)
    return llvm::is_contained(imports.byQualifier.lookup(qualifier.text), unit)
               ? std::optional<std::size_t>(1)
               : std::nullopt;
  if (unit == unit_)
    return 0;
  if (imports.unqualified.contains(unit))
    return 1;
  return unit == 0 ? std::optional<std::size_t>(2) : std::nullopt;
}

bool Checker::isQualifier(std::string_view name) const {
  return imports_[unit_].byQualifier.count(name) != 0;
}

std::string Checker::qualifyingHelp(std::string_view use, std::size_t one,
                                    std::size_t other) const {
  if (one == other)
    return {};
  const Unit::Import &first = *std::ranges::find(units_[unit_].imports, one, &Unit::Import::unit),
                     &second =
                         *std::ranges::find(units_[unit_].imports, other, &Unit::Import::unit);
  if (isName(first.qualifier) && isName(second.qualifier) && first.qualifier != second.qualifier)
    return fmt::format("write `{1}.{0}` or `{2}.{0}`", use, first.qualifier, second.qualifier);
  return fmt::format("give one import a name, as in `import {} as other`, and write `other.{}`",
                     isName(first.qualifier) ? second.path : first.path, use);
}

Layers<Callable> Checker::findCallables(ast::Name qualifier, ast::Name name) const {
  Layers<Callable> layers;
  const auto found = declared_.find(name.text);
  if (found == declared_.end())
    return layers;
  for (Callable *callable : found->second.callables)
    if (const std::optional<std::size_t> layer = layerOf(callable->unit, qualifier);
        layer && (callable->unit == unit_ || !callable->syntax->isPrivate ||
                  (callable->unit == 0 && isLibrary(unit_))))
      layers[*layer].push_back(callable);
  return layers;
}

Layers<const Variable> Checker::findVariables(ast::Name qualifier, std::string_view name) const {
  Layers<const Variable> layers;
  for (const Variable *variable : declared_.lookup(name).variables)
    if (const std::optional<std::size_t> layer = layerOf(variable->unit, qualifier);
        layer && (variable->unit == unit_ || !variable->isPrivate))
      layers[*layer].push_back(variable);
  // The user's own import wins, so that the library can grow.
  const auto inLibrary = [&](const Variable *variable) { return isLibrary(variable->unit); };
  if (!llvm::all_of(layers[1], inLibrary))
    llvm::erase_if(layers[1], inLibrary);
  return layers;
}

bool Checker::isVariable(std::string_view name) const {
  return findLocal(name) ||
         llvm::any_of(findVariables({}, name), [](const auto &layer) { return !layer.empty(); });
}

ir::Expr Checker::variable(ast::Name qualifier, ast::Name name) {
  if (const Variable *local = qualifier ? nullptr : findLocal(name.text)) {
    addReference(name.span, local->symbol);
    return local->read(name.span);
  }
  for (const auto &found : findVariables(qualifier, name.text)) {
    if (found.empty())
      continue;
    addReference(name.span, found[0]->symbol);
    if (found.size() > 1)
      report("ambiguous", name.span, fmt::format("two imports declare `{}`", name.text)).help =
          qualifyingHelp(name.text, found[0]->unit, found[1]->unit);
    else if (!found[0]->global)
      report("misplaced", name.span,
             fmt::format("a definition or a test cannot use the script's `var {}`", name.text))
          .help = "pass it as an argument";
    else
      return {ir::Expr::Kind::Global, found[0]->type, name.span, *found[0]->global};
    return ir::invalid(name.span);
  }
  reportUnknown(qualifier, name, nullptr);
  return ir::invalid(name.span);
}

bool Checker::isDoubtful(std::string_view name) const {
  const auto doubts = [&](std::size_t unit) {
    const auto &names = units_[unit].file.doubtfulNames;
    return llvm::is_contained(names, name) || llvm::is_contained(names, "import") ||
           llvm::is_contained(names, "using");
  };
  return units_[unit_].incomplete || doubts(unit_) ||
         std::ranges::any_of(units_[unit_].imports, doubts, &Unit::Import::unit);
}

std::vector<std::string_view> Checker::namesInSight(ast::Name qualifier, bool called) const {
  std::vector<std::string_view> known =
      called ? statementKeywords() : std::vector<std::string_view>{"true", "false"};
  for (const auto &scope : body_.scopes)
    for (const auto &entry : scope)
      if (!called)
        known.emplace_back(entry.first);
  const auto any = [](const auto &layers) {
    return llvm::any_of(layers, [](const auto &layer) { return !layer.empty(); });
  };
  for (const auto &[name, namesakes] : declared_)
    if (called ? any(findCallables(qualifier, {name})) : any(findVariables(qualifier, name)))
      known.emplace_back(name);
  std::ranges::sort(known);
  return known;
}

void Checker::reportUnknown(ast::Name qualifier, ast::Name name, const ast::Expr *call) {
  if (diagnostics_.size() > kMaxErrors || isDoubtful(name.text) ||
      llvm::is_contained(unknown_, name.text))
    return;
  unknown_.push_back(name.text);
  if (qualifier && !isQualifier(qualifier.text)) {
    const bool isValue = isVariable(qualifier.text);
    report("unknown-name", isValue ? name.span : qualifier.span,
           isValue ? "a value has no functions of its own"
                   : fmt::format("no import is called `{}`", qualifier.text))
        .help = methodHelp(
        qualifier.text, name.text,
        llvm::StringRef(sources_.text({name.span.file, name.span.end, call->span.end})).ltrim());
    return;
  }

  std::string help = call ? "" : directionHelp(name.text);
  for (const Unit::Import &import : units_[unit_].imports)
    if (const ast::Name alias{import.qualifier};
        import.isAliased &&
        (!findCallables(alias, name)[1].empty() || !findVariables(alias, name.text)[1].empty()))
      help = fmt::format("write `{}.{}`", import.qualifier, name.text);
  if (!call && llvm::any_of(findCallables(qualifier, name), [](auto &all) { return !all.empty(); }))
    help = fmt::format("call it: `{}(…)`", name.text);
  if (help.empty())
    help = foreignNameHelp(name.text);
  if (const std::string_view nearest = nearestName(name.text, namesInSight(qualifier, call));
      help.empty() && !nearest.empty())
    help = fmt::format("did you mean `{}`?", nearest);
  report("unknown-name", name.span,
         fmt::format("unknown {} `{}`", call ? "function" : "name", abridged(name.text)))
      .help = help;
}

Type Checker::resolveType(const ast::TypeName &written) {
  const auto &[qualifier, name, writtenParts] = written;
  llvm::SmallVector<Type, 4> parts;
  for (const ast::TypeName &part : writtenParts)
    parts.push_back(resolveType(part));
  if (name.text == "{")
    return mapType(parts[0], parts[1], writtenParts[0].name.span);
  if (!parts.empty())
    return name.text == "[" ? types().list(parts[0]) : types().tuple(parts);
  if (const std::optional<Type> type = qualifier ? std::nullopt : builtinType(name.text))
    return *type;
  if (inPrelude() && (name.text == "T" || name.text == "U"))
    return name.text == "T" ? Any : Other;
  for (const auto &layer : findCallables(qualifier, name))
    for (const Callable *callable : layer)
      if (callable->syntax->kind == ast::Stmt::Kind::Module) {
        addReference(name.span, callable->symbol);
        return callable->result;
      }
  if (name.text == "module")
    return Module;
  if (isDoubtful(name.text))
    return Invalid;
  std::vector<std::string_view> known = builtinTypeNames();
  for (const Callable &callable : callables_)
    if (callable.syntax->kind == ast::Stmt::Kind::Module)
      known.push_back(callable.name());
  std::string help(foreignNameHelp(name.text));
  if (const std::string_view nearest = nearestName(name.text, known);
      help.empty() && !nearest.empty())
    help = fmt::format("did you mean `{}`?", nearest);
  report("unknown-name", name.span, fmt::format("unknown type `{}`", abridged(name.text))).help =
      help;
  return Invalid;
}

std::string Checker::describe(Type type, Type beside) const {
  const std::string name = abridged(nameOf(type), 200);
  if (type.is(Module) && type != Module && type != beside && name == nameOf(beside))
    return fmt::format("the `{}` of {}", name, sources_[moduleOf(type).syntax->span.file].path());
  if (!type.parts().empty()) {
    const char *kind = type.isList() ? "a list" : type.is(Map) ? "a map" : "a tuple";
    return type.mentions(Any) || type.mentions(Other) ? kind : fmt::format("{} `{}`", kind, name);
  }
  if (type.is(Text) || type.is(Bonds))
    return fmt::format("`{}`", name);
  const bool vowel =
      std::string_view("aeiouAEIOU").find(name.empty() ? ' ' : name[0]) != std::string_view::npos;
  return fmt::format("{} `{}`", vowel ? "an" : "a", name);
}

} // namespace amb::checking
