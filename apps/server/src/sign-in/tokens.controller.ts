import { Controller, Inject, Post, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { refuseForeignRequest } from '#importer';
import { RowgateError } from '#protocol';
import { bearerOf, missingToken, sendRefusal } from '../common/http-replies.js';
import { TokenExchangeService } from './token-exchange.service.js';

export const ALLOWED_HOSTS = Symbol('Allowed hosts');

/** Where a backend trades its token for a short-lived one. */
@Controller('tokens')
export class TokensController {
  constructor(
    private readonly exchange: TokenExchangeService,
    @Inject(ALLOWED_HOSTS) private readonly allowedHosts: string[],
  ) {}

  @Post()
  async trade(@Req() request: Request, @Res() response: Response): Promise<void> {
    response.set('Cache-Control', 'no-store');
    try {
      this.refuseOtherSites(request);
      const token = bearerOf(request);
      if (token === undefined) throw missingToken();
      response.status(201).json(await this.exchange.trade(token, request));
    } catch (error) {
      sendRefusal(request, response, error);
    }
  }

  /** Allowed origins too: a page that could trade a token would show it to every visitor. */
  private refuseOtherSites({ headers }: Request): void {
    const policy = { allowedHosts: this.allowedHosts };
    const wrongHost = refuseForeignRequest({ host: headers.host }, policy);
    if (wrongHost) throw wrongHost;
    if (refuseForeignRequest(headers, policy)) {
      throw new RowgateError(
        'forbidden_origin',
        "A page can't trade tokens. Do it in your backend, and give the page the short-lived one.",
      );
    }
  }
}
