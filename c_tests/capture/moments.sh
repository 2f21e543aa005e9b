# When a frame is captured, for each kind of drawable.
# packages: netpbm libx11-dev
# xvfb: -extension GLX
. "$TEST_ROOT/c_tests/capture/programs/frames.sh"

# gives 'STEP...' NUMBER:RED...
gives() {
    check_status $finished captured ./frames $1
    check_silent
    shift
    check_frames "$@"
}

gives 'double 10 flush swap swap 20 finish swap 30' 1:10 2:10 3:20
gives 'double 10 swap front flush 20 flush' 1:10 2:20
gives 'double 10 flush 20 finish' 1:20
gives 'single 10 flush flush swap 20 swap 30' 1:10 2:20 3:30
gives 'pbuffer 10 finish finish 20 flush 30' 1:10 2:20 3:30
gives 'pbuffer 10 finish swap 20 flush 30 swap 40' 1:10 2:30
gives 'osmesa flush 10 finish finish 20 other-buffer 30 destroy-osmesa' 1:10 2:20 3:30
gives 'own 10 flush 20 destroy-own own 30' 1:10 2:20 3:30
gives 'flush 10 20 flush finish 30' 1:20 2:30
gives '10 flush' 1:10
gives '10 fork 20' 1:20
gives 'flush'

check_status $finished captured PLUMBGL_SIZE= ./frames grow flush
check_frames

# A handler may have interrupted a GL call, so its `exit` leaves the context alone.
check_status 10 captured ./frames 10 flush 20 signal
check_frames 1:10
