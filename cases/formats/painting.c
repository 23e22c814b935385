#include "cases/formats/painting.h"

struct view *last_layer_view(struct test *t, const struct specimen *specimen)
{
    const struct image_part *part = &specimen->part;
    return view_create(t, part->image, .level = part->level, .level_count = 1, .layer_count = 1,
                       .layer = part->layer + specimen->extent.depth - 1,
                       .type = specimen->dimensions == 1 ? VK_IMAGE_VIEW_TYPE_1D
                                                         : VK_IMAGE_VIEW_TYPE_2D);
}

void paint_described(struct test *t, const char *kind, const struct api_format *format,
                     const struct texel *values, uint32_t mask, const struct pipeline_desc *desc)
{
    const uint32_t width = desc->pass->desc.width;
    const size_t count = (size_t)width * desc->pass->desc.height;
    struct pipeline_desc complete = *desc;
    complete.vertex = "common/fullscreen.vert";
    complete.fragment = test_format(t, "formats/paint.%s.frag", kind);
    complete.bindings = bindings_create(t, input_data(t, to_shader_values(t, format, values, count),
                                                      count * shader_value_size(format)));
    complete.push = WORDS(width, mask);
    draw(t, pipeline_create_described(t, &complete), 3);
}

void clear_first_column(struct test *t, const struct pass *pass, VkImageAspectFlags aspect,
                        VkClearValue value)
{
    t->vk->CmdClearAttachments(t->cmd, 1, &(VkClearAttachment){aspect, 0, value}, 1,
                               &(VkClearRect){{{0, 0}, {1, pass->desc.height}}, 0, 1});
}

struct image *multisampled_image(struct test *t, const struct api_format *format,
                                 VkImageUsageFlags usage, VkSampleCountFlagBits samples)
{
    struct image_desc desc =
        *IMAGE_DESC(.format = format->format, .usage = usage | VK_IMAGE_USAGE_SAMPLED_BIT,
                    .width = MULTISAMPLED_WIDTH, .height = MULTISAMPLED_HEIGHT, .samples = samples);
    if (!image_described_is_supported(t, &desc))
        desc.usage = usage;
    return image_described_is_supported(t, &desc) ? image_create_described(t, &desc) : NULL;
}

void expect_samples(struct test *t, struct image *image, VkImageAspectFlags aspect,
                    const struct reference *stored, const char *what)
{
    if (!(image->info.usage & VK_IMAGE_USAGE_SAMPLED_BIT))
        return;
    const struct api_format *format = aspect_format(image->info.format, aspect);
    const VkExtent3D extent = {stored->width, stored->height, stored->depth};
    struct picture *fetched = work_run(
        t, test_format(t, "formats/fetch.%s.samples.comp", shader_kind(format)), format,
        combined_sampler(view_create(t, image, .aspect = aspect), nearest_sampler(t)), extent);
    struct reference *expected = open_reference(t, extent);
    for (size_t i = 0; i < fetched->count; i++) {
        expected->ranges[i] = (struct texel_range){texel_read(format, stored->ranges[i].low).low,
                                                   texel_read(format, stored->ranges[i].high).high};
        if (aspect != VK_IMAGE_ASPECT_COLOR_BIT)
            fetched->texels[i] = TEXEL(fetched->texels[i].v[0], 0, 0, 1);
    }
    expect_picture(t, fetched, expected, "the samples %s", what);
}
