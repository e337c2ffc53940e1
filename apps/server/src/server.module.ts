import { Module, type DynamicModule } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { RowgateModule, type RowgateOptions } from '#importer';
import { HealthController } from './health.controller.js';

@Module({ controllers: [HealthController] })
export class ServerModule {
  static forRoot(options: RowgateOptions): DynamicModule {
    return {
      module: ServerModule,
      imports: [RowgateModule.forRoot(options)],
      providers: [{ provide: DataSource, useValue: options.dataSource }],
    };
  }
}
