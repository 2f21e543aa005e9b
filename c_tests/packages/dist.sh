# `make dist`.
# packages: cmake man-db mesa-utils netpbm pkgconf
. "$TEST_ROOT/c_tests/packages/harness/check.sh"

make_package dist
tar -xf plumbgl-*.tar.gz
mv plumbgl-*-linux elsewhere
check_installation "$PWD/elsewhere"
