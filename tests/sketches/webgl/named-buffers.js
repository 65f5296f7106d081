// Older sketches draw a p5.Geometry through the renderer, by a name.
// expect print false true
// expect pixel 7 7 ff0000ff
// expect pixel 14 14 0000ffff
// expect pixel 28 24 ff0000ff
// expect pixel 68 16 ff0000ff
function setup() {
    const renderer = createCanvas(90, 40, WEBGL), geometry = new p5.Geometry();
    geometry.vertices.push(createVector(0, 0), createVector(10, 0), createVector(0, 10));
    geometry.faces.push([0, 1, 2]);
    background(0, 0, 255);
    fill(255, 0, 0);
    noStroke();

    const wasKnown = renderer.geometryInHash('corner');
    renderer.createBuffers('corner', geometry);
    print(wasKnown, renderer.geometryInHash('corner'));
    translate(-40, -15);
    renderer.drawBuffers('corner');
    translate(20, 0);
    renderer.drawBuffersScaled('corner', 2, 3, 1);

    translate(30, 0);
    geometry.vertices[1].x = geometry.vertices[2].y = 30;
    renderer.createBuffers('corner', geometry);
    renderer.drawBuffers('corner');
}
