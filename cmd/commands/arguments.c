#include "cmd/commands/arguments.h"

#include "raster/base/limits.h"

bool call_point(const struct call *call, int *index, vec3s *point) {
    double xyz[3];
    const int first = *index;
    const bool is_vector = value_to_vector(call_value(call, first), xyz);
    *index += is_vector ? 1 : 3;
    if (first >= call->count)
        return fail(call->error, ERROR_INPUT, "%s() needs one more vector, or its x, y and z",
                    call->command->name);
    if (!is_vector && first + 2 > call->count)
        return fail(call->error, ERROR_INPUT, "%s() needs a vector or its coordinates, not only %s",
                    call->command->name, value_phrase(call_value(call, first)).text);
    if (!is_vector)
        return call_floats(call, first, 3, point->raw);
    struct call components = *call;
    components.arguments =
        (const struct value[]){ value_number(xyz[0]), value_number(xyz[1]), value_number(xyz[2]) };
    components.count = 3;
    components.whole = call;
    components.whole_index = first;
    return call_floats(&components, 0, 3, point->raw);
}

bool call_points(const struct call *call, int count, vec3s *points) {
    const int size = call->count >= 3 * count && !call_is_2d_sketch(call) ? 3 : 2;
    for (int i = 0; i < count; i++) {
        points[i].z = 0;
        if (!call_floats(call, size * i, size, points[i].raw))
            return false;
    }
    return true;
}

bool call_choice_or_default(const struct call *call, int index, const struct choice *choices,
                            int *value) {
    if (call_choice(call, index, choices, value))
        return true;
    if (!call->host->is_forgiving)
        return false;
    call->error->kind = ERROR_NONE;
    if (call_is_new_topic(call, call->command->name))
        warn(call->error, "%s; the argument is ignored", call->error->message);
    return true;
}

bool call_give_angle(struct call *call, double radians) {
    return call_give_number(call,
                            call_settings(call)->uses_degrees ? radians * (180 / M_PI) : radians);
}

bool call_angle(const struct call *call, int index, float *radians) {
    double angle = NAN;
    if (!call_finite(call, index, &angle))
        return false;
    if (!isnan(angle))
        *radians = (float)(angle * call_angle_unit(call));
    return true;
}

bool call_detail(const struct call *call, int index, int least, int *detail) {
    if (call_is_2d_sketch(call))
        return true;
    if (!call_int(call, index, detail))
        return false;
    if (*detail > MAX_DETAIL)
        return fail(call->error, ERROR_LIMIT, "%s() has a detail of %d, over the limit of %d",
                    call->command->name, *detail, MAX_DETAIL);
    if (index < call->count && *detail < least)
        *detail = least;
    return true;
}
