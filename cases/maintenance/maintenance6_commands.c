/* maintenance6: the binding commands that name stages instead of a bind point. Each case binds an
 * old value at both bind points, replaces it with the new command, then draws and dispatches. */
#include "framework/vkfeat.h"

#define OLD 11
#define NEW_VALUE 22
#define SLOT 256 /* the two values lie this far apart */

struct scene {
    struct pass *pass;
    struct buffer *result, *values;
    struct pipeline *pipelines[2];
    VkPipelineLayout layout;
    VkShaderStageFlags stages;
};

static struct scene *scene_create(struct test *t, VkBufferUsageFlags extra_usage)
{
    const uint32_t values[2 * SLOT / 4] = {OLD, [SLOT / 4] = NEW_VALUE};
    struct scene *scene = NEW(t, struct scene, 1);
    scene->stages = (VkShaderStageFlags)param(t, "stages");
    scene->pass = probe_pass_create(t, 1);
    scene->result =
        buffer_create(t, .size = 16, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | extra_usage);
    scene->values = buffer_create(t, FROM_ARRAY(values),
                                  .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | extra_usage);
    return scene;
}

static void bind_pipelines(struct test *t, struct scene *scene, const char *reads,
                           struct pipeline_desc desc)
{
    const uint32_t constants[PUSH_CONSTANT_BYTES / 4] = {OLD, [PUSH_CONSTANT_BYTES / 4 - 1] = OLD};
    desc.push = BYTES(constants);
    struct pipeline_desc compute = desc;
    compute.compute = test_format(t, "maintenance/bound.%s.comp", reads);
    desc.pass = scene->pass;
    desc.vertex = "common/fullscreen.vert";
    desc.fragment = test_format(t, "maintenance/bound.%s.frag", reads);
    scene->pipelines[VK_PIPELINE_BIND_POINT_GRAPHICS] = pipeline_create_described(t, &desc);
    scene->pipelines[VK_PIPELINE_BIND_POINT_COMPUTE] = pipeline_create_described(t, &compute);
    scene->layout = scene->pipelines[0]->layout;
    for (size_t i = 0; i < LENGTH(scene->pipelines); i++)
        pipeline_bind(t, scene->pipelines[i]);
}

static void bind_old_set(struct test *t, struct scene *scene, struct bindings *old)
{
    bind_pipelines(t, scene, "buffer",
                   *PIPELINE_DESC(.bindings = bindings_create(t, storage_buffer(scene->result)),
                                  .more_sets = {old}));
}

/* A bind point has the new value if any of its stages was named, and keeps the old one if not. */
static void expect_bound(struct test *t, const struct scene *scene, uint32_t old, uint32_t bound,
                         uint32_t last_constant)
{
    pass_begin(t, scene->pass);
    t->vk->CmdDraw(t->cmd, 3, 1, 0, 0);
    pass_end(t, scene->pass);
    t->vk->CmdDispatch(t->cmd, 1, 1, 1);

    const bool graphics = scene->stages & VK_SHADER_STAGE_ALL_GRAPHICS;
    const bool compute = scene->stages & VK_SHADER_STAGE_COMPUTE_BIT;
    expect_words(t, buffer_read(t, scene->result),
                 (uint32_t[]){compute ? bound : old, OLD, last_constant}, 3,
                 "(descriptor, first constant, last constant) in the dispatch");
    expect_words(t, image_read_bytes(t, scene->pass->color[0]),
                 (uint32_t[]){graphics ? bound : old, OLD, last_constant}, 3,
                 "(descriptor, first constant, last constant) in the draw");
}

static void bind_descriptor_sets(struct test *t)
{
    struct scene *scene = scene_create(t, 0);
    const bool is_dynamic = param(t, "offset");
    struct descriptor value = uniform_buffer(scene->values, .range = 16);
    if (is_dynamic)
        value.type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    bind_old_set(t, scene, bindings_create(t, value));
    value.offset = is_dynamic ? 0 : SLOT;
    t->vk->CmdBindDescriptorSets2(
        t->cmd, &(VkBindDescriptorSetsInfo){
                    VK_STRUCTURE_TYPE_BIND_DESCRIPTOR_SETS_INFO, NULL, scene->stages, scene->layout,
                    1, 1, &bindings_create(t, value)->set, is_dynamic, &(uint32_t){SLOT}});
    expect_bound(t, scene, OLD, NEW_VALUE, OLD);
}

static void push_some_constants(struct test *t)
{
    struct scene *scene = scene_create(t, 0);
    bind_old_set(t, scene, bindings_create(t, uniform_buffer(scene->values)));
    t->vk->CmdPushConstants2(t->cmd, &(VkPushConstantsInfo){VK_STRUCTURE_TYPE_PUSH_CONSTANTS_INFO,
                                                            NULL, scene->layout, scene->stages,
                                                            PUSH_CONSTANT_BYTES - 8, 8,
                                                            (uint32_t[]){33, NEW_VALUE}});
    expect_bound(t, scene, OLD, OLD, NEW_VALUE);
}

static const struct bindings *push_old_set(struct test *t, struct scene *scene)
{
    const struct descriptor values[] = {uniform_buffer(scene->values),
                                        uniform_buffer(scene->values, .offset = SLOT)};
    bind_old_set(t, scene, bindings_for_pushing(t, &values[0], 1));
    return bindings_for_pushing(t, &values[1], 1);
}

static void push_descriptor_set(struct test *t)
{
    struct scene *scene = scene_create(t, 0);
    const struct bindings *fresh = push_old_set(t, scene);
    t->vk->CmdPushDescriptorSet2(
        t->cmd, &(VkPushDescriptorSetInfo){VK_STRUCTURE_TYPE_PUSH_DESCRIPTOR_SET_INFO, NULL,
                                           scene->stages, scene->layout, 1, 1, fresh->writes});
    expect_bound(t, scene, OLD, NEW_VALUE, OLD);
}

/* Here the template names the bind point. */
static void push_with_template(struct test *t)
{
    struct scene *scene = scene_create(t, 0);
    const struct bindings *fresh = push_old_set(t, scene);
    const struct pipeline *target = scene->pipelines[scene->stages == VK_SHADER_STAGE_COMPUTE_BIT];
    t->vk->CmdPushDescriptorSetWithTemplate2(
        t->cmd, &(VkPushDescriptorSetWithTemplateInfo){
                    VK_STRUCTURE_TYPE_PUSH_DESCRIPTOR_SET_WITH_TEMPLATE_INFO, NULL,
                    update_template_create(t, fresh, 0, target, 1), scene->layout, 1,
                    write_data(fresh->writes)});
    expect_bound(t, scene, OLD, NEW_VALUE, OLD);
}

static const struct variant stage_sets[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT},
    {"graphics", VK_SHADER_STAGE_ALL_GRAPHICS},
    {"vertex_only", VK_SHADER_STAGE_VERTEX_BIT}, /* still reaches the fragment stage */
    {"both", VK_SHADER_STAGE_COMPUTE_BIT | VK_SHADER_STAGE_FRAGMENT_BIT},
    {0},
};
static const struct variant bind_points[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT},
    {"graphics", VK_SHADER_STAGE_ALL_GRAPHICS},
    {0},
};
static const struct variant every_stage[] = {{"all", VK_SHADER_STAGE_ALL}, {0}};
static const struct variant offsets[] = {{"static", false}, {"dynamic", true}, {0}};

CASE("maintenance6.bind_descriptor_sets2.{offset}.{stages}", bind_descriptor_sets,
     .rule = "VkBindDescriptorSetsInfo", .axes = {{"offset", offsets}, {"stages", stage_sets}});
CASE("maintenance6.push_constants2", push_some_constants, .rule = "VkPushConstantsInfo",
     .axes = {{"stages", every_stage}});
CASE("maintenance6.push_descriptor_set2.{stages}", push_descriptor_set, .needs = "pushDescriptor",
     .rule = "VkPushDescriptorSetInfo", .axes = {{"stages", stage_sets}});
CASE("maintenance6.push_descriptor_set_with_template2.{stages}", push_with_template,
     .needs = "pushDescriptor", .rule = "VkPushDescriptorSetWithTemplateInfo",
     .axes = {{"stages", bind_points}});

static void bind_for_descriptor_buffers(struct test *t, struct scene *scene, const char *reads,
                                        VkDescriptorSetLayout first, VkDescriptorSetLayout second)
{
    VkPipelineLayout layout =
        pipeline_layout_create(t, (VkDescriptorSetLayout[]){first, second}, 2);
    bind_pipelines(
        t, scene, reads,
        *PIPELINE_DESC(.layout = layout, .flags = VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT));
}

static void set_offsets(struct test *t, const struct scene *scene, uint32_t set,
                        VkDeviceSize offset)
{
    for (VkPipelineBindPoint point = 0; point < LENGTH(scene->pipelines); point++)
        t->vk->CmdSetDescriptorBufferOffsetsEXT(t->cmd, point, scene->layout, set, 1,
                                                &(uint32_t){0}, &offset);
}

static struct buffered_set set_of(struct test *t, struct descriptor_buffer *heap,
                                  struct descriptor one)
{
    one.stages = CORE_STAGES;
    return descriptor_buffer_add(t, heap, &one, 1);
}

static void set_descriptor_buffer_offsets(struct test *t)
{
    struct scene *scene = scene_create(t, VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
    struct descriptor_buffer *heap = descriptor_buffer_create(t);
    const struct buffered_set results = set_of(t, heap, storage_buffer(scene->result));
    const struct buffered_set old = set_of(t, heap, uniform_buffer(scene->values));
    const struct buffered_set fresh =
        set_of(t, heap, uniform_buffer(scene->values, .offset = SLOT));
    bind_for_descriptor_buffers(t, scene, "buffer", results.layout, old.layout);
    descriptor_buffer_bind(t, heap);
    set_offsets(t, scene, 0, results.offset);
    set_offsets(t, scene, 1, old.offset);

    t->vk->CmdSetDescriptorBufferOffsets2EXT(
        t->cmd, &(VkSetDescriptorBufferOffsetsInfoEXT){
                    VK_STRUCTURE_TYPE_SET_DESCRIPTOR_BUFFER_OFFSETS_INFO_EXT, NULL, scene->stages,
                    scene->layout, 1, 1, &(uint32_t){0}, &fresh.offset});
    expect_bound(t, scene, OLD, NEW_VALUE, OLD);
}

/* Set 0 is pushed where that needs no buffer: some drivers crash on embedded samplers beside one,
 * which descriptorBuffer.embedded_samplers shows. */
static void bind_embedded_samplers(struct test *t)
{
    struct scene *scene = scene_create(t, VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
    struct image *image =
        image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM, .usage = VK_IMAGE_USAGE_SAMPLED_BIT);
    const struct descriptor resources[] = {
        storage_buffer(scene->result, .stages = CORE_STAGES),
        sampled_image(view_create(t, image), .stages = CORE_STAGES)};
    VkSampler white = sampler_create(t, .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
                                     .borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE);
    const bool pushes = test_enabled(t, "pushDescriptor") &&
                        test_enabled(t, "descriptorBufferPushDescriptors") &&
                        descriptor_buffer_properties(t)->bufferlessPushDescriptors;
    const VkDescriptorSetLayoutCreateFlags flags =
        VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT |
        (pushes ? VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT : 0);
    bind_for_descriptor_buffers(t, scene, "sampler", set_layout(t, resources, 2, flags),
                                embedded_sampler_layout(t, white));
    if (pushes) {
        for (size_t i = 0; i < LENGTH(scene->pipelines); i++)
            bindings_bind(t, scene->pipelines[i], 0, bindings_for_pushing(t, resources, 2));
    } else {
        struct descriptor_buffer *heap = descriptor_buffer_create(t);
        descriptor_buffer_bind(t, heap);
        set_offsets(t, scene, 0, descriptor_buffer_add(t, heap, resources, 2).offset);
    }

    t->vk->CmdBindDescriptorBufferEmbeddedSamplers2EXT(
        t->cmd, &(VkBindDescriptorBufferEmbeddedSamplersInfoEXT){
                    VK_STRUCTURE_TYPE_BIND_DESCRIPTOR_BUFFER_EMBEDDED_SAMPLERS_INFO_EXT, NULL,
                    scene->stages, scene->layout, 1});
    expect_bound(t, scene, 0, 1, OLD);
}

/* A pipeline cannot run until its embedded samplers are bound, so both bind points get them. */
static const struct variant both_bind_points[] = {
    {"both", VK_SHADER_STAGE_COMPUTE_BIT | VK_SHADER_STAGE_VERTEX_BIT}, {0}};

CASE("maintenance6.set_descriptor_buffer_offsets2.{stages}", set_descriptor_buffer_offsets,
     .needs = DESCRIPTOR_BUFFER_NEEDS " literal:VK_KHR_maintenance6",
     .rule = "VkSetDescriptorBufferOffsetsInfoEXT", .axes = {{"stages", stage_sets}});
CASE(
    "maintenance6.bind_embedded_samplers2", bind_embedded_samplers,
    .needs = DESCRIPTOR_BUFFER_NEEDS
    " literal:VK_KHR_maintenance6 optional:pushDescriptor optional:descriptorBufferPushDescriptors",
    .rule = "VkBindDescriptorBufferEmbeddedSamplersInfoEXT",
    .axes = {{"stages", both_bind_points}});
