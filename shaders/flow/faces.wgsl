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

// The inlet's speed where a link crosses it: halfway to the next cell along the face, or at the wall there.
// Such a corner link is the inlet's alone, so that the flow rate is exact whatever the wall does.
fn inletLinkSpeed(face: i32, along: vec3i) -> f32 {
  let here = load(INLET_SPEED[face], HERE);
  var speed = select(0.5 * (here + load(INLET_SPEED[face], along)), 0.0, blocked(along));
  for (var side = 0; side < 6; side++) {
    if dot(along, TOWARDS[side]) == 1 && outside(along) {
      speed = INLET_EDGE_SHARE[side] * here;
    }
  }
  return speed * parameter(INLET_LEVEL);
}

fn crossesFlowInlet(i: i32) -> bool {
  var crossed = false;
  for (var face = 0; face < 6; face++) {
    crossed = crossed || (INLET_SPEED[face] >= 0 && crosses(i, face) && outside(TOWARDS[face]));
  }
  return crossed;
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

// The pressure for a cell on an open face: that on the line from the face's value to the next cell's.
fn aimPressure() {
  for (var face = 0; face < 6; face++) {
    if HOLDS_PRESSURE[face] && outside(TOWARDS[face]) {
      let given = FACE_PRESSURE[face] * select(1.0, parameter(INLET_LEVEL), IS_INLET[face]);
      let inner = select(load(PRESSURE, -TOWARDS[face]), given, blocked(-TOWARDS[face]));
      store(AIMED_PRESSURE, HERE, (2.0 * given + inner) / 3.0);
    }
  }
}

// Anti-bounce-back holds the cell at that pressure. The last term lets the shear through, so a developed flow stays so.
fn heldAtPressure(i: i32, before: array<f32, 19>, after: f32, excess: f32, u: vec3f, outflow: f32) -> f32 {
  let carried = weight(i) * convected(i, u);
  let stress = 0.5 * (before[i] + before[opposite(i)]) - weight(i) * excess - carried;
  // Under that shear, the momentum carried halfway along the link differs from that here.
  let carriedThere = carried - INERTIA * outflow * OMEGA_EVEN * stress;
  return 6.0 * weight(i) * load(AIMED_PRESSURE, HERE) + 2.0 * carriedThere - after + SHEAR_LET_THROUGH * (2.0 - OMEGA_EVEN) * stress;
}

// Where a sliding wall meets another wall or a solid, the link into their corner is still.
fn endsAtWall(along: vec3i) -> bool {
  var ends = isCut(along);
  for (var side = 0; side < 6; side++) {
    ends = ends || (dot(along, TOWARDS[side]) == 1 && outside(along) && !HOLDS_PRESSURE[side]);
  }
  return ends;
}

fn meetFaces(before: array<f32, 19>, after: array<f32, 19>, excess: f32, u: vec3f) -> array<f32, 19> {
  var leaving = after;
  for (var face = 0; face < 6; face++) {
    if outside(TOWARDS[face]) {
      let velocity = faceVelocity(face) + slipVelocity(face, after);
      for (var i = 1; i < 19; i++) {
        if crosses(i, face) {
          let along = C[i] - TOWARDS[face];
          if INLET_SPEED[face] >= 0 {
            leaving[i] += 6.0 * weight(i) * inletLinkSpeed(face, along);
          } else if HOLDS_PRESSURE[face] {
            leaving[i] = select(heldAtPressure(i, before, after[i], excess, u, dot(u, vec3f(TOWARDS[face]))), leaving[i], blocked(along));
          } else if !crossesFlowInlet(i) {
            let held = select(vec3f(), (1.0 - SLIP_SHARE[face]) * faceVelocity(face), endsAtWall(along));
            leaving[i] -= 6.0 * weight(i) * dot(vec3f(C[i]), velocity - held);
          }
        }
      }
    }
  }
  return leaving;
}
