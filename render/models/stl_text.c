// Writers misspell, split and leave out nearly every keyword but "vertex". So a facet is a run of
// vertices, and any word that opens or closes a facet or loop ends the run.
#include "render/models/stl_text.h"

#include <strings.h>

#include "render/models/scanner.h"

struct stl_reader {
    const struct model_source *source;
    struct scanner scanner;
    struct mesh *mesh;
    vec3s stated_normal;
    bool is_in_solid, is_in_facet;
    bool has_short_facet;
};

// Steps over the next word, on whatever line, only if it is `name`.
static bool accept(struct scanner *scanner, const char *name) {
    const char *start = scanner->at;
    scanner_skip_empty_lines(scanner);
    if (word_is(scanner_word(scanner), name))
        return true;
    scanner->at = start;
    return false;
}

// The open facet's vertices are those that have no normal yet.
static bool end_run(struct stl_reader *reader) {
    struct mesh *mesh = reader->mesh;
    const uint32_t first = (uint32_t)mesh->normals.count;
    const size_t count = mesh->positions.count - first;
    if (count < 3) {
        reader->has_short_facet |= count > 0;
        mesh->positions.count = first;
        return true;
    }
    const vec3s normal =
        stl_facet_normal(reader->source, &mesh->positions.items[first], reader->stated_normal);
    reader->stated_normal = (vec3s){ 0 };
    while (mesh->normals.count < mesh->positions.count)
        array_push(&mesh->normals, normal);
    for (uint32_t i = first + 2; i < mesh->positions.count; i++)
        mesh_add_triangle(mesh, first, i - 1, i);
    return model_check_size(reader->source, mesh->positions.count, reader->scanner.error);
}

// Steps over a solid's name. A file with no line ends goes on with a facet on the same line.
static void skip_name(struct scanner *scanner) {
    while (scanner_has_more(scanner)) {
        struct scanner ahead = *scanner;
        const struct word word = scanner_word(&ahead);
        const char *end = ahead.at;
        if (word_is(word, "facet") && word_is(scanner_word(&ahead), "normal"))
            return;
        scanner->at = end;
    }
}

static bool read_vertex(struct stl_reader *reader) {
    reader->is_in_facet = true;
    scanner_skip_empty_lines(&reader->scanner);
    return scanner_position(&reader->scanner, array_extend(&reader->mesh->positions, 1));
}

static bool is_any_of(struct word word, const char *first, const char *second) {
    return word_is(word, first) || word_is(word, second);
}

// Whether the word is `joined`, or is "end" with `rest` after it.
static bool is_end(struct scanner *scanner, struct word word, const char *joined,
                   const char *rest) {
    const bool is_spelled_out = word.length == strlen("end_") + strlen(rest) &&
                                strncasecmp(word.text, "end_", 4) == 0 &&
                                strncasecmp(word.text + 4, rest, strlen(rest)) == 0;
    if (word_is(word, joined) || is_spelled_out)
        return true;
    struct scanner ahead = *scanner;
    if (!word_is(word, "end") || !word_is(scanner_word(&ahead), rest))
        return false;
    *scanner = ahead;
    return true;
}

// Any other word is skipped: "outer", a malformed normal, a colour, or a comment.
static bool read_word(struct stl_reader *reader) {
    struct scanner *scanner = &reader->scanner;
    const struct word word = scanner_word(scanner);
    if (word_is(word, "vertex"))
        return read_vertex(reader);
    if (word_is(word, "normal")) {
        reader->stated_normal = scanner_normal(scanner);
        return true;
    }
    if (word_is(word, "facet") || is_any_of(word, "loop", "outerloop"))
        reader->is_in_solid = reader->is_in_facet = true;
    else if (is_end(scanner, word, "endfacet", "facet"))
        reader->is_in_facet = false;
    else if (word_is(word, "solid") || is_end(scanner, word, "endsolid", "solid")) {
        reader->is_in_solid = word_is(word, "solid");
        reader->is_in_facet = false;
        skip_name(scanner);
    } else if (!is_end(scanner, word, "endloop", "loop")) {
        if (*word.text == ';' || *word.text == '/')
            scanner->at = strchrnul(scanner->at, '\n');
        return true;
    }
    return end_run(reader);
}

// Whether a word is one that a file may start with. Some writers put the name right after "solid".
static bool starts_like_stl(struct scanner scanner) {
    scanner_skip_empty_lines(&scanner);
    while ((*scanner.at == ';' || *scanner.at == '/') && scanner_next_line(&scanner))
        scanner_skip_empty_lines(&scanner);
    return strncasecmp(scanner.at, "solid", strlen("solid")) == 0 || accept(&scanner, "facet");
}

// A comma that follows a number and is not its decimal mark only separates it from the next.
static void blank_separating_commas(struct buffer *content) {
    const char *vertex = strchr(content->data, ',') ? strcasestr(content->data, "vertex ") : NULL;
    if (!vertex)
        return;
    const size_t length = strcspn(vertex, "\n");
    int comma_count = 0, gap_count = 0;
    for (size_t i = 1; i < length; i++) {
        comma_count += vertex[i] == ',';
        gap_count += vertex[i - 1] <= ' ' && vertex[i] > ' ';
    }
    const bool are_all_separators = comma_count == 2 && gap_count == 1;
    for (char *at = content->data; (at = strchr(at, ',')); at++)
        if (are_all_separators || !is_digit(at[1]))
            *at = ' ';
}

// The length without the zero bytes or the end-of-file mark (26) that old programs leave there.
static size_t unpadded_length(const struct buffer *content) {
    size_t length = content->length;
    while (length && (content->data[length - 1] == 0 || content->data[length - 1] == 26))
        length--;
    return length;
}

bool stl_is_padded_text(const struct buffer *content) {
    const size_t length = unpadded_length(content);
    return length < content->length && !memchr(content->data, 0, length) &&
           strcasestr(content->data, "endsolid");
}

bool stl_read_text(struct mesh *mesh, const struct model_source *source, struct buffer *content,
                   struct error *error) {
    struct stl_reader reader = { source, .mesh = mesh };
    struct scanner *scanner = &reader.scanner;
    if (stl_is_padded_text(content))
        buffer_truncate(content, unpadded_length(content));
    if (!scanner_start(scanner, source->path, content, error))
        return false;
    blank_separating_commas(content);
    scanner->is_relative = source->is_normalized;
    scanner_skip_empty_lines(scanner);
    if (!starts_like_stl(*scanner))
        return scanner_expected(scanner, "'solid'");
    for (; *scanner->at; scanner_skip_empty_lines(scanner))
        if (!read_word(&reader))
            return false;
    if (reader.is_in_facet || (reader.is_in_solid && !mesh->indices.count))
        return scanner_expected(scanner, reader.is_in_facet ? "'endfacet'" : "'facet'");
    memcpy(source->facts->origin, scanner->origin, sizeof scanner->origin);
    if (reader.is_in_solid)
        warn(error, "'%s' has no 'endsolid', so it may be cut off", source->path);
    if (reader.has_short_facet)
        warn(error, "'%s' has facets with too few vertices, which are left out", source->path);
    return true;
}
