// One flow step. The last before a director step also records the velocity and the pressure.

fn flowStep(streams: bool, records: bool) {
  var f: array<f32, 19>;
  for (var i = 0; i < 19; i++) {
    f[i] = receive(i, streams);
  }
  let force = loadVector(FORCE, HERE);
  let moments = momentsOf(f);
  let u = moments.momentum + 0.5 * force;
  let leaving = meetFaces(f, collide(f, moments, u, force), moments.excess);
  for (var i = 0; i < 19; i++) {
    send(i, streams, leaving[i]);
  }
  if records {
    storeVector(VELOCITY, u);
    store(PRESSURE, HERE, moments.excess / 3.0);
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
