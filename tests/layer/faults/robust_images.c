/* Broken drivers for robustImageAccess and robustImageAccess2. */
#include "tests/layer/fault.h"
#include "tests/layer/faults/bounds.h"

#define BOTH "robustImageAccess robustImageAccess2"

/* Defines a .spirv function that calls `visit` where `condition` holds for an image `access`. */
#define FOR_IMAGES(function, condition, visit)                                                     \
    static void function##_at(const struct texel_access *access)                                   \
    {                                                                                              \
        if (access->dim != SpvDimBuffer && (condition))                                            \
            (visit);                                                                               \
    }                                                                                              \
    static void function(struct spirv *module)                                                     \
    {                                                                                              \
        each_texel_access(module, function##_at);                                                  \
    }

/* Outside the view, reads give zero, and writes and atomics change nothing. */
FOR_IMAGES(clamp_one_kind, access->kind == current_fault()->value, clamp_coordinate(access))
FAULT("robustImageAccess.fetches_clamp", .spirv = clamp_one_kind, .value = ACCESS_FETCH,
      .caught_by = BOTH, .filter = "*.fetch.*");
FAULT("robustImageAccess.writes_clamp", .spirv = clamp_one_kind, .value = ACCESS_WRITE,
      .caught_by = BOTH, .filter = "*.store.*");
FAULT("robustImageAccess.atomics_clamp", .spirv = clamp_one_kind, .value = ACCESS_ATOMIC,
      .caught_by = BOTH);
FAULT("robustImageAccess.fragment_reads_clamp", .spirv = clamp_one_kind, .value = ACCESS_READ,
      .stages = VK_SHADER_STAGE_FRAGMENT_BIT, .filter = "*.load.*.fragment");

FAULT("robustImageAccess.tessellation_writes_clamp", .spirv = clamp_one_kind, .value = ACCESS_WRITE,
      .stages = VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, .filter = "*.tess_control");

/* The sample is the last operand of a write. */
static void wrap_sample(const struct texel_access *access)
{
    uint32_t *sample = &access->at->operands[access->at->operand_count - 1];
    keep_bits(access->module, access->at, sample, 3);
}
FOR_IMAGES(wrap_written_samples, access->multisampled && access->kind == ACCESS_WRITE,
           wrap_sample(access))
FAULT("robustImageAccess.written_sample_wraps", .spirv = wrap_written_samples,
      .filter = "*.store.2d_ms.*");

FOR_IMAGES(clamp_1d_writes, access->component_count == 1 && access->kind == ACCESS_WRITE,
           clamp_coordinate(access))
FAULT("robustImageAccess.1d_writes_clamp", .spirv = clamp_1d_writes, .filter = "*.store.1d.*");

FOR_IMAGES(clamp_multisampled, access->multisampled, clamp_coordinate(access))
FAULT("robustImageAccess.multisampled_clamps", .spirv = clamp_multisampled);

FOR_IMAGES(wrap_coordinates, true,
           keep_bits(access->module, access->at, access->coordinate, 0xffff))
FAULT("robustImageAccess.coordinates_of_16_bits", .spirv = wrap_coordinates, .caught_by = BOTH);

/* The bounds are those of the view, not of the image. */
static void all_remaining_layers(VkImageViewCreateInfo *info)
{
    if (info->viewType == VK_IMAGE_VIEW_TYPE_2D_ARRAY)
        info->subresourceRange.layerCount = VK_REMAINING_ARRAY_LAYERS;
}
FAULT("robustImageAccess.layers_of_the_image", .image_view = all_remaining_layers,
      .caught_by = BOTH);

static void all_remaining_levels(VkImageViewCreateInfo *info)
{
    if (tracked_image(info->image)->usage & VK_IMAGE_USAGE_SAMPLED_BIT)
        info->subresourceRange.levelCount = VK_REMAINING_MIP_LEVELS;
}
FAULT("robustImageAccess2.levels_of_the_image", .image_view = all_remaining_levels,
      .filter = "*.fetch.*");

/* robustImageAccess2: alpha is zero if the format has it and one if not. */
FOR_IMAGES(answer_with_fixed_alpha, true, answer_outside(access, current_fault()->value))
FAULT("robustImageAccess2.alpha_always_zero", .spirv = answer_with_fixed_alpha, .value = 0,
      .filter = "*.fetch.*");
FAULT("robustImageAccess2.alpha_always_one", .spirv = answer_with_fixed_alpha, .value = 1,
      .filter = "*.rgba32f.*");

/* robustImageAccess2: a fetch from a level outside the view gives zero too. */
static void fall_back_to_first_level(const struct texel_access *access)
{
    struct spirv *module = access->module;
    const uint32_t type = spirv_type_of(module, *access->level)->operands[0];
    spirv_require(module, SpvCapabilityImageQuery);
    const uint32_t levels =
        spirv_compute(module, access->at, SpvOpImageQueryLevels, type, OPERANDS(access->image));
    *access->level =
        spirv_select(module, access->at, type,
                     spirv_compare(module, access->at, SpvOpULessThan, *access->level, levels),
                     *access->level, spirv_constant(module, type, 0));
}
FOR_IMAGES(leave_levels_unchecked, access->level, fall_back_to_first_level(access))
FAULT("robustImageAccess2.bad_level_reads_first", .spirv = leave_levels_unchecked,
      .filter = "*.fetch.*");
