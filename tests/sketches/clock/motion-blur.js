// flags --frames 1-2 --motion-blur 2 --fps 10
function draw() {
    print(frameCount, millis(), deltaTime);
}
// expect print 1 0 100
// expect print 1.25 25 25
// expect print 2 100 75
// expect print 2.25 125 25
