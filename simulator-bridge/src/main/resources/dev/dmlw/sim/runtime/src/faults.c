/* A fault sends one last frame and ends the process. It allocates nothing, as the heap may be what broke. */
#include "faults.h"

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "channel.h"

enum { FAULT_TEXT_SIZE = 2048, SIGNAL_STACK_SIZE = 1 << 18, NULL_PAGES_SIZE = 1 << 16, STACK_GUARD_SIZE = 16 << 20 };

static struct {
    uintptr_t stack_top, stack_size;
    bool exit_is_clean;
} crashes;

static __attribute__((noreturn)) void send_fault(dml_place_t place, const char *format, va_list arguments)
{
    char text[FAULT_TEXT_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    dmlw_begin_frame("fault", 2);
    dmlw_put_text(text);
    dmlw_put_place(place);
    dmlw_end_frame();
    _exit(1);
}

void dml_fault(dml_place_t place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    send_fault(place, format, arguments);
}

void dml_fail_at(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    send_fault((dml_place_t){file, line}, format, arguments);
}

static const char *crash_cause(int signal, uintptr_t address)
{
    if (signal == SIGFPE)
        return "division by zero, or a quotient that overflows";
    if (signal == SIGABRT)
        return "it called abort, as a failed C assertion or a corrupt heap does";
    if (signal != SIGSEGV && signal != SIGBUS)
        return "illegal instruction";
    if (address < NULL_PAGES_SIZE)
        return "segmentation fault, through a null pointer such as a connect that is not set";
    if (crashes.stack_top - address < crashes.stack_size + STACK_GUARD_SIZE)
        return "stack overflow, from endless recursion or a very large local variable";
    return "segmentation fault, through an invalid pointer";
}

static void on_crash(int signal, siginfo_t *info, UNUSED void *context)
{
    dmlw_fail("the model crashed: %s", crash_cause(signal, (uintptr_t)info->si_addr));
}

static void on_unexpected_exit(void)
{
    if (!crashes.exit_is_clean)
        dmlw_fail("the model called exit");
}

void dmlw_catch_crashes(void)
{
    struct rlimit limit;
    crashes.stack_top = (uintptr_t)__builtin_frame_address(0);
    if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        crashes.stack_size = limit.rlim_cur;

    static char signal_stack[SIGNAL_STACK_SIZE];
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    struct sigaction action = {.sa_sigaction = on_crash, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND};
    static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
    for (size_t i = 0; i < ALEN(signals); i++)
        sigaction(signals[i], &action, NULL);
    atexit(on_unexpected_exit);
}

void dmlw_exit_cleanly(void)
{
    crashes.exit_is_clean = true;
    exit(0);
}
