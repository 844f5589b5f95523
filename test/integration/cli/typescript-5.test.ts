// TypeScript 5 and 6 share a builder, which is tested in full on 6.
import { declareExampleTest, useTypeScript } from '../support/cli.js';

declareExampleTest(useTypeScript('~5.9.3'));
