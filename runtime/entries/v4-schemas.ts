// The entry for compiled schemas and Nest handlers.
import * as handlerDecorators from '../nest/handler-decorators.js';
import * as describeControllerModule from '../nest/describe-controller.js';
import * as schema from '../schema/schema.js';
import * as packedGraph from '../interpreter/packed-graph.js';
import * as patternWriters from '../json-schema/pattern-writers.js';

export import createSchemaFactory = schema.createSchemaFactory;
export import createSchemasFactory = schema.createSchemasFactory;
export import extractSubgraph = schema.extractSubgraph;
export import PATTERN_WRITERS = patternWriters.PATTERN_WRITERS;
export import unpackGraph = packedGraph.unpackGraph;

export import createControllerDecorator = handlerDecorators.createControllerDecorator;
export import createHandlerDecorator = handlerDecorators.createHandlerDecorator;
export import describeController = describeControllerModule.describeController;
