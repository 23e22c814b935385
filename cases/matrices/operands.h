/* Cooperative matrices in memory, for each size that the device lists for a pair of types. */
#pragma once

#include "framework/vkfeat.h"

enum { SUBGROUPS = 2 };
/* A and B are the factors. C and D are accumulators, and no component of D is zero. */
enum operand { A, B, C, D, OPERAND_COUNT };

struct operands {
    uint32_t m, n, k;
    VkFormat factor, sum;  /* formats of one component */
    uint32_t stride, slot; /* in bytes */
    bool loads_columns, stores_columns;
    bool lean; /* only by rows, and only the first operation of the product shader */
};

/* Axes for "types". */
extern const struct variant matrix_types[];

/* Asks for up to *count entries, into an array that has room for one more. */
VkCooperativeMatrixPropertiesKHR *matrix_list(struct test *t, uint32_t *count, VkResult *result);

/* The sizes for the case's types, ended by one with m = 0. Skips the case if there is none. A
 * flexible size has these multiples of the granularities. */
struct operands *listed_sizes(struct test *t);
struct operands *flexible_sizes(struct test *t, uint32_t m, uint32_t n, uint32_t k);

/* Whole numbers, so that every sum and product of floats is exact. */
double component(const struct operands *operands, uint32_t subgroup, enum operand operand,
                 uint32_t row, uint32_t column);

struct matrix_operation {
    const char *name;
    double (*result)(const struct operands *, uint32_t subgroup, uint32_t row, uint32_t column);
    enum operand like; /* has the result's size and type */
    bool halved;       /* in both directions */
    double ulps;       /* allowed in floats */
};

/* The pieces of a run of shaders/matrices/SHADER.comp. */
struct descriptor operand_buffer(struct test *t, const struct operands *operands);
void run_matrix_shader(struct test *t, const struct operands *operands, const char *shader,
                       uint32_t operation, struct descriptor inputs, struct descriptor outputs);

/* Runs each operation, loading and storing by rows and by columns, and checks the results and the
 * gaps between their lines. */
void check_matrix_operations(struct test *t, struct operands *operands, const char *shader,
                             const struct matrix_operation *operations, size_t count);

#define MATRIX_NEEDS "cooperativeMatrix vulkanMemoryModel computeFullSubgroups"
