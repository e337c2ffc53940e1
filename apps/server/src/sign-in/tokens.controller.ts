import { Controller, Inject, Logger, Post, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { describeError, describeForLog, refuseForeignRequest } from '#importer';
import { RowgateError, type ErrorCode } from '#protocol';
import { TokenDesk } from './token-desk.js';

const STATUSES: Partial<Record<ErrorCode, number>> = {
  bad_request: 400,
  unknown_importer: 400,
  unusable_importer: 400,
  unauthorized: 401,
  token_expired: 401,
  forbidden: 403,
  forbidden_origin: 403,
  limit_exceeded: 413,
  database_unavailable: 503,
};

export const ALLOWED_HOSTS = Symbol('Allowed hosts');

/** Where a backend trades its token for a short-lived one. */
@Controller('tokens')
export class TokensController {
  constructor(
    private readonly desk: TokenDesk,
    @Inject(ALLOWED_HOSTS) private readonly allowedHosts: string[],
  ) {}

  @Post()
  async trade(@Req() request: Request, @Res() response: Response): Promise<void> {
    response.set('Cache-Control', 'no-store');
    try {
      this.refuseOtherSites(request);
      response.status(201).json(await this.desk.trade(bearerOf(request), request));
    } catch (error) {
      const details = describeError(error);
      const status = STATUSES[details.code] ?? 500;
      if (status >= 500) new Logger('Rowgate').warn(`POST /tokens: ${describeForLog(error)}`);
      if (status === 401) response.set('WWW-Authenticate', 'Bearer');
      // What is left of the body goes unread.
      response.status(status).set('Connection', 'close').json({ error: details });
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

function bearerOf({ headers }: Request): string {
  const token = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
  if (token !== undefined) return token;
  throw new RowgateError('unauthorized', 'Send your token as "Authorization: Bearer TOKEN".');
}
