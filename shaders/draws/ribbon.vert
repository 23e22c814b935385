#version 450
// As a triangle strip, vertices 2n to 2n + 3 cover pixel n of a row.
layout(push_constant) uniform Size { uint width; };
layout(location = 0) flat out vec4 color;

void main()
{
    vec2 corner = vec2(float(gl_VertexIndex / 2) / float(width), gl_VertexIndex % 2);
    gl_Position = vec4(corner * 2.0 - 1.0, 0, 1);
    color = vec4(1);
}
