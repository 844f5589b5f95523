/**
 * Asserts that the Nest example at `url` parses requests, serializes responses and documents routes by its declared
 * types.
 */
export async function expectNestExampleResponses(url: string) {
  async function sendRequest(path: string, body?: object, method = body ? 'POST' : 'GET', role = 'staff') {
    const headers = { 'content-type': 'application/json', 'x-role': role };
    const response = await fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
    return [response.status, await response.json()];
  }
  const createBadRequest = (...paths: PropertyKey[][]) => [
    400,
    { statusCode: 400, issues: paths.map((path) => ({ path })) },
  ];

  const event = { type: 'payment.received', reference: 'a', payer: null };
  expect(await sendRequest('/payments/events', event)).toEqual([200, { reference: 'a' }]);
  for (const override of [{ reference: null }, { payer: 1 }, { type: 'payment.failed' }])
    expect(await sendRequest('/payments/events', { ...event, ...override })).toEqual([200, { reference: null }]);

  const input = { email: 'ada@example.com', lines: [{ dish: 'salad', free: true }], due: '2031-05-01T11:00:00+02:00' };
  const order = {
    ...input,
    lines: [{ dish: 'salad', count: 1 }],
    due: '2031-05-01T09:00:00.000Z',
    id: 1,
    isOpen: true,
  };
  expect(await sendRequest('/orders', input)).toEqual([201, order]);

  const errorResponse = await sendRequest('/orders', { email: 'hunter2', lines: [{ dish: 'hunter2' }] });
  expect(errorResponse).toMatchObject(createBadRequest(['email'], ['lines', 0, 'dish']));
  expect(JSON.stringify(errorResponse)).not.toContain('hunter2');

  expect(await sendRequest('/orders?open=yes&other=1')).toEqual([200, { items: [order], total: 1 }]);
  expect(await sendRequest('/orders?page=2&size=5')).toEqual([200, { items: [], total: 1 }]);
  expect(await sendRequest('/orders?page=two&size=101')).toMatchObject(createBadRequest(['page'], ['size']));

  expect(await sendRequest('/orders/1/reviews', { stars: 5, by: 'x' })).toEqual([201, { stars: 5, isPublic: false }]);
  expect(await sendRequest('/orders/1/reviews', { stars: '5' })).toMatchObject(createBadRequest(['stars']));
  expect(await sendRequest('/orders/1.5', undefined, 'DELETE')).toMatchObject(createBadRequest(['id']));
  expect(await sendRequest('/orders/1.5', undefined, 'DELETE', 'guest')).toMatchObject([403, {}]);

  expect(await sendRequest('/docs-json')).toMatchObject([
    200,
    { components: { schemas: { PageOfOrder: { type: 'object' } } } },
  ]);
}
