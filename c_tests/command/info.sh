# `plumbgl info` asks the library itself, so it shows what the settings do.
PLUMBGL_THREADS=3 PLUMBGL_EXTENSIONS=-GL_EXT_abgr "$TEST_COMMAND" info >report
for line in "Library: +$(realpath "$TEST_LIBRARY")" 'OpenGL: +1\.5 PlumbGL .*' 'GLX: +1\.4' 'EGL: +1\.5 .*' \
    'SIMD: +(SSE2|AVX2|AVX-512|NEON)' 'Threads: +3' ' +GL_ALIASED_LINE_WIDTH_RANGE +1, 2048' ' +GL_MAX_LIGHTS +8' \
    ' +GL_ARB_point_parameters' ' +GLX_ARB_create_context' ' +EGL_EXT_platform_device'; do
    grep -qxE "$line" report || fail "there is no line '$line' in: $(cat report)"
done
if grep -E 'GL_EXT_abgr| $' report; then fail 'it shows a hidden extension, or a limit without a value'; fi
[ "$(uname -m)" != x86_64 ] || PLUMBGL_SIMD=sse2 "$TEST_COMMAND" info | grep -qxE 'SIMD: +SSE2'

check_equal "$("$TEST_COMMAND" --version)" "plumbgl $(sed -n 's/^OpenGL:.* //p' report)"
"$TEST_COMMAND" run --help | grep -q 'plumbgl run --headless --frames 3 --capture out -- glxgears'
