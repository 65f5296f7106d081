#include "render/models/threemf/slicers.h"

#include <string.h>

#include "render/models/threemf/elements.h"
#include "render/models/threemf/xml.h"

// A bound on the work, since each hidden volume costs a pass over its object.
enum { MAX_HIDDEN_VOLUMES = 1000 };

struct settings_reader {
    struct xml_reader xml;
    struct threemf_part *root;
    struct threemf_object *object; // the open one; null if the model lacks it
    uint32_t first_triangle, last_triangle;
    size_t hidden_count;
};

static bool attribute_is(const struct xml_reader *xml, const char *name, const char *value) {
    const char *given = xml_attribute(xml, name);
    return given && strcmp(given, value) == 0;
}

static bool count_hidden_volume(struct settings_reader *reader) {
    return ++reader->hidden_count <= MAX_HIDDEN_VOLUMES ||
           fail(reader->xml.error, ERROR_LIMIT, "there are over %d modifiers", MAX_HIDDEN_VOLUMES);
}

static bool start_object(struct xml_reader *xml) {
    struct settings_reader *reader = (struct settings_reader *)xml;
    struct threemf_resource *resource =
        threemf_part_find(reader->root, threemf_parse_index(xml_attribute(xml, "id")));
    reader->object = resource && resource->kind == THREEMF_OBJECT ? &resource->object : NULL;
    return true;
}

// Bambu Studio and OrcaSlicer make each volume a component.
static bool start_part(struct xml_reader *xml) {
    struct settings_reader *reader = (struct settings_reader *)xml;
    if (!reader->object || !xml_attribute(xml, "subtype") ||
        attribute_is(xml, "subtype", "normal_part"))
        return true;
    const uint32_t id = threemf_parse_index(xml_attribute(xml, "id"));
    array_each (component, &reader->object->components)
        component->is_hidden |= component->object_id == id;
    return count_hidden_volume(reader);
}

// PrusaSlicer makes each volume a range of triangles.
static bool start_volume(struct xml_reader *xml) {
    struct settings_reader *reader = (struct settings_reader *)xml;
    reader->first_triangle = threemf_parse_index(xml_attribute(xml, "firstid"));
    reader->last_triangle = threemf_parse_index(xml_attribute(xml, "lastid"));
    return true;
}

static bool start_volume_setting(struct xml_reader *xml) {
    struct settings_reader *reader = (struct settings_reader *)xml;
    const bool is_hidden =
        (attribute_is(xml, "key", "volume_type") && !attribute_is(xml, "value", "ModelPart")) ||
        (attribute_is(xml, "key", "modifier") && attribute_is(xml, "value", "1"));
    if (!is_hidden || !reader->object || reader->last_triangle >= reader->object->triangles.count)
        return true;
    for (size_t i = reader->first_triangle; i <= reader->last_triangle; i++)
        reader->object->triangles.items[i].is_hidden = true;
    return count_hidden_volume(reader);
}

static void read_settings(struct threemf_package *package, const char *path) {
    static const struct xml_rule rules[] = {
        { "", "config", NULL, true },
        { "config", "object", start_object, true },
        { "object", "part", start_part, true },
        { "object", "volume", start_volume, true },
        { "volume", "metadata", start_volume_setting, true },
    };
    size_t entry;
    if (!zip_reader_find(package->zip, path, &entry))
        return;
    struct error problem = { 0 };
    struct settings_reader reader = { .xml.error = &problem, .root = package->root };
    struct buffer xml = { 0 };
    if (!zip_reader_read(package->zip, entry, &xml, &problem) ||
        !xml_read(&reader.xml, rules, COUNT_OF(rules), &xml, path))
        warn(package->error, "the slicer's modifiers in '%s' may be drawn as solids: %s",
             package->path, problem.message);
    buffer_free(&xml);
}

void threemf_hide_slicer_volumes(struct threemf_package *package) {
    read_settings(package, "Metadata/model_settings.config");
    read_settings(package, "Metadata/Slic3r_PE_model.config");
}
