// ∇·(ε∇φ) = 0 for a unit voltage, by a heavy-ball iteration that starts from the last solution. The model supplies
// permittivityAt. ELECTRODE holds two numbers for each cell on an electrode's face: 1 where it is covered, and the level.

fn isElectrode(offset: vec3i, face: i32) -> bool {
  return axisOf(face) == ELECTRODE_AXIS && load(ELECTRODE, offset) > 0.5;
}

// For any other potential that a model solves for, the electrodes are grounded.
fn electrodeLevel(field: i32, offset: vec3i) -> f32 {
  return select(0.0, load(ELECTRODE + 1, offset), field == POTENTIAL || field == POTENTIAL + 1);
}

// The derivative of φ outwards through a face of the cell at this offset. Faces without an electrode insulate.
fn potentialLink(field: i32, offset: vec3i, face: i32) -> f32 {
  let here = load(field, offset);
  var link = load(field, offset + TOWARDS[face]) - here;
  if outside(TOWARDS[face]) {
    link = select(0.0, 2.0 * (electrodeLevel(field, offset) - here), isElectrode(offset, face));
  }
  return link;
}

fn potentialSlope(field: i32, offset: vec3i, b: i32) -> f32 {
  return 0.5 * (potentialLink(field, offset, 2 * b + 1) - potentialLink(field, offset, 2 * b));
}

fn potentialGradient(field: i32, offset: vec3i) -> vec3f {
  return vec3f(potentialSlope(field, offset, 0), potentialSlope(field, offset, 1), potentialSlope(field, offset, 2));
}

// The outward flux through a face, with the permittivity and the slopes along the face of the cell at this offset.
fn potentialFlux(field: i32, offset: vec3i, face: i32) -> f32 {
  let a = axisOf(face);
  let permittivity = permittivityAt(offset)[a];
  var flux = permittivity[a] * potentialLink(field, HERE, face);
  for (var b = 0; b < 3; b++) {
    if b != a {
      flux += sideOf(face) * permittivity[b] * potentialSlope(field, offset, b);
    }
  }
  return flux;
}

fn potentialResidual(current: i32) -> f32 {
  var residual = 0.0;
  for (var face = 0; face < 6; face++) {
    let own = potentialFlux(current, HERE, face);
    if !outside(TOWARDS[face]) {
      residual += 0.5 * (own + potentialFlux(current, TOWARDS[face], face));
    } else if isElectrode(HERE, face) {
      residual += own;
    }
  }
  return residual;
}

// The two parameters turn the heavy ball into Chebyshev's iteration, whose coefficients change from sweep to sweep.
fn sweepPotential(current: i32, previous: i32, charge: f32) {
  let stride = POTENTIAL_STEP + parameter(EXTRA_SWEEP_STEP);
  let momentum = POTENTIAL_MOMENTUM + parameter(EXTRA_SWEEP_MOMENTUM);
  let here = load(current, HERE);
  store(previous, HERE, here + (stride * (potentialResidual(current) + charge) + momentum * (here - load(previous, HERE))));
}

fn sweepPotentialOut() {
  sweepPotential(POTENTIAL, POTENTIAL + 1, 0.0);
}

fn sweepPotentialBack() {
  sweepPotential(POTENTIAL + 1, POTENTIAL, 0.0);
}
