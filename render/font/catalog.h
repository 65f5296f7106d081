// The fonts that are installed on this machine, as fontconfig knows them.
#pragma once

#include <fontconfig/fontconfig.h>
#include <stdbool.h>
#include <stdint.h>

// A zeroed one is ready. Fontconfig is slow to start, so that waits for the first question.
struct catalog {
    FcConfig *config;
};

// Installed faces, the best first.
struct ranking {
    FcFontSet *set; // null until ranked
};

struct installed_face {
    const char *path, *family; // they last as long as the ranking
    int index;
};

struct font_query {
    // A family, a face's full or PostScript name, a generic such as "serif", or a list of these
    // with commas, as in CSS.
    const char *names;
    bool bold, italic;
};

void catalog_free(struct catalog *catalog);

// Ranks the faces that have outlines, leaving out those that add no character to better ones.
// Returns whether one of the names is known.
bool catalog_rank(struct catalog *catalog, const struct font_query *query, struct ranking *ranking);

int ranking_count(const struct ranking *ranking);
struct installed_face ranking_face(const struct ranking *ranking, int rank);
bool ranking_has(const struct ranking *ranking, int rank, uint32_t character);
void ranking_free(struct ranking *ranking);
