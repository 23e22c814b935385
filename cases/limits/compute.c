/* Workgroup sizes and counts, and shared memory. */
#include "cases/limits/reach.h"

static void check_dispatch(struct test *t, const uint32_t size[3], const uint32_t count[3],
                           uint32_t shared_words)
{
    uint32_t expected[8] = {
        count[0] - 1, count[1] - 1, count[2] - 1, count[0] * count[1] * count[2],
        size[0] - 1,  size[1] - 1,  size[2] - 1};
    for (uint32_t i = 0; i < shared_words; i++)
        expected[7] += i * 2654435761U ^ i;
    const struct descriptor answers = input_data(t, (uint32_t[8]){0}, sizeof expected);
    test_doing(t, "%ux%ux%u workgroups of %ux%ux%u with %u bytes of shared memory", count[0],
               count[1], count[2], size[0], size[1], size[2], 4 * shared_words);
    dispatch(t,
             pipeline_create(t, .compute = "limits/workgroup.comp",
                             .bindings = bindings_create(t, answers),
                             .constants = WORDS(size[0], size[1], size[2], shared_words)),
             count[0], count[1], count[2]);
    expect_words(t, buffer_read(t, answers.buffer), expected, LENGTH(expected),
                 "(last workgroup, workgroups run, last invocation, checksum of shared memory)");
}

static void group_size(struct test *t)
{
    uint32_t size[] = {1, 1, 1};
    const int64_t axis = param(t, "axis");
    size[axis] = (uint32_t)reach(t, t->limits->maxComputeWorkGroupSize[axis],
                                 t->limits->maxComputeWorkGroupInvocations,
                                 "the most invocations of a workgroup");
    check_dispatch(t, size, (uint32_t[]){2, 1, 1}, size[axis]);
}

static void group_count(struct test *t)
{
    uint32_t count[] = {1, 1, 1};
    const int64_t axis = param(t, "axis");
    count[axis] = (uint32_t)reach(t, t->limits->maxComputeWorkGroupCount[axis], 1 << 20, BY_WORK);
    check_dispatch(t, (uint32_t[]){1, 1, 1}, count, 1);
}

static void group_invocations(struct test *t)
{
    const uint32_t limit = t->limits->maxComputeWorkGroupInvocations,
                   *most = t->limits->maxComputeWorkGroupSize;
    const uint32_t z = 2, y = 4, x = MIN(limit / (y * z), most[0]);
    check_dispatch(t, (uint32_t[]){x, y, z}, (uint32_t[]){1, 2, 1},
                   (uint32_t)reach(t, limit, x * y * z, "the nearest product of three sizes"));
}

static void shared_memory(struct test *t)
{
    check_dispatch(t, (uint32_t[]){64, 1, 1}, (uint32_t[]){3, 1, 1},
                   (uint32_t)reach(t, t->limits->maxComputeSharedMemorySize, 1 << 20, BY_WORK) / 4);
}

static const struct variant axes[] = {{"x", 0}, {"y", 1}, {"z", 2}, {0}};

REACH("maxComputeWorkGroupSize", ".{axis}", group_size, .axes = {{"axis", axes}});
REACH("maxComputeWorkGroupCount", ".{axis}", group_count, .axes = {{"axis", axes}});
REACH("maxComputeWorkGroupInvocations", "", group_invocations);
REACH("maxComputeSharedMemorySize", "", shared_memory);
