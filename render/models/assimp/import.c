#include "render/models/assimp/import.h"

#include <ctype.h>
#include <string.h>

#include "raster/base/encoding.h"
#include "raster/base/limits.h"
#include "raster/base/words.h"

static const char SPACES[] = " \t", WORD_ENDS[] = " \t\n";

struct off_header {
    size_t vertex_count, face_count;
    const char *end; // just after the count of faces
};

// assimp takes a comment or a line of spaces for a vertex or a face. Lines end in \n afterwards.
static void remove_off_comments(struct buffer *content) {
    char *kept = content->data;
    for (const char *line = kept; *(line += strspn(line, " \t\r\n"));) {
        const size_t length = strcspn(line, "#\r\n"), whole_length = strcspn(line, "\r\n");
        const bool has_end = line[whole_length] != '\0';
        memmove(kept, line, length);
        kept += length;
        line += whole_length + has_end;
        if (length && has_end)
            *kept++ = '\n';
    }
    buffer_truncate(content, (size_t)(kept - content->data));
}

// assimp allocates what an OFF header claims, and makes up what the file lacks.
static bool read_off_header(const struct buffer *content, const char *path,
                            struct off_header *header, struct error *error) {
    const char *at = content->data;
    size_t counts[2] = { 0 }, found = 0, line_count = 1;
    while (found < COUNT_OF(counts) && *(at += strcspn(at, "0123456789"))) {
        char *end;
        counts[found] = strtoul(at, &end, 10);
        found += *end != 'O' && *end != 'n'; // as in "4OFF"
        at = end;
    }
    *header = (struct off_header){ counts[0], counts[1], at };
    for (; *at; at++)
        line_count += *at == '\n';
    return (counts[0] < line_count && counts[1] < line_count - counts[0]) ||
           fail(error, ERROR_INPUT,
                "'%s' is cut off: it lacks some of its %zu vertices and %zu faces", path, counts[0],
                counts[1]);
}

// Up to the end of the line.
static size_t count_words(const char *line) {
    size_t count = 0;
    for (size_t length; (length = strcspn(line += strspn(line, SPACES), WORD_ENDS)); line += length)
        count++;
    return count;
}

// A face's line is the number of its corners, their indices, and then its colour if it has one.
static bool has_face_colors(const struct off_header *header) {
    size_t index = 0;
    for (const char *line = header->end; (line = strchr(line, '\n'));) {
        const size_t words = count_words(++line);
        if (!words)
            continue;
        if (index >= header->vertex_count + header->face_count)
            break;
        if (index++ >= header->vertex_count && words - 1 > strtoul(line, NULL, 10))
            return true;
    }
    return false;
}

static bool has_byte_order_mark(const char *text) {
    return strncmp(text, "\xff\xfe", 2) == 0 || strncmp(text, "\xfe\xff", 2) == 0 ||
           strncmp(text, "\xef\xbb\xbf", 3) == 0;
}

// assimp fails on a number that has spaces between it and its tag, so they move into the tag.
static void move_leading_spaces(struct buffer *content) {
    for (char *end = content->data; (end = strchr(end, '>')); end++) {
        const size_t spaces = strspn(end + 1, " \t\r\n");
        if (spaces && end > content->data && (isalpha((unsigned char)end[-1]) || end[-1] == '"') &&
            end[spaces + 1] && strchr("+-.0123456789", end[spaces + 1])) {
            *end = ' ';
            end += spaces;
            *end = '>';
        }
    }
}

// The id in an attribute of the tag, as a reference in its quotes. The caller frees it.
static char *reference_in(const char *tag, const char *attribute) {
    const char *value = memmem(tag, strcspn(tag, ">"), attribute, strlen(attribute));
    value = value ? value + strlen(attribute) : "";
    return string_format("\"#%.*s\"", (int)strcspn(value, "\""), value);
}

static void replace_all(struct buffer *content, const char *old, const char *replacement) {
    struct buffer changed = { 0 };
    const char *rest = content->data;
    for (const char *found; (found = strstr(rest, old)) && changed.length < MAX_MODEL_BYTES;
         rest = found + strlen(old)) {
        buffer_add(&changed, rest, (size_t)(found - rest));
        buffer_add_text(&changed, replacement);
    }
    buffer_add_text(&changed, rest);
    buffer_free(content);
    *content = changed;
}

// Blanks out the first morph controller, and points what used it at its base mesh.
static bool remove_morph(struct buffer *content) {
    static const char START[] = "<controller", END[] = "</controller>";
    char *morph = strstr(content->data, "<morph "), *start = morph;
    char *end = morph ? strstr(morph, END) : NULL;
    while (end && start > content->data && !has_prefix(start, START))
        start--;
    if (!end || start == content->data)
        return false;
    char *controller = reference_in(start, " id=\""), *base = reference_in(morph, " source=\"#");
    memset(start, ' ', (size_t)(end - start) + strlen(END));
    replace_all(content, controller, base);
    free(base);
    free(controller);
    return true;
}

// assimp fails on a mesh with morph targets, or drops it. The targets are not drawn anyway.
static bool remove_morphs(struct buffer *content) {
    enum { MAX_MORPHS = 256 };
    int count = 0;
    while (count < MAX_MORPHS && remove_morph(content))
        count++;
    return count > 0;
}

static const struct aiScene *import_off(const struct model_source *source, struct buffer *content,
                                        struct error *error) {
    remove_off_comments(content);
    struct off_header header;
    if (!read_off_header(content, source->path, &header, error))
        return NULL;
    const struct aiScene *scene = assimp_import(source, MODEL_OFF, content, error);
    if (scene && scene->mNumMeshes && scene->mMeshes[0]->mNumFaces < header.face_count)
        model_omit(source, error, "faces that have no corners, or over nine");
    if (scene && has_face_colors(&header))
        model_omit(source, error, "face colours");
    return scene;
}

const struct aiScene *assimp_import_mended(const struct model_source *source,
                                           enum model_format format, struct buffer *content,
                                           struct error *error) {
    if (has_byte_order_mark(content->data) && !text_decode(content, source->path, error))
        return NULL;
    if (format == MODEL_OFF)
        return import_off(source, content, error);
    if (format == MODEL_COLLADA) {
        move_leading_spaces(content);
        if (remove_morphs(content))
            facts_add_omission(source->facts, "morph targets");
    }
    return assimp_import(source, format, content, error);
}
