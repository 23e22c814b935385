#version 450
// variant CARRIES: plain clip cull both size view layer viewport
// variant SHAPE: point line triangle
#include "stages/relay.glsl"
#if defined(SHAPE_point)
layout(points) in;
layout(points, max_vertices = 1) out;
#elif defined(SHAPE_line)
layout(lines) in;
layout(line_strip, max_vertices = 2) out;
#else
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;
#endif
layout(location = 0) in uvec4 tag[];
layout(location = 0) flat out uvec4 tag_out;
in PER_VERTEX gl_in[];
out PER_VERTEX;
#define OWN(member) gl_in[corner].member

void main()
{
    for (int corner = 0; corner < gl_in.length(); corner++) {
        gl_Position = moved(OWN(gl_Position));
        tag_out = stamped(tag[corner]);
        SELECT(tag[0].y)
        RELAY_CLIPS(, OWN)
        RELAY_CULLS(, OWN)
#ifdef CARRIES_size
        gl_PointSize = OWN(gl_PointSize) + 2;
#endif
        EmitVertex();
    }
}
