const x = random(5); // expect error 1:11 random is not defined; p5.js's names exist only once the sketch has started
function setup() {
    print(x);
}
