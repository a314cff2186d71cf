#pragma once

#include "runtime/trace_writer/trace_writer.h"
