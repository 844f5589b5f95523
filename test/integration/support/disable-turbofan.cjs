// Preloaded into each Node process that a test starts. Those processes exit before TurboFan's compilation pays off, and
// a small build uses about 20% less CPU time without it. NODE_OPTIONS does not accept the flag itself.
const { setFlagsFromString } = require('node:v8');
const { isMainThread } = require('node:worker_threads');

if (isMainThread) setFlagsFromString('--no-turbofan');
