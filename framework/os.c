#include "framework/os.h"

#include <dlfcn.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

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

double os_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

int os_duplicate_descriptor(int descriptor)
{
    return dup(descriptor);
}

void os_close_descriptor(int descriptor)
{
    close(descriptor);
}
