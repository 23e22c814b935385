#version 450
// The vertex with the n-th listed index is the n-th of a strip, 4 pixels a quad in a row of 32.
layout(push_constant) uniform Listed { uint listed[16]; };
layout(location = 0) flat out vec4 color;

void main()
{
    gl_Position = vec4(4, 4, 0, 1);
    for (int n = 0; n < 16; n++)
        if (listed[n] == uint(gl_VertexIndex))
            gl_Position = vec4(float(n / 2) / 4.0 - 1.0, float(n % 2) * 2.0 - 1.0, 0, 1);
    color = vec4(1);
}
