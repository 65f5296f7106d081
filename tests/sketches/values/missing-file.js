function preload() {
    loadJSON('nowhere.json'); // expect error 2:5 cannot load 'nowhere.json': there is no file
}

function setup() {}
