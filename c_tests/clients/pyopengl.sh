# PyOpenGL opens libOpenGL.so.0 and libGLX.so.0 by name, so it needs the folder of symlinks.
# packages: python3-opengl libglut-dev
# xvfb: -extension GLX
/usr/bin/python3 "$TEST_ROOT/c_tests/clients/pyopengl.py"
