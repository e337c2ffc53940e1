import { Controller, Get, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { SignInThrottle } from '#importer';
import { RowgateError } from '#protocol';
import { bearerOf, missingToken, sendRefusal } from '../common/http-replies.js';
import { SignIn } from '../sign-in/sign-in.js';
import { Metrics } from './metrics.js';

export { Metrics };

@Controller('metrics')
export class MetricsController {
  constructor(
    private readonly metrics: Metrics,
    private readonly signIn: SignIn,
    private readonly throttle: SignInThrottle,
  ) {}

  @Get()
  async read(@Req() request: Request, @Res() response: Response): Promise<void> {
    response.set('Cache-Control', 'no-store');
    try {
      const token = bearerOf(request);
      const caller = await this.throttle.attempt(
        this.throttle.addressOf(request),
        token,
        async () => {
          const found = await this.signIn.authenticate(token);
          if (!found) throw missingToken();
          return found;
        },
      );
      if (caller.grant)
        throw new RowgateError('forbidden', "A short-lived token can't read the metrics.");
      const { registry } = this.metrics;
      response.type(registry.contentType).send(await registry.metrics());
    } catch (error) {
      sendRefusal(request, response, error);
    }
  }
}
