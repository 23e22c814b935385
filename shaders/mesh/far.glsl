// Each workgroup of a long row leaves its number and that of the whole grid.
#include "probe/workgroup.glsl"
layout(local_size_x = 1) in;
layout(binding = 0) writeonly buffer Marks { uvec2 marks[]; };
layout(push_constant) uniform Push { uint x, y, z; };

void main()
{
#ifdef LAUNCHES
    EmitMeshTasksEXT(x, y, z);
#else
    const uvec3 id = gl_WorkGroupID, size = gl_NumWorkGroups;
    const uint index = (id.z * y + id.y) * x + id.x;
    if (index < marks.length())
        marks[index] = uvec2(index, size == uvec3(x, y, z));
    END_WORKGROUP;
#endif
}
