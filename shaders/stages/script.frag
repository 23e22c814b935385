#version 450
layout(location = 0) flat in uint id;
layout(location = 0) out vec4 color;

void main()
{
    color = vec4(id, gl_PrimitiveID, gl_Layer, 0);
}
