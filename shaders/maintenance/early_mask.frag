#version 450
layout(early_fragment_tests) in;
layout(push_constant) uniform Kept { int kept; };

void main()
{
    gl_SampleMask[0] = kept;
}
