// Runs a fiber's instructions until it has to wait.
#pragma once

#include "compiler/eval/context.h"

namespace amb::eval {

/// Why a fiber stopped. After `Fork`, `Rehearse` and `Always`, its `next` is the first address of
/// the branch.
enum class Pause : std::uint8_t { Done, Fork, Rehearse, Always, EndAlways, Join, Round };

/// Throws `Complaint`, with the fiber's `next` just past the instruction at fault.
Pause resume(Context &context);

/// Makes room for `count` registers from the fiber's base on.
void reserveRegisters(Fiber &fiber, std::size_t count);

} // namespace amb::eval
