import p5 from 'p5';
import Shape, { count, increment, width as wide } from 'parts/index.js';
import * as parts from './parts/index.js';

increment();
increment();
console.log(count, parts.count, +parts.odd.isOdd(3), Shape.name);
console.log(Object.keys(parts).join());
const { default: data } = await import('./parts/data.json');

new p5(p => {
    p.setup = () => {
        p.createCanvas(wide, 30);
        p.print(import.meta.url, data.seven, p.VERSION[0], parts.isEven(10));
    };
});
