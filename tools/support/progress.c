#include "support/progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { WIDTH = 30 };

static struct {
    const char *activity; /* NULL: no bar */
    uint64_t total;
    double started, next_draw;
    bool visible;
} bar;

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void progress_start(const char *activity, uint64_t total)
{
    bar.activity = isatty(STDERR_FILENO) ? activity : NULL;
    bar.total = total;
    bar.started = seconds_now();
    bar.next_draw = bar.started + 1;
}

void progress_update(uint64_t done)
{
    double now = bar.activity ? seconds_now() : 0;
    if (!bar.activity || now < bar.next_draw || done == 0)
        return;
    bar.next_draw = now + 0.2;
    bar.visible = true;
    double elapsed = now - bar.started;
    if (done > bar.total) {
        fprintf(stderr, "\r%s: %.0f MB in %.0f s\033[K", bar.activity, (double)done / 1e6, elapsed);
        return;
    }
    double share = (double)done / (double)bar.total;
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
