// One flow step. The last before a director step also records the velocity and the pressure.

// The lattice conserves a checkerboard of momentum that changes sign at every step. A force renewed after an odd number
// of steps would pump it up, and on an odd grid any force does. The velocity is then the mean over two steps.
fn recordVelocity(u: vec3f) {
  if LAST_VELOCITY >= 0 {
    storeVector(VELOCITY, 0.5 * (u + loadVector(LAST_VELOCITY, HERE)));
    storeVector(LAST_VELOCITY, u);
  } else {
    storeVector(VELOCITY, u);
  }
}

fn arrivals(streams: bool) -> array<f32, 19> {
  var f: array<f32, 19>;
  for (var i = 0; i < 19; i++) {
    f[i] = receive(i, streams);
  }
  return f;
}

struct FlowState {
  velocity: vec3f,
  pressure: f32,
}

fn collideAndSend(f: array<f32, 19>, streams: bool) -> FlowState {
  let force = loadVector(FORCE, HERE);
  let moments = momentsOf(f);
  let u = moments.momentum + 0.5 * force;
  let after = collide(f, moments, u, force);
  let leaving = meetSolids(f, after, meetFaces(f, after, moments.excess, u), u);
  for (var i = 0; i < 19; i++) {
    send(i, streams, leaving[i]);
  }
  return FlowState(u, moments.excess / 3.0);
}

fn flowStep(streams: bool, records: bool) {
  let state = collideAndSend(arrivals(streams), streams);
  if records {
    recordVelocity(state.velocity);
    store(PRESSURE, HERE, state.pressure);
  }
}

fn flowLocal() {
  flowStep(false, false);
}

fn flowStreaming() {
  flowStep(true, false);
}

fn flowLocalRecording() {
  flowStep(false, true);
}

fn flowStreamingRecording() {
  flowStep(true, true);
}
