import type { IncomingMessage } from 'node:http';
import { Injectable } from '@nestjs/common';
import { covers, ImporterGuard, SignInThrottle, type Caller } from '#importer';
import { hasErrorCode, RowgateError } from '#protocol';
import { SignIn } from './sign-in.js';
import { readTokenRequest } from './token-request.js';

/** Gives out short-lived tokens. A mistake is the backend's to hear of, not its customer's. */
@Injectable()
export class TokenExchangeService {
  constructor(
    private readonly signIn: SignIn,
    private readonly throttle: SignInThrottle,
    private readonly importers: ImporterGuard,
  ) {}

  async trade(
    parentToken: string,
    message: IncomingMessage,
  ): Promise<{ token: string; expiresAt: number }> {
    const { throttle } = this;
    const parent = await throttle.attempt(throttle.addressOf(message), parentToken, () =>
      this.signIn.checkParent(parentToken),
    );
    const request = await readTokenRequest(message);
    const { user, importers, scope } = request;
    const child: Caller = { ...user, role: 'importer', grant: { importers, scope } };
    for (const name of new Set(importers)) await this.checkImporter(name, parent, child);
    const traded = await this.signIn.trade(parentToken, request);
    throttle.vouchFor(traded.token);
    return traded;
  }

  /** An importer's `authorize` and `scope` bind the parent, whatever user it claims to speak for. */
  private async checkImporter(name: string, parent: Caller, child: Caller): Promise<void> {
    const allowed = await this.importers.bind(parent, name);
    const asked = await this.importers.bind(child, name).catch((error: unknown) => {
      throw hasErrorCode(error, 'unknown_importer') ? unfit(name, child) : error;
    });
    if (!covers(allowed.scope, asked.scope)) {
      throw new RowgateError(
        'forbidden',
        `The importer "${name}" gives that user rows that your own token can't reach.`,
      );
    }
    // This refuses a value that its column can't hold.
    await this.importers.get(child, name);
  }
}

function unfit(importer: string, { grant }: Caller): RowgateError {
  const columns = Object.keys(grant?.scope ?? {}).join(', ');
  return new RowgateError(
    'bad_request',
    columns === ''
      ? `The importer "${importer}" does not admit that user.`
      : `The importer "${importer}" lacks a column of the scope (${columns}), or does not admit that user under it.`,
  );
}
