// Appended to every .probe file: calls probe() from the stage being compiled.
#include "probe/place.glsl"

#if defined(STAGE_comp) || defined(STAGE_task) || defined(STAGE_mesh)
#include "probe/workgroup.glsl"
layout(local_size_x = 32) in;
layout(set = 1, binding = 0) writeonly buffer ProbeResults { uvec4 probe_results[]; };
void main()
{
    if (gl_GlobalInvocationID.x < uint(probe_results.length()))
        probe_results[gl_GlobalInvocationID.x] = probe(gl_GlobalInvocationID.x);
    END_WORKGROUP;
}

#elif defined(STAGE_vert)
layout(location = 0) flat out uvec4 probe_result;
void main()
{
    probe_result = probe(uint(gl_VertexIndex));
    gl_Position = pixel_centre(uvec2(gl_VertexIndex, gl_InstanceIndex));
    gl_PointSize = 1.0;
}

#elif defined(STAGE_tesc)
layout(vertices = 1) out;
layout(location = 0) in uvec2 probe_slot[];
layout(location = 0) out uvec2 probe_slot_out[];
layout(location = 1) out uvec4 probe_result[];
void main()
{
    probe_slot_out[gl_InvocationID] = probe_slot[0];
    probe_result[gl_InvocationID] = probe(probe_slot[0].x);
    gl_TessLevelOuter = float[](1.0, 1.0, 1.0, 1.0);
    gl_TessLevelInner = float[](1.0, 1.0);
}

#elif defined(STAGE_tese)
layout(triangles) in;
layout(location = 0) in uvec2 probe_slot[];
layout(location = 0) flat out uvec4 probe_result;
void main()
{
    probe_result = probe(probe_slot[0].x);
    gl_Position = around_pixel(probe_slot[0], gl_TessCoord);
}

#elif defined(STAGE_geom)
layout(points) in;
layout(triangle_strip, max_vertices = 3) out;
layout(location = 0) in uvec2 probe_slot[];
layout(location = 0) flat out uvec4 probe_result;
void main()
{
    uvec4 result = probe(probe_slot[0].x);
    for (int i = 0; i < 3; i++) {
        probe_result = result;
        gl_Position = around_pixel(probe_slot[0], vec3(equal(ivec3(i), ivec3(0, 1, 2))));
        EmitVertex();
    }
}

#else
layout(location = 0) flat in uint probe_count;
layout(location = 0) out uvec4 probe_result;
void main()
{
    // Helper invocations lie beyond the last pixel.
    probe_result = probe(min(uint(gl_FragCoord.x), probe_count - 1u));
    gl_SampleMask[0] = -1;
}
#endif
