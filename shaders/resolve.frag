// Averages the four samples of four pixels at once, each pixel being one word of RGBA8. On a
// software device this takes half the time of a blit, which unpacks every sample into floats.

uniform highp usampler2DMS samples;

out uvec4 p5Pixels;

uvec4 fourPixels(int number) {
    ivec2 first = ivec2(gl_FragCoord.xy) * ivec2(4, 1);
    return uvec4(texelFetch(samples, first, number).r,
                 texelFetch(samples, first + ivec2(1, 0), number).r,
                 texelFetch(samples, first + ivec2(2, 0), number).r,
                 texelFetch(samples, first + ivec2(3, 0), number).r);
}

void main() {
    // Every other channel, so that each has room for its sum.
    const uint ALTERNATE = 0x00ff00ffu, HALF = 0x00020002u;
    uvec4 redBlue = uvec4(HALF), greenAlpha = uvec4(HALF);
    for (int number = 0; number < 4; number++) {
        uvec4 pixels = fourPixels(number);
        redBlue += pixels & ALTERNATE;
        greenAlpha += (pixels >> 8) & ALTERNATE;
    }
    p5Pixels = ((redBlue >> 2) & ALTERNATE) | ((greenAlpha << 6) & ~ALTERNATE);
}
