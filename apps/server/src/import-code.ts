import { createRequire } from 'node:module';
import * as classTransformer from 'class-transformer';
import * as classValidator from 'class-validator';
import { createJiti, type TransformOptions } from 'jiti';
import { transformSync } from 'oxc-transform';
import * as typeorm from 'typeorm';
import { defineImporter } from '#importer';

const DECORATOR_HELPERS = ['decorate', 'decorateMetadata', 'decorateParam'].map(
  (name) => `@oxc-project/runtime/helpers/${name}`,
);

/** Imports someone's JavaScript or TypeScript, which gets our own copies of the shared packages. */
export function importCode(path: string): Promise<unknown> {
  const require = createRequire(import.meta.url);
  const modules = createJiti(import.meta.url, { fsCache: false });
  const jiti = createJiti(path, {
    // The usual cache is a folder that other users of the machine could write to.
    fsCache: false,
    // Its interop remembers an export that is read too early, as in entities that import each other.
    interopDefault: false,
    tsconfigPaths: true,
    virtualModules: {
      rowgate: { defineImporter },
      typeorm,
      'class-transformer': classTransformer,
      'class-validator': classValidator,
      'reflect-metadata': {},
      ...Object.fromEntries(DECORATOR_HELPERS.map((name) => [name, require(name) as unknown])),
    },
    transform: (options) => ({
      code: modules.transform({ ...options, source: toJavaScript(options), ts: false }),
    }),
  });
  return jiti.import(path);
}

/** jiti's own compiler refuses a decorated `name!: string`, which nearly every entity has. */
function toJavaScript({ source, filename = '', ts }: TransformOptions): string {
  if (!ts) return source;
  const { code, errors } = transformSync(filename, source, {
    sourceType: 'module',
    decorator: { legacy: true, emitDecoratorMetadata: true },
  });
  const [error] = errors;
  if (!error) return code;
  const before = Buffer.from(source).subarray(0, error.labels[0]?.start);
  throw new SyntaxError(`${filename}:${before.toString().split('\n').length}: ${error.message}`);
}
