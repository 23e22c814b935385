/* The SPIR-V modules that the build embeds. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct shader {
    const char *name;
    const uint32_t *code;
    size_t size; /* in bytes */
    struct shader *next;
};

#define EMBED_SHADERS(...)                                                                         \
    static struct shader shaders[] = {__VA_ARGS__};                                                \
    __attribute__((constructor)) static void embed(void)                                           \
    {                                                                                              \
        shader_library_add(shaders, sizeof shaders / sizeof shaders[0]);                           \
    }

void shader_library_add(struct shader *shaders, size_t count);
const struct shader *shader_library_find(const char *name); /* NULL if there is none */
