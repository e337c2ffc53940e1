import { Module, type Provider } from '@nestjs/common';
import { Dispatcher } from '../dispatcher.js';
import { Admission } from './admission.js';
import { ImportGateway } from './import.gateway.js';

// Nest leaves a gateway alone if a factory makes it, and so doesn't bind it to the host's adapter.
const GATEWAY: Provider = {
  provide: ImportGateway,
  inject: [Admission, Dispatcher],
  useFactory: (admission: Admission, dispatcher: Dispatcher) =>
    new ImportGateway(admission, dispatcher),
};

@Module({ providers: [Admission, GATEWAY], exports: [ImportGateway] })
export class SocketModule {}
