/* The command line. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define DEFAULT_TIMEOUT 60.0
#define DEFAULT_MEMORY_BUDGET_MIB 1024
#define MAX_SHARDS 100000

enum command { COMMAND_RUN, COMMAND_MERGE, COMMAND_DIFF, COMMAND_COVERAGE };

struct strings {
    const char **items;
    size_t count;
};

struct shard {
    unsigned index, count; /* index counts from 1 */
};

struct options {
    enum command command;
    struct strings command_line, arguments; /* all of it; what is not an option */
    struct strings filters, excludes, caselists, areas;
    struct strings baselines, skips, flakes, required, profiles;
    const char *device, *output, *junit;
    unsigned jobs, memory_budget_mib, repeat;
    double timeout;
    struct shard shard;
    bool list, list_devices, help, version;
    bool resume, validate, no_isolate, no_rerun, verbose;
};

/* Refuses a bad command line. The options point into `argv`. */
void options_parse(struct options *options, int argc, char **argv);
void options_print_help(FILE *file);
void options_free(struct options *options);
