// The velocity one cell beyond a face. At a wall it continues the parabola through the wall's value and two cells.
fn velocityBeyond(face: i32) -> vec3f {
  var beyond = loadVector(VELOCITY, TOWARDS[face]);
  if blocked(TOWARDS[face]) {
    let here = loadVector(VELOCITY, HERE);
    let inner = loadMirrored(VELOCITY, -TOWARDS[face]);
    var wall = vec3f();
    if outside(TOWARDS[face]) {
      // SLIDING is 0 where the face holds the fluid, and 1 for components that have no gradient there.
      wall = (1.0 - SLIDING[face]) * faceVelocity(face) + SLIDING[face] * (9.0 * here - inner) / 8.0;
    }
    beyond = select((8.0 * wall - 6.0 * here + inner) / 3.0, 2.0 * wall - here, blocked(-TOWARDS[face]));
    if WALL_DISTANCE >= 0 && isCut(TOWARDS[face]) {
      // In a sliver the cell's own velocity says little, so the parabola gives way to the line through the wall and the next cell.
      let q = fluidShare(TOWARDS[face]);
      let curved = (q - 1.0) * (2.0 / max(q, 0.5) * here + (1.0 - 2.0 * min(1.0, 2.0 * q)) / (1.0 + q) * inner);
      beyond = select(curved, (1.0 - 1.0 / wallDistance(face)) * here, blocked(-TOWARDS[face]));
    }
  }
  return beyond;
}

// L_ab = ∂_b u_a.
fn velocityGradient() -> mat3x3f {
  var gradient: mat3x3f;
  for (var b = 0; b < 3; b++) {
    gradient[b] = 0.5 * (velocityBeyond(2 * b + 1) - velocityBeyond(2 * b));
  }
  return gradient;
}

// The velocity that carries the order. What flows in has the order of the first cell, so that cell must not take its
// order from downstream faster than diffusion evens it out: it would run away.
fn carryingVelocity(diffusivity: f32) -> vec3f {
  var u = loadVector(VELOCITY, HERE);
  for (var face = 0; face < 6; face++) {
    if (HOLDS_PRESSURE[face] || IS_INLET[face]) && outside(TOWARDS[face]) {
      u[axisOf(face)] = sideOf(face) * max(sideOf(face) * u[axisOf(face)], -diffusivity);
    }
  }
  return u;
}
