// Runs in a plain page: the dashboard with no editor around it, on a history larger and odder than a quick run gives.
import { Dashboard } from '../../webview/dashboard.js';
import { rows } from '../webview/rows.js';

const WIDTH = 1000;
const labels = Array.from({ length: WIDTH }, (_, index) => (index === 0 ? '<img src=x>' : `k[${index}]`));
const history = rows(
  10_000,
  (t) => {
    const level = 5 + 1e3 * Math.exp(-(t % 25) / 3);
    return {
      phase: t % 25 > 20 ? 'local' : `restart ${Math.floor(t / 25)}`,
      Fbest: t <= 1500 ? 1 : 5 + 1e4 / t,
      Fmean: t === 9999 ? Number.NaN : level,
      Fmedian: t === 9998 ? -Infinity : 0.9 * level,
      gamma: t === 9997 ? 1e20 : 1.2 * level,
      ErrorC: t <= 1500 ? 1 / t : 0,
    };
  },
  WIDTH,
);
const settings = {
  Method: 'auto',
  Seed: 2 ** 53 - 1,
  TolCon: 1e-6,
  isConstrained: true,
  MaxFcount: Infinity,
};
const x = { '<img src=x>': 1, k: history[0].xbest.slice(1) };

new Dashboard(document.body, () => {}).show({
  rows: history,
  run: {
    fileLabel: 'large.ceopt.ts',
    status: 'running',
    seconds: 4000,
    start: { name: '<script>alert(1)</script>', sense: 'minimize', labels, settings },
    best: { x, value: 6, violation: 0, feasible: true, evaluations: 100_000, failedEvaluations: 12 },
  },
});
