#version 450
// variant KIND: f u i u64 i64
// variant SHAPE: 2d buffer
// variant ACCESS: load store
#extension GL_EXT_shader_image_load_formatted : require
#include "formats/work.glsl"
#include "formats/shapes.glsl"

#ifdef ACCESS_load
layout(binding = 3) uniform readonly IMAGE subject;
#else
layout(binding = 3) uniform writeonly IMAGE subject;
#endif

void main()
{
    uint i = gl_GlobalInvocationID.x;
    if (i >= count)
        return;
    ivec4 place = ivec4(places[i]);
#ifdef ACCESS_load
    results[i] = imageLoad(subject, AT(place));
#else
    imageStore(subject, AT(place), inputs[i]);
#endif
}
