import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Product } from './product.entity';
import { RecallsService } from './recalls.service';
import { SessionsService } from './sessions.service';
import { ShopController } from './shop.controller';

@Module({
  imports: [TypeOrmModule.forFeature([Product])],
  controllers: [ShopController],
  providers: [RecallsService, SessionsService],
  exports: [RecallsService, SessionsService],
})
export class ShopModule {}
