#include "render/models/gltf/uri.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "raster/base/base64.h"
#include "render/models/find.h"

bool uri_is_data(const char *uri) {
    return strncasecmp(uri, "data:", strlen("data:")) == 0;
}

static void add_decoded(struct buffer *bytes, const char *text) {
    buffer_extend(bytes, 0);
    for (; *text; text++) {
        char byte = *text;
        if (byte == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
            byte = (char)strtol((char[]){ text[1], text[2], '\0' }, NULL, 16);
            text += 2;
        }
        buffer_add(bytes, &byte, 1);
    }
}

char *uri_decode(const char *uri) {
    struct buffer name = { 0 };
    add_decoded(&name, uri);
    return name.data;
}

static bool read_data(const struct gltf *gltf, const char *uri, struct buffer *content) {
    static const char ENCODING[] = ";base64";
    const char *comma = strchr(uri, ',');
    if (!comma)
        return false;
    const size_t length = strlen(ENCODING);
    if ((size_t)(comma - uri) < length || strncasecmp(comma - length, ENCODING, length) != 0) {
        add_decoded(content, comma + 1);
        return true;
    }
    if (comma[1] != PAYLOAD_MARK)
        return base64_decode(content, (const uint8_t *)comma + 1, strlen(comma + 1));
    const size_t index = strtoul(comma + 2, NULL, 10);
    return index < gltf->payloads.count && base64_decode(content, gltf->payloads.items[index].data,
                                                         gltf->payloads.items[index].length);
}

bool gltf_read_uri(const struct gltf *gltf, const char *uri, size_t max_bytes,
                   struct buffer *content, struct error *error) {
    const struct model_source *source = gltf->source;
    if (uri_is_data(uri))
        return read_data(gltf, uri, content) ||
               fail(error, ERROR_INPUT, "a data URI of '%s' is not valid base64", source->path);
    char *name = uri_decode(uri);
    char *path = model_find_file(source->files, source->path, name);
    if (!path && strcmp(name, uri) != 0) // not every exporter escapes a '%' in a name
        path = model_find_file(source->files, source->path, uri);
    const bool is_read =
        path ? files_read(source->files, path, max_bytes, content, error)
             : fail(error, ERROR_MISSING, "cannot find '%s', which '%s' needs", name, source->path);
    free(path);
    free(name);
    return is_read;
}
