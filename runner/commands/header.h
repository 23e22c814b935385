/* The header of a new run, and whether an earlier run may be continued under it. */
#pragma once

#include "runner/execute/devices.h"
#include "runner/input/selection.h"
#include "runner/run.h"

/* The registry's spelling of each --require; refuses a name that it does not hold. */
json_t *required_terms(const struct options *options);

/* Takes over `required`. */
json_t *header_create(const struct options *options, const struct selection *selection,
                      const struct survey *survey, json_t *required);

/* NULL, or what differs. */
const char *header_difference(const struct run *earlier, const struct run *now);
