/* PNGs of a failed picture comparison. */
#pragma once

#include "framework/picture.h"

/* Layers are stacked downwards. Masked pixels are grey; the difference shows wrong ones in red. */
void write_evidence(struct test *t, const struct picture *actual, const struct reference *expected);
