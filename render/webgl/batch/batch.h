// Gathers fills, strokes and points into one draw call, in their painting order. Vertices are put
// into eye space here and carry their own colour, so only a change of projection, texture, lights
// or material ends a batch.
//
// Opaque shapes are not sorted from front to back: with multisampling, llvmpipe spends as much on
// a hidden block of pixels as on one that shows. Nor are they culled against one another: finding
// the third of a field of boxes that is hidden costs as much as drawing it. Thin strokes are quads,
// not GL_LINES, which could not share a draw call with fills.
#pragma once

#include "render/webgl/batch/placement.h"

// What a vertex is. shaders/batch.glsl knows these by the names in batch.c.
enum role {
    ROLE_SHADED = 1 << 0, // its colour varies across the triangle
    ROLE_TEXTURED = 1 << 1,
    ROLE_LIT_BY_VERTEX = 1 << 2,
    ROLE_LIT_BY_PIXEL = 1 << 3,
    ROLE_STROKE = 1 << 4,
    ROLE_JOIN = 1 << 5,
    ROLE_BEVEL = 1 << 6,
    ROLE_POINT = 1 << 7,
    ROLE_CUT = 1 << 8,    // pixels beyond a round or bevelled edge are dropped
    ROLE_CAPPED = 1 << 9, // a segment with round caps, cut sample by sample
    ROLE_DISC = 1 << 10,  // only the samples between two polygons are drawn
};

struct batch_vertex {
    vec3s position;
    float side;
    vec4s color;
    vec3s first; // a fill's normal, or a stroke's tangent
    float weight;
    vec3s second; // uv; a join's onward tangent; a segment's caps; a point's corner
    float roles;
};

enum { REPEAT_SLOTS = 1 << 14 }; // a collision only costs a repeat that goes unnoticed

// Finds stroke segments that are drawn twice; see repeats.c.
struct repeats {
    // By hash, where the latest segment's indices end, counted over all batches so far. So the
    // slots of earlier batches go stale without being cleared.
    uint64_t latest_end[REPEAT_SLOTS];
    uint64_t batch_start;
    ARRAY(size_t) hidden; // the first index of each segment that is drawn again later
};

struct batch {
    struct resource resource;
    struct batcher batcher;
    ARRAY(struct batch_vertex) vertices;
    ARRAY(uint32_t) indices;
    unsigned roles; // all that occur
    bool is_translucent;
    bool is_layered; // each shape is parallel to the screen, and no farther than the one before
    float last_z;
    struct margins margins;
    struct repeats repeats;

    // What its vertices do not carry. Each part counts only if a role needs it.
    struct camera camera;
    struct style style;
    struct lights lights;
    struct texture *texture;
    struct wrapping wrapping;

    ARRAY(vec3s) eye_positions; // of the shape that is being added
};

bool batch_add_fill(struct canvas *canvas, const struct placement *placement, struct error *error);
bool batch_add_stroke(struct canvas *canvas, const struct placement *placement,
                      struct error *error);
bool batch_add_points(struct canvas *canvas, const struct placement *placement,
                      struct error *error);

// The rest is for those three.

// Gives the batch, flushed if the shape could not share its draw call. `roles` are those known so
// far. Null on failure.
struct batch *batch_open(struct canvas *canvas, const struct placement *placement, unsigned roles,
                         struct error *error);
// Fills in `eye_positions`.
void batch_place_vertices(struct batch *batch, const struct placement *placement);

// Whether shaders may stand in for small triangles by choosing samples, and gain by it.
bool batch_picks_samples(const struct canvas *canvas);
bool batch_takes_as_disc(const struct canvas *canvas, const struct placement *placement);
// `vertex` has the fill's colour, normal and roles.
void batch_add_disc(struct batch *batch, const struct placement *placement,
                    struct batch_vertex vertex);
// The stroke of such a disc. False if it must be drawn piece by piece.
bool batch_add_rim(struct batch *batch, const struct canvas *canvas,
                   const struct placement *placement);

// Call it after adding a segment's quad.
void repeats_note_segment(struct batch *batch);
// Before a batch is drawn: takes out the hidden segments, if `may_drop`, and starts afresh.
void repeats_finish(struct batch *batch, bool may_drop);
