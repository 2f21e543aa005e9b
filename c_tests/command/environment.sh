# What `plumbgl run` gives the program.
unset LD_LIBRARY_PATH
folder=$(cd "$TEST_LIBRARY_FOLDER" && pwd -P)
loader='echo "$LD_PRELOAD|$LD_LIBRARY_PATH"'

check_equal "$(LD_PRELOAD= LD_LIBRARY_PATH= "$TEST_COMMAND" run -- sh -c "$loader")" "$folder/libGL.so.1|$folder"
check_equal "$(LD_PRELOAD=libm.so.6 LD_LIBRARY_PATH=/a:/b "$TEST_COMMAND" run -- sh -c "$loader")" \
    "libm.so.6:$folder/libGL.so.1|$folder:/a:/b"
check_equal "$("$TEST_COMMAND" run --debug printenv PLUMBGL_DEBUG)" 1
check_equal "$(echo typed | "$TEST_COMMAND" run cat)" typed
check_equal "$("$TEST_COMMAND" run printf '[%s]' --debug '' 'a b' '*' "$(printf '\377')")" "$(printf '[--debug][][a b][*][\377]')"

# Reached through a symlink, from a folder that LD_PRELOAD could not name, by a program built with AddressSanitizer.
mkdir -p 'my tools: 1/lib'
cp "$TEST_COMMAND" 'my tools: 1'
cp "$TEST_LIBRARY" 'my tools: 1/lib/libGL.so.1'
ln -s 'my tools: 1/plumbgl' link
printf '#include <GL/gl.h>\n#include <stdio.h>\nint main(void) { puts((char *)glGetString(GL_VENDOR)); }' >vendor.c
cc -fsanitize=address vendor.c -lGL -o vendor
check_equal "$(./link run ./vendor)" PlumbGL

cp "$TEST_COMMAND" alone
check_status 125 ./alone run true
check_said 'there is no libGL.so.1 in'
