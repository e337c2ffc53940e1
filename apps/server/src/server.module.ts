import { Module, type DynamicModule } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { RowgateModule, type InternalOptions } from '#importer';
import { HealthController } from './health.controller.js';

@Module({ controllers: [HealthController] })
export class ServerModule {
  static forRoot(options: InternalOptions): DynamicModule {
    return {
      module: ServerModule,
      imports: [RowgateModule.forRoot(options)],
      providers: [{ provide: DataSource, useValue: options.dataSource }],
    };
  }
}
