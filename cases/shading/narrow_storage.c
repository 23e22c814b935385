/* Numbers of 8 and 16 bits in memory and in interfaces, on a device that cannot compute with them.
 */
#include "cases/shading/blocks.h"
#include "expected/dot_product.h"
#include "expected/rounding.h"

#define ITEM 16 /* numbers in an Item of narrow.glsl */
#define FIRST_HALF_FLOAT 12
#define SIGNED_MEMBERS 0xf072U

static void put(uint8_t *bytes, int bits, size_t index, uint32_t value)
{
    for (size_t i = 0; i < (size_t)bits / 8; i++)
        bytes[index * bits / 8 + i] = (uint8_t)(value >> 8 * i);
}

/* Neither a denormal, an infinity nor a NaN, which a conversion need not keep. */
static uint32_t normal_half(uint32_t seed)
{
    return (scramble(seed) & 0x83ff) | (1 + seed % 30) << 10;
}

static void loads(struct test *t, int bits, const char *class)
{
    const uint32_t sign = 1U << (bits - 1);
    uint8_t block[4 * ITEM * 2];
    uint32_t expected[4 * ITEM];
    for (uint32_t i = 0; i < LENGTH(expected); i++) {
        const uint32_t by_item[] = {scramble(i) | sign, scramble(i) & ~sign, sign - i % 2,
                                    0U - i % 3};
        const bool is_float = bits == 16 && i % ITEM >= FIRST_HALF_FLOAT;
        const uint32_t value = is_float ? normal_half(i) : by_item[i / ITEM];
        put(block, bits, i, value);
        expected[i] = is_float ? float_bits((float)float_decode(16, value))
                               : (uint32_t)extend_bits(value, bits, SIGNED_MEMBERS >> i % ITEM & 1);
    }
    const struct uvec4 *loaded =
        probe_block(t, test_format(t, "shading/narrow_load.%d.%s", bits, class), class,
                    (struct bytes){block, LENGTH(expected) * bits / 8}, ITEM);
    expect_words(t, (const uint32_t *)loaded, expected, LENGTH(expected), "the widened numbers");
}

#define LOADS(feature, bits, class, ...)                                                           \
    static void class##_loads_##bits(struct test *t)                                               \
    {                                                                                              \
        loads(t, bits, #class);                                                                    \
    }                                                                                              \
    CASE(#feature ".load." #class ".{stage}", class##_loads_##bits, .rule = "features-" #feature,  \
         .axes = {{"stage", main_stages}}, __VA_ARGS__)

LOADS(storageBuffer8BitAccess, 8, storage, );
LOADS(storageBuffer16BitAccess, 16, storage, );
LOADS(storageBuffer8BitAccess, 8, address, .needs = "bufferDeviceAddress");
LOADS(storageBuffer16BitAccess, 16, address, .needs = "bufferDeviceAddress");
LOADS(uniformAndStorageBuffer8BitAccess, 8, uniform, .needs = "optional:storageBuffer8BitAccess");
LOADS(uniformAndStorageBuffer16BitAccess, 16, uniform,
      .needs = "optional:storageBuffer16BitAccess");
LOADS(storagePushConstant8, 8, push, );
LOADS(storagePushConstant16, 16, push, );

static void stores(struct test *t, int bits)
{
    enum { COUNT = 100 };
    uint32_t values[COUNT];
    const size_t scalars_size = (size_t)COUNT * bits / 8, items_size = scalars_size * ITEM;
    uint8_t *scalars = memset(test_allocate(t, scalars_size), 0xa5, scalars_size);
    uint8_t *items = memset(test_allocate(t, items_size), 0x5a, items_size);
    const struct descriptor scalars_out = input_data(t, scalars, scalars_size),
                            items_out = input_data(t, items, items_size);
    for (size_t i = 0; i < COUNT; i++) {
        const uint32_t v = values[i] = scramble(i);
        if (i % 3)
            put(scalars, bits, i, v);
        put(items, bits, i * ITEM + 1, v);
        for (int part = 0; part < 3; part++)
            put(items, bits, i * ITEM + 4 + part, v >> (part + 1));
        put(items, bits, i * ITEM + 10, v >> 4);
        if (bits == 16)
            put(items, bits, i * ITEM + FIRST_HALF_FLOAT + 1,
                float_encode(16, (v % 2048 + 1) / -4.0));
    }
    const struct uvec4 *lengths =
        probe(t, param(t, "stage"), test_format(t, "shading/narrow_store.%d", bits), COUNT,
              .bindings =
                  bindings_create(t, input_data(t, values, sizeof values), scalars_out, items_out));
    expect_words(t, lengths->v, (const uint32_t[]){COUNT, COUNT}, 2, "the lengths of the arrays");
    expect_bytes(t, buffer_read(t, scalars_out.buffer), scalars, scalars_size, "the scalars");
    expect_bytes(t, buffer_read(t, items_out.buffer), items, items_size, "the structures");
}

static void stores_8(struct test *t)
{
    stores(t, 8);
}

static void stores_16(struct test *t)
{
    stores(t, 16);
}

CASE("storageBuffer8BitAccess.store.{stage}", stores_8, .rule = "features-storageBuffer8BitAccess",
     .axes = {{"stage", main_storing_stages}});
CASE("storageBuffer16BitAccess.store.{stage}", stores_16,
     .rule = "features-storageBuffer16BitAccess", .axes = {{"stage", main_storing_stages}});

/* The vertex shader reverses each vector; the fragment shader halves integers and negates floats.
 */
static void interfaces(struct test *t)
{
    enum { POINTS = 16 };
    const VkFormat formats[] = {VK_FORMAT_R16G16B16A16_UINT, VK_FORMAT_R16G16B16A16_SINT,
                                VK_FORMAT_R16G16B16A16_SFLOAT};
    uint16_t inputs[4 * POINTS], expected[3][4 * POINTS];
    for (uint32_t i = 0; i < LENGTH(inputs); i++) {
        const uint16_t v = inputs[i] = normal_half(i);
        expected[0][i ^ 3] = v >> 1;
        expected[1][i ^ 3] = v >> 1 | (v & 0x8000);
        expected[2][i ^ 3] = v ^ 0x8000;
    }
    struct buffer *vertices =
        buffer_create(t, FROM_ARRAY(inputs), .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    struct pass *pass =
        pass_create(t, .width = POINTS, .color = {{formats[0]}, {formats[1]}, {formats[2]}});
    const struct pipeline *pipeline = pipeline_create(
        t, .pass = pass, .vertex = "shading/narrow_interface.vert",
        .fragment = "shading/narrow_interface.frag",
        .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST, .state.vertex_bindings = {{8}},
        .state.attributes = {{formats[0]}, {formats[1]}, {formats[2]}});
    pass_begin(t, pass);
    t->vk->CmdBindVertexBuffers(t->cmd, 0, 1, &vertices->handle, &(VkDeviceSize){0});
    draw(t, pipeline, POINTS);
    pass_end(t, pass);
    for (int i = 0; i < 3; i++)
        expect_bytes(t, image_read_bytes(t, pass->color[i]), expected[i], sizeof inputs,
                     "attachment %d", i);
}

CASE("storageInputOutput16.attributes_to_attachments", interfaces,
     .rule = "features-storageInputOutput16", .never_run = true);
