/* vk.xml as C tables, written at build time by framework/generator.
 *
 * A "condition" is a list of alternatives separated by commas, each a list of terms joined by
 * plus signs. A term is a version (VK_VERSION_1_2), an extension or a feature name. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <vulkan/vulkan.h>

#include "registry_sizes.h"

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

enum value_type {
    VALUE_BOOL,
    VALUE_UNSIGNED,
    VALUE_SIGNED,
    VALUE_FLOAT,
    VALUE_FLAGS,
    VALUE_ENUM,
    VALUE_TEXT,
    VALUE_POINTER,
    VALUE_OTHER,
};

struct api_member {
    const char *name, *type_name, *limit_type;
    enum value_type type;
    size_t offset, element_size, element_count; /* an extent counts as an array */
};

struct api_struct {
    const char *name;
    const char *provider;           /* condition under which a device has the struct */
    VkStructureType structure_type; /* 0 for the Vulkan 1.0 structs, which are not chained */
    size_t size;
    const struct api_member *members;
    uint32_t member_count;
};

struct feature_spelling {
    uint32_t struct_index; /* into api_feature_structs */
    size_t offset;
    bool unified; /* in a VkPhysicalDeviceVulkan1xFeatures struct */
};

struct api_feature {
    const char *name;
    const struct feature_spelling *spellings;
    uint32_t spelling_count;
};

struct api_extension {
    const char *name, *depends, *promoted_to, *platform; /* each may be empty */
    bool is_instance;
};

/* Where `condition` holds, `owner` requires at least one of the comma-separated `features`. */
struct api_requirement {
    const char *owner, *condition, *features;
};

enum numeric_format {
    NUMERIC_UNORM,
    NUMERIC_SNORM,
    NUMERIC_USCALED,
    NUMERIC_SSCALED,
    NUMERIC_UINT,
    NUMERIC_SINT,
    NUMERIC_UFLOAT,
    NUMERIC_SFLOAT,
    NUMERIC_SRGB,
    NUMERIC_OTHER,
};

struct format_component {
    char channel;  /* R, G, B, A, D or S */
    uint32_t bits; /* 0 if compressed */
    enum numeric_format numeric;
    uint32_t plane;
};

struct format_plane {
    uint32_t width_divisor, height_divisor;
    VkFormat compatible;
};

struct api_format {
    VkFormat format;
    const char *name; /* without VK_FORMAT_ */
    const char *provider, *compatibility_class;
    const char *compression, *spirv_format; /* each may be empty */
    uint32_t block_size;
    VkExtent3D block_extent;
    uint32_t packed_bits; /* 0, or the word size; packed components are listed high bit first */
    uint32_t chroma;      /* 0, 420, 422 or 444 */
    uint32_t component_count;
    struct format_component components[4];
    uint32_t plane_count; /* 0 unless multi-planar */
    struct format_plane planes[3];
};

struct api_enum_value {
    int64_t value;
    const char *name;
};

struct api_enum {
    const char *name;
    const struct api_enum_value *values;
    uint32_t value_count;
};

/* The first feature struct is VkPhysicalDeviceFeatures. The first two property structs are
 * VkPhysicalDeviceLimits and VkPhysicalDeviceSparseProperties. */
extern const struct api_struct api_feature_structs[], api_property_structs[];
extern const struct api_feature api_features[];     /* sorted by name */
extern const struct api_extension api_extensions[]; /* sorted by name */
extern const struct api_requirement api_requirements[];
extern const struct api_format api_formats[];
extern const struct api_enum api_enums[]; /* sorted by name */
extern const uint32_t api_feature_struct_count, api_property_struct_count, api_feature_count,
    api_extension_count, api_requirement_count, api_format_count, api_enum_count;

/* Each returns NULL for what the registry does not hold. */
const struct api_feature *feature_find(const char *name);
const struct api_extension *extension_find(const char *name);
const struct api_format *format_find(VkFormat format);

/* The version that a term such as VK_VERSION_1_2 names, or 0 for any other term. */
uint32_t version_of_term(const char *term);

/* enum_name("VkResult", -4) is "VK_ERROR_DEVICE_LOST"; an unknown value gives "unknown". */
const char *enum_name(const char *type_name, int64_t value);

/* Copies the text before the next of `separators` and moves *cursor past it; false at the end. */
bool next_token(const char **cursor, const char *separators, char *token, size_t token_size);

/* An empty condition holds. */
bool condition_holds(const char *condition, bool (*term_holds)(const void *, const char *),
                     const void *context);
