import { declareCliTests, useTypeScript } from '../support/cli.js';

declareCliTests(useTypeScript('~6.0.3'));
