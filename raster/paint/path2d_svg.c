// Reads SVG path data into a path.
#include <string.h>

#include "raster/paint/path2d.h"
#include "raster/paint/text_scanner.h"

enum { MAX_ARGUMENTS = 7 };

struct svg_reader {
    struct text_scanner scanner;
    struct path2d *path;
    struct point2 current, control; // `control` is the last curve's last control point
    char previous;                  // the last command, in lower case
};

// A command's arguments: x and y are coordinates, n is another number and f a flag.
static const char *arguments_of(char command) {
    switch (command) {
    case 'm':
    case 'l':
    case 't': return "xy";
    case 'h': return "x";
    case 'v': return "y";
    case 'c': return "xyxyxy";
    case 's':
    case 'q': return "xyxy";
    case 'a': return "nnnffxy";
    case 'z': return "";
    default: return NULL;
    }
}

static bool read_arguments(struct svg_reader *reader, const char *kinds, bool is_relative,
                           double values[MAX_ARGUMENTS]) {
    for (int i = 0; kinds[i]; i++) {
        if (kinds[i] == 'f') {
            values[i] = scan_character(&reader->scanner, '1');
            if (values[i] == 0 && !scan_character(&reader->scanner, '0'))
                return false;
        } else if (!scan_number(&reader->scanner, &values[i])) {
            return false;
        } else if (is_relative && kinds[i] != 'n') {
            values[i] += kinds[i] == 'x' ? reader->current.x : reader->current.y;
        }
        scan_character(&reader->scanner, ',');
    }
    return true;
}

// Finds the centre in the frame where the ellipse is a unit circle.
static void add_arc(struct svg_reader *reader, const double values[MAX_ARGUMENTS]) {
    const struct point2 end = { values[5], values[6] };
    const bool is_large = values[3] != 0, is_clockwise = values[4] != 0;
    const double rotation = values[2] * M_PI / 180;
    struct affine frame = AFFINE_IDENTITY, inverse;
    affine_rotate(&frame, rotation);
    affine_scale(&frame, fabs(values[0]), fabs(values[1]));
    if (point2_equal(end, reader->current))
        return;
    if (!affine_invert(&inverse, &frame)) {
        path2d_line_to(reader->path, end.x, end.y);
        return;
    }
    const struct point2 half =
        affine_apply(&inverse, point2_scale(point2_subtract(end, reader->current), 0.5));
    const double length = point2_length(half), growth = greater(length, 1);
    const double rise = sqrt(greater(1 - length * length, 0)) / length;
    const struct point2 offset =
        point2_scale(point2_perpendicular(half), is_large == is_clockwise ? -rise : rise);
    const struct point2 center =
        point2_step(point2_mix(reader->current, end, 0.5), affine_apply(&frame, offset), 1);
    path2d_ellipse(reader->path, &(struct elliptic_arc){
                                     .x = center.x,
                                     .y = center.y,
                                     .radius_x = fabs(values[0]) * growth,
                                     .radius_y = fabs(values[1]) * growth,
                                     .rotation = rotation,
                                     .start = atan2(-half.y - offset.y, -half.x - offset.x),
                                     .end = atan2(half.y - offset.y, half.x - offset.x),
                                     .is_counterclockwise = !is_clockwise,
                                 });
}

// The first control point of a smooth curve, which mirrors the last one of a curve of its kind.
static struct point2 mirrored_control(const struct svg_reader *reader, const char *kind) {
    return strchr(kind, reader->previous) ? point2_mix(reader->control, reader->current, 2)
                                          : reader->current;
}

static void run_command(struct svg_reader *reader, char command, const double v[MAX_ARGUMENTS]) {
    struct path2d *path = reader->path;
    struct point2 control = { v[0], v[1] };
    switch (command) {
    case 'm': path2d_move_to(path, v[0], v[1]); break;
    case 'l': path2d_line_to(path, v[0], v[1]); break;
    case 'h': path2d_line_to(path, v[0], reader->current.y); break;
    case 'v': path2d_line_to(path, reader->current.x, v[0]); break;
    case 'q': path2d_quad_to(path, v[0], v[1], v[2], v[3]); break;
    case 'a': add_arc(reader, v); break;
    case 'c':
        path2d_cubic_to(path, v[0], v[1], v[2], v[3], v[4], v[5]);
        control = (struct point2){ v[2], v[3] };
        break;
    case 's': {
        const struct point2 first = mirrored_control(reader, "cs");
        path2d_cubic_to(path, first.x, first.y, v[0], v[1], v[2], v[3]);
        break;
    }
    case 't':
        control = mirrored_control(reader, "qt");
        path2d_quad_to(path, control.x, control.y, v[0], v[1]);
        break;
    default: path2d_close(path);
    }
    reader->control = control;
    reader->previous = command;
    path2d_current_point(path, &reader->current);
}

bool path2d_add_svg(struct path2d *path, const char *data) {
    struct svg_reader reader = { .scanner = { data, data + strlen(data) }, .path = path };
    char command = '\0';
    bool is_relative = false;
    while (!scan_is_at_end(&reader.scanner)) {
        const char letter = *reader.scanner.at;
        if (arguments_of((char)(letter | 32))) {
            command = (char)(letter | 32);
            is_relative = letter == command;
            reader.scanner.at++;
        } else if (command == 'm') {
            command = 'l';
        } else if (command == 'z') {
            return false;
        }
        double values[MAX_ARGUMENTS] = { 0 };
        if ((!reader.previous && command != 'm') ||
            !read_arguments(&reader, arguments_of(command), is_relative, values))
            return false;
        run_command(&reader, command, values);
    }
    return true;
}
