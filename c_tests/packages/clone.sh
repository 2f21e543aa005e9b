# What is committed builds and installs from a clone, and works once that is gone.
# packages: cmake man-db mesa-utils netpbm pkgconf git
# minutes: 20
. "$TEST_ROOT/c_tests/packages/harness/check.sh"

git clone --quiet "file://$TEST_ROOT" checkout
# Only the dependencies' builds are reused.
mkdir checkout/target
cp -a "${TEST_LIBRARY%/*}" checkout/target
unset CARGO_TARGET_DIR
(cd checkout && cargo clean --release --package plumbgl && rm -rf target/release/lib target/release/.built)
make -C checkout install PREFIX="$PWD/prefix"
rm -rf checkout
check_installation "$PWD/prefix"
