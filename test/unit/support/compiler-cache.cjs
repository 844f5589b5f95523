// Loaded with `requireInWorker`, so that all the test files of a worker share it. It caches only files of the checkout.
exports.sourceFiles = new Map();
exports.resolutions = new Map();
