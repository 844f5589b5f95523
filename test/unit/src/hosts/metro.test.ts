import withGuardsmith from '../../../../src/hosts/metro.js';

test("preserves the user's config", () => {
  const config = { projectRoot: __dirname, resolver: {}, transformer: { minifierPath: 'terser' } };

  expect(withGuardsmith(config)).toMatchObject(config);
});

test.each([undefined, Promise.resolve({}), () => ({})])('rejects the config %p', (config) => {
  expect(() => withGuardsmith(config as object)).toThrow('expected a Metro config object');
});

test('rejects an unknown option immediately', () => {
  expect(() => withGuardsmith({}, { overides: {} } as object)).toThrow('"overides" is not an option');
});

test("fails if Metro's Transformer is not loaded, instead of skipping the calls", async () => {
  const { transformer } = withGuardsmith({ transformer: { getTransformOptions: async () => ({}) } });

  await expect(transformer.getTransformOptions()).rejects.toThrow('DeltaBundler/Transformer.js');
});
