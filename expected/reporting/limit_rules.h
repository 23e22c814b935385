/* What the specification requires of limits and other properties.
 *
 * Limits are named as in property.h; bounds and conditions are written as in formula.h. A bound
 * for an array has one formula for each element, separated by semicolons, or one for all. */
#pragma once

#include "expected/reporting/findings.h"

enum comparison {
    ANY_VALUE, /* implementation-dependent: only has to be a value of its type */
    AT_LEAST,
    AT_MOST,
    EXACTLY,
    ZERO_OR_AT_LEAST,
    COVERS, /* a range that includes the bound's */
    HAS_BITS,
    LACKS_BITS,
    POWER_OF_TWO,
};

/* A row of the Required Limits table (limits-required), with its feature from limits-types. */
struct required_limit {
    const char *limit;
    enum comparison comparison;
    const char *bound;     /* NULL if there is none before Vulkan 1.4 */
    const char *bound_1_4; /* where Vulkan 1.4 asks for more */
    const char *with;      /* the condition under which those two apply */
    const char *otherwise; /* the bound where `with` does not hold, if there is one */
    bool doubtful;         /* probably a slip of the table: a warning, not a failure */
};

struct limit_table {
    const struct required_limit *rows;
    size_t count;
};

/* The recent table names what the headers of Vulkan 1.4.309 lack; such rows lie idle there. */
extern const struct limit_table core_limits, extension_limits, recent_limits;

/* A rule from a footnote or from the description of a limit. */
struct limit_relation {
    const char *limit;
    enum comparison comparison;
    const char *bound, *when;
    const char *rule; /* NULL: "limits-" and the limit's name */
};

extern const struct limit_relation limit_relations[], recent_limit_relations[];
extern const size_t limit_relation_count, recent_limit_relation_count;

/* Holds a relation against every struct in which the device reports its limit. */
void judge_limit(struct findings *findings, const struct snapshot *snapshot,
                 const struct limit_relation *relation, enum severity severity, const char *reason);

/* Each applies all rows about one member name. */
void judge_required_limit(struct findings *findings, const struct snapshot *snapshot,
                          const char *member);
void judge_limit_relations(struct findings *findings, const struct snapshot *snapshot,
                           const char *member);

/* A property struct agrees with the others that report the same properties, if there are any. */
bool property_struct_has_twin(const struct api_struct *owner);
void judge_property_agreement(struct findings *findings, const struct snapshot *snapshot,
                              const struct api_struct *owner);

void judge_timestamp_bits(struct findings *findings, const struct snapshot *snapshot);

/* `grid` is what vkGetPhysicalDeviceMultisamplePropertiesEXT gave for `samples`. */
void judge_sample_location_grid(struct findings *findings, const struct snapshot *snapshot,
                                VkSampleCountFlagBits samples, VkExtent2D grid);

/* Shorthand for the tables. */
#define SAMPLES_1 "VK_SAMPLE_COUNT_1_BIT"
#define SAMPLES_1_4 "VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_4_BIT"
#define AFTER_BIND(type) "descriptorIndexing+descriptorBinding" type "UpdateAfterBind"
#define INLINE_AFTER_BIND "inlineUniformBlock+descriptorBindingInlineUniformBlockUpdateAfterBind"
