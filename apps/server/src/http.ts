import { fileURLToPath } from 'node:url';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { NextFunction, Request, Response } from 'express';
import helmet from 'helmet';
import { refuseForeignRequest, type OriginPolicy } from '#importer';

const DASHBOARD = fileURLToPath(new URL('../../dashboard/', import.meta.url));

export function serveDashboard(app: NestExpressApplication, policy: OriginPolicy): void {
  app.use((request: Request, response: Response, next: NextFunction) => {
    // Load balancers probe under names of their own, and the answer gives nothing away.
    // The route for tokens has a stricter rule of its own, and refuses in JSON.
    const isExempt =
      request.path === '/healthz' || (request.method === 'POST' && request.path === '/tokens');
    const refusal = isExempt ? undefined : refuseForeignRequest(request.headers, policy);
    if (refusal) response.status(403).type('text').send(refusal.message);
    else next();
  });
  app.use(
    helmet({
      contentSecurityPolicy: {
        directives: {
          // Files are fingerprinted by a hash that is compiled to WebAssembly.
          scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
          styleSrc: ["'self'", "'unsafe-inline'"],
          fontSrc: ["'self'", 'data:'],
          // HTTPS is a proxy's business: on a local network there may be none.
          upgradeInsecureRequests: null,
        },
      },
      strictTransportSecurity: false,
    }),
  );
  app.useStaticAssets(DASHBOARD);
}
