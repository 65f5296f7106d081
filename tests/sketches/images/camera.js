// flags --frames 1 --camera assets/tiles.png
// expect pixel 3 0 b4001eff
// expect pixel 0 2 b4001eff

let plain, mirrored;

function setup() {
    createCanvas(4, 4);
    plain = createCapture(VIDEO);
    mirrored = createCapture(VIDEO, { flipped: true });
}

function draw() {
    image(plain, 0, 0);
    image(mirrored, 0, 2);
}
