#version 450
// variant CARRIES: plain clip cull both size view
#include "stages/relay.glsl"
layout(vertices = 3) out;
layout(location = 0) in uvec4 tag[];
layout(location = 0) out uvec4 tag_out[];
in PER_VERTEX gl_in[];
out PER_VERTEX gl_out[];
#define OWN(member) gl_in[min(gl_InvocationID, gl_PatchVerticesIn - 1)].member

void main()
{
    gl_out[gl_InvocationID].gl_Position = moved(OWN(gl_Position));
    tag_out[gl_InvocationID] = stamped(tag[0]);
    RELAY_CLIPS(gl_out[gl_InvocationID]., OWN)
    RELAY_CULLS(gl_out[gl_InvocationID]., OWN)
#ifdef CARRIES_size
    gl_out[gl_InvocationID].gl_PointSize = OWN(gl_PointSize) + 2;
#endif
    gl_TessLevelOuter = float[](1, 1, 1, 1);
    gl_TessLevelInner = float[](1, 1);
}
