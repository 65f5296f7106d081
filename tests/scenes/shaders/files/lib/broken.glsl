float broken() {
    return missing;
}
