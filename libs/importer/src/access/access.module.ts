import { Module } from '@nestjs/common';
import { ImportGuard } from './import-guard.js';
import { ImporterGuard } from './importer-guard.js';
import { Permissions } from './permissions.js';

const SERVICES = [ImporterGuard, ImportGuard, Permissions];

@Module({ providers: SERVICES, exports: SERVICES })
export class AccessModule {}
