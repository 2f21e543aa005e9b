# A setting works as people type it, or gives one line that names it and what it takes.
cc -Wall -Wextra -Werror -I"$TEST_ROOT/include" "$TEST_ROOT/c_tests/host/programs/settings.c" -o settings \
    -L"$TEST_LIBRARY_FOLDER" -Wl,-rpath,"$TEST_LIBRARY_FOLDER" -lGL
unset PLUMBGL_SIMD PLUMBGL_THREADS
usual=$(./settings)

# check_same NAME PLAIN TYPED...
check_same() {
    name=PLUMBGL_$1 expected=$(env "PLUMBGL_$1=$2" ./settings)
    shift 2
    for typed; do
        check_status 0 env "$name=$typed" ./settings >chosen
        check_silent
        check_equal "$(cat chosen)" "$expected"
    done
}

# check_refused NAME TYPED...
check_refused() {
    name=PLUMBGL_$1
    shift
    for typed; do
        check_status 0 env "$name=$typed" ./settings >chosen
        check_said "ignoring $name="
        check_said 'it takes'
        check_equal "$(cat chosen)" "$usual"
    done
}

cr=$(printf '\r') tab=$(printf '\t') hard_space=$(printf '\302\240') mark=$(printf '\357\273\277')
PLUMBGL_SIZE=64x48 PLUMBGL_THREADS=7 PLUMBGL_EXTENSIONS=-GL_EXT_abgr ./settings | grep -x '64x48 7 .* hidden'
check_same SIZE 64x48 64X48 ' 64 x 48 ' 64×48 "64x48$cr" '"64x48"' "'64x48'" "64${hard_space}x${hard_space}48" "${mark}64x48" 064x048
check_same THREADS 7 ' 7' +7 07 "7$cr" "${tab}7" '"7"'
check_same SIMD avx2 AVX2 ' Avx2 ' AVX-2 avx_2
check_same SIMD avx512 AVX-512
check_same EXTENSIONS -GL_EXT_abgr -gl_ext_abgr ' -GL_EXT_abgr, -GL_KHR_debug,' "-GL_KHR_debug$tab-GL_EXT_abgr"
check_same DEBUG 0 off False NO
for name in SIZE THREADS SIMD EXTENSIONS DEBUG FRAMES CAPTURE_FRAMES CAPTURE TALLY; do check_same $name '' '' ' '; done
check_files . chosen said settings

check_refused SIZE 640 640x 0x0 -1x4 640,480 99999x1 1x1x1 6.4x4 "$(printf '\377')" "$(printf '1\n2')"
check_refused THREADS 0 -1 257 many 2.5 99999999999999999999999
check_refused SIMD sse4 mmx 2
check_refused EXTENSIONS GL_EXT_abgr -abgr
check_refused DEBUG verbose
check_refused FRAMES 0 ten 1,000
check_refused CAPTURE_FRAMES 3-2 last

# Root may give a file any group, and others one that they belong to. The kernel treats setgid and setuid alike.
group=$( (id -G | tr ' ' '\n'; [ "$(id -u)" != 0 ] || echo 65534) | grep -vx "$(id -g)" | head -n 1)
if [ -n "$group" ] && ! findmnt -no OPTIONS -T . | grep -q nosuid && ! grep -q '^NoNewPrivs:.1' /proc/self/status; then
    chgrp "$group" settings
    chmod g+s settings
    check_status 0 env PLUMBGL_SIZE=64x48 PLUMBGL_THREADS=wrong PLUMBGL_DEBUG=1 PLUMBGL_CAPTURE=frames PLUMBGL_TALLY=tally ./settings >chosen
    check_silent
    check_equal "$(cat chosen)" "$usual"
    check_files . chosen said settings
else
    echo 'No program can be made setgid here, so that part is not tested.'
fi
