#version 450
layout(location = 0) out vec4 color;

void main()
{
    gl_Position = vec4(0.125, 0.125, 0, 1);
    color = vec4(1);
}
