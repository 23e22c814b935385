/* Litmus tests. In most, two parties write a payload each and then count themselves in with release
 * and acquire semantics. It is forbidden that both come first, or that the second reads a stale
 * payload. Every pair decides the question, and nobody waits for anybody. */
#include "framework/vkfeat.h"

#define WORKGROUP 64
#define INVOCATIONS 4096

static const struct uvec4 *run_litmus(struct test *t, const char *shader, uint32_t distance,
                                      uint32_t salt)
{
    const size_t size = INVOCATIONS * sizeof(uint32_t);
    const void *zeros = test_allocate(t, size);
    struct buffer *results = buffer_create(t, .size = INVOCATIONS * sizeof(struct uvec4),
                                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    dispatch(t,
             pipeline_create(t, .compute = shader, .push = WORDS(distance, salt),
                             .bindings = bindings_create(t, input_data(t, zeros, size),
                                                         input_data(t, zeros, size),
                                                         storage_buffer(results))),
             INVOCATIONS / WORKGROUP, 1, 1);
    return buffer_read(t, results);
}

static void run_pairs(struct test *t, const char *shader, uint32_t distance, bool chained)
{
    const uint32_t salt = distance << 16;
    const struct uvec4 *seen = run_litmus(t, shader, distance, salt);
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

/* Neither of two loads can see the store that follows the other, and reads of one place never go
 * back in the order of its writes. */
static void keeps_orders(struct test *t)
{
    const char *shader = test_format(t, "shading/orders.%s.comp", param_name(t, "scope"));
    for (uint32_t distance = 1; distance < param(t, "scope"); distance = 2 * distance + 1) {
        const struct uvec4 *seen = run_litmus(t, shader, distance, 0);
        for (uint32_t me = 0; me < INVOCATIONS; me++) {
            const uint32_t partner = me ^ distance, *v = seen[me].v;
            expect_between(t, (double)v[0] + seen[partner].v[0], 0, 1,
                           "how many of invocations %u and %u saw the other's later store", me,
                           partner);
            expect_between(t, v[2], v[1], 2, "the second read by invocation %u", me);
            expect_equal(t, v[3], 2, "what invocation %u read of its own last store", me);
        }
    }
}

CASE("vulkanMemoryModel.orders.{scope}", keeps_orders,
     .rule = "memory-model-scoped-modification-order", .axes = {{"scope", scopes + 1}});
CASE("vulkanMemoryModelDeviceScope.orders.{scope}", keeps_orders,
     .rule = "memory-model-scoped-modification-order", .needs = "vulkanMemoryModel",
     .axes = {{"scope", device_scope}});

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
