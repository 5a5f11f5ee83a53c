// The lattice as an iteration towards Stokes flow. It starts from a prediction, made with the smoothed rates of the
// velocity and the pressure. The stress is spent by the time that it ends, so its channels then hold these:
const OUTFLOW_DEFICIT = STRESS;
const PRESSURE_CORRECTION = STRESS + 8;
const MEAN_VELOCITY = STRESS + 2;
const FLOW_SQUARES = STRESS + 5;
// How much a flow that the coarse grid had to add counts as an error.
const CORRECTION_WEIGHT = 0.3;

// The order's stages see the velocity predicted for the middle of the step.
fn beginFlow() {
  let u = loadVector(VELOCITY, HERE);
  storeVector(START_VELOCITY, u);
  store(START_PRESSURE, HERE, load(PRESSURE, HERE));
  storeVector(VELOCITY, u + 0.5 * parameter(LOOK_AHEAD) * loadVector(ACCELERATION, HERE));
}

fn predictedVelocity() -> vec3f {
  return loadVector(START_VELOCITY, HERE) + parameter(LOOK_AHEAD) * loadVector(ACCELERATION, HERE);
}

fn shifted(f: array<f32, 19>, velocity: vec3f, pressure: f32) -> array<f32, 19> {
  var moved = f;
  for (var i = 0; i < 19; i++) {
    moved[i] += 3.0 * weight(i) * (pressure + dot(vec3f(C[i]), velocity));
  }
  return moved;
}

fn flowFromPrediction() {
  let ahead = parameter(LOOK_AHEAD);
  let f = shifted(arrivals(false), ahead * loadVector(ACCELERATION, HERE), ahead * load(PRESSURE_RATE, HERE));
  let unused = collideAndSend(f, false);
}

// The mean over the last two iterations leaves out the checkerboard of momentum that the lattice conserves.
fn flowAveraging() {
  let state = collideAndSend(arrivals(true), true);
  let before = load(PRESSURE, HERE);
  storeVector(VELOCITY, 0.5 * (state.velocity + loadVector(VELOCITY, HERE)));
  store(PRESSURE, HERE, 0.5 * (state.pressure + before));
  if MOBILITY_FIELD >= 0 {
    store(OUTFLOW_DEFICIT, HERE, 3.0 * (state.pressure - before));
  }
}

// The correction of the pressure is smooth, and is there in solids too.
fn correctionGradient() -> vec3f {
  let here = load(PRESSURE_CORRECTION, HERE);
  var gradient = vec3f();
  for (var b = 0; b < 3; b++) {
    let ahead = TOWARDS[2 * b + 1];
    let above = select(load(PRESSURE_CORRECTION, ahead), here, outside(ahead));
    let below = select(load(PRESSURE_CORRECTION, -ahead), here, outside(-ahead));
    gradient[b] = select(0.5, 1.0, outside(ahead) || outside(-ahead)) * (above - below);
  }
  return gradient;
}

// Adds what the coarse grid found: Darcy's flow down a pressure that removes the divergence, or the removal of a drift
// that no wall holds back.
fn correctFlow() {
  var velocity = vec3f();
  var pressure = 0.0;
  if MOBILITY_FIELD >= 0 {
    pressure = load(PRESSURE_CORRECTION, HERE);
    velocity = -load(MOBILITY_FIELD, HERE) * correctionGradient();
  }
  for (var a = 0; a < 3; a++) {
    if DRIFTS[a] {
      velocity[a] = -load(MEAN_VELOCITY + a, HERE);
    }
  }
  let f = shifted(arrivals(false), velocity, pressure);
  for (var i = 0; i < 19; i++) {
    store(POPULATIONS + i, HERE, f[i]);
  }
  storeVector(VELOCITY, loadVector(VELOCITY, HERE) + velocity);
  store(PRESSURE, HERE, load(PRESSURE, HERE) + pressure);
}

// Moves the velocity from its prediction towards the lattice's, and renews the rates. Leaves three squares for the controller.
fn trackFlow() {
  let predicted = predictedVelocity();
  let surprise = loadVector(VELOCITY, HERE) - predicted;
  let u = predicted + parameter(BLEND) * surprise;
  let pressure = load(PRESSURE, HERE);
  let pressureRate = load(PRESSURE_RATE, HERE);
  let pressureSurprise = pressure - load(START_PRESSURE, HERE) - parameter(LOOK_AHEAD) * pressureRate;
  // What the coarse grid corrected was an error of the pressure. It is too smooth to ring, so its rate can follow quickly.
  var corrected = vec3f();
  var smoothSurprise = 0.0;
  if MOBILITY_FIELD >= 0 {
    corrected = CORRECTION_WEIGHT * load(MOBILITY_FIELD, HERE) * correctionGradient();
    smoothSurprise = load(PRESSURE_CORRECTION, HERE);
  }
  let kept = parameter(FLOW_RATE_KEPT);
  let gain = parameter(FLOW_RATE_GAIN);
  storeVector(VELOCITY, u);
  storeVector(ACCELERATION, kept * loadVector(ACCELERATION, HERE) + gain * parameter(BLEND) * surprise);
  store(PRESSURE_RATE, HERE, kept * pressureRate + gain * smoothSurprise + parameter(PRESSURE_RATE_GAIN) * (pressureSurprise - smoothSurprise));
  storeVector(FLOW_SQUARES, vec3f(dot(u, u), dot(surprise, surprise) + dot(corrected, corrected), pressure * pressure));
}
