import type { IncomingMessage } from 'node:http';
import { Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { ImporterRegistry } from '#importer';
import { SignIn } from './sign-in.js';
import { readTokenRequest } from './token-request.js';

/** Gives out short-lived tokens. A mistake is the backend's to hear of, not its customer's. */
@Injectable()
export class TokenDesk {
  constructor(
    private readonly signIn: SignIn,
    private readonly modules: ModuleRef,
  ) {}

  async trade(
    parent: string,
    message: IncomingMessage,
  ): Promise<{ token: string; expiresAt: number }> {
    await this.signIn.checkParent(parent);
    const request = await readTokenRequest(message);
    const registry = this.modules.get(ImporterRegistry, { strict: false });
    for (const name of new Set(request.importers)) await registry.assertExists(name);
    return this.signIn.trade(parent, request);
  }
}
