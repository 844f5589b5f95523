// The Temporal types of both polyfills are recognized, with and without the global.
import { GUARDSMITH } from '../support/cli.js';
import { useToolchain } from '../support/toolchain.js';

const POLYFILLS = { '@js-temporal/polyfill': '0.5.1', 'temporal-polyfill': '1.0.9' };

/** For each way to declare the types, its imports. */
const SETUPS: [name: string, imports: string][] = [
  ['reference', `import { Temporal } from '@js-temporal/polyfill';`],
  ['ponyfill', `import { Temporal } from 'temporal-polyfill';`],
  ['global', `import 'temporal-polyfill/global';\nimport 'temporal-polyfill/types/global';`],
];

const PROGRAM = `
import { isA, jsonSchemaFor, parseJson, schemaFor, stringify } from 'guardsmith';

interface Trip {
  day: Temporal.PlainDate;
  departure: Temporal.ZonedDateTime;
}
const text = '{"day":"2024-02-29","departure":"2024-02-29T09:30:00+01:00[Europe/Berlin]"}';
const trip = parseJson<Trip>(text);
console.log(JSON.stringify({
  isOwnClass: trip.day instanceof Temporal.PlainDate && trip.departure instanceof Temporal.ZonedDateTime,
  isRoundTrip: stringify<Trip>(trip) === text && schemaFor<Trip>().stringify(schemaFor<Trip>().parseJson(text)) === text,
  guard: [Temporal.PlainDate.from('2024-01-01'), Object.create(Temporal.PlainDate.prototype), trip.departure].map((value) => isA<Temporal.PlainDate>(value)),
  daySchema: jsonSchemaFor<{ day: Temporal.PlainDate }>().properties,
}));`;

describe.each(['~5.9.3', '~7.1.2'])('TypeScript %s', (typescript) => {
  const createProject = useToolchain([], { typescript, ...POLYFILLS });

  test.each(SETUPS)('%s: values are parsed into the class that the program uses', async (_, imports) => {
    const project = createProject();
    project.writeFile('tsconfig.json', {
      compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', types: [], skipLibCheck: true },
    });
    project.writeFile('main.mts', imports + PROGRAM);
    project.writeFile('remove-global.mjs', 'delete globalThis.Temporal;');
    await project.runCommand(`${GUARDSMITH} build`);
    for (const flags of ['', '--import ./remove-global.mjs'])
      expect(JSON.parse(await project.runCommand(`node ${flags} main.mjs`))).toEqual({
        isOwnClass: true,
        isRoundTrip: true,
        guard: [true, false, false],
        daySchema: { day: { type: 'string', format: 'date' } },
      });
  });
});
