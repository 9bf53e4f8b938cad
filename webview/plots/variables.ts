import type { Row } from '../../src/protocol/index.js';
import { create, type RunData, type View } from '../dom.js';
import { formatNumber, shorten } from '../link/format.js';
import { LinePlot, type PlotContent } from './line-plot.js';

const PLOTS_PER_PAGE = 6;

function meanAndSpread(label: string, index: number, last: Row | undefined): PlotContent {
  const mean = (row: Row): number => row.xmean[index];
  return {
    title: label,
    note: last && `${formatNumber(mean(last))} ± ${formatNumber(last.sigma[index], 2)}`,
    scale: 'linear',
    outline: mean,
    series: [
      { label: 'mean', color: 'blue', style: 'solid', value: mean },
      {
        label: 'mean + σ',
        color: 'blue',
        style: 'band',
        value: (row: Row): number => mean(row) + row.sigma[index],
      },
      {
        label: 'mean − σ',
        color: 'blue',
        style: 'band',
        value: (row: Row): number => mean(row) - row.sigma[index],
      },
    ],
  };
}

function pageOptions(labels: readonly string[]): HTMLOptionElement[] {
  const options: HTMLOptionElement[] = [];
  for (let first = 0; first < labels.length; first += PLOTS_PER_PAGE) {
    const page = labels.slice(first, first + PLOTS_PER_PAGE);
    const ends = new Set([page[0], page[page.length - 1]]);
    options.push(new Option(shorten([...ends].join(' to '), 50), String(first)));
  }
  return options;
}

/** A small plot for each variable, a page of them at a time. */
export function variablePlots(): View {
  const plots = Array.from({ length: PLOTS_PER_PAGE }, (): LinePlot => new LinePlot('variable', 'h3'));
  const pages = create('select');
  const heading = create(
    'h2',
    '',
    'Variables',
    create('span', 'note', 'mean ± σ of the sampling distribution'),
  );
  const grid = create('div', 'plot-grid', ...plots.map((plot: LinePlot): HTMLElement => plot.element));
  const element = create('section', '', create('div', 'heading', heading, pages), grid);
  let pagedLabels = '';
  pages.ariaLabel = 'Variables shown';

  function render(data: RunData): void {
    const { run, rows } = data;
    const labels = run.start?.labels ?? [];
    element.hidden = rows.length === 0;
    if (rows.length === 0) return;
    if (labels.join() !== pagedLabels) pages.replaceChildren(...pageOptions(labels));
    pagedLabels = labels.join();
    pages.hidden = labels.length <= PLOTS_PER_PAGE;
    pages.onchange = (): void => render(data);
    for (const [offset, plot] of plots.entries()) {
      const index = Number(pages.value) + offset;
      plot.show(index < labels.length ? rows : [], meanAndSpread(labels[index] ?? '', index, rows.at(-1)));
    }
  }
  return { element, render };
}
