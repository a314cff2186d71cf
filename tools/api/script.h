// What a `Script` holds.
#pragma once

#include "amb/script.h"
#include "compiler/driver/script.h"
#include "tools/api/origin.h"

namespace amb {

struct Script::State {
  std::string name;
  std::shared_ptr<ReadLog> log = std::make_shared<ReadLog>();
  Compilation compilation;
  std::optional<Failure> failure;
  std::vector<Problem> warnings;
  std::vector<std::string> measureNames;
};

} // namespace amb
