/* The Roadmap profiles, from the registry's VP_KHR_roadmap.json. */
#pragma once

#include "expected/reporting/limit_rules.h"

/* One of: a least API version, a condition on features and extensions, or a bound on a limit. */
struct profile_requirement {
    const char *profile; /* "roadmap2022" */
    uint32_t api_version;
    const char *condition;
    struct limit_relation limit;
};

/* Generated. A profile's rows include those of the profiles that it builds on. */
extern const struct profile_requirement profile_requirements[];
extern const uint32_t profile_requirement_count;

/* Reports each thing that the device lacks as a failure. */
void judge_profile(struct findings *findings, const struct snapshot *snapshot, const char *profile);
