#version 450
layout(set = 0, binding = 0) uniform Own { uint own; };
layout(set = 3, binding = 0) uniform Both { uint both; };
layout(location = 0) flat in uvec2 seen;
layout(location = 0) out uvec4 result;

void main()
{
    result = uvec4(seen, own, both);
}
