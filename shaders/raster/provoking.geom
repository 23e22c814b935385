#version 450
// variant SHAPE: line_strip triangle_strip
// Turns a point into two strips of five vertices, placed as in cases/raster/provoking_vertex.c.
layout(points) in;
layout(SHAPE, max_vertices = 10) out;
layout(location = 0) out vec4 color;
layout(location = 1) flat out float number;

void main()
{
    for (int i = 0; i < 10; i++) {
#ifdef SHAPE_line_strip
        vec2 pixel = vec2(4.5 + 6.0 * float(i), 8.5);
#else
        vec2 pixel = vec2(4.5 + 6.0 * float(i), 0.5 + 15.0 * float(i % 2));
#endif
        gl_Position = vec4(pixel / vec2(64, 8) - 1.0, 0.5, 1);
        color = vec4(pixel.x);
        number = float(i + 1);
        EmitVertex();
        if (i == 4)
            EndPrimitive();
    }
}
