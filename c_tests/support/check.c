/* The `main` of every C test: with no argument it lists the tests, and with a name it runs that one. */
#include "check.h"

#include <stdarg.h>
#if __has_include(<valgrind/valgrind.h>)
#include <valgrind/valgrind.h>
#endif

static struct { const char *name; void (*body)(void); } tests[512];
static int test_count;
static void (*deferred)(void);
static char current_case[2048];
static unsigned long long seed = 1;
static uint64_t random_state;
static int random_used, leaks_are_expected;

void check_register(const char *name, void (*body)(void)) {
    if (test_count == COUNT(tests)) FAIL("too many tests in one file");
    tests[test_count].name = name;
    tests[test_count++].body = body;
}

void check_defer(void (*clean_up)(void)) { deferred = clean_up; }

void check_case(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(current_case, sizeof current_case, format, arguments);
    va_end(arguments);
}

void check_fail(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%s:%d: ", file, line);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    if (*current_case) printf("case: %s\n", current_case);
    if (random_used) printf("TEST_SEED=%llu\n", seed);
    exit(1);
}

void check_equal(const char *file, int line, const char *what, long long actual, long long expected) {
    if (actual != expected)
        check_fail(file, line, "%s is %lld (%#llx), not %lld (%#llx)", what, actual, actual, expected, expected);
}

void check_near(const char *file, int line, const char *what, double actual, double expected, double tolerance) {
    if (!(fabs(actual - expected) <= tolerance))
        check_fail(file, line, "%s is %.9g, not within %g of %.9g", what, actual, tolerance, expected);
}

void check_string(const char *file, int line, const char *what, const char *actual, const char *expected) {
    if (!actual || strcmp(actual, expected))
        check_fail(file, line, "%s is \"%s\", not \"%s\"", what, actual ? actual : "(null)", expected);
}

int check_is_in_way(const char *ways) { return getenv("TEST_WAY") && strstr(ways, getenv("TEST_WAY")); }

void check_not_in_way(const char *ways, const char *reason) {
    enum { LEFT_OUT = 77 };
    if (check_is_in_way(ways)) puts(reason), _Exit(LEFT_OUT);
}

/* AddressSanitizer asks this when the process ends. */
int __lsan_is_turned_off(void) { return leaks_are_expected; }

void check_all_but_leaks(const char *reason) {
    printf("leaks are not checked: %s\n", reason), leaks_are_expected = 1;
#ifdef VALGRIND_CLO_CHANGE
    VALGRIND_CLO_CHANGE("--leak-check=no");
#endif
}

void check_fork_beside_threads(void) {
    check_not_in_way("sanitized", "AddressSanitizer's own locks can hang the child of a fork");
    check_all_but_leaks("a child loses what other threads held");
}

void check_no_mesa(void) {
    static const char *const marks[] = {"_mesa.so", "_dri.so", "libglapi", "libgallium", "libLLVM"};
    char mapping[1024];
    FILE *maps = fopen("/proc/self/maps", "r");
    CHECK(maps);
    while (fgets(mapping, sizeof mapping, maps))
        for (int i = 0; i < COUNT(marks); i++)
            if (strstr(mapping, marks[i])) FAIL("Mesa is in the process: %s", mapping);
    fclose(maps);
}

static uint32_t random_bits(void) {
    random_used = 1;
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(random_state >> 32);
}

int random_below(int bound) { return (int)((uint64_t)random_bits() * (uint64_t)bound >> 32); }
double random_between(double low, double high) { return low + (high - low) * ldexp(random_bits(), -32); }

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (getenv("TEST_SEED")) seed = strtoull(getenv("TEST_SEED"), NULL, 10);
    for (int i = 0; i < test_count; i++) {
        if (argc < 2) {
            puts(tests[i].name);
        } else if (!strcmp(argv[1], tests[i].name)) {
            random_state = seed;
            for (const char *letter = argv[1]; *letter; letter++) random_state = random_state * 31 + *letter;
            tests[i].body();
            if (deferred) deferred();
            return 0;
        }
    }
    if (argc >= 2) FAIL("no test is named %s", argv[1]);
    return 0;
}
