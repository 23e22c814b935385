#version 450
layout(location = 0) in vec4 color;
layout(location = 1) flat in float number;
layout(location = 0) out vec4 shown;

void main()
{
    shown = vec4(number, color.r, gl_FrontFacing, 1);
}
