// flags --events assets/controls.json --frames 1
function setup() {
    const slider = createSlider(0, 100, 5).input(() => print('slider', slider.value()));
    const box = createCheckbox('on').changed(() => print('box', box.checked()));
    const radio = createRadio().changed(() => print('radio', radio.value()));
    ['a', 'b'].forEach(value => radio.option(value));
    const menu = createSelect().changed(() => print('menu', menu.selected()));
    ['cat', 'dog'].forEach(value => menu.option(value));
    createButton('go').mousePressed(() => print('button'));
}

// expect print slider 40
// expect print box true
// expect print radio b
// expect print menu dog
// expect print button
// expect warning element 2 has no choice 'z'
// expect warning there is no element 5; the page has 5 controls
