import type { Server } from 'node:http';
import {
  Inject,
  Injectable,
  Logger,
  type BeforeApplicationShutdown,
  type OnApplicationBootstrap,
  type OnModuleInit,
} from '@nestjs/common';
import { HttpAdapterHost, type AbstractHttpAdapter } from '@nestjs/core';
import type { Limits } from '#protocol';
import { DEFAULT_PATH, OPTIONS, type InternalOptions } from '../../common/options.js';
import { redisOf } from '../../common/redis-option.js';
import { LIMITS } from '../../common/server-limits.js';
import { Database } from '../../database/database.js';
import { ImportLifecycle } from '../../imports/import-lifecycle.js';
import { MaintenanceService } from '../../jobs/maintenance.service.js';
import { assertMigrated } from '../../stores/migrations/run-migrations.js';
import { ClientSessions } from '../client-sessions.js';
import { Dispatcher } from '../dispatcher.js';
import { ImportGateway } from '../socket/import.gateway.js';
import { atMost } from './at-most.js';
import { bindGateway } from './bind-gateway.js';
import { servePages } from './pages.js';

/** With the sockets' goodbye, these leave a host time to end within ten seconds. */
const DRAIN_MS = 5000;
const SIGN_OFF_MS = 1500;

/** Puts Rowgate on the host's HTTP server, and takes it off again. */
@Injectable()
export class Hosting implements OnModuleInit, OnApplicationBootstrap, BeforeApplicationShutdown {
  /** Without its closing slash, so the root is empty. */
  private readonly prefix: string;
  private closeSockets: (() => Promise<void>) | undefined;

  constructor(
    private readonly host: HttpAdapterHost,
    private readonly gateway: ImportGateway,
    private readonly dispatcher: Dispatcher,
    private readonly sessions: ClientSessions,
    private readonly maintenance: MaintenanceService,
    private readonly lifecycle: ImportLifecycle,
    private readonly database: Database,
    @Inject(LIMITS) private readonly limits: Limits,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {
    this.prefix = (options.path ?? DEFAULT_PATH).replace(/\/$/, '');
  }

  /** An application context, such as a host's script, has no server. A worker leaves its own alone. */
  private get adapter(): AbstractHttpAdapter | undefined {
    return redisOf(this.options)?.jobs === 'only' ? undefined : this.host.httpAdapter;
  }

  mountPages(): void {
    this.adapter?.use(this.prefix || '/', servePages(this.options.allowedOrigins ?? []));
  }

  /** Not earlier, since a host may run its migrations between creating its app and starting it. */
  async onModuleInit(): Promise<void> {
    if (this.options.migrations === 'host') await assertMigrated(this.database);
    const warnings = await this.database.findWarnings?.({ isShared: !this.options.ownsDataSource });
    for (const warning of warnings ?? []) new Logger('Rowgate').warn(warning);
  }

  /** By now the host's own gateways have been bound. */
  onApplicationBootstrap(): void {
    const server = this.adapter?.getHttpServer() as Server | undefined;
    this.closeSockets =
      server && bindGateway(this.gateway, server, this.prefix, this.limits.maxMessageBytes);
  }

  /** The host's server and data source close in the steps after this one. */
  async beforeApplicationShutdown(): Promise<void> {
    await atMost(DRAIN_MS, Promise.all([this.dispatcher.drain(), this.maintenance.stop()]));
    await this.closeSockets?.();
    await atMost(SIGN_OFF_MS, this.maintenance.close(this.sessions.departed()));
    this.lifecycle.changes.complete();
    this.database.close();
  }
}
