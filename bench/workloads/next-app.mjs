// A Next.js application of 200 modules: the generated project as its library, under ten routes.
import { times } from '../lib/random.mjs';
import { generateProject } from './project.mjs';

const LIBRARY_SIZE = 120;
const MODELS = LIBRARY_SIZE / 20;
const LAST_SERVICE = LIBRARY_SIZE - MODELS - 2;
const ROUTES = 10;
const PANELS = 5;

const LAYOUT = `import type { ReactNode } from 'react';

export default function Layout({ children }: { children: ReactNode }) {
  return <html lang="en"><body>{children}</body></html>;
}
`;

// Each service imports the previous one in its group, so the last ten import all the others transitively.
const printPage = (n) => `import { total${LAST_SERVICE - n} as total } from '../../lib/service${LAST_SERVICE - n}';
${times(PANELS, (panelIndex) => `import { Panel${panelIndex} } from './panel${panelIndex}';`).join('\n')}

export default function Page() {
  return <main title={total.name}>${times(PANELS, (panelIndex) => `<Panel${panelIndex} />`).join('')}</main>;
}
`;

const printActions = (n, model) => `'use server';
import type { Event${model}, Order${model} } from '../../lib/models${model}';

export async function send(event: Event${model}, route${n}?: number) {
  return [event.kind, route${n}].join();
}

export async function save(order: Order${model}) {
  return order.id;
}
`;

const printPanel = (n, model) => `'use client';
import { useState } from 'react';
${n === 0 ? "import { isA } from 'guardsmith';" : ''}
import type { Order${model} } from '../../lib/models${model}';
import { save, send } from './actions';

export function Panel${n}() {
  const [order, setOrder] = useState<Order${model} | null>(null);
  async function load() {
    const body = await (await fetch('/orders/${n}')).json();
    ${n === 0 ? `if (isA<Order${model}>(body)) ` : ''}setOrder(body);
  }
  return (
    <section>
      <button onClick={load}>Load</button>
      <ul>{order?.lines.map((line) => <li key={line.sku${model}}>{line.quantity} at {line.price.amount}</li>)}</ul>
      {order && <button onClick={() => save(order)}>Save</button>}
      {order && <button onClick={() => send({ kind: 'removed', id: order.id, reason: null })}>Remove</button>}
    </section>
  );
}
`;

const printHandler = (n) => `import { handle${n}, Service${n} } from '../../../lib/service${n}';

export async function POST(request: Request) {
  return Response.json(await handle${n}(new Service${n}(async () => {}), await request.json()));
}
`;

/** Returns the source of each file, by file name. */
export function generateNextApp() {
  // No call runs as a module loads, so the same sources build without guardsmith too.
  const library = Object.entries(generateProject(LIBRARY_SIZE)).map(([name, text]) => [
    `lib/${name}`,
    text.replaceAll(".js';", "';").replace('= typeCheckFor<', '= () => typeCheckFor<'),
  ]);
  const routes = times(ROUTES, (n) => [
    [`app/orders${n}/page.tsx`, printPage(n)],
    [`app/orders${n}/actions.ts`, printActions(n, n % MODELS)],
    ...times(PANELS, (each) => [`app/orders${n}/panel${each}.tsx`, printPanel(each, n % MODELS)]),
  ]);
  const handlers = times(ROUTES - 1, (n) => [`app/api/orders${n}/route.ts`, printHandler(n)]);
  return Object.fromEntries([...library, ['app/layout.tsx', LAYOUT], ...routes.flat(), ...handlers]);
}
