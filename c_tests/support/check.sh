# The assertions of the tests that are shell scripts. The runner reads this file first, and stops at any failure.

fail() {
    echo "$*"
    exit 1
}

check_equal() { [ "$1" = "$2" ] || fail "got '$1', not '$2'"; }

# check_status STATUS COMMAND...: leaves its standard error in the file `said`.
check_status() {
    wanted=$1 status=0
    shift
    (set +x; "$@" 2>said) || status=$?
    [ "$status" = "$wanted" ] || fail "exit status $status, not $wanted, after: $(cat said)"
}

# The command said one line, with this text in it.
check_said() { [ "$(wc -l <said)" = 1 ] && grep -qF -- "$1" said || fail "it said '$(cat said)', not '$1'"; }
check_silent() { [ ! -s said ] || fail "it said '$(cat said)'"; }

# check_files FOLDER NAME...: hidden files count too.
check_files() {
    folder=$1
    shift
    check_equal "$(LC_ALL=C ls -A "$folder" | xargs)" "$*"
}

# wait_until COMMAND...
wait_until() {
    for _ in $(seq 600); do
        if "$@"; then return; fi
        sleep 0.05
    done
    fail "still false: $*"
}

# The bytes of a PNG's pixels as R, G and B, top row first. It needs the netpbm package.
pixels_of() { pngtopnm "$1" | tail -n +4 | od -An -v -tu1 -w3 | tr -s ' ' , | cut -c 2-; }

# Three pictures of glxgears' red, green and blue gears.
check_gears() {
    check_files "$1" frame-000001.png frame-000002.png frame-000003.png
    for picture in "$1"/*; do
        check_equal "$(pngtopnm "$picture" | sed -n 2p)" '300 300'
        pixels_of "$picture" | awk -F , '
            $1 > 2 * $2 && $1 > 2 * $3 { red++ } $2 > 2 * $1 && $2 > 2 * $3 { green++ } $3 > 2 * $1 && $3 > 2 * $2 { blue++ }
            END { print red, green, blue; exit !(red > 10000 && green > 2000 && blue > 2000 && red + green + blue < 45000) }'
    done
}
