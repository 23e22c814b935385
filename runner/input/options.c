#include "runner/input/options.h"

#include <stdlib.h>
#include <string.h>

#include "expected/registry.h"
#include "runner/input/suggest.h"
#include "runner/messages.h"

enum kind { FLAG, TEXT, LIST, COUNT, SECONDS, SHARD };

enum { RUN = 1 << COMMAND_RUN, MERGE = 1 << COMMAND_MERGE, DIFF = 1 << COMMAND_DIFF, ANY = ~0 };

struct option {
    const char *name, *value_name;
    enum kind kind;
    size_t offset;
    int commands;
    const char *help;
    unsigned maximum;
    const char *heading; /* starts a section of the help */
};

#define AT(member) offsetof(struct options, member)

static const struct option table[] = {
    {"--filter", "GLOB", LIST, AT(filters), RUN, "run what matches; a bare argument does the same",
     .heading = "Choosing cases (repeatable; letter case is ignored)"},
    {"--exclude", "GLOB", LIST, AT(excludes), RUN, "leave out what matches"},
    {"--caselist", "FILE", LIST, AT(caselists), RUN, "run the names or globs in FILE"},
    {"--area", "NAME", LIST, AT(areas), RUN, "run one area of the suite, such as robustness"},
    {"--list", "", FLAG, AT(list), RUN, "print the chosen names; needs no driver"},

    {"--device", "INDEX|NAME|UUID", TEXT, AT(device), RUN, "default: the first hardware device",
     .heading = "Running"},
    {"--list-devices", "", FLAG, AT(list_devices), RUN, "print the devices"},
    {"--jobs", "N", COUNT, AT(jobs), RUN, "workers (default: one per processor, at most 8)", 256},
    {"--timeout", "SECONDS", SECONDS, AT(timeout), RUN, "limit for one case (default 60)"},
    {"--memory-budget", "MIB", COUNT, AT(memory_budget_mib), RUN,
     "what one case may allocate (default 1024)", 1u << 24},
    {"--shard", "K/N", SHARD, AT(shard), RUN, "run part K of N, counting from 1"},
    {"--resume", "", FLAG, AT(resume), RUN, "run only what the output folder still lacks"},
    {"--repeat", "N", COUNT, AT(repeat), RUN, "run each case N times, to find flakes", 1000000},
    {"--no-rerun", "", FLAG, AT(no_rerun), RUN, "do not run an unexpected result again"},
    {"--validate", "", FLAG, AT(validate), RUN, "use the Khronos validation layer"},
    {"--no-isolate", "", FLAG, AT(no_isolate), RUN, "use one process, for a debugger"},

    {"--baseline", "FILE", LIST, AT(baselines), RUN, "known failures, as name,Status lines",
     .heading = "Judging (repeatable)"},
    {"--skips", "FILE", LIST, AT(skips), RUN, "regular expressions of cases not to run"},
    {"--flakes", "FILE", LIST, AT(flakes), RUN, "regular expressions of cases that may fail"},
    {"--require", "FEATURE", LIST, AT(required), RUN, "fail unless the device has it and it ran"},
    {"--profile", "NAME", LIST, AT(profiles), RUN, "fail unless the device meets the profile"},

    {"--output", "DIR", TEXT, AT(output), RUN | MERGE, "for the reports (default results/latest)",
     .heading = "Output"},
    {"--junit", "FILE", TEXT, AT(junit), RUN | MERGE, "also write the JUnit XML to FILE"},
    {"--verbose", "", FLAG, AT(verbose), RUN | MERGE | DIFF, "print every result"},
    {"--help", "", FLAG, AT(help), ANY, "print this text"},
    {"--version", "", FLAG, AT(version), ANY, "print the version"},
};

static const char *const command_names[] = {"run", "merge", "diff", "coverage"};

static void strings_add(struct strings *strings, const char *item)
{
    strings->items = must_reallocate(strings->items, (strings->count + 1) * sizeof(char *));
    strings->items[strings->count++] = item;
}

static const struct option *find_option(const char *argument)
{
    char name[64];
    if (!strcmp(argument, "-h"))
        argument = "--help";
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    struct suggestions suggestions = {.typed = name};
    for (size_t i = 0; i < LENGTH(table); i++) {
        if (!strcmp(table[i].name, name))
            return &table[i];
        suggestions_offer(&suggestions, table[i].name, strlen(table[i].name));
    }
    refuse("unknown option '%s'%s\nSee --help for all options.", name,
           suggestions_sentence(&suggestions));
}

/* 0 unless `text` is a number from 1 to `maximum` followed by `end`. */
static unsigned parse_count(const char *text, char end, unsigned maximum)
{
    size_t digits = strspn(text, "0123456789");
    unsigned long value = strtoul(text, NULL, 10);
    return digits && text[digits] == end && value <= maximum ? (unsigned)value : 0;
}

static double parse_seconds(const struct option *option, const char *value)
{
    char *end;
    double seconds = strtod(value, &end);
    if (*end || !(seconds > 0 && seconds <= 1e7))
        refuse("%s needs a number of seconds above 0, not '%s'", option->name, value);
    return seconds;
}

static struct shard parse_shard(const char *value)
{
    struct shard shard = {.index = parse_count(value, '/', MAX_SHARDS)};
    if (shard.index)
        shard.count = parse_count(strchr(value, '/') + 1, '\0', MAX_SHARDS);
    if (!shard.index || shard.index > shard.count)
        refuse("--shard needs K/N with K from 1 to N, such as 1/4, not '%s'", value);
    return shard;
}

static void store(struct options *options, const struct option *option, const char *value)
{
    void *member = (char *)options + option->offset;
    switch (option->kind) {
    case FLAG:
        *(bool *)member = true;
        break;
    case TEXT:
        *(const char **)member = value;
        break;
    case LIST:
        strings_add(member, value);
        break;
    case COUNT:
        *(unsigned *)member = parse_count(value, '\0', option->maximum);
        if (!*(unsigned *)member)
            refuse("%s needs a whole number from 1 to %u, not '%s'", option->name, option->maximum,
                   value);
        break;
    case SECONDS:
        *(double *)member = parse_seconds(option, value);
        break;
    case SHARD:
        *(struct shard *)member = parse_shard(value);
        break;
    }
}

/* Returns how many further arguments the option took. */
static int parse_option(struct options *options, const char *argument, const char *next)
{
    const struct option *option = find_option(argument);
    if (!(option->commands & (1 << options->command)))
        refuse("%s does not apply to '%s'", option->name, command_names[options->command]);
    const char *equals = strchr(argument, '=');
    const char *value = equals ? equals + 1 : next && strncmp(next, "--", 2) != 0 ? next : "";
    if (option->kind == FLAG && equals)
        refuse("%s takes no value", option->name);
    if (option->kind != FLAG && !*value)
        refuse("%s needs a value: %s %s", option->name, option->name, option->value_name);
    store(options, option, value);
    return option->kind != FLAG && !equals;
}

void options_parse(struct options *options, int argc, char **argv)
{
    *options = (struct options){.timeout = DEFAULT_TIMEOUT,
                                .memory_budget_mib = DEFAULT_MEMORY_BUDGET_MIB,
                                .repeat = 1,
                                .shard = {1, 1}};
    for (int i = 0; i < argc; i++)
        strings_add(&options->command_line, argv[i]);
    int first = 1;
    for (size_t i = 0; argc > 1 && i < LENGTH(command_names); i++)
        if (!strcmp(argv[1], command_names[i])) {
            options->command = (enum command)i;
            first = 2;
        }
    bool only_arguments = false;
    for (int i = first; i < argc; i++) {
        if (only_arguments || argv[i][0] != '-')
            strings_add(options->command == COMMAND_RUN ? &options->filters : &options->arguments,
                        argv[i]);
        else if (!strcmp(argv[i], "--"))
            only_arguments = true;
        else
            i += parse_option(options, argv[i], i + 1 < argc ? argv[i + 1] : NULL);
    }
    if (options->no_isolate && options->jobs > 1)
        refuse("--no-isolate uses one process, so it cannot go with --jobs %u", options->jobs);
    if (!options->output && options->command == COMMAND_RUN)
        options->output = "results/latest";
}

void options_print_help(FILE *file)
{
    fputs("Checks that everything a Vulkan device advertises is true.\n\n"
          "Usage: vkfeat [OPTION...] [GLOB...]        run cases, such as 'robust*'\n"
          "       vkfeat merge DIR... --output DIR    join shards or devices\n"
          "       vkfeat diff OLD NEW                 show what changed between two runs\n"
          "       vkfeat coverage [GLOB...]           show what is tested for each feature\n",
          file);
    for (size_t i = 0; i < LENGTH(table); i++) {
        if (table[i].heading)
            fprintf(file, "\n%s:\n", table[i].heading);
        fprintf(file, "  %s %-*s %s\n", table[i].name, 24 - (int)strlen(table[i].name),
                table[i].value_name, table[i].help);
    }
    fputs("\nExit code: 0 all as expected, 1 something unexpected, 2 the run could not be made.\n",
          file);
}

void options_free(struct options *options)
{
    for (size_t i = 0; i < LENGTH(table); i++)
        if (table[i].kind == LIST)
            free(((struct strings *)((char *)options + table[i].offset))->items);
    free(options->command_line.items);
    free(options->arguments.items);
}
