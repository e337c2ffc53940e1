import { useWindowEvent } from '@mantine/hooks';

/** Takes files that are dropped anywhere on the page, which the browser would otherwise open. */
export function useFileDrop(onDrop: (files: File[]) => void): void {
  useWindowEvent('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  useWindowEvent('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    onDrop(files);
  });
}
