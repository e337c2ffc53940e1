import { Module } from '@nestjs/common';
import { ClientSessions } from './client-sessions.js';
import { Dispatcher } from './dispatcher.js';
import { RequestHandlers } from './request-handlers.js';
import { SignInThrottle } from './sign-in-throttle.js';

const EXPORTED = [ClientSessions, Dispatcher, SignInThrottle];

@Module({ providers: [...EXPORTED, RequestHandlers], exports: EXPORTED })
export class ApiModule {}
