/* console.c: notes, errors and progress on standard error, and the signals that stop a run. */
#include "cli.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { BAR_CELLS = 24, LINE_BYTES = 256, MESSAGE_BYTES = 4096 };

/* In seconds. Plain lines start at the first interval and thin out to the longest. */
static const double BAR_DELAY = 0.3, BAR_INTERVAL = 0.1;
static const double FIRST_LINE_INTERVAL = 2, LONGEST_LINE_INTERVAL = 300;

static volatile sig_atomic_t interrupted, reader_left;

static struct {
    bool quiet, terminal, bar_shown;
    char stage[64];
    double started, fraction, next_report, line_interval;
} console;

static void note_signal(int number)
{
    if (number == SIGPIPE)
        reader_left = 1;
    else
        interrupted = 1;
}

void cli_catch_signals(void)
{
    struct sigaction action = {.sa_handler = note_signal}, before;
    sigaction(SIGPIPE, &action, NULL);
    /* The default comes back, so that a second Ctrl-C ends the program at once. */
    action.sa_flags = (int)SA_RESETHAND;
    sigaction(SIGINT, &action, NULL);
    /* Not so here: `timeout` and schedulers may send this one twice. */
    action.sa_flags = 0;
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &before) == 0 && before.sa_handler != SIG_IGN) /* nohup */
        sigaction(SIGHUP, &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* a file-size limit then reads as a full disk */
}

bool cli_interrupted(void)
{
    return interrupted;
}

bool cli_reader_left(void)
{
    return reader_left;
}

void cli_clear_progress(void)
{
    if (console.bar_shown)
        fputs("\r\033[K", stderr);
    console.bar_shown = false;
}

/* The length of the option's name that follows a backquote at `text` and ends in one, or 0. */
static size_t quoted_option_length(const char *text)
{
    char name[64];
    if (*text != '`')
        return 0;
    size_t length = strcspn(text + 1, "`");
    snprintf(name, sizeof name, "%.*s", (int)length, text + 1);
    return text[1 + length] == '`' && coevo_option_help(name) ? length : 0;
}

/* The library's `max-memory` is the user's --max-memory, which is as long. */
static void spell_options_as_flags(char *text)
{
    for (char *at = text; *at; at++) {
        size_t length = quoted_option_length(at);
        if (length > 0) {
            memmove(at + 2, at + 1, length);
            at[0] = at[1] = '-';
        }
    }
}

static void print_text(const char *prefix, const char *message)
{
    char text[MESSAGE_BYTES];
    snprintf(text, sizeof text, "%s", message);
    for (char *c = text; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7F) /* a name must not drive the terminal */
            *c = '?';
    spell_options_as_flags(text);
    cli_clear_progress();
    fprintf(stderr, "coevo: %s%s\n", prefix, text);
}

__attribute__((format(printf, 2, 0))) static void print_line(const char *prefix, const char *format,
                                                             va_list arguments)
{
    char text[MESSAGE_BYTES];
    vsnprintf(text, sizeof text, format, arguments);
    print_text(prefix, text);
}

void cli_note(const struct call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!call->quiet)
        print_line("", format, arguments);
    va_end(arguments);
}

void cli_warn(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line("warning: ", format, arguments);
    va_end(arguments);
}

void cli_print_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line("error: ", format, arguments);
    va_end(arguments);
}

void cli_print_usage_error(const struct call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line("error: ", format, arguments);
    va_end(arguments);
    fprintf(stderr, "See coevo %s%s--help.\n", call ? call->command->name : "", call ? " " : "");
}

static void show_log(void *user, int32_t level, const char *message)
{
    (void)user;
    if (level != COEVO_LOG_NOTE || !console.quiet)
        print_text(level == COEVO_LOG_NOTE ? "" : "warning: ", message);
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void describe_time_left(double elapsed, double fraction, char *text, size_t size)
{
    double left = fraction > 1e-6 ? elapsed * (1 - fraction) / fraction : 0;
    if (left <= 0)
        *text = '\0';
    else if (left < 100)
        snprintf(text, size, ", %.0f s left", left + 0.5);
    else if (left < 6000)
        snprintf(text, size, ", %.0f min left", left / 60);
    else
        snprintf(text, size, ", %.1f h left", left / 3600);
}

static void draw_bar(double fraction, const char *time_left)
{
    char cells[BAR_CELLS + 1] = "", line[LINE_BYTES];
    for (int i = 0; i < BAR_CELLS; i++)
        cells[i] = i < (int)(fraction * BAR_CELLS) ? '#' : '.';
    snprintf(line, sizeof line, "%s [%s] %3d%%%s", console.stage, cells, (int)(100 * fraction),
             time_left);
    struct winsize window;
    bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    fprintf(stderr, "\r%.*s\033[K", known ? window.ws_col - 1 : LINE_BYTES, line);
    console.bar_shown = true;
}

static int32_t show_progress(void *user, const char *stage, double fraction)
{
    (void)user;
    double now = seconds_now();
    if (strncmp(stage, console.stage, sizeof console.stage - 1) != 0 ||
        fraction < console.fraction) {
        snprintf(console.stage, sizeof console.stage, "%s", stage);
        console.started = now;
    }
    console.fraction = fraction;
    if (fraction >= 1) {
        cli_clear_progress(); /* results may follow on the same terminal */
    } else if (!console.quiet && now >= console.next_report) {
        char time_left[48];
        describe_time_left(now - console.started, fraction, time_left, sizeof time_left);
        if (console.terminal)
            draw_bar(fraction, time_left);
        else
            fprintf(stderr, "coevo: %s: %d%%%s\n", stage, (int)(100 * fraction), time_left);
        if (console.line_interval < LONGEST_LINE_INTERVAL)
            console.line_interval *= 1.3;
        console.next_report = now + (console.terminal ? BAR_INTERVAL : console.line_interval);
    }
    return interrupted;
}

void cli_attach_console(const struct call *call)
{
    const char *kind = getenv("TERM");
    console.quiet = call->quiet;
    console.terminal = isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
    console.line_interval = FIRST_LINE_INTERVAL;
    console.next_report = seconds_now() + (console.terminal ? BAR_DELAY : FIRST_LINE_INTERVAL);
    coevo_context_set_log(call->ctx, show_log, NULL);
    coevo_context_set_progress(call->ctx, show_progress, NULL);
}
