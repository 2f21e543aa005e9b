"""Draws a wide point and a wide line through PyOpenGL, in a GLUT window."""

from pathlib import Path

from OpenGL import GL, GLUT

GLUT.glutInit()
GLUT.glutInitDisplayMode(GLUT.GLUT_RGB | GLUT.GLUT_DOUBLE)
GLUT.glutInitWindowSize(64, 64)
GLUT.glutCreateWindow(b"test")
GL.glOrtho(0, 64, 0, 64, -1, 1)
GL.glClear(GL.GL_COLOR_BUFFER_BIT)
GL.glPointSize(3)
GL.glBegin(GL.GL_POINTS)
GL.glVertex2f(2.5, 2.5)
GL.glEnd()
GL.glLineWidth(2)
GL.glEnableClientState(GL.GL_VERTEX_ARRAY)
GL.glVertexPointer(2, GL.GL_FLOAT, 0, (GL.GLfloat * 4)(5.5, 2, 9.5, 2))
GL.glDrawArrays(GL.GL_LINES, 0, 2)

red = GL.glReadPixels(0, 0, 12, 5, GL.GL_RED, GL.GL_UNSIGNED_BYTE)
rows = ["".join("#" if value else "." for value in red[12 * y : 12 * y + 12]) for y in range(5)]
assert rows == ["............", ".###.####...", ".###.####...", ".###........", "............"], rows
assert b"PlumbGL" in GL.glGetString(GL.GL_RENDERER)
assert "libglapi" not in Path("/proc/self/maps").read_text()
