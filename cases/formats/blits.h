/* Blitting a specimen. */
#pragma once

#include "cases/formats/specimen.h"

/* Into a wide format, mirrored, and magnified if the filter is linear. Checks the result. */
void blit_from(struct test *t, struct specimen *source, VkFilter filter);
