/* How far the suite tests each feature of the registry. Needs no driver. */
#include <stdlib.h>
#include <string.h>

#include "expected/registry.h"
#include "framework/case.h"
#include "runner/commands/commands.h"
#include "runner/input/selection.h"
#include "runner/input/suggest.h"

enum depth { BEHAVIOUR_TESTED, NEVER_RUN, REPORTING_ONLY, DEPTH_COUNT };

static const char *const depth_names[DEPTH_COUNT] = {"behaviour tested", "written but never run",
                                                     "reporting only"};

struct coverage {
    size_t cases[DEPTH_COUNT];
    bool chosen;
};

static void choose_features(const char *glob, struct coverage *features)
{
    struct suggestions suggestions = {.typed = glob};
    bool found = false;
    for (uint32_t i = 0; i < api_feature_count; i++) {
        if (name_matches(glob, api_features[i].name))
            found = features[i].chosen = true;
        suggestions_offer(&suggestions, api_features[i].name, strlen(api_features[i].name));
    }
    if (!found)
        refuse("no feature matches '%s'%s", glob, suggestions_sentence(&suggestions));
}

static void count_cases(struct coverage *features)
{
    size_t count;
    const struct test_case *cases = all_cases(&count);
    for (size_t i = 0; i < count; i++) {
        const char *rest = cases[i].name;
        char part[128];
        next_token(&rest, ".", part, sizeof part);
        bool is_reporting = !strcmp(part, "features") && next_token(&rest, ".", part, sizeof part);
        const struct api_feature *feature = feature_find(part);
        const struct case_family *family = cases[i].family;
        enum depth depth = is_reporting || family->no_device ? REPORTING_ONLY
                           : family->never_run               ? NEVER_RUN
                                                             : BEHAVIOUR_TESTED;
        if (feature)
            features[feature - api_features].cases[depth]++;
    }
}

enum exit_code command_coverage(const struct options *options)
{
    struct coverage *features = must_allocate(api_feature_count * sizeof *features);
    for (size_t i = 0; i < options->arguments.count; i++)
        choose_features(options->arguments.items[i], features);
    if (!options->arguments.count)
        choose_features("*", features);
    count_cases(features);

    size_t totals[DEPTH_COUNT] = {0};
    printf("%-56s %-21s %9s %9s %9s\n", "Feature", "Coverage", "Behaviour", "Never run",
           "Reporting");
    for (uint32_t i = 0; i < api_feature_count; i++) {
        const size_t *cases = features[i].cases;
        enum depth depth = cases[BEHAVIOUR_TESTED] ? BEHAVIOUR_TESTED
                           : cases[NEVER_RUN]      ? NEVER_RUN
                                                   : REPORTING_ONLY;
        if (!features[i].chosen)
            continue;
        totals[depth]++;
        printf("%-56s %-21s %9zu %9zu %9zu\n", api_features[i].name, depth_names[depth],
               cases[BEHAVIOUR_TESTED], cases[NEVER_RUN], cases[REPORTING_ONLY]);
    }
    printf("\n%zu features:",
           totals[BEHAVIOUR_TESTED] + totals[NEVER_RUN] + totals[REPORTING_ONLY]);
    for (int depth = 0; depth < DEPTH_COUNT; depth++)
        printf(" %zu %s%s", totals[depth], depth_names[depth],
               depth + 1 < DEPTH_COUNT ? "," : "\n");
    free(features);
    return EXIT_AS_EXPECTED;
}
