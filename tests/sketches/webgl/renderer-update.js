// _update() starts a graphics' frame: it resets the transform and the lights, and clears the depth.
// expect print 255,0,0,255
function setup() {
    const layer = createGraphics(20, 20, WEBGL).noStroke();
    layer.ambientLight(50);
    layer.translate(0, 0, 5).plane(20);
    layer.translate(100, 0);
    layer._renderer._update();
    layer.fill(255, 0, 0).plane(10);
    print(layer.get(10, 10).join());
}
