/** A mock of `@nestjs/common` that stores a parameter's pipes on its method. */
export const NEST = {
  'node_modules/@nestjs/common/index.d.ts': `${['Body', 'Query', 'Param']
    .map((name) => `export declare function ${name}(...args: unknown[]): ParameterDecorator;`)
    .join('\n')}\nexport declare class BadRequestException { constructor(reply: object); }
export declare class ClassSerializerInterceptor {}
export declare function Controller(): ClassDecorator;
export declare function Render(view: string): MethodDecorator;
export declare const Get: () => MethodDecorator, Post: () => MethodDecorator;
export declare const Headers: (name?: string) => ParameterDecorator, Res: (options?: object) => ParameterDecorator;`,
  'node_modules/rxjs/index.d.ts': 'export declare const map: unknown;',
  'node_modules/rxjs/index.js': '',
  'node_modules/@nestjs/common/index.js': `exports.BadRequestException = class { constructor(reply) { this.reply = reply; } };
exports.Body = exports.Query = exports.Param = (...args) => (target, key) => {
  target[key].pipes = args[0]?.pipes ?? args.filter((arg) => arg.transform);
};`,
  'node_modules/@nestjs/core/index.d.ts': `declare class NestFactoryStatic { create(module: unknown): { get(token: unknown): unknown }; }
export declare const NestFactory: NestFactoryStatic;`,
  'node_modules/@nestjs/core/index.js': `exports.ModulesContainer = Map;
exports.NestFactory = { create: () => ({ get: (Token) => new Token() }) };`,
};
