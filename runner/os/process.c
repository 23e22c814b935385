#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for sched_getaffinity */
#include "runner/os/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "runner/messages.h"

/* A process stuck inside a kernel driver cannot be killed; it must not stall the run. */
#define SECONDS_TO_DIE 5.0
/* A child's end closes its pipes only if no process that it started holds them. */
#define LONGEST_WAIT_MS 100

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};
static volatile sig_atomic_t stop_signal;
static int highest_descriptor;

static void handle_stop_signals(void (*handler)(int), unsigned flags)
{
    for (size_t i = 0; i < sizeof stop_signals / sizeof *stop_signals; i++) {
        struct sigaction action = {.sa_handler = handler, .sa_flags = (int)flags}, before;
        sigaction(stop_signals[i], NULL, &before);
        if (stop_signals[i] != SIGHUP || before.sa_handler != SIG_IGN) /* respect nohup */
            sigaction(stop_signals[i], &action, NULL);
    }
}

static void note_stop_signal(int number)
{
    stop_signal = number;
}

void os_catch_stop_signals(bool always)
{
    handle_stop_signals(note_stop_signal, SA_RESTART | (always ? 0 : SA_RESETHAND));
    /* A closed terminal or a file size limit must not cost the reports. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

const char *os_stop_signal(void)
{
    if (!stop_signal)
        return NULL;
    return stop_signal == SIGINT ? "SIGINT" : stop_signal == SIGTERM ? "SIGTERM" : "SIGHUP";
}

static void become_child(pid_t parent, int channel, int output)
{
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    /* A scheduler signals every process of a job; that must not look like a driver's crash. */
    handle_stop_signals(SIG_IGN, 0);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    for (int descriptor = STDERR_FILENO + 1; descriptor <= highest_descriptor; descriptor++)
        if (descriptor != channel && fcntl(descriptor, F_GETFD) == FD_CLOEXEC)
            close(descriptor);
}

void child_start(struct child *child, void (*body)(int channel, const void *), const void *context)
{
    int channel[2], output[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, channel) || pipe2(output, O_CLOEXEC))
        refuse("cannot connect to a new worker: %s; try fewer --jobs", strerror(errno));
    if (output[1] > highest_descriptor)
        highest_descriptor = output[1];
    signal(SIGCHLD, SIG_DFL);
    fflush(NULL);
    pid_t parent = getpid(), pid = fork();
    if (pid < 0)
        refuse("cannot start a worker: %s; try fewer --jobs", strerror(errno));
    if (pid == 0) {
        become_child(parent, channel[1], output[1]);
        body(channel[1], context);
        exit(EXIT_SUCCESS);
    }
    setpgid(pid, pid);
    close(channel[1]);
    close(output[1]);
    *child = (struct child){.pid = pid, .channel = channel[0], .output = output[0]};
}

bool child_has_ended(const struct child *child)
{
    siginfo_t info = {0};
    return waitid(P_PID, child->pid, &info, WEXITED | WNOHANG | WNOWAIT) || info.si_pid;
}

bool child_stop(struct child *child, struct text *ending)
{
    if (!child->pid)
        return true;
    kill(-child->pid, SIGKILL);
    kill(child->pid, SIGKILL);
    int status = SIGKILL;
    double deadline = os_seconds() + SECONDS_TO_DIE;
    while (waitpid(child->pid, &status, WNOHANG) == 0 && os_seconds() < deadline)
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    if (ending && WIFSIGNALED(status))
        text_append(ending, "was killed by signal %d (%s)", WTERMSIG(status),
                    strsignal(WTERMSIG(status)));
    else if (ending)
        text_append(ending, "exited with code %d", WEXITSTATUS(status));
    close(child->channel);
    close(child->output);
    *child = (struct child){0};
    return status == 0;
}

void children_wait(const struct child *const *children, size_t count, double seconds)
{
    struct pollfd *watched = must_allocate(2 * count * sizeof *watched);
    for (size_t i = 0; i < count; i++) {
        watched[2 * i] = (struct pollfd){.fd = children[i]->channel, .events = POLLIN};
        watched[2 * i + 1] = (struct pollfd){.fd = children[i]->output, .events = POLLIN};
    }
    double wait_ms = seconds < 0 ? 0 : seconds * 1000 + 1;
    int ready =
        poll(watched, 2 * count, wait_ms > LONGEST_WAIT_MS ? LONGEST_WAIT_MS : (int)wait_ms);
    /* Pipes close a moment before their process has ended: do not spin meanwhile. */
    for (size_t i = 0; i < 2 * count; i++)
        ready -= (watched[i].revents & POLLHUP) != 0;
    if (ready == 0)
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    free(watched);
}

bool channel_send(int channel, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t sent = send(channel, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        done += sent > 0 ? (size_t)sent : 0;
    }
    return true;
}

bool channel_receive(int channel, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t received = recv(channel, (char *)bytes + done, size - done, 0);
        if (received == 0 || (received < 0 && errno != EINTR))
            return false;
        done += received > 0 ? (size_t)received : 0;
    }
    return true;
}

void channel_finish(int channel)
{
    shutdown(channel, SHUT_WR);
}

size_t read_waiting(int descriptor, struct text *into, size_t limit)
{
    char buffer[16384];
    size_t total = 0;
    while (total < limit && poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, 0) > 0) {
        size_t wanted = limit - total < sizeof buffer ? limit - total : sizeof buffer;
        ssize_t size = read(descriptor, buffer, wanted);
        if (size <= 0)
            break;
        text_append_bytes(into, buffer, (size_t)size);
        total += (size_t)size;
    }
    return total;
}

void os_timestamp(char iso_8601[static 20])
{
    time_t now = time(NULL);
    struct tm utc;
    strftime(iso_8601, 20, "%Y-%m-%dT%H:%M:%S", gmtime_r(&now, &utc));
}

void os_host_name(char *name, size_t size)
{
    if (gethostname(name, size) || !*name)
        snprintf(name, size, "localhost");
    name[size - 1] = '\0';
}

unsigned os_processor_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) ? 1 : (unsigned)CPU_COUNT(&allowed);
}

unsigned os_terminal_width(void)
{
    struct winsize size;
    const char *terminal = getenv("TERM");
    if (!isatty(STDOUT_FILENO) || (terminal && !strcmp(terminal, "dumb")))
        return 0;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) || !size.ws_col ? 80 : size.ws_col;
}
