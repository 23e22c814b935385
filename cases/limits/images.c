/* Image, framebuffer and viewport sizes, one axis at a time. */
#include "cases/limits/reach.h"

enum axis_of { X, Y, Z, LAYERS, CUBE };

struct image_limit {
    const char *dimension;
    VkImageType type;
};

/* Fills a corner of two texels on each axis, so that a read that is one short shows. */
static void mark_corner(struct test *t, const struct image *image, bool far, uint8_t value)
{
    const VkExtent3D size = image->info.extent,
                     corner = {2, MIN(size.height, 2), MIN(size.depth, 2)};
    uint8_t bytes[8] = {0};
    bytes[far ? corner.width * corner.height * corner.depth - 1 : 0] = value;
    const VkBufferImageCopy region = {
        .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, far * (image->info.arrayLayers - 1), 1},
        .imageOffset = {far * (int32_t)(size.width - corner.width),
                        far * (int32_t)(size.height - corner.height),
                        far * (int32_t)(size.depth - corner.depth)},
        .imageExtent = corner,
    };
    t->vk->CmdCopyBufferToImage(t->cmd,
                                buffer_create(t, FROM_ARRAY(bytes), .on_host = true)->handle,
                                image->handle, image->layout, 1, &region);
}

static void image_size(struct test *t)
{
    const struct image_limit *kind = param_data(t, "limit");
    const enum axis_of axis = (enum axis_of)param(t, "axis");
    /* Rows and slices may be padded to whole tiles. */
    const uint64_t room = room_for_resource(t);
    const uint32_t size =
        (uint32_t)reach(t, limit_value(t),
                        axis == CUBE ? (uint64_t)sqrt((double)room / 6) / 256 * 256
                                     : room / (axis == LAYERS ? 65536 : 4096),
                        BY_MEMORY);
    const struct image_desc *desc =
        IMAGE_DESC(.format = VK_FORMAT_R8_UINT, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                   .type = kind->type, .unbound = true,
                   .width = axis == X || axis == CUBE ? size : 4,
                   .height = axis == Y || axis == CUBE        ? size
                             : kind->type == VK_IMAGE_TYPE_1D ? 1
                                                              : 4,
                   .depth = axis == Z                        ? size
                            : kind->type == VK_IMAGE_TYPE_3D ? 4
                                                             : 1,
                   .layers = axis == LAYERS ? size
                             : axis == CUBE ? 6
                                            : 1,
                   .flags = axis == CUBE ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0);
    if (!image_described_is_supported(t, desc))
        test_fail(
            t,
            "vkGetPhysicalDeviceImageFormatProperties refuses a sampled R8_UINT image of size %u",
            size);
    test_doing(t, "with an image of size %u", size);
    struct image *image = image_create_described(t, desc);
    VK(t, BindImageMemory, t->device, image->handle,
       memory_allocate(t, image->requirements)->handle, 0);
    image_transition(t, image, VK_IMAGE_LAYOUT_GENERAL);
    mark_corner(t, image, false, 11);
    mark_corner(t, image, true, 22);

    struct view *view = axis == CUBE ? view_create(t, image, .type = VK_IMAGE_VIEW_TYPE_CUBE)
                                     : view_create(t, image);
    struct buffer *answers = answers_buffer(t, 5);
    dispatch(
        t,
        pipeline_create(t, .compute = test_format(t, "limits/far_texel.%s.comp", kind->dimension),
                        .bindings = bindings_create(t, storage_buffer(answers),
                                                    combined_sampler(view, nearest_sampler(t)))),
        1, 1, 1);
    expect_words(t, buffer_read(t, answers),
                 (uint32_t[]){desc->width, desc->height, desc->depth * desc->layers, 11, 22}, 5,
                 "(width, height, depth or layers, first texel, last texel)");
}

static const struct variant image_limits[] = {
    LIMIT(maxImageDimension1D, &(const struct image_limit){"1D", VK_IMAGE_TYPE_1D}),
    LIMIT(maxImageDimension2D, &(const struct image_limit){"2D", VK_IMAGE_TYPE_2D}),
    LIMIT(maxImageDimension3D, &(const struct image_limit){"3D", VK_IMAGE_TYPE_3D}),
    LIMIT(maxImageArrayLayers, &(const struct image_limit){"2DArray", VK_IMAGE_TYPE_2D}),
    LIMIT(maxImageDimensionCube, &(const struct image_limit){"Cube", VK_IMAGE_TYPE_2D}),
    {0},
};
static const struct variant image_axes[] = {{"width", X},       {"height", Y},   {"depth", Z},
                                            {"layers", LAYERS}, {"faces", CUBE}, {0}};

/* The first three limits have as many axes as dimensions; the others, the axis in their place. */
static bool has_axis(const struct test_case *c)
{
    const int64_t limit = case_variant(c, "limit") - image_limits,
                  axis = case_variant(c, "axis")->value;
    return limit <= Z ? axis <= limit : axis == limit;
}

REACH_EACH(image_limits, ".{axis}", image_size, .axes[1] = {"axis", image_axes}, .where = has_axis);

#define RED8 VK_FORMAT_R8_UNORM

/* Draws a rectangle over all but the last pixel, and a dimmer one over the last. */
static void framebuffer_size(struct test *t)
{
    const bool is_width =
        param(t, "limit") == offsetof(VkPhysicalDeviceLimits, maxFramebufferWidth);
    const uint32_t size =
        (uint32_t)reach(t, limit_value(t), t->limits->maxImageDimension2D, "the largest image");
    struct pass *pass = pass_create(t, .width = is_width ? size : 2, .height = is_width ? 2 : size,
                                    .color = {{RED8}});
    const float width = (float)pass->desc.width, height = (float)pass->desc.height;
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass));
    canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, 0, WHITE},
                     (struct canvas_vertex){width - 1, height - 1});
    canvas_rectangle(t, pass, (struct canvas_vertex){width - 1, height - 1, 0, {0.2F}},
                     (struct canvas_vertex){width, height});
    pass_end(t, pass);

    const struct picture *actual = image_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0, 0, 0, 1)));
    reference_fill(expected, (VkRect2D){{0, 0}, {actual->width - 1, actual->height - 1}}, 0,
                   texel_exactly(TEXEL(1, 0, 0, 1)));
    expected->ranges[actual->count - 1] = texel_within(TEXEL(0.2, 0, 0, 1), 0.005);
    expect_picture(t, actual, expected, "a framebuffer of %gx%g", width, height);
}

static const struct variant framebuffer_limits[] = {
    LIMIT(maxFramebufferWidth, NULL), LIMIT(maxFramebufferHeight, NULL), {0}};

REACH_EACH(framebuffer_limits, "", framebuffer_size);

static void framebuffer_layers(struct test *t)
{
    const uint32_t layers =
        (uint32_t)reach(t, t->limits->maxFramebufferLayers,
                        MIN(t->limits->maxImageArrayLayers, 8192), "the most layers of an image");
    struct pass *pass = pass_create(t, .width = 1, .layers = layers,
                                    .color = {{VK_FORMAT_R8_UINT, .clear.color.uint32 = {1}}});
    pass_begin(t, pass);
    if (param(t, "way"))
        draw(t,
             pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                             .geometry = "limits/to_layer.geom", .fragment = "probe/result.frag",
                             .push = WORDS(layers - 1)),
             3);
    else
        t->vk->CmdClearAttachments(
            t->cmd, 1, &(VkClearAttachment){VK_IMAGE_ASPECT_COLOR_BIT, 0, {.color.uint32 = {2}}}, 1,
            &(VkClearRect){{{0, 0}, {1, 1}}, layers - 1, 1});
    pass_end(t, pass);
    uint8_t *expected = memset(NEW(t, uint8_t, layers), 1, layers);
    expected[layers - 1] = 2;
    expect_bytes(t, image_read_bytes(t, pass->color[0]), expected, layers,
                 "one byte for each layer");
}

static const struct variant layer_ways[] = {
    {"cleared", false}, {"drawn", true, "geometryShader"}, {0}};

REACH("maxFramebufferLayers", ".{way}", framebuffer_layers, .axes = {{"way", layer_ways}});

/* Fills a viewport that reaches from `start` over `size` along one axis, seen through 16 pixels. */
static void check_viewport(struct test *t, float start, float size)
{
    const bool along_y = param(t, "axis") == Y;
    test_doing(t, "a viewport from %.1f to %.1f", start, start + size);
    struct pass *pass =
        pass_create(t, .width = along_y ? 1 : 16, .height = along_y ? 16 : 1, .color = {{RED8}});
    pass_begin(t, pass);
    t->vk->CmdSetViewport(t->cmd, 0, 1,
                          along_y ? &(VkViewport){0, start, 1, size, 0, 1}
                                  : &(VkViewport){start, 0, size, 1, 0, 1});
    pipeline_bind(t, canvas_pipeline(t, pass));
    canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, 0, WHITE},
                     (struct canvas_vertex){(float)pass->desc.width, (float)pass->desc.height});
    pass_end(t, pass);
    const uint8_t *pixels = image_read_bytes(t, pass->color[0]);
    for (uint32_t i = 0; i < 16; i++)
        expect_equal(t, pixels[i], (float)i >= start && (float)i < start + size ? 255 : 0,
                     "pixel %u", i);
}

static void viewport_size(struct test *t)
{
    const float size = (float)t->limits->maxViewportDimensions[param(t, "axis")];
    check_viewport(t, 5, size);
    check_viewport(t, 11 - size, size);
}

/* Nothing at either bound is visible, unless its position wraps around. */
static void viewport_bounds(struct test *t)
{
    const float size = (float)t->limits->maxViewportDimensions[param(t, "axis")];
    check_viewport(t, ceilf(t->limits->viewportBoundsRange[0]), size);
    check_viewport(t, floorf(t->limits->viewportBoundsRange[1]) - size, size);
    check_viewport(t, 3, 7);
}

static const struct variant screen_axes[] = {{"x", X}, {"y", Y}, {0}};

REACH("maxViewportDimensions", ".{axis}", viewport_size, .axes = {{"axis", screen_axes}});
CASE("limits.reach.viewportBoundsRange.{axis}", viewport_bounds,
     .rule = "limits-viewportboundsrange", .axes = {{"axis", screen_axes}});
