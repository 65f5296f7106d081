// expect error uncaught oops (in frame 1)
function draw() {
    throw 'oops';
}
