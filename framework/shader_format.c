#include "framework/shader_format.h"

#include <string.h>

#include "framework/cache.h"
#include "framework/shader_library.h"

#define HEADER_WORDS 5
#define OP_TYPE_IMAGE 25
#define FORMAT_OPERAND 8

/* In the order of SPIR-V's Image Format enum. */
static const char *const image_formats[] = {
    "Unknown", "Rgba32f",      "Rgba16f",     "R32f",      "Rgba8",    "Rgba8Snorm", "Rg32f",
    "Rg16f",   "R11fG11fB10f", "R16f",        "Rgba16",    "Rgb10A2",  "Rg16",       "Rg8",
    "R16",     "R8",           "Rgba16Snorm", "Rg16Snorm", "Rg8Snorm", "R16Snorm",   "R8Snorm",
    "Rgba32i", "Rgba16i",      "Rgba8i",      "R32i",      "Rg32i",    "Rg16i",      "Rg8i",
    "R16i",    "R8i",          "Rgba32ui",    "Rgba16ui",  "Rgba8ui",  "R32ui",      "Rgb10a2ui",
    "Rg32ui",  "Rg16ui",       "Rg8ui",       "R16ui",     "R8ui",     "R64ui",      "R64i",
};

static uint32_t image_format_number(struct test *t, const struct api_format *format)
{
    for (uint32_t i = 0; i < LENGTH(image_formats); i++)
        if (strcmp(image_formats[i], format->spirv_format) == 0)
            return i;
    test_error(t, "%s has no SPIR-V image format", format->name);
}

const char *shader_with_image_format(struct test *t, const char *shader,
                                     const struct api_format *format)
{
    const char *name = test_format(t, "%s as %s", shader, format->spirv_format);
    if (cache_find(t, "shader", name, strlen(name)))
        return name;
    const struct shader *original = shader_library_find(shader);
    if (!original)
        test_error(t, "no shader is named '%s'", shader);
    uint32_t *code = memcpy(test_allocate(t, original->size), original->code, original->size);
    for (size_t i = HEADER_WORDS; i < original->size / 4; i += code[i] >> 16)
        if ((code[i] & 0xffff) == OP_TYPE_IMAGE)
            code[i + FORMAT_OPERAND] = image_format_number(t, format);

    VkShaderModule module;
    VK(t, CreateShaderModule, t->device,
       &(VkShaderModuleCreateInfo){VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, NULL, 0,
                                   original->size, code},
       NULL, &module);
    CACHE_ADD(t, "shader", name, strlen(name), DestroyShaderModule, module);
    return name;
}
