# `plumbgl run` says plainly why a program did not run on the library.
# packages: mesa-utils
run() { "$TEST_COMMAND" run "$@"; }

check_status 0 run true
check_said 'true never reached the library'
check_status 255 run sh -c 'glxinfo 2>/dev/null'
check_said 'DISPLAY is not set, so try --headless'

check_status 127 run no-such-program
check_said 'no-such-program: program not found'
echo '#!/no/such/shell' >launch-me
check_status 126 run ./launch-me
check_said 'Permission denied'
chmod +x launch-me
check_status 126 run ./launch-me
check_said 'the interpreter or loader that it names is missing'
check_status 127 run launch-me
check_said 'did you mean ./launch-me?'

mkdir bin
printf '\177ELF\001\001\001' >bin/old
chmod +x bin/old
check_status 126 env PATH="$PWD/bin" "$TEST_COMMAND" run old
check_said 'bin/old is a 32-bit program'

cp /bin/true privileged
chmod u+s privileged
check_status 0 run ./privileged
grep -q 'privileged is setuid' said
# Only root can give a file away.
if chown nobody privileged; then
    chmod u+s privileged
    check_status 126 run ./privileged
    check_said 'privileged is setuid, so the system would ignore LD_PRELOAD'
fi

check_status 125 env PATH="$PWD/bin" "$TEST_COMMAND" run --headless /bin/true
check_said '--headless needs Xvfb, which is not installed'
printf '#!/bin/sh\necho "no fonts" >&2\n' >bin/Xvfb
chmod +x bin/Xvfb
check_status 125 env PATH="$PWD/bin" "$TEST_COMMAND" run --headless /bin/true
check_equal "$(xargs <said)" 'plumbgl: Xvfb did not start no fonts'

for wrong in '--frames 0' '--frames -1' '--frames three' '--headless --screen 640' '--capture out --capture-frames -5'; do
    check_status 2 run $wrong true
    grep -q 'it takes' said
done
