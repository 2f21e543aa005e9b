/* The random programs give the same errors and state as on Mesa's OSMesa, but for what differences.txt settles. */
// ways: linked
// generator: generate
// env: GALLIUM_DRIVER=softpipe DRAW_USE_LLVM=0
#define _GNU_SOURCE
#include "runs.h"

#include <regex.h>

static const struct host plumbgl = {OURS, "avx512", "1", false}, mesa = {SYSTEM_OSMESA, "", "", false};
static struct run *ours, *mesas;

/* The lines of differences.txt. */
enum kind { OMIT, ONCE, ALLOW, EITHER, OR, KINDS };
static struct rule { enum kind kind; regex_t pattern; uint64_t pair; } rules[200];
static int rule_count;

static void read_rules(void) {
    static const char *const names[KINDS] = {"omit", "once", "allow", "either", "or"};
    char line[1024], name[16], pattern[1024];
    snprintf(line, sizeof line, "%s/c_tests/random/differences.txt", getenv("TEST_ROOT"));
    FILE *file = fopen(line, "r");
    CHECK(file);
    while (fgets(line, sizeof line, file)) {
        if (line[0] == '#' || sscanf(line, "%15s %[^\n]", name, pattern) != 2) continue;
        struct rule *rule = &rules[rule_count++];
        while (strcmp(names[rule->kind], name)) CHECK(++rule->kind < KINDS);
        rule->pair = rule->kind == OR ? rule[-1].pair : digest(0, pattern, strlen(pattern));
        CHECK(!regcomp(&rule->pattern, pattern, REG_EXTENDED | REG_NOSUB) && rule_count < COUNT(rules));
    }
    fclose(file);
}

/* The seed turns one line of each pair into an `omit`. */
static enum kind kind_of_rule(const struct rule *rule) {
    return rule->kind == (mix(mix(ours->seed) + rule->pair) & 1 ? EITHER : OR) ? OMIT : rule->kind;
}

static bool is_listed(enum kind kind, const char *text) {
    for (int i = 0; i < rule_count; i++)
        if (kind_of_rule(&rules[i]) == kind && !regexec(&rules[i].pattern, text, 0, NULL, 0)) return true;
    return false;
}

static const char *error_name(GLenum error) { return error ? constant_name(error) + strlen("GL_") : "none"; }

static const char *place(const struct record *call) {
    return (const char *[]){"", " in a list", " in a primitive", " in a primitive in a list"}[call->is_in_list + 2 * call->is_in_primitive];
}

/* An integer may be rounded either way, and Mesa computes with floats. */
static bool are_close(double a, double b, bool are_integers) {
    return a == b || (isnan(a) && isnan(b)) || fabs(a - b) <= 1e-3 * fmax(fabs(a), fabs(b)) + (are_integers && fabs(a) > 1 ? 1 : 1e-4);
}

/* Null if there is none. */
static const char *difference(const struct record *a, const struct record *b) {
    static char text[1200];
    bool is_query = !strncmp(a->function->name, "glGet", 5), are_integers = strpbrk(a->function->name + strlen(a->function->name) - 2, "ir");
    if (!a->was_made || !b->was_made) return NULL;
    if (a->error != b->error)
        return sprintf(text, "%s: %s, not %s%s", describe(a), error_name(a->error), error_name(b->error), place(a)), text;
    if (a->error || !a->owns_error) return NULL;
    if (a->result != b->result) return sprintf(text, "%s = %.10g, not %.10g", describe(a), a->result, b->result), text;
    for (int i = 0; is_query && i < SHOWN; i++)
        if (!are_close(a->answers[i], b->answers[i], are_integers))
            return sprintf(text, "%s = %.10g, not %.10g, at %d", describe(a), a->answers[i], b->answers[i], i), text;
    return NULL;
}

static const char *outcome(const struct record *call) {
    static char text[1200];
    return sprintf(text, "%s: %s%s", describe(call), error_name(call->error), place(call)), text;
}

/* A program runs many times and the patterns are slow, so each call remembers the outcome that last matched none. */
static bool is_call_listed(enum kind kind, int index) {
    static uint64_t unlisted[KINDS][MAX_CALLS];
    if (!ours->calls[index].was_made) return false;
    const char *text = outcome(&ours->calls[index]);
    uint64_t key = digest(ours->seed, text, strlen(text));
    if (key != unlisted[kind][index] && is_listed(kind, text)) return true;
    return unlisted[kind][index] = key, false;
}

/* Pixels are not compared, and would take Mesa long. It also reads past some arguments, and can deadlock. */
static void run_without_drawing(void) {
    enum { RASTERIZER_DISCARD = 0x8C89, SECONDS_FOR_MESA = 2 };
    alarm(SECONDS_FOR_MESA);
    for (int i = 0; i < COUNT(slot_ends); i++) slot_ends[i] -= 64;
    ((void (*)(GLenum))FIND(OSMesaGetProcAddress)("glEnable"))(RASTERIZER_DISCARD), random_program();
}

/* A call that only one library obeys leaves their states apart, so both run again without it. */
static bool agrees_without_settled_calls(uint64_t seed) {
    for (bool must_repeat = true; must_repeat;) {
        must_repeat = false;
        if (!execute(ours, plumbgl, random_program)) return false;
        for (int i = 0; i < ours->count; i++)
            if (ours->calls[i].is_undefined || is_call_listed(OMIT, i)) must_repeat = ours->is_skipped[i] = true;
        if (must_repeat) continue;
        plan(mesas, seed, true, ours->is_skipped);
        // Where Mesa crashes or hangs, the comparison ends.
        if (!execute(mesas, mesa, run_without_drawing)) CHECK(mesas->count-- > 0);
        run = ours;
        for (int i = 0; i < mesas->count; i++) {
            const struct record *a = &ours->calls[i], *b = &mesas->calls[i];
            const char *text = difference(a, b);
            if (text && !is_listed(ALLOW, text)) {
                if (!must_repeat) return FAULT("call %d, %s", i, text);
            } else if ((text && !a->error != !b->error && strncmp(text, "glGet", 5)) || is_call_listed(ONCE, i)) {
                must_repeat = ours->is_skipped[i] = true;
            }
        }
    }
    ours->count = mesas->count;
    return true;
}

static bool hides_errors(const struct record *call) { return call->function->family == NewList || call->function->family == Begin; }

/* An error within a list or a primitive cannot be traced to its call, so the program runs first with neither, and
 * then without the calls that failed. */
static bool agrees_with_mesa(uint64_t seed, const bool *is_skipped) {
    plan(ours, seed, true, is_skipped);
    if (!execute(ours, plumbgl, random_program)) return false;
    for (int i = 0; i < ours->count; i++) ours->is_skipped[i] |= hides_errors(&ours->calls[i]);
    int count = ours->count;
    if (!agrees_without_settled_calls(seed)) return false;
    for (int i = 0; i < count; i++) {
        const struct record *call = &ours->calls[i];
        bool must_return = hides_errors(call) || call->function->family == EndList || call->function->family == End;
        ours->is_skipped[i] = must_return ? is_skipped[i] : ours->is_skipped[i] || call->error;
    }
    return agrees_without_settled_calls(seed);
}

static void check_version(void) {
    const char *(*get_string)(GLenum) = (void *)FIND(OSMesaGetProcAddress)("glGetString");
    CHECK(strstr(get_string(GL_VERSION), "Mesa 22.3"));
}

TEST(errors_and_queries_agree) {
    check_not_in_way("sanitized valgrind", "this would check Mesa");
    // Loading Mesa takes longer than running a program, so the children inherit it.
    CHECK(dlopen(SYSTEM_OSMESA, RTLD_NOW));
    read_rules(), ours = new_run(), mesas = new_run();
    if (!execute(mesas, mesa, check_version)) check_not_in_way("linked checked", "the differences are settled only for Mesa 22.3");
    check_programs(agrees_with_mesa, 10);
}
