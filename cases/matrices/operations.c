/* Operations on cooperative matrices. */
#include "cases/matrices/operands.h"

/* Defines the formula for a component of a result. */
#define FORMULA(name)                                                                              \
    static double name(const struct operands *o, uint32_t subgroup, uint32_t row, uint32_t column)
#define AT(operand, row, column) component(o, subgroup, operand, row, column)
#define OWN(operand) AT(operand, row, column)

FORMULA(product)
{
    double sum = OWN(C);
    for (uint32_t i = 0; i < o->k; i++)
        sum += AT(A, row, i) * AT(B, i, column);
    return sum;
}

#define SIMPLE(name, expression)                                                                   \
    FORMULA(name)                                                                                  \
    {                                                                                              \
        return expression;                                                                         \
    }                                                                                              \
    struct operands
SIMPLE(only_a, OWN(A));
SIMPLE(only_b, OWN(B));
SIMPLE(only_c, OWN(C));
SIMPLE(added, OWN(C) + OWN(D));
SIMPLE(subtracted, OWN(C) - OWN(D));
SIMPLE(multiplied, OWN(C) * OWN(D));
SIMPLE(divided, OWN(C) / OWN(D));
SIMPLE(negated, -OWN(C));
SIMPLE(scaled, OWN(C) * 5);
SIMPLE(filled, OWN(C) * 0 + 6);
SIMPLE(added_twice, OWN(C) + 2 * OWN(D));
SIMPLE(exchanged, component(o, 1 - subgroup, D, row, column));
SIMPLE(transposed, AT(C, column, row));
SIMPLE(by_place, OWN(C) + 100 * row + column);
SIMPLE(with_operands, OWN(C) + 3 * OWN(D));
SIMPLE(pooled, AT(D, 2 * row, 2 * column) + AT(D, 2 * row + 1, 2 * column) +
                   AT(D, 2 * row, 2 * column + 1) + AT(D, 2 * row + 1, 2 * column + 1));

/* Over the rows and columns of D in these ranges. */
static double reduced(const struct operands *o, uint32_t subgroup, VkRect2D part, bool largest)
{
    double result = 0;
    for (uint32_t y = 0; y < part.extent.height; y++) {
        for (uint32_t x = 0; x < part.extent.width; x++) {
            const double value = AT(D, (uint32_t)part.offset.y + y, (uint32_t)part.offset.x + x);
            result = largest ? MAX(result, value) : result + value;
        }
    }
    return result;
}

#define REDUCED(x, y, width, height, largest)                                                      \
    ((void)row, (void)column,                                                                      \
     reduced(o, subgroup, (VkRect2D){{(int32_t)(x), (int32_t)(y)}, {width, height}}, largest))
SIMPLE(row_sum, REDUCED(0, row, o->n, 1, false));
SIMPLE(column_sum, REDUCED(column, 0, 1, o->m, false));
SIMPLE(whole_sum, REDUCED(0, 0, o->n, o->m, false));
SIMPLE(row_maximum, REDUCED(0, row, o->n, 1, true));

/* Each table is in the order of its shader's operations. */
static const struct matrix_operation products[] = {{"A * B + C", product, C},
                                                   {"a copy of A", only_a, A},
                                                   {"a copy of B", only_b, B},
                                                   {"a copy of C", only_c, C}};
static const struct matrix_operation componentwise[] = {
    {"a sum", added, C},
    {"a difference", subtracted, C},
    {"a product of components", multiplied, C},
    {"a quotient", divided, C, .ulps = 2.5},
    {"a negation", negated, C},
    {"a multiple", scaled, C},
    {"a matrix made from a scalar", filled, C},
    {"access to each component", added_twice, C},
    {"an exchange through shared memory", exchanged, C}};
static const struct matrix_operation reductions[] = {{"the sum of a row", row_sum, C},
                                                     {"the sum of a column", column_sum, C},
                                                     {"the sum of all", whole_sum, C},
                                                     {"the maximum of a row", row_maximum, C}};
static const struct matrix_operation pooling[] = {
    {"the sum of each square", pooled, C, .halved = true}};
static const struct matrix_operation conversions[] = {{"a conversion to A", only_c, A},
                                                      {"a conversion to B", only_c, B},
                                                      {"a transposition", transposed, B}};
static const struct matrix_operation per_element[] = {
    {"a function of the place", by_place, C},
    {"a function with further operands", with_operands, C}};

#define CHECK_EACH(t, sizes, shader, table)                                                        \
    for (struct operands *size = (sizes); size->m; size++)                                         \
    check_matrix_operations(t, size, shader, table, LENGTH(table))

static void multiplies(struct test *t)
{
    CHECK_EACH(t, listed_sizes(t), "product", products);
}

static void check_componentwise(struct test *t, struct operands *sizes)
{
    for (const struct operands *size = sizes; size->m; size++)
        if (round_up(size->n, 4) * size->m * SUBGROUPS * 4 > t->limits->maxComputeSharedMemorySize)
            test_skip(t, "two matrices of %u x %u do not fit shared memory", size->m, size->n);
    CHECK_EACH(t, sizes, "componentwise", componentwise);
}

static void works_on_components(struct test *t)
{
    check_componentwise(t, listed_sizes(t));
}

static void flexible_products(struct test *t)
{
    const uint32_t *multiples = param_data(t, "multiples");
    for (struct operands *size = flexible_sizes(t, multiples[0], multiples[1], multiples[2]);
         size->m; size++) {
        size->lean = true;
        check_matrix_operations(t, size, "product", products, 1);
    }
}

static void flexible_components(struct test *t)
{
    check_componentwise(t, flexible_sizes(t, 1, 2, 1));
}

static void reduces(struct test *t)
{
    CHECK_EACH(t, param(t, "size") ? flexible_sizes(t, 1, 2, 1) : listed_sizes(t), "reduction",
               reductions);
}

static void reduces_squares(struct test *t)
{
    CHECK_EACH(t, flexible_sizes(t, 2, 2, 1), "pooling", pooling);
}

static void converts(struct test *t)
{
    struct operands *size = param(t, "size") ? flexible_sizes(t, 2, 2, 2) : listed_sizes(t);
    while (size->m && (size->m != size->n || size->m != size->k))
        size++;
    if (!size->m)
        test_skip(t, "the device lists no square matrices of these types");
    size->lean = param(t, "size");
    /* A transposition keeps the type. */
    check_matrix_operations(t, size, "conversion", conversions,
                            LENGTH(conversions) - (size->factor != size->sum));
}

static void calls_for_each_element(struct test *t)
{
    CHECK_EACH(t, param(t, "size") ? flexible_sizes(t, 2, 2, 1) : listed_sizes(t), "per_element",
               per_element);
}

/* The second subgroup's C is loaded from, or stored to, a range that ends within the matrix. The
 * buffer goes on, with other contents. */
static void stays_in_range(struct test *t)
{
    const struct operands *size = listed_sizes(t);
    const uint32_t rows = size->m / 2, line = size->n * format_find(size->sum)->block_size,
                   inside = rows * size->stride, total = SUBGROUPS * size->slot;
    struct descriptor inputs = operand_buffer(t, size);
    const uint8_t *source =
        (const uint8_t *)buffer_read(t, inputs.buffer) + (size_t)(OPERAND_COUNT + C) * size->slot;
    struct descriptor outputs = storage_buffer(
        buffer_create(t, .size = total, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT));
    const uint8_t *before = (const uint8_t *)buffer_read(t, outputs.buffer) + size->slot,
                  *zeros = test_allocate(t, line);
    if (param(t, "access"))
        outputs.range = size->slot + inside;
    else
        inputs.range = (OPERAND_COUNT + C) * size->slot + inside;
    run_matrix_shader(t, size, "product", 3, inputs, outputs);

    const uint8_t *control = buffer_read(t, outputs.buffer), *actual = control + size->slot;
    for (size_t row = 0, at = 0; row < size->m; row++, at += size->stride) {
        const uint8_t *lost = param(t, "access") ? before + at : zeros;
        expect_bytes(t, control + at, source - (size_t)OPERAND_COUNT * size->slot + at, line,
                     "row %zu of the matrix within the range", row);
        /* An access that is partly outside may be judged as a whole. */
        if (row >= rows || memcmp(actual + at, lost, line) != 0)
            expect_bytes(t, actual + at, row < rows ? source + at : lost, line,
                         "row %zu of a matrix that has %u in the range", row, rows);
    }
}

static void lists_sizes(struct test *t)
{
    uint32_t total = 0, powers = 0;
    VK(t, GetPhysicalDeviceCooperativeMatrixPropertiesKHR, t->physical_device, &total, NULL);
    uint32_t count = total;
    VkResult result;
    const VkCooperativeMatrixPropertiesKHR *list = matrix_list(t, &count, &result);
    expect(t, result == VK_SUCCESS && count == total, "%u of %u entries came, with result %d",
           count, total, result);
    for (const VkCooperativeMatrixPropertiesKHR *entry = list; entry < list + total; entry++) {
        powers += __builtin_popcountll((uint64_t)entry->MSize * entry->NSize * entry->KSize) == 1;
        if (!snapshot_has(t->snapshot, "cooperativeMatrixWorkgroupScope"))
            expect_equal(t, entry->scope, VK_SCOPE_SUBGROUP_KHR, "the scope of entry %td",
                         entry - list);
    }
    if (!expect(t, powers > 0, "no entry has only powers of two as its sizes"))
        return;
    count = total - 1;
    list = matrix_list(t, &count, &result);
    expect(t, result == VK_INCOMPLETE && count < total && !list[total - 1].MSize,
           "with room for all but one of %u entries, %u came, with result %d", total, count,
           result);
}

static bool has_types(const struct test_case *test_case, const char *names)
{
    return strstr(names, case_variant(test_case, "types")->name);
}

#define TYPE_FILTER(name, names)                                                                   \
    static bool name(const struct test_case *test_case)                                            \
    {                                                                                              \
        return has_types(test_case, names);                                                        \
    }                                                                                              \
    struct operands
TYPE_FILTER(each_sum, "f16_f16 f16_f32 u8_u32 s8_s32");
TYPE_FILTER(wide_sums, "f16_f32 s8_s32");
TYPE_FILTER(half_factors, "f16_f16 f16_f32");
TYPE_FILTER(float_sums, "f16_f32");

static const struct variant sizes[] = {
    {"listed", false}, {"flexible", true, "cooperativeMatrixFlexibleDimensions"}, {0}};
static const struct variant multiples[] = {{"2x1x2", .data = (const uint32_t[]){2, 1, 2}},
                                           {"1x3x1", .data = (const uint32_t[]){1, 3, 1}},
                                           {0}};
static const struct variant accesses[] = {{"load", false}, {"store", true}, {0}};

#define MATRICES(...) .needs = MATRIX_NEEDS, .axes = {{"types", matrix_types}, __VA_ARGS__}
#define SECOND_NEEDS MATRIX_NEEDS " VK_VERSION_1_3 maintenance4"
#define SECOND_MATRICES(...) .needs = SECOND_NEEDS, .axes = {{"types", matrix_types}, __VA_ARGS__}
CASE("cooperativeMatrix.list", lists_sizes, .rule = "VkCooperativeMatrixPropertiesKHR",
     .no_device = true);
CASE("cooperativeMatrix.product.{types}", multiplies, .rule = "cooperative-matrices", MATRICES());
CASE("cooperativeMatrix.componentwise.{types}", works_on_components, .rule = "cooperative-matrices",
     MATRICES(), .where = each_sum);
CASE("cooperativeMatrixRobustBufferAccess.{access}.{types}", stays_in_range,
     .rule = "features-cooperativeMatrixRobustBufferAccess",
     .needs = MATRIX_NEEDS " robustBufferAccess2",
     .axes = {{"types", matrix_types}, {"access", accesses}}, .where = wide_sums);
CASE("cooperativeMatrixFlexibleDimensions.product.{multiples}.{types}", flexible_products,
     .rule = "features-cooperativeMatrixFlexibleDimensions", MATRICES({"multiples", multiples}),
     .where = wide_sums);
CASE("cooperativeMatrixFlexibleDimensions.componentwise.{types}", flexible_components,
     .rule = "features-cooperativeMatrixFlexibleDimensions", MATRICES(), .where = wide_sums);
CASE("cooperativeMatrixReductions.lines.{size}.{types}", reduces,
     .rule = "features-cooperativeMatrixReductions", SECOND_MATRICES({"size", sizes}),
     .where = wide_sums);
CASE("cooperativeMatrixReductions.squares.{types}", reduces_squares,
     .rule = "features-cooperativeMatrixReductions",
     .needs = SECOND_NEEDS " cooperativeMatrixFlexibleDimensions",
     .axes = {{"types", matrix_types}}, .where = float_sums);
CASE("cooperativeMatrixConversions.uses.{size}.{types}", converts,
     .rule = "features-cooperativeMatrixConversions", SECOND_MATRICES({"size", sizes}),
     .where = half_factors);
CASE("cooperativeMatrixPerElementOperations.functions.{size}.{types}", calls_for_each_element,
     .rule = "features-cooperativeMatrixPerElementOperations", SECOND_MATRICES({"size", sizes}),
     .where = wide_sums);
