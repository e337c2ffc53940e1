import { Module } from '@nestjs/common';
import { Cluster } from './cluster.js';
import { QueueWorker } from './queue-worker.js';
import { RemoteChanges } from './remote-changes.js';

@Module({ providers: [Cluster, QueueWorker, RemoteChanges], exports: [RemoteChanges] })
export class ClusterModule {}
