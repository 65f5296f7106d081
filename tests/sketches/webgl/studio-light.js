// An exposure of 0 gives black, and a large one turns any colour white, until noLights().
function setup() {
    createCanvas(30, 10, WEBGL);
    noStroke();
    textureMipmaps();
    fill(255, 0, 0);
    studioLight(0);
    rect(-15, -5, 10, 10); // expect pixel 5 5 000000ff
    studioLight(1000);
    pbrMaterial(0, 1);
    rect(-5, -5, 10, 10); // expect pixel 15 5 ffffffff 2
    noLights();
    rect(5, -5, 10, 10); // expect pixel 25 5 ff0000ff
}
