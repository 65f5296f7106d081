// expect error set-up never ends
async function setup() {
    setInterval(() => {}, 10);
    await new Promise(() => {});
}
