#version 450
// variant DOMAIN: quads isolines
// For queries/grid.tesc. The vertex at (u, v) / 3 is numbered u + 4 * v; the tag is its patch.
#include "draws/capture.glsl"

layout(DOMAIN, ccw) in;
RECORD(0, vertex, tag);

void main()
{
    uvec2 at = uvec2(round(gl_TessCoord.xy * 3.0));
    vertex = at.x + 4 * at.y;
    tag = uint(gl_PrimitiveID);
    gl_Position = place_apart(vertex);
}
