#include "compiler/eval/natives.h"

#include <algorithm>

namespace amb::eval {

const Natives &allNatives() {
  static const Natives natives = [] {
    Natives all{};
    for (const auto add : {addValueNatives, addMapNatives, addLoopNatives, addMarkNatives,
                           addGridNatives, addRegionNatives, addGroupNatives, addStructureNatives,
                           addRoundNatives, addRunNatives, addPlanNatives})
      add(all);
    return all;
  }();
  return natives;
}

Evaluation::Evaluation(const Program &program, const Sources &sources, const Limits &limits)
    : program(program), sources(sources), sharedBudget(std::make_shared<Budget>(limits)),
      budget(*sharedBudget), sites(program, sources, budget), natives(allNatives().data()),
      globals(program.outline.globals.size()), definitions(program.outline.parameters.size()) {}

void Evaluation::warn(Diagnostic warning) {
  warning.isWarning = true;
  if (warnings.size() < kMaxErrors &&
      std::ranges::count(warnings, warning.span, &Diagnostic::span) == 0)
    warnings.push_back(std::move(warning));
}

} // namespace amb::eval
