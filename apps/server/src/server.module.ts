import { Module, type DynamicModule } from '@nestjs/common';
import { redisOf, standaloneModule, type Database, type InternalOptions } from '#importer';
import { HealthController } from './health.controller.js';
import { SignIn } from './sign-in/sign-in.js';
import { TokenExchangeService } from './sign-in/token-exchange.service.js';
import { ALLOWED_HOSTS, TokensController } from './sign-in/tokens.controller.js';

@Module({ controllers: [HealthController], providers: [TokenExchangeService] })
export class ServerModule {
  static async forRoot(
    options: InternalOptions,
    database: Database,
    signIn: SignIn,
    hasMetrics: boolean,
  ): Promise<DynamicModule> {
    // A command's own server is never scraped, and starts sooner without them.
    const metrics = hasMetrics ? await import('./metrics/metrics.controller.js') : undefined;
    const isWorker = redisOf(options)?.jobs === 'only';
    return {
      module: ServerModule,
      imports: [standaloneModule(options, database)],
      controllers: [
        ...(isWorker ? [] : [TokensController]),
        ...(metrics ? [metrics.MetricsController] : []),
      ],
      providers: [
        ...(metrics ? [metrics.Metrics] : []),
        { provide: SignIn, useValue: signIn },
        { provide: ALLOWED_HOSTS, useValue: options.allowedHosts },
      ],
    };
  }
}
