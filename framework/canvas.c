#include "framework/canvas.h"

#include <math.h>

#include "framework/format.h"
#include "framework/image_transfer.h"

void canvas_bind(struct test *t, const struct pass *pass, const struct canvas_vertex *vertices,
                 uint32_t count)
{
    struct canvas_vertex *normalized = NEW(t, struct canvas_vertex, count);
    for (uint32_t i = 0; i < count; i++) {
        normalized[i] = vertices[i];
        normalized[i].x = 2 * vertices[i].x / (float)pass->desc.width - 1;
        normalized[i].y = 2 * vertices[i].y / (float)pass->desc.height - 1;
    }
    struct buffer *buffer = buffer_create(t, .size = count * sizeof *normalized, .data = normalized,
                                          .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    t->vk->CmdBindVertexBuffers(t->cmd, 0, 1, &buffer->handle, &(VkDeviceSize){0});
}

void canvas_draw(struct test *t, const struct pass *pass, const struct canvas_vertex *vertices,
                 uint32_t count)
{
    canvas_bind(t, pass, vertices, count);
    t->vk->CmdDraw(t->cmd, count, 1, 0, 0);
}

void canvas_rectangle(struct test *t, const struct pass *pass, struct canvas_vertex top_left,
                      struct canvas_vertex bottom_right)
{
    static const int corners[6][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 1}};
    struct canvas_vertex vertices[6];
    for (size_t i = 0; i < LENGTH(vertices); i++) {
        const struct canvas_vertex *side = corners[i][0] ? &bottom_right : &top_left;
        vertices[i] = top_left;
        vertices[i].x = side->x;
        vertices[i].y = corners[i][1] ? bottom_right.y : top_left.y;
        vertices[i].z = side->z;
        vertices[i].w = side->w;
    }
    canvas_draw(t, pass, vertices, LENGTH(vertices));
}

double subpixel_step(struct test *t)
{
    return ldexp(1, -(int)MIN(t->limits->subPixelPrecisionBits, 10));
}

const struct variant multisample_counts[] = {{"2x", 2}, {"4x", 4}, {"8x", 8}, {"16x", 16}, {0}};
const struct variant depth_formats[] = {
    {"d16", VK_FORMAT_D16_UNORM},
    {"d24s8", VK_FORMAT_D24_UNORM_S8_UINT},
    {"d32f", VK_FORMAT_D32_SFLOAT},
    {"d32fs8", VK_FORMAT_D32_SFLOAT_S8_UINT},
    {0},
};

struct picture *samples_read(struct test *t, struct image *image)
{
    const VkImageCreateInfo *info = &image->info;
    if (info->samples == VK_SAMPLE_COUNT_1_BIT)
        return image_read(t, image);

    struct picture *picture =
        picture_create(t, info->extent.width, info->extent.height, info->samples);
    struct buffer *copy = buffer_create(t, .size = picture->count * 4 * sizeof(float),
                                        .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    const VkImageAspectFlags aspects = format_aspects(info->format);
    struct view *view = view_create(t, image, .layer_count = 1, .aspect = aspects & -aspects);
    dispatch(
        t,
        pipeline_create(t, .compute = "common/read_samples.comp",
                        .bindings = bindings_create(t, combined_sampler(view, nearest_sampler(t)),
                                                    storage_buffer(copy))),
        picture->width, picture->height, picture->depth);
    const float *values = buffer_read(t, copy);
    for (size_t i = 0; i < picture->count; i++, values += 4)
        picture->texels[i] = aspects == VK_IMAGE_ASPECT_COLOR_BIT
                                 ? TEXEL(values[0], values[1], values[2], values[3])
                                 : TEXEL(values[0], 0, 0, 1);
    return picture;
}
