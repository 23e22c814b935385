/* Each format as a storage image, and as a uniform or storage texel buffer. */
#include "cases/formats/specimen.h"
#include "framework/shader_format.h"

#define BUFFER_TEXELS 48
#define WRITERS_PER_TEXEL 4
#define WITHOUT_FORMAT (BIT(STORAGE_READ_WITHOUT_FORMAT) | BIT(STORAGE_WRITE_WITHOUT_FORMAT))

/* A storage image or a texel buffer. */
struct target {
    const struct api_format *format;
    const char *shape;
    VkExtent3D extent;
    VkFormatFeatureFlags2 bits;
    struct descriptor descriptor;
    const struct specimen *specimen; /* NULL for a buffer */
    const uint8_t *bytes;            /* what it first held */
};

static struct target image_target(struct test *t, const struct specimen *specimen)
{
    return (struct target){
        specimen->stored, shape_variants[specimen->desc.shape].name, specimen->extent,
        specimen->bits,   storage_image(specimen_view(t, specimen)), specimen,
        specimen->bytes};
}

/* The view starts at `offset`, behind at least one other texel. */
static struct target buffer_target_at(struct test *t, const struct api_format *format,
                                      VkDescriptorType type, size_t offset)
{
    const uint32_t skipped = (uint32_t)(offset + format->block_size - 1) / format->block_size;
    const VkExtent3D all = {skipped + BUFFER_TEXELS + 1, 1, 1};
    const size_t cut = (size_t)skipped * format->block_size - offset;
    const uint8_t *bytes = example_bytes(t, format, all, 0, false) + cut;
    struct buffer *buffer =
        buffer_create(t, .size = volume(all) * format->block_size - cut, .data = bytes,
                      .usage = type == VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER
                                   ? VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT
                                   : VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT);
    return (struct target){format,
                           "buffer",
                           {BUFFER_TEXELS, 1, 1},
                           advertised_bits(t, format, ON_BUFFERS),
                           {type, buffer, offset, (VkDeviceSize)BUFFER_TEXELS * format->block_size,
                            .format = format->format},
                           .bytes = bytes + offset};
}

static struct target buffer_target(struct test *t, VkDescriptorType type)
{
    const struct api_format *format = format_of(t->test_case);
    return buffer_target_at(t, format, type,
                            t->limits->minTexelBufferOffsetAlignment * format->block_size);
}

static struct picture *target_read(struct test *t, const struct target *target)
{
    if (target->specimen)
        return specimen_read(t, target->specimen);
    const struct descriptor *view = &target->descriptor;
    const size_t size = target->format->block_size;
    const uint8_t *bytes = (uint8_t *)buffer_read(t, view->buffer) + view->offset;
    expect_bytes(t, bytes - size, target->bytes - size, size, "the texel before the view");
    expect_bytes(t, bytes + view->range, target->bytes + view->range, size, "the texel after it");
    struct picture *picture = picture_create(t, BUFFER_TEXELS, 1, 1);
    for (size_t i = 0; i < BUFFER_TEXELS; i++)
        picture->texels[i] = texel_decode(target->format, bytes + i * size);
    return picture;
}

static const char *shader_for(struct test *t, const struct target *target, const char *name,
                              const char *ending)
{
    return test_format(t, "formats/%s.%s.%s%s.comp", name, shader_kind(target->format),
                       target->shape, ending);
}

/* A shader that loads compares with the target's first contents. */
static void check_access(struct test *t, const struct target *target, const char *shader,
                         bool loads, bool stores)
{
    const struct texel *values =
        example_values(t, target->format, 77, volume(target->extent), false);
    const struct picture *loaded =
        work_run(t, shader, target->format, target->descriptor, target->extent, .inputs = values);
    if (loads)
        expect_shaded(t, loaded,
                      readable_reference(t, target->format, target->bytes, target->extent),
                      test_format(t, "loaded by %s", shader));
    if (stores)
        expect_shaded(t, target_read(t, target),
                      written_reference(t, target->format, values, target->extent),
                      test_format(t, "stored by %s", shader));
}

static void access_with_format(struct test *t, const struct target *target)
{
    const char *name = target->format->components[0].bits == 64 ? "swap_wide" : "swap";
    check_access(t, target,
                 shader_with_image_format(t, shader_for(t, target, name, ""), target->format), true,
                 true);
}

static void access_without_format(struct test *t, const struct target *target)
{
    if (target->bits & BIT(STORAGE_READ_WITHOUT_FORMAT))
        check_access(t, target, shader_for(t, target, "unformatted", ".load"), true, false);
    if (target->bits & BIT(STORAGE_WRITE_WITHOUT_FORMAT))
        check_access(t, target, shader_for(t, target, "unformatted", ".store"), false, true);
}

enum atomic { EXCHANGE, MAXIMUM, ADD };

/* Whether the writers' results and the final value follow from some order of those in `waiting`. */
static bool has_order(enum atomic atomic, double held, double last, const double *inputs,
                      const double *results, uint32_t waiting)
{
    for (uint32_t w = 0; w < WRITERS_PER_TEXEL; w++) {
        const double next = atomic == EXCHANGE  ? inputs[w]
                            : atomic == MAXIMUM ? fmax(held, inputs[w])
                                                : held + inputs[w];
        if ((waiting >> w & 1) && results[w] == held &&
            has_order(atomic, next, last, inputs, results, waiting & ~(1U << w)))
            return true;
    }
    return !waiting && held == last;
}

static void check_atomic(struct test *t, const struct target *target, enum atomic atomic)
{
    static const char *const names[] = {"exchanges", "maxima", "additions"};
    const size_t texels = volume(target->extent), count = texels * WRITERS_PER_TEXEL;
    struct texel *inputs = example_values(t, target->format, 300 * atomic, count, true);
    struct coordinate *places = NEW(t, struct coordinate, count);
    for (uint32_t i = 0; i < count; i++) {
        const VkOffset3D at = position_in(target->extent, i % texels);
        places[i] = (struct coordinate){{(float)at.x, (float)at.y}};
    }
    const struct picture *before = target_read(t, target);
    /* Sums neither wrap nor leave the 53 bits of a double. */
    for (size_t i = 0; atomic == ADD && i < count; i++)
        inputs[i].v[0] = fabs(before->texels[i % texels].v[0]) < 2e9 ? (double)i + 1 : 0;
    const struct picture *results =
        work_run(t, shader_for(t, target, "atomic", ""), target->format, target->descriptor,
                 {(uint32_t)count, 1, 1}, places, inputs, atomic);
    const struct picture *after = target_read(t, target);
    for (size_t i = 0; i < texels; i++) {
        double given[WRITERS_PER_TEXEL], got[WRITERS_PER_TEXEL];
        for (size_t w = 0; w < WRITERS_PER_TEXEL; w++) {
            given[w] = inputs[i + w * texels].v[0];
            got[w] = results->texels[i + w * texels].v[0];
        }
        const double first = before->texels[i].v[0], last = after->texels[i].v[0];
        expect(
            t, has_order(atomic, first, last, given, got, (1U << WRITERS_PER_TEXEL) - 1),
            "atomic %s of %g, %g, %g and %g took texel %zu from %g to %g and returned %g, %g, %g "
            "and %g; no order of the four gives that",
            names[atomic], given[0], given[1], given[2], given[3], i, first, last, got[0], got[1],
            got[2], got[3]);
    }
}

static void access_atomically(struct test *t, const struct target *target)
{
    /* A float's denormals may be flushed, so the first contents are replaced unseen. */
    if (!format_is_integer(target->format))
        work_run(t, shader_for(t, target, "atomic", ""), target->format, target->descriptor,
                 target->extent,
                 .inputs = example_values(t, target->format, 9, volume(target->extent), true));
    check_atomic(t, target, EXCHANGE);
    if (format_is_integer(target->format)) {
        check_atomic(t, target, ADD);
        check_atomic(t, target, MAXIMUM);
    }
}

/* Why no shader can access the format's texels, or NULL. */
static const char *obstacle(struct test *t, const struct api_format *format)
{
    if (format->components[0].bits != 64)
        return NULL;
    if (!format_is_integer(format))
        return "SPIR-V has no images of doubles";
    return test_enabled(t, "shaderImageInt64Atomics") && test_enabled(t, "shaderInt64")
               ? NULL
               : "64-bit texels need shaderImageInt64Atomics";
}

static const char *atomic_obstacle(struct test *t, const struct api_format *format)
{
    if (format->component_count != 1 || format->components[0].bits < 32)
        return "atomics need one component of 32 or 64 bits";
    if (format->format == VK_FORMAT_R32_SFLOAT && !test_enabled(t, "shaderImageFloat32Atomics"))
        return "float atomics need shaderImageFloat32Atomics";
    return obstacle(t, format);
}

static void image_with_format(struct test *t, struct specimen *specimen)
{
    const struct target target = image_target(t, specimen);
    access_with_format(t, &target);
}

static void image_without_format(struct test *t, struct specimen *specimen)
{
    const struct target target = image_target(t, specimen);
    access_without_format(t, &target);
}

static void image_atomically(struct test *t, struct specimen *specimen)
{
    const struct target target = image_target(t, specimen);
    access_atomically(t, &target);
}

#define STORABLE (BIT(STORAGE_IMAGE) | TRANSFERS)
#define STORAGE_USAGE .desc.usage = VK_IMAGE_USAGE_STORAGE_BIT, .compiles = true

static void storage_images(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    if (obstacle(t, format))
        skip_as_unusable(t, BIT(STORAGE_IMAGE) | WITHOUT_FORMAT, obstacle(t, format));
    bool used =
        *format->spirv_format &&
        try_use(t, &(struct use){STORABLE, BIT(STORAGE_IMAGE), STORAGE_USAGE,
                                 .shapes = format->components[0].bits == 64 ? 0 : ALL_SHAPES,
                                 .run = image_with_format});
    const VkFormatFeatureFlags2 either =
        advertised_bits(t, format, OPTIMAL_TILING) & WITHOUT_FORMAT;
    if (either)
        used |= try_use(t, &(struct use){STORABLE | (either & -either),
                                         BIT(STORAGE_IMAGE) | WITHOUT_FORMAT, STORAGE_USAGE,
                                         .run = image_without_format});
    skip_unless_used(t, used);
}
FORMAT_CASE("storage_image", storage_images, .rule = "textures-output-format-conversion",
            .where = where_plain);

static void atomic_images(struct test *t)
{
    const char *why = atomic_obstacle(t, format_of(t->test_case));
    if (why)
        skip_as_unusable(t, BIT(STORAGE_IMAGE_ATOMIC), why);
    run_use(t, STORABLE | BIT(STORAGE_IMAGE_ATOMIC), BIT(STORAGE_IMAGE_ATOMIC), STORAGE_USAGE,
            .run = image_atomically);
}

static bool where_atomic(const struct test_case *test_case)
{
    const struct api_format *format = format_of(test_case);
    return where_plain(test_case) && format->component_count == 1 &&
           format->components[0].bits >= 32;
}
FORMAT_CASE("atomic_image", atomic_images, .rule = "formats-properties", .where = where_atomic);

/* Skips the case unless the first of `bits` is advertised and nothing is in the way. */
static struct target require_buffer(struct test *t, VkDescriptorType type,
                                    VkFormatFeatureFlags2 bits, const char *why_not)
{
    const VkFormatFeatureFlags2 advertised =
        advertised_bits(t, format_of(t->test_case), ON_BUFFERS);
    skip_unless_used(t, advertised & bits & -bits);
    if (why_not) {
        note_unusable(t, ON_BUFFERS, advertised & bits, why_not);
        test_skip(t, "%s", why_not);
    }
    return buffer_target(t, type);
}

static void uniform_texel_buffers(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    const struct target target = require_buffer(t, VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER,
                                                BIT(UNIFORM_TEXEL_BUFFER), obstacle(t, format));
    const char *kind = shader_kind(format);
    note_exercised(t, ON_BUFFERS, BIT(UNIFORM_TEXEL_BUFFER));
    check_access(t, &target,
                 format->components[0].bits == 64
                     ? test_format(t, "formats/fetch_wide.comp.%d", *kind == 'i')
                     : test_format(t, "formats/fetch.%s.buffer.comp", kind),
                 true, false);
}
FORMAT_CASE("uniform_texel_buffer", uniform_texel_buffers, .rule = "formats-definition",
            .where = where_plain);

static void storage_texel_buffers(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    const VkDescriptorType type = VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER;
    const VkFormatFeatureFlags2 bits = BIT(STORAGE_TEXEL_BUFFER) | WITHOUT_FORMAT;
    const bool can_be_named =
        *format->spirv_format || (advertised_bits(t, format, ON_BUFFERS) & WITHOUT_FORMAT);
    struct target target = require_buffer(
        t, type, bits, can_be_named ? obstacle(t, format) : "SPIR-V has no name for the format");
    access_without_format(t, &target);
    if (*format->spirv_format) {
        target = buffer_target(t, type);
        access_with_format(t, &target);
    }
    note_exercised(t, ON_BUFFERS, target.bits & bits);
}
FORMAT_CASE("storage_texel_buffer", storage_texel_buffers,
            .rule = "textures-output-format-conversion", .where = where_plain);

static void atomic_buffers(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    skip_unless_used(t, advertised_bits(t, format, ON_BUFFERS) & BIT(STORAGE_TEXEL_BUFFER));
    const struct target target =
        require_buffer(t, VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER, BIT(STORAGE_TEXEL_BUFFER_ATOMIC),
                       atomic_obstacle(t, format));
    access_atomically(t, &target);
    note_exercised(t, ON_BUFFERS, BIT(STORAGE_TEXEL_BUFFER_ATOMIC));
}
FORMAT_CASE("atomic_texel_buffer", atomic_buffers, .rule = "formats-properties",
            .where = where_atomic);

static size_t least_alignment(struct test *t, const struct api_format *format, bool storage)
{
    const VkPhysicalDeviceTexelBufferAlignmentProperties *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TEXEL_BUFFER_ALIGNMENT_PROPERTIES);
    const size_t bytes = storage ? limits->storageTexelBufferOffsetAlignmentBytes
                                 : limits->uniformTexelBufferOffsetAlignmentBytes;
    const bool one_texel = storage ? limits->storageTexelBufferOffsetSingleTexelAlignment
                                   : limits->uniformTexelBufferOffsetSingleTexelAlignment;
    const size_t unit = format->block_size / (format->block_size % 3 ? 1 : 3);
    return one_texel ? MIN(bytes, unit) : bytes;
}

/* texelBufferAlignment: views start at odd multiples of the least alignment that it allows. */
static void views_start_anywhere(struct test *t)
{
    static const uint32_t multiples[] = {1, 2, 3, 7, 65};
    const struct api_format *format = format_find((VkFormat)param(t, "format"));
    const VkDescriptorType type = (VkDescriptorType)param(t, "type");
    const bool storage = type == VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER;
    require_buffer_format(t, format->format,
                          storage ? VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT
                                  : VK_FORMAT_FEATURE_UNIFORM_TEXEL_BUFFER_BIT);
    for (size_t i = 0; i < LENGTH(multiples); i++) {
        const size_t offset = 256 + multiples[i] * least_alignment(t, format, storage);
        test_doing(t, "a view at offset %zu", offset);
        const struct target target = buffer_target_at(t, format, type, offset);
        if (storage)
            access_with_format(t, &target);
        else
            check_access(t, &target, shader_for(t, &target, "fetch", ""), true, false);
    }
}

static const struct variant view_types[] = {{"uniform", VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER},
                                            {"storage", VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER},
                                            {0}};
static const struct variant texel_sizes[] = {
    {"1_byte", VK_FORMAT_R8_UINT},
    {"2_bytes", VK_FORMAT_R16_SINT},
    {"3_bytes", VK_FORMAT_R8G8B8_UNORM},
    {"4_bytes", VK_FORMAT_R8G8B8A8_UNORM},
    {"8_bytes", VK_FORMAT_R32G32_UINT},
    {"12_bytes", VK_FORMAT_R32G32B32_SINT},
    {"16_bytes", VK_FORMAT_R32G32B32A32_UINT},
    {0},
};

/* No shader can name a storage format of three components. */
static bool where_accessible(const struct test_case *test_case)
{
    return case_variant(test_case, "type") == view_types ||
           format_find((VkFormat)case_variant(test_case, "format")->value)->block_size % 3;
}
CASE("texelBufferAlignment.{type}.{format}", views_start_anywhere, .where = where_accessible,
     .rule = "VkPhysicalDeviceTexelBufferAlignmentProperties",
     .axes = {{"type", view_types}, {"format", texel_sizes}});
