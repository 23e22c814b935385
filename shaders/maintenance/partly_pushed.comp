#version 450
// Reads a constant that was never pushed, and drops it.
layout(push_constant) uniform Pushed { uint never; uint pushed; };
layout(binding = 0) buffer Answers { uint answer, dropped; };

void main()
{
    answer = pushed;
    dropped = never;
}
