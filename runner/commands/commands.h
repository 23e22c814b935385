/* What the program can be asked to do. Each returns its exit code. */
#pragma once

#include "runner/input/options.h"
#include "runner/messages.h"

enum exit_code command_run(const struct options *options);
enum exit_code command_merge(const struct options *options);
enum exit_code command_diff(const struct options *options);
enum exit_code command_coverage(const struct options *options);
