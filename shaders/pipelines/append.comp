#version 450
// Appends the pushed word to a list.
layout(push_constant) uniform Push { uint word; };
layout(binding = 0) buffer List { uint count, words[]; };

void main()
{
    words[count++] = word;
}
