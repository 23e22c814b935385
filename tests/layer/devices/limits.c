/* Every limit at the worst value that the specification's table allows. */
#include <math.h>

#include "expected/reporting/formula.h"
#include "expected/reporting/limit_rules.h"
#include "expected/reporting/property.h"
#include "tests/layer/fault.h"

#define BUFFER_ALIGNMENT 256
#define IMAGE_ALIGNMENT 4096

/* These describe what the driver does, such as where it clamps, so changing the number alone would
 * make it a lie. */
#define FACTS                                                                                      \
    "subgroupSize subgroupSupportedOperations pointSize* lineWidth* maxSamplerLodBias "            \
    "maxTessellationGenerationLevel *Interpolation* *DescriptorSize shaderGroupHandle* "           \
    "*ampleLocation* *verestimation* *FragmentSize* *ShadingRate* meshOutputPer*"

static double worst(enum comparison comparison, const char *limit, size_t element, double value,
                    double bound)
{
    switch (comparison) {
    case AT_LEAST:
    case ZERO_OR_AT_LEAST:
        return MIN(value, bound);
    case AT_MOST:
        return MAX(value, bound);
    case COVERS:
        return element ? MIN(value, bound) : MAX(value, bound);
    case HAS_BITS:
        return listed("*SampleCounts subgroupSupportedStages", limit) ? bound : value;
    default:
        return value;
    }
}

static void move_member(struct snapshot *device, struct property property,
                        enum comparison comparison, const char *bounds)
{
    struct reported_struct values = {
        property.owner, false, device->property_structs[property.owner - api_property_structs]};
    char formula[1024] = "";
    for (size_t i = 0; values.values && i < property.member->element_count; i++) {
        /* The last formula also holds for the elements after it. */
        if (*bounds)
            next_token(&bounds, ";", formula, sizeof formula);
        const double bound = (double)formula_value(device, formula),
                     value = member_get(&values, property.member, i);
        if (!isnan(bound))
            member_set(&values, property.member, i,
                       worst(comparison, property_common_name(property), i, value, bound));
    }
}

static void move_limit(struct snapshot *device, const char *limit, enum comparison comparison,
                       const char *bounds)
{
    for (struct property property = {0}; bounds && property_next(limit, &property);)
        if (!listed(FACTS, property.member->name))
            move_member(device, property, comparison, bounds);
}

static void worsen_table(struct snapshot *device, const struct limit_table *table)
{
    for (const struct required_limit *row = table->rows; row < table->rows + table->count; row++) {
        const bool raised = row->bound_1_4 && device->version >= VK_API_VERSION_1_4;
        move_limit(device, row->limit, row->comparison,
                   !formula_holds(device, row->with) ? row->otherwise
                   : raised                          ? row->bound_1_4
                                                     : row->bound);
    }
}

static void worsen_limits(struct snapshot *device)
{
    worsen_table(device, &core_limits);
    worsen_table(device, &extension_limits);
    /* A footnote can ask for more than the table does. */
    for (const struct limit_relation *row = limit_relations;
         row < limit_relations + limit_relation_count; row++)
        if (row->comparison == AT_LEAST && formula_holds(device, row->when))
            move_limit(device, row->limit, AT_MOST, row->bound);
}

static VkResult narrow_image(VkPhysicalDevice physical_device,
                             const VkPhysicalDeviceImageFormatInfo2 *info,
                             VkImageFormatProperties *most)
{
    (void)physical_device;
    const VkPhysicalDeviceLimits *limits = presented_device()->property_structs[0];
    const uint32_t side = info->type == VK_IMAGE_TYPE_1D   ? limits->maxImageDimension1D
                          : info->type == VK_IMAGE_TYPE_3D ? limits->maxImageDimension3D
                                                           : limits->maxImageDimension2D;
    VkExtent3D *extent = &most->maxExtent;
    *extent =
        (VkExtent3D){MIN(extent->width, side), MIN(extent->height, side), MIN(extent->depth, side)};
    while (!(side >> (most->maxMipLevels - 1)))
        most->maxMipLevels--;
    most->maxArrayLayers = MIN(most->maxArrayLayers, limits->maxImageArrayLayers);

    const struct api_format *format = format_find(info->format);
    const struct format_component *first = format ? format->components : NULL;
    if (first && first->channel != 'S' &&
        (first->numeric == NUMERIC_UINT || first->numeric == NUMERIC_SINT) &&
        info->usage & (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT))
        most->sampleCounts = VK_SAMPLE_COUNT_1_BIT;
    return VK_SUCCESS;
}

/* A buffer's alignment must cover the offset alignments. Sizes are padded, as on most GPUs. */
static void align_and_pad(VkMemoryRequirements *requirements, const VkImageCreateInfo *image)
{
    const VkDeviceSize alignment =
        MAX(requirements->alignment, image ? IMAGE_ALIGNMENT : BUFFER_ALIGNMENT);
    requirements->alignment = alignment;
    requirements->size = (requirements->size + alignment - 1) & -alignment;
}

FAULT("part.worst_limits", FAULT_MANUAL, .reshape = worsen_limits, .image_format = narrow_image,
      .memory_requirements = align_and_pad,
      .reports = {{"storageTexelBufferOffsetAlignmentBytes", BUFFER_ALIGNMENT},
                  {"uniformTexelBufferOffsetAlignmentBytes", BUFFER_ALIGNMENT},
                  {"storageTexelBufferOffsetSingleTexelAlignment", VK_FALSE},
                  {"uniformTexelBufferOffsetSingleTexelAlignment", VK_FALSE}});
