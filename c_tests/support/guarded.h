/* Memory that faults when it is overrun, or that runs out. */
#ifndef GUARDED_H
#define GUARDED_H

#include "check.h"

#include <sys/mman.h>
#include <sys/resource.h>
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

static inline void check_with_real_memory(void) { check_not_in_way("sanitized valgrind", "a memory checker cannot run in little memory"); }

/* Leaves this much more address space than the process has now. */
static inline void limit_memory(rlim_t spare_bytes) {
    struct rlimit limit;
    unsigned long pages = 0;
    check_with_real_memory();
    FILE *status = fopen("/proc/self/statm", "r");
    CHECK(status && fscanf(status, "%lu", &pages) == 1 && !fclose(status) && !getrlimit(RLIMIT_AS, &limit));
    limit.rlim_cur = pages * sysconf(_SC_PAGESIZE) + spare_bytes;
    CHECK(!setrlimit(RLIMIT_AS, &limit));
}

#endif
