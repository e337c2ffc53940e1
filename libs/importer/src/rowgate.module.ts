import {
  Module,
  type DynamicModule,
  type FactoryProvider,
  type ModuleMetadata,
  type NestModule,
  type Provider,
} from '@nestjs/common';
import { AccessModule } from './access/access.module.js';
import { ApiModule } from './api/api.module.js';
import { Hosting } from './api/hosting/hosting.js';
import { SocketModule } from './api/socket/socket.module.js';
import { checkInternalOptions, checkOptions } from './check-options.js';
import { CommonModule } from './common/common.module.js';
import { OPTIONS, type InternalOptions, type RowgateOptions } from './common/options.js';
import type { RowgateUser } from './common/user.js';
import { DATABASE_PROVIDER, DatabaseModule } from './database.module.js';
import { Database } from './database/database.js';
import { ImportersModule } from './importers/importers.module.js';
import { BatchesModule } from './imports/batches/batches.module.js';
import { ImportsModule } from './imports/imports.module.js';
import { ClusterModule } from './jobs/cluster/cluster.module.js';
import { JobsModule } from './jobs/jobs.module.js';
import { SendingModule } from './sending/sending.module.js';
import { StoresModule } from './stores/stores.module.js';

export interface RowgateAsyncOptions<User extends RowgateUser = RowgateUser> {
  /** The modules that export what `inject` names. */
  imports?: ModuleMetadata['imports'];
  inject?: FactoryProvider['inject'];
  /** Gets the injected providers, in order. */
  useFactory: (...providers: never[]) => RowgateOptions<User> | Promise<RowgateOptions<User>>;
}

/** From the bottom up. Each may inject what those before it export. */
const FEATURE_MODULES = [
  StoresModule,
  ImportersModule,
  AccessModule,
  ImportsModule,
  BatchesModule,
  JobsModule,
  ClusterModule,
  SendingModule,
  ApiModule,
  SocketModule,
];

/** Serves Rowgate's pages and socket from the host's own HTTP server and data source. */
@Module({ providers: [Hosting] })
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
    return { module: RowgateModule, imports: createLayers(options, DATABASE_PROVIDER, imports) };
  }

  /** Nest calls this before it adds routes, so a host's catch-all route can't hide the pages. */
  configure(): void {
    this.hosting.mountPages();
  }
}

/**
 * The module with options that the package does not offer, since they are free to change. It exports
 * its services. `database` must have been started.
 */
export function standaloneModule(options: InternalOptions, database?: Database): DynamicModule {
  const layers = createLayers(
    { provide: OPTIONS, useFactory: () => checkInternalOptions(options) },
    database ? { provide: Database, useValue: database } : DATABASE_PROVIDER,
  );
  return { module: RowgateModule, imports: layers, exports: layers };
}

/** They are made anew for each Rowgate, so that two in one application share nothing, and none is global. */
function createLayers(
  options: Provider,
  database: Provider,
  hostImports: ModuleMetadata['imports'] = [],
): DynamicModule[] {
  const common = { module: CommonModule, imports: hostImports, providers: [options] };
  const layers: DynamicModule[] = [
    common,
    { module: DatabaseModule, imports: [common, ...hostImports], providers: [database] },
  ];
  for (const module of FEATURE_MODULES) layers.push({ module, imports: [...layers] });
  return layers;
}
