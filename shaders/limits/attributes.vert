#version 450
// variant COUNT: 1 16 28 29 31 32 64
// Folds every attribute of the vertex into one number.
layout(location = 0) in uint attributes[COUNT];
layout(location = 0) flat out uvec4 answer;

void main()
{
    answer = uvec4(0);
    for (int i = 0; i < COUNT; i++)
        answer.x = answer.x * 31u + attributes[i];
    gl_Position = vec4(0, 0, 0, 1);
    gl_PointSize = 1.0;
}
