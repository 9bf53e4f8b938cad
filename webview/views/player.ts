import { isActive } from '../../src/protocol/dashboard/run-view.js';
import { formatCount } from '../../src/protocol/format.js';
import type { Scene } from '../../src/protocol/index.js';
import { sceneInFocus } from '../analysis/convergence.js';
import { button, create, type RunData, setText, type View } from '../dom.js';
import type { Page } from '../page.js';

/** Slow enough to follow each scene. */
const STEP_MS = 250;

/** The slider over a run's scenes, and the button that plays them. */
export function playerView(page: Page): View {
  const slider = create('input');
  const caption = create('span', 'muted scene');
  const play = button('secondary play', 'Play', (): void => (timer === undefined ? start() : stop()));
  const release = button('link', '', (): void => {
    stop();
    slider.focus();
    page.change({ iteration: undefined });
  });
  let scenes: Scene[] = [];
  let timer: ReturnType<typeof setInterval> | undefined;

  function choose(index: number): void {
    slider.value = String(index);
    page.change({ iteration: scenes[index]?.iteration });
  }

  function stop(): void {
    clearInterval(timer);
    timer = undefined;
    setText(play, 'Play');
  }

  function start(): void {
    if (page.focus.iteration === undefined || slider.value === slider.max) choose(0);
    setText(play, 'Pause');
    timer = setInterval((): void => {
      // Another run has taken this one's place, or the last scene is up.
      if (page.focus.iteration === undefined || slider.value === slider.max) stop();
      else choose(slider.valueAsNumber + 1);
    }, STEP_MS);
  }

  slider.type = 'range';
  slider.ariaLabel = 'Iteration';
  slider.addEventListener('input', (): void => {
    stop();
    choose(slider.valueAsNumber);
  });
  const element = create('div', 'controls player', play, slider, caption, release);
  return {
    element,
    render(data: RunData): void {
      const scene = sceneInFocus(data, page.focus);
      element.hidden = !scene;
      if (!scene) return;
      scenes = data.run.scenes ?? [];
      slider.max = String(scenes.length - 1);
      slider.value = String(scenes.indexOf(scene));
      slider.ariaValueText = `Iteration ${scene.iteration.toLocaleString('en-US')} · ${scene.phase} · ${formatCount(scene.evaluations, 'evaluation')}`;
      setText(caption, slider.ariaValueText);
      setText(
        release,
        page.focus.iteration === undefined ? '' : isActive(data.run) ? 'Follow the run' : 'Deselect',
      );
    },
  };
}
