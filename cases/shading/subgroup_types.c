/* shaderSubgroupExtendedTypes: each kind of group operation, on pairs of narrow and wide numbers.
 */
#include "expected/dot_product.h"
#include "framework/lanes.h"

#define PARTLY_FULL 101 /* invocations; leaves some lanes inactive */
#define FLOATS 0        /* as a width: half floats, whose sums stay exact */

/* In the order of shaders/shading/subgroup_types.comp. */
enum operation {
    ADD,
    EXCLUSIVE_ADD,
    INCLUSIVE_MIN,
    MAXIMUM,
    BROADCAST_FIRST,
    SHUFFLE,
    SHUFFLE_XOR,
    MULTIPLY,
    INCLUSIVE_AND,
    EXCLUSIVE_OR,
    XOR,
    UNSIGNED_MIN,
    UNSIGNED_MAX,
    CLUSTERED_ADD,
    QUAD_SWAP,
    SHUFFLE_UP,
    ALL_EQUAL,
    OPERATIONS
};
static const char *const operation_names[] = {
    "add",        "exclusive add",    "inclusive minimum", "maximum",       "broadcast first",
    "shuffle",    "shuffle xor",      "multiply",          "inclusive and", "exclusive or-scan",
    "xor",        "unsigned minimum", "unsigned maximum",  "clustered add", "diagonal quad swap",
    "shuffle up", "all equal"};

/* As MAKE in the shader. */
static int64_t operand(int bits, uint32_t value, size_t component)
{
    const uint32_t v = component ? value * 77 >> 3 : value;
    if (bits == 64)
        return (int64_t)((uint64_t)(v & 0xf0000003U) << 32 | ~v);
    return bits == FLOATS ? (int64_t)(v % 16) - 8 : extend_bits(v, bits, true);
}

/* The lanes from `first` up to `end` take part. */
static void choose_lanes(enum operation operation, uint32_t me, uint32_t size, uint32_t *first,
                         uint32_t *end)
{
    const int64_t source = operation == SHUFFLE       ? (5 * me + 3) % size
                           : operation == SHUFFLE_XOR ? me ^ (size - 1)
                           : operation == QUAD_SWAP   ? me ^ 3
                           : operation == SHUFFLE_UP  ? (me ? me - 1 : size)
                                                      : (int64_t)UNDEFINED;
    *first = source != UNDEFINED ? (uint32_t)source : operation == CLUSTERED_ADD ? me & ~3U : 0;
    *end = source != UNDEFINED                                        ? *first + 1
           : operation == CLUSTERED_ADD                               ? *first + 4
           : operation == EXCLUSIVE_ADD || operation == EXCLUSIVE_OR  ? me
           : operation == INCLUSIVE_MIN || operation == INCLUSIVE_AND ? me + 1
                                                                      : size;
}

/* Extending the sign keeps the unsigned order of narrow numbers. */
static int64_t combine(enum operation operation, int64_t a, int64_t b)
{
    switch (operation) {
    case ADD:
    case EXCLUSIVE_ADD:
    case CLUSTERED_ADD:
        return (int64_t)((uint64_t)a + (uint64_t)b);
    case MULTIPLY:
        return (int64_t)((uint64_t)a * (uint64_t)b);
    case INCLUSIVE_MIN:
        return MIN(a, b);
    case MAXIMUM:
        return MAX(a, b);
    case INCLUSIVE_AND:
        return a & b;
    case EXCLUSIVE_OR:
        return a | b;
    case XOR:
        return a ^ b;
    case UNSIGNED_MIN:
        return (uint64_t)a < (uint64_t)b ? a : b;
    case UNSIGNED_MAX:
        return (uint64_t)a > (uint64_t)b ? a : b;
    default:
        return a;
    }
}

/* False if the result comes from an inactive lane. */
static bool model(enum operation operation, int bits, const struct subgroup *group, uint32_t me,
                  size_t component, int64_t *result)
{
    uint32_t first, end, count = 0;
    bool all_equal = true;
    choose_lanes(operation, me, group->size, &first, &end);
    *result = 0;
    for (uint32_t lane = first; lane < end; lane++) {
        if (value_at(group, lane) == UNDEFINED)
            continue;
        /* Odd factors keep a product from becoming zero. */
        const int64_t value =
            operand(bits, group->at[lane]->value, component) | (operation == MULTIPLY);
        *result = count++ ? combine(operation, *result, value) : value;
        all_equal &= value == *result;
    }
    if (operation == ALL_EQUAL)
        *result = component || all_equal; /* the second vote is on a broadcast value */
    else if (bits != FLOATS)
        *result = extend_bits((uint64_t)*result, bits, true);
    return count > 0 || operation == EXCLUSIVE_ADD || operation == EXCLUSIVE_OR;
}

struct kind {
    const char *shader;
    enum operation first, end;
    VkSubgroupFeatureFlags needed;
};

static void extended_types(struct test *t)
{
    const struct kind *kind = param_data(t, "kind");
    for (VkSubgroupFeatureFlags left = kind->needed; left; left &= left - 1)
        require_subgroup_operations(t, left & -left);
    if (kind->first == CLUSTERED_ADD && subgroup_properties(t)->subgroupSize < 4)
        test_skip(t, "a subgroup has fewer than four lanes");
    for (enum operation operation = kind->first; operation < kind->end; operation++) {
        const struct lanes lanes =
            lanes_run(t, PARTLY_FULL,
                      .compute = test_format(t, "shading/subgroup_types.%s.%s.comp",
                                             param_name(t, "type"), kind->shader),
                      .constants = WORDS(PARTLY_FULL, 1), .push = WORDS(operation - kind->first));
        for (EACH_LANE(me, lanes)) {
            const struct subgroup group =
                subgroup_of(t, lanes, me, subgroup_properties(t)->subgroupSize);
            int64_t expected;
            for (size_t i = 0; i < 2; i++)
                if (model(operation, (int)param(t, "type"), &group, me->lane, i, &expected))
                    expect_equal(t, (uint64_t)me->results[2 * i + 1] << 32 | me->results[2 * i],
                                 (uint64_t)expected,
                                 "component %zu of %s in lane %u of subgroup %u", i,
                                 operation_names[operation], me->lane, me->subgroup);
        }
    }
}

#define BIT(kind) VK_SUBGROUP_FEATURE_##kind##_BIT
static const struct kind common = {"common", ADD, MULTIPLY,
                                   BIT(ARITHMETIC) | BIT(BALLOT) | BIT(SHUFFLE)},
                         integer = {"integer", MULTIPLY, CLUSTERED_ADD, BIT(ARITHMETIC)},
                         optional = {"optional", CLUSTERED_ADD, OPERATIONS,
                                     BIT(CLUSTERED) | BIT(QUAD) | BIT(SHUFFLE_RELATIVE) |
                                         BIT(VOTE) | BIT(BALLOT)};
static const struct variant kinds[] = {
    {"", .data = &common}, {".integer", .data = &integer}, {".neighbours", .data = &optional}, {0}};
static const struct variant types[] = {{"int8", 8, "shaderInt8"},
                                       {"int16", 16, "shaderInt16"},
                                       {"int64", 64, "shaderInt64"},
                                       {"float16", FLOATS, "shaderFloat16"},
                                       {0}};

static bool fits_the_type(const struct test_case *test_case)
{
    return case_variant(test_case, "type")->value != FLOATS ||
           case_variant(test_case, "kind")->data != &integer;
}

CASE("shaderSubgroupExtendedTypes.{type}{kind}", extended_types, .where = fits_the_type,
     .rule = "features-shaderSubgroupExtendedTypes", .axes = {{"type", types}, {"kind", kinds}});
