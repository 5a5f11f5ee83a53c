// Anchoring. A blocked link ends on the wall, at a director that belongs to the wall. How that is found:
const MIRRORED = 0; // it is the cell's own
const FIXED = 1; // it is the easy axis
const SOFT = 2; // it is stored, and relaxes until the elastic and the surface torque balance

// The energy is (W/2) sin² of the angle from a cone about the axis. A negative strength marks a mirroring surface.
struct Anchoring {
  axis: vec3f,
  cosine: f32,
  strength: f32,
}

// The axis has the sign that was settled before the run, for this face of the cell.
fn anchoringOf(surface: i32, face: i32) -> Anchoring {
  var anchoring = Anchoring(EASY_AXIS[surface], CONE_COSINE[surface], STRENGTH[surface]);
  if EASY_AXIS_FIELD[surface] >= 0 {
    anchoring.axis = loadVector(EASY_AXIS_FIELD[surface], HERE);
  }
  if WALL_SIGN[face] >= 0 {
    anchoring.axis *= load(WALL_SIGN[face], HERE);
  }
  if STRENGTH_FIELD[surface] >= 0 {
    anchoring.strength = load(STRENGTH_FIELD[surface], HERE);
    anchoring.cosine = load(STRENGTH_FIELD[surface] + 1, HERE);
  }
  return anchoring;
}

// The direction on the cone that is nearest to n.
fn easyDirection(n: vec3f, anchoring: Anchoring) -> vec3f {
  // A strong easy axis keeps its sign. So does a strong cone, for a director that starts across it, whatever the round-off.
  let threshold = select(0.0, select(-0.2, -2.0, anchoring.cosine >= 1.0), anchoring.strength >= INFINITE_STRENGTH);
  let axis = select(-anchoring.axis, anchoring.axis, dot(n, anchoring.axis) > threshold);
  var across = perpendicularTo(axis, n);
  across = select(across, cross(axis, vec3f(0.267, 0.535, 0.802)), dot(across, across) < 1.0e-10);
  return anchoring.cosine * axis + sqrt(1.0 - anchoring.cosine * anchoring.cosine) * normalize(across);
}

fn mirrors(surface: i32, face: i32) -> bool {
  return ANCHORING_KIND[surface] == MIRRORED || (ANCHORING_KIND[surface] == SOFT && anchoringOf(surface, face).strength < 0.0);
}

fn wallDirector(surface: i32, face: i32, n: vec3f) -> vec3f {
  let anchoring = anchoringOf(surface, face);
  if ANCHORING_KIND[surface] == FIXED {
    return anchoring.axis;
  } else if ANCHORING_KIND[surface] == SOFT {
    return select(loadVector(WALL_DIRECTOR[face], HERE), n, anchoring.strength < 0.0);
  }
  return n;
}

// One step towards the balance of torques, implicit in the anchoring so that no strength is too stiff.
fn relaxWallDirector(surface: i32, face: i32, n: vec3f, wall: vec3f, elasticTorque: vec3f) -> vec3f {
  if ANCHORING_KIND[surface] != SOFT {
    return wall;
  }
  let anchoring = anchoringOf(surface, face);
  let stiffness = 0.5 * WALL_STIFFNESS / wallDistance(face);
  let pulled = wall + perpendicularTo(wall, elasticTorque) / stiffness;
  let easy = easyDirection(pulled, anchoring);
  let balanced = normalize(pulled + anchoring.strength / stiffness * dot(wall, easy) * easy);
  return select(select(balanced, easy, anchoring.strength >= INFINITE_STRENGTH), n, anchoring.strength < 0.0);
}

fn surfaceEnergy(surface: i32, face: i32, wall: vec3f) -> f32 {
  if ANCHORING_KIND[surface] != SOFT {
    return 0.0;
  }
  let anchoring = anchoringOf(surface, face);
  let miss = cross(wall, easyDirection(wall, anchoring));
  return select(0.0, 0.5 * max(anchoring.strength, 0.0) * dot(miss, miss), anchoring.strength < INFINITE_STRENGTH);
}
