# glxinfo with only LD_PRELOAD, then with only the folder, on servers with and without GLX.
# packages: mesa-utils
# xvfb:
# xvfb: -extension GLX
unset LD_LIBRARY_PATH
for setting in "LD_PRELOAD=$TEST_LIBRARY" "LD_LIBRARY_PATH=$TEST_LIBRARY_FOLDER"; do
    env "$setting" LD_DEBUG=files LD_DEBUG_OUTPUT=loaded glxinfo -l >report
    for line in 'direct rendering: Yes' 'GLX version: 1.4' 'OpenGL renderer string: PlumbGL' \
        'GL_ALIASED_LINE_WIDTH_RANGE = 1, 2048' ' GLXFBConfigs:'; do
        grep -qF "$line" report || { cat report; echo "missing with $setting: $line"; exit 1; }
    done
    if grep -E '_mesa\.so|_dri\.so|libglapi' loaded.*; then exit 1; fi
done
