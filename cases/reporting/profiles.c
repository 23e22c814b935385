/* The Roadmap profiles. No device has to meet one, so an unmet profile is a skip; the runner's
 * --profile turns that into a failure. */
#include "cases/reporting/reporting.h"
#include "expected/reporting/profile_rules.h"

static void list_missing(void *missing, enum severity severity, const char *rule,
                         const char *message)
{
    (void)severity, (void)rule;
    text_append(missing, "\n%s", message);
}

static void meets_profile(struct test *t)
{
    struct text missing = {0};
    struct findings findings = {.report = list_missing, .context = &missing};
    judge_profile(&findings, t->snapshot, param_name(t, "profile"));
    const char *list = test_format(t, "%s", text_string(&missing));
    text_free(&missing);
    if (findings.failures)
        test_skip(t, "the device lacks what the profile asks:%s", list);
    expect(t, findings.checks > 0, "the profile has no requirements");
}
static const struct variant profiles[] = {{"roadmap2022"}, {"roadmap2024"}, {0}};
CASE("profiles.{profile}", meets_profile, .rule = "roadmap", .axes = {{"profile", profiles}},
     .no_device = true);
