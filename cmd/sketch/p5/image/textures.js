// Keeps textures and sampler uniforms on the pictures that they were given.
//
// The renderer holds a native picture, but a p5.Image gets a new one when it is resized, drawn on
// or moves to another frame, and a video decodes a frame only when it is asked for.
'use strict';

/**
 * @typedef {import('../../bridge/native.js').Handle} Handle
 * @typedef {{ _replacePicture(old: Handle, next: Handle): void }} User A renderer or a shader.
 */

/** @type {WeakMap<object, Set<WeakRef<User>>>} By p5.Image. */
const usersByImage = new WeakMap();
/** @type {WeakMap<User, WeakRef<User>>} */
const references = new WeakMap();
/** @type {Set<WeakRef<any>>} */
const videos = new Set();
/** @type {WeakSet<object>} */
const knownVideos = new WeakSet();

/**
 * Notes that `user` has been given `picture`, which may be any value.
 * @type {(user: User, picture: any) => void}
 */
function followPicture(user, picture) {
    const image = picture?._currentImage;
    if (!image) return;
    if (image !== picture && !knownVideos.has(picture)) {
        knownVideos.add(picture);
        videos.add(new WeakRef(picture));
    }
    let users = usersByImage.get(image), reference = references.get(user);
    if (!users) usersByImage.set(image, (users = new Set()));
    if (!reference) references.set(user, (reference = new WeakRef(user)));
    users.add(reference);
}

/** @type {(image: object, old: Handle, next: Handle) => void} */
function announceReplacement(image, old, next) {
    const users = usersByImage.get(image);
    for (const reference of users ?? []) {
        const user = reference.deref();
        if (user) user._replacePicture(old, next);
        else users?.delete(reference);
    }
}

/** Brings each video that is a texture to its current frame. */
function advanceVideos() {
    for (const reference of videos)
        if (!reference.deref()?._currentImage) videos.delete(reference);
}

module.exports = { advanceVideos, announceReplacement, followPicture };
