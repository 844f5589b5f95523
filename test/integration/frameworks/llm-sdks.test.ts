// Runs the code blocks of docs/integrations/llm.md with the OpenAI and Anthropic SDKs against mock servers, and with an MCP server and client.
import { readFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { compileWithAjv } from '../../unit/support/ajv.js';
import { findProviderViolations, findStrictViolations } from '../../unit/support/strict-schema.js';
import { CHECKOUT } from '../support/paths.js';
import type { Project } from '../support/project.js';
import { useToolchain } from '../support/toolchain.js';

const createProject = useToolchain([], {
  '@anthropic-ai/sdk': '~1.25.0',
  '@modelcontextprotocol/client': '~2.6.0',
  '@modelcontextprotocol/server': '~2.6.0',
  '@types/node': '^26.6.13',
  openai: '~7.83.0',
  typescript: '~6.0.3',
});

const blocks = readFileSync(join(CHECKOUT, 'docs/integrations/llm.md'), 'utf8').split('```');
const findCodeBlock = (name: string) => blocks.find((block) => block.includes(`\n// ${name}\n`))!.replace(/.*/, '');

const PLAN = `import { jsonSchemaFor, schemaFor, type Default, type Format, type Integer, type Pattern } from 'guardsmith';
interface Step { text: string; then?: Step }
interface Plan {
  /** What to do first. */
  first: Step;
  budget: bigint;
  link?: string & Format<'uri'>;
  code: string & Pattern<'^(?!x)'>;
  people: number & Integer & Default<2>;
  travel: { by: 'train'; seat?: 'aisle' | 'window' } | { by: 'car'; plates: Set<string> };
  photo?: Uint8Array;
}
export const plan = schemaFor<Plan>({ coerce: 'llm' });
export const written = jsonSchemaFor<Plan>({ target: 'llm' });`;

const OPENAI = `import { inspect } from 'node:util';
import OpenAI from 'openai';
import { standardFunction, standardResponseFormat } from 'openai/helpers/standard-schema';
import { ask } from './ask.js';
import { plan, written } from './plan.js';

const openai = new OpenAI({ baseURL: process.argv[2], apiKey: 'none', maxRetries: 0 });
const chat = (model: string) => ({ model, messages: [{ role: 'user' as const, content: 'Go' }] });
const response_format = standardResponseFormat(plan, 'plan');
const tools = [standardFunction({ name: 'book', parameters: plan })];

const due: Date | undefined = (await ask(openai, 'ticket', 'Go'))!.due;
const parsed = (await openai.chat.completions.parse({ ...chat('plan'), response_format })).choices[0].message.parsed!;
const [call] = (await openai.chat.completions.parse({ ...chat('plan'), tools })).choices[0].message.tool_calls!;
const rejection = await openai.chat.completions.parse({ ...chat('wrong'), response_format }).catch(String);
const budget: bigint = parsed.budget;
if (call.type !== 'function') throw new Error('Expected a function call.');
const shown = [parsed, call.function.parsed_arguments].map((value) => inspect(value, { breakLength: Infinity, compact: true }));
const own = plan['~standard'].jsonSchema.input({ target: 'draft-07' });
console.log(JSON.stringify({ year: due?.getUTCFullYear(), budget: typeof budget, shown, rejection, own, written }));`;

const ANTHROPIC = `import Anthropic from '@anthropic-ai/sdk';
import { askClaude } from './claude.js';

const anthropic = new Anthropic({ baseURL: process.argv[2], apiKey: 'none', maxRetries: 0 });
const risk: 'low' | 'high' | undefined = (await askClaude(anthropic, 'mock', '{"hours":2,"risk":"High"}'))!.risk;
console.log(JSON.stringify({ risk, rejection: await askClaude(anthropic, 'mock', '{"hours":0}').catch(String) }));`;

const STDIO = `import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { plan } from './plan.js';
import { server } from './server.js';

server.registerTool('book', { inputSchema: plan }, ({ budget, people, first }) => ({
  content: [{ type: 'text', text: JSON.stringify([typeof budget, people, first]) }],
}));
await server.connect(new StdioServerTransport());`;

const MODEL_OUTPUT = {
  first: { text: 'Pack', then: { text: 'Go', then: null } },
  budget: '9007199254740993',
  link: null,
  code: 'a1',
  people: null,
  travel: { by: 'train', seat: null },
  photo: null,
};
const MODEL_OUTPUTS: Record<string, object> = {
  ticket: { title: 'Renew', due: '2027-03-01T10:00:00Z' },
  plan: MODEL_OUTPUT,
  wrong: { ...MODEL_OUTPUT, code: 'x1' },
};

const CLIENT = `import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';

const client = new Client({ name: 'test', version: '1.0.0' });
await client.connect(new StdioClientTransport({ command: process.execPath, args: ['dist/stdio.js'] }));
const { tools } = await client.listTools();
const results = [
  await client.callTool({ name: 'open', arguments: ${JSON.stringify(MODEL_OUTPUTS.ticket)} }),
  await client.callTool({ name: 'open', arguments: { title: 'Renew', due: null } }),
  await client.callTool({ name: 'book', arguments: ${JSON.stringify(MODEL_OUTPUTS.plan)} }),
  await client.callTool({ name: 'book', arguments: ${JSON.stringify(MODEL_OUTPUTS.wrong)} }),
];
await client.close();
console.log(JSON.stringify({ tools, results }));`;

let project: Project;

beforeAll(async () => {
  project = createProject();
  const documented = Object.fromEntries(
    ['ticket.ts', 'ask.ts', 'claude.ts', 'server.ts'].map((name) => [name, findCodeBlock(name)]),
  );
  const sources = {
    ...documented,
    'plan.ts': PLAN,
    'openai.ts': OPENAI,
    'anthropic.ts': ANTHROPIC,
    'stdio.ts': STDIO,
    'client.ts': CLIENT,
  };
  for (const [name, source] of Object.entries(sources)) project.writeFile(`src/${name}`, source);
  project.writeFile('package.json', { type: 'module' });
  project.writeFile('tsconfig.json', {
    compilerOptions: {
      strict: true,
      module: 'nodenext',
      target: 'es2022',
      types: ['node'],
      skipLibCheck: true,
      rootDir: 'src',
      outDir: 'dist',
    },
  });
  await project.runCommand('node_modules/.bin/guardsmith build');
});

/** Runs the compiled `script` with the URL of a mock server that calls `listener`, and returns its parsed output. */
async function runAgainstMock(script: string, listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    const { port } = server.address() as AddressInfo;
    return JSON.parse(await project.runCommand(`node dist/${script} http://127.0.0.1:${port}`));
  } finally {
    server.close();
  }
}

test("OpenAI's SDK sends a strict schema and returns typed results", async () => {
  const sentSchemas: object[] = [];
  // Like the real API, the mock rejects a schema outside the strict subset, and returns only output that matches the
  // schema.
  const { shown, own, written, ...rest } = await runAgainstMock('openai.js', async (request, response) => {
    const body = JSON.parse(await text(request));
    const {
      schema,
      parameters = schema,
      strict,
    } = body.text?.format ?? body.response_format?.json_schema ?? body.tools[0].function;
    const problems = findStrictViolations(parameters);
    const isAccepted =
      strict && problems.length === 0 && compileWithAjv(parameters, 'draft-07')(MODEL_OUTPUTS[body.model]);
    const content = JSON.stringify(MODEL_OUTPUTS[body.model]);
    const tool_calls = body.tools && [{ id: '1', type: 'function', function: { name: 'book', arguments: content } }];
    const responseBody = body.text
      ? {
          object: 'response',
          status: 'completed',
          output: [{ type: 'message', content: [{ type: 'output_text', text: content }] }],
        }
      : { choices: [{ finish_reason: 'stop', message: { role: 'assistant', content, tool_calls } }] };
    sentSchemas.push(parameters);
    response.writeHead(isAccepted ? 200 : 400, { 'content-type': 'application/json', connection: 'close' });
    response.end(JSON.stringify(isAccepted ? responseBody : { error: { message: problems.join('\n') } }));
  });
  const parsed = `{ first: { text: 'Pack', then: { text: 'Go' } }, budget: 9007199254740993n, code: 'a1', people: 2, travel: { by: 'train' } }`;
  expect(shown).toEqual([parsed, parsed]);
  expect(rest).toEqual({
    year: 2027,
    budget: 'bigint',
    rejection: expect.stringContaining('validation failed: code: '),
  });
  // The SDK sent the schema unchanged.
  expect(sentSchemas.slice(1)).toEqual([own, own, own]);
  expect(findStrictViolations(written)).toEqual([]);
});

test("Anthropic's SDK sends a schema in its subset, and the constraints in the description are enforced", async () => {
  const sentSchemas: object[] = [];
  // The mock replies with the text of the user's message.
  const output = await runAgainstMock('anthropic.js', async (request, response) => {
    const body = JSON.parse(await text(request));
    sentSchemas.push(body.output_config.format.schema);
    response.writeHead(200, { 'content-type': 'application/json', connection: 'close' });
    response.end(JSON.stringify({ type: 'message', content: [{ type: 'text', text: body.messages[0].content }] }));
  });
  expect(output).toEqual({ risk: 'high', rejection: expect.stringContaining('at least 1') });
  expect(sentSchemas[0]).toMatchObject({ required: ['hours'], properties: { hours: { description: 'minimum: 1' } } });
  expect(findProviderViolations(sentSchemas[0]!, 'anthropic')).toEqual([]);
});

test('an MCP client lists the tools, and their handlers receive parsed arguments', async () => {
  const { tools, results } = JSON.parse(await project.runCommand('node dist/client.js'));
  expect(tools).toMatchObject([{ name: 'open', inputSchema: { required: ['title', 'due'] } }, { name: 'book' }]);
  for (const { inputSchema } of tools) expect(findStrictViolations(inputSchema)).toEqual([]);
  expect(results).toMatchObject([
    { content: [{ text: 'Renew, due in 2027' }] },
    { content: [{ text: 'Renew, due in no year' }] },
    { content: [{ text: '["bigint",2,{"text":"Pack","then":{"text":"Go"}}]' }] },
    { isError: true, content: [{ text: expect.stringContaining('code') }] },
  ]);
});
