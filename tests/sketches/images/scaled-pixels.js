// flags --scale 2
// expect size 4x2
// expect pixel 3 1 090909ff

function setup() {
    createCanvas(2, 1);
    loadPixels(); // expect warning --scale multiplies the pixel density
    set(1, 0, 9);
    updatePixels();
}
