// The script of the page that --report writes: its sliders, and pictures that grow when clicked.
/* global document, window */
'use strict';

/**
 * @param {Element} frame The figures of one frame.
 * @returns {void}
 */
function connectSlider(frame) {
    const range = frame.querySelector('input');
    const stack = frame.querySelector('div');
    if (!range || !stack) return;
    for (const copy of stack.querySelectorAll('img')) {
        copy.src = frame.querySelector(`.${copy.alt}`)?.getAttribute('src') ?? '';
    }
    const split = () => stack.style.setProperty('--split', `${range.value}%`);
    range.addEventListener('input', split);
    split();
}

/** @returns {void} */
function markEnlarged() {
    const enlarged = new Set([...document.images].filter(each => each.naturalWidth < each.width));
    for (const image of document.images) image.classList.toggle('enlarged', enlarged.has(image));
}

document.querySelectorAll('.frame').forEach(connectSlider);
for (const image of document.images) {
    image.addEventListener('click', () => {
        image.closest('figure')?.classList.toggle('wide');
        markEnlarged();
    });
}
window.addEventListener('load', markEnlarged);
window.addEventListener('resize', markEnlarged);
