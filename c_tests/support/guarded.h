/* Memory that faults when it is overrun. */
#ifndef GUARDED_H
#define GUARDED_H

#include "check.h"

#include <sys/mman.h>
#include <unistd.h>

enum guarded_side { GUARD_BEFORE, GUARD_AFTER };

/* A copy of `data`, or zeros, with a forbidden page right beside it. */
static inline void *guarded_copy(const void *data, size_t size, enum guarded_side side) {
    size_t page = sysconf(_SC_PAGESIZE), usable = (size / page + 1) * page;
    char *pages = mmap(NULL, usable + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(pages != MAP_FAILED && !mprotect(pages + page, usable, PROT_READ | PROT_WRITE));
    char *copy = pages + page + (side == GUARD_AFTER ? usable - size : 0);
    return data ? memcpy(copy, data, size) : copy;
}

#endif
