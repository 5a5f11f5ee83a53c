// What the flow does to Q, and Q to the flow. A stress σ_ab is to be differentiated on b. Its trace goes to the pressure.

fn velocityAt(offset: vec3i) -> vec3f {
  if VELOCITY >= 0 {
    return loadVector(VELOCITY, offset);
  }
  return vec3f();
}

fn flowGradient() -> mat3x3f {
  if VELOCITY >= 0 {
    return velocityGradient();
  }
  return mat3x3f();
}

// The rate of Q relative to the turning fluid, N.
fn corotationalRate(q: mat3x3f, h: mat3x3f) -> mat3x3f {
  let strain = deviator(flowGradient());
  if QIAN_SHENG {
    return MOBILITY * h - 0.5 * MOBILITY * MU2 * strain;
  }
  let stretched = strain * q;
  return MOBILITY * h + XI * (traceless(stretched + transpose(stretched)) + 2.0 / 3.0 * strain - 2.0 * contract(q, strain) * q);
}

// The rate of Q that is seen moving with the fluid.
fn materialRate(q: mat3x3f, h: mat3x3f) -> mat3x3f {
  let turned = 0.5 * (flowGradient() - transpose(flowGradient())) * q;
  return corotationalRate(q, h) + (turned + transpose(turned));
}

fn advection(field: i32) -> mat3x3f {
  var u = vec3f();
  if VELOCITY >= 0 {
    u = carryingVelocity(MOBILITY * L1);
  }
  let g = gradientOf(field);
  return u.x * g[0] + u.y * g[1] + u.z * g[2];
}

fn berisEdwardsStress(q: mat3x3f, h: mat3x3f) -> mat3x3f {
  return XI * (2.0 * contract(q, h) * q - 2.0 / 3.0 * h - (q * h + h * q)) + (q * h - h * q);
}

// Less the viscous stress that the collision carries.
fn qianShengStress(q: mat3x3f, h: mat3x3f) -> mat3x3f {
  let strain = deviator(flowGradient());
  let n = corotationalRate(q, h);
  return BETA1 * contract(q, strain) * q + (BETA4 - 2.0 * COLLISION_VISCOSITY) * strain
    + BETA5 * (strain * q) + BETA6 * (q * strain)
    + 0.5 * MU2 * n + 1.0 / MOBILITY * (q * n - n * q);
}

fn orderStress(q: mat3x3f, h: mat3x3f) -> mat3x3f {
  if QIAN_SHENG {
    return traceless(qianShengStress(q, h)) - ACTIVITY * q;
  }
  return traceless(berisEdwardsStress(q, h)) - ACTIVITY * q;
}

// The divergence of the distortion and Maxwell stresses is -H:∇Q and a gradient, which the pressure takes up.
// In this form it does just the work that advection takes from the free energy, and it vanishes at equilibrium.
fn distortionForce(field: i32, h: mat3x3f) -> vec3f {
  let g = gradientOf(field);
  return -vec3f(contract(h, g[0]), contract(h, g[1]), contract(h, g[2]));
}

fn storeLoads(field: i32, h: mat3x3f) {
  if VELOCITY >= 0 {
    storeMatrix(STRESS, orderStress(loadTensor(field, HERE), h));
    storeVector(FORCE, distortionForce(field, h));
  }
}
