/* Litmus tests. Two parties write a payload each and then count themselves in with release and
 * acquire semantics. It is forbidden that both come first, or that the second reads a stale
 * payload. Every pair decides the question, and nobody waits for anybody. */
#include "framework/vkfeat.h"

#define WORKGROUP 64
#define INVOCATIONS 4096

static void run_pairs(struct test *t, const char *shader, uint32_t distance, bool chained)
{
    const size_t size = INVOCATIONS * sizeof(uint32_t);
    const void *zeros = test_allocate(t, size);
    const uint32_t salt = distance << 16;
    struct buffer *results = buffer_create(t, .size = INVOCATIONS * sizeof(struct uvec4),
                                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    dispatch(t,
             pipeline_create(t, .compute = shader, .push = WORDS(distance, salt),
                             .bindings = bindings_create(t, input_data(t, zeros, size),
                                                         input_data(t, zeros, size),
                                                         storage_buffer(results))),
             INVOCATIONS / WORKGROUP, 1, 1);
    const struct uvec4 *seen = buffer_read(t, results);
    for (uint32_t me = 0; me < INVOCATIONS; me++) {
        const uint32_t partner = me ^ distance;
        expect_equal(t, (uint64_t)seen[me].v[0] + seen[partner].v[0], 1,
                     "how many of invocations %u and %u came second", me, partner);
        if (seen[me].v[0])
            expect_equal(t, seen[me].v[1], partner + salt,
                         "the payload that invocation %u acquired from %u", me, partner);
        if (chained)
            expect_equal(t, seen[me].v[2], (me ^ (WORKGROUP - 1)) + salt,
                         "the payload that invocation %u read within its workgroup", me);
    }
}

/* A scope's value is the distance below which invocations share it. */
static void passes_messages(struct test *t)
{
    const char *shader =
        test_format(t, "shading/message.%s.%s.comp", param_name(t, "scope"), param_name(t, "sync"));
    for (uint32_t distance = 1; distance < param(t, "scope"); distance = 2 * distance + 1)
        run_pairs(t, shader, distance, false);
}

static const struct variant scopes[] = {
    {"shared", WORKGROUP}, {"workgroup", WORKGROUP}, {"queue_family", INVOCATIONS}, {0}};
static const struct variant device_scope[] = {{"device", INVOCATIONS}, {0}};
static const struct variant syncs[] = {{"atomic"}, {"fence"}, {"coherent"}, {0}};

CASE("vulkanMemoryModel.message.{scope}.{sync}", passes_messages,
     .rule = "memory-model-synchronizes-with", .axes = {{"scope", scopes}, {"sync", syncs}});
CASE("vulkanMemoryModelDeviceScope.message.{scope}.{sync}", passes_messages,
     .rule = "memory-model-synchronizes-with", .needs = "vulkanMemoryModel",
     .axes = {{"scope", device_scope}, {"sync", syncs}});

static void follows_chains(struct test *t)
{
    for (uint32_t distance = WORKGROUP; distance < INVOCATIONS; distance *= 2)
        run_pairs(t, test_format(t, "shading/chain.%s.comp", param_name(t, "scope")), distance,
                  true);
}

static const struct variant chain_scopes[] = {
    {"queue_family"}, {"device", .needs = "vulkanMemoryModelDeviceScope"}, {0}};

CASE("vulkanMemoryModelAvailabilityVisibilityChains.{scope}", follows_chains,
     .rule = "memory-model-availability-visibility", .needs = "vulkanMemoryModel",
     .axes = {{"scope", chain_scopes}});
