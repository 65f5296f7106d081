#include "render/models/gltf/properties.h"

#include <math.h>
#include <string.h>

json_t *json_at(const json_t *object, const char *path) {
    const size_t length = strcspn(path, ".");
    json_t *member = json_object_getn(object, path, length);
    return path[length] ? json_at(member, path + length + 1) : member;
}

const char *json_text_at(const json_t *object, const char *path) {
    const char *text = json_string_value(json_at(object, path));
    return text ? text : "";
}

double json_number_at(const json_t *object, const char *path, double otherwise) {
    const json_t *number = json_at(object, path);
    return json_is_number(number) ? json_number_value(number) : otherwise;
}

bool json_numbers_at(const json_t *object, const char *path, double *numbers, size_t count) {
    const json_t *list = json_at(object, path);
    if (json_array_size(list) < count)
        return false;
    for (size_t i = 0; i < count; i++)
        numbers[i] = json_number_value(json_array_get(list, i));
    return true;
}

size_t json_size_value(const json_t *number) {
    const double size = json_number_value(number);
    const bool is_valid = (!number || json_is_number(number)) && size >= 0 &&
                          size < (double)INVALID_SIZE && size == floor(size);
    return is_valid ? (size_t)size : INVALID_SIZE;
}

size_t json_size_at(const json_t *object, const char *path) {
    return json_size_value(json_at(object, path));
}
