// Spencer and Care's BGK lattice for Q, on D3Q19. With a relaxation time of one every population leaves a cell in
// equilibrium, so only their sum is stored. Streaming them does the work of the L1 term, which the source leaves out.

// The moving populations' weights over the lattice's own. It is 1 at the paper's step, and less at a shorter one.
fn movingShare() -> f32 {
  return 6.0 * MOBILITY * L1 * parameter(TIME_STEP);
}

fn storeMolecularField() {
  storeTensor(SECOND_STAGE, HERE, molecularField(ORDER));
}

fn renewLoads() {
  storeLoads(ORDER, loadTensor(SECOND_STAGE, HERE));
}

fn collideOrder() {
  let q = loadTensor(ORDER, HERE);
  let kinks = kinksOf(ORDER);
  let laplacian = 2.0 * (kinks[0] + kinks[1] + kinks[2]);
  let source = parameter(TIME_STEP) * materialRate(q, loadTensor(SECOND_STAGE, HERE)) - movingShare() / 6.0 * laplacian;
  storeTensor(FIRST_STAGE, HERE, q + source);
}

// Population i, as it arrives. A wall sends the value that continues Q through its own, and turns the flow back.
fn arrivingOrder(i: i32) -> mat3x3f {
  var q = loadTensor(FIRST_STAGE, -C[i]);
  var u = velocityAt(-C[i]);
  if blocked(-C[i]) {
    q = loadTensor(FIRST_STAGE, HERE);
    u = -velocityAt(HERE);
    for (var face = 0; face < 6; face++) {
      if crosses(opposite(i), face) {
        q += link(FIRST_STAGE, face);
      }
    }
  }
  let along = parameter(TIME_STEP) * dot(vec3f(C[i]), u);
  let square = parameter(TIME_STEP) * parameter(TIME_STEP) * dot(u, u);
  // Counted from the cell's own Q: then neither round-off nor the lattice's slight compression changes a uniform one.
  return weight(i) * (movingShare() + 3.0 * along + 4.5 * along * along - 1.5 * square) * (q - loadTensor(FIRST_STAGE, HERE));
}

fn streamOrder() {
  var change: mat3x3f;
  for (var i = 1; i < 19; i++) {
    change += arrivingOrder(i);
  }
  storeTensor(ORDER, HERE, loadTensor(FIRST_STAGE, HERE) + change);
}
