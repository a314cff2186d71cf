#include "compiler/eval/natives.h"

#include <algorithm>

namespace amb::eval {

NativeFunction findNative(std::string_view key) {
  static const Natives natives = [] {
    Natives all;
    for (const auto add : {addValueNatives, addGridNatives, addRegionNatives, addGroupNatives,
                           addStructureNatives, addRoundNatives, addRunNatives, addPlanNatives})
      add(all);
    return all;
  }();
  const auto found = std::ranges::find(natives, key, &Native::key);
  return found == natives.end() ? nullptr : found->function;
}

Evaluation::Evaluation(const Program &program, const Sources &sources, const Limits &limits)
    : program(program), sources(sources), budget(limits), sites(program, sources, budget),
      globals(program.outline.globals.size()), definitions(program.outline.parameters.size()) {
  for (const std::string &key : program.natives)
    if (!natives.emplace_back(findNative(key)))
      throw Error("internal", "there is no built-in `" + key + "`");
}

} // namespace amb::eval
