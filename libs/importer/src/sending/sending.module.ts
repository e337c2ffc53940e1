import { Module } from '@nestjs/common';
import { BatchReceivers } from './batch-receivers.js';
import { ImportService } from './import.service.js';
import { MemoryBudget } from './memory-budget.js';
import { SenderLeases } from './sender-lease.js';

const EXPORTED = [ImportService, MemoryBudget, SenderLeases];

@Module({ providers: [...EXPORTED, BatchReceivers], exports: EXPORTED })
export class SendingModule {}
