function setup() {
    createCanvas(8, 8);
    print(p5render.ease(0.5, 'bounceOut'), p5render.ease(0.5, [0.25, 0.1, 0.25, 1]).toFixed(4));
}
// expect print 0.765625 0.8024
