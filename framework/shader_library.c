#include "framework/shader_library.h"

#include <string.h>

static struct shader *library;

void shader_library_add(struct shader *shaders, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        shaders[i].next = library;
        library = &shaders[i];
    }
}

const struct shader *shader_library_find(const char *name)
{
    const struct shader *shader = library;
    while (shader && strcmp(shader->name, name) != 0)
        shader = shader->next;
    return shader;
}
