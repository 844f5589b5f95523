import { Router } from 'express';
import { schemaFor } from 'guardsmith';
import { validateRoute } from 'guardsmith/express';
import type { ClientHeaders, NewNote, Note, NotePath, Problem, Search } from './note.js';

/** A database row, with a column that must not appear in a response. */
interface Row extends Note {
  clientName: string | undefined;
}

const rows: Row[] = [];

export const notes = Router();

notes.post(
  '/',
  validateRoute({
    summary: 'Adds a note',
    headers: schemaFor<ClientHeaders>(),
    body: schemaFor<NewNote>(),
    response: { 201: schemaFor<Note>() },
  }),
  (request, response) => {
    const row = { ...request.body, id: rows.length + 1, createdAt: new Date(), clientName: request.get('x-client') };
    rows.push(row);
    // The response contains only the keys that `Note` declares.
    response.status(201).json(row);
  },
);

notes.get(
  '/',
  validateRoute({ summary: 'Lists notes', query: schemaFor<Search>(), response: { 200: schemaFor<Note[]>() } }),
  ({ query: { tag, limit } }, response) => {
    response.json(rows.filter((row) => !tag || row.tags?.includes(tag)).slice(0, limit));
  },
);

notes.get(
  '/:id',
  validateRoute({
    summary: 'Finds a note',
    params: schemaFor<NotePath>(),
    response: { 200: schemaFor<Note>(), 404: schemaFor<Problem>() },
  }),
  (request, response) => {
    const row = rows.find(({ id }) => id === request.params.id);
    if (row) response.json(row);
    else response.status(404).json({ message: 'No such note' });
  },
);
