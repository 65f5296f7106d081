async function fail() {
    await null;
    throw new RangeError('too far'); // expect error 3:15 RangeError: too far (in frame 1)
}
function draw() {
    fail();
    noLoop();
}
