// Heun's predictor and corrector for ∂t n = N + Ωn - (u·∇)n. Each follows an elastic stage of the field that it reads.

struct Motion {
  rate: vec3f,
  stress: mat3x3f,
  // -h·∂_a n: the divergence of the Ericksen stress up to a pressure, in a form that vanishes at equilibrium.
  force: vec3f,
}

fn motionOf(field: i32, flows: bool) -> Motion {
  let n = loadVector(field, HERE);
  let h = molecularField(n);
  if !flows {
    return Motion(h / GAMMA1, mat3x3f(), vec3f());
  }
  let L = velocityGradient();
  let D = 0.5 * (L + transpose(L));
  let N = corotationalRate(n, h, D);
  let gradient = advectedGradient(field);
  let rate = N + 0.5 * cross(curlOf(L), n) - gradient * carryingVelocity(K22 / GAMMA1);
  return Motion(rate, anisotropicStress(n, N, D), -(h * gradient));
}

fn predict(flows: bool) {
  let change = parameter(TIME_STEP) * motionOf(DIRECTOR, flows).rate;
  storeVector(PREDICTION, normalize(loadVector(DIRECTOR, HERE) + change));
}

fn correct(flows: bool) {
  let motion = motionOf(PREDICTION, flows);
  let both = loadVector(DIRECTOR, HERE) + loadVector(PREDICTION, HERE);
  storeVector(DIRECTOR, normalize(both + parameter(TIME_STEP) * motion.rate));
  if flows {
    storeMatrix(STRESS, motion.stress);
    storeVector(FORCE, motion.force);
  }
}

fn predictInFlow() {
  predict(true);
}

fn correctInFlow() {
  correct(true);
}

fn predictAtRest() {
  predict(false);
}

fn correctAtRest() {
  correct(false);
}
