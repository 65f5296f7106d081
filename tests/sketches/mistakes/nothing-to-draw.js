// expect error it defines no setup() or draw()
console.log([].map(value => value));
