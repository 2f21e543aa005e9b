C     Draws a wide point and a wide line through the Fortran 77 binding.
      PROGRAM FIGURE
      IMPLICIT NONE
      INCLUDE 'GL/fgl.h'
      CHARACTER*12 ROWS(5)
      INTEGER*1 RED(12, 5)
      REAL*4 SIZE(1), ENDS(4)
      INTEGER*4 LIST, X, Y
      DATA ENDS /5.5, 2.0, 9.5, 2.0/
      DATA ROWS /'............', '.###.####...', '.###.####...',
     &           '.###........', '............'/

      CALL fglOrtho(0D0, 640D0, 0D0, 480D0, -1D0, 1D0)
      CALL fglClear(GL_COLOR_BUFFER_BIT)
      CALL fglColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE)
      LIST = fglGenLists(1)
      CALL fglNewList(LIST, GL_COMPILE)
      CALL fglPointSize(3.0)
      CALL fglBegin(GL_POINTS)
      CALL fglVertex2f(2.5, 2.5)
      CALL fglEnd
      CALL fglEndList
      CALL fglCallList(LIST)

      CALL fglPushAttrib(GL_ALL_ATTRIB_BITS)
      CALL fglLineWidth(2.0)
      CALL fglEnableClientState(GL_VERTEX_ARRAY)
      CALL fglVertexPointer(2, GL_FLOAT, 0, ENDS)
      CALL fglDrawArrays(GL_LINES, 0, 2)
      CALL fglPopAttrib

      CALL fglReadPixels(0, 0, 12, 5, GL_RED, GL_UNSIGNED_BYTE, RED)
      DO 20 Y = 1, 5
        DO 10 X = 1, 12
          IF ((RED(X, Y) .NE. 0) .NEQV. (ROWS(Y)(X:X) .EQ. '#')) STOP 1
   10   CONTINUE
   20 CONTINUE

      CALL fglGetFloatv(GL_POINT_SIZE, SIZE)
      IF (ABS(SIZE(1) - 3.0) .GT. 0.0) STOP 2
      IF (fglIsEnabled(GL_LINE_SMOOTH)) STOP 3
      IF (.NOT. fglIsEnabled(GL_DITHER)) STOP 4
      IF (fglGetString(GL_VENDOR) .NE. 'PlumbGL') STOP 5
      IF (fglGetError() .NE. GL_NO_ERROR) STOP 6
      IF (fglGetString(GL_POINTS) .NE. ' ') STOP 7
      IF (fglGetError() .NE. GL_INVALID_ENUM) STOP 8
      END
