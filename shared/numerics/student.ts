/** The 97.5% quantile of the normal distribution. */
const Z = 1.959964;
/** Student's for 1 to 3 degrees of freedom, where the series below is too slow. */
const FEW = [12.7062, 4.3027, 3.1824];

/** The half-width of a 95% interval in standard errors, by the Cornish–Fisher series of Student's t. */
export function coverageFactor(degreesOfFreedom: number): number {
  const terms = [
    Z,
    (Z ** 3 + Z) / 4,
    (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / 96,
    (3 * Z ** 7 + 19 * Z ** 5 + 17 * Z ** 3 - 15 * Z) / 384,
    (79 * Z ** 9 + 776 * Z ** 7 + 1482 * Z ** 5 - 1920 * Z ** 3 - 945 * Z) / 92160,
  ];
  return FEW[degreesOfFreedom - 1] ?? terms.reduce((sum, term, power) => sum + term / degreesOfFreedom ** power, 0);
}
