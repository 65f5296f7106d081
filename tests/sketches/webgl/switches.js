// The depth test, the depth mask, culling, the blend function and clearing.
function pair(x, between) {
    push();
    translate(x, 0, 20);
    fill(255, 0, 0);
    plane(30);
    between();
    translate(8, 8, -40);
    fill(0, 0, 255);
    plane(30);
    pop();
}

function setup() {
    createCanvas(260, 100, WEBGL);
    const gl = drawingContext;
    noStroke();
    gl.clearColor(0, 0.3, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    pair(-105, () => {});
    pair(-60, () => gl.disable(gl.DEPTH_TEST));
    gl.enable(gl.DEPTH_TEST);
    gl.depthMask(false);
    pair(-15, () => gl.depthMask(true));

    gl.enable(gl.CULL_FACE);
    fill(255);
    triangle(20, -40, 50, -40, 20, -10);
    triangle(20, 10, 20, 40, 50, 10);
    gl.disable(gl.CULL_FACE);

    gl.blendFunc(gl.ONE, gl.ONE);
    fill(120, 0, 60, 200);
    rect(65, -20, 35, 35);
    rect(80, -5, 35, 35);
}
