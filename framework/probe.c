#include "framework/probe.h"

#include "framework/image_transfer.h"

#define WORKGROUP_SIZE 32

#define VERTEX_STORES " vertexPipelineStoresAndAtomics"
#define MAIN_STAGES(vertex_needs, fragment_needs)                                                  \
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT},                                                      \
        {"vertex", VK_SHADER_STAGE_VERTEX_BIT, vertex_needs},                                      \
    {                                                                                              \
        "fragment", VK_SHADER_STAGE_FRAGMENT_BIT, fragment_needs                                   \
    }
#define OPTIONAL_STAGES(needs)                                                                     \
    {"tess_control", VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, "tessellationShader" needs},        \
        {"tess_evaluation", VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,                           \
         "tessellationShader" needs},                                                              \
    {                                                                                              \
        "geometry", VK_SHADER_STAGE_GEOMETRY_BIT, "geometryShader" needs                           \
    }

const struct variant main_stages[] = {MAIN_STAGES("", ""), {0}};
const struct variant all_stages[] = {MAIN_STAGES("", ""), OPTIONAL_STAGES(""), {0}};
const struct variant main_storing_stages[] = {
    MAIN_STAGES(VERTEX_STORES, "fragmentStoresAndAtomics"), {0}};
const struct variant all_storing_stages[] = {
    MAIN_STAGES(VERTEX_STORES, "fragmentStoresAndAtomics"), OPTIONAL_STAGES(VERTEX_STORES), {0}};

const struct variant workgroup_stages[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT},
    {"task", VK_SHADER_STAGE_TASK_BIT_EXT, "taskShader meshShader"},
    {"mesh", VK_SHADER_STAGE_MESH_BIT_EXT, "meshShader"},
    {0}};

void run_workgroups(struct test *t, VkShaderStageFlagBits stage, const char *name, uint32_t count,
                    const struct pipeline_desc *described)
{
    struct pipeline_desc desc = *described;
    if (stage == VK_SHADER_STAGE_COMPUTE_BIT) {
        desc.compute = test_format(t, "%s.comp", name);
        dispatch(t, pipeline_create_described(t, &desc), count, 1, 1);
        return;
    }
    desc.task = stage == VK_SHADER_STAGE_TASK_BIT_EXT ? test_format(t, "%s.task", name) : NULL;
    desc.mesh = desc.task ? "probe/nothing.mesh" : test_format(t, "%s.mesh", name);
    desc.pass = pass_create(t, .width = 1);
    const struct pipeline *pipeline = pipeline_create_described(t, &desc);
    pass_begin(t, desc.pass);
    pipeline_bind(t, pipeline);
    t->vk->CmdDrawMeshTasksEXT(t->cmd, count, 1, 1);
    pass_end(t, desc.pass);
}

static struct recorded_probe probe_workgroups(struct test *t, VkShaderStageFlagBits stage,
                                              const char *name, uint32_t count,
                                              struct pipeline_desc desc)
{
    struct buffer *results = buffer_create(t, .size = count * sizeof(struct uvec4),
                                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    desc.more_sets[0] = bindings_create(t, storage_buffer(results));
    run_workgroups(t, stage, name, (count + WORKGROUP_SIZE - 1) / WORKGROUP_SIZE, &desc);
    return (struct recorded_probe){.buffer = results};
}

struct pass *probe_pass_create(struct test *t, uint32_t count)
{
    return pass_create(t, .width = count,
                       .color = {{VK_FORMAT_R32G32B32A32_UINT,
                                  .clear.color.uint32 = {POISON, POISON, POISON, POISON}}});
}

/* Returns the number of vertices to draw. */
static uint32_t choose_shaders(struct test *t, VkShaderStageFlagBits stage, const char *name,
                               uint32_t count, struct pipeline_desc *desc)
{
    desc->vertex = "probe/index.vert";
    desc->fragment = "probe/result.frag";
    desc->state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
    switch (stage) {
    case VK_SHADER_STAGE_VERTEX_BIT:
        desc->vertex = test_format(t, "%s.vert", name);
        return count;
    case VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT:
        desc->tess_control = test_format(t, "%s.tesc", name);
        desc->tess_evaluation = "probe/forward.tese";
        desc->state.patch_size = 1;
        return count;
    case VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT:
        desc->tess_control = "probe/forward.tesc";
        desc->tess_evaluation = test_format(t, "%s.tese", name);
        desc->state.patch_size = 1;
        return count;
    case VK_SHADER_STAGE_GEOMETRY_BIT:
        desc->geometry = test_format(t, "%s.geom", name);
        return count;
    case VK_SHADER_STAGE_FRAGMENT_BIT:
        desc->vertex = "probe/row.vert";
        desc->fragment = test_format(t, "%s.frag", name);
        desc->state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
        return 3;
    default:
        test_error(t, "probes do not run in stage 0x%x", stage);
    }
}

static struct recorded_probe probe_graphics(struct test *t, VkShaderStageFlagBits stage,
                                            const char *name, uint32_t count,
                                            struct pipeline_desc desc)
{
    if (!desc.pass)
        desc.pass = probe_pass_create(t, count);
    const uint32_t vertex_count = choose_shaders(t, stage, name, count, &desc);
    const struct pipeline *pipeline = pipeline_create_described(t, &desc);
    pass_begin(t, desc.pass);
    pipeline_bind(t, pipeline);
    /* The instance index carries the count, which leaves the push constants to the case. */
    t->vk->CmdDraw(t->cmd, vertex_count, 1, 0, count);
    pass_end(t, desc.pass);
    return (struct recorded_probe){.image = desc.pass->color[0]};
}

struct recorded_probe probe_record_described(struct test *t, VkShaderStageFlagBits stage,
                                             const char *name, uint32_t count,
                                             const struct pipeline_desc *desc)
{
    if (count == 0 || count > MAX_PROBES)
        test_error(t, "%u probes; 1 to %d fit in one run", count, MAX_PROBES);
    return stage & VK_SHADER_STAGE_ALL_GRAPHICS ? probe_graphics(t, stage, name, count, *desc)
                                                : probe_workgroups(t, stage, name, count, *desc);
}

const struct uvec4 *probe_results(struct test *t, struct recorded_probe recorded)
{
    return recorded.buffer ? buffer_read(t, recorded.buffer) : image_read_bytes(t, recorded.image);
}

const struct uvec4 *probe_described(struct test *t, VkShaderStageFlagBits stage, const char *name,
                                    uint32_t count, const struct pipeline_desc *desc)
{
    return probe_results(t, probe_record_described(t, stage, name, count, desc));
}
