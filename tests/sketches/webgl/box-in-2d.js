function setup() {
    createCanvas(50, 50);
    box(10); // expect error 3:5 box() needs a canvas that was created with WEBGL
}
