// Every kind of beginShape(), open above and closed below, with a colour for each vertex.
function setup() {
    createCanvas(320, 130);
    background(255);
    strokeWeight(3);
    const kinds = [POINTS, LINES, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN, QUADS, QUAD_STRIP, TESS];
    for (const [row, mode] of [undefined, CLOSE].entries()) {
        for (const [column, kind] of kinds.entries()) {
            resetMatrix();
            translate(6 + 40 * column, 8 + 62 * row);
            beginShape(kind);
            for (let i = 0; i < 7; i++) {
                fill(40 * i, 200, 255 - 40 * i, 190);
                stroke(255 - 40 * i, 0, 40 * i, 170);
                vertex((i % 2) * 24 + (i % 3) * 2, i * 8);
            }
            endShape(mode);
        }
    }
}
