module.exports = {
  transform: {
    '\\.ts$': ['ts-jest', { astTransformers: { before: ['guardsmith/ts-jest'] } }],
  },
};
