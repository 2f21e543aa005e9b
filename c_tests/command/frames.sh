# `plumbgl run` with --capture, --capture-frames and --frames.
# packages: netpbm libx11-dev mesa-utils
. "$TEST_ROOT/c_tests/capture/programs/frames.sh"

check_status 0 "$TEST_COMMAND" run --headless --frames 3 --capture gears -- glxgears
check_silent
check_gears gears
check_status 0 "$TEST_COMMAND" run --headless --frames 3 glxgears
check_silent

# The programs of a script share one count, wherever they run.
check_status 0 "$TEST_COMMAND" run --capture out --capture-frames 2- --frames 3 -- \
    sh -c './frames own 10 flush 20; here=$PWD; cd /; "$here/frames" own 30 flush 40; "$here/frames" own 50'
check_frames 2:20 3:30

check_status $finished "$TEST_COMMAND" run --frames 5 ./frames 10
check_said './frames ended after 1 of 5 frames'
check_status $finished "$TEST_COMMAND" run --capture none --capture-frames 2 ./frames 10
check_said 'nothing was captured: ./frames ended before frame 2'
check_status $finished "$TEST_COMMAND" run --capture frames/out ./frames 10 flush 20
check_said 'cannot save frames in'
