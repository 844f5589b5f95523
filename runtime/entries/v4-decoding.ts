// The entry for generated decoders and encoders. A CommonJS program that has only guards never loads it.
import * as inputPipes from '../nest/input-pipes.js';
import * as pipes from '../nest/pipes.js';
import * as deferredValues from '../next/deferred-values.js';
import * as runActionModule from '../next/run-action.js';
import * as collections from '../checks/collections.js';
import * as objects from '../checks/objects.js';
import * as compiled from '../contracts/compiled.js';
import * as standardSchema from '../schema/standard-schema.js';
import * as asyncRefinements from '../async/async-refinements.js';
import * as mapAndSet from '../decoding/map-and-set.js';
import * as deferred from '../decoding/deferred.js';
import * as indexSignatures from '../decoding/index-signatures.js';
import * as leafConversions from '../decoding/leaf-conversions.js';
import * as mergeResults from '../decoding/merge-results.js';
import * as objectCopies from '../decoding/object-copies.js';
import * as passThrough from '../decoding/pass-through.js';
import * as recursionCheckpoints from '../decoding/recursion-checkpoints.js';
import * as refinements from '../decoding/refinements.js';
import * as run from '../decoding/run.js';
import * as propertySource from '../decoding/property-source.js';
import * as synthesizedValues from '../decoding/synthesized-values.js';
import * as transforms from '../decoding/transforms.js';
import * as unionTable from '../decoding/union/union-table.js';
import * as decodeUnionModule from '../decoding/union/decode-union.js';
import * as customEncoders from '../serialization/custom-encoders.js';
import * as jsonText from '../serialization/json-text.js';
import * as encodeUnknownModule from '../serialization/encode-unknown.js';
import * as failure from '../issues/failure.js';
import * as createIssuesModule from '../issues/create-issues.js';
import * as localize from '../issues/localize.js';
import * as results from '../issues/results.js';
import * as validFields from '../issues/valid-fields.js';
import * as entries from '../coercion/entries.js';
import * as textModes from '../coercion/text-modes.js';
import * as env from '../coercion/env.js';
import * as flatInput from '../coercion/flat-input.js';
import * as form from '../coercion/form.js';
import * as classInstances from '../decoding/class-instances.js';
import * as json from '../coercion/json.js';
import * as llm from '../coercion/llm.js';
import * as encodingFailures from '../serialization/encoding-failures.js';
import * as stringReaders from '../coercion/string-readers.js';
import * as lenientReaders from '../coercion/lenient-readers.js';
import * as coercionMode from '../coercion/coercion-mode.js';
import * as temporalReaders from '../coercion/temporal-readers.js';
import * as stringWriters from '../serialization/string-writers.js';

export import isPromise = deferredValues.isPromise;
export import runAction = runActionModule.runAction;

export import createInputsDecorator = inputPipes.createInputsDecorator;
export import createParsingPipe = pipes.createParsingPipe;
export import createThrowingPipe = pipes.createThrowingPipe;
export import addHeaderPipe = pipes.addHeaderPipe;
export import addPipe = pipes.addPipe;

export import throwCompileError = compiled.throwCompileError;

export import getSparseIndexes = collections.getSparseIndexes;

export import isDataObject = objects.isDataObject;
export import isDictionary = objects.isDictionary;
export import isFunction = objects.isFunction;
export import isIndexable = objects.isIndexable;
export import isNonFunction = objects.isNonFunction;
export import isObject = objects.isObject;
export import isRecord = objects.isRecord;
export import setOwnProperty = objects.setOwnProperty;

export import toFailure = failure.toFailure;
export import shouldStopArray = failure.shouldStopArray;
export import Failure = failure.Failure;
export import exceedsObjectIssueLimit = failure.exceedsObjectIssueLimit;
export import hasMaxIssues = failure.hasMaxIssues;
export import addTypeIssue = failure.addTypeIssue;
export import addMissingIssue = failure.addMissingIssue;
export import addUnknownKeyIssue = failure.addUnknownKeyIssue;
export import addConstraintIssue = failure.addConstraintIssue;

export import attachValidFields = validFields.attachValidFields;

export import createIssuesForOptions = localize.createIssuesForOptions;
export import createIssues = createIssuesModule.createIssues;
export import createLocalizedIssues = localize.createLocalizedIssues;

export import runAsPromise = results.runAsPromise;
export import toFailureResult = results.toFailureResult;
export import requireFailure = results.requireFailure;
export import toResult = results.toResult;
export import throwFailure = results.throwFailure;
export import unwrapResult = results.unwrapResult;

export import readFields = entries.readFields;
export import readFlatFields = entries.readFlatFields;
export import unflattenObject = entries.unflattenObject;

export import isBlank = flatInput.isBlank;
export import readAsArray = flatInput.readAsArray;
export import readLiteral = flatInput.readLiteral;

export import createEmptyInstance = classInstances.createEmptyInstance;
export import deleteUnsetFields = classInstances.deleteUnsetFields;

export import readBigInt = stringReaders.readBigInt;
export import readBoolean = stringReaders.readBoolean;
export import readDate = stringReaders.readDate;
export import readNumber = stringReaders.readNumber;
export import readUrlWithScheme = stringReaders.readUrlWithScheme;
export import readUrl = stringReaders.readUrl;
export import readBuffer = json.readBuffer;
export import readBytes = json.readBytes;
export import readJsonBigInt = json.readJsonBigInt;
export import readLenientDate = lenientReaders.readLenientDate;
export import readCaseInsensitiveLiteral = lenientReaders.readCaseInsensitiveLiteral;

export import reshapeForm = form.reshapeForm;
export import reshapeVariables = env.reshapeVariables;
export import addVariableLocations = env.addVariableLocations;

export import checkMode = coercionMode.checkMode;
export import cleanMode = coercionMode.cleanMode;
export import encodeMode = coercionMode.encodeMode;
export import plainMode = coercionMode.plainMode;
export import temporalMode = coercionMode.temporalMode;
export import datesMode = textModes.datesMode;
export import textMode = textModes.textMode;
export import jsonMode = json.jsonMode;
export import llmMode = llm.llmMode;
export import removeNullFields = llm.removeNullFields;
export import formMode = form.formMode;
export import envMode = env.envMode;

export import readJsonText = json.readJsonText;

export import unwrapEncoded = encodingFailures.unwrapEncoded;
export import readLenientTemporal = temporalReaders.readLenientTemporal;
export import readTemporal = temporalReaders.readTemporal;
export import writeBigInt = stringWriters.writeBigInt;
export import writeBytes = stringWriters.writeBytes;
export import writeDate = stringWriters.writeDate;
export import writeTemporal = stringWriters.writeTemporal;
export import writeUrl = stringWriters.writeUrl;
export import writePrimitive = stringWriters.writePrimitive;

export import createStandardSchema = standardSchema.createStandardSchema;
export import toStandardResult = standardSchema.toStandardResult;
export import applyAsyncRefinements = asyncRefinements.applyAsyncRefinements;
export import runAsyncDecoder = asyncRefinements.runAsyncDecoder;
export import decodeMap = mapAndSet.decodeMap;
export import decodeSet = mapAndSet.decodeSet;
export import iterateNativeMap = mapAndSet.iterateNativeMap;
export import iterateNativeSet = mapAndSet.iterateNativeSet;
export import getCollectionCost = mapAndSet.getCollectionCost;
export import applyFallback = deferred.applyFallback;
export import failContainer = deferred.failContainer;
export import decodeIndexedKeys = indexSignatures.decodeIndexedKeys;
export import convertDate = leafConversions.convertDate;
export import convertLeaf = leafConversions.convertLeaf;
export import convertNumber = leafConversions.convertNumber;
export import convertLiteral = leafConversions.convertLiteral;
export import rejectInvalidDate = leafConversions.rejectInvalidDate;
export import rejectNonFinite = leafConversions.rejectNonFinite;
export import applyChecks = mergeResults.applyChecks;
export import decodeIntersection = mergeResults.decodeIntersection;
export import recordCopy = mergeResults.recordCopy;
export import recordInputKeys = mergeResults.recordInputKeys;
export import createErrorCopy = objectCopies.createErrorCopy;
export import createIndexableCopy = objectCopies.createIndexableCopy;
export import createUnknownKeyCopier = objectCopies.createUnknownKeyCopier;
export import isArrayLike = objectCopies.isArrayLike;
export import keepInitializer = objectCopies.keepInitializer;
export import rejectCollidingKeys = objectCopies.rejectCollidingKeys;
export import rejectPrivateKeys = objectCopies.rejectPrivateKeys;
export import setProperty = objectCopies.setProperty;
export import bindMethods = passThrough.bindMethods;
export import hasOnlyDeclaredData = passThrough.hasOnlyDeclaredData;
export import isClassInstance = passThrough.isClassInstance;
export import chargeKeys = recursionCheckpoints.chargeKeys;
export import isCheckpointDue = recursionCheckpoints.isCheckpointDue;
export import visitCheckpoint = recursionCheckpoints.visitCheckpoint;
export import applyInputRefinements = refinements.applyInputRefinements;
export import applyRefinements = refinements.applyRefinements;
export import refineDeferred = refinements.refineDeferred;
export import matchesType = run.matchesType;
export import runDecoder = run.runDecoder;
export import readSource = propertySource.readSource;
export import shareFields = propertySource.shareFields;
export import decodeAsArray = synthesizedValues.decodeAsArray;
export import decodeDefault = synthesizedValues.decodeDefault;
export import applyCodec = transforms.applyCodec;
export import decodeTransformed = transforms.decodeTransformed;
export import decodeWithRetry = transforms.decodeWithRetry;
export import createUnionTable = unionTable.createUnionTable;
export import decodeUnion = decodeUnionModule.decodeUnion;
export import encodeConverted = customEncoders.encodeConverted;
export import toJsonText = jsonText.toJsonText;
export import encodeAnyObject = encodeUnknownModule.encodeAnyObject;
export import encodeUnknown = encodeUnknownModule.encodeUnknown;
