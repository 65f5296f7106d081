#include "cmd/base/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_NAME = 64,
    EDIT = 4,      // the cost of adding, dropping, changing or swapping letters
    CASE_EDIT = 1, // a mere change of case is the likelier slip
};

static int least(int a, int b) {
    return a < b ? a : b;
}

static int change_cost(char from, char to) {
    if (from == to)
        return 0;
    return tolower((unsigned char)from) == tolower((unsigned char)to) ? CASE_EDIT : EDIT;
}

static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int cost[LONGEST_NAME + 1][LONGEST_NAME + 1]; // between the first i of a and the first j of b
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = EDIT * (i + j);
                continue;
            }
            cost[i][j] = least(EDIT + least(cost[i - 1][j], cost[i][j - 1]),
                               cost[i - 1][j - 1] + change_cost(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + EDIT - CASE_EDIT);
        }
    }
    return cost[a_length][b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate) {
    const int wanted_length = (int)strnlen(suggestion->wanted, LONGEST_NAME + 1);
    const int length = (int)strnlen(candidate, LONGEST_NAME + 1);
    if (wanted_length > LONGEST_NAME || length > LONGEST_NAME)
        return;
    const int distance = edit_distance(suggestion->wanted, wanted_length, candidate, length);
    const int allowed = EDIT * wanted_length / 3 + CASE_EDIT; // about a third of the letters
    if (distance > 0 && distance <= allowed &&
        (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

struct phrase suggestion_phrase(const struct suggestion *suggestion) {
    struct phrase phrase = { "" };
    if (suggestion->best)
        snprintf(phrase.text, sizeof phrase.text, "; did you mean '%s'?", suggestion->best);
    return phrase;
}
