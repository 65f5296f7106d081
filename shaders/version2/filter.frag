// p5.js 2's base shader for filters. Its hook's colours are not premultiplied.

#include <p5/transform.glsl>

in vec2 vTexCoord;

uniform sampler2D tex0;
uniform vec2 canvasSize, texelSize;

out vec4 p5Color;

struct FilterInputs {
    vec2 texCoord;
    vec2 canvasSize;
    vec2 texelSize;
};

vec4 getTexture(sampler2D content, vec2 texCoord) {
    return p5Unpremultiply(texture(content, texCoord));
}

#include <hooks>

#ifndef HOOK_getColor
#define HOOK_getColor(inputs, content) getTexture(content, vTexCoord)
#endif

void main() {
    p5Color = p5Premultiply(HOOK_getColor(FilterInputs(vTexCoord, canvasSize, texelSize), tex0));
}
