// Leslie's viscous torque and stress. D is the strain rate.

const GAMMA1 = ALPHA3 - ALPHA2;
const GAMMA2 = ALPHA3 + ALPHA2;

// Rotation of the director relative to the fluid, N, from the balance of torques.
fn corotationalRate(n: vec3f, h: vec3f, D: mat3x3f) -> vec3f {
  return h / GAMMA1 - GAMMA2 / GAMMA1 * perpendicularTo(n, D * n);
}

// The viscous stress less 2ηD, which the collision carries.
fn anisotropicStress(n: vec3f, N: vec3f, D: mat3x3f) -> mat3x3f {
  let Dn = D * n;
  return outer(ALPHA1 * dot(n, Dn) * n + ALPHA2 * N + ALPHA5 * Dn, n)
    + outer(n, ALPHA3 * N + ALPHA6 * Dn)
    + (ALPHA4 - 2.0 * COLLISION_VISCOSITY) * D;
}
