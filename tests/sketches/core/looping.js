// Frame 1 always draws, redraw() waits for set-up, and a timer keeps a stopped sketch alive.
// flags --frames 7
function setup() {
    noLoop();
    redraw();
    setTimeout(() => redraw(2), 30);
    setTimeout(loop, 60);
}
function draw() {
    print(frameCount, round(millis()), isLooping());
    redraw();
    if (frameCount === 5) noLoop();
}
// expect print 1 0 false
// expect print 2 33 false
// expect print 3 33 false
// expect print 4 67 true
// expect print 5 83 true
