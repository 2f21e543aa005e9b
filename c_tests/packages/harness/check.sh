# Uses an installation as a newcomer would, with nothing in the environment to help.
unset LD_LIBRARY_PATH
cp -r "$TEST_ROOT/c_tests/packages/harness" .

# check_installation PREFIX [OPTION OF pkg-config]
check_installation() {
    "$1/bin/plumbgl" info | grep -qxF "Library:  $(realpath "$1")/lib/plumbgl/libGL.so"
    PATH=$1/bin:$PATH plumbgl run --headless --frames 3 --capture out -- glxgears
    check_gears out

    eval "cc harness/harness.c $(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config ${2-} --cflags --libs plumbgl) -o by-pkg-config"
    ./by-pkg-config

    cmake -S harness -B build -DCMAKE_PREFIX_PATH="$1" -DCMAKE_INSTALL_PREFIX="$PWD/by-cmake"
    make -C build install test
    by-cmake/bin/harness
    check_files build/out frame-000001.png

    man --warnings -M "$1/share/man" plumbgl 2>said | grep -q -- --headless
    check_silent
    for name in libGL.so.1 libGLX.so.0 libOpenGL.so.0 libEGL.so.1 libOSMesa.so.8 libOSMesa.so.6 libOSMesa.so; do
        check_equal "$(readlink "$1/lib/plumbgl/$name")" libGL.so
    done
    check_files "$1/lib" cmake pkgconfig plumbgl
    check_files "$1/include" plumbgl
}

# Packs what is being tested, without asking cargo whether it is current.
make_package() { make -C "$TEST_ROOT" --old-file="${CARGO_TARGET_DIR:-target}/release/.built" OUTPUT="$PWD" "$@"; }
