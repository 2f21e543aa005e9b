# Which frames are saved, where, and what happens when they cannot be.
# packages: netpbm libx11-dev
. "$TEST_ROOT/c_tests/capture/programs/frames.sh"
five='10 flush 20 flush 30 flush 40 flush 50'

check_status $finished captured PLUMBGL_CAPTURE_FRAMES=' 1, 3-3,5- ' ./frames $five
check_frames 1:10 3:30 5:50
check_status $finished captured PLUMBGL_CAPTURE_FRAMES=4-2 ./frames 10
check_said 'ignoring PLUMBGL_CAPTURE_FRAMES="4-2": it takes frame numbers'
check_frames 1:10

# Stopping keeps the output that the program had buffered.
check_status 0 captured PLUMBGL_FRAMES=2 ./frames print $five print >printed
check_frames 1:10 2:20
check_equal "$(cat printed)" printed

# The top row comes first, and the same pixels give the same file, however they were drawn.
check_status $finished captured PLUMBGL_THREADS=1 PLUMBGL_SIMD=sse2 ./frames 10 corner 200 save
check_equal "$(pixels_of out/frame-000001.png | cut -d , -f 1 | xargs)" '10 10 10 10 200 10 10 10'
cmp out/frame-000001.png saved.png
check_status $finished captured ./frames osmesa 99 10 corner 200 finish
cmp out/frame-000001.png saved.png

# A path is plain text, and starts from where the program did.
odd='new/Mixed Case %s%n%d $(touch ran) `touch ran`;é '
check_status $finished captured PLUMBGL_CAPTURE="$odd" ./frames chdir 10
check_files "$odd" frame-000001.png
[ ! -e ran ]

touch file
check_status $finished captured PLUMBGL_CAPTURE=file/out ./frames $five
check_said "cannot save frames in $(pwd -P)/file/out: Not a directory"

# A write that fails leaves no part of a file, and an older picture as it was.
cp saved.png out/frame-000001.png
(trap '' XFSZ; ulimit -f 0; LD_PRELOAD=$TEST_LIBRARY PLUMBGL_CAPTURE=out exec ./frames $five) 2>&1 | grep PlumbGL: >said
check_said 'File too large'
check_files out frame-000001.png
cmp out/frame-000001.png saved.png
