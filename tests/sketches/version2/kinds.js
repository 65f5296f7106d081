// On a 2D canvas a shape of any kind is one path, in the last colours.
// flags --p5 2
function setup() {
    createCanvas(280, 140);
    background(220);
    strokeWeight(3);
    const kinds = [POINTS, LINES, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN, QUADS, QUAD_STRIP, PATH];
    kinds.forEach((kind, index) => {
        beginShape(kind);
        for (let i = 0; i < 12; i++) {
            fill(20 * i, 120, 0, 160);
            vertex(70 * (index % 4) + 8 + 5 * i, 70 * Math.floor(index / 4) + 8 + 50 * (i % 2));
        }
        endShape(CLOSE);
    });
}
