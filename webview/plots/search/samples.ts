import type { Point } from 'chart.js';
import {
  bestOf,
  constraintTolerance,
  isInfeasible,
  type RunData,
} from '../../../src/protocol/dashboard/run-view.js';
import { formatNumber } from '../../../src/protocol/format.js';
import type { Scene } from '../../../src/protocol/index.js';
import type { Observed } from '../../model/observations.js';
import type { Drawing } from '../drawing.js';
import type { LegendEntry } from '../legend.js';
import { dots, GLYPHS, type Marks, type Shape } from '../marks.js';
import { type Color, faded, type Theme } from '../theme.js';

export interface Sample {
  point: number[];
  value: number;
}

interface Layer {
  label: string;
  color: Color;
  shape: Shape;
  radius: number;
  alpha?: number;
  samples: Sample[];
}

/** More dots would hide the current sample. */
const MOST_EARLIER_SAMPLES = 500;

function samplesOf({ points, values }: Scene): Sample[] {
  return points.map((point: number[], index: number): Sample => ({ point, value: values[index] }));
}

/** Named values in the order of a row's vectors. Only the numbers among them are read. */
function flattened(x: unknown): number[] {
  return [typeof x === 'object' && x !== null ? Object.values(x) : x].flat(2) as number[];
}

function layersOf({ run, rows }: RunData, scene: Scene): Layer[] {
  const tolerance = constraintTolerance(run);
  const last = rows[rows.length - 1];
  const best = isInfeasible(last, tolerance) ? [] : [{ point: last.xbest, value: last.Fbest }];
  const optima = (run.result?.optima ?? [])
    .slice(1)
    .map(({ x, value }: { x: unknown; value: number }): Sample => ({ point: flattened(x), value }));
  const samples = samplesOf(scene);
  const others = (sound: boolean): Sample[] =>
    samples.filter(
      ({ value }: Sample, index: number): boolean =>
        index >= scene.eliteCount && (!Number.isNaN(value) && scene.violations[index] <= tolerance) === sound,
    );
  const earlier = (run.scenes ?? [])
    .filter(({ iteration }: Scene): boolean => iteration < scene.iteration)
    .flatMap(samplesOf);
  const step = Math.ceil(earlier.length / MOST_EARLIER_SAMPLES);
  return [
    { label: 'best of the run', color: 'text', shape: 'rectRot', radius: 6, samples: best },
    { label: 'other optima', color: 'text', shape: 'rect', radius: 5, samples: optima },
    {
      label: 'elites',
      color: 'orange',
      shape: 'triangle',
      radius: 4.5,
      samples: samples.slice(0, scene.eliteCount),
    },
    { label: 'samples', color: 'green', shape: 'circle', radius: 2.5, samples: others(true) },
    { label: 'infeasible or failed', color: 'red', shape: 'crossRot', radius: 4, samples: others(false) },
    {
      label: 'earlier',
      color: 'muted',
      shape: 'circle',
      radius: 1.5,
      alpha: 0.55,
      samples: earlier.filter((_: Sample, index: number): boolean => index % step === 0),
    },
  ];
}

/** A model's picture shows all that the model could know, whatever the iteration. */
function evaluatedLayers({ run }: RunData, { samples, base }: Observed, scene: Scene | undefined): Layer[] {
  const best = bestOf(run);
  const those = (sound: boolean): Sample[] => samples.filter(({ isSound }): boolean => isSound === sound);
  return [
    {
      label: 'best of the run',
      color: 'text',
      shape: 'rectRot',
      radius: 6,
      samples: best?.feasible ? [{ point: base, value: best.value }] : [],
    },
    {
      label: 'elites',
      color: 'orange',
      shape: 'triangle',
      radius: 4.5,
      samples: scene ? samplesOf(scene).slice(0, scene.eliteCount) : [],
    },
    { label: 'evaluated', color: 'green', shape: 'circle', radius: 2.5, samples: those(true) },
    { label: 'infeasible or failed', color: 'red', shape: 'crossRot', radius: 4, samples: those(false) },
  ];
}

/** The points of a scene, with the best one and those of earlier scenes or, on a model, every evaluated one. */
export function drawSamples(
  { data, scene, observed }: { data: RunData; scene?: Scene; observed?: Observed },
  placeOf: (sample: Sample) => Point,
  theme: Theme,
): Required<Pick<Drawing, 'marks' | 'legend' | 'tooltip'>> {
  const all = observed ? evaluatedLayers(data, observed, scene) : scene ? layersOf(data, scene) : [];
  const layers = all.filter(({ samples }: Layer): boolean => samples.length > 0);
  return {
    marks: layers.map(
      ({ samples, color, shape, radius, alpha }: Layer): Marks =>
        dots(samples.map(placeOf), alpha ? faded(theme[color], alpha) : theme[color], shape, radius),
    ),
    legend: layers.map(
      ({ label, color, shape, alpha }: Layer): LegendEntry => ({
        label,
        color,
        glyph: alpha ? '•' : GLYPHS[shape],
      }),
    ),
    tooltip: {
      mode: 'nearest',
      line(layer: number, index: number): string | undefined {
        const sample = layers[layer]?.samples[index];
        return sample && `${layers[layer].label}: ${formatNumber(sample.value, 8)}`;
      },
    },
  };
}
