// The entry for the interpreter, which reports the issues of a very large type and runs state assertions.
import * as decodeValue from '../interpreter/decode-value.js';
import * as stateAssertion from '../testing/state/state-assertion.js';

export import explainFailure = decodeValue.explainFailure;
export import createStateAssertion = stateAssertion.createStateAssertion;
