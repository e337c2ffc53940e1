import { Logger, Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { RowgateModule } from 'rowgate';
import { productsImporter } from './products.importer';
import { RecallsService } from './recalls.service';
import { SessionsService } from './sessions.service';
import { ShopModule } from './shop.module';

@Module({
  imports: [
    TypeOrmModule.forRoot({
      type: 'better-sqlite3',
      database: ':memory:',
      autoLoadEntities: true,
      synchronize: true,
    }),
    ShopModule,
    RowgateModule.forRootAsync({
      imports: [ShopModule],
      inject: [SessionsService, RecallsService],
      useFactory: (sessions: SessionsService, recalls: RecallsService) => ({
        importers: [productsImporter(recalls)],
        authenticate: (token) => sessions.findUser(token),
        onEvent: ({ type, userId }) => Logger.log(`${type} by ${userId}`, 'Imports'),
      }),
    }),
  ],
})
export class AppModule {}
