#version 450
// variant SHOWS: depth facing point_coord viewport
// For common/canvas.vert. "depth" writes the red channel as the fragment's depth.
layout(location = 0) in vec4 color;
layout(location = 0) out vec4 color_out;

void main()
{
    color_out = color;
#if defined(SHOWS_depth)
    gl_FragDepth = color.r;
#elif defined(SHOWS_facing)
    color_out.a = gl_FrontFacing ? 1.0 : 0.0;
#elif defined(SHOWS_point_coord)
    color_out.rg = gl_PointCoord;
#else
    color_out.g = float(gl_ViewportIndex);
#endif
}
