import { isA } from 'guardsmith';
import type { Settings } from './settings.js';

const settings = { port: 8080, logLevel: 'info', database: { url: 'postgres://localhost/shop' } };

const inputs: Record<string, unknown> = {
  'good settings': settings,
  'a null port': { ...settings, port: null },
  'an unknown level': { ...settings, logLevel: 'loud' },
  'another database': { ...settings, database: { url: 'mysql://localhost/shop' } },
};

for (const [label, input] of Object.entries(inputs)) {
  console.log(`${label}: ${isA<Settings>(input) ? `accepted, port ${input.port}` : 'rejected'}`);
}
