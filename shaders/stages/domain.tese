#version 450
// cw and ccw draw each patch into a cell of its own. log and points record every vertex, and put
// it on the first pixel of the cell.
// variant DOMAIN: triangles quads isolines
// variant SPACING: equal_spacing fractional_even_spacing fractional_odd_spacing
// variant MODE: cw ccw log points
#if defined(MODE_points)
layout(DOMAIN, SPACING, point_mode) in;
#elif defined(MODE_log)
layout(DOMAIN, SPACING) in;
#else
layout(DOMAIN, SPACING, MODE) in;
#endif
layout(push_constant) uniform Push { uint columns, rows, cell; };
#if defined(MODE_log) || defined(MODE_points)
layout(binding = 1) buffer Log { uint count; vec4 entries[]; };
#endif

void main()
{
    vec2 pixel = vec2(gl_PrimitiveID % columns, gl_PrimitiveID / columns) * cell;
#if defined(MODE_log) || defined(MODE_points)
    uint slot = atomicAdd(count, 1);
    if (slot < entries.length())
        entries[slot] = vec4(gl_TessCoord, gl_PrimitiveID);
    pixel += 0.5;
#else
    pixel += vec2(2, 2.5) + gl_TessCoord.xy * (cell - 4);
#endif
    gl_Position = vec4(2 * pixel / vec2(columns * cell, rows * cell) - 1, 0, 1);
}
