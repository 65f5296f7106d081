// The fonts that are installed on this machine, as fontconfig knows them.
#pragma once

#include <fontconfig/fontconfig.h>
#include <stdbool.h>
#include <stdint.h>

// A zeroed catalog is valid. Fontconfig is slow to start, so it is loaded on the first query.
struct catalog {
    FcConfig *config;
};

// Installed faces, sorted from the best match to the worst.
struct face_list {
    FcFontSet *set; // null until catalog_sort() fills it
};

struct installed_face {
    const char *path, *family; // owned by the list
    int index; // in a collection, with a variable font's named instance in the high 16 bits
};

struct font_query {
    // A family, a face's full or PostScript name, a generic such as "serif", or a list of these
    // with commas, as in CSS.
    const char *names;
    bool bold, italic;
};

void catalog_free(struct catalog *catalog);

// Lists the outline faces by how well they match, without those that cover no new character.
// Returns whether one of the query's names is installed or generic.
bool catalog_sort(struct catalog *catalog, const struct font_query *query, struct face_list *list);

struct face_query {
    const char *family;
    int weight;    // as in CSS, from 1 to 1000
    float stretch; // in per cent
    bool italic;
    bool is_color;           // only a colour font will do
    bool accepts_substitute; // a face of another family will do
};

// Lists the one face that matches best, or none.
void catalog_match(struct catalog *catalog, const struct face_query *query, struct face_list *list);

int face_list_count(const struct face_list *list);
struct installed_face face_list_face(const struct face_list *list, int rank);
bool face_list_has(const struct face_list *list, int rank, uint32_t character);
void face_list_free(struct face_list *list);
