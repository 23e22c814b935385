#include "cases/formats/ledger.h"

#include "cases/reporting/reporting.h"

#define RGBA10X6 VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16

const char *const place_names[PLACE_COUNT] = {"optimal", "linear", "buffer"};

VkFormatFeatureFlags2 advertised_bits(struct test *t, const struct api_format *format,
                                      enum place place)
{
    if (!snapshot_meets(t->snapshot, format->provider))
        return 0;
    const struct format_support support = query_format_support(t, format);
    if (place == ON_BUFFERS)
        return support.buffer;
    VkFormatFeatureFlags2 bits = place == LINEAR_TILING ? support.linear : support.optimal;
    if (bits && !snapshot_meets(t->snapshot, "VK_VERSION_1_1,VK_KHR_maintenance1"))
        bits |= TRANSFERS;
    if ((bits & BIT(SAMPLED_IMAGE)) && format->components[0].channel == 'D' &&
        !has_wide_format_flags(t->snapshot))
        bits |= BIT(SAMPLED_IMAGE_DEPTH_COMPARISON);
    return bits;
}

#define NAMED(name)                                                                                \
    {                                                                                              \
        BIT(name), #name                                                                           \
    }
static const struct {
    VkFormatFeatureFlags2 bit;
    const char *name;
} core_bits[] = {
    NAMED(SAMPLED_IMAGE),
    NAMED(STORAGE_IMAGE),
    NAMED(STORAGE_IMAGE_ATOMIC),
    NAMED(UNIFORM_TEXEL_BUFFER),
    NAMED(STORAGE_TEXEL_BUFFER),
    NAMED(STORAGE_TEXEL_BUFFER_ATOMIC),
    NAMED(VERTEX_BUFFER),
    NAMED(COLOR_ATTACHMENT),
    NAMED(COLOR_ATTACHMENT_BLEND),
    NAMED(DEPTH_STENCIL_ATTACHMENT),
    NAMED(BLIT_SRC),
    NAMED(BLIT_DST),
    NAMED(SAMPLED_IMAGE_FILTER_LINEAR),
    NAMED(TRANSFER_SRC),
    NAMED(TRANSFER_DST),
    NAMED(SAMPLED_IMAGE_FILTER_MINMAX),
    NAMED(MIDPOINT_CHROMA_SAMPLES),
    NAMED(COSITED_CHROMA_SAMPLES),
    NAMED(SAMPLED_IMAGE_YCBCR_CONVERSION_LINEAR_FILTER),
    NAMED(SAMPLED_IMAGE_YCBCR_CONVERSION_SEPARATE_RECONSTRUCTION_FILTER),
    NAMED(SAMPLED_IMAGE_YCBCR_CONVERSION_CHROMA_RECONSTRUCTION_EXPLICIT),
    NAMED(SAMPLED_IMAGE_YCBCR_CONVERSION_CHROMA_RECONSTRUCTION_EXPLICIT_FORCEABLE),
    NAMED(DISJOINT),
    NAMED(STORAGE_READ_WITHOUT_FORMAT),
    NAMED(STORAGE_WRITE_WITHOUT_FORMAT),
    NAMED(SAMPLED_IMAGE_DEPTH_COMPARISON),
    NAMED(HOST_IMAGE_TRANSFER),
};

const char *core_bit_names(struct test *t, VkFormatFeatureFlags2 bits)
{
    const char *names = "";
    for (size_t i = 0; i < LENGTH(core_bits); i++)
        if (bits & core_bits[i].bit)
            names = test_format(t, "%s %s", names, core_bits[i].name);
    return names;
}

void note_exercised(struct test *t, enum place place, VkFormatFeatureFlags2 bits)
{
    if (bits)
        test_note(t, "exercised, %s:%s", place_names[place], core_bit_names(t, bits));
}

void note_unusable(struct test *t, enum place place, VkFormatFeatureFlags2 bits, const char *why)
{
    if (bits)
        test_note(t, "unusable, %s:%s (%s)", place_names[place], core_bit_names(t, bits), why);
}

/* All uses of a format share one device, and with it the code that a driver compiles for it. */
static const char *needs_of(const struct api_format *format)
{
    struct text needs = {0};
    /* Needs cannot nest, so where extensions must combine, the first combination stands for all. */
    const char *provider = format->provider;
    const size_t length = strcspn(provider, strchr(provider, '+') ? "," : "");
    if (strncmp(provider, "VK_VERSION_1_0", strlen("VK_VERSION_1_0")) != 0)
        text_append(&needs, "%.*s", (int)length, provider);
    for (size_t i = 0; i < needs.length; i++) {
        if (needs.data[i] == ',')
            needs.data[i] = '|';
        if (needs.data[i] == '+')
            needs.data[i] = ' ';
    }
    text_append(&needs, " optional:imageViewFormatSwizzle optional:imageViewFormatReinterpretation"
                        " optional:imageView2DOn3DImage"
                        " optional:VK_KHR_maintenance1 optional:VK_KHR_format_feature_flags2");
    if (format->components[0].bits == 64)
        text_append(&needs, " optional:shaderInt64 optional:shaderFloat64"
                            " optional:shaderImageInt64Atomics");
    if (format->format == VK_FORMAT_R32_SFLOAT)
        text_append(&needs, " optional:shaderImageFloat32Atomics");
    if (format->format == RGBA10X6)
        text_append(&needs, " optional:formatRgba10x6WithoutYCbCrSampler");
    return text_string(&needs);
}

const struct variant *usable_formats(void)
{
    static struct variant *variants;
    if (variants)
        return variants;
    variants = must_allocate((api_format_count + 1) * sizeof *variants);
    struct variant *next = variants;
    for (const struct api_format *f = api_formats; f < api_formats + api_format_count; f++)
        if (f->components[0].numeric != NUMERIC_OTHER && strcmp(f->compression, "PVRTC") != 0)
            *next++ = (struct variant){f->name, .needs = needs_of(f), .data = f};
    return variants;
}

const struct api_format *format_of(const struct test_case *test_case)
{
    return case_variant(test_case, "format")->data;
}

bool where_depth_stencil(const struct test_case *test_case)
{
    return format_aspects(format_of(test_case)->format) != VK_IMAGE_ASPECT_COLOR_BIT;
}

bool where_not_ycbcr(const struct test_case *test_case)
{
    return !format_of(test_case)->chroma || format_of(test_case)->format == RGBA10X6;
}

bool where_plain(const struct test_case *test_case)
{
    return where_not_ycbcr(test_case) && !where_depth_stencil(test_case) &&
           !*format_of(test_case)->compression;
}
