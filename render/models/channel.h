// Interpolates the keyframes of an animation channel.
#pragma once

#include "render/models/rig.h"

// Writes the channel's `width` numbers. It holds its first and last values outside its keys. A
// rotation may not be of unit length.
void channel_sample(const struct rig_channel *channel, double seconds, double *value);
