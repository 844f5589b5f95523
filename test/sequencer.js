const { default: DefaultSequencer } = require('@jest/test-sequencer');

const TIER_ORDER = ['integration', 'slow', 'unit'];

const getTierIndex = (test) => TIER_ORDER.indexOf(test.context.config.displayName.name);

/**
 * Starts the longest tier first, so that no worker is idle at the end. Without cached durations Jest starts the largest
 * files first, and the longest integration tests are in the smallest files.
 */
module.exports = class TierSequencer extends DefaultSequencer {
  sort(tests) {
    return super.sort(tests).toSorted((left, right) => getTierIndex(left) - getTierIndex(right));
  }
};
