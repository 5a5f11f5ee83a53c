// A long step of the order, which is the STATE_COMPONENTS channels from STATE. Its Runge–Kutta–Chebyshev stages go to and
// fro between STATE and STAGE, and end in STATE. docs/long-steps.md has the method.

fn beginStep() {
  for (var c = 0; c < STATE_COMPONENTS; c++) {
    let start = load(STATE + c, HERE);
    store(START + c, HERE, start);
    store(STAGE + c, HERE, start);
    store(FIRST_RATE + c, HERE, 0.0);
  }
  if VELOCITY >= 0 {
    beginFlow();
  }
}

// Component c of Y_j = Y_0 + μ (Y_j-1 - Y_0) + ν (Y_j-2 - Y_0) + μ̃ Δt F(Y_j-1) + γ̃ Δt F(Y_0).
fn nextStage(c: i32, latest: i32, earlier: i32, rate: f32) -> f32 {
  let start = load(START + c, HERE);
  let firstRate = load(FIRST_RATE + c, HERE);
  store(FIRST_RATE + c, HERE, firstRate + parameter(IS_FIRST_STAGE) * rate);
  let carried = parameter(STAGE_MU) * (load(latest + c, HERE) - start) + parameter(STAGE_NU) * (load(earlier + c, HERE) - start);
  return start + (carried + (parameter(STAGE_RATE) * rate + parameter(STAGE_FIRST_RATE) * firstRate));
}

// Leaves two squares in STAGE for the controller: of the step's change, and of what the last step's rate did not foresee.
fn endStep() {
  var changeSquared = 0.0;
  var surpriseSquared = 0.0;
  for (var c = 0; c < STATE_COMPONENTS; c++) {
    let change = load(STATE + c, HERE) - load(START + c, HERE);
    let rate = load(STATE_RATE + c, HERE);
    let surprise = change - parameter(LOOK_AHEAD) * rate;
    store(STATE_RATE + c, HERE, rate + parameter(RATE_GAIN) * surprise);
    changeSquared += change * change;
    surpriseSquared += surprise * surprise;
  }
  store(STAGE, HERE, changeSquared);
  store(STAGE + 1, HERE, surpriseSquared);
  if VELOCITY >= 0 {
    storeVector(VELOCITY, predictedVelocity());
  }
}

fn forgetRates() {
  for (var c = 0; c < STATE_COMPONENTS; c++) {
    store(STATE_RATE + c, HERE, 0.0);
  }
  if VELOCITY >= 0 {
    storeVector(ACCELERATION, vec3f());
    store(PRESSURE_RATE, HERE, 0.0);
  }
}

fn keepAsGood() {
  for (var c = 0; c < STATE_COMPONENTS; c++) {
    store(LAST_GOOD + c, HERE, load(STATE + c, HERE));
  }
}
