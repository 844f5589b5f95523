// Generates Temporal values in the ISO 8601 calendar, with four-digit years, so that they match their JSON Schema.
import * as fc from 'fast-check';
import { getGlobalTemporalClass, type TemporalName } from '../checks/temporal.js';
import type { TemporalNode } from '../graph/temporal-nodes.js';
import { getPolyfillClass } from '../interpreter/kind-tests.js';
import type { LinkedGraph } from '../interpreter/linked-graph.js';

/** They include a fixed offset, a half-hour offset, and daylight saving time in both hemispheres. */
const TIME_ZONES = ['UTC', '-03:00', 'Europe/Berlin', 'America/New_York', 'Asia/Kolkata', 'Australia/Lord_Howe'];

const DURATION_UNITS = 'years months weeks days hours minutes seconds milliseconds microseconds nanoseconds'.split(' ');

/** Generates `YYYY-MM-DDTHH:mm:ss`, with no fraction, with milliseconds or with nanoseconds. */
function generateDateTimes(): fc.Arbitrary<string> {
  const dates = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });
  return fc.tuple(dates, fc.nat(999_999), fc.constantFrom(19, 23, 29)).map(([date, nanoseconds, length]) => {
    return (date.toISOString().slice(0, 23) + String(nanoseconds).padStart(6, '0')).slice(0, length);
  });
}

/** Fractional units stay below one second, since `toJSON` carries any excess into the seconds. */
function generateDurationFields(): fc.Arbitrary<object> {
  const amounts = fc.tuple(...DURATION_UNITS.map(() => fc.oneof(fc.constant(0), fc.nat(999))));
  return fc
    .tuple(amounts, fc.constantFrom(1, -1))
    .map(
      ([values, sign]) =>
        Object.fromEntries(values.map((value, index) => [DURATION_UNITS[index], value * sign || 0])) as object,
    );
}

/** Generates arguments for the `from` function of the type `name`. */
function generateSources(name: TemporalName): fc.Arbitrary<string | object> {
  switch (name) {
    case 'Temporal.Instant':
      return generateDateTimes().map((text) => `${text}Z`);
    case 'Temporal.ZonedDateTime':
      return fc.tuple(generateDateTimes(), fc.constantFrom(...TIME_ZONES)).map(([text, zone]) => `${text}Z[${zone}]`);
    case 'Temporal.Duration':
      return generateDurationFields();
    default:
      // Each plain type takes its own fields from a date and time.
      return generateDateTimes();
  }
}

export function createTemporalGenerator(node: TemporalNode, graph: LinkedGraph): fc.Arbitrary<unknown> {
  const temporalClass = getPolyfillClass(graph, node) ?? getGlobalTemporalClass(node.builtIn);
  return generateSources(node.builtIn).map((source) => temporalClass.from(source));
}
