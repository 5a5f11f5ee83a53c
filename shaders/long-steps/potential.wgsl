// Each potential in FOLLOWERS is predicted from its rate, like the velocity, and then improved by a few sweeps.
// FOLLOWER_MEMORY holds its rate, and after that its value at the start of the step.

fn beginPotentials() {
  for (var m = 0; m < 2; m++) {
    if FOLLOWERS[m] >= 0 {
      let start = load(FOLLOWERS[m], HERE);
      store(FOLLOWER_MEMORY[m] + 1, HERE, start);
      store(FOLLOWERS[m], HERE, start + 0.5 * parameter(LOOK_AHEAD) * load(FOLLOWER_MEMORY[m], HERE));
    }
  }
}

fn predictedPotential(m: i32) -> f32 {
  return load(FOLLOWER_MEMORY[m] + 1, HERE) + parameter(LOOK_AHEAD) * load(FOLLOWER_MEMORY[m], HERE);
}

fn predictPotentials() {
  for (var m = 0; m < 2; m++) {
    if FOLLOWERS[m] >= 0 {
      store(FOLLOWERS[m], HERE, predictedPotential(m));
      store(FOLLOWERS[m] + 1, HERE, predictedPotential(m));
    }
  }
}

fn trackPotentials() {
  for (var m = 0; m < 2; m++) {
    if FOLLOWERS[m] >= 0 {
      let surprise = load(FOLLOWERS[m], HERE) - predictedPotential(m);
      store(FOLLOWER_MEMORY[m], HERE, load(FOLLOWER_MEMORY[m], HERE) + POTENTIAL_SMOOTHING * parameter(RATE_GAIN) * surprise);
    }
  }
}

fn forgetPotentialRates() {
  for (var m = 0; m < 2; m++) {
    if FOLLOWERS[m] >= 0 {
      store(FOLLOWER_MEMORY[m], HERE, 0.0);
    }
  }
}
