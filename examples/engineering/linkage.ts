/** A four-bar linkage with a crank of length 1, whose coupler and follower are equally long. Angles are in degrees. */
export interface Linkage {
  coupler: number;
  ground: number;
  /** γ, at the joint of coupler and follower, between the coupler and the arm to the tracing point. */
  couplerAngle: number;
  groundAngle: number;
  /** The crank's angle at the first point. */
  startAngle: number;
}

export interface Curve {
  x: number[];
  y: number[];
}

const DEGREE = Math.PI / 180;

/** The tracing point at `count` even steps through one turn, both ends included: equations 44 to 50. */
export function trace(linkage: Linkage, count: number): Curve {
  const { coupler, ground } = linkage;
  const tilt = linkage.groundAngle * DEGREE;
  const offset = (Math.PI - linkage.couplerAngle * DEGREE) / 2;
  const reach = 2 * coupler * Math.cos(offset);
  const curve: Curve = { x: [], y: [] };
  for (let k = 0; k < count; k++) {
    const crank = (linkage.startAngle + (360 * k) / (count - 1)) * DEGREE;
    const diagonal = Math.sqrt(1 + ground * ground - 2 * ground * Math.cos(crank));
    // Where the links cannot meet, they are drawn stretched out. The problem's constraint rules that out.
    const lift = Math.acos(Math.min(1, diagonal / (2 * coupler))) - Math.asin(Math.sin(crank) / diagonal);
    curve.x.push(Math.cos(crank + tilt) + reach * Math.cos(lift + offset + tilt));
    curve.y.push(Math.sin(crank + tilt) + reach * Math.sin(lift + offset + tilt));
  }
  return curve;
}
