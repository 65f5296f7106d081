// The hooks of the base shaders, and a shader each for fills, strokes and images.
// flags --p5 2
async function setup() {
    createCanvas(240, 160, WEBGL);
    const ramp = await loadShader('assets/plain.vert', 'assets/ramp.frag');
    const swap = await loadFilterShader('assets/swap.frag');
    const picture = createGraphics(4, 4);
    picture.background('teal');
    const moving = space => ({
        uniforms: { 'float shift': () => (space === 'Object' ? 0.3 : 12) },
        [`Vertex get${space}Inputs`]: `(Vertex inputs) {
            inputs.position.x += shift;
            inputs.color.g = inputs.texCoord.x;
            return inputs;
        }`,
    });
    const cells = [
        () => shader(baseColorShader().modify(moving('Object'))),
        () => shader(baseMaterialShader().modify(moving('World'))),
        () => shader(baseNormalShader().modify(moving('Camera'))),
        () => {
            shader(ramp);
            strokeShader(baseStrokeShader().modify({
                'StrokeVertex getWorldInputs': `(StrokeVertex inputs) {
                    inputs.weight = 6.0;
                    return inputs;
                }`,
                'vec4 getFinalColor': '(vec4 color, vec2 uv) { return vec4(0.0, 0.5, 1.0, 1.0); }',
            }));
        },
        () => shader(baseMaterialShader().modify({
            'vec4 getFinalColor': '(vec4 color, vec2 uv) { return vec4(color.rgb, uv.x); }',
        })),
        () => {
            imageShader(ramp);
            image(picture, -30, -30, 60, 60);
            texture(picture);
        },
    ];
    background(220, 200, 180);
    lights();
    cells.forEach((prepare, index) => {
        push();
        translate(80 * (index % 3) - 80, 80 * Math.floor(index / 3) - 40);
        rotateZ(0.5);
        fill(200, 0, 60);
        prepare();
        box(34);
        pop();
    });
    filter(swap);
    filter(baseFilterShader().modify({
        'vec4 getColor': `(FilterInputs inputs, in sampler2D content) {
            return getTexture(content, inputs.texCoord + 9.0 * inputs.texelSize);
        }`,
    }));
}
