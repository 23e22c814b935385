// COUNT locations of four components go through each stage, and each stage changes them all.
// The position takes four further components.
#define EACH for (int i = 0; i < COUNT; i++)
#define CHANGED(value) ((value) * 3u + uint(i))
struct Varyings { uvec4 v[COUNT]; };
