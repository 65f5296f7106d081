// Where drawn frames go. The output lends buffers from a small pool, and converts, encodes and
// writes them on threads of its own while the next frames are drawn.
//
// A file takes its name only when it is whole, and missing folders are made. The process must
// ignore SIGPIPE and SIGXFSZ, so that a closed pipe or a size limit is an error like any other.
#pragma once

#include "raster/write/frame.h"
#include "raster/write/output_desc.h"

// Processor time.
struct output_stats {
    double convert_seconds, encode_seconds, write_seconds;
};

struct output;

// A frame whose pixels are still being made. Embed it as the first member of what it needs.
struct pending_frame {
    // Waits for the pixels and writes them, on any thread. Null only discards. Either frees `self`.
    void (*finish)(struct pending_frame *self, uint8_t *pixels);
    struct row_source *rows; // the same pixels in place, valid until then; may be null
};

// Refuses a missing encoder, an impossible pairing or a choice that the format has no use for,
// and says what would work. It writes nothing, and reads only the path, the format, the encoding,
// `files` and `resume`, so it can come before the scene is read. It loads libav if that is needed.
bool output_check(const struct output_desc *desc, struct error *error);

// Checks as above, starts the encoder and makes sure that the path can be written. Null on
// failure. Notices, such as that an odd size is padded, go to warn() from this call alone.
struct output *output_open(const struct output_desc *desc, struct error *error);

// Exactly the wanted frames must be submitted. They are the chosen ones, except that a still wants
// only the last, and a resumed sequence only those that are missing. Pictures that go to standard
// output follow one another, like a sequence.
bool output_wants(const struct output *output, int frame);

// Lends the buffer of a wanted frame, to be filled as glReadPixels() does: RGBA, 8 bits a channel,
// premultiplied, bottom row first, no padding. Several threads may each hold a frame; one that is
// too far ahead of the earliest unwritten frame waits here. Null once the output has failed or
// been abandoned.
uint8_t *output_borrow(struct output *output, int frame, struct error *error);
// Gives a borrowed frame of a sequence its fingerprint, of at most MAX_LABEL_BYTES.
void output_label_frame(struct output *output, int frame, const char *fingerprint);
// The empty buffer for a borrowed frame's `struct stereo_sample`s; null unless `has_samples`.
struct buffer *output_samples(struct output *output, int frame);
// The empty buffer for a borrowed frame's whole file; null unless the format is one of vectors.
struct buffer *output_document(struct output *output, int frame);
// Gives the filled buffer back. A failure to write it shows in a later call.
void output_submit(struct output *output, int frame);
// Gives it back unfilled. One of the output's threads finishes `pending` into it.
void output_submit_pending(struct output *output, int frame, struct pending_frame *pending);

// Gives a part its fingerprint, which must stay valid until output_finish() has returned.
void output_label_part(struct output *output, const char *fingerprint);
// Waits for the encoder, completes the file and gives it its name. `stats` may be null.
bool output_finish(struct output *output, struct output_stats *stats, struct error *error);
// From any thread: stops the work, and makes output_borrow() fail, also where it is waiting.
void output_abandon(struct output *output);
// Frees it, once no other thread uses it; null is fine. Nothing is left of an unfinished file.
void output_close(struct output *output);
