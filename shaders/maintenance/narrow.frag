#version 450
layout(location = 0) flat in uvec3 first;
layout(location = 1) flat in uvec2 second;
layout(location = 2) in vec2 third;
layout(location = 0) out uvec4 answer;

void main()
{
    answer = uvec4(first.x, first.z, second.y, third.y + 0.5);
}
