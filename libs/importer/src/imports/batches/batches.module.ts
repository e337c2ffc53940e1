import { Module } from '@nestjs/common';
import { BatchCommitter } from './batch-committer.js';
import { Quotas } from './quotas.js';

@Module({ providers: [BatchCommitter, Quotas], exports: [BatchCommitter, Quotas] })
export class BatchesModule {}
