import type { Shape } from './shapes';

/** Samples of the surface along x and y, from which the search for the nearest point starts. */
const SAMPLES = 33;
const MOST_REFINEMENTS = 40;

/**
 * All that lies below z = height × g(x) g(y), with g(x) = ½ [tanh πp₋(1 + 2x/width) + tanh πp₊(1 − 2x/width)]: a smooth
 * post on a floor. p₊ and p₋ are the steepness of its flanks towards +x and +y, and towards −x and −y.
 */
export function postOnFloor(width: number, height: number, [ahead, behind]: readonly [number, number]): Shape {
  const [front, back] = [(2 * Math.PI * ahead) / width, (2 * Math.PI * behind) / width];
  const profile = (x: number): [value: number, slope: number] => {
    const [rise, fall] = [Math.tanh(back * (width / 2 + x)), Math.tanh(front * (width / 2 - x))];
    return [(rise + fall) / 2, (back * (1 - rise * rise) - front * (1 - fall * fall)) / 2];
  };
  const reach = width / 2 + 2 / Math.min(front, back);
  const places = Float64Array.from({ length: SAMPLES }, (_, at) => reach * ((2 * at) / (SAMPLES - 1) - 1));
  const levels = places.map((x) => profile(x)[0]);

  const distance: Shape['distance'] = ([x, y, z]) => {
    const squareTo = (u: number, v: number): number =>
      (u - x) ** 2 + (v - y) ** 2 + (height * profile(u)[0] * profile(v)[0] - z) ** 2;
    const above = z - height * profile(x)[0] * profile(y)[0];
    let u = x;
    let v = y;
    let least = above * above;
    for (let i = 0; i < SAMPLES; i++) {
      const across = (places[i] - x) ** 2;
      for (let j = 0; across < least && j < SAMPLES; j++) {
        const square = across + (places[j] - y) ** 2 + (height * levels[i] * levels[j] - z) ** 2;
        if (square < least) [u, v, least] = [places[i], places[j], square];
      }
    }
    // Each turn moves to the foot on the tangent plane, or part of the way where the surface curves too much for that.
    for (let turn = 0, stride = 1; turn < MOST_REFINEMENTS; turn++) {
      const [[gu, slopeU], [gv, slopeV]] = [profile(u), profile(v)];
      const [hu, hv] = [height * slopeU * gv, height * gu * slopeV];
      const off = (z - height * gu * gv - hu * (x - u) - hv * (y - v)) / (1 + hu * hu + hv * hv);
      const [du, dv] = [stride * (x + off * hu - u), stride * (y + off * hv - v)];
      if (Math.abs(du) + Math.abs(dv) < 1e-7 * width) break;
      const square = squareTo(u + du, v + dv);
      if (square < least) [u, v, least] = [u + du, v + dv, square];
      else stride /= 2;
    }
    return Math.sign(above) * Math.sqrt(least);
  };
  return { distance, halfSize: [reach, reach, Infinity], thickness: width };
}
