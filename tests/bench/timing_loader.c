/* Stands in for libvulkan.so.1, and adds up the processor time that its callers spend between
 * Vulkan calls. The sum, in nanoseconds, is kept in the file VKFEAT_BENCH_COUNTER, so that it
 * spans all workers and outlives one that crashes. VKFEAT_BENCH_LOADER names the real loader. */
#include "tests/bench/timing_loader.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define SHORT_NANOSECONDS 10000

static atomic_uint_least64_t *outside;
static _Thread_local uint64_t left_at;
static PFN_vkGetInstanceProcAddr instance_look_up;
static PFN_vkGetDeviceProcAddr device_look_up;

static uint64_t nanoseconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

/* Asking for a thread's time is a system call, which would slow the run. Over an interval too short
 * to have slept in, the wall clock says the same. */
static uint64_t thread_nanoseconds(void)
{
    static _Thread_local uint64_t wall, used;
    const uint64_t elapsed = nanoseconds(CLOCK_MONOTONIC) - wall, before = used;
    used = elapsed < SHORT_NANOSECONDS ? used + elapsed : nanoseconds(CLOCK_THREAD_CPUTIME_ID);
    used = used > before ? used : before;
    wall += elapsed;
    return used;
}

void driver_enter(void)
{
    *outside += thread_nanoseconds() - left_at;
}

void driver_leave(void)
{
    left_at = thread_nanoseconds();
}

static _Noreturn void give_up(const char *variable)
{
    fprintf(stderr, "timing loader: cannot open the file that %s names\n", variable);
    _Exit(EXIT_FAILURE);
}

static void open_real_loader(void)
{
    const char *counter = getenv("VKFEAT_BENCH_COUNTER"), *path = getenv("VKFEAT_BENCH_LOADER");
    const int file = counter ? open(counter, O_RDWR) : -1;
    outside = mmap(NULL, sizeof *outside, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (outside == MAP_FAILED)
        give_up("VKFEAT_BENCH_COUNTER");
    close(file);
    driver_enter();
    void *loader = path ? dlopen(path, RTLD_NOW | RTLD_LOCAL) : NULL;
    void *address = loader ? dlsym(loader, "vkGetInstanceProcAddr") : NULL;
    if (!address)
        give_up("VKFEAT_BENCH_LOADER");
    memcpy(&instance_look_up, &address, sizeof address);
    driver_leave();
}

static int compare_with_name(const void *name, const void *command)
{
    return strcmp(name, ((const struct timed_command *)command)->name);
}

/* A worker has one driver, so one real function for each name is enough. */
static PFN_vkVoidFunction wrap(const char *name, PFN_vkVoidFunction real)
{
    const struct timed_command *command = bsearch(name, timed_commands, timed_command_count,
                                                  sizeof *timed_commands, compare_with_name);
    if (!real || !command)
        return real;
    *command->real = real;
    return command->wrapper;
}

static PFN_vkVoidFunction device_command(VkDevice device, const char *name)
{
    driver_enter();
    PFN_vkVoidFunction function = wrap(name, device_look_up(device, name));
    driver_leave();
    return function;
}

__attribute__((visibility("default"))) PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance,
                                                                                const char *name);

PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char *name)
{
    if (!instance_look_up)
        open_real_loader();
    driver_enter();
    PFN_vkVoidFunction real = instance_look_up(instance, name);
    driver_leave();
    if (!real || strcmp(name, "vkGetDeviceProcAddr") != 0)
        return wrap(name, real);
    device_look_up = (PFN_vkGetDeviceProcAddr)real;
    return (PFN_vkVoidFunction)device_command;
}
