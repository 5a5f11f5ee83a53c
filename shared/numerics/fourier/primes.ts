/** In rising order, each as often as it divides n. */
export function primeFactors(n: number): number[] {
  const factors: number[] = [];
  let rest = n;
  for (let factor = 2; factor * factor <= rest; factor++) {
    for (; rest % factor === 0; rest /= factor) factors.push(factor);
  }
  return rest > 1 ? [...factors, rest] : factors;
}

/** g^0, g^1, … modulo an odd prime, for the least g whose powers are all the numbers from 1 to prime − 1. */
export function powersOfGenerator(prime: number): Int32Array {
  for (let generator = 2; ; generator++) {
    const powers = [1];
    for (let power = generator; power !== 1; power = (power * generator) % prime) powers.push(power);
    if (powers.length === prime - 1) return Int32Array.from(powers);
  }
}
