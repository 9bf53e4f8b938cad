import { formatNumber } from '../../src/protocol/format.js';
import { type Slack, slacksOf } from '../analysis/slack.js';
import type { RunData, View } from '../dom.js';
import { type Bar, BarList } from './bar-list.js';

function toBar({ label, slack, state }: Slack): Bar {
  const size = formatNumber(Math.abs(slack), 3);
  const text = { violated: `⚠ missed by ${size}`, active: 'active', slack: `${size} to spare` }[state];
  return { label, value: state === 'active' ? 0 : slack, text, isBad: state === 'violated' };
}

export function slackView(): View {
  const list = new BarList('slack');
  return {
    element: list.element,
    render: ({ run }: RunData): void =>
      list.show('Constraints', 'the slack of each', slacksOf(run).map(toBar)),
  };
}
