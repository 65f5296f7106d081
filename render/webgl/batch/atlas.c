#include "render/webgl/batch/atlas.h"

#include <cglm/util.h>

enum { FULL_SCALE = UINT16_MAX };

struct fractions {
    uint32_t along, across;
};

static uint32_t fraction_of(const struct glyph *glyph, vec2s point, int axis) {
    const float low = glyph->low.raw[axis], high = glyph->high.raw[axis];
    return (uint32_t)lroundf(glm_clamp_zo((point.raw[axis] - low) / (high - low)) * FULL_SCALE);
}

static struct fractions fractions_of(const struct glyph *glyph, vec2s point, int across) {
    return (struct fractions){ fraction_of(glyph, point, !across),
                               fraction_of(glyph, point, across) };
}

static uint32_t packed(struct fractions point) {
    return point.along | point.across << 16;
}

static void add_to_band(struct atlas *atlas, size_t head_index, struct texel texel) {
    const struct texel head = atlas->texels.items[head_index];
    if (head.from != head.to) {
        texel.next = (uint32_t)atlas->texels.count;
        array_push(&atlas->texels, head);
    }
    atlas->texels.items[head_index] = texel;
}

static void add_to_bands(struct atlas *atlas, size_t heads, const struct glyph *glyph,
                         const struct curve *curve, int across) {
    const struct fractions from = fractions_of(glyph, curve->from, across);
    const struct fractions to = fractions_of(glyph, curve->to, across);
    const uint32_t low = from.across < to.across ? from.across : to.across;
    const uint32_t high = from.across + to.across - low;
    if (low == high)
        return; // no ray along the band crosses it

    // Rounding must not make it turn back.
    struct fractions control = fractions_of(glyph, curve->control, across);
    control.across = control.across < low ? low : control.across > high ? high : control.across;

    // With a step to spare, as the shader rounds too.
    const uint32_t first = (low ? low - 1 : 0) * BANDS / FULL_SCALE;
    const uint32_t last = (high + 1) * BANDS / FULL_SCALE;
    for (uint32_t band = first; band <= last && band < BANDS; band++)
        add_to_band(atlas, heads + band,
                    (struct texel){ packed(from), packed(control), packed(to), 0 });
}

// Cuts the curve wherever it turns back. Each part then lies in the box of its ends, and a ray
// crosses it at most once.
static void add_curve(struct atlas *atlas, size_t heads, const struct glyph *glyph,
                      const struct curve *curve) {
    const float x_turn = curve_extremum(curve, 0), y_turn = curve_extremum(curve, 1);
    const float cuts[] = { 0, fminf(x_turn, y_turn), fmaxf(x_turn, y_turn), 1 };
    for (size_t i = 0; i + 1 < COUNT_OF(cuts); i++) {
        const struct curve part = curve_subdivide(curve, cuts[i], cuts[i + 1]);
        add_to_bands(atlas, heads, glyph, &part, 1);
        add_to_bands(atlas, heads + BANDS, glyph, &part, 0);
    }
}

uint32_t atlas_place(struct atlas *atlas, struct glyph *glyph) {
    if (glyph->atlas_slot < atlas->entries.count &&
        atlas->entries.items[glyph->atlas_slot].glyph == glyph)
        return atlas->entries.items[glyph->atlas_slot].first_texel;

    const size_t heads = atlas->texels.count;
    for (int band = 0; band < 2 * BANDS; band++)
        array_push(&atlas->texels, (struct texel){ 0 });
    array_each (curve, &glyph->curves)
        add_curve(atlas, heads, glyph, curve);

    glyph->atlas_slot = atlas->entries.count;
    array_push(&atlas->entries, (struct atlas_entry){ glyph, (uint32_t)heads });
    return (uint32_t)heads;
}

void atlas_clear(struct atlas *atlas) {
    atlas->texels.count = atlas->entries.count = 0;
}

void atlas_free(struct atlas *atlas) {
    array_free(&atlas->texels);
    array_free(&atlas->entries);
}
