import { button, create, setText } from '../dom.js';

/** Time to read one line. */
const SUCCESS_MS = 3000;

/** A line at the foot of the window. A success fades by itself; a failure stays until it is dismissed. */
export class Toast {
  private readonly text = create('span');
  readonly element = create(
    'div',
    'toast',
    this.text,
    button('link', 'Dismiss', (): void => this.show('')),
  );
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    this.element.ariaLive = 'polite';
    this.show('');
  }

  report(work: Promise<unknown>, done?: string): void {
    work.then(
      (): void => {
        if (!done) return;
        this.show(done);
        this.timer = setTimeout((): void => this.show(''), SUCCESS_MS);
      },
      (error: Error): void => this.show(`⚠ ${error.message}`),
    );
  }

  private show(text: string): void {
    clearTimeout(this.timer);
    setText(this.text, text);
    this.element.hidden = text === '';
  }
}
