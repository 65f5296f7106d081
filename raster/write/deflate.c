#include "raster/write/deflate.h"

#include <arpa/inet.h>
#include <libdeflate.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "raster/base/memory.h"
#include "raster/vectorize.h"

// The format's own numbers.
enum {
    WINDOW = 32768,
    MAX_MATCH = 258,
    END_OF_BLOCK = 256,
    LETTER_SYMBOLS = 286, // bytes, the end of a block, and the lengths of matches
    DISTANCE_SYMBOLS = 30,
    WIDTH_SYMBOLS = 19, // in which a block's header gives the widths of the others' codes
    MAX_CODE_BITS = 15,
    MAX_WIDTH_CODE_BITS = 7,
};

enum {
    MIN_MATCH = 4,
    KEYS = 3,
    LONGEST_KEY = 24,
    HASH_BITS = 14,
    INDEXED_TAIL = 28,    // bytes at the end of a match that later ones can start from
    BLOCK_TOKENS = 16384, // after which new codes are fitted
    MAX_TOKEN_BYTES = 6,
    MAX_HEADER_BYTES = 512,
};

// A symbol, and the bits that follow its code.
struct token {
    uint16_t symbol, extra, extra_bits;
};

struct alphabet {
    uint32_t counts[LETTER_SYMBOLS];
    uint16_t codes[LETTER_SYMBOLS];
    uint8_t widths[LETTER_SYMBOLS];
};

struct bits {
    uint8_t *at;
    uint64_t waiting;
    unsigned count;
};

struct deflater {
    uint32_t recent[KEYS][1 << HASH_BITS]; // where each key was last seen, by its hash
    struct token tokens[BLOCK_TOKENS + 2]; // a match is two: its length and its distance
    size_t token_count;
    struct alphabet letters, distances;
    struct bits bits;
};

// Writes eight bytes, however few count.
static inline void put_bits(struct bits *bits, uint64_t value, unsigned count) {
    bits->waiting |= value << bits->count;
    bits->count += count;
    memcpy(bits->at, &bits->waiting, sizeof bits->waiting);
    bits->at += bits->count / 8;
    bits->waiting >>= bits->count & ~7U;
    bits->count %= 8;
}

static inline void put_token(struct bits *bits, const struct alphabet *alphabet,
                             struct token token) {
    const unsigned width = alphabet->widths[token.symbol];
    put_bits(bits, alphabet->codes[token.symbol] | (uint64_t)token.extra << width,
             width + token.extra_bits);
}

struct node {
    uint32_t weight;
    int symbol, parent, depth;
};

static int compare_nodes(const void *first, const void *second) {
    const struct node *a = first, *b = second;
    return a->weight != b->weight ? (int)a->weight - (int)b->weight : a->symbol - b->symbol;
}

// Huffman's method, on leaves in rising order. Returns the depth of the deepest.
static int grow_tree(struct node *nodes, int leaves) {
    int leaf = 0, branch = leaves;
    for (int made = leaves; made < 2 * leaves - 1; made++) {
        nodes[made] = (struct node){ 0 };
        for (int i = 0; i < 2; i++) {
            const bool takes_leaf =
                leaf < leaves && (branch == made || nodes[leaf].weight <= nodes[branch].weight);
            struct node *child = &nodes[takes_leaf ? leaf++ : branch++];
            child->parent = made;
            nodes[made].weight += child->weight;
        }
    }
    for (int i = 2 * leaves - 3; i >= 0; i--)
        nodes[i].depth = nodes[nodes[i].parent].depth + 1;
    return nodes[0].depth;
}

// Codes count up within each width, and are sent with their highest bit first.
static void assign_codes(struct alphabet *alphabet, int symbols) {
    for (unsigned width = 1, code = 0; width <= MAX_CODE_BITS; width++, code *= 2) {
        for (int symbol = 0; symbol < symbols; symbol++) {
            if (alphabet->widths[symbol] != width)
                continue;
            for (unsigned bit = 0; bit < width; bit++)
                alphabet->codes[symbol] |= (code >> bit & 1) << (width - 1 - bit);
            code++;
        }
    }
}

static void fit_codes(struct alphabet *alphabet, int symbols, int max_bits) {
    struct node nodes[2 * LETTER_SYMBOLS];
    int leaves = 0;
    for (int symbol = 0; symbol < symbols; symbol++)
        if (alphabet->counts[symbol] || symbol < 2) // a code needs two to be complete
            nodes[leaves++] = (struct node){ alphabet->counts[symbol], .symbol = symbol };
    qsort(nodes, (size_t)leaves, sizeof *nodes, compare_nodes);
    while (grow_tree(nodes, leaves) > max_bits)
        for (int i = 0; i < leaves; i++) // more even weights make a shallower tree
            nodes[i].weight = nodes[i].weight / 2 + 1;
    for (int i = 0; i < leaves; i++)
        alphabet->widths[nodes[i].symbol] = (uint8_t)nodes[i].depth;
    assign_codes(alphabet, symbols);
}

static void put_header(struct bits *bits, const struct deflater *deflater, bool is_last) {
    static const uint8_t order[WIDTH_SYMBOLS] = { 16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                  11, 4,  12, 3, 13, 2, 14, 1, 15 };
    uint8_t widths[LETTER_SYMBOLS + DISTANCE_SYMBOLS];
    memcpy(widths, deflater->letters.widths, LETTER_SYMBOLS);
    memcpy(widths + LETTER_SYMBOLS, deflater->distances.widths, DISTANCE_SYMBOLS);
    struct alphabet alphabet = { 0 };
    for (size_t i = 0; i < sizeof widths; i++)
        alphabet.counts[widths[i]]++;
    fit_codes(&alphabet, WIDTH_SYMBOLS, MAX_WIDTH_CODE_BITS);

    put_bits(bits, is_last, 1);
    put_bits(bits, 2, 2); // the block has codes of its own
    put_bits(bits, LETTER_SYMBOLS - 257, 5);
    put_bits(bits, DISTANCE_SYMBOLS - 1, 5);
    put_bits(bits, WIDTH_SYMBOLS - 4, 4);
    for (size_t i = 0; i < sizeof order; i++)
        put_bits(bits, alphabet.widths[order[i]], 3);
    for (size_t i = 0; i < sizeof widths; i++)
        put_token(bits, &alphabet, (struct token){ .symbol = widths[i] });
}

static inline void add_token(struct deflater *deflater, struct alphabet *alphabet,
                             struct token token) {
    alphabet->counts[token.symbol]++;
    deflater->tokens[deflater->token_count++] = token;
}

static void put_block(struct deflater *deflater, struct buffer *stream, bool is_last) {
    add_token(deflater, &deflater->letters, (struct token){ .symbol = END_OF_BLOCK });
    fit_codes(&deflater->letters, LETTER_SYMBOLS, MAX_CODE_BITS);
    fit_codes(&deflater->distances, DISTANCE_SYMBOLS, MAX_CODE_BITS);
    struct bits bits = deflater->bits;
    bits.at = (uint8_t *)buffer_extend(stream,
                                       MAX_HEADER_BYTES + deflater->token_count * MAX_TOKEN_BYTES);
    put_header(&bits, deflater, is_last);
    for (size_t i = 0; i < deflater->token_count; i++) {
        put_token(&bits, &deflater->letters, deflater->tokens[i]);
        if (deflater->tokens[i].symbol > END_OF_BLOCK)
            put_token(&bits, &deflater->distances, deflater->tokens[++i]);
    }
    if (is_last)
        put_bits(&bits, 0, 7); // which fills the last byte
    buffer_truncate(stream, (size_t)((char *)bits.at - stream->data));
    deflater->bits = bits;
    deflater->token_count = 0;
    deflater->letters = deflater->distances = (struct alphabet){ 0 };
}

// Lengths and distances are coded like floats: the symbol holds the exponent and `precision` bits.
static inline struct token token_for(unsigned value, int precision, int first_symbol) {
    const int extra_bits = MAX(31 - __builtin_clz(value | 1) - precision, 0);
    return (
        struct token){ (uint16_t)(first_symbol + (extra_bits << precision) + (value >> extra_bits)),
                       (uint16_t)(value & ((1U << extra_bits) - 1)), (uint16_t)extra_bits };
}

static inline size_t common_length(const uint8_t *a, const uint8_t *b, size_t limit) {
    size_t length = 0;
    for (uint64_t x, y; length + sizeof x <= limit; length += sizeof x) {
        memcpy(&x, a + length, sizeof x);
        memcpy(&y, b + length, sizeof y);
        if (x != y)
            return length + (size_t)__builtin_ctzll(x ^ y) / 8;
    }
    while (length < limit && a[length] == b[length])
        length++;
    return length;
}

// A position is filed under its next 4, 8 and 24 bytes. The short key finds any match at all, and
// the long ones find long matches that a nearer, shorter one would hide.
static inline void find_entries(struct deflater *deflater, const uint8_t *at,
                                uint32_t *entries[KEYS]) {
    const uint64_t scatter = 0x9e3779b97f4a7c15;
    uint64_t words[LONGEST_KEY / 8];
    memcpy(words, at, sizeof words);
    const uint64_t keys[KEYS] = { (uint32_t)words[0], words[0],
                                  (words[0] * scatter + words[1]) * scatter + words[2] };
    for (int i = 0; i < KEYS; i++)
        entries[i] = &deflater->recent[i][keys[i] * scatter >> (64 - HASH_BITS)];
}

// Adds the longest match at `at`, or else its byte, and returns where that ends.
static inline size_t step(struct deflater *deflater, const uint8_t *bytes, size_t at, size_t end) {
    size_t length = 0, distance = 0;
    uint32_t *entries[KEYS];
    if (at + LONGEST_KEY <= end)
        find_entries(deflater, bytes + at, entries);
    for (int i = 0; i < KEYS && at + LONGEST_KEY <= end; i++) {
        const size_t from = *entries[i];
        if (at - from - 1 >= WINDOW || pixel_load(bytes + from) != pixel_load(bytes + at))
            continue;
        const size_t common = common_length(bytes + from, bytes + at, MIN(end - at, MAX_MATCH));
        if (common > length) {
            length = common;
            distance = at - from;
        }
    }
    if (length == 0) {
        add_token(deflater, &deflater->letters, (struct token){ .symbol = bytes[at] });
        return at + 1;
    }
    add_token(deflater, &deflater->letters,
              length == MAX_MATCH ? (struct token){ .symbol = LETTER_SYMBOLS - 1 }
                                  : token_for((unsigned)length - 3, 2, END_OF_BLOCK + 1));
    add_token(deflater, &deflater->distances, token_for((unsigned)distance - 1, 1, 0));
    return at + length;
}

VECTORIZED static void put_blocks(struct deflater *deflater, struct buffer *stream,
                                  const uint8_t *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        const size_t next = step(deflater, bytes, at, length);
        const size_t tail = next - at == MAX_MATCH ? MIN_MATCH : INDEXED_TAIL;
        for (at = next - MIN(next - at, tail); at < next && at + LONGEST_KEY <= length; at++) {
            uint32_t *entries[KEYS];
            find_entries(deflater, bytes + at, entries);
            for (int i = 0; i < KEYS; i++)
                *entries[i] = (uint32_t)at;
        }
        at = next;
        if (deflater->token_count >= BLOCK_TOKENS)
            put_block(deflater, stream, false);
    }
    put_block(deflater, stream, true);
}

void deflate_quickly(struct buffer *stream, const uint8_t *bytes, size_t length) {
    struct deflater *deflater = memory_zeroed(1, sizeof *deflater);
    buffer_add(stream, "\x78\x01", 2); // deflate, with the largest window
    put_blocks(deflater, stream, bytes, length);
    buffer_add(stream, &(uint32_t){ htonl(libdeflate_adler32(1, bytes, length)) }, 4);
    free(deflater);
}
