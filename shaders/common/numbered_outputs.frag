#version 450
// variant COUNT: 4 7 8
// Location n gets 10 + n.
layout(location = 0) out uint colors[COUNT];

void main()
{
    for (int i = 0; i < COUNT; i++)
        colors[i] = 10u + uint(i);
}
