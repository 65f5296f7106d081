export * from './even.js';
export * as odd from './odd.js';
export { isOdd } from './odd.js';

export let count = 0;
export const { width } = { width: 40 };
export const increment = () => count++;
export default class Shape {}
