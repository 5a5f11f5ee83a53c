// ∇·(ε∇φ - P) = 0 with the electrodes grounded, by Nesterov's iteration. Unlike the heavy ball it damps short waves at
// once, which Q would otherwise pump up. INDUCED holds the points looked ahead to, in turn, and then the last iterate.

fn storePolarisation() {
  storeVector(POLARISATION, polarisation(loadTensor(ORDER, HERE), gradientOf(ORDER)) / ISOTROPIC_COUPLING);
}

fn boundCharge() -> f32 {
  var charge = 0.0;
  for (var face = 0; face < 6; face++) {
    let own = sideOf(face) * load(POLARISATION + axisOf(face), HERE);
    if !outside(TOWARDS[face]) {
      charge -= 0.5 * (own + sideOf(face) * load(POLARISATION + axisOf(face), TOWARDS[face]));
    } else if isElectrode(HERE, face) {
      charge -= own;
    }
  }
  return charge;
}

fn sweepInduced(current: i32, ahead: i32) {
  let next = load(current, HERE) + POTENTIAL_STEP / 4.0 * (potentialResidual(current) + boundCharge());
  store(ahead, HERE, next + sqrt(POTENTIAL_MOMENTUM) * (next - load(INDUCED + 2, HERE)));
  store(INDUCED + 2, HERE, next);
}

fn sweepInducedOut() {
  sweepInduced(INDUCED, INDUCED + 1);
}

fn sweepInducedBack() {
  sweepInduced(INDUCED + 1, INDUCED);
}

// Long steps take Chebyshev's sweeps instead, from a prediction.
fn sweepChargedOut() {
  sweepPotential(INDUCED, INDUCED + 1, boundCharge());
}

fn sweepChargedBack() {
  sweepPotential(INDUCED + 1, INDUCED, boundCharge());
}
