/* A small suite with known outcomes. The runner is linked with it in place of the real cases, so
 * that its tests stay the same while the real suite grows. */
#pragma once

#include "framework/vkfeat.h"

#define RULE .rule = "features"

void passes(struct test *t);
void skips(struct test *t);
void reads_back_unharmed(struct test *t);
