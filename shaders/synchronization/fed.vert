#version 450
layout(location = 0) in uvec2 corner;
layout(binding = 0) uniform Size { uint size; };

void main()
{
    gl_Position = vec4(vec2(corner * size) - 1.0, 0, 1);
}
