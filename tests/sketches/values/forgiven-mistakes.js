function setup() {
    for (const name of ['gren', 'bleu']) color(name); // expect warning unknown colour 'gren'
    for (let i = 0; i < 2; i++) createVector(1, 2).div(0); // expect warning div() was given 0
    color('red', 50); // expect error 'red' cannot be followed by 50
}
