// Processing's retained shape, with a style and a transform of its own. A whole group becomes one
// buffer, which is uploaded again only after something in it has changed.
#pragma once

#include "render/processing/dialect.h"

enum pshape_form { PSHAPE_PATH, PSHAPE_GEOMETRY, PSHAPE_GROUP };

struct pshape_content {
    struct style style;
    struct image_source *texture;
    mat4s matrix;
    bool is_hidden;
    bool takes_canvas_style; // after disableStyle()
    bool is_recolored;       // the style's fill replaces the geometry's colours

    struct path path; // as it was given: it is cut into triangles when it is drawn
    bool is_in_shape, is_in_contour, closes;
    struct geometry *geometry;
    ARRAY(struct pshape *) children;
};

struct pshape {
    struct resource resource;
    enum pshape_form form;
    struct pshape_content content; // change it through pshape_edit()

    struct pshape_content *saved; // for motion blur, from the first change after a save
    uint64_t *edits,
        last_edit; // a counter that all shapes share, and its value at this one's last edit
    struct p3d_vertices vertices; // its own and its children's
    uint64_t vertices_stamp;      // the latest edit that `vertices` includes
    float reach;                  // the largest of their coordinates
};

// It starts with the current style.
struct pshape *pshape_create(struct p3d *p3d, enum pshape_form form);
struct pshape_content *pshape_edit(struct pshape *shape);

// Exchanges its style, transform, texture and path with the canvas's, so that commands between two
// calls act on the shape. It counts as a change.
void pshape_swap(struct pshape *shape, struct canvas *canvas);

// Its own vertices, as they were given. A group has none.
const struct mesh *pshape_mesh(const struct pshape *shape);
// Calls `visit` on the shape and on all that it holds, parents first, until that fails.
struct pshape_visitor {
    bool (*visit)(struct pshape_visitor *self, struct pshape *shape);
    struct error *error;
    size_t visits;
};
bool pshape_visit(struct pshape *shape, struct pshape_visitor *visitor);
// Of its vertices and its children's, before any of their transforms.
bool pshape_size(struct pshape *shape, vec3s *size, struct error *error);

// Under `model`, with the canvas's camera, lights and shaders.
bool pshape_draw(struct pshape *shape, struct p3d *p3d, mat4s model, struct error *error);
