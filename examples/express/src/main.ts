import type { AddressInfo } from 'node:net';
import express from 'express';
import { createOpenApiDocument } from 'guardsmith/express';
import { notes } from './routes.js';

const document = createOpenApiDocument({ '/notes': notes }, { info: { title: 'Notes', version: '1.0.0' } });

const app = express();
app.use(express.json());
app.use('/notes', notes);
app.get('/openapi.json', (_, response) => response.json(document));

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  console.log(`Listening on ${url}\nThe OpenAPI document is at ${url}/openapi.json`);
});
