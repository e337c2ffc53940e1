import { Controller, Get, type OnModuleDestroy, ServiceUnavailableException } from '@nestjs/common';
import { Database, describeError } from '#importer';

@Controller('healthz')
export class HealthController implements OnModuleDestroy {
  private isStopping = false;

  constructor(private readonly database: Database) {}

  /** The first step of a shutdown, ahead of the wait for the batches in hand. */
  onModuleDestroy(): void {
    this.isStopping = true;
  }

  @Get()
  async check(): Promise<{ status: 'ok' }> {
    if (this.isStopping) throw new ServiceUnavailableException('The server is shutting down.');
    try {
      await this.database.ping();
    } catch (error) {
      const isAway = describeError(error).code === 'database_unavailable';
      throw new ServiceUnavailableException(
        isAway ? "The database can't be reached." : 'The database takes no writes.',
      );
    }
    return { status: 'ok' };
  }
}
