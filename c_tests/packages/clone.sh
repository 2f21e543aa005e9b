# What is committed builds and installs from a clone, and works once that is gone.
# packages: cmake man-db mesa-utils netpbm pkgconf git
# minutes: 20
. "$TEST_ROOT/c_tests/packages/harness/check.sh"

git clone --quiet "file://$TEST_ROOT" checkout
# The clone gets the build, and the times of all that is the same. Cargo then compiles again, which takes minutes, only
# if a file that went into the library is missing from the clone or differs there.
mkdir checkout/target
cp -a "${TEST_LIBRARY%/*}" checkout/target
rm -f checkout/target/release/.built
(cd checkout && find Cargo.* build.rs src) | while read -r path; do
    if diff -r "checkout/$path" "$TEST_ROOT/$path" >/dev/null 2>&1; then touch -r "$TEST_ROOT/$path" "checkout/$path"; fi
done
unset CARGO_TARGET_DIR
make -C checkout install PREFIX="$PWD/prefix"
rm -rf checkout
check_installation "$PWD/prefix"
