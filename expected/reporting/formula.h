/* The arithmetic in which the limit tables are written, such as "64 - pointSizeGranularity".
 *
 * Operators, loosest first: `>`, then `|` and `&`, `+` and `-`, `*` and `/`, and `^` (power).
 * There are also brackets, `!`, a leading minus, min(...) and max(...). A name is a property
 * (`name[1]` for an element), an enum value, a version or feature (0 or 1), or an extension (its
 * revision, 0 if absent). */
#pragma once

#include "expected/snapshot.h"

/* NaN if the formula is malformed or names a property that the device does not report. */
long double formula_value(const struct snapshot *snapshot, const char *formula);

/* A condition as in registry.h whose terms are formulas; a term holds if it is positive. NULL
 * holds. */
bool formula_holds(const struct snapshot *snapshot, const char *condition);
