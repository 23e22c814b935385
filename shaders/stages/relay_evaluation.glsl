#include "stages/relay.glsl"
#if defined(SHAPE_line)
layout(isolines) in;
#define MIXED(member) mix(gl_in[0].member, gl_in[1].member, gl_TessCoord.x)
#elif defined(SHAPE_point)
layout(triangles, point_mode) in;
#define MIXED(member) gl_in[0].member
#else
layout(triangles) in;
#define MIXED(member) \
    (gl_in[0].member * gl_TessCoord.x + gl_in[1].member * gl_TessCoord.y + gl_in[2].member * gl_TessCoord.z)
#endif
layout(location = 0) in uvec4 tag[];
layout(location = 0) flat out uvec4 tag_out;
in PER_VERTEX gl_in[];
out PER_VERTEX;

void main()
{
    gl_Position = moved(MIXED(gl_Position));
    tag_out = stamped(tag[0]);
    SELECT(tag[0].y)
    RELAY_CLIPS(, MIXED)
    RELAY_CULLS(, MIXED)
#ifdef CARRIES_size
    gl_PointSize = gl_in[0].gl_PointSize + 2;
#endif
}
