/* Seeded random programs of valid and invalid calls to every function. docs/reliability.md describes them. */
// ways: linked
// generator: generate
#define _GNU_SOURCE
#include "runs.h"

#include <pthread.h>
#include <regex.h>

static const struct host plain = {OURS, "sse2", "1", false};
static struct run *first, *second;

static bool is_repeatable(uint64_t seed, const bool *is_skipped) {
    static const struct host others[] = {{OURS, "avx2", "3", true}, {OURS, "avx512", "2", false}};
    plan(first, seed, seed % 4 == 0, is_skipped), plan(second, seed, seed % 4 == 0, is_skipped);
    if (!execute(first, plain, random_program)) return false;
    for (int i = 0; i < COUNT(others); i++)
        if (!execute(second, others[i], random_program) || !are_identical(first, second, others[i].simd)) return false;
    return true;
}

TEST(every_simd_level_thread_count_and_rounding_mode_gives_the_same_bytes) {
    check_not_in_way("valgrind", "valgrind has no floating-point traps");
    first = new_run(), second = new_run();
    check_programs(is_repeatable, 40);
}

/* A list runs on past an error, and keeps the commands that fail as it is compiled. */
static bool must_change_nothing(const struct record *call) {
    int family = call->function->family;
    bool ends_other_calls = family == CallList || family == CallLists || family == End || family == GetError;
    return call->owns_error && call->error && !call->is_in_list && !ends_other_calls;
}

static bool ignores_failed_calls(uint64_t seed, const bool *is_skipped) {
    const struct host host = {OURS, "avx512", "1", false};
    plan(first, seed, true, is_skipped);
    if (!execute(first, host, random_program)) return false;
    // The debug log does change.
    for (int i = 0; i < first->count; i++) first->is_skipped[i] |= first->calls[i].arguments[0] == GL_DEBUG_OUTPUT;
    if (!execute(first, host, random_program)) return false;
    plan(second, seed, true, first->is_skipped);
    for (int i = 0; i < first->count; i++) second->is_skipped[i] |= must_change_nothing(&first->calls[i]);
    return execute(second, host, random_program) && (run = first, are_identical(first, second, "without the failed calls"));
}

TEST(a_call_that_fails_changes_nothing) {
    first = new_run(), second = new_run();
    check_programs(ignores_failed_calls, 20);
}

static void run_in_little_memory(void) {
    Stream stream = run->seed;
    limit_memory(below(&stream, 4 << 20) >> below(&stream, 4)), random_program();
}

static bool survives_little_memory(uint64_t seed, const bool *is_skipped) {
    plan(first, seed, false, is_skipped);
    return execute(first, (struct host){OURS, "avx512", seed % 2 ? "1" : "3", false}, run_in_little_memory);
}

TEST(memory_may_run_out_at_any_call) {
    check_with_real_memory();
    first = new_run();
    check_programs(survives_little_memory, 60);
}

static OSMesaContext shared_context;

static void *run_with_shared_objects(void *seed) {
    run = new_run(), prepare_slots();
    run->seed = (uintptr_t)seed, run->shares_objects = true;
    OSMesaContext context = open_context(shared_context);
    learn_state(), random_program(), FIND(OSMesaDestroyContext)(context);
    return NULL;
}

/* The programs use the same few names, so they keep redefining and deleting what the others draw with and to. */
static void run_beside_others(void) {
    pthread_t threads[3];
    shared_context = FIND(OSMesaGetCurrentContext)(), run->shares_objects = true;
    for (int i = 0; i < COUNT(threads); i++) CHECK(!pthread_create(&threads[i], NULL, run_with_shared_objects, (void *)(mix(run->seed) + i)));
    random_program();
    for (int i = 0; i < COUNT(threads); i++) pthread_join(threads[i], NULL);
}

static bool survives_sharing(uint64_t seed, const bool *is_skipped) {
    plan(first, seed, false, is_skipped);
    return execute(first, (struct host){OURS, "avx512", "3", false}, run_beside_others);
}

TEST(threads_may_do_anything_to_the_objects_that_they_share) {
    first = new_run();
    check_programs(survives_sharing, 15);
}

TEST(the_programs_use_every_command_successfully_and_keep_drawing) {
    int successes[FAMILIES] = {0}, pictures = 0, new_pictures = 0;
    first = new_run();
    for (int seed = 1; seed <= 40; seed++) {
        uint64_t last = 0;
        plan(first, seed, true, (bool[MAX_CALLS]){0});
        if (!execute(first, (struct host){OURS, "avx512", "1", false}, random_program)) FAIL("%s", fault);
        for (const struct record *call = first->calls; call < first->calls + first->count; call++) {
            successes[call->function->family] += call->was_made && !call->error;
            if (call->function->family == ReadPixels && call->arguments[2] == WIDTH && call->arguments[4] == GL_RGBA)
                pictures++, new_pictures += call->digest != last, last = call->digest;
        }
    }
    for (int i = 0; i < COUNT(functions); i++) {
        // These need sync objects or a compressed format that is not two-dimensional, and we have neither.
        bool can_succeed = !strstr(functions[i].name, "PtrLabel") && !(strstr(functions[i].name, "Compressed") && strpbrk(functions[i].name, "13"));
        if (can_succeed && !successes[functions[i].family]) FAIL("%s never succeeds", functions[i].name);
    }
    printf("%d of %d pictures are new\n", new_pictures, pictures);
    CHECK(new_pictures > pictures / 3);
}

static void call_each_within_a_primitive(void) {
    for (int i = 0; i < COUNT(functions); i++) CALL(Begin), make_call(&functions[i], NULL, 0), CALL(End);
}

TEST(only_vertex_commands_are_allowed_between_begin_and_end) {
    regex_t allowed;
    CHECK(!regcomp(&allowed, "^gl((Vertex|Color|SecondaryColor|Normal|TexCoord|MultiTexCoord|Eval(Coord|Point))[1-4]|"
                             "(FogCoord|Index)(.|ub)v?$|EdgeFlagv?$|Material|ArrayElement|CallList)", REG_EXTENDED));
    first = new_run();
    first->reads_every_error = true;
    if (!execute(first, plain, call_each_within_a_primitive)) FAIL("%s", fault);
    for (int i = 0; i < COUNT(functions); i++) {
        const struct record *call = &first->calls[3 * i + 1], *end = call + 1;
        bool is_allowed = !regexec(&allowed, functions[i].name, 0, NULL, 0);
        check_case("%s", describe(call));
        // A vector parameter in scalar form, or an operand that is out of range, may be noticed first.
        if (is_allowed) CHECK(end->error != GL_INVALID_OPERATION);
        else CHECK_EQ(end->error, GL_INVALID_OPERATION);
    }
    regfree(&allowed);
}
