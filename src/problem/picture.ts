interface Trace {
  x: number[];
  y: number[];
  label?: string;
}

/** Plain data for a picture of a solution. */
export interface Picture {
  title?: string;
  xLabel?: string;
  yLabel?: string;
  /** One unit is as long on both axes, as on a map or a drawing. */
  equalAxes?: boolean;
  lines?: Trace[];
  points?: Trace[];
  /** Widths are relative: the widest is drawn thickest. Segments with one label share a colour. */
  segments?: { from: [number, number]; to: [number, number]; width?: number; label?: string }[];
  bars?: { label: string; value: number }[];
}
