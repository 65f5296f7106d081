// flags --p5 2
async function setup() {
    await createCanvas(20, 20, WEBGPU); // expect error p5render does not have WebGPU
}
