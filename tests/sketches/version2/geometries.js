// Built geometries take the fill that they are drawn with, unless they set one.
// flags --p5 2
function setup() {
    createCanvas(240, 160, WEBGL);
    background(220);
    lights();
    noStroke();
    const mixed = buildGeometry(() => {
        sphere(15);
        translate(30, 0);
        fill('blue');
        sphere(15);
    });
    const faceted = buildGeometry(() => sphere(28, 6, 4)).computeNormals(SEGMENTED);
    const striped = buildGeometry(() => sphere(28));
    for (const { y } of striped.vertices) striped.vertexProperty('aTone', [y / 28, 0.5, -y / 28]);
    const toned = baseColorShader().modify({
        vertexDeclarations: 'in vec3 aTone;',
        'Vertex getObjectInputs': `(Vertex inputs) {
            inputs.color = vec4(aTone, 1.0);
            inputs.position.x += 20.0 * float(gl_InstanceID);
            return inputs;
        }`,
    });
    const cells = [
        () => model(mixed),
        () => model(faceted),
        () => {
            shader(toned);
            model(striped);
        },
        () => {
            shader(toned);
            beginShape();
            for (const [x, y] of [[-25, -25], [25, -25], [25, 25], [-25, 25]]) {
                vertexProperty('aTone', [x / 25, y / 25, 0]);
                splineVertex(x, y);
            }
            endShape(CLOSE);
        },
        () => {
            shader(baseMaterialShader().modify({
                'Vertex getWorldInputs': `(Vertex inputs) {
                    inputs.position.x += 25.0 * float(gl_InstanceID);
                    return inputs;
                }`,
            }));
            instances(4).box(15);
        },
    ];
    fill('orange');
    cells.forEach((drawCell, index) => {
        push();
        translate(80 * (index % 3) - 85, 80 * Math.floor(index / 3) - 40);
        drawCell();
        pop();
    });
}
