// Where the surface of a solid cuts the links between cells. WALL_DISTANCE holds a signed distance in the cells on both
// sides of it, or is -1 if every such link is cut halfway.

fn isCut(offset: vec3i) -> bool {
  return isSolid(offset) && !outside(offset);
}

// The share of a blocked link that lies in the fluid. The faces of the box lie halfway.
fn fluidShare(offset: vec3i) -> f32 {
  var share = 0.5;
  if WALL_DISTANCE >= 0 && isCut(offset) {
    let here = load(WALL_DISTANCE, HERE);
    // Along an axis of one cell the difference is zero at compile time, and a GPU refuses to divide by that.
    share = here / max(here - load(WALL_DISTANCE, offset), 1.0e-6);
  }
  return share;
}

// The distance to the wall beyond a face of the cell, for the order. A sliver would set the time step, so it is bounded.
fn wallDistance(face: i32) -> f32 {
  return max(fluidShare(TOWARDS[face]), LEAST_WALL_DISTANCE);
}

// Anchoring is listed for the six faces of the box, and then for the solids that a cell meets along x, y and z.
fn solidsBeyond(face: i32) -> i32 {
  return 6 + axisOf(face);
}
