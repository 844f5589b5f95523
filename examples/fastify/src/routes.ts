import type { FastifyInstance } from 'fastify';
import { schemaFor } from 'guardsmith';
import type { GuardsmithTypeProvider } from 'guardsmith/fastify';
import type { Member, MemberPath, NewMember, Problem, Search } from './member.js';
import { insertMember, rows } from './store.js';

export async function registerMemberRoutes(scope: FastifyInstance) {
  const app = scope.withTypeProvider<GuardsmithTypeProvider>();

  app.post(
    '/members',
    { schema: { summary: 'Adds a member', body: schemaFor<NewMember>(), response: { 201: schemaFor<Member>() } } },
    // The handler returns the whole row, and the response contains only the keys that `Member` declares.
    async (request, reply) => reply.code(201).send(await insertMember(request.body)),
  );

  app.get(
    '/members',
    {
      schema: { summary: 'Lists members', querystring: schemaFor<Search>(), response: { 200: schemaFor<Member[]>() } },
    },
    async ({ query: { plan, limit } }) => rows.filter((row) => !plan || row.plan === plan).slice(0, limit),
  );

  app.get(
    '/members/:id',
    {
      schema: {
        summary: 'Finds a member',
        params: schemaFor<MemberPath>(),
        response: { 200: schemaFor<Member>(), 404: schemaFor<Problem>() },
      },
    },
    async (request, reply) =>
      rows.find(({ id }) => id === request.params.id) ?? reply.code(404).send({ message: 'No such member' }),
  );
}
