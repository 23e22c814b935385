#version 450
// variant COUNT: 4 7 8

layout(location = 0) out uint colors[COUNT];

void main()
{
    for (int i = 0; i < COUNT; i++)
        colors[i] = 10u + uint(i);
}
