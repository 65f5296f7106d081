// A camera's size is whole pixels, also when it shows nothing.
// expect warning the camera shows nothing
// expect print 5x3, 60 levels
// expect print <video> [<canvas>, #document]

let camera;

function setup() {
    camera = createCapture(VIDEO).size(5.5, 3.25);
}

function draw() {
    camera.loadPixels();
    print(`${camera.width}x${camera.height}, ${camera.pixels.length} levels`);
    print(camera.elt, [drawingContext.canvas, document]);
    noLoop();
}
