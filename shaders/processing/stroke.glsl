// Gives Processing's lines and points their width. Places are in eye space.

uniform vec4 viewport;
uniform int perspective;

// Moves a place in clip space by so many pixels or, with perspective, units of eye space.
vec4 p3dSpread(mat4 toClip, vec4 clip, vec2 pixels) {
    vec2 unit = perspective != 0 ? abs(vec2(toClip[0].x, toClip[1].y)) : 2.0 * clip.w / viewport.zw;
    return vec4(clip.xy + pixels * unit, clip.zw);
}

// The corner of a segment that lies `side` pixels to the left of `place`, looking along `onward`.
vec4 p3dLineCorner(mat4 toClip, vec4 place, vec4 onward, float side) {
    vec4 here = toClip * place, change = toClip * onward;
    // The slope at this end holds even if the other is behind the eye.
    vec2 run = (change.xy * here.w - here.xy * change.w) * viewport.zw;
    vec2 across = run == vec2(0.0) ? run : normalize(vec2(-run.y, run.x));
    return p3dSpread(toClip, here, side * across);
}
