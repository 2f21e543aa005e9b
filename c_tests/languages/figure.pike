// Draws a wide line through Pike's GL module, in the implicit context.
import GL;

int main() {
    glOrtho(0.0, 640.0, 0.0, 480.0, -1.0, 1.0);
    glClear(GL_COLOR_BUFFER_BIT);
    glLineWidth(3.0);
    glBegin(GL_LINES);
    glVertex(1.5, 2.5);
    glVertex(5.5, 2.5);
    glEnd();

    System.Memory pixels = System.Memory(7 * 5 * 4);
    glReadPixels(0, 0, 7, 5, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (int y = 0; y < 5; y++) {
        for (int x = 0; x < 7; x++) write(pixels[4 * (7 * y + x)] ? "#" : ".");
        write("\n");
    }
    return 0;
}
