// What both stages of the batch share. Fills, strokes and points are one draw, so each vertex says
// what it is by its role bits; see render/webgl/batch/batch.h. ROLES holds the bits that occur in
// this batch, and all code for the others folds away.

#include <p5/lighting.glsl>
#include <p5/stroke.glsl>

#define USES(role) ((ROLES & (role)) != 0)
#define IS(role) (USES(role) && (roles & (role)) != 0)

flat VARYING int vRoles;
flat VARYING vec4 vColor; // premultiplied; zero if it is SHADED
VARYING vec4 vShade;      // not premultiplied; zero unless it is SHADED
VARYING vec3 vPosition;
VARYING vec3 vNormal;
VARYING vec2 vPlace;      // in a texture, or in the shape that a CUT trims to
flat VARYING float vStraight; // how far that shape runs along x before it rounds off
flat VARYING vec3 vDisc;      // the inner and outer apothems, squared; the angle of one side
