#include "cases/draws/topologies.h"

const struct variant all_topologies[] = {
    {"points", VK_PRIMITIVE_TOPOLOGY_POINT_LIST},
    {"lines", VK_PRIMITIVE_TOPOLOGY_LINE_LIST},
    {"line_strip", VK_PRIMITIVE_TOPOLOGY_LINE_STRIP},
    {"triangles", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
    {"triangle_strip", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP},
    {"triangle_fan", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN, "triangleFans"},
    {"lines_adjacency", VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY, "geometryShader"},
    {"line_strip_adjacency", VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY, "geometryShader"},
    {"triangles_adjacency", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY, "geometryShader"},
    {"triangle_strip_adjacency", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY,
     "geometryShader"},
    {0},
};

bool is_list_case(const struct test_case *c)
{
    const VkPrimitiveTopology topology = (VkPrimitiveTopology)case_variant(c, "topology")->value;
    return primitive_count(topology, 2 * vertices_per_primitive(topology)) == 2;
}

const void *provoking_state(struct test *t, VkProvokingVertexModeEXT mode)
{
    VkPipelineRasterizationProvokingVertexStateCreateInfoEXT *state =
        NEW(t, VkPipelineRasterizationProvokingVertexStateCreateInfoEXT, 1);
    state->sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT;
    state->provokingVertexMode = mode;
    return state;
}
