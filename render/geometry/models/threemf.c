#include "render/geometry/models/threemf.h"

#include <string.h>
#include <strings.h>

#include <assimp/material.h>
#include <jansson.h>

#include "render/geometry/models/readers.h"
#include "render/geometry/models/zip.h"

#define BLANKS " \t\r\n"

enum {
    TRANSFORM_NUMBERS = 12,
    NODE_WEIGHT = 64, // one of assimp's nodes takes the memory of about this many vertices
};

// A run of XML.
struct span {
    const char *text;
    size_t length;
};

// What a resource comes to: an object with all its components, or a group of materials.
struct tally {
    size_t size; // vertices and components, or members
    int depth;
    size_t first_color, color_count; // in `colors`
};

struct merger {
    const struct model_source *source;
    struct error *error;
    struct buffer xml;
    json_t *numbers; // for each finished resource's id, its place in `tallies`
    ARRAY(struct tally) tallies;
    struct span open_id;
    struct tally open; // of the resource being read, or of the build

    ARRAY(vec4s) colors;
    struct paint *paint;
    struct span open_group; // the materials of the open object
    size_t triangle_count;
    struct corners corners;
};

static bool refuse(const struct merger *merger, const char *reason) {
    return fail(merger->error, ERROR_INPUT, "cannot read '%s': %s", merger->source->path, reason);
}

// `names` may give several, parted by spaces.
static bool tag_is(const char *tag, const char *names) {
    const size_t length = strcspn(names, " ");
    if (strncmp(tag + 1, names, length) == 0 && strchr(BLANKS "/>", tag[1 + length]))
        return true;
    return names[length] && tag_is(tag, names + length + 1);
}

// Empty if the tag has no such attribute.
static struct span attribute(struct span tag, const char *name) {
    const char *end = tag.text + tag.length;
    for (const char *at = tag.text; (at = memmem(at, (size_t)(end - at), name, strlen(name)));
         at++) {
        const char *quote = at + strlen(name) + strspn(at + strlen(name), BLANKS "=");
        if (strchr(BLANKS, at[-1]) && (*quote == '"' || *quote == '\''))
            return (struct span){ quote + 1, strcspn(quote + 1, "\"'>") };
    }
    return (struct span){ "", 0 };
}

static size_t count_words(struct span text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += !strchr(BLANKS, text.text[i]) && (i == 0 || strchr(BLANKS, text.text[i - 1]));
    return count;
}

static const struct tally *find_resource(const struct merger *merger, struct span id) {
    const json_t *number = json_object_getn(merger->numbers, id.text, id.length);
    return number ? &merger->tallies.items[json_integer_value(number)] : NULL;
}

static bool use_materials(const struct merger *merger, struct span tag) {
    const struct tally *group = find_resource(merger, attribute(tag, "pid"));
    return !group || strtoul(attribute(tag, "pindex").text, NULL, 10) < group->size ||
           refuse(merger, "it uses a material that it has not defined");
}

static void add_color(struct merger *merger, struct span text) {
    const bool is_color = text.length >= sizeof "#RRGGBB" - 1 && text.text[0] == '#';
    vec4s color = { { 1, 1, 1, 1 } };
    for (size_t i = 0; is_color && i < 3; i++) {
        const char digits[] = { text.text[1 + 2 * i], text.text[2 + 2 * i], '\0' };
        color.raw[i] = (float)(uint8_t)strtoul(digits, NULL, 16) / UINT8_MAX;
    }
    if (!merger->open.color_count++)
        merger->open.first_color = merger->colors.count;
    array_push(&merger->colors, color);
}

// assimp would give one triangle's material to the whole object, so it gets the bare corners.
static bool take_triangle(struct merger *merger, struct span tag) {
    static const char *const names[] = { "p1", "p2", "p3" };
    const size_t first_corner = 3 * merger->triangle_count++;
    const struct span first = attribute(tag, "p1"), own = attribute(tag, "pid");
    if (!first.length && !own.length) {
        buffer_add(&merger->xml, tag.text, tag.length);
        return true;
    }
    const struct span a = attribute(tag, "v1"), b = attribute(tag, "v2"), c = attribute(tag, "v3");
    buffer_format(&merger->xml, "<triangle v1='%.*s' v2='%.*s' v3='%.*s'%s>", (int)a.length, a.text,
                  (int)b.length, b.text, (int)c.length, c.text,
                  tag.text[tag.length - 2] == '/' ? "/" : "");
    const struct tally *group = find_resource(merger, own.length ? own : merger->open_group);
    if (!first.length || !group || !group->color_count)
        return true;
    corners_pad(&merger->corners, first_corner);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const struct span given = attribute(tag, names[i]);
        const size_t index = strtoul(given.length ? given.text : first.text, NULL, 10);
        if (index >= group->color_count)
            return refuse(merger, "it uses a material that it has not defined");
        const vec4s color = merger->colors.items[group->first_color + index];
        array_push(&merger->corners.all, (struct corner){ .has_color = true, .color = color });
    }
    return true;
}

// The format has every object defined before it is used, which rules out cycles.
static bool use_object(struct merger *merger, struct span tag) {
    const struct span transform = attribute(tag, "transform");
    const struct tally *used = find_resource(merger, attribute(tag, "objectid"));
    if (!used)
        return refuse(merger, "it uses an object that it has not defined");
    if (*transform.text && count_words(transform) != TRANSFORM_NUMBERS)
        return refuse(merger, "a transform does not have twelve numbers");
    merger->open.size += used->size + NODE_WEIGHT;
    if (merger->open.depth <= used->depth)
        merger->open.depth = used->depth + 1;
    if (merger->open.depth > MAX_NODE_DEPTH)
        return fail(merger->error, ERROR_LIMIT, "the objects of '%s' nest over the limit of %d",
                    merger->source->path, MAX_NODE_DEPTH);
    return model_check_size(merger->source, merger->open.size, merger->error);
}

static bool end_resource(struct merger *merger) {
    const struct span id = merger->open_id;
    if (find_resource(merger, id))
        return refuse(merger, "two of its resources have the same id");
    json_object_setn_new(merger->numbers, id.text, id.length,
                         json_integer((json_int_t)merger->tallies.count));
    array_push(&merger->tallies, merger->open);
    merger->open = (struct tally){ 0 };
    paint_add(merger->paint, id.text, id.length, &merger->corners);
    merger->triangle_count = 0;
    return true;
}

// A colour group says what a group of base materials does, in other words.
static void copy_tag(struct buffer *xml, struct span tag) {
    if (tag_is(tag.text, "m:colorgroup")) {
        const struct span id = attribute(tag, "id");
        buffer_format(xml, "<basematerials id=\"%.*s\">", (int)id.length, id.text);
    } else if (tag_is(tag.text, "m:color")) {
        const struct span color = attribute(tag, "color");
        buffer_format(xml, "<base name=\"color\" displaycolor=\"%.*s\"/>", (int)color.length,
                      color.text);
    } else if (tag_is(tag.text, "/m:colorgroup")) {
        buffer_add_text(xml, "</basematerials>");
    } else if (!tag_is(tag.text, "/m:color")) {
        buffer_add(xml, tag.text, tag.length);
    }
}

static bool take_tag(struct merger *merger, struct span tag) {
    if (tag_is(tag.text, "triangle"))
        return take_triangle(merger, tag);
    copy_tag(&merger->xml, tag);
    if (tag_is(tag.text, "base m:color"))
        add_color(merger, attribute(tag, tag_is(tag.text, "base") ? "displaycolor" : "color"));
    if (tag_is(tag.text, "vertex base m:color m:tex2coord")) {
        merger->open.size++;
        return true;
    }
    if (tag_is(tag.text, "component item"))
        return use_object(merger, tag);
    if (tag_is(tag.text, "/object /basematerials /m:colorgroup /m:texture2dgroup"))
        return end_resource(merger);
    if (tag_is(tag.text, "object basematerials m:colorgroup m:texture2dgroup")) {
        merger->open_id = attribute(tag, "id");
        merger->open_group = attribute(tag, "pid");
    }
    return use_materials(merger, tag);
}

// The first tag from `at` on, past any comments; its text is null if there is none.
static struct span next_tag(const char *at) {
    while (at && (at = strchr(at, '<')) && strncmp(at, "<!--", strlen("<!--")) == 0)
        at = strstr(at, "-->");
    const char *end = at ? strchr(at, '>') : NULL;
    return end ? (struct span){ at, (size_t)(end + 1 - at) } : (struct span){ 0 };
}

// Takes the tags between two others.
static bool take_section(struct merger *merger, const struct zip_entry *part, const char *closing) {
    const char *opening = closing + 1;
    bool is_inside = false;
    for (struct span tag = next_tag(part->content.data); tag.text;
         tag = next_tag(tag.text + tag.length)) {
        if (is_inside && tag_is(tag.text, closing))
            return true;
        if (is_inside && !take_tag(merger, tag))
            return false;
        is_inside = is_inside || (tag_is(tag.text, opening) && tag.text[tag.length - 2] != '/');
    }
    return !is_inside || refuse(merger, "its model is cut off");
}

static bool is_part(const struct zip_entry *entry) {
    return strcasecmp(path_ending(entry->name), "model") == 0;
}

static bool merge(struct merger *merger, struct zip *zip) {
    struct zip_entry *main_part = NULL;
    array_each (entry, &zip->entries)
        if (!main_part && is_part(entry) && strstr(entry->content.data, "<item"))
            main_part = entry;
    if (!main_part)
        return refuse(merger, "it has no model with anything to build");
    // assimp gives the first material to every object that has none.
    buffer_add_text(&merger->xml,
                    "<model><resources><basematerials id='0'><base name='" AI_DEFAULT_MATERIAL_NAME
                    "'/></basematerials>");
    array_each (entry, &zip->entries)
        if (entry != main_part && is_part(entry) && !take_section(merger, entry, "/resources"))
            return false;
    if (!take_section(merger, main_part, "/resources"))
        return false;
    buffer_add_text(&merger->xml, "</resources><build>");
    if (!take_section(merger, main_part, "/build"))
        return false;
    buffer_add_text(&merger->xml, "</build></model>");
    array_each (entry, &zip->entries)
        if (is_part(entry))
            buffer_free(&entry->content);
    main_part->content = merger->xml;
    merger->xml = (struct buffer){ 0 };
    return true;
}

bool threemf_prepare(struct paint *paint, const struct model_source *source, struct buffer *content,
                     struct error *error) {
    struct merger merger = { source,
                             error,
                             .numbers = json_object(),
                             .open_id = { "", 0 },
                             .paint = paint,
                             .open_group = { "", 0 } };
    struct zip zip = { 0 };
    const bool is_ready = zip_unpack(&zip, content, source->path, error) && merge(&merger, &zip);
    buffer_free(content);
    if (is_ready)
        zip_pack(&zip, content);
    zip_free(&zip);
    buffer_free(&merger.xml);
    json_decref(merger.numbers);
    array_free(&merger.tallies);
    array_free(&merger.colors);
    array_free(&merger.corners.all);
    return is_ready;
}
