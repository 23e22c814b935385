// What the shaders of cases/mesh/grids.c share.
#extension GL_EXT_mesh_shader : require
const uint WIDTH = 256, HEIGHT = 8, MESHES_PER_TASK = 8, PAYLOAD_WORDS = 1000;
layout(push_constant) uniform Push { uint first_row; };

struct Payload {
    uint column, row, task, tasks;
    uint words[PAYLOAD_WORDS];
};

uint packed(uvec3 v) { return v.x | v.y << 8 | v.z << 16; }

uint workgroup_index()
{
    return (gl_WorkGroupID.z * gl_NumWorkGroups.y + gl_WorkGroupID.y) * gl_NumWorkGroups.x + gl_WorkGroupID.x;
}
