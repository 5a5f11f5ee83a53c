// The traction one cell beyond a face. At a wall it is continued linearly, unless the wall has no friction.
fn tractionBeyond(face: i32) -> vec3f {
  let column = STRESS + 3 * axisOf(face);
  var beyond = loadVector(column, TOWARDS[face]);
  if blocked(TOWARDS[face]) {
    let here = loadVector(column, HERE);
    beyond = 2.0 * here - loadMirrored(column, -TOWARDS[face]);
    if outside(TOWARDS[face]) {
      beyond -= FRICTIONLESS[face] * (beyond + here);
    }
  }
  return beyond;
}

// Completes the force on the fluid with ∂_b σ_ab, for the stress that the collision does not carry, and the body force.
fn addStressDivergence() {
  var difference = vec3f();
  for (var b = 0; b < 3; b++) {
    difference += tractionBeyond(2 * b + 1) - tractionBeyond(2 * b);
  }
  storeVector(FORCE, loadVector(FORCE, HERE) + 0.5 * difference + BODY_FORCE * parameter(BODY_FORCE_LEVEL));
  aimPressure();
}
