/* Storage images of the extended formats, and reads and writes without a format in the shader. */
#include "cases/storage/texel_values.h"

/* A cube's worth of texels. The last few are never written. */
enum { SIDE = 4, SLICES = 6, TEXELS = SIDE * SIDE * SLICES, USED = TEXELS - 3, OLD_SEEDS = 500 };
enum access { READ = 1, WRITE = 2 };
#define TEXEL_BUFFER VK_IMAGE_VIEW_TYPE_MAX_ENUM

static struct descriptor texels_create(struct test *t, const struct api_format *format,
                                       VkImageViewType shape, const void *bytes)
{
    if (shape == TEXEL_BUFFER) {
        require_buffer_format(t, format->format, VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT);
        return storage_texel_buffer(
            buffer_create(t, .size = TEXELS * format->block_size, .data = bytes,
                          .usage = VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT),
            .format = format->format);
    }
    const bool is_1d = shape == VK_IMAGE_VIEW_TYPE_1D, is_2d = shape == VK_IMAGE_VIEW_TYPE_2D,
               is_3d = shape == VK_IMAGE_VIEW_TYPE_3D;
    struct image *image = image_create(
        t, .format = format->format, .usage = VK_IMAGE_USAGE_STORAGE_BIT,
        .width = is_1d ? TEXELS : SIDE,
        .height = is_1d   ? 1
                  : is_2d ? SIDE * SLICES
                          : SIDE,
        .depth = is_3d ? SLICES : 1, .layers = is_1d || is_2d || is_3d ? 1 : SLICES,
        .type = is_1d   ? VK_IMAGE_TYPE_1D
                : is_3d ? VK_IMAGE_TYPE_3D
                        : VK_IMAGE_TYPE_2D,
        .flags = shape == VK_IMAGE_VIEW_TYPE_CUBE ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0);
    image_write(t, bytes, image);
    return storage_image(view_create(t, image, .type = shape));
}

static void check_access(struct test *t, const char *shader, VkShaderStageFlagBits stage,
                         VkFormat format_id, VkImageViewType shape, enum access access)
{
    const struct api_format *format = format_find(format_id);
    const size_t size = format->block_size;
    uint8_t *old = NEW(t, uint8_t, TEXELS * size);
    for (uint32_t i = 0; i < TEXELS; i++)
        texel_encode(format, value_to_store(format, i < 6 ? 5 - i : OLD_SEEDS + i), ROUND_NEAREST,
                     old + i * size);
    const struct descriptor target = texels_create(t, format, shape, old);
    const struct uvec4 *loads =
        probe(t, stage, test_format(t, "storage/%s", shader), USED,
              .bindings = bindings_create(t, values_to_store(t, format, 0, USED),
                                          texels_create(t, format, shape, old), target));

    for (uint32_t i = 0; i < USED && access & READ; i++)
        expect_texel_in(t, loaded_texel(format, loads[i]),
                        when_loaded(format, texel_exactly(texel_decode(format, old + i * size))),
                        "loaded texel", i);
    if (!(access & WRITE))
        return;
    const uint8_t *now =
        target.view ? image_read_bytes(t, target.view->image) : buffer_read(t, target.buffer);
    for (uint32_t i = 0; i < USED; i++)
        expect_texel_in(t, texel_decode(format, now + i * size),
                        texel_stored(format, texel_exactly(value_to_store(format, i))),
                        "stored texel", i);
    expect_bytes(t, now + USED * size, old + USED * size, (TEXELS - USED) * size,
                 "the texels that were not written");
}

static void with_extended_format(struct test *t)
{
    const VkFormat format = param(t, "format");
    if (!format_supports(t, format, VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT))
        test_fail(t, "%s lacks VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT with optimal tiling",
                  format_find(format)->name);
    check_access(t,
                 test_format(t, "formatted.%s.%s", shader_type(format_find(format)),
                             (const char *)param_data(t, "format")),
                 VK_SHADER_STAGE_COMPUTE_BIT, format, VK_IMAGE_VIEW_TYPE_2D, READ | WRITE);
}

static enum access access_under_test(struct test *t)
{
    return strcmp(t->test_case->root, "shaderStorageImageReadWithoutFormat") == 0 ? READ : WRITE;
}

static const char *access_name(struct test *t)
{
    return access_under_test(t) == READ ? "read" : "write";
}

/* Where a device has flags for each format, the feature does not force them on texel buffers. */
static void require_buffer_flag(struct test *t, VkFormat format)
{
    if (!snapshot_meets(t->snapshot, "VK_VERSION_1_3,VK_KHR_format_feature_flags2"))
        return;
    VkFormatProperties3 flags = {VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3};
    t->vk->GetPhysicalDeviceFormatProperties2(
        t->physical_device, format,
        &(VkFormatProperties2){VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, &flags});
    if (!(flags.bufferFeatures &
          (access_under_test(t) == READ ? VK_FORMAT_FEATURE_2_STORAGE_READ_WITHOUT_FORMAT_BIT
                                        : VK_FORMAT_FEATURE_2_STORAGE_WRITE_WITHOUT_FORMAT_BIT)))
        test_skip(t, "%s texel buffers lack the flag to %s without a format",
                  format_find(format)->name, access_name(t));
}

static void any_format(struct test *t)
{
    const VkFormat format = param(t, "format");
    if (param(t, "shape") == TEXEL_BUFFER)
        require_buffer_flag(t, format);
    check_access(t,
                 test_format(t, "unformatted.%s.%s.%s", access_name(t),
                             shader_type(format_find(format)), param_name(t, "shape")),
                 VK_SHADER_STAGE_COMPUTE_BIT, format, param(t, "shape"), access_under_test(t));
}

static void any_shape(struct test *t)
{
    check_access(t,
                 test_format(t, "unformatted_shapes.%s.%s", access_name(t), param_name(t, "shape")),
                 VK_SHADER_STAGE_COMPUTE_BIT, VK_FORMAT_R16G16B16A16_SFLOAT, param(t, "shape"),
                 access_under_test(t));
}

/* Two formats go through one pipeline. */
static void any_stage(struct test *t)
{
    static const VkFormat formats[] = {VK_FORMAT_R8G8B8A8_SNORM, VK_FORMAT_R32_SFLOAT};
    for (size_t i = 0; i < LENGTH(formats); i++) {
        test_doing(t, "with %s", format_find(formats[i])->name);
        check_access(t, test_format(t, "unformatted_stages.%s", access_name(t)), param(t, "stage"),
                     formats[i], VK_IMAGE_VIEW_TYPE_2D, access_under_test(t));
    }
}

/* The extended formats have their GLSL qualifier. */
#define FORMAT(name, qualifier)                                                                    \
    {                                                                                              \
#name, VK_FORMAT_##name, NULL, qualifier                                                   \
    }
static const struct variant formats[] = {FORMAT(R8G8B8A8_UNORM, NULL),
                                         FORMAT(R8G8B8A8_SNORM, NULL),
                                         FORMAT(R8G8B8A8_UINT, NULL),
                                         FORMAT(R8G8B8A8_SINT, NULL),
                                         FORMAT(R32_UINT, NULL),
                                         FORMAT(R32_SINT, NULL),
                                         FORMAT(R32_SFLOAT, NULL),
                                         FORMAT(R32G32_UINT, NULL),
                                         FORMAT(R32G32_SINT, NULL),
                                         FORMAT(R32G32_SFLOAT, NULL),
                                         FORMAT(R32G32B32A32_UINT, NULL),
                                         FORMAT(R32G32B32A32_SINT, NULL),
                                         FORMAT(R32G32B32A32_SFLOAT, NULL),
                                         FORMAT(R16G16B16A16_UINT, NULL),
                                         FORMAT(R16G16B16A16_SINT, NULL),
                                         FORMAT(R16G16B16A16_SFLOAT, NULL),
                                         FORMAT(R16G16_SFLOAT, "rg16f"),
                                         FORMAT(B10G11R11_UFLOAT_PACK32, "r11f_g11f_b10f"),
                                         FORMAT(R16_SFLOAT, "r16f"),
                                         FORMAT(R16G16B16A16_UNORM, "rgba16"),
                                         FORMAT(A2B10G10R10_UNORM_PACK32, "rgb10_a2"),
                                         FORMAT(R16G16_UNORM, "rg16"),
                                         FORMAT(R8G8_UNORM, "rg8"),
                                         FORMAT(R16_UNORM, "r16"),
                                         FORMAT(R8_UNORM, "r8"),
                                         FORMAT(R16G16B16A16_SNORM, "rgba16_snorm"),
                                         FORMAT(R16G16_SNORM, "rg16_snorm"),
                                         FORMAT(R8G8_SNORM, "rg8_snorm"),
                                         FORMAT(R16_SNORM, "r16_snorm"),
                                         FORMAT(R8_SNORM, "r8_snorm"),
                                         FORMAT(R16G16_SINT, "rg16i"),
                                         FORMAT(R8G8_SINT, "rg8i"),
                                         FORMAT(R16_SINT, "r16i"),
                                         FORMAT(R8_SINT, "r8i"),
                                         FORMAT(A2B10G10R10_UINT_PACK32, "rgb10_a2ui"),
                                         FORMAT(R16G16_UINT, "rg16ui"),
                                         FORMAT(R8G8_UINT, "rg8ui"),
                                         FORMAT(R16_UINT, "r16ui"),
                                         FORMAT(R8_UINT, "r8ui"),
                                         {"A8_UNORM", VK_FORMAT_A8_UNORM, "maintenance5"},
                                         {0}};

static const struct variant main_shapes[] = {
    {"2d", VK_IMAGE_VIEW_TYPE_2D}, {"buffer", TEXEL_BUFFER}, {0}};
static const struct variant other_shapes[] = {{"1d", VK_IMAGE_VIEW_TYPE_1D},
                                              {"3d", VK_IMAGE_VIEW_TYPE_3D},
                                              {"array", VK_IMAGE_VIEW_TYPE_2D_ARRAY},
                                              {"cube", VK_IMAGE_VIEW_TYPE_CUBE},
                                              {0}};

static bool is_extended(const struct test_case *test_case)
{
    return case_variant(test_case, "format")->data != NULL;
}

static bool is_graphics(const struct test_case *test_case)
{
    return case_variant(test_case, "stage")->value & VK_SHADER_STAGE_ALL_GRAPHICS;
}

CASE("shaderStorageImageExtendedFormats.load_store.{format}", with_extended_format,
     .rule = "features-shaderStorageImageExtendedFormats", .axes = {{"format", formats}},
     .where = is_extended);

#define WITHOUT_FORMAT(feature, stages)                                                            \
    CASE_NUMBERED(feature##_format, #feature ".format.{shape}.{format}", any_format,               \
                  .rule = "features-" #feature,                                                    \
                  .axes = {{"shape", main_shapes}, {"format", formats}});                          \
    CASE_NUMBERED(feature##_shape, #feature ".view.{shape}", any_shape,                            \
                  .rule = "features-" #feature, .axes = {{"shape", other_shapes}});                \
    CASE_NUMBERED(feature##_stage, #feature ".stage.{stage}", any_stage,                           \
                  .rule = "features-" #feature, .axes = {{"stage", stages}}, .where = is_graphics)
WITHOUT_FORMAT(shaderStorageImageReadWithoutFormat, all_stages);
WITHOUT_FORMAT(shaderStorageImageWriteWithoutFormat, all_storing_stages);
