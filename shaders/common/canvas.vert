#version 450
layout(location = 0) in vec3 position;
layout(location = 1) in vec4 color;
layout(location = 2) in vec2 size_and_w;
layout(location = 0) out vec4 color_out;
layout(location = 1) flat out float size_out;

void main()
{
    vec2 given = mix(size_and_w, vec2(1), equal(size_and_w, vec2(0)));
    gl_Position = vec4(position, 1) * given.y;
    gl_PointSize = given.x;
    color_out = color;
    size_out = size_and_w.x;
}
