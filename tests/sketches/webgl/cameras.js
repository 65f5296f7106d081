// Cameras are objects with state, and take their angles in the sketch's mode.
function setup() {
    createCanvas(160, 120, WEBGL);
    angleMode(DEGREES);
    const from = createCamera(), to = createCamera(), between = createCamera();
    from.setPosition(0, -100, 300);
    from.lookAt(0, 0, 0);
    to.camera(300, 0, 0, 0, 0, 0, 0, 1, 0);
    between.slerp(from, to, 0.5);
    between.perspective(30, 4 / 3, 10, 1000);
    between.pan(4);
    print(from.eyeY, to.eyeX, round(between.eyeX), round(_renderer._curCamera.eyeZ));
    background(240);
    colorMode(HSB);
    directionalLight(color(200, 80, 100), createVector(-1, 1, -1));
    spotLight(20, 90, 100, 0, 0, 200, 0, 0, -1, 10, 2);
    box(70);
}
