import type { FileToSave, Host } from '../src/protocol/dashboard/host.js';

/** What a plain browser can do for the page, as in a report. */
export const browserHost: Host = {
  async saveFile({ name, content, encoding }: FileToSave): Promise<void> {
    const bytes =
      encoding === 'utf8'
        ? content
        : Uint8Array.from(atob(content), (byte: string): number => byte.charCodeAt(0));
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([bytes]));
    link.download = name;
    link.click();
    URL.revokeObjectURL(link.href);
  },
  copyText: (text: string): Promise<void> => navigator.clipboard.writeText(text),
};
