import { Body, Controller, Get, Headers, Post, UnauthorizedException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Product } from './product.entity';
import { SessionsService } from './sessions.service';

@Controller()
export class ShopController {
  constructor(
    private readonly sessions: SessionsService,
    @InjectRepository(Product) private readonly products: Repository<Product>,
  ) {}

  @Post('sign-in')
  signIn(@Body('user') user: unknown, @Body('password') password: unknown): { token: string } {
    const token = this.sessions.signIn(user, password);
    if (!token) throw new UnauthorizedException();
    return { token };
  }

  @Get('products')
  list(@Headers('authorization') authorization = ''): Promise<Product[]> {
    const user = this.sessions.findUser(authorization.replace('Bearer ', ''));
    if (!user) throw new UnauthorizedException();
    return this.products.find({ where: { shopId: user.shopId }, order: { sku: 'ASC' } });
  }
}
