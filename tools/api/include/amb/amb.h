// The whole of amb. Each call takes and returns values, and none prints or exits. A run that is not
// valid is an answer; what prevents an answer is thrown as an `amb::Error`.
#pragma once

#include "amb/check.h"
#include "amb/convert.h"
#include "amb/plan.h"
#include "amb/prove.h"
#include "amb/reference.h"
#include "amb/render.h"
#include "amb/review.h"
#include "amb/run.h"
#include "amb/script.h"
#include "amb/search.h"
#include "amb/simulation.h"
#include "amb/sweep.h"
#include "amb/verify.h"
