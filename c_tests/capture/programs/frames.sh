# Builds `frames`, and defines checks of what it leaves in `out`.
cc -Wall -Wextra -Werror -idirafter "$TEST_ROOT/include" "$TEST_ROOT/c_tests/capture/programs/frames.c" -o frames \
    -L"$TEST_LIBRARY_FOLDER" -lGL -lX11
unset LD_LIBRARY_PATH
finished=7

# captured [SETTING]... ./frames STEP...: with only LD_PRELOAD, into a fresh `out`.
captured() {
    rm -rf out
    mkdir out
    env LD_PRELOAD="$TEST_LIBRARY" PLUMBGL_CAPTURE=out PLUMBGL_SIZE=4x2 "$@"
}

# check_frames NUMBER:RED...
check_frames() {
    seen=$(for name in $(ls -A out); do
        echo "$(echo "$name" | sed 's/^frame-0*\(.*\)\.png$/\1/'):$(pixels_of "out/$name" | sort -u | sed 's/,0,0$//')"
    done | xargs)
    check_equal "$seen" "$*"
}
