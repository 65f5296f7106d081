#include "cmd/sketch/rows/context2d_paths.h"

#include "cmd/sketch/rows/context2d_arguments.h"
#include "render/path_object.h"

enum segment { MOVE, LINE, QUAD, CUBIC, CLOSE, RECT, ROUND_RECT, ARC, ARC_TO, ELLIPSE };
enum use { FILL, STROKE, CLIP, IS_IN_PATH, IS_IN_STROKE };

// Null unless the value is a Path2D.
static struct path2d *path_of(struct value value) {
    const struct object *object = value_as(value, &path_type);
    return object ? path_object_path(handle_of(object, struct path_object)) : NULL;
}

// The Path2D that the row is called on, or the current path of its canvas. Null on failure.
static struct path2d *own_path(const struct call *call) {
    struct path2d *path = path_of(call->self);
    struct context2d *context = path ? NULL : call_context2d(call);
    return context ? context2d_path(context) : path;
}

static bool run_segment(struct call *call) {
    struct path2d *path = own_path(call);
    if (!path)
        return false;
    double n[8] = { 0 };
    for (int i = 0; i < call->count && i < (int)COUNT_OF(n); i++)
        n[i] = number_at(call, i);
    switch ((enum segment)call->command->variant) {
    case MOVE: path2d_move_to(path, n[0], n[1]); break;
    case LINE: path2d_line_to(path, n[0], n[1]); break;
    case QUAD: path2d_quad_to(path, n[0], n[1], n[2], n[3]); break;
    case CUBIC: path2d_cubic_to(path, n[0], n[1], n[2], n[3], n[4], n[5]); break;
    case CLOSE: path2d_close(path); break;
    case RECT: path2d_rect(path, rect_at(call, 0)); break;
    case ROUND_RECT:
        path2d_round_rect(path, rect_at(call, 0),
                          (const struct point2[]){ point_at(call, 4), point_at(call, 6),
                                                   point_at(call, 8), point_at(call, 10) });
        break;
    case ARC: path2d_arc(path, n[0], n[1], n[2], n[3], n[4], n[5] != 0); break;
    case ARC_TO: path2d_arc_to(path, n[0], n[1], n[2], n[3], n[4]); break;
    case ELLIPSE:
        path2d_ellipse(
            path, &(struct elliptic_arc){ n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7] != 0 });
        break;
    }
    return true;
}

static bool run_new(struct call *call) {
    const char *data = "";
    if (!call_text(call, 0, &data))
        return false;
    struct path_object *object = path_object_create(call->stage->renderer);
    path2d_add_svg(path_object_path(object), data);
    return call_new_handle(call, &path_type, RESOURCE_OF(object));
}

static bool run_add(struct call *call) {
    struct path2d *path = own_path(call);
    if (!path || !call_object(call, 0, &path_type))
        return false;
    const struct affine transform = affine_at(call, 1);
    if (affine_is_finite(&transform))
        path2d_add(path, path_of(call->arguments[0]), &transform);
    return true;
}

static bool run_use(struct call *call) {
    struct context2d *context = call_context2d(call);
    if (!context)
        return false;
    const enum fill_rule rule = number_at(call, 0) != 0 ? FILL_EVEN_ODD : FILL_NONZERO;
    const struct path2d *path = path_of(call->arguments[call->count - 1]);
    switch ((enum use)call->command->variant) {
    case FILL: context2d_fill(context, path, rule); break;
    case STROKE: context2d_stroke(context, path); break;
    case CLIP: context2d_clip(context, path, rule); break;
    case IS_IN_PATH:
        call->result = value_truth(context2d_is_in_path(context, path, rule, point_at(call, 1)));
        break;
    case IS_IN_STROKE:
        call->result = value_truth(context2d_is_in_stroke(context, path, point_at(call, 1)));
        break;
    }
    return true;
}

static const struct command commands[] = {
    { "context.moveTo", "x, y", .run = run_segment, .variant = MOVE },
    { "context.lineTo", "x, y", .run = run_segment, .variant = LINE },
    { "context.quadraticCurveTo", "cx, cy, x, y", .run = run_segment, .variant = QUAD },
    { "context.bezierCurveTo", "c1x, c1y, c2x, c2y, x, y", .run = run_segment, .variant = CUBIC },
    { "context.closePath", "", .run = run_segment, .variant = CLOSE },
    { "context.rect", "x, y, width, height", .run = run_segment, .variant = RECT },
    { "context.roundRect", "x, y, width, height, rx1, ry1, rx2, ry2, rx3, ry3, rx4, ry4",
      .run = run_segment, .variant = ROUND_RECT },
    { "context.arc", "x, y, radius, start, end, isCounterclockwise", .run = run_segment,
      .variant = ARC },
    { "context.arcTo", "x1, y1, x2, y2, radius", .run = run_segment, .variant = ARC_TO },
    { "context.ellipse", "x, y, radiusX, radiusY, rotation, start, end, isCounterclockwise",
      .run = run_segment, .variant = ELLIPSE },

    { "context.newPath", "[svgData]", .run = run_new },
    { "context.addPath", "path, a, b, c, d, e, f", .run = run_add },

    { "context.fill", "isEvenOdd, [path]", .run = run_use, .variant = FILL },
    { "context.stroke", "isEvenOdd, [path]", .run = run_use, .variant = STROKE },
    { "context.clip", "isEvenOdd, [path]", .run = run_use, .variant = CLIP },
    { "context.isPointInPath", "isEvenOdd, x, y, [path]", .run = run_use, .variant = IS_IN_PATH },
    { "context.isPointInStroke", "isEvenOdd, x, y, [path]", .run = run_use,
      .variant = IS_IN_STROKE },
    { 0 },
};

const struct subject sketch_context2d_paths_subject = { "2D paths", .commands = commands };
