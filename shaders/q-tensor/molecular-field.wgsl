// H = -δF/δQ, exactly, for the discrete energy in energy.wgsl. With one elastic constant there is no cross flux, and
// this is the seven-point Laplacian. Otherwise a first kernel stores each cell's cross flux for its neighbours.

fn storeCrossFlux(field: i32) {
  for (var k = 0; k < 3; k++) {
    if CROSS_FLUX[k] >= 0 {
      storeTensor(CROSS_FLUX[k], HERE, crossFlux(loadTensor(field, HERE), gradientOf(field), electricField(), k));
    }
  }
}

fn crossFluxOfOrder() {
  storeCrossFlux(ORDER);
}

fn crossFluxOfFirstStage() {
  storeCrossFlux(FIRST_STAGE);
}

fn crossFluxOfSecondStage() {
  storeCrossFlux(SECOND_STAGE);
}

// The flux through a face is the mean of those in the two cells. At a wall it is the cell's own.
fn outwardFlux(field: i32, face: i32) -> mat3x3f {
  let k = axisOf(face);
  var q = loadTensor(field, HERE);
  if !blocked(TOWARDS[face]) {
    q += 0.5 * link(field, face);
  }
  var flux = alongFlux(q, steepening(face) * link(field, face), k);
  if CROSS_FLUX[k] >= 0 {
    // The cell's own half cancels between opposite faces.
    var beyond = loadTensor(CROSS_FLUX[k], TOWARDS[face]);
    if blocked(TOWARDS[face]) {
      beyond = loadTensor(CROSS_FLUX[k], HERE);
    }
    flux += 0.5 * sideOf(face) * beyond;
  }
  return flux;
}

fn molecularField(field: i32) -> mat3x3f {
  let q = loadTensor(field, HERE);
  var h = gradientField(q, gradientOf(field), kinksOf(field), electricField()) + aligningField();
  for (var k = 0; k < 3; k++) {
    h += outwardFlux(field, 2 * k) + outwardFlux(field, 2 * k + 1);
  }
  for (var face = 0; face < 6; face++) {
    // What a cut link's extra energy adds through L4.
    let along = UNIT[axisOf(face)];
    h -= 0.25 * L4 * (steepening(face) - 1.0) * contract(link(field, face), link(field, face)) * traceless(outer(along, along));
  }
  return h + bulkField(q);
}
