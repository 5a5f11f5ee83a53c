// A wall has a Q of its own, where it cuts the link from the cell beside it.

// The wall's Q is that of the cell; or a constant; or is kept in WALL_ORDER, for each face of the cell.
const MIRRORED = 0;
const HELD = 1;
const STORED = 2;

// The surface energy is ½ Σ strengths[m] |part m of (Q - Q°)|², with Q° uniaxial about the axis. See partsAbout.
// Negative strengths mirror Q.
struct Anchor {
  axis: vec3f,
  order: f32,
  strengths: vec3f,
}

fn anchorOf(surface: i32) -> Anchor {
  let field = ANCHOR_FIELD[surface];
  if field >= 0 {
    return Anchor(loadVector(field, HERE), load(field + 3, HERE), loadVector(field + 4, HERE));
  }
  return Anchor(EASY_AXIS[surface], EASY_ORDER[surface], STRENGTHS[surface]);
}

// The orthogonal parts of a tensor that change the order along an axis, tilt it, and break the symmetry round it.
fn partsAbout(axis: vec3f, m: mat3x3f) -> array<mat3x3f, 3> {
  let along = uniaxial(axis, 1.5 * dot(axis, m * axis));
  let tilt = outer(axis, perpendicularTo(axis, m * axis));
  return array(along, tilt + transpose(tilt), m - along - (tilt + transpose(tilt)));
}

fn wallOrder(surface: i32, face: i32, here: mat3x3f) -> mat3x3f {
  let anchor = anchorOf(surface);
  var wall = here;
  if WALL_KIND[surface] == HELD {
    wall = uniaxial(anchor.axis, anchor.order);
  } else if WALL_KIND[surface] == STORED && anchor.strengths.x >= 0.0 {
    wall = loadTensor(WALL_ORDER[face], HERE);
  }
  return wall;
}

fn meetsSolid(face: i32) -> bool {
  return !ONE_CELL_THICK[axisOf(face)] && !outside(TOWARDS[face]) && isSolid(TOWARDS[face]);
}

// The slope of Q from the cell outwards through one of its faces, as if any wall there lay half a cell away. That weighs
// a cell's gradient by its width. The slope itself is this times `steepening`.
fn link(field: i32, face: i32) -> mat3x3f {
  let here = loadTensor(field, HERE);
  var slope = loadTensor(field, TOWARDS[face]) - here;
  if outside(TOWARDS[face]) {
    slope = 2.0 * (wallOrder(face, face, here) - here);
  } else if meetsSolid(face) {
    slope = 2.0 * (wallOrder(solidsBeyond(face), face, here) - here);
  }
  return slope;
}

fn steepening(face: i32) -> f32 {
  return 0.5 / wallDistance(face);
}

fn gradientOf(field: i32) -> array<mat3x3f, 3> {
  var g: array<mat3x3f, 3>;
  for (var k = 0; k < 3; k++) {
    g[k] = 0.5 * (link(field, 2 * k + 1) - link(field, 2 * k));
  }
  return g;
}

fn kinksOf(field: i32) -> array<mat3x3f, 3> {
  var kinks: array<mat3x3f, 3>;
  for (var k = 0; k < 3; k++) {
    kinks[k] = 0.5 * (link(field, 2 * k + 1) + link(field, 2 * k));
  }
  return kinks;
}

// One step of μ_S ∂Q/∂t = -(outward flux) - ∂f_s/∂Q, implicit in the anchoring and in the link to the cell.
fn relaxedWall(field: i32, surface: i32, face: i32) -> mat3x3f {
  let q = loadTensor(field, HERE);
  let k = axisOf(face);
  let flux = alongFlux(q, steepening(face) * link(field, face), k) + sideOf(face) * crossFlux(q, gradientOf(field), electricField(), k);
  let drag = 0.5 * WALL_STIFFNESS / wallDistance(face) + SURFACE_VISCOSITY / parameter(TIME_STEP);
  let anchor = anchorOf(surface);
  var wall = loadTensor(WALL_ORDER[face], HERE) - 1.0 / drag * flux;
  let parts = partsAbout(anchor.axis, wall - uniaxial(anchor.axis, anchor.order));
  for (var m = 0; m < 3; m++) {
    let strength = max(anchor.strengths[m], 0.0);
    wall -= strength / (drag + strength) * parts[m];
  }
  return wall;
}

fn relaxWallsBeside(field: i32) {
  var walls: array<mat3x3f, 6>;
  var moves = array(false, false, false, false, false, false);
  for (var face = 0; face < 6; face++) {
    let onFace = WALL_KIND[face] == STORED && outside(TOWARDS[face]);
    let onSolid = WALL_KIND[solidsBeyond(face)] == STORED && meetsSolid(face);
    moves[face] = WALL_ORDER[face] >= 0 && (onFace || onSolid);
    if WALL_ORDER[face] >= 0 && onFace {
      walls[face] = relaxedWall(field, face, face);
    } else if WALL_ORDER[face] >= 0 && onSolid {
      walls[face] = relaxedWall(field, solidsBeyond(face), face);
    }
  }
  for (var face = 0; face < 6; face++) {
    if moves[face] {
      storeTensor(WALL_ORDER[face], HERE, walls[face]);
    }
  }
}

fn relaxWalls() {
  relaxWallsBeside(ORDER);
}

fn relaxWallsOfFirstStage() {
  relaxWallsBeside(FIRST_STAGE);
}

fn wallEnergy(surface: i32, face: i32) -> f32 {
  let anchor = anchorOf(surface);
  let wall = wallOrder(surface, face, loadTensor(ORDER, HERE));
  let parts = partsAbout(anchor.axis, wall - uniaxial(anchor.axis, anchor.order));
  var energy = 0.0;
  for (var m = 0; m < 3; m++) {
    if anchor.strengths[m] > 0.0 && anchor.strengths[m] < INFINITE_STRENGTH {
      energy += 0.5 * anchor.strengths[m] * contract(parts[m], parts[m]);
    }
  }
  return energy;
}
