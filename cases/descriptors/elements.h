/* The arrays of shaders/descriptors/elements.glsl, and resources that a shader can tell apart. */
#pragma once

#include "cases/descriptors/sets.h"

enum { SAMPLER_BINDING, ARRAY_BINDING, NEIGHBOUR_BINDING };
enum { MOST_ELEMENTS = 12, PROBES = 96, THREE = 3, ALL_THREE = 7 };

/* Variants of an axis "type". Their data is the shader's KIND. */
#define TYPE(name, type, kind, needs)                                                              \
    {                                                                                              \
        name, VK_DESCRIPTOR_TYPE_##type, needs, kind                                               \
    }
#define UNIFORM_BUFFERS TYPE("uniform_buffer", UNIFORM_BUFFER, "uniform_buffer", "")
#define STORAGE_BUFFERS TYPE("storage_buffer", STORAGE_BUFFER, "storage_buffer", "")
#define STORAGE_IMAGES TYPE("storage_image", STORAGE_IMAGE, "storage_image", "")
#define COMBINED TYPE("combined", COMBINED_IMAGE_SAMPLER, "combined", "")
#define SEPARATE TYPE("separate", SAMPLED_IMAGE, "separate", "")
#define UNIFORM_TEXELS TYPE("uniform_texel", UNIFORM_TEXEL_BUFFER, "uniform_texel", "")
#define STORAGE_TEXELS TYPE("storage_texel", STORAGE_TEXEL_BUFFER, "storage_texel", "")
#define INPUTS TYPE("input", INPUT_ATTACHMENT, "input", "")
#define TYPES(...) ((const struct variant[]){__VA_ARGS__, {0}})
extern const struct variant all_types[], compute_and_fragment[];

struct element {
    struct descriptor descriptor;
    uint32_t word;   /* each of the first three */
    uint32_t value;  /* what READ gives */
    uint32_t length; /* the part of that which is a length */
};

/* Elements whose ids differ by 1 or 2 modulo 3 also have different samplers. */
struct element element_create(struct test *t, VkDescriptorType type, uint32_t id);

/* The first three words of a buffer or storage image. */
const uint32_t *element_words(struct test *t, const struct element *element);

/* A pass for a probe that reads these input attachments. */
struct pass *pass_with_inputs(struct test *t, const struct element *elements, uint32_t count);

/* Up to MOST_ELEMENTS and at least THREE, within the device's limits beside a probe's own needs. */
uint32_t room_for_elements(struct test *t, VkDescriptorType type);

struct array {
    VkDescriptorType type;
    struct set_shape shape;
    struct bindings *set;
    uint32_t values[MOST_ELEMENTS]; /* of what array_put was last given for each index */
};

/* Of the case's "type", without a set so far. Sampled images get as many samplers. */
struct array array_describe(struct test *t, uint32_t length, VkDescriptorBindingFlags flags);
/* With an empty set. */
struct array array_create(struct test *t, uint32_t length, VkDescriptorBindingFlags flags);

/* Returns how many of the two writes it takes. */
uint32_t element_writes(struct test *t, const struct element *element, uint32_t index,
                        VkWriteDescriptorSet writes[2]);
void array_put(struct test *t, struct array *array, uint32_t index, const struct element *element,
               enum update_way way);
/* Creates the element, and returns it. */
struct element array_put_new(struct test *t, struct array *array, uint32_t index, uint32_t id,
                             enum update_way way);

/* "descriptors/FAMILY.KIND" for the case's "type". */
const char *array_shader(struct test *t, const char *family);

/* Reads those of the first three elements whose bit is in `used`. */
struct recorded_probe three_record(struct test *t, VkShaderStageFlagBits stage,
                                   const struct array *array, uint32_t used);
void three_expect(struct test *t, const struct uvec4 *results, const uint32_t *values,
                  uint32_t used);
void three_check(struct test *t, VkShaderStageFlagBits stage, const struct array *array,
                 uint32_t used);

/* Reads the first two and the last of `count` elements. Needs runtimeDescriptorArray. */
void ends_check(struct test *t, const struct array *array, uint32_t count);

/* The push constants of indexed.glsl. Lane n takes element (first + n * stride) % count, and the
 * elements lie `spacing` apart in their array. */
struct walk {
    uint32_t first, stride, count, spacing, writes;
};

/* `lane_width` invocations in a row form a lane. */
void walk_expect(struct test *t, const struct uvec4 *results, const uint32_t *values,
                 struct walk walk, uint32_t lane_width);

/* Writes a uniform buffer to NEIGHBOUR_BINDING; `value` is what a shader gets from it. */
VkWriteDescriptorSet neighbour_write(struct test *t, uint32_t id, uint32_t *value);
#define NEIGHBOUR ((struct binding_shape){VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1})
