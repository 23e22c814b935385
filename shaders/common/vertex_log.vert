#version 450
// variant LOGS: indices uints floats
// Puts one point per vertex in a row of pixels; see framework/vertex_log.h.
#include "probe/place.glsl"

layout(push_constant) uniform Run { uint first_slot, slots, first_vertex, vertex_step, first_instance; };
#if defined(LOGS_uints)
layout(location = 0) in uvec4 attribute_value;
#elif defined(LOGS_floats)
layout(location = 0) in vec4 attribute_value;
#endif
layout(location = 0) flat out uvec4 entry;

void main()
{
#if defined(LOGS_uints)
    entry = attribute_value;
#elif defined(LOGS_floats)
    entry = floatBitsToUint(attribute_value);
#else
    entry = uvec4(gl_VertexIndex, gl_InstanceIndex, 0, 0);
#endif
    uint slot = first_slot + (uint(gl_VertexIndex) - first_vertex) * vertex_step +
                (uint(gl_InstanceIndex) - first_instance);
    gl_Position = pixel_centre(uvec2(slot, slots));
    gl_PointSize = 1.0;
}
