# Under LD_PRELOAD, a process that never calls GL pays nothing, whatever the settings say.
cc -Wall -Wextra -Werror "$TEST_ROOT/c_tests/host/programs/idle.c" -o idle
./idle >alone 2>bytes
env LD_PRELOAD="$TEST_LIBRARY" PLUMBGL_DEBUG=1 PLUMBGL_THREADS=wrong PLUMBGL_CAPTURE=frames PLUMBGL_FRAMES=1 ./idle >preloaded 2>said
check_equal "$(cat preloaded)" "$(cat alone)"
[ "$(cat said)" -lt 4096 ] || fail "it said, or allocated, $(cat said)"
check_files . alone bytes idle preloaded said
