# `make install` and `make uninstall`.
# packages: cmake man-db mesa-utils netpbm pkgconf libglfw3-dev
# xvfb: -extension GLX
. "$TEST_ROOT/c_tests/packages/harness/check.sh"

# Staged in DESTDIR and then moved into place, as a packager does.
prefix="$PWD/my R&D"
make_package install PREFIX="$prefix" DESTDIR="$PWD/staged"
mv "staged$prefix" "$prefix"
check_equal "$(find staged ! -type d)" ''
check_installation "$prefix"

# What pkg-config records also leads GLFW, which opens GL by other names, to the library.
support=$TEST_ROOT/c_tests/support
flags=$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs plumbgl)
eval 'cc -I"$support" "$TEST_ROOT/c_tests/clients/glfw.c" "$support/check.c" "$support/canvas.c" -lglfw -lm -o glfw' "$flags"
./glfw glx

# Installing twice is harmless, and uninstalling takes only what is ours.
HOME=$PWD make_package install 'PREFIX=~/my R&D/'
touch "$prefix/bin/other" "$prefix/lib/pkgconfig/other.pc"
make_package uninstall PREFIX="$prefix"
check_equal "$(cd "$prefix" && find . ! -type d -o -name '*plumbgl*' | sort | xargs)" './bin/other ./lib/pkgconfig/other.pc'
