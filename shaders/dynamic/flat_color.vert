#version 450
// The colour is flat here too: not every device links libraries whose decorations differ.
layout(location = 0) in vec3 position;
layout(location = 1) in vec4 color;
layout(location = 0) flat out vec4 color_out;

void main()
{
    gl_Position = vec4(position, 1);
    gl_PointSize = 1;
    color_out = color;
}
