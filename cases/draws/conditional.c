/* conditionalRendering: a word in a buffer decides whether draws, dispatches and clears of
 * attachments happen. Every other command happens regardless. */
#include "cases/draws/capture.h"
#include "cases/draws/tally.h"

#define PREDICATE_USAGE VK_BUFFER_USAGE_CONDITIONAL_RENDERING_BIT_EXT

/* Each zero has neighbours that are not. Each is used plainly, then inverted. */
static const uint32_t predicates[] = {1, 0, 0x100, 0x10000, 0, 0x80000000, UINT32_MAX, 2};
#define CONDITIONS (2 * LENGTH(predicates))

enum source { UPLOADED, ON_HOST, COPIED, COMPUTED };
enum command { DIRECT, INDIRECT, COUNTED, MULTI, BYTE_COUNT, BASED };

/* A buffer that the device fills holds the opposite until then. */
static struct buffer *predicate_buffer(struct test *t, enum source source)
{
    uint32_t words[64] = {0}, opposite[64] = {0};
    for (size_t i = 0; i < LENGTH(predicates); i++) {
        words[i] = predicates[i];
        opposite[i] = !predicates[i];
    }
    struct buffer *buffer =
        buffer_create(t, .size = sizeof words, .data = source <= ON_HOST ? words : opposite,
                      .on_host = source == ON_HOST,
                      .usage = PREDICATE_USAGE | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    if (source == COPIED)
        buffer_write(t, buffer, 0, words, sizeof words);
    if (source == COMPUTED)
        dispatch(t,
                 pipeline_create(t, .compute = "common/copy_words.comp",
                                 .bindings = bindings_create(t, input_data(t, words, sizeof words),
                                                             storage_buffer(buffer))),
                 1, 1, 1);
    return buffer;
}

static void begin_at(struct test *t, const struct buffer *buffer, VkDeviceSize offset,
                     bool inverted)
{
    t->vk->CmdBeginConditionalRenderingEXT(
        t->cmd, &(VkConditionalRenderingBeginInfoEXT){
                    VK_STRUCTURE_TYPE_CONDITIONAL_RENDERING_BEGIN_INFO_EXT, NULL, buffer->handle,
                    offset, inverted ? VK_CONDITIONAL_RENDERING_INVERTED_BIT_EXT : 0});
}

static void begin_condition(struct test *t, const struct buffer *buffer, uint32_t condition)
{
    begin_at(t, buffer, condition / 2 * sizeof(uint32_t), condition % 2);
}

static void end_condition(struct test *t)
{
    t->vk->CmdEndConditionalRenderingEXT(t->cmd);
}

static bool holds(uint32_t condition)
{
    return (predicates[condition / 2] != 0) != condition % 2;
}

#define FAILING 1 /* a condition that does not hold */

static void draw_by(struct test *t, enum command command, const struct record *record)
{
    const uint32_t one[] = {1}, bytes[] = {4 * record->count};
    if (command == DIRECT)
        draw_record(t, record);
    else if (command == MULTI)
        draw_multi(t, record, 1, 12, NULL);
    else if (command == BYTE_COUNT)
        t->vk->CmdDrawIndirectByteCountEXT(t->cmd, record->instances, record->first_instance,
                                           indirect_buffer(t, bytes)->handle, 0, 0, 4);
    else if (command == INDIRECT)
        draw_indirect(t, records_buffer(t, record, 1, 0, 0, false), 0, 1, 0);
    else
        draw_indirect_count(t, records_buffer(t, record, 1, 0, 0, false), 0,
                            indirect_buffer(t, one), 0, 1, record_size(t));
}

/* Each block holds two draws, and an unconditional one follows it. */
static void draw_blocks(struct test *t, struct tally *tally, const struct buffer *buffer,
                        enum command command)
{
    struct record *records = varied_records(t, 3 * CONDITIONS);
    for (uint32_t i = 0; i < 3 * CONDITIONS; i++) {
        if (command == BYTE_COUNT)
            records[i] = (struct record){1 + i % 5, 1, .first_instance = i};
        if (i % 3 == 0)
            begin_condition(t, buffer, i / 3);
        if (i % 3 == 2)
            end_condition(t);
        draw_by(t, command, &records[i]);
        tally_model(t, tally, &records[i], i % 3 == 2 || holds(i / 3));
    }
}

static void decides_draws(struct test *t)
{
    const enum command command = (enum command)param(t, "command");
    if (command == BYTE_COUNT)
        REQUIRE_CAPTURE(t, transformFeedbackDraw, 1);
    const struct buffer *buffer = predicate_buffer(t, UPLOADED);
    struct tally *tally = tally_create(t);
    tally_begin(t, tally);
    draw_blocks(t, tally, buffer, command);
    expect_tally(t, tally);
}

static void reads_when_executed(struct test *t)
{
    const struct buffer *buffer = predicate_buffer(t, (enum source)param(t, "source"));
    struct tally *tally = tally_create(t);
    tally_begin(t, tally);
    draw_blocks(t, tally, buffer, DIRECT);
    expect_tally(t, tally);
}

static void decides_in_a_secondary(struct test *t)
{
    const struct buffer *buffer = predicate_buffer(t, COPIED);
    struct tally *tally = tally_create(t);
    pass_begin_for_secondaries(t, tally->pass);
    VkCommandBuffer primary = secondary_begin(t, tally->pass);
    tally_bind(t, tally);
    draw_blocks(t, tally, buffer, DIRECT);
    secondary_execute(t, primary);
    expect_tally(t, tally);
}

/* A block may hold a whole pass. The load operation clears all the same, and state that was bound
 * in a failing block stays bound. */
static void encloses_passes(struct test *t)
{
    const struct buffer *buffer = predicate_buffer(t, UPLOADED);
    const struct record *records = varied_records(t, 2);
    struct tally *tally = tally_create(t);
    for (uint32_t condition = 0; condition < 4; condition++) {
        test_doing(t, "a pass in a block that %s", holds(condition) ? "passes" : "fails");
        begin_condition(t, buffer, condition);
        tally_begin(t, tally);
        draw_record(t, records);
        tally_model(t, tally, records, holds(condition));
        pass_end(t, tally->pass);
        end_condition(t);
        struct pass *first = tally->pass;
        tally->pass = pass_create(t, .width = first->desc.width, .height = first->desc.height,
                                  .color = {{.view = first->desc.color[0].view, .load = true}});
        pass_begin(t, tally->pass);
        draw_record(t, records + 1);
        tally_model(t, tally, records + 1, 1);
        expect_tally(t, tally);
        tally->pass = first;
    }
}

/* The use that the feature is made for: a draw depends on whether another was visible. */
static void follows_an_occlusion_query(struct test *t)
{
    enum { FAR_OFFSET = 65540 };
    struct buffer *buffer = buffer_create(t, .size = FAR_OFFSET + 8, .usage = PREDICATE_USAGE);
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, 2, 0);
    const struct record *records = varied_records(t, 2);
    struct tally *tally = tally_create(t);
    tally_begin(t, tally);
    for (uint32_t i = 0; i < 2; i++) {
        t->vk->CmdBeginQuery(t->cmd, pool->handle, i, 0);
        draw_record(t, &(struct record){i, 1});
        t->vk->CmdEndQuery(t->cmd, pool->handle, i);
    }
    pass_end(t, tally->pass);
    /* The copy is no rendering command, though drivers make it with a dispatch. */
    begin_condition(t, predicate_buffer(t, UPLOADED), FAILING);
    t->vk->CmdCopyQueryPoolResults(t->cmd, pool->handle, 0, 2, buffer->handle, FAR_OFFSET, 4,
                                   VK_QUERY_RESULT_WAIT_BIT);
    end_condition(t);
    tally_begin(t, tally);
    for (uint32_t i = 0; i < 2; i++) {
        begin_at(t, buffer, FAR_OFFSET + 4 * i, false);
        draw_record(t, &records[i]);
        end_condition(t);
    }
    tally_model(t, tally, &records[1], 1);
    expect_tally(t, tally);
}

/* A discarded draw ends before transform feedback, not at the rasterizer. */
static void decides_capture(struct test *t)
{
    const struct buffer *buffer = predicate_buffer(t, UPLOADED);
    struct buffer *target = capture_buffer(t, 3 * CONDITIONS * RECORD_BYTES);
    struct pass *pass = capture_pass(t);
    pass_begin(t, pass);
    pipeline_bind(t, capture_pipeline(t, pass));
    capture_bind(t, 0, target, 0, VK_WHOLE_SIZE);
    capture_begin(t);
    for (uint32_t i = 0; i < CONDITIONS; i++) {
        begin_condition(t, buffer, i);
        t->vk->CmdDraw(t->cmd, 3, 1, 0, i);
        end_condition(t);
    }
    capture_end(t);
    pass_end(t, pass);
    struct captured captured = captured_read(t, target);
    for (uint32_t i = 0; i < CONDITIONS; i++)
        expect_captured(t, &captured, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, 0, holds(i) ? 3 : 0, i);
    expect_no_more(t, &captured);
}

static void decides_dispatches(struct test *t)
{
    const uint32_t zeros[CONDITIONS] = {0};
    const VkDispatchIndirectCommand groups[] = {{3, 1, 2}};
    const struct buffer *buffer = predicate_buffer(t, COPIED);
    struct buffer *marks =
        buffer_create(t, FROM_ARRAY(zeros), .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    const enum command command = (enum command)param(t, "command");
    const struct pipeline *pipeline = pipeline_create(
        t, .compute = "draws/mark.comp", .bindings = bindings_create(t, storage_buffer(marks)),
        .flags = command == BASED ? VK_PIPELINE_CREATE_DISPATCH_BASE_BIT : 0);
    uint32_t expected[CONDITIONS];
    for (uint32_t i = 0; i < CONDITIONS; i++) {
        begin_condition(t, buffer, i);
        pipeline_bind(t, pipeline);
        push_constants(t, pipeline, WORDS(i));
        if (command == INDIRECT)
            t->vk->CmdDispatchIndirect(t->cmd, indirect_buffer(t, groups)->handle, 0);
        else if (command == BASED)
            t->vk->CmdDispatchBase(t->cmd, 1, 2, 3, 3, 1, 2);
        else
            t->vk->CmdDispatch(t->cmd, 3, 1, 2);
        end_condition(t);
        barrier(t);
        t->vk->CmdDispatch(t->cmd, 1, 1, 1);
        barrier(t);
        expected[i] = holds(i) ? 7 : 1;
    }
    expect_words(t, buffer_read(t, marks), expected, CONDITIONS,
                 "the workgroups that ran, of six under each condition and one after it");
}

static void decides_mesh_draws(struct test *t)
{
    const uint32_t ones[] = {1, 1, 1};
    VkBuffer record = indirect_buffer(t, ones)->handle;
    const struct buffer *buffer = predicate_buffer(t, UPLOADED);
    struct pass *pass = probe_pass_create(t, 3 * CONDITIONS);
    const struct pipeline *pipeline = pipeline_create(t, .pass = pass, .mesh = "draws/slot.mesh",
                                                      .fragment = "probe/result.frag");
    const uint32_t commands = test_enabled(t, "drawIndirectCount") ? 3 : 2;
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    for (uint32_t i = 0; i < commands * CONDITIONS; i++) {
        begin_condition(t, buffer, i % CONDITIONS);
        push_constants(t, pipeline, WORDS(i, 3 * CONDITIONS));
        if (i / CONDITIONS == DIRECT)
            t->vk->CmdDrawMeshTasksEXT(t->cmd, 1, 1, 1);
        else if (i / CONDITIONS == INDIRECT)
            t->vk->CmdDrawMeshTasksIndirectEXT(t->cmd, record, 0, 1, sizeof ones);
        else
            t->vk->CmdDrawMeshTasksIndirectCountEXT(t->cmd, record, 0, record, 0, 1, sizeof ones);
        end_condition(t);
    }
    pass_end(t, pass);
    const struct uvec4 *slots = image_read_bytes(t, pass->color[0]);
    for (uint32_t i = 0; i < commands * CONDITIONS; i++)
        expect_equal(t, slots[i].v[0], holds(i % CONDITIONS) ? i : POISON,
                     "the mark of command %zu (direct, indirect, counted) under condition %zu",
                     i / CONDITIONS, i % CONDITIONS);
}

/* A clear of the whole attachment, which a driver may do by other means, fails first. */
static void decides_clears(struct test *t)
{
    const VkImageAspectFlags aspect = (VkImageAspectFlags)param(t, "aspect");
    const bool is_color = aspect == VK_IMAGE_ASPECT_COLOR_BIT;
    const struct buffer *buffer = predicate_buffer(t, UPLOADED);
    struct pass *pass = pass_create(t, .width = CONDITIONS, .color = {{VK_FORMAT_R8_UNORM}},
                                    .depth = {depth_stencil_format(t)});
    const VkClearAttachment clear = {aspect, 0, {.depthStencil = {1, 1}}};
    pass_begin(t, pass);
    for (uint32_t i = 0; i <= CONDITIONS; i++) {
        const VkRect2D area = {{i ? (int32_t)i - 1 : 0}, {i ? 1 : CONDITIONS, 1}};
        begin_condition(t, buffer, i ? i - 1 : FAILING);
        t->vk->CmdClearAttachments(t->cmd, 1, &clear, 1, &(VkClearRect){area, 0, 1});
        end_condition(t);
    }
    pass_end(t, pass);
    const struct picture *actual =
        image_read(t, is_color ? pass->color[0] : pass->depth, .aspect = aspect);
    for (uint32_t i = 0; i < CONDITIONS; i++)
        expect_between(t, actual->texels[i].v[0], holds(i), holds(i),
                       "the pixel cleared under %#x%s", predicates[i / 2],
                       i % 2 ? ", inverted" : "");
}

static struct image *general_image(struct test *t, VkFormat format, VkSampleCountFlagBits samples)
{
    struct image *image =
        image_create(t, .format = format, .width = 4, .samples = samples,
                     .usage = samples > 1 ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : 0);
    image_transition(t, image, VK_IMAGE_LAYOUT_GENERAL);
    return image;
}

/* One value is handed through every kind of transfer; drivers do many of them by drawing. */
static void leaves_transfers_alone(struct test *t)
{
    const VkImageLayout general = VK_IMAGE_LAYOUT_GENERAL;
    const VkImageSubresourceLayers layers = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const VkExtent3D extent = {4, 1, 1};
    struct image *many = general_image(t, VK_FORMAT_R8G8B8A8_UNORM, 4), *images[4];
    for (size_t i = 0; i < LENGTH(images); i++)
        images[i] = general_image(t, VK_FORMAT_R8G8B8A8_UNORM, 1);
    struct image *depth = general_image(t, VK_FORMAT_D16_UNORM, 1);
    struct buffer *first = buffer_create(t, .size = 16), *second = buffer_create(t, .size = 16);
    const VkBufferImageCopy region = {.imageSubresource = layers, .imageExtent = extent};

    begin_condition(t, predicate_buffer(t, UPLOADED), FAILING);
    t->vk->CmdClearDepthStencilImage(
        t->cmd, depth->handle, general, &(VkClearDepthStencilValue){1}, 1,
        &(VkImageSubresourceRange){VK_IMAGE_ASPECT_DEPTH_BIT, 0, 1, 0, 1});
    t->vk->CmdClearColorImage(t->cmd, many->handle, general, &(VkClearColorValue){{1, 0, 1, 0}}, 1,
                              &(VkImageSubresourceRange){VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1});
    barrier(t);
    t->vk->CmdResolveImage(t->cmd, many->handle, general, images[0]->handle, general, 1,
                           &(VkImageResolve){layers, {0}, layers, {0}, extent});
    barrier(t);
    t->vk->CmdBlitImage(t->cmd, images[0]->handle, general, images[1]->handle, general, 1,
                        &(VkImageBlit){layers, {{0}, {2, 1, 1}}, layers, {{0}, {4, 1, 1}}},
                        VK_FILTER_NEAREST);
    barrier(t);
    t->vk->CmdCopyImage(t->cmd, images[1]->handle, general, images[2]->handle, general, 1,
                        &(VkImageCopy){layers, {0}, layers, {0}, extent});
    barrier(t);
    t->vk->CmdCopyImageToBuffer(t->cmd, images[2]->handle, general, first->handle, 1, &region);
    barrier(t);
    t->vk->CmdFillBuffer(t->cmd, first->handle, 4, 4, 7);
    t->vk->CmdUpdateBuffer(t->cmd, first->handle, 8, 4, &(uint32_t){9});
    barrier(t);
    t->vk->CmdCopyBuffer(t->cmd, first->handle, second->handle, 1, &(VkBufferCopy){0, 0, 16});
    barrier(t);
    t->vk->CmdCopyBufferToImage(t->cmd, second->handle, images[3]->handle, general, 1, &region);
    end_condition(t);
    expect_words(t, image_read_bytes(t, images[3]), (uint32_t[]){0xff00ff, 7, 9, 0xff00ff}, 4,
                 "what a clear, resolve, blit, fill, update and four copies left");
    expect_words(t, image_read_bytes(t, depth), (uint32_t[]){~0U, ~0U}, 2, "the cleared depth");
}

static void leaves_resolves_alone(struct test *t)
{
    struct image *resolved = image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM,
                                          .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    struct pass *pass =
        pass_create(t, .width = 1, .samples = VK_SAMPLE_COUNT_4_BIT,
                    .color = {{VK_FORMAT_R8G8B8A8_UNORM, .clear.color = {{0, 1, 1, 0}},
                               .resolve_view = view_create(t, resolved)}});
    begin_condition(t, predicate_buffer(t, UPLOADED), FAILING);
    pass_begin(t, pass);
    pass_end(t, pass);
    end_condition(t);
    expect_words(t, image_read_bytes(t, resolved), (uint32_t[]){0xffff00}, 1,
                 "the resolved clear colour");
}

static const struct variant draw_commands[] = {
    {"direct", DIRECT},
    {"indirect", INDIRECT},
    {"counted", COUNTED, "drawIndirectCount"},
    {"multi", MULTI, "multiDraw"},
    {"byte_count", BYTE_COUNT, "transformFeedback"},
    {0},
};
static const struct variant dispatch_commands[] = {
    {"direct", DIRECT}, {"indirect", INDIRECT}, {"base", BASED, "VK_KHR_device_group"}, {0}};
static const struct variant sources[] = {
    {"on_host", ON_HOST}, {"copied", COPIED}, {"computed", COMPUTED}, {0}};
static const struct variant aspects[] = {{"color", VK_IMAGE_ASPECT_COLOR_BIT},
                                         {"depth", VK_IMAGE_ASPECT_DEPTH_BIT},
                                         {"stencil", VK_IMAGE_ASPECT_STENCIL_BIT},
                                         {0}};

static bool is_plain(const struct test_case *c)
{
    return case_variant(c, "draw") == tally_draws;
}

static bool command_exists(const struct test_case *c)
{
    return is_plain(c) || case_variant(c, "command")->value != BYTE_COUNT;
}

#define RULE .rule = "drawing-conditional-rendering"
#define DRAW_AXIS                                                                                  \
    {                                                                                              \
        "draw", tally_draws                                                                        \
    }
CASE("conditionalRendering.draw.{command}.{draw}", decides_draws, RULE, .where = command_exists,
     .axes = {{"command", draw_commands}, DRAW_AXIS});
CASE("conditionalRendering.predicate.{source}.{draw}", reads_when_executed, RULE, .where = is_plain,
     .axes = {{"source", sources}, DRAW_AXIS});
CASE("conditionalRendering.occlusion.{draw}", follows_an_occlusion_query, RULE, .where = is_plain,
     .axes = {DRAW_AXIS});
CASE("conditionalRendering.secondary.{draw}", decides_in_a_secondary, RULE, .axes = {DRAW_AXIS});
CASE("conditionalRendering.whole_pass.{draw}", encloses_passes, RULE, .axes = {DRAW_AXIS});
CASE("conditionalRendering.dispatch.{command}", decides_dispatches, RULE,
     .axes = {{"command", dispatch_commands}});
CASE("conditionalRendering.capture", decides_capture, RULE, .needs = "transformFeedback");
CASE("conditionalRendering.mesh", decides_mesh_draws, RULE,
     .needs = "meshShader optional:drawIndirectCount");
CASE("conditionalRendering.clear.{aspect}", decides_clears, RULE, .axes = {{"aspect", aspects}});
CASE("conditionalRendering.unaffected.transfers", leaves_transfers_alone, RULE);
CASE("conditionalRendering.unaffected.resolve", leaves_resolves_alone, RULE);
