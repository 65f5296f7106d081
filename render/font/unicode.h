// The Unicode character properties that font fallback and shaping need.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TEXT_SELECTOR = 0xfe0e, EMOJI_SELECTOR = 0xfe0f };

bool character_is_letter(uint32_t character);
// Whether it belongs to the cluster of the preceding character, as an accent or a joiner does.
bool character_extends_cluster(uint32_t character);
// Whether it is a format character or a variation selector, for which no glyph is needed.
bool character_is_ignorable(uint32_t character);
// Whether it is Latin, Greek, Cyrillic or common to all scripts, and starts a cluster.
bool character_is_simple(uint32_t character);
// The capital of a Latin, Greek or Cyrillic letter; any other character is returned unchanged.
uint32_t character_to_upper(uint32_t character);

// Whether the first strongly directional character is right-to-left.
bool paragraph_is_right_to_left(const uint32_t *characters, size_t count);
// Whether a cluster is shown as a colour emoji rather than as text.
bool cluster_is_emoji(const uint32_t *characters, size_t count);
