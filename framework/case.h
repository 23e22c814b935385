/* Declaring cases, and the list of all of them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MAX_AXES 6

struct test;
struct test_case;

/* One value of an axis. A list of variants ends with {0}. */
struct variant {
    const char *name;
    int64_t value;
    const char *needs; /* added to the case's */
    const void *data;
    const char *sources; /* added to the case's */
};

struct axis {
    const char *name;
    const struct variant *variants;
    const struct variant *(*generate)(void); /* instead, for a list that is built at run time */
};

struct case_family {
    /* "multiDrawIndirect.stride.{draw}": one case for each combination of the axes' variants. */
    const char *name;
    void (*run)(struct test *);
    /* A specification anchor, VUID, command or struct; a failure links to it. */
    const char *rule;
    /* Space-separated features, extensions and versions (VK_VERSION_1_1), beside the feature that
     * the name starts with. "a|b" takes the first that the device has, "optional:a" is enabled
     * if it is there, and "supported:a" must be there but stays disabled. An extension that the
     * device has in its core version is not enabled, unless written "literal:a". */
    const char *needs;
    struct axis axes[MAX_AXES];
    /* For a name with "{source}": the cases to replay (framework/replay.h), separated by spaces. A
     * final * stands for any ending. Their needs are added, bar those that `replaces` lists. */
    const char *sources, *replaces;
    bool (*where)(const struct test_case *); /* leaves out combinations that make no sense */
    bool no_device;                          /* only queries the physical device */
    bool own_device;                         /* makes its device itself, with test_create_device */
    bool never_run;                          /* no driver at hand could run it */
};

struct test_case {
    const char *name;
    const char *root;  /* the name up to its first dot */
    const char *needs; /* complete and sorted: cases with equal needs share a device */
    const struct case_family *family;
    const struct variant *variants[MAX_AXES];
    const struct test_case *source; /* the case that this one replays, or NULL */
};

/* CASE("feature.behaviour.{axis}", function, .rule = "anchor", .axes = {{"axis", variants}}); */
#define CASE(...) CASE_AT_LINE(__LINE__, __VA_ARGS__)
#define CASE_AT_LINE(line, ...) CASE_NUMBERED(line, __VA_ARGS__)
#define CASE_NUMBERED(line, ...)                                                                   \
    static const struct case_family family_##line;                                                 \
    __attribute__((constructor)) static void register_##line(void)                                 \
    {                                                                                              \
        case_register(&family_##line, __FILE__);                                                   \
    }                                                                                              \
    static const struct case_family family_##line = {__VA_ARGS__}

void case_register(const struct case_family *family, const char *file);

/* Every case, sorted by name. Needs no driver. A malformed declaration aborts the program. */
const struct test_case *all_cases(size_t *count);
const struct test_case *case_find(const char *name);

/* The folder under cases/ that declares it. */
const char *case_area(const struct test_case *test_case);

/* The case's variant on an axis, or NULL if it has no such axis. */
const struct variant *case_variant(const struct test_case *test_case, const char *axis);
