// Turns a band of what a bare shader drew, with straight alpha, into premultiplied bytes.

uniform sampler2D picture;
uniform int firstRow;
uniform bool isOpaque;
uniform vec4 backdrop; // premultiplied

out vec4 color;

void main() {
    vec4 texel = texelFetch(picture, ivec2(gl_FragCoord.xy) + ivec2(0, firstRow), 0);
    texel = clamp(mix(texel, vec4(0.0), isnan(texel)), 0.0, 1.0);
    float alpha = isOpaque ? 1.0 : texel.a;
    color = vec4(texel.rgb * alpha, alpha) + backdrop * (1.0 - alpha);
}
