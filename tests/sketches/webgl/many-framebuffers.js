// Framebuffers that the sketch has dropped count against no limit.
function setup() {
    createCanvas(8, 8, WEBGL);
    let last;
    for (let i = 0; i < 1000; i++) last = createFramebuffer();
    last.draw(() => background(0, 0, 255));
    image(last, -4, -4);
}
// expect pixel 4 4 0000ffff
