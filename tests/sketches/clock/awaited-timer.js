// An async setup() means version 2. It gets its timer at once, and the clock stays at 0.
async function setup() {
    await new Promise(resume => setTimeout(resume, 5000));
    print(VERSION[0], millis());
}
async function draw() {
    await null;
    print(frameCount);
    if (frameCount === 2) noLoop();
}
// expect print 2 0
// expect print 1
// expect print 2
