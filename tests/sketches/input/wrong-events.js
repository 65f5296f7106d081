// flags --events assets/wrong.json
// expect error assets/wrong.json: item 2: "button" must be "down" or "up", not "left"
function setup() {}
