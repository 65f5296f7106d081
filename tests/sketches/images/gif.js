// A GIF of four frames of 50 ms, which asks to be played once. Frame n's red is about 60 n.
// flags --frames 20
// expect print 4 frames; browser's order 00001112222333000000
// expect print it ends on 3
// expect print set 2, resized 2x2 1

let gif, order = '';
const shownFrame = () => Math.round(gif.get(0, 0)[0] / 60);

function preload() {
    gif = loadImage('assets/ramp.gif');
}

function draw() {
    image(gif, 0, 0);
    order += gif.getCurrentFrame();
    if (frameCount < 20) return;
    print(`${gif.numFrames()} frames; browser's order ${order}`);
    print(`it ends on ${shownFrame()}`);
    gif.setFrame(2);
    const chosen = shownFrame();
    gif.resize(2, 2);
    gif.setFrame(1);
    print(`set ${chosen}, resized ${gif.width}x${gif.height} ${shownFrame()}`);
}
