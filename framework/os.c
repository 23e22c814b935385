#include "framework/os.h"

#include <dlfcn.h>
#include <string.h>

void *os_open_loader(struct text *error)
{
    void *library = dlopen("libvulkan.so.1", RTLD_NOW | RTLD_LOCAL);
    if (!library)
        text_append(error,
                    "the Vulkan loader cannot be loaded (%s); install it (Debian: libvulkan1)",
                    dlerror());
    return library;
}

void (*os_find_symbol(void *library, const char *name))(void)
{
    void *address = dlsym(library, name);
    void (*function)(void);
    memcpy(&function, &address, sizeof function);
    return function;
}
