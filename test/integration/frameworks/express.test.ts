// Tests that require the tarball. The middleware's other behavior has unit tests.
import { expectServerToConform } from '../support/openapi/conformance.js';
import { DOCUMENT_TOOLS, expectValidDocument, type Json } from '../support/openapi/document.js';
import { runServer } from '../support/server.js';
import { useToolchain } from '../support/toolchain.js';

// The same list as in fastify.test.ts, so that both share one installation.
const copyExample = useToolchain(['express', 'fastify'], DOCUMENT_TOOLS);

test('the example strips undeclared response keys, and conforms to its valid document', async () => {
  const project = copyExample('express');
  await project.runCommand('npm run build');
  // In the `test` environment, Express does not log each rejected request.
  project.writeFile('start.js', "process.env.NODE_ENV = 'test'; await import('./dist/main.js');");
  await runServer(
    project,
    async (url) => {
      const headers = { 'content-type': 'application/json', 'x-client': 'internal' };
      const created = await fetch(`${url}/notes`, { method: 'POST', headers, body: '{"text":"a","isAdmin":true}' });
      expect(await created.json()).toEqual({ id: 1, text: 'a', priority: 3, createdAt: expect.any(String) });

      const document: Json = await (await fetch(`${url}/openapi.json`)).json();
      await expectValidDocument(project, document);
      const counts = await expectServerToConform(document, url);
      expect(counts.operations).toBe(3);
      expect(Math.min(counts.allowed, counts.forbidden)).toBeGreaterThan(20);
    },
    'start.js',
  );
});
