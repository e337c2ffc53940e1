import {
  Module,
  type DynamicModule,
  type FactoryProvider,
  type ModuleMetadata,
  type NestModule,
} from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Hosting } from './api/hosting/hosting.js';
import { checkInternalOptions, checkOptions } from './check-options.js';
import { OPTIONS, type InternalOptions, type RowgateOptions } from './common/options.js';
import type { RowgateUser } from './common/user.js';
import { Database } from './database/database.js';
import { SERVICES } from './services.js';
import { startDatabase } from './start-database.js';

export interface RowgateAsyncOptions<User extends RowgateUser = RowgateUser> {
  /** The modules that export what `inject` names. */
  imports?: ModuleMetadata['imports'];
  inject?: FactoryProvider['inject'];
  /** Gets the injected providers, in order. */
  useFactory: (...providers: never[]) => RowgateOptions<User> | Promise<RowgateOptions<User>>;
}

/** Serves Rowgate's pages and socket from the host's own HTTP server and data source. */
@Module({
  providers: [
    {
      provide: Database,
      inject: [OPTIONS, { token: DataSource, optional: true }],
      useFactory: startDatabase,
    },
    ...SERVICES,
  ],
})
export class RowgateModule implements NestModule {
  constructor(private readonly hosting: Hosting) {}

  static forRoot<User extends RowgateUser>(options: RowgateOptions<User>): DynamicModule {
    return RowgateModule.forRootAsync({ useFactory: () => options });
  }

  /** For options and importers that need the host's providers. */
  static forRootAsync<User extends RowgateUser>({
    imports,
    inject,
    useFactory,
  }: RowgateAsyncOptions<User>): DynamicModule {
    const options = {
      provide: OPTIONS,
      inject,
      useFactory: async (...providers: never[]) => checkOptions(await useFactory(...providers)),
    };
    return { module: RowgateModule, imports, providers: [options] };
  }

  /** Nest calls this before it adds routes, so a host's catch-all route can't hide the pages. */
  configure(): void {
    this.hosting.mountPages();
  }
}

/** The module with options that the package does not offer, since they are free to change. */
export function standaloneModule(options: InternalOptions): DynamicModule {
  const provider = { provide: OPTIONS, useFactory: () => checkInternalOptions(options) };
  return { module: RowgateModule, providers: [provider] };
}
