struct Hit { float t[2], u; vec3 p; };
struct { Hit hits[3]; } all, other[2];
uniform float gain = 0.5, taps[] = { 1, 2, 3, };
uniform sampler2D texture;
layout(std140) uniform Block { vec4 tint; };
const float A = 2.0, B = gain * A;
float[] scaled = float[](gain, B);
float sample;
vec2 pow(vec2 a, float b) { return pow(a, vec2(b)); }
float march(in vec3 p, out Hit hit, out float[2] ends);
float round(float x) { for (float i, j = 1.0; i < j; i++) { Hit h; int k[2]; } return 1; }
void main() { gl_FragColor = texture2D(texture, pow(vec2(round(B)), 2.0)); }
