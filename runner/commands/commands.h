/* What the program can be asked to do. Each returns its exit code. */
#pragma once

#include "runner/input/options.h"
#include "runner/messages.h"

enum exit_code command_run(const struct options *options);
