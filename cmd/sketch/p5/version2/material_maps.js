// normalTexture() and its kin: images that vary a material, through the base shader's hooks.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { canvasFor } = require('../drawing/forward.js');

/**
 * @typedef {object} Maps
 * @property {unknown} [ambient]
 * @property {unknown} [specular]
 * @property {unknown} [shininess]
 * @property {unknown} [normal]
 * @property {unknown} [bump]
 * @property {number} [scale] Of the normal map or the bump map.
 */

const KINDS = /** @type {const} */ (['ambient', 'specular', 'shininess', 'normal', 'bump']);

const rows = commands(['fillShader', 'resetShader', 'strokeShader', 'texture']);

const HOOKS = {
    fragmentDeclarations: `
        uniform sampler2D ${KINDS.map(kind => `${kind}Map`).join(', ')};
        uniform bool ${KINDS.map(kind => `${kind}IsOn`).join(', ')};
        uniform float mapScale;

        // The directions in which u and v grow along the surface, and its normal.
        mat3 tangentFrame(vec3 normal, vec2 uv) {
            vec2 uvX = dFdx(uv), uvY = dFdy(uv);
            vec3 alongX = dFdx(vViewPosition), alongY = dFdy(vViewPosition);
            float side = uvX.x * uvY.y < uvX.y * uvY.x ? -1.0 : 1.0;
            vec3 u = side * (alongX * uvY.y - alongY * uvX.y);
            vec3 v = side * (alongY * uvX.x - alongX * uvY.x);
            u = normalize(u - normal * dot(normal, u));
            vec3 across = cross(normal, u);
            return mat3(u, dot(across, v) < 0.0 ? -across : across, normal);
        }

        vec2 bumpSlope(vec2 uv) {
            vec3 texel = vec3(1.0 / vec2(textureSize(bumpMap, 0)), 0.0);
            float u = texture(bumpMap, uv - texel.xz).r - texture(bumpMap, uv + texel.xz).r;
            float v = texture(bumpMap, uv - texel.zy).r - texture(bumpMap, uv + texel.zy).r;
            return 0.5 * vec2(u, v);
        }`,
    'Inputs getPixelInputs': `(Inputs inputs) {
        vec2 uv = inputs.texCoord;
        if (ambientIsOn) {
            vec3 given = uHasSetAmbient ? inputs.ambientMaterial : vec3(1.0);
            inputs.ambientMaterial = given * texture(ambientMap, uv).rgb;
        }
        if (specularIsOn) inputs.specularMaterial *= texture(specularMap, uv).rgb;
        if (shininessIsOn) inputs.shininess *= texture(shininessMap, uv).r;
        if (normalIsOn || bumpIsOn) {
            vec3 tilted =
                bumpIsOn ? vec3(bumpSlope(uv), 1.0) : 2.0 * texture(normalMap, uv).rgb - 1.0;
            tilted.xy *= mapScale;
            inputs.normal = normalize(tangentFrame(inputs.normal, uv) * tilted);
        }
        return inputs;
    }`,
};

/** @type {(owner: P5) => import('../webgl/shader.js').Shader} */
const shaderOf = owner => (owner._renderer._mapShader ??= owner.baseMaterialShader().modify(HOOKS));

/** @type {(owner: P5, maps: Maps) => void} */
function sendMaps(owner, maps) {
    const shader = shaderOf(owner).setUniform('mapScale', maps.scale);
    for (const kind of KINDS)
        shader.setUniform(`${kind}IsOn`, Boolean(maps[kind])).setUniform(`${kind}Map`, maps[kind]);
}

/**
 * The sketch's own fill shader comes first.
 * @param {P5} owner
 */
function chooseShader(owner) {
    const { _handle: canvas, _state2: state } = owner._renderer;
    if (state.fillShader) return;
    if (KINDS.some(kind => state.maps[kind])) {
        rows.fillShader.sendAll(canvas, [shaderOf(owner)]);
        return;
    }
    rows.resetShader.send(canvas, 0);
    if (state.strokeShader) rows.strokeShader.sendAll(canvas, [state.strokeShader]);
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    for (const kind of KINDS) {
        /** @type {(this: P5, map: unknown, scale?: number) => P5} */
        fn[`${kind}Texture`] = function (map, scale = 1) {
            canvasFor(this, rows.texture); // it throws unless the canvas is WEBGL
            const tilts = kind === 'normal' || kind === 'bump';
            const replaced = tilts ? { normal: undefined, bump: undefined, scale } : {};
            this._change({ maps: { ...this._renderer._state2.maps, ...replaced, [kind]: map } });
            chooseShader(this);
            return this;
        };
    }
}

module.exports = { install, chooseShader, sendMaps };
