/** A frame's script runs before its `load` event, so its greeting can't be far behind. */
const GREETING_MS = 1000;
const LOADING_MS = 30_000;

/**
 * Says why a frame stays silent. A browser tells nothing of another origin's frame, not even that
 * it refused to show it. Gives the function to call once the frame has spoken.
 */
export function watchLoading(
  frame: HTMLIFrameElement,
  server: URL,
  lifetime: AbortSignal,
  onProblem: (problem: string) => void,
): () => void {
  const watching = new AbortController();
  const { signal } = watching;
  const stop = (): void => watching.abort();
  lifetime.addEventListener('abort', stop);

  function report(problem: string): void {
    if (signal.aborted) return;
    stop();
    onProblem(problem);
  }
  const afterLoad = (): void => {
    setTimeout(() => void (signal.aborted || diagnose(server).then(report)), GREETING_MS);
  };
  const onViolation = ({
    blockedURI,
    effectiveDirective,
    disposition,
  }: SecurityPolicyViolationEvent): void => {
    const isOurs = effectiveDirective === 'frame-src' && blockedURI.startsWith(server.origin);
    if (isOurs && disposition === 'enforce')
      report(`This page's Content-Security-Policy must allow ${server.origin} in frame-src.`);
  };
  frame.addEventListener('load', afterLoad, { signal });
  document.addEventListener('securitypolicyviolation', onViolation, { signal });
  const timer = setTimeout(
    () => report(`${server.href} is taking too long to answer.`),
    LOADING_MS,
  );
  signal.addEventListener('abort', () => clearTimeout(timer));
  return stop;
}

/** Any page may fetch the loader, so it shows whether Rowgate is there at all. */
async function diagnose(server: URL): Promise<string> {
  const isThere = await fetch(new URL('widget.js', server), {
    method: 'HEAD',
    cache: 'no-store',
  }).then(
    ({ ok, headers }) => ok && headers.get('content-type')?.includes('javascript'),
    () => false,
  );
  if (!isThere) {
    return `Rowgate does not answer at ${server.href}. Check the address, and that the server is running and allows ${location.origin}.`;
  }
  return server.origin === location.origin
    ? `${server.href} can't be shown in a frame. Check that nothing adds X-Frame-Options to it.`
    : `Pages from ${location.origin} may not use Rowgate at ${server.href}. Add that origin to allowedOrigins, or start the server with --allow-origin.`;
}
