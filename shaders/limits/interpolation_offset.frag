#version 450
layout(push_constant) uniform Offset { vec2 offset; };
layout(location = 0) in vec4 place;
layout(location = 0) out vec4 moved_by;

void main()
{
    moved_by = vec4(interpolateAtOffset(place, offset).xy - place.xy, 0, 1);
}
