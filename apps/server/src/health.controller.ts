import { Controller, Get, ServiceUnavailableException, type OnModuleDestroy } from '@nestjs/common';
import { Database } from '#importer';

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
    } catch {
      throw new ServiceUnavailableException("The database can't be reached.");
    }
    return { status: 'ok' };
  }
}
