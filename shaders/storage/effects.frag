#version 450
// variant TESTS: late early
// Marks its pixel before and after a discard of every third column.
#ifdef TESTS_early
layout(early_fragment_tests) in;
#endif
struct Marks {
    uint stored, counted, after_discard;
};
layout(binding = 0) buffer Pixels { Marks pixels[]; };
layout(push_constant) uniform Push { uint side; };

void main()
{
    // The derivative calls for helper invocations.
    uvec2 at = uvec2(gl_FragCoord.xy);
    uint pixel = min(at.y * side + at.x, side * side - 1), one = uint(abs(dFdx(gl_FragCoord.x)) + 0.5);
    pixels[pixel].stored = 1;
    atomicAdd(pixels[pixel].counted, max(one, 1));
    if (at.x % 3 == 1)
        discard;
    pixels[pixel].after_discard = 1;
}
