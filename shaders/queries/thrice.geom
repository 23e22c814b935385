#version 450
// Each of three invocations draws the triangle twice, in a strip of its own each time.
layout(triangles, invocations = 3) in;
layout(triangle_strip, max_vertices = 6) out;
layout(location = 0) in vec4 color[];
layout(location = 0) out vec4 color_out;

void main()
{
    for (int i = 0; i < 6; i++) {
        gl_Position = gl_in[i % 3].gl_Position + vec4(0.01 * float(2 * gl_InvocationID + i / 3), 0, 0, 0);
        color_out = color[i % 3];
        EmitVertex();
        if (i == 2)
            EndPrimitive();
    }
}
