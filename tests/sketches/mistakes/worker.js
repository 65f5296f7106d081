function setup() {
    new Worker('a.js'); // expect error 2:9 p5render has no workers
}
