const guardsmith = require('guardsmith/transformer');

require('ts-node').register({
  transformers: (program) => ({ before: [guardsmith(program)] }),
});
