import { dirname, resolve } from 'node:path';

export const JOINED_COMMAND = resolve('dist/joined-command/main.js');

/** Native code, drivers that TypeORM loads by name, and what is loaded only for one option. */
const LEFT_OUT =
  /^(better-sqlite3|bufferutil|mysql2|jiti|oxc-transform|bullmq|ioredis|@e965\/xlsx|@nestjs\/microservices|@fastify|class-transformer)(\/|$)/;

/**
 * Joins the built command's modules into a few files. The tests start hundreds of processes, and
 * each would spend most of its life finding modules. The package's own tests run the command as shipped.
 * @public The global set-up loads it through tsx.
 */
export async function joinCommand(): Promise<void> {
  const { build } = await import('rolldown');
  await build({
    input: ['dist/apps/cli/src/main.js', 'dist/apps/cli/src/server/private-server-process.js'],
    platform: 'node',
    external: LEFT_OUT,
    logLevel: 'silent',
    output: {
      dir: dirname(JOINED_COMMAND),
      cleanDir: true,
      keepNames: true,
      strictExecutionOrder: true,
    },
  });
}
