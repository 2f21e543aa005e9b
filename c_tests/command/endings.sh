# `plumbgl run` passes on signals and the exit status, and leaves nothing behind.
# packages: x11-utils
mkdir temporary
export TMPDIR="$PWD/temporary"
is_gone() { ! grep -qs '^State:.[^Z]' "/proc/$1/status"; }

check_status 42 "$TEST_COMMAND" run sh -c 'exit 42'
check_equal "$(python3 -c 'import subprocess, sys; print(subprocess.call(sys.argv[1:]))' \
    "$TEST_COMMAND" run sh -c 'kill -USR2 $$')" -12

for signal in HUP TERM USR1; do
    rm -f ready
    "$TEST_COMMAND" run sh -c "trap 'exit 9' $signal; touch ready; while :; do sleep 0.05; done" &
    wait_until [ -e ready ]
    kill -$signal $!
    status=0
    wait $! || status=$?
    check_equal $status 9
done

# The server has the size that was asked for, and admits only the program.
WAYLAND_DISPLAY=wayland-none "$TEST_COMMAND" run --headless --screen 320X200 sh -euc '
    xdpyinfo | grep -q "dimensions: *320x200 "
    [ -z "${WAYLAND_DISPLAY-}" ]
    ! XAUTHORITY=/dev/null xdpyinfo'
check_files temporary

for signal in TERM KILL; do
    rm -f children
    "$TEST_COMMAND" run --headless sh -c 'grep -ls "^PPid:.$PPID\$" /proc/*/status | cut -d / -f 3 >new; mv new children
        exec sleep 60' &
    wait_until [ -e children ]
    check_equal "$(wc -l <children)" 2
    kill -$signal $!
    wait $! && fail 'it ended as if nothing had happened'
    for child in $(cat children); do wait_until is_gone "$child"; done
    [ $signal = KILL ] || check_files temporary
done
