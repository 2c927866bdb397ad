#include "support/progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { WIDTH = 30 };

static struct {
    const char *activity;
    double started, next_draw;
    bool has_terminal, visible;
} bar;

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void progress_update(const char *activity, uint64_t done, uint64_t total)
{
    if (activity != bar.activity) {
        bar.activity = activity;
        bar.has_terminal = isatty(STDERR_FILENO);
        bar.started = seconds_now();
        bar.next_draw = bar.started + 1;
    }
    double now = bar.has_terminal ? seconds_now() : 0;
    if (now < bar.next_draw || done == 0)
        return;
    bar.next_draw = now + 0.2;
    bar.visible = true;
    double elapsed = now - bar.started;
    if (done > total) {
        fprintf(stderr, "\r%s: %.0f MB in %.0f s\033[K", bar.activity, (double)done / 1e6, elapsed);
        return;
    }
    double share = (double)done / (double)total;
    int filled = (int)(share * WIDTH);
    fprintf(stderr, "\r%s [%.*s%*s] %3.0f%%, %.0f s left\033[K", bar.activity, filled,
            "##############################", WIDTH - filled, "", 100 * share,
            elapsed / share - elapsed);
}

void progress_hide(void)
{
    if (bar.visible)
        fputs("\r\033[K", stderr);
    bar.visible = false;
}
