import { Module, type DynamicModule } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { RowgateModule, type InternalOptions } from '#importer';
import { HealthController } from './health.controller.js';
import { SignIn } from './sign-in/sign-in.js';
import { TokenDesk } from './sign-in/token-desk.js';
import { ALLOWED_HOSTS, TokensController } from './sign-in/tokens.controller.js';

@Module({ controllers: [HealthController, TokensController], providers: [TokenDesk] })
export class ServerModule {
  static forRoot(options: InternalOptions, signIn: SignIn): DynamicModule {
    return {
      module: ServerModule,
      imports: [RowgateModule.forRoot(options)],
      providers: [
        { provide: DataSource, useValue: options.dataSource },
        { provide: SignIn, useValue: signIn },
        { provide: ALLOWED_HOSTS, useValue: options.allowedHosts },
      ],
    };
  }
}
