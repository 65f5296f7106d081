#version 100
#define JOIN(a, b) a ## b
#define TWICE(f, x) f(f(x))
#define ALIAS TWICE
#if defined(GL_ES) && (1 << 2) % 3 == 1 || !defined X
#extension GL_OES_standard_derivatives : enable
#elif -1 / 0 > ~2
#error never
#else
#undef ALIAS
#endif
#include <p5/transform.glsl>
#include <hooks>
precision mediump float;
invariant varying vec2 JOIN(u, v);
void main() { gl_FragData[0] = vec4(ALIAS(abs, uv), dFdx(uv)); }
