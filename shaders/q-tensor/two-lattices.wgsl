// The scheme of Denniston, Marenduzzo, Orlandini and Yeomans: scalar populations f and tensor populations G on D3Q15,
// each advanced by a predictor and a corrector. The symmetric stress is in the equilibrium of f, and the rest is a force.
// f is stored less its value at rest. Walls bounce both back, halfway along a link.

// After the rest velocity, opposites come in pairs.
const E15 = array(
  vec3i(0, 0, 0),
  vec3i(1, 0, 0), vec3i(-1, 0, 0), vec3i(0, 1, 0), vec3i(0, -1, 0), vec3i(0, 0, 1), vec3i(0, 0, -1),
  vec3i(1, 1, 1), vec3i(-1, -1, -1), vec3i(-1, 1, 1), vec3i(1, -1, -1),
  vec3i(1, -1, 1), vec3i(-1, 1, -1), vec3i(1, 1, -1), vec3i(-1, -1, 1),
);
const ORDER_RELAXATION_TIME = 1.0;

fn bySpeed(i: i32, rest: f32, axis: f32, diagonal: f32) -> f32 {
  return select(select(diagonal, axis, i < 7), rest, i == 0);
}

// Population i's share of a first moment, and of a second.
fn shareOfVector(i: i32, v: vec3f) -> f32 {
  return bySpeed(i, 0.0, 1.0 / 3.0, 1.0 / 24.0) * dot(vec3f(E15[i]), v);
}

fn shareOfTensor(i: i32, m: mat3x3f) -> f32 {
  let e = vec3f(E15[i]);
  return bySpeed(i, -2.0 / 3.0, -1.0 / 12.0, -1.0 / 24.0) * trace(m) + bySpeed(i, 0.0, 0.5, 1.0 / 16.0) * dot(e, m * e);
}

fn storeSources() {
  let q = loadTensor(ORDER, HERE);
  let h = molecularField(ORDER);
  storeTensor(FIRST_STAGE, HERE, materialRate(q, h));
  if VELOCITY >= 0 {
    let stress = orderStress(q, h);
    storeTensor(SECOND_STAGE, HERE, deviator(stress));
    storeMatrix(STRESS, 0.5 * (stress - transpose(stress)));
    storeVector(FORCE, distortionForce(ORDER, h));
  }
}

fn flowCollision(i: i32, f: f32) -> f32 {
  let u = velocityAt(HERE);
  let equilibrium = bySpeed(i, 1.6, 0.1, 0.1) * load(PRESSURE, HERE) + shareOfVector(i, u)
    + shareOfTensor(i, INERTIA * outer(u, u) - loadTensor(SECOND_STAGE, HERE));
  return (equilibrium - f) / (3.0 * COLLISION_VISCOSITY) + shareOfVector(i, loadVector(FORCE, HERE));
}

fn orderEquilibrium(i: i32) -> mat3x3f {
  let u = velocityAt(HERE);
  return (bySpeed(i, 1.0, 0.0, 0.0) + shareOfVector(i, u) + shareOfTensor(i, outer(u, u))) * loadTensor(ORDER, HERE);
}

// The paper shares the source evenly among the populations. Streaming then reverses it for a checkerboard in three
// dimensions, which grows at any step. Given to the population at rest, it has the same two moments and is stable.
fn orderCollision(i: i32, g: mat3x3f) -> mat3x3f {
  let share = bySpeed(i, 1.0, 0.0, 0.0) + shareOfVector(i, velocityAt(HERE));
  let source = parameter(TIME_STEP) * share * loadTensor(FIRST_STAGE, HERE);
  return 1.0 / ORDER_RELAXATION_TIME * (orderEquilibrium(i) - g) + source;
}

// What a sliding wall adds to population i, per density, as it turns it back.
fn wallPush(i: i32) -> f32 {
  var push = 0.0;
  for (var face = 0; face < 6; face++) {
    if VELOCITY >= 0 && dot(E15[i], TOWARDS[face]) == 1 && outside(TOWARDS[face]) {
      push -= 2.0 * shareOfVector(i, faceVelocity(face));
    }
  }
  return push;
}

fn sendFlow(field: i32, i: i32, f: f32) {
  if i > 0 && blocked(E15[i]) {
    store(field + opposite(i), HERE, f + wallPush(i));
  } else {
    store(field + i, E15[i], f);
  }
}

fn sendOrder(field: i32, i: i32, g: mat3x3f) {
  if i > 0 && blocked(E15[i]) {
    storeTensor(field + 5 * opposite(i), HERE, g + wallPush(i) * loadTensor(ORDER, HERE));
  } else {
    storeTensor(field + 5 * i, E15[i], g);
  }
}

// Streams each population twice: with its whole collision, as the prediction, and with the half that the corrector keeps.
fn predictPopulations() {
  for (var i = 0; i < 15; i++) {
    let g = loadTensor(ORDER_POPULATIONS + 5 * i, HERE);
    sendOrder(PREDICTED_ORDER, i, g + orderCollision(i, g));
    sendOrder(HALFWAY_ORDER, i, g + 0.5 * orderCollision(i, g));
    if VELOCITY >= 0 {
      let f = load(POPULATIONS + i, HERE);
      sendFlow(PREDICTED_FLOW, i, f + flowCollision(i, f));
      sendFlow(HALFWAY_FLOW, i, f + 0.5 * flowCollision(i, f));
    }
  }
}

fn correctPopulations() {
  for (var i = 0; i < 15; i++) {
    let collision = orderCollision(i, loadTensor(PREDICTED_ORDER + 5 * i, HERE));
    storeTensor(ORDER_POPULATIONS + 5 * i, HERE, loadTensor(HALFWAY_ORDER + 5 * i, HERE) + 0.5 * collision);
    if VELOCITY >= 0 {
      store(POPULATIONS + i, HERE, load(HALFWAY_FLOW + i, HERE) + 0.5 * flowCollision(i, load(PREDICTED_FLOW + i, HERE)));
    }
  }
}

fn storeMoments(flow: i32, order: i32) {
  var q: mat3x3f;
  var excess = 0.0;
  var u = vec3f();
  for (var i = 14; i >= 0; i -= 1) {
    q += loadTensor(order + 5 * i, HERE);
    if VELOCITY >= 0 {
      excess += load(flow + i, HERE);
      u += vec3f(E15[i]) * load(flow + i, HERE);
    }
  }
  storeTensor(ORDER, HERE, q);
  if VELOCITY >= 0 {
    store(PRESSURE, HERE, excess / 3.0);
    storeVector(VELOCITY, u);
  }
}

fn momentsOfPrediction() {
  storeMoments(PREDICTED_FLOW, PREDICTED_ORDER);
}

fn momentsOfPopulations() {
  storeMoments(POPULATIONS, ORDER_POPULATIONS);
}

fn equilibrateOrder() {
  for (var i = 0; i < 15; i++) {
    storeTensor(ORDER_POPULATIONS + 5 * i, HERE, orderEquilibrium(i));
  }
}
