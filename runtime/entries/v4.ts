// The entry for compiled guards. To remove a name from any entry or change its meaning, raise the entries' number.
// The exports are aliases, because CommonJS would put a slow getter in front of each re-export.
import * as builtIns from '../checks/built-ins.js';
import * as temporal from '../checks/temporal.js';
import * as collections from '../checks/collections.js';
import * as contextOption from '../checks/context-option.js';
import * as addresses from '../checks/formats/addresses.js';
import * as dateTime from '../checks/formats/date-time.js';
import * as encodings from '../checks/formats/encodings.js';
import * as identifiers from '../checks/formats/identifiers.js';
import * as regexSource from '../checks/formats/regex-source.js';
import * as pointersAndTemplates from '../checks/formats/pointers-and-templates.js';
import * as limits from '../checks/limits.js';
import * as objects from '../checks/objects.js';
import * as refinementResult from '../checks/refinement-result.js';
import * as templateLiterals from '../checks/template-literals.js';
import * as uniqueItems from '../checks/unique-items.js';
import * as guardTraversal from '../recursion/guard-traversal.js';

export import getGlobalObject = builtIns.getGlobalObject;
export import isArrayBuffer = builtIns.isArrayBuffer;
export import isBoxed = builtIns.isBoxed;
export import isDataView = builtIns.isDataView;
export import isDate = builtIns.isDate;
export import isGlobalInstance = builtIns.isGlobalInstance;
export import isMap = builtIns.isMap;
export import isRegExp = builtIns.isRegExp;
export import isSet = builtIns.isSet;
export import isSharedArrayBuffer = builtIns.isSharedArrayBuffer;
export import isTemporal = temporal.isTemporal;
export import isTypedArray = builtIns.isTypedArray;
export import isWeakMap = builtIns.isWeakMap;
export import isWeakRef = builtIns.isWeakRef;
export import isWeakSet = builtIns.isWeakSet;

export import testEveryEntry = collections.testEveryEntry;
export import testEveryMember = collections.testEveryMember;
export import testPresentElements = collections.testPresentElements;
export import isNumberArray = collections.isNumberArray;
export import isStringArray = collections.isStringArray;

export import getCurrentContext = contextOption.getCurrentContext;
export import runWithContext = contextOption.runWithContext;

export import getKeyMessage = refinementResult.getKeyMessage;
export import isPassingResult = refinementResult.isPassingResult;

export import hasMember = objects.hasMember;
export import hasOwn = objects.hasOwn;
export import getIndexKeys = objects.getIndexKeys;
export import isDictionary = objects.isDictionary;
export import isIndexable = objects.isIndexable;
export import createExactKeysCheck = objects.createExactKeysCheck;
export import getSymbolKeys = objects.getSymbolKeys;

export import matchesTemplate = templateLiterals.matchesTemplate;
export import isBigIntString = templateLiterals.isBigIntString;
export import isNumberString = templateLiterals.isNumberString;
export import isNumericKey = templateLiterals.isNumericKey;
export import matchesCasing = templateLiterals.matchesCasing;

export import isEmail = addresses.isEmail;
export import isHostname = addresses.isHostname;
export import isIpv4 = addresses.isIpv4;
export import isIpv6 = addresses.isIpv6;
export import isHttpUrl = addresses.isHttpUrl;
export import isPublicEmail = addresses.isPublicEmail;
export import isUri = addresses.isUri;
export import isUriReference = addresses.isUriReference;
export import isCidrV4 = addresses.isCidrV4;
export import isCidrV6 = addresses.isCidrV6;
export import isDateString = dateTime.isDateString;
export import isDateTimeString = dateTime.isDateTimeString;
export import isDuration = dateTime.isDuration;
export import isTimeString = dateTime.isTimeString;
export import isBase64 = encodings.isBase64;
export import isBase64Url = encodings.isBase64Url;
export import isHex = encodings.isHex;
export import isJwt = encodings.isJwt;
export import isCuid2 = identifiers.isCuid2;
export import isE164 = identifiers.isE164;
export import isNanoId = identifiers.isNanoId;
export import isUlid = identifiers.isUlid;
export import isUuid = identifiers.isUuid;
export import isUuidV4 = identifiers.isUuidV4;
export import isUuidV7 = identifiers.isUuidV7;
export import isJsonPointer = pointersAndTemplates.isJsonPointer;
export import isRegexSource = regexSource.isRegexSource;
export import isUriTemplate = pointersAndTemplates.isUriTemplate;

export import hasMaxLength = limits.hasMaxLength;
export import hasMediaType = limits.hasMediaType;
export import hasMinLength = limits.hasMinLength;
export import isMultipleOf = limits.isMultipleOf;
export import isValidDate = limits.isValidDate;
export import hasUniqueItems = uniqueItems.hasUniqueItems;

export import countKeys = guardTraversal.countKeys;
export import isCheckpointResolved = guardTraversal.isCheckpointResolved;
export import callPredicateInTraversal = guardTraversal.callPredicateInTraversal;
export import getCheckpointResult = guardTraversal.getCheckpointResult;
export import runTraversal = guardTraversal.runTraversal;
