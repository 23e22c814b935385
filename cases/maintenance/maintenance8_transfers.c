/* maintenance8: the items on copies, blits, barriers and pipeline caches. */
#include "cases/formats/specimen.h"
#include "cases/raster/depth_scene.h"
#include "framework/constant_pipeline.h"

static void copy_image(struct test *t, const struct image *from, const struct image *to,
                       VkImageCopy region)
{
    barrier(t);
    if (!param(t, "command")) {
        t->vk->CmdCopyImage(t->cmd, from->handle, from->layout, to->handle, to->layout, 1, &region);
        return;
    }
    const VkImageCopy2 second_form = {VK_STRUCTURE_TYPE_IMAGE_COPY_2,
                                      NULL,
                                      region.srcSubresource,
                                      region.srcOffset,
                                      region.dstSubresource,
                                      region.dstOffset,
                                      region.extent};
    t->vk->CmdCopyImage2(t->cmd, &(VkCopyImageInfo2){VK_STRUCTURE_TYPE_COPY_IMAGE_INFO_2, NULL,
                                                     from->handle, from->layout, to->handle,
                                                     to->layout, 1, &second_form});
}

/* Shifts all but a column and a row. Both sides are judged as the depth or stencil aspect, so the
 * spare byte of 24-bit depth is left open. */
static void check_copy(struct test *t, const struct specimen *from, struct specimen *to,
                       const struct specimen *aspect)
{
    const VkExtent3D all = from->extent, moved = {all.width - 1, all.height - 1, 1};
    copy_image(t, from->part.image, to->part.image,
               (VkImageCopy){layers_of(&from->part), {1, 0}, layers_of(&to->part), {0, 1}, moved});
    const size_t size = aspect->stored->block_size, row = all.width * size;
    for (size_t line = 0; line < (size_t)all.height * all.depth; line++)
        if (line % all.height)
            memcpy(to->bytes + line * row, from->bytes + (line - 1) * row + size, row - size);
    expect_specimen_bytes(
        t, aspect, image_part_read_bytes(t, &to->part), to->bytes, image_part_size(&to->part),
        test_format(t, "a copy from %s to %s", from->desc.format->name, to->desc.format->name));
}

static void copies_aspects_as_color(struct test *t)
{
    static const VkFormat colors[] = {
        VK_FORMAT_R8_UINT,    VK_FORMAT_R8_SINT,    VK_FORMAT_R8_UNORM,  VK_FORMAT_R8_SNORM,
        VK_FORMAT_R16_SFLOAT, VK_FORMAT_R16_UNORM,  VK_FORMAT_R16_SNORM, VK_FORMAT_R16_UINT,
        VK_FORMAT_R16_SINT,   VK_FORMAT_R32_SFLOAT, VK_FORMAT_R32_SINT,  VK_FORMAT_R32_UINT};
    require_graphics(t);
    for (uint32_t i = 0; i < LENGTH(colors); i++) {
        const struct specimen_desc desc = {format_find((VkFormat)param(t, "aspect")),
                                           .shape = SHAPE_2D_ARRAY, .tame = true, .seed = i,
                                           .aspect = param_data(t, "aspect") != NULL};
        const VkImageAspectFlags kind =
            desc.aspect ? VK_IMAGE_ASPECT_STENCIL_BIT : format_aspects(desc.format->format);
        if (format_find(colors[i])->block_size !=
                aspect_format(desc.format->format, kind & -kind)->block_size ||
            !format_supports(t, colors[i], TRANSFERS))
            continue;
        struct specimen *aspect = specimen_require(t, TRANSFERS, &desc);
        struct specimen *color = specimen_require(
            t, TRANSFERS, &(struct specimen_desc){format_find(colors[i]), .shape = SHAPE_2D_ARRAY});
        color->bytes = example_bytes(t, aspect->stored, aspect->extent, 500 + i, true);
        image_part_write(t, color->bytes, &color->part);
        if (param(t, "direction"))
            check_copy(t, color, aspect, aspect);
        else
            check_copy(t, aspect, color, aspect);
        if (aspect_count(desc.format) == 2) {
            const struct specimen *other = specimen_aspect(t, aspect, !desc.aspect);
            expect_picture(t, specimen_read(t, other), specimen_exact(t, other),
                           "the other aspect");
        }
    }
}

static const struct variant aspects[] = {
    {"d16", VK_FORMAT_D16_UNORM},
    {"d24", VK_FORMAT_X8_D24_UNORM_PACK32},
    {"d32f", VK_FORMAT_D32_SFLOAT},
    {"s8", VK_FORMAT_S8_UINT},
    {"d16s8_depth", VK_FORMAT_D16_UNORM_S8_UINT},
    {"d16s8_stencil", VK_FORMAT_D16_UNORM_S8_UINT, .data = "second"},
    {"d24s8_depth", VK_FORMAT_D24_UNORM_S8_UINT},
    {"d24s8_stencil", VK_FORMAT_D24_UNORM_S8_UINT, .data = "second"},
    {"d32fs8_depth", VK_FORMAT_D32_SFLOAT_S8_UINT},
    {"d32fs8_stencil", VK_FORMAT_D32_SFLOAT_S8_UINT, .data = "second"},
    {0},
};
static const struct variant directions[] = {{"to_color", false}, {"from_color", true}, {0}};
static const struct variant commands[] = {{"copy"}, {"copy2", true, "VK_KHR_copy_commands2"}, {0}};
CASE("maintenance8.{command}.{direction}.{aspect}", copies_aspects_as_color,
     .rule = "formats-compatible-zs-color",
     .axes = {{"command", commands}, {"direction", directions}, {"aspect", aspects}});

/* Each sample has a depth and a colour of its own. The first pixel is copied onto the second. */
static void copies_each_sample(struct test *t)
{
    const uint32_t samples = 4;
    struct pass *pass = pass_create(t, .width = 2, .samples = samples,
                                    .color = {{VK_FORMAT_R32_SFLOAT, VK_IMAGE_USAGE_SAMPLED_BIT}},
                                    .depth = {VK_FORMAT_D32_SFLOAT, VK_IMAGE_USAGE_SAMPLED_BIT});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass, .fragment = "output/masked.frag", .push = WORDS(0),
                                     WRITE_DEPTH(ALWAYS)));
    for (uint32_t i = 0; i < samples; i++) {
        const float depth = (float)(i + 1) / 16;
        canvas_rectangle(t, pass,
                         (struct canvas_vertex){0, 0, depth, {depth + 0.5F}, (float)(1 << i)},
                         (struct canvas_vertex){2, 1, depth});
    }
    pass_end(t, pass);

    struct image *images[] = {pass->color[0], pass->depth};
    const VkImageSubresourceLayers layers[] = {{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                               {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 0, 1}};
    const int64_t to = param(t, "direction"), from = !to;
    for (size_t i = 0; i < LENGTH(images); i++)
        image_transition(t, images[i], VK_IMAGE_LAYOUT_GENERAL);
    copy_image(t, images[from], images[to],
               (VkImageCopy){layers[from], {0}, layers[to], {1, 0}, {1, 1, 1}});
    const struct picture *actual = samples_read(t, images[to]);
    for (uint32_t i = 0; i < 2 * samples; i++) {
        const uint32_t pixel = i % 2, sample = i / 2;
        const double value = (sample + 1) / 16.0 + ((pixel ? from : to) ? 0 : 0.5);
        expect_between(t, actual->texels[i].v[0], value - 1e-3, value + 1e-3,
                       "sample %u of pixel %u", sample, pixel);
    }
}
CASE("maintenance8.{command}.multisampled.{direction}", copies_each_sample,
     .rule = "formats-compatible-zs-color",
     .axes = {{"command", commands}, {"direction", directions}});

static void blit_image(struct test *t, const struct image *from, const struct image *to,
                       VkImageBlit region)
{
    if (!param(t, "command")) {
        t->vk->CmdBlitImage(t->cmd, from->handle, from->layout, to->handle, to->layout, 1, &region,
                            VK_FILTER_NEAREST);
        return;
    }
    const VkImageBlit2 second_form = {
        VK_STRUCTURE_TYPE_IMAGE_BLIT_2, NULL,
        region.srcSubresource,          {region.srcOffsets[0], region.srcOffsets[1]},
        region.dstSubresource,          {region.dstOffsets[0], region.dstOffsets[1]}};
    t->vk->CmdBlitImage2(t->cmd,
                         &(VkBlitImageInfo2){VK_STRUCTURE_TYPE_BLIT_IMAGE_INFO_2, NULL,
                                             from->handle, from->layout, to->handle, to->layout, 1,
                                             &second_form, VK_FILTER_NEAREST});
}

/* Slice 3 of a 3D image and layer 1 of an array, which is the image's third, mirrored along x. */
static void blits_between_slice_and_layer(struct test *t)
{
    require_graphics(t);
    struct specimen_desc desc = {format_find(VK_FORMAT_R8G8B8A8_UINT), .shape = SHAPE_3D,
                                 .extent = {5, 3, 4}};
    struct specimen *sides[2] = {specimen_require(t, TRANSFERS, &desc)};
    desc.shape = SHAPE_2D_ARRAY;
    sides[1] = specimen_require(t, TRANSFERS, &desc);
    VkImageSubresourceLayers layers[] = {layers_of(&sides[0]->part), layers_of(&sides[1]->part)};
    layers[1].baseArrayLayer++;
    layers[1].layerCount = 1;
    const int32_t z[] = {3, 0}, index[] = {3, 1};
    const int64_t to = param(t, "direction"), from = !to;
    blit_image(t, sides[from]->part.image, sides[to]->part.image,
               (VkImageBlit){layers[from],
                             {{0, 0, z[from]}, {5, 3, z[from] + 1}},
                             layers[to],
                             {{5, 0, z[to]}, {0, 3, z[to] + 1}}});
    const struct reference *given = specimen_exact(t, sides[from]);
    struct reference *expected = specimen_exact(t, sides[to]);
    for (uint32_t i = 0; i < 5 * 3; i++)
        *reference_at(expected, i % 5, i / 5, (uint32_t)index[to]) =
            *reference_at(given, 4 - i % 5, i / 5, (uint32_t)index[from]);
    expect_picture(t, specimen_read(t, sides[to]), expected, "the target of the blit");
}

static const struct variant blit_directions[] = {{"layer_to_slice", 0}, {"slice_to_layer", 1}, {0}};
static const struct variant blit_commands[] = {
    {"blit"}, {"blit2", true, "VK_KHR_copy_commands2"}, {0}};
CASE("maintenance8.{command}.{direction}", blits_between_slice_and_layer, .rule = "vkCmdBlitImage",
     .axes = {{"command", blit_commands}, {"direction", blit_directions}});

/* A fill and a copy, with nothing between them but the barriers under test: a release to an
 * external queue and the acquisition back, or a plain one. Each has the further access masks. */
static void orders_by_barrier(struct test *t)
{
    enum { WORDS = 1 << 16 };
    const bool transfers = param(t, "barrier");
    struct buffer *first = buffer_create(t, .size = 4 * WORDS),
                  *second = buffer_create(t, .size = 4 * WORDS);
    const VkMemoryBarrierAccessFlags3KHR more = {
        VK_STRUCTURE_TYPE_MEMORY_BARRIER_ACCESS_FLAGS_3_KHR};
    const uint32_t families[] = {t->queue_family,
                                 transfers ? VK_QUEUE_FAMILY_EXTERNAL : t->queue_family};
    t->vk->CmdFillBuffer(t->cmd, first->handle, 0, VK_WHOLE_SIZE, 42);
    for (int i = 0; i <= transfers; i++) {
        const VkBufferMemoryBarrier2 dependency = {VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2,
                                                   transfers ? NULL : &more,
                                                   VK_PIPELINE_STAGE_2_TRANSFER_BIT,
                                                   VK_ACCESS_2_TRANSFER_WRITE_BIT,
                                                   VK_PIPELINE_STAGE_2_TRANSFER_BIT,
                                                   VK_ACCESS_2_TRANSFER_READ_BIT,
                                                   families[i],
                                                   families[!i],
                                                   first->handle,
                                                   0,
                                                   VK_WHOLE_SIZE};
        t->vk->CmdPipelineBarrier2(
            t->cmd,
            &(VkDependencyInfo){
                VK_STRUCTURE_TYPE_DEPENDENCY_INFO, NULL,
                transfers ? VK_DEPENDENCY_QUEUE_FAMILY_OWNERSHIP_TRANSFER_USE_ALL_STAGES_BIT_KHR
                          : 0,
                .bufferMemoryBarrierCount = 1, .pBufferMemoryBarriers = &dependency});
    }
    t->vk->CmdCopyBuffer(t->cmd, first->handle, second->handle, 1,
                         &(VkBufferCopy){0, 0, 4 * WORDS});
    uint32_t *expected = NEW(t, uint32_t, WORDS);
    for (size_t i = 0; i < WORDS; i++)
        expected[i] = 42;
    expect_words(t, buffer_read(t, second), expected, WORDS, "the copy of a filled buffer");
}

static const struct variant barriers[] = {
    {"access_flags3", false}, {"ownership_stages", true}, {0}};
CASE("maintenance8.barrier.{barrier}", orders_by_barrier, .rule = "features-maintenance8",
     .needs = "synchronization2", .axes = {{"barrier", barriers}});

static void run_from_cache(struct test *t, VkPipelineCache cache, uint32_t value)
{
    struct buffer *answer =
        buffer_create(t, .size = 4, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    struct pipeline pipeline = {.bind_point = VK_PIPELINE_BIND_POINT_COMPUTE,
                                .sets = {bindings_create(t, storage_buffer(answer))}};
    pipeline.layout = pipeline_layout_create(t, &pipeline.sets[0]->layout, 1);
    const VkSpecializationInfo constants = {1, &(VkSpecializationMapEntry){0, 0, 4}, 4, &value};
    const VkComputePipelineCreateInfo info = {
        VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, NULL, 0,
                  VK_SHADER_STAGE_COMPUTE_BIT, shader_module(t, "common/constant.comp"), "main",
                  &constants},
        .layout = pipeline.layout};
    VK(t, CreateComputePipelines, t->device, cache, 1, &info, NULL, &pipeline.handle);
    DESTROY_LATER(t, DestroyPipeline, pipeline.handle);
    dispatch(t, &pipeline, 1, 1, 1);
    expect_words(t, buffer_read(t, answer), &value, 1, "the constant of a cached pipeline");
}

static void merges_into_a_synchronized_cache(struct test *t)
{
    VkPipelineCache source = pipeline_cache_create(t, 0, 0, NULL);
    VkPipelineCache target = pipeline_cache_create(
        t, VK_PIPELINE_CACHE_CREATE_INTERNALLY_SYNCHRONIZED_MERGE_BIT_KHR, 0, NULL);
    run_from_cache(t, source, 1);
    run_from_cache(t, target, 2);
    VK(t, MergePipelineCaches, t->device, target, 1, &source);
    run_from_cache(t, target, 1);
    run_from_cache(t, target, 2);
}
CASE("maintenance8.cache_merge", merges_into_a_synchronized_cache,
     .rule = "VkPipelineCacheCreateFlagBits");
