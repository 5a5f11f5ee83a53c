/** f = (a/2) tr Q² − (b/3) tr Q³ + (c/4)(tr Q²)² + e (tr Q³)². Rod-like molecules have b > 0. */
export interface Landau {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  /** Allows a biaxial phase. Zero if omitted. */
  readonly e?: number;
}

/** Up to sign and a half, the constants T_ijk = tr(E_i E_j E_k) of the basis in core/tensor.ts take these two values. */
const AXIAL = 1 / Math.sqrt(6);
const PLANAR = 1 / Math.sqrt(8);

/** Writes M_ij = T_ijk q_k. So Mp is the traceless symmetric part of QP, Mq is that of Q², and q·Mq = tr Q³. */
function writeProductMatrix(q: Float64Array, m: Float64Array): void {
  m[0] = AXIAL * q[0];
  m[6] = m[12] = -AXIAL * q[0];
  m[18] = 0.5 * AXIAL * q[0] + PLANAR * q[1];
  m[24] = 0.5 * AXIAL * q[0] - PLANAR * q[1];
  m[1] = m[5] = -AXIAL * q[1];
  m[2] = m[10] = -AXIAL * q[2];
  m[3] = m[15] = 0.5 * AXIAL * q[3];
  m[4] = m[20] = 0.5 * AXIAL * q[4];
  m[7] = m[11] = 0;
  m[8] = m[16] = m[14] = m[22] = PLANAR * q[3];
  m[9] = m[21] = -PLANAR * q[4];
  m[13] = m[17] = PLANAR * q[4];
  m[19] = m[23] = PLANAR * q[2];
}

/** Work space for the traceless part of Q², which is a third of the gradient of tr Q³. */
const squared = new Float64Array(5);

/** The Landau expansion with its first and second derivatives by the five components of Q. It allocates nothing. */
export class LandauExpansion {
  private readonly a: number;
  private readonly b: number;
  private readonly c: number;
  private readonly e: number;

  constructor({ a, b, c, e = 0 }: Landau) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.e = e;
  }

  /**
   * Gives f, and writes its five derivatives and its 5 × 5 second ones. With α = a + c tr Q² and β = 6e tr Q³ − b,
   *
   *     ∂f/∂q_i = α q_i + β (Q²)_i
   *     ∂²f/∂q_i∂q_j = α δ_ij + 2β M_ij + 2c q_i q_j + 18e (Q²)_i (Q²)_j
   */
  evaluate(q: Float64Array, gradient: Float64Array, hessian: Float64Array): number {
    const { a, b, c, e } = this;
    // M lives in the Hessian's array until each entry is replaced.
    const m = hessian;
    writeProductMatrix(q, m);
    const q0 = q[0];
    const q1 = q[1];
    const q2 = q[2];
    const q3 = q[3];
    const q4 = q[4];
    const traceOfSquare = q0 * q0 + q1 * q1 + q2 * q2 + q3 * q3 + q4 * q4;
    let traceOfCube = 0;
    for (let i = 0, row = 0; i < 5; i++, row += 5) {
      squared[i] = m[row] * q0 + m[row + 1] * q1 + m[row + 2] * q2 + m[row + 3] * q3 + m[row + 4] * q4;
      traceOfCube += q[i] * squared[i];
    }
    const alpha = a + c * traceOfSquare;
    const beta = 6 * e * traceOfCube - b;
    for (let i = 0, row = 0; i < 5; i++, row += 5) {
      gradient[i] = alpha * q[i] + beta * squared[i];
      const quartic = 2 * c * q[i];
      hessian[row] = 2 * beta * m[row] + quartic * q0;
      hessian[row + 1] = 2 * beta * m[row + 1] + quartic * q1;
      hessian[row + 2] = 2 * beta * m[row + 2] + quartic * q2;
      hessian[row + 3] = 2 * beta * m[row + 3] + quartic * q3;
      hessian[row + 4] = 2 * beta * m[row + 4] + quartic * q4;
      hessian[row + i] += alpha;
      if (e !== 0) for (let j = 0; j < 5; j++) hessian[row + j] += 18 * e * squared[i] * squared[j];
    }
    return (a / 2 + (c / 4) * traceOfSquare) * traceOfSquare + (e * traceOfCube - b / 3) * traceOfCube;
  }
}
