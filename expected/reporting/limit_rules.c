#include "expected/reporting/limit_rules.h"

#include <math.h>
#include <string.h>

#include "expected/reporting/formula.h"
#include "expected/reporting/property.h"

static const char *const comparison_words[] = {
    [ANY_VALUE] = "a value of its type",
    [AT_LEAST] = "at least ",
    [AT_MOST] = "at most ",
    [EXACTLY] = "exactly ",
    [ZERO_OR_AT_LEAST] = "0 or at least ",
    [COVERS] = "a range that covers ",
    [HAS_BITS] = "the bits ",
    [LACKS_BITS] = "none of the bits ",
    [POWER_OF_TWO] = "a power of two",
};

static bool compares(enum comparison comparison, long double value, long double bound,
                     size_t element)
{
    int exponent;
    switch (comparison) {
    case ANY_VALUE:
        return isfinite(value);
    case AT_LEAST:
        return value >= bound;
    case AT_MOST:
        return value <= bound;
    case EXACTLY:
        return value == bound;
    case ZERO_OR_AT_LEAST:
        return value == 0 || value >= bound;
    case COVERS:
        return element == 0 ? value <= bound : value >= bound;
    case HAS_BITS:
        return ((uint64_t)bound & ~(uint64_t)value) == 0;
    case LACKS_BITS:
        return ((uint64_t)bound & (uint64_t)value) == 0;
    default:
        return frexpl(value, &exponent) == 0.5L;
    }
}

static void judge_property(struct findings *findings, const struct snapshot *snapshot,
                           const struct limit_relation *relation, struct property property,
                           enum severity severity, const char *reason)
{
    const struct api_member *member = property.member;
    const void *address = property_address(snapshot, property);
    const char *formulas = relation->bound;
    struct phrase required = {""};
    long double bound = 0;
    bool holds = true;

    for (size_t i = 0; i < member->element_count; i++) {
        char formula[1024];
        if (next_token(&formulas, ";", formula, sizeof formula)) {
            bound = formula_value(snapshot, formula);
            if (isnan(bound))
                return; /* it relates to a limit that the device does not report */
            phrase_append(&required, "%s%s", i ? ", " : "", number_words(member, bound).text);
        }
        long double value = member_number(member, address, i);
        holds &= compares(relation->comparison, value, bound, i);
        holds &= member->type != VALUE_BOOL || value <= VK_TRUE;
    }
    if (relation->bound && strpbrk(relation->bound, "aeiou")) /* it names other limits */
        phrase_append(&required, " [%s]", relation->bound);

    findings_grade(findings, severity, holds, relation->rule, "%s::%s is %s; required: %s%s (%s)",
                   property.owner->name, member->name, member_words(member, address).text,
                   comparison_words[relation->comparison], required.text, reason);
}

void judge_limit(struct findings *findings, const struct snapshot *snapshot,
                 const struct limit_relation *relation, enum severity severity, const char *reason)
{
    for (struct property property = {0}; property_next(relation->limit, &property);) {
        if (!property_address(snapshot, property))
            continue;
        struct phrase provider = condition_reason(snapshot, property.owner->provider);
        judge_property(findings, snapshot, relation, property, severity,
                       *reason ? reason : provider.text);
    }
}

static void judge_row(struct findings *findings, const struct snapshot *snapshot,
                      const struct required_limit *row)
{
    bool supported = formula_holds(snapshot, row->with);
    bool raised = supported && row->bound_1_4 && snapshot->version >= VK_API_VERSION_1_4;
    const char *bound = raised ? row->bound_1_4 : supported ? row->bound : row->otherwise;

    struct phrase reason = {""};
    if (raised)
        phrase_append(&reason, "Vulkan 1.4%s", row->with ? ", " : "");
    if (row->with && supported)
        phrase_append(&reason, "because %s", condition_reason(snapshot, row->with).text);
    else if (row->with)
        phrase_append(&reason, "the bound for a device where \"%s\" is false",
                      condition_words(row->with).text);

    struct limit_relation relation = {row->limit, bound ? row->comparison : ANY_VALUE, bound,
                                      .rule = "limits-required"};
    judge_limit(findings, snapshot, &relation, table_severity(snapshot, row->doubtful),
                reason.text);
}

void judge_required_limit(struct findings *findings, const struct snapshot *snapshot,
                          const char *member)
{
    const struct limit_table tables[] = {core_limits, extension_limits, recent_limits};
    for (size_t i = 0; i < LENGTH(tables); i++)
        for (size_t j = 0; j < tables[i].count; j++)
            if (strcmp(property_member_name(tables[i].rows[j].limit), member) == 0)
                judge_row(findings, snapshot, &tables[i].rows[j]);
}

static void judge_relation(struct findings *findings, const struct snapshot *snapshot,
                           struct limit_relation relation, const char *member)
{
    if (strcmp(property_member_name(relation.limit), member) != 0 ||
        !formula_holds(snapshot, relation.when))
        return;
    struct phrase anchor = {""}, reason = {""};
    phrase_append(&anchor, "limits-%s", member);
    relation.rule = relation.rule ? relation.rule : anchor.text;
    if (relation.when)
        phrase_append(&reason, "because %s", condition_reason(snapshot, relation.when).text);
    judge_limit(findings, snapshot, &relation, SEVERITY_FAILURE, reason.text);
}

void judge_limit_relations(struct findings *findings, const struct snapshot *snapshot,
                           const char *member)
{
    for (size_t i = 0; i < limit_relation_count; i++)
        judge_relation(findings, snapshot, limit_relations[i], member);
    for (size_t i = 0; i < recent_limit_relation_count; i++)
        judge_relation(findings, snapshot, recent_limit_relations[i], member);
}

/* Unrelated structs share member names too. Each related pair is named from one side only. */
static bool must_match(const struct api_struct *owner, const struct api_struct *other)
{
    if (owner == other)
        return false;
    return strstr(other->name, "Vulkan1") ||
           owner->structure_type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PROPERTIES_NV ||
           owner->structure_type ==
               VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT;
}

bool property_struct_has_twin(const struct api_struct *owner)
{
    for (uint32_t i = 0; i < owner->member_count; i++) {
        const char *name = property_common_name((struct property){owner, &owner->members[i]});
        for (struct property theirs = {0}; property_next(name, &theirs);)
            if (must_match(owner, theirs.owner))
                return true;
    }
    return false;
}

void judge_property_agreement(struct findings *findings, const struct snapshot *snapshot,
                              const struct api_struct *owner)
{
    const void *values = snapshot->property_structs[owner - api_property_structs];
    for (uint32_t i = 0; values && i < owner->member_count; i++) {
        struct property ours = {owner, &owner->members[i]};
        if (!member_is_defined(owner, ours.member, values))
            continue;
        for (struct property theirs = {0}; property_next(property_common_name(ours), &theirs);) {
            const void *a = property_address(snapshot, ours);
            const void *b = property_address(snapshot, theirs);
            if (b && must_match(owner, theirs.owner))
                findings_require(findings, member_equal(ours.member, a, b), owner->name,
                                 "%s::%s is %s; required: %s, as in %s", owner->name,
                                 ours.member->name, member_words(ours.member, a).text,
                                 member_words(theirs.member, b).text, theirs.owner->name);
        }
    }
}

void judge_timestamp_bits(struct findings *findings, const struct snapshot *snapshot)
{
    for (uint32_t i = 0; i < snapshot->queue_family_count; i++) {
        const VkQueueFamilyProperties *family = &snapshot->queue_families[i];
        uint32_t bits = family->timestampValidBits;
        bool promised = snapshot->properties.limits.timestampComputeAndGraphics &&
                        family->queueFlags & (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT);
        findings_require(findings, (bits >= 36 && bits <= 64) || (bits == 0 && !promised),
                         promised ? "limits-timestampComputeAndGraphics"
                                  : "VkQueueFamilyProperties",
                         "timestampValidBits of queue family %u is %u; required: 36 to 64%s", i,
                         bits, promised ? " (because timestampComputeAndGraphics)" : ", or 0");
    }
}

void judge_sample_location_grid(struct findings *findings, const struct snapshot *snapshot,
                                VkSampleCountFlagBits samples, VkExtent2D grid)
{
    const VkPhysicalDeviceSampleLocationsPropertiesEXT *device = snapshot_properties(
        snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLE_LOCATIONS_PROPERTIES_EXT);
    bool listed = device->sampleLocationSampleCounts & samples;
    VkExtent2D least = listed ? device->maxSampleLocationGridSize : (VkExtent2D){0, 0};
    bool holds = listed ? grid.width >= least.width && grid.height >= least.height
                        : grid.width == 0 && grid.height == 0;
    findings_require(
        findings, holds, "limits-multisample",
        "the sample location grid for %u samples is %ux%u; required: %s %ux%u (because "
        "sampleLocationSampleCounts %s that count)",
        (unsigned)samples, grid.width, grid.height, listed ? "at least" : "exactly", least.width,
        least.height, listed ? "has" : "lacks");
}
