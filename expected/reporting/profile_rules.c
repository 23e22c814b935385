#include "expected/reporting/profile_rules.h"

#include <string.h>

static void judge_version(struct findings *findings, uint32_t reported, uint32_t least)
{
    findings_require(findings, reported >= least, "roadmap",
                     "Vulkan 1.%u.%u (the device has 1.%u.%u)", VK_API_VERSION_MINOR(least),
                     VK_API_VERSION_PATCH(least), VK_API_VERSION_MINOR(reported),
                     VK_API_VERSION_PATCH(reported));
}

void judge_profile(struct findings *findings, const struct snapshot *snapshot, const char *profile)
{
    for (uint32_t i = 0; i < profile_requirement_count; i++) {
        const struct profile_requirement *row = &profile_requirements[i];
        if (strcmp(row->profile, profile) != 0)
            continue;
        if (row->api_version)
            judge_version(findings, snapshot->properties.apiVersion, row->api_version);
        else if (row->condition)
            findings_require(findings, snapshot_meets(snapshot, row->condition), "roadmap", "%s",
                             condition_words(row->condition).text);
        else
            judge_limit(findings, snapshot, &row->limit, SEVERITY_FAILURE, profile);
    }
}
