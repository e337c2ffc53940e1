import type { NestExpressApplication } from '@nestjs/platform-express';
import type { NextFunction, Request, Response } from 'express';
import { refuseForeignRequest, type OriginPolicy } from '#importer';

export function refuseForeignRequests(app: NestExpressApplication, policy: OriginPolicy): void {
  app.use((request: Request, response: Response, next: NextFunction) => {
    // Load balancers probe under names of their own, and the answer gives nothing away.
    // The route for tokens has a stricter rule of its own, and refuses in JSON.
    // The widget's loader is public code, and can tell a page that its origin is not allowed.
    const isExempt =
      ['/healthz', '/widget.js'].includes(request.path) ||
      (request.method === 'POST' && request.path === '/tokens');
    const refusal = isExempt ? undefined : refuseForeignRequest(request.headers, policy);
    if (refusal) response.status(403).type('text').send(refusal.message);
    else next();
  });
}
