/** The step that is at most `longest` and fits a whole number of times in `span`. */
export const fitStep = (longest: number, span: number): number =>
  span > 0 ? span / Math.ceil(span / longest - 1e-9) : longest;
