#include "stages/relay.glsl"
layout(location = 0) in vec4 position;
layout(location = 1) in uvec4 tag;
layout(location = 2) in vec4 values[2];
layout(location = 4) in float instance_drop;
layout(location = 0) flat out uvec4 tag_out;
out PER_VERTEX;

void main()
{
    gl_Position = moved(position + vec4(0, instance_drop * position.w, 0, 0));
    tag_out = stamped(tag + uvec4(1000 * gl_InstanceIndex, 0, 0, 0));
    SELECT(tag.y)
#if CLIPS + CULLS
    gl_PointSize = 1;
#else
    gl_PointSize = values[0].x;
#endif
#if CLIPS
    for (int i = 0; i < CLIPS; i++)
        gl_ClipDistance[i] = values[i / 4][i % 4];
#endif
#if CULLS
    for (int i = CLIPS; i < 8; i++)
        gl_CullDistance[i - CLIPS] = values[i / 4][i % 4];
#endif
}
