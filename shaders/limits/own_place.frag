#version 450
layout(location = 0) out uvec4 mark;

void main()
{
    mark = uvec4(gl_FragCoord.x);
}
