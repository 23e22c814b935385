#version 450
// target: vulkan1.1
#extension GL_KHR_shader_subgroup_ballot : require
#extension GL_EXT_maximal_reconvergence : require
layout(local_size_x = 64) in;

// Each invocation logs where it is and who is with it. A place is a point in the program, with the
// iterations and the call that lead there: those of a subgroup who reach it must do so together.
struct Event { uint place, ballot[4]; };
struct Invocation {
    uint choices, subgroup, lane, count;
    Event events[128];
};
layout(binding = 0) buffer Invocations { Invocation invocations[]; };

uint count = 0, choices;

void note(uint point, uint path)
{
    const uvec4 ballot = subgroupBallot(true);
    invocations[gl_GlobalInvocationID.x].events[min(count++, 127)] =
        Event(point << 16 | path, uint[](ballot.x, ballot.y, ballot.z, ballot.w));
}

bool chooses(uint bit) { return (choices >> bit % 32 & 1) != 0; }

void returns_early(uint call)
{
    for (uint i = 0; i < 2; i++) {
        if (chooses(20 + call + i)) {
            note(1, call << 4 | i);
            return;
        }
        note(2, call << 4 | i);
    }
    note(3, call);
}

void selections()
{
    // Equal arms must not be merged into one.
    uvec4 ballot;
    if (chooses(0))
        ballot = subgroupBallot(true);
    else
        ballot = subgroupBallot(true);
    invocations[gl_GlobalInvocationID.x].events[count++] =
        Event(4 << 16 | uint(chooses(0)), uint[](ballot.x, ballot.y, ballot.z, ballot.w));
    if (chooses(1)) {
        if (chooses(2))
            note(5, 0);
        note(6, 0);
    }
    // Nor may the same condition twice let the two halves skip what lies between.
    note(7, 0);
    if (chooses(1))
        note(8, 0);
    switch (choices >> 3 & 3) {
    case 0: note(9, 0); break;
    case 1:
        if (chooses(5))
            break;
        note(10, 0);
        break;
    case 2: returns_early(0); note(11, 0); break;
    }
    note(12, 0);
}

void loops()
{
    for (uint i = 0; i < (choices >> 6 & 3); note(13, i), i++) {
        if (chooses(8 + i))
            continue;
        for (uint j = 0;; j++) {
            // Those who leave in different iterations have not met yet.
            if (j == 2 || chooses(11 + i + 3 * j)) {
                note(14, i << 4 | j);
                break;
            }
            note(15, i << 4 | j);
        }
        returns_early(1 + i);
        note(16, i);
    }
    note(17, 0);
    // Serves one value after the other, as a compiler does for a non-uniform index.
    const uint value = choices >> 28 & 3;
    for (uint i = 0; i < 4; i++) {
        if (subgroupBroadcastFirst(value) == value) {
            note(18, value);
            break;
        }
    }
    note(19, 0);
}

void main() [[maximally_reconverges]]
{
    choices = invocations[gl_GlobalInvocationID.x].choices;
    note(0, 0);
    selections();
    loops();
    if (!chooses(31))
        note(20, 0);
    invocations[gl_GlobalInvocationID.x].subgroup = gl_SubgroupID;
    invocations[gl_GlobalInvocationID.x].lane = gl_SubgroupInvocationID;
    invocations[gl_GlobalInvocationID.x].count = count;
}
