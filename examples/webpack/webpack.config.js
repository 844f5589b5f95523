const guardsmith = require('guardsmith/transformer');

module.exports = {
  mode: 'production',
  entry: './src/main.ts',
  resolve: { extensions: ['.ts', '.js'] },
  module: {
    rules: [
      {
        test: /\.ts$/,
        loader: 'ts-loader',
        options: {
          getCustomTransformers: (_, getProgram) => ({ before: [guardsmith(getProgram)] }),
        },
      },
    ],
  },
};
