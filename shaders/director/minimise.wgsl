// Nesterov's accelerated descent on the sphere. PREDICTION holds the last iterate, and DIRECTOR the point looked ahead to.
fn descend() {
  let n = loadVector(DIRECTOR, HERE);
  let next = normalize(n + parameter(TIME_STEP) / GAMMA1 * molecularField(n));
  let carried = parameter(MOMENTUM) * (next - loadVector(PREDICTION, HERE));
  // A cap on the carried turn keeps a soliton from being thrown over the barrier that protects it.
  let cap = 0.05 / max(length(carried), 0.05);
  storeVector(PREDICTION, next);
  storeVector(DIRECTOR, normalize(next + cap * carried));
}

fn measureTorque() {
  store(ENERGY, HERE, length(molecularField(loadVector(DIRECTOR, HERE))));
}
