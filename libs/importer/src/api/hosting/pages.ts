import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import helmet from 'helmet';
import serveStatic from 'serve-static';

type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

const PACKAGE = dirname(createRequire(import.meta.url).resolve('rowgate/package.json'));
const PAGES = join(PACKAGE, 'dist/apps/dashboard');

const DIRECTIVES = {
  // Files are fingerprinted by a hash that is compiled to WebAssembly.
  scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
  styleSrc: ["'self'", "'unsafe-inline'"],
  fontSrc: ["'self'", 'data:'],
  // HTTPS is a proxy's business: on a local network there may be none.
  upgradeInsecureRequests: null,
};

const PAGE = {
  contentSecurityPolicy: { directives: DIRECTIVES },
  strictTransportSecurity: false,
};
const SHARED = { ...PAGE, crossOriginResourcePolicy: { policy: 'cross-origin' } } as const;

/** Serves the built pages. Any other request passes untouched, and keeps the host's own headers. */
export function servePages(allowedOrigins: readonly string[]): Middleware {
  const forPage = helmet(PAGE);
  const forLoader = helmet(SHARED);
  const forFrame = helmet({
    ...SHARED,
    xFrameOptions: false,
    contentSecurityPolicy: {
      directives: {
        ...DIRECTIVES,
        frameAncestors: ["'self'", ...allowedOrigins],
        // The page that shows the widget chooses its logo.
        imgSrc: ["'self'", 'data:', 'https:', ...allowedOrigins],
      },
    },
  });

  return serveStatic<ServerResponse>(PAGES, {
    setHeaders(response, file) {
      const secure = (headers: Middleware): void =>
        headers(response.req, response, () => undefined);
      // The host's own helmet may have set it, and it would forbid the widget's frame.
      response.removeHeader('X-Frame-Options');
      if (basename(file) === 'widget.html') return secure(forFrame);
      if (basename(file) !== 'widget.js') return secure(forPage);
      secure(forLoader);
      // For `import` by its address. It holds nothing but public code.
      response.setHeader('Access-Control-Allow-Origin', '*');
    },
  });
}
