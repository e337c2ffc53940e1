import { expose } from 'comlink';
import '../carry-errors.js';
import { ImportWorker } from './import-worker.js';

expose(new ImportWorker());
