import { Module } from '@nestjs/common';
import { AtomicJob } from './atomic-job.js';
import { AtomicUndo } from './atomic-undo.js';
import { BackgroundJob } from './background-job.js';
import { Heartbeat } from './heartbeat.js';
import { JobRunner } from './job-runner.js';
import { JobSlots } from './job-slots.js';
import { JobWork } from './job-work.js';
import { MaintenanceService } from './maintenance.service.js';
import { ParkedFeeder } from './parked-feeder.js';
import { RedisLink } from './redis/redis-link.js';
import { Retention } from './retention.js';
import { ReversalService } from './reversal.service.js';
import { UndoJob } from './undo-job.js';

const EXPORTED = [Heartbeat, JobRunner, MaintenanceService, RedisLink, ReversalService];

@Module({
  providers: [
    ...EXPORTED,
    AtomicJob,
    AtomicUndo,
    BackgroundJob,
    JobSlots,
    JobWork,
    ParkedFeeder,
    Retention,
    UndoJob,
  ],
  exports: EXPORTED,
})
export class JobsModule {}
