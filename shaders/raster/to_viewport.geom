#version 450
// Sends each triangle of common/canvas.vert to the viewport that its size names.
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;
layout(location = 0) in vec4 color[];
layout(location = 1) flat in float viewport[];
layout(location = 0) out vec4 color_out;

void main()
{
    for (int i = 0; i < 3; i++) {
        gl_Position = gl_in[i].gl_Position;
        gl_ViewportIndex = int(viewport[0]);
        color_out = color[i];
        EmitVertex();
    }
}
