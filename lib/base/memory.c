#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, WORTH_HUGE_PAGES = 4 * HUGE_PAGE };

/* glibc keeps freed blocks of up to this size at hand, but only malloc() takes from those. With
 * calloc() and aligned_alloc(), a search of one short text would spend a third of its time there.
 */
enum { SMALL = 1024 };

/* Large tables are read at random, which small pages make several times slower. */
static void prefer_huge_pages(char *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t skipped = -(uintptr_t)memory % HUGE_PAGE;
    if (memory && size >= WORTH_HUGE_PAGES)
        madvise(memory + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}

void *am_allocate(uint64_t count, size_t size)
{
    if (count <= SMALL && size <= SMALL && count * size <= SMALL) {
        /* Unless it is volatile, compilers make calloc() of these two lines. */
        void *volatile small = malloc(count * size + !count);
        return small ? memset(small, 0, count * size) : NULL;
    }
    void *memory = count > SIZE_MAX / 2 ? NULL : calloc(count ? count : 1, size);
    prefer_huge_pages(memory, count * size);
    return memory;
}

void *am_allocate_aligned(size_t size)
{
    uint8_t *memory = malloc(size + AM_CACHE_LINE);
    if (!memory)
        return NULL;
    size_t skipped = AM_CACHE_LINE - (uintptr_t)memory % AM_CACHE_LINE;
    memory[skipped - 1] = (uint8_t)skipped;
    prefer_huge_pages((char *)memory + skipped, size);
    return memory + skipped;
}
