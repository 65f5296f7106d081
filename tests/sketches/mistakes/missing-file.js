function preload() {
    loadJSON('https://example.com/a/data.json'); // expect error 2:5 download it as 'data.json'
}
function setup() {}
