// A video of five frames at 10 a second. Frame n's red is 50 n, and its right half has green.
// flags --frames 14 --fps 20
// expect print once 00112233444444, looping 00112233440011
// expect print 16x8, resized 4x2: 32 levels
// expect pixel 2 2 320000ff
// expect pixel 12 2 32ff00ff
// expect pixel 18 2 320000ff
// expect pixel 28 2 32ff00ff

let once, looping, layer;
const seen = ['', ''];

function setup() {
    createCanvas(32, 8);
    once = createVideo('assets/ramp.mov').play();
    looping = createVideo('assets/ramp.mov').loop();
    layer = createGraphics(16, 8, WEBGL);
}

function draw() {
    [once, looping].forEach((video, index) => (seen[index] += video.get(0, 0)[0] / 50));
    image(looping, 0, 0);
    layer.noStroke();
    layer.texture(looping);
    layer.plane(16, 8);
    image(layer, 16, 0);
    if (frameCount < 14) return;
    print(`once ${seen[0]}, looping ${seen[1]}`);
    once.size(4, 2);
    once.loadPixels();
    print(`${looping.width}x${looping.height}, resized 4x2: ${once.pixels.length} levels`);
}
