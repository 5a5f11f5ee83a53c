// D3Q19, streamed in place (the AA pattern): each link has one slot, which its cell reads and then overwrites.
// Steps alternate between a local one, which leaves population i in the slot of its opposite, and a streaming one.
// Populations are stored minus their weights, which is what lets f32 resolve slow flow.

// After the rest velocity, opposites come in pairs.
const C = array(
  vec3i(0, 0, 0),
  vec3i(1, 0, 0), vec3i(-1, 0, 0), vec3i(0, 1, 0), vec3i(0, -1, 0), vec3i(0, 0, 1), vec3i(0, 0, -1),
  vec3i(1, 1, 0), vec3i(-1, -1, 0), vec3i(1, -1, 0), vec3i(-1, 1, 0),
  vec3i(1, 0, 1), vec3i(-1, 0, -1), vec3i(1, 0, -1), vec3i(-1, 0, 1),
  vec3i(0, 1, 1), vec3i(0, -1, -1), vec3i(0, 1, -1), vec3i(0, -1, 1),
);

fn weight(i: i32) -> f32 {
  return select(select(1.0 / 36.0, 1.0 / 18.0, i < 7), 1.0 / 3.0, i == 0);
}

fn opposite(i: i32) -> i32 {
  return select(i - 1 + 2 * (i % 2), 0, i == 0);
}

// A blocked link keeps its population at home, reversed: halfway bounce-back.
fn receive(i: i32, streams: bool) -> f32 {
  var f: f32;
  if streams && !blocked(-C[i]) {
    f = load(POPULATIONS + opposite(i), -C[i]);
  } else {
    f = load(POPULATIONS + i, HERE);
  }
  return f;
}

fn send(i: i32, streams: bool, f: f32) {
  if streams && !blocked(C[i]) {
    store(POPULATIONS + i, C[i], f);
  } else {
    store(POPULATIONS + opposite(i), HERE, f);
  }
}
