#version 450
// variant CARRIES: plain clip cull both view layer viewport
#include "stages/relay.glsl"
layout(location = 0) flat in uvec4 tag;
layout(location = 0) out vec4 color;
#if CLIPS
in float gl_ClipDistance[CLIPS];
#endif
#if CULLS
in float gl_CullDistance[CULLS];
#endif

void main()
{
    uint trail = stamped(tag).z;
    color = vec4(tag.x, 0, trail & 0xffff, trail >> 16);
#if CLIPS
    if (tag.y < CLIPS)
        color.g = gl_ClipDistance[tag.y];
#endif
#if CULLS
    if (tag.y >= CLIPS)
        color.g = gl_CullDistance[tag.y - CLIPS];
#endif
#if defined(CARRIES_layer)
    color.g = gl_Layer;
#elif defined(CARRIES_viewport)
    color.g = gl_ViewportIndex;
#endif
}
