# `make deb`. The package is unpacked rather than installed, to leave the system as it is.
# packages: cmake man-db mesa-utils netpbm pkgconf
. "$TEST_ROOT/c_tests/packages/harness/check.sh"

make_package deb
dpkg-deb --field plumbgl_*.deb Depends | grep -qE '^libc6 \(>= 2\.[0-9]+\), libgcc-s1$'
check_equal "$(dpkg-deb --contents plumbgl_*.deb | awk '{ print $2 }' | sort -u)" root/root
dpkg-deb --extract plumbgl_*.deb root
check_equal "$(PKG_CONFIG_PATH=root/usr/lib/pkgconfig pkg-config --variable=libdir plumbgl)" /usr/lib/plumbgl
check_installation "$PWD/root/usr" --define-prefix
