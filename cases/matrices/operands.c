#include "cases/matrices/operands.h"

#include "framework/lanes.h"

enum { MAX_LISTED = 256 };

struct types {
    VkComponentTypeKHR factor, sum;
    VkFormat factor_format, sum_format;
};

#define TYPES(factor, sum, factor_format, sum_format)                                              \
    &(const struct types)                                                                          \
    {                                                                                              \
        VK_COMPONENT_TYPE_##factor##_KHR, VK_COMPONENT_TYPE_##sum##_KHR,                           \
            VK_FORMAT_##factor_format, VK_FORMAT_##sum_format                                      \
    }
const struct variant matrix_types[] = {
    {"f16_f16", 0, "shaderFloat16", TYPES(FLOAT16, FLOAT16, R16_SFLOAT, R16_SFLOAT)},
    {"f16_f32", 0, "shaderFloat16", TYPES(FLOAT16, FLOAT32, R16_SFLOAT, R32_SFLOAT)},
    {"f32_f32", 0, "", TYPES(FLOAT32, FLOAT32, R32_SFLOAT, R32_SFLOAT)},
    {"u8_u32", 0, "shaderInt8", TYPES(UINT8, UINT32, R8_UINT, R32_UINT)},
    {"s8_s32", 0, "shaderInt8", TYPES(SINT8, SINT32, R8_SINT, R32_SINT)},
    {0}};

static struct operands sized(const struct types *types, uint32_t m, uint32_t n, uint32_t k)
{
    const uint32_t longest = MAX(m, MAX(n, k)),
                   stride = (uint32_t)round_up(4ULL * longest, 16) + 16;
    return (struct operands){
        m, n, k, types->factor_format, types->sum_format, stride, stride * longest};
}

/* Both kinds of list have these members. */
#define MATCHES(entry, types)                                                                      \
    ((entry).AType == (types)->factor && (entry).BType == (types)->factor &&                       \
     (entry).CType == (types)->sum && (entry).ResultType == (types)->sum &&                        \
     !(entry).saturatingAccumulation && (entry).scope == VK_SCOPE_SUBGROUP_KHR)

static struct operands *unless_empty(struct test *t, struct operands *sizes)
{
    if (!sizes->m)
        test_skip(t, "the device lists no such matrices of the types %s", param_name(t, "types"));
    return sizes;
}

VkCooperativeMatrixPropertiesKHR *matrix_list(struct test *t, uint32_t *count, VkResult *result)
{
    VkCooperativeMatrixPropertiesKHR *list = NEW(t, VkCooperativeMatrixPropertiesKHR, *count + 1);
    for (uint32_t i = 0; i <= *count; i++)
        list[i].sType = VK_STRUCTURE_TYPE_COOPERATIVE_MATRIX_PROPERTIES_KHR;
    *result =
        VK(t, GetPhysicalDeviceCooperativeMatrixPropertiesKHR, t->physical_device, count, list);
    return list;
}

struct operands *listed_sizes(struct test *t)
{
    const struct types *types = param_data(t, "types");
    uint32_t count = MAX_LISTED;
    const VkCooperativeMatrixPropertiesKHR *list = matrix_list(t, &count, &(VkResult){0});
    struct operands *sizes = NEW(t, struct operands, count + 1), *end = sizes;
    for (uint32_t i = 0; i < count; i++)
        if (MATCHES(list[i], types))
            *end++ = sized(types, list[i].MSize, list[i].NSize, list[i].KSize);
    return unless_empty(t, sizes);
}

struct operands *flexible_sizes(struct test *t, uint32_t m, uint32_t n, uint32_t k)
{
    const struct types *types = param_data(t, "types");
    uint32_t count = MAX_LISTED;
    VkCooperativeMatrixFlexibleDimensionsPropertiesNV *list =
        NEW(t, VkCooperativeMatrixFlexibleDimensionsPropertiesNV, count);
    for (uint32_t i = 0; i < count; i++)
        list[i].sType = VK_STRUCTURE_TYPE_COOPERATIVE_MATRIX_FLEXIBLE_DIMENSIONS_PROPERTIES_NV;
    VK(t, GetPhysicalDeviceCooperativeMatrixFlexibleDimensionsPropertiesNV, t->physical_device,
       &count, list);
    struct operands *sizes = NEW(t, struct operands, count + 1), *end = sizes;
    const VkPhysicalDeviceCooperativeMatrix2PropertiesNV *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COOPERATIVE_MATRIX_2_PROPERTIES_NV);
    for (uint32_t i = 0; i < count; i++) {
        const struct operands size = sized(types, m * list[i].MGranularity,
                                           n * list[i].NGranularity, k * list[i].KGranularity);
        if (MATCHES(list[i], types) && MAX(size.m, MAX(size.n, size.k)) <=
                                           limits->cooperativeMatrixFlexibleDimensionsMaxDimension)
            *end++ = size;
    }
    return unless_empty(t, sizes);
}

double component(const struct operands *operands, uint32_t subgroup, enum operand operand,
                 uint32_t row, uint32_t column)
{
    const uint32_t bits = scramble(subgroup << 28 | operand << 24 | row << 12 | column);
    if (operand == D)
        return 1 + bits % 97;
    switch (operand == C ? operands->sum : operands->factor) {
    case VK_FORMAT_R8_UINT:
        return bits % 256;
    case VK_FORMAT_R8_SINT:
        return (int32_t)(bits % 256) - 128;
    /* Near the ends of the range, where a sum wraps. */
    case VK_FORMAT_R32_UINT:
        return bits % 2 ? bits : UINT32_MAX - bits % 999;
    case VK_FORMAT_R32_SINT:
        return bits % 2 ? (int32_t)bits : INT32_MAX - (int32_t)(bits % 999);
    default:
        return operand == C ? (int32_t)(bits % 41) - 20 : (int32_t)(bits % 7) - 3;
    }
}

struct extent {
    uint32_t rows, columns;
    const struct api_format *format;
};

static struct extent extent_of(const struct operands *operands, enum operand operand)
{
    return (struct extent){operand == B ? operands->k : operands->m,
                           operand == A ? operands->k : operands->n,
                           format_find(operand < C ? operands->factor : operands->sum)};
}

static size_t offset_of(const struct operands *operands, struct extent extent, bool by_columns,
                        uint32_t row, uint32_t column)
{
    return (size_t)(by_columns ? column : row) * operands->stride +
           (size_t)(by_columns ? row : column) * extent.format->block_size;
}

static bool is_float(struct extent extent)
{
    return extent.format->components[0].numeric == NUMERIC_SFLOAT;
}

/* Integers keep their low bits. */
static void encode(struct extent extent, double value, uint8_t *bytes)
{
    if (is_float(extent))
        texel_encode(extent.format, TEXEL(value), ROUND_NEAREST, bytes);
    else
        memcpy(bytes, &(int64_t){(int64_t)value}, extent.format->block_size);
}

struct descriptor operand_buffer(struct test *t, const struct operands *operands)
{
    const size_t size = (size_t)SUBGROUPS * OPERAND_COUNT * operands->slot;
    uint8_t *bytes = memset(test_allocate(t, size), 0x55, size);
    for (size_t i = 0; i < (size_t)SUBGROUPS * OPERAND_COUNT; i++) {
        const struct extent extent = extent_of(operands, i % OPERAND_COUNT);
        for (uint32_t row = 0; row < extent.rows; row++)
            for (uint32_t column = 0; column < extent.columns; column++)
                encode(extent,
                       component(operands, (uint32_t)i / OPERAND_COUNT, i % OPERAND_COUNT, row,
                                 column),
                       bytes + i * operands->slot +
                           offset_of(operands, extent, operands->loads_columns, row, column));
    }
    return input_data(t, bytes, size);
}

void run_matrix_shader(struct test *t, const struct operands *operands, const char *shader,
                       uint32_t operation, struct descriptor inputs, struct descriptor outputs)
{
    /* The shaders that need maintenance4 are SPIR-V 1.6, in which the subgroup size may vary. */
    const VkPhysicalDeviceSubgroupSizeControlProperties *sizes =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_SIZE_CONTROL_PROPERTIES);
    const uint32_t invocations =
        SUBGROUPS * (test_enabled(t, "maintenance4") ? sizes->maxSubgroupSize
                                                     : subgroup_properties(t)->subgroupSize);
    if (invocations >
        MIN(t->limits->maxComputeWorkGroupInvocations, t->limits->maxComputeWorkGroupSize[0]))
        test_skip(t, "two subgroups do not fit a workgroup");
    dispatch(
        t,
        pipeline_create(
            t, .compute = test_format(t, "matrices/%s.%s.comp", shader, param_name(t, "types")),
            .stage_flags = VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT,
            .constants = WORDS(invocations, operands->m, operands->n, operands->k, operands->lean),
            .push = WORDS(operation, operands->stride / 4, operands->slot / 4,
                          operands->loads_columns, operands->stores_columns),
            .bindings = bindings_create(t, inputs, outputs)),
        1, 1, 1);
}

/* Puts the poison back where it has checked, so that only stray stores remain. */
static void expect_matrix(struct test *t, const struct operands *operands,
                          const struct matrix_operation *operation, uint32_t subgroup,
                          uint8_t *bytes)
{
    const struct extent extent = extent_of(operands, operation->like);
    const uint32_t poison = POISON, size = extent.format->block_size;
    for (uint32_t row = 0; row < extent.rows >> operation->halved; row++) {
        for (uint32_t column = 0; column < extent.columns >> operation->halved; column++) {
            const size_t offset =
                offset_of(operands, extent, operands->stores_columns, row, column);
            const double expected = operation->result(operands, subgroup, row, column),
                         error = ldexp(fabs(expected) * operation->ulps, size == 2 ? -10 : -23);
            uint8_t encoded[4];
            encode(extent, expected, encoded);
            if (is_float(extent))
                expect_between(t, component_value(extent.format, 0, bytes + offset),
                               expected - error, expected + error,
                               "row %u, column %u of subgroup %u", row, column, subgroup);
            else
                expect_bytes(t, bytes + offset, encoded, size, "row %u, column %u of subgroup %u",
                             row, column, subgroup);
            memcpy(bytes + offset, (const uint8_t *)&poison + offset % 4, size);
        }
    }
    for (uint32_t i = 0; i < operands->slot; i += 4)
        expect_bytes(t, bytes + i, &poison, 4, "the gap at byte %u of subgroup %u", i, subgroup);
}

void check_matrix_operations(struct test *t, struct operands *operands, const char *shader,
                             const struct matrix_operation *operations, size_t count)
{
    for (uint32_t layouts = 0; layouts < (operands->lean ? 1 : 4); layouts++) {
        operands->loads_columns = layouts & 1;
        operands->stores_columns = layouts & 2;
        const struct descriptor inputs = operand_buffer(t, operands);
        for (uint32_t i = 0; i < count; i++) {
            test_doing(t, "%s at %u x %u x %u, loaded by %s and stored by %s", operations[i].name,
                       operands->m, operands->n, operands->k,
                       operands->loads_columns ? "columns" : "rows",
                       operands->stores_columns ? "columns" : "rows");
            struct buffer *outputs = buffer_create(t, .size = (size_t)SUBGROUPS * operands->slot,
                                                   .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
            run_matrix_shader(t, operands, shader, i, inputs, storage_buffer(outputs));
            uint8_t *bytes = buffer_read(t, outputs);
            for (uint32_t subgroup = 0; subgroup < SUBGROUPS; subgroup++)
                expect_matrix(t, operands, &operations[i], subgroup,
                              bytes + (size_t)subgroup * operands->slot);
        }
    }
}
