#include "render/models/threemf/package.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "raster/base/files.h"
#include "raster/base/limits.h"
#include "render/models/threemf/elements.h"
#include "render/models/threemf/xml.h"

struct relationship_reader {
    struct xml_reader xml;
    char *model_uri;
};

static char *decode_percent(const char *uri) {
    char *path = string_copy(uri), *to = path;
    for (const char *at = uri; *at; at++) {
        if (*at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            *to++ = (char)strtoul((char[]){ at[1], at[2], 0 }, NULL, 16);
            at += 2;
        } else {
            *to++ = *at == '\\' ? '/' : *at;
        }
    }
    *to = '\0';
    return path;
}

// Writers differ in whether they escape the names in the archive too, and a few give a name
// relative to the usual folder.
bool threemf_package_find(const struct threemf_package *package, const char *uri, size_t *entry) {
    uri += strncmp(uri, "./", 2) == 0 ? 2 : strspn(uri, "/\\");
    char *decoded = decode_percent(uri), *relative = string_format("3D/%s", decoded);
    const bool is_found = zip_reader_find(package->zip, uri, entry) ||
                          zip_reader_find(package->zip, decoded, entry) ||
                          zip_reader_find(package->zip, relative, entry);
    free(relative);
    free(decoded);
    return is_found;
}

static struct threemf_part *read_part(struct threemf_package *package, size_t entry) {
    if (package->parts[entry])
        return package->parts[entry];
    struct threemf_part *part = package->parts[entry] = memory_zeroed(1, sizeof *part);
    struct buffer xml = { 0 };
    bool is_read = zip_reader_read(package->zip, entry, &xml, package->error);
    if (is_read) {
        is_read =
            threemf_part_read(part, &xml, zip_reader_path(package->zip, entry), package->error);
        if (!is_read)
            error_prefix(package->error, "cannot read '%s': ", package->path);
    }
    buffer_free(&xml);
    array_each (uri, &part->unknown_extensions)
        warn(package->error, "'%s' requires the extension '%s', which is not drawn", package->path,
             *uri);
    return is_read ? part : NULL;
}

struct threemf_part *threemf_package_part(struct threemf_package *package, const char *uri) {
    size_t entry;
    if (threemf_package_find(package, uri, &entry))
        return read_part(package, entry);
    error_set(package->error, ERROR_INPUT, "cannot read '%s': its part '%s' is missing",
              package->path, uri);
    return NULL;
}

static bool start_relationship(struct xml_reader *xml) {
    struct relationship_reader *reader = (struct relationship_reader *)xml;
    const char *type = xml_attribute(xml, "Type"), *target = xml_attribute(xml, "Target");
    if (type && target && !reader->model_uri && strcasecmp(path_name(type), "3dmodel") == 0)
        reader->model_uri = string_copy(target);
    return true;
}

// Errors are dropped, since the caller has other ways to find the model.
static bool find_root_by_relationship(struct threemf_package *package, size_t *root) {
    static const struct xml_rule rules[] = {
        { "", "Relationships", NULL, true },
        { "Relationships", "Relationship", start_relationship, true },
    };
    struct error ignored = { 0 };
    struct relationship_reader reader = { .xml.error = &ignored };
    struct buffer xml = { 0 };
    size_t entry;
    if (zip_reader_find(package->zip, "_rels/.rels", &entry) &&
        zip_reader_read(package->zip, entry, &xml, &ignored))
        xml_read(&reader.xml, rules, COUNT_OF(rules), &xml, "_rels/.rels");
    const bool is_found = reader.model_uri && threemf_package_find(package, reader.model_uri, root);
    free(reader.model_uri);
    buffer_free(&xml);
    return is_found;
}

static bool find_root(struct threemf_package *package, size_t *root) {
    if (find_root_by_relationship(package, root) ||
        zip_reader_find(package->zip, "3D/3dmodel.model", root))
        return true;
    for (*root = 0; *root < zip_reader_count(package->zip); ++*root)
        if (strcasecmp(path_ending(zip_reader_path(package->zip, *root)), "model") == 0)
            return true;
    return fail(package->error, ERROR_INPUT, "cannot read '%s': the archive holds no 3MF model",
                package->path);
}

bool threemf_package_open(struct threemf_package *package, const struct buffer *bytes,
                          const char *path, struct error *error) {
    package->path = path;
    package->error = error;
    package->zip = zip_reader_open(bytes, path, MAX_MODEL_BYTES, error);
    if (!package->zip)
        return false;
    package->parts = memory_zeroed(zip_reader_count(package->zip), sizeof(struct threemf_part *));
    size_t root;
    if (find_root(package, &root))
        package->root = read_part(package, root);
    return package->root;
}

void threemf_package_close(struct threemf_package *package) {
    for (size_t i = 0; package->zip && i < zip_reader_count(package->zip); i++) {
        if (package->parts[i])
            threemf_part_free(package->parts[i]);
        free(package->parts[i]);
    }
    free(package->parts);
    zip_reader_close(package->zip);
}
