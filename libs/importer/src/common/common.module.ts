import { Module } from '@nestjs/common';
import { Activity } from './activity.js';
import { OPTIONS } from './options.js';
import { LIMITS, LIMITS_PROVIDER } from './server-limits.js';

/** `RowgateModule` adds the provider of the options. */
@Module({ providers: [LIMITS_PROVIDER, Activity], exports: [OPTIONS, LIMITS, Activity] })
export class CommonModule {}
