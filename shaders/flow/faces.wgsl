// What the faces of the box do to the populations that bounce back from them.

fn crosses(i: i32, face: i32) -> bool {
  return C[i][axisOf(face)] == TOWARDS[face][axisOf(face)];
}

// The velocity of a wall, or of the fluid that a flow-rate inlet lets in.
fn faceVelocity(face: i32) -> vec3f {
  if INLET_SPEED[face] >= 0 {
    return -vec3f(TOWARDS[face]) * load(INLET_SPEED[face], HERE) * parameter(INLET_LEVEL);
  }
  return WALL_VELOCITY[face] * parameter(WALL_LEVEL);
}

// Navier slip: the fluid at the wall moves by the slip length times the shear, which is the momentum that the wall takes.
// SLIP_SHARE runs from 0 without slip to 1 without friction, where the wall takes nothing.
fn slipVelocity(face: i32, after: array<f32, 19>) -> vec3f {
  var carried = vec3f();
  for (var i = 7; i < 19; i++) {
    if crosses(i, face) {
      carried += vec3f(C[i] - TOWARDS[face]) * after[i];
    }
  }
  return SLIP_SHARE[face] * (6.0 * carried - faceVelocity(face));
}

// Anti-bounce-back sets the pressure. The last term lets the shear stress through, so a developed flow stays developed.
fn heldAtPressure(i: i32, face: i32, before: array<f32, 19>, after: f32, excess: f32) -> f32 {
  let level = select(1.0, parameter(INLET_LEVEL), IS_INLET[face]);
  let stress = 0.5 * (before[i] + before[opposite(i)]) - weight(i) * excess;
  return 6.0 * weight(i) * FACE_PRESSURE[face] * level - after + (2.0 - OMEGA_EVEN) * stress;
}

fn meetFaces(before: array<f32, 19>, after: array<f32, 19>, excess: f32) -> array<f32, 19> {
  var leaving = after;
  for (var face = 0; face < 6; face++) {
    if outside(TOWARDS[face]) {
      let velocity = faceVelocity(face) + slipVelocity(face, after);
      for (var i = 1; i < 19; i++) {
        if crosses(i, face) {
          if !HOLDS_PRESSURE[face] {
            leaving[i] -= 6.0 * weight(i) * dot(vec3f(C[i]), velocity);
          } else if !blocked(C[i] - TOWARDS[face]) {
            leaving[i] = heldAtPressure(i, face, before, after[i], excess);
          }
        }
      }
    }
  }
  return leaving;
}
