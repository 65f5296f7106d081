// A tint that is not white lightens translucent pixels. The levels are those of p5.js.
function setup() {
    createCanvas(2, 2);
    const sprite = createImage(2, 1);
    sprite.set(0, 0, [200, 40, 10, 128]);
    sprite.set(1, 0, [0, 0, 0, 128]);
    sprite.updatePixels();
    tint(200);
    image(sprite, 0, 0);
    tint(255, 128);
    image(sprite, 0, 1);
}
// expect pixel 0 0 a1342080 3
// expect pixel 1 0 1a1a1a80 3
// expect pixel 1 1 00000040 1
