/* Drivers that attack the runner rather than the cases. tests/runner/test_hostile.py uses them.
 *
 * Most strike only the work that follows the creation of a buffer of TARGET_SIZE bytes. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/layer/fault.h"

#define TARGET_SIZE 1004
#define FLOOD_BYTES (32u << 20)
#define HOSTILE_TEXT                                                                               \
    "</script><img src=x onerror=document.title='owned'>]]>&\"\x1b[2J\r\n\xff\xc0\xef\xbf\xbf "    \
    "[[ATTACHMENT|secret]] %s%n"

enum attack { CRASH, HANG, EXIT, LOSE_DEVICE, FLOOD, FLOOD_FOR_EVER, RUN_OUT, FAIL, ORPHAN, SHOUT };

static bool targeted;

static void flood(bool for_ever)
{
    char noise[65536];
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = (char)(i * 131);
    for (size_t sent = 0; for_ever || sent < FLOOD_BYTES; sent += sizeof noise)
        fwrite(noise, 1, sizeof noise, sent & sizeof noise ? stdout : stderr);
}

static _Noreturn void hang(void)
{
    for (;;)
        pause();
}

/* Returns VK_SUCCESS if the call should go ahead. */
static VkResult attack(void)
{
    switch ((enum attack)current_fault()->value) {
    case ORPHAN:
        if (fork() == 0)
            hang();
        abort();
    case SHOUT:
        fputs(HOSTILE_TEXT, stderr);
        abort();
    case CRASH:
        signal(SIGSEGV, SIG_DFL); /* a sanitizer would turn it into an exit code */
        raise(SIGSEGV);
        abort();
    case HANG:
        hang();
    case EXIT:
        exit(0);
    case LOSE_DEVICE:
        return VK_ERROR_DEVICE_LOST;
    case RUN_OUT:
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    case FAIL:
        return VK_ERROR_INITIALIZATION_FAILED;
    case FLOOD:
    case FLOOD_FOR_EVER:
        flood(current_fault()->value == FLOOD_FOR_EVER);
    }
    return VK_SUCCESS;
}

/* VKFEAT_HOSTILE_TURNS, such as "2 3", spares all other occasions. They are counted over all
 * processes, as the length of the file VKFEAT_HOSTILE_COUNTER. */
static bool is_my_turn(void)
{
    const char *turns = getenv("VKFEAT_HOSTILE_TURNS"), *path = getenv("VKFEAT_HOSTILE_COUNTER");
    if (!turns || !path)
        return true;
    int counter = open(path, O_WRONLY | O_CREAT | O_APPEND, 0600);
    if (counter < 0 || write(counter, "x", 1) != 1)
        layer_abort("cannot count in %s", path);
    char turn[24];
    snprintf(turn, sizeof turn, "%ld", (long)lseek(counter, 0, SEEK_CUR));
    close(counter);
    return listed(turns, turn);
}

#define ATTACKING_HOOK(command, function, condition)                                               \
    HOOK(command, function)                                                                        \
    {                                                                                              \
        VkResult result = (condition) && is_my_turn() ? attack() : VK_SUCCESS;                     \
        return result ? result : PASS_ON(command);                                                 \
    }                                                                                              \
    struct fault

static bool take_aim(void)
{
    bool was_targeted = targeted;
    targeted = false;
    return was_targeted;
}

static bool enables_multi_draw(const VkDeviceCreateInfo *info)
{
    const VkPhysicalDeviceFeatures2 *chained = CHAINED(info, VkPhysicalDeviceFeatures2);
    const VkPhysicalDeviceFeatures *features =
        chained ? &chained->features : info->pEnabledFeatures;
    return features && features->multiDrawIndirect;
}

TWEAK(CreateBuffer, watch_for_target, targeted |= pCreateInfo->size == TARGET_SIZE);
ATTACKING_HOOK(QueueSubmit, strike_target, take_aim());
ATTACKING_HOOK(QueueSubmit, strike_every_submission, true);
ATTACKING_HOOK(AllocateMemory, strike_every_allocation, true);
ATTACKING_HOOK(CreateDevice, strike_device, enables_multi_draw(pCreateInfo));
ATTACKING_HOOK(CreateInstance, strike_instance, true);
TWEAK(DestroyDevice, strike_closing, attack());

#define HOSTILE(name, how, ...)                                                                    \
    FAULT("hostile." name, .kind = FAULT_MANUAL, .value = (how), __VA_ARGS__)
#define ON_TARGET .hooks.CreateBuffer = watch_for_target, .hooks.QueueSubmit = strike_target

HOSTILE("crash", CRASH, ON_TARGET);
HOSTILE("hang", HANG, ON_TARGET);
HOSTILE("exit", EXIT, ON_TARGET);
HOSTILE("lost_device", LOSE_DEVICE, ON_TARGET);
HOSTILE("flood", FLOOD, ON_TARGET);
HOSTILE("endless_flood", FLOOD_FOR_EVER, ON_TARGET);
HOSTILE("out_of_memory", RUN_OUT, ON_TARGET);
HOSTILE("orphan", ORPHAN, ON_TARGET);
HOSTILE("always_hangs", HANG, .hooks.QueueSubmit = strike_every_submission);
HOSTILE("always_out_of_memory", RUN_OUT, .hooks.AllocateMemory = strike_every_allocation);
HOSTILE("device_fails", FAIL, .hooks.CreateDevice = strike_device);
HOSTILE("device_hangs", HANG, .hooks.CreateDevice = strike_device);
HOSTILE("instance_fails", FAIL, .hooks.CreateInstance = strike_instance);
HOSTILE("instance_crashes", CRASH, .hooks.CreateInstance = strike_instance);
HOSTILE("instance_hangs", HANG, .hooks.CreateInstance = strike_instance);
HOSTILE("crashes_when_closing", CRASH, .hooks.DestroyDevice = strike_closing);

/* The name fills its array, with no terminator. */
static void rename_device(VkPhysicalDeviceProperties *properties)
{
    memset(properties->deviceName, 'A', sizeof properties->deviceName);
    memcpy(properties->deviceName, HOSTILE_TEXT, sizeof HOSTILE_TEXT - 1);
}
HOSTILE("text", SHOUT, ON_TARGET, .properties = rename_device);
