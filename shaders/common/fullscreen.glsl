// The corners of one triangle that covers the viewport.
vec4 fullscreen_corner(int vertex)
{
    return vec4(vertex % 3 == 1 ? 3.0 : -1.0, vertex % 3 == 2 ? 3.0 : -1.0, 0.0, 1.0);
}
