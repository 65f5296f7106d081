// The built-in filters. FILTER names the function to apply.

in vec2 vTexCoord;

uniform sampler2D tex0;
uniform float amount;
uniform float firstRow; // of the tile that is drawn, which is all that tex0 holds
uniform vec2 stride; // of a blur: one drawing unit along its axis
uniform mat3 cameraToWorld;
uniform vec2 fieldOfView;

out vec4 p5Color;

const float PI = 3.14159265;

ivec2 placeInTile() {
    return ivec2(gl_FragCoord.x, gl_FragCoord.y - firstRow);
}

vec4 source() {
    return texelFetch(tex0, placeInTile(), 0);
}

vec3 straight() {
    vec4 color = source();
    return color.a > 0.0 ? color.rgb / color.a : vec3(0.0);
}

vec4 withAlpha(vec3 color) {
    return vec4(color, 1.0) * source().a;
}

float luma() {
    return dot(straight(), vec3(0.2126, 0.7152, 0.0722));
}

vec4 flip() {
    ivec2 place = placeInTile();
    return texelFetch(tex0, ivec2(place.x, textureSize(tex0, 0).y - 1 - place.y), 0);
}

vec4 gray() {
    return withAlpha(vec3(luma()));
}

vec4 invert() {
    return withAlpha(1.0 - straight());
}

vec4 opaque() {
    return vec4(straight(), 1.0);
}

vec4 threshold() {
    return withAlpha(vec3(step(floor(255.0 * amount) / 255.0, luma())));
}

vec4 posterize() {
    return withAlpha(min(floor(amount * straight()) / (amount - 1.0), 1.0));
}

// The pixel or the neighbour whose brightness, times `sense`, is greatest. `amount` is the number
// of neighbours, 4 or 8.
vec4 extreme(float sense) {
    const vec2 AROUND[8] = vec2[](vec2(-1, 0), vec2(1, 0), vec2(0, -1), vec2(0, 1), vec2(-1, -1),
                                  vec2(-1, 1), vec2(1, -1), vec2(1, 1));
    vec3 weights = sense * vec3(77.0, 151.0, 28.0);
    vec4 best = source();
    for (int i = 0; i < int(amount); i++) {
        vec4 other = textureLod(tex0, vTexCoord + AROUND[i] / vec2(textureSize(tex0, 0)), 0.0);
        if (dot(other.rgb, weights) > dot(best.rgb, weights))
            best = other;
    }
    return best;
}

vec4 dilate() {
    return extreme(1.0);
}

vec4 erode() {
    return extreme(-1.0);
}

// A wide blur spreads its taps out, and jitters them so that they leave no bands.
vec4 blur() {
    const float MOST_TAPS = 64.0;
    float wanted = floor(7.0 * amount);
    wanted += 1.0 - mod(wanted, 2.0);
    float taps = min(wanted, MOST_TAPS), spacing = wanted / taps;
    float radius = 0.5 * (taps - 1.0) * spacing;
    float noise = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (float tap = 0.0; tap < taps; tap++) {
        float x = tap * spacing - radius + (spacing - 1.0) * (noise - 0.5);
        float weight = (radius - abs(x)) * (radius - abs(x));
        sum += weight * textureLod(tex0, vTexCoord + x * stride, 0.0);
        total += weight;
    }
    return sum / total;
}

vec4 panorama() {
    vec3 d = cameraToWorld * normalize(vec3(fieldOfView * (0.5 - vTexCoord), 1.0));
    return textureLod(tex0, vec2(0.5 + atan(d.x, -d.z) / (2.0 * PI), 0.5 - 0.5 * d.y), 0.0);
}

void main() {
    p5Color = FILTER();
}
