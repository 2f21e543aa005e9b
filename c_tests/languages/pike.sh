# Pike's GL module, which is linked against the system's libGL, with only LD_PRELOAD.
# packages: pike8.0-core pike8.0-gl
unset LD_LIBRARY_PATH
LD_PRELOAD=$TEST_LIBRARY pike8.0 "$TEST_ROOT/c_tests/languages/figure.pike" >drawn
printf '%s\n' ....... .####.. .####.. .####.. ....... | diff - drawn
